import { isSubgraph, stackOf, type ExtensionContext, type NodeRecord } from '../../extend.js';

// These go by the records, and so are right inside an edit too.

/** A node's record with its type's defaults. To a pool, a subgraph is a plain node, and so never a lane. */
export function recordOf({ doc }: ExtensionContext, id: string | undefined): Readonly<NodeRecord> | undefined {
  const record = id === undefined ? undefined : doc.recordWithDefaults(id);
  return record && isSubgraph(record) ? { ...record, group: undefined } : record;
}

/** The pool that a node is a lane of, if it is a lane. */
export function poolOf(context: ExtensionContext, id: string | undefined): Readonly<NodeRecord> | undefined {
  const record = recordOf(context, id);
  const parent = record?.group ? recordOf(context, record.parent) : undefined;
  return parent && stackOf(parent) ? parent : undefined;
}

export function isPoolOrLane(context: ExtensionContext, id: string | undefined): boolean {
  const record = recordOf(context, id);
  return !!record && !!(stackOf(record) ?? poolOf(context, id));
}

/** The pool that is no lane, for itself or for a lane at any depth. */
export function outermostPoolOf(context: ExtensionContext, id: string): string {
  const seen = new Set([id]);
  for (let pool = poolOf(context, id); pool && !seen.has(pool.id); pool = poolOf(context, id)) seen.add((id = pool.id));
  return id;
}

/** What is directly in a node and not hidden, in record order. */
export function shownChildrenOf(context: ExtensionContext, id: string): Readonly<NodeRecord>[] {
  const { graph, doc } = context;
  const children = graph.childrenOf(id).map((child) => recordOf(context, child.id)!);
  return children.filter(({ hidden }) => !hidden).sort((a, b) => doc.rankOf(a.id) - doc.rankOf(b.id));
}

/** A pool's lanes in their order. Any other node has none. */
export function lanesOf(context: ExtensionContext, id: string): Readonly<NodeRecord>[] {
  return stackOf(recordOf(context, id)!) ? shownChildrenOf(context, id).filter(({ group }) => group) : [];
}

/** Puts a lane at an index among the other lanes of its pool. */
export function putLaneAt(context: ExtensionContext, id: string, index: number): void {
  const { graph } = context;
  const lanes = lanesOf(context, poolOf(context, id)!.id);
  const others = lanes.filter((lane) => lane.id !== id);
  if (lanes[index]?.id === id || !others.length) return;
  graph.reorder(id, others[index]?.id);
}
