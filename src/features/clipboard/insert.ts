import type { Point } from '../../core/geometry/box.js';
import { addAll } from '../../core/model/operations.js';
import type { EdgeRecord, NodeRecord } from '../../core/model/records.js';
import { cloneRecords, type Subgraph } from '../../core/model/subgraph.js';
import { originOf } from '../../core/scene/nesting/measures.js';
import type { SceneNode } from '../../core/scene/items.js';
import { shifted } from '../../core/input/moving.js';
import { selectOnceAdded } from '../../core/input/selecting.js';
import type { InputContext } from '../../core/input/input-context.js';
import { fill, takesContents, type Contents } from './contents.js';
import { shiftedEdge } from './fragment.js';

export interface Insertion {
  cause: 'paste' | 'duplicate';
  by: Point;
  /** The parent for the copy of an outermost node. */
  parentFor(id: string): SceneNode | undefined;
  /** What each node shows, for a copy that cannot have its HTML. */
  titles: Readonly<Record<string, unknown>>;
  contents: Contents;
  node?: Partial<NodeRecord>;
  edge?: Partial<EdgeRecord>;
}

/** Adds copies of records, with fresh ids, as one edit, and selects them. */
export function insertCopies(
  input: InputContext,
  records: Subgraph,
  { cause, by, titles, contents, ...how }: Insertion,
): void {
  const { view } = input;
  const { ids, ...copies } = cloneRecords(records);
  const isOutermost = ({ parent }: NodeRecord): boolean => parent === undefined || !ids.has(parent);
  const keepsHtml = takesContents(view);
  const nodes = copies.nodes.map((copy, index) => {
    const original = records.nodes[index]!;
    const title = keepsHtml && contents.has(original.id) ? undefined : titles[original.id];
    const node = { ...(typeof title === 'string' && { label: title }), ...copy, ...how.node, id: copy.id };
    if (!isOutermost(original)) return node;
    const parent = how.parentFor(original.id);
    const { x, y } = originOf(parent);
    return {
      ...node,
      ...shifted({ x: node.x ?? 0, y: node.y ?? 0 }, { x: by.x - x, y: by.y - y }),
      parent: parent?.id,
    };
  });
  const edges = dependentsLast(copies.edges).map((copy) => ({ ...shiftedEdge(copy, by), ...how.edge, id: copy.id }));
  input.attempt(
    () => view.transactions.transact(cause, () => addAll(view.transactions, { nodes, edges })),
    (refusal) => {
      if (refusal) return void (refusal.code === 'vetoed' || view.host.report(refusal));
      for (const [id, content] of keepsHtml ? contents : []) fill(view, ids.get(id)!, content);
      const chosen = records.nodes.length ? records.nodes.filter(isOutermost) : records.edges;
      selectOnceAdded(
        view,
        chosen.map(({ id }) => ids.get(id)!),
      );
    },
  );
}

/** An edge that ends on another can be added only after it. */
function dependentsLast(edges: readonly EdgeRecord[]): EdgeRecord[] {
  const waiting = new Map(edges.map((edge) => [edge.id, edge]));
  const ordered: EdgeRecord[] = [];
  for (let size = Infinity; waiting.size < size;) {
    size = waiting.size;
    for (const edge of waiting.values())
      if (!waiting.has(edge.source!) && !waiting.has(edge.target!) && waiting.delete(edge.id)) ordered.push(edge);
  }
  return [...ordered, ...waiting.values()];
}
