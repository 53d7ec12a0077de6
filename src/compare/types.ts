import type { Diagram, EdgeRecord, NodeRecord } from '../core/model/records.js';

export type DiffMark = 'added' | 'removed' | 'changed';

/** What became of the nodes, or of the edges. Each record is as its own version has it. */
export interface RecordDiff<Item> {
  added: Item[];
  removed: Item[];
  /** `fields` are the names of those that differ, such as `label`, `parent` or `rows`. */
  changed: { before: Item; after: Item; fields: string[] }[];
  /** Those whose place, size or route differs. That alone is no change, and is not marked. */
  moved: { before: Item; after: Item }[];
}

/** What `diffDiagrams` gives. */
export interface DiagramDiff {
  nodes: RecordDiff<NodeRecord>;
  edges: RecordDiff<EdgeRecord>;
  /** All that was added, removed and changed, in words. `id` is that of the record in `diagram`. */
  summary: { mark: DiffMark; kind: 'node' | 'edge'; id: string; text: string }[];
  /** The new version with what was removed put back, and each difference marked in ordinary fields. */
  diagram: Diagram;
}
