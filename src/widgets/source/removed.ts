import type { EdgeRecord, NodeRecord, Point } from '../../extend.js';

/** A node as a text says it. */
export interface SaidNode {
  said: NodeRecord;
  /** What it is joined to and what it holds, by their ids in the text. */
  links: readonly string[];
}

export interface RemovedNode extends SaidNode {
  record: NodeRecord;
  /** In diagram coordinates. */
  place: Point | undefined;
  /** Somebody had arranged the picture that it was in. */
  wasArranged: boolean;
  /** All that was in it, if it is a subgraph. */
  inside: { nodes: NodeRecord[]; edges: EdgeRecord[] };
}

export interface RemovedEdge {
  /** The text may have had no word for it. */
  said: EdgeRecord | undefined;
  record: EdgeRecord;
}

/**
 * What typing has taken out of one scope. A line that is cut or half typed is soon back, and its nodes and edges must
 * then have all the fields that they had.
 */
export interface Removed {
  /** By their ids in the text. */
  nodes: ReadonlyMap<string, RemovedNode>;
  edges: readonly RemovedEdge[];
  /** The ids of the nodes that went last. Only these can come back under another id. */
  latest: readonly string[];
  /** The ids of the nodes that came last. They may prove to be others under a new id. */
  newest: readonly string[];
}

export const NOTHING_REMOVED: Removed = { nodes: new Map(), edges: [], latest: [], newest: [] };
