import { randomId } from './ids.js';
import { hasFreeEnds, type EdgeRecord, type NodeRecord } from './records.js';
import type { Store } from './store.js';
import { isDefinition, isSubgraph, sameLayerOf } from './structure.js';

export interface Subgraph<N = unknown, E = unknown> {
  nodes: Readonly<NodeRecord<N>>[];
  edges: Readonly<EdgeRecord<E>>[];
}

/** These records, the ends of the edges among them, and the edges between any of those, in paint order. */
export function subgraphOf(store: Store, ids: Iterable<string>, deep: boolean | undefined): Subgraph {
  const all: Set<string | undefined> = deep ? store.withDescendants(ids) : new Set(ids);
  const nested = new Set(deep ? [...all].filter((id) => isSubgraph(store.nodes.get(id!) ?? { id: '' })) : []);
  // Only its `parent` ties an edge with two free ends to the subgraph that it is in.
  if (nested.size) for (const edge of store.edges) if (hasFreeEnds(edge) && nested.has(edge.parent)) all.add(edge.id);
  // A free end is in every subgraph.
  all.add(undefined);
  for (const id of all) {
    const own = store.edges.get(id!);
    all.add(own?.source).add(own?.target);
    for (const edge of store.edgesOf(id!)) if (all.has(edge.source) && all.has(edge.target)) all.add(edge.id);
  }
  const [nodes, edges] = [store.nodes, store.edges].map((list) =>
    [...all].flatMap((id) => list.get(id!) ?? []).sort((a, b) => list.rankOf(a.id) - list.rankOf(b.id)),
  );
  return { nodes: nodes!, edges: edges! };
}

/** Copies with fresh ids, whose links among themselves lead to the copies. `ids` maps each old id to its new one. */
export function cloneRecords(records: Subgraph): Subgraph & { ids: Map<string, string> } {
  const { nodes, edges } = records;
  const ids = new Map(
    [...nodes, ...edges].map(({ id }, index) => [id, randomId(index < nodes.length ? 'node' : 'edge')]),
  );
  const copies = withIds(records, ids);
  // Copies that share a layer keep sharing one, but not that of the nodes that they were made from.
  const layers = new Map<string, string>();
  for (const copy of copies.nodes as NodeRecord[]) {
    const name = sameLayerOf(copy);
    if (name) copy.sameLayer = layers.get(name) ?? layers.set(name, randomId('layer')).get(name);
  }
  return { ...copies, ids };
}

/** Copies with the ids that `ids` gives for their own, whose links among themselves lead to the copies. */
export function withIds({ nodes, edges }: Subgraph, ids: ReadonlyMap<string, string>): Subgraph {
  const definitions = new Set(nodes.filter(isDefinition).map(({ id }) => id));
  const copy = <R extends object>(record: R): R => {
    const made = { ...record } as Record<string, string>;
    for (const link of ['id', 'parent', 'source', 'target'])
      if (ids.has(made[link]!)) made[link] = ids.get(made[link]!)!;
    if (definitions.has(made.instanceOf!)) made.instanceOf = ids.get(made.instanceOf!)!;
    return made as R;
  };
  return { nodes: nodes.map(copy), edges: edges.map(copy) };
}
