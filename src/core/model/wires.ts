import type { EdgeRecord } from './records.js';
import type { Store } from './store.js';
import { isReroute } from './structure.js';

// A wire runs from a port to a port. Reroute dots cut it into several edges, and let it fork. Nothing here recurses.

/** The data type that fits any other. */
export const ANY_TYPE = '*';

/** Whether an id is that of a reroute dot. */
export function isDot(store: Store, id: string | undefined): id is string {
  const node = id === undefined ? undefined : store.nodes.get(id);
  // Only a type can make it one otherwise, and filling that in takes time.
  return !!node && (node.reroute ?? node.type) !== undefined && isReroute(store.complete('node', node));
}

/** The edge that enters a dot. If a document gives it several, the last counts. */
function edgeInto(store: Store, dot: string): EdgeRecord | undefined {
  const { edges } = store;
  let found: EdgeRecord | undefined;
  for (const id of store.edgeIdsOf(dot)) {
    const edge = edges.get(id)!;
    if (edge.target === dot && (!found || edges.rankOf(id) > edges.rankOf(found.id))) found = edge;
  }
  return found;
}

/** An edge and those that lead to it through dots, nearest first. A ring of dots is gone round once. */
export function edgesBefore(store: Store, edge: EdgeRecord): EdgeRecord[] {
  const found = new Map([[edge.id, edge]]);
  for (const { source } of found.values()) {
    const before = isDot(store, source) ? edgeInto(store, source) : undefined;
    if (before && !found.has(before.id)) found.set(before.id, before);
  }
  return [...found.values()];
}

/** An edge and those that it leads to through dots, nearest first. */
export function edgesAfter(store: Store, edge: EdgeRecord): EdgeRecord[] {
  const found = new Map([[edge.id, edge]]);
  for (const { target } of found.values()) {
    if (!isDot(store, target)) continue;
    for (const next of store.edgesOf(target))
      if (next.source === target && !found.has(next.id)) found.set(next.id, next);
  }
  return [...found.values()];
}

/** The first edge of an edge's wire. There is none if the wire starts at a dot that nothing enters. */
export function firstEdgeOf(store: Store, edge: EdgeRecord): EdgeRecord | undefined {
  if (!isDot(store, edge.source)) return edge;
  const first = edgesBefore(store, edge).at(-1)!;
  return isDot(store, first.source) ? undefined : first;
}

/** The last edge of each branch of a wire, from this edge on. A branch that stops at a dot has none. */
export function lastEdgesOf(store: Store, edge: EdgeRecord): EdgeRecord[] {
  return isDot(store, edge.target) ? edgesAfter(store, edge).filter(({ target }) => !isDot(store, target)) : [edge];
}

/** The `dataType` of the port that an edge's wire starts at. */
export function dataTypeOnEdge(store: Store, edge: EdgeRecord): string | undefined {
  const first = firstEdgeOf(store, edge);
  return first?.sourcePort === undefined
    ? undefined
    : store.portOf(store.nodes.get(first.source!), first.sourcePort)?.dataType;
}

/** The data type on an edge, in a dot, or of a node's port. */
export function dataTypeOf(store: Store, id: string, port?: string): string | undefined {
  const edge = isDot(store, id) ? edgeInto(store, id) : store.edges.get(id);
  return edge ? dataTypeOnEdge(store, edge) : store.portOf(store.nodes.get(id), port)?.dataType;
}
