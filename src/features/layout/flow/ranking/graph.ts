/** A directed graph whose vertices and arcs are indexes. */
export interface Graph {
  count: number;
  from: Int32Array;
  to: Int32Array;
  /** The arcs at either end of vertex `v` are `incident[start[v]]` up to `incident[start[v + 1]]`, in their order. */
  start: Int32Array;
  incident: Int32Array;
}

/** The numbers from 0 up to `count`. */
export function indexes(count: number): Int32Array {
  const all = new Int32Array(count);
  for (let index = 0; index < count; index++) all[index] = index;
  return all;
}

export function graphOf(count: number, from: Int32Array, to: Int32Array): Graph {
  const start = new Int32Array(count + 1);
  const incident = new Int32Array(from.length * 2);
  for (let arc = 0; arc < from.length; arc++) {
    start[from[arc]!]!++;
    start[to[arc]!]!++;
  }
  for (let vertex = 0; vertex < count; vertex++) start[vertex + 1]! += start[vertex]!;
  for (let arc = from.length - 1; arc >= 0; arc--) {
    incident[--start[from[arc]!]!] = arc;
    incident[--start[to[arc]!]!] = arc;
  }
  return { count, from, to, start, incident };
}

/** Turns round the arcs for which `isBack` holds. The lists of incident arcs stay valid. */
export function reverseArcs(graph: Graph, isBack: (arc: number) => boolean): Graph {
  const from = graph.from.slice();
  const to = graph.to.slice();
  for (let arc = 0; arc < from.length; arc++) {
    if (!isBack(arc)) continue;
    from[arc] = graph.to[arc]!;
    to[arc] = graph.from[arc]!;
  }
  return { ...graph, from, to };
}

/** The vertices of a graph without cycles, each after all that lead to it. */
export function topologicalOrder({ count, from, to, start, incident }: Graph): Int32Array {
  const waiting = new Int32Array(count);
  const order = new Int32Array(count);
  let length = 0;
  for (let arc = 0; arc < to.length; arc++) waiting[to[arc]!]!++;
  for (let vertex = 0; vertex < count; vertex++) if (!waiting[vertex]) order[length++] = vertex;
  for (let index = 0; index < length; index++) {
    const vertex = order[index]!;
    for (let at = start[vertex]!; at < start[vertex + 1]!; at++) {
      const arc = incident[at]!;
      if (from[arc] === vertex && !--waiting[to[arc]!]!) order[length++] = to[arc]!;
    }
  }
  return order;
}

/** Raises ranks, in place and as little as it can, until each arc leads on. The graph has no cycles. */
export function pushHeads(graph: Graph, rank: Int32Array): Int32Array {
  const { from, to, start, incident } = graph;
  for (const vertex of topologicalOrder(graph)) {
    for (let at = start[vertex]!; at < start[vertex + 1]!; at++) {
      const arc = incident[at]!;
      if (to[arc] === vertex) rank[vertex] = Math.max(rank[vertex]!, rank[from[arc]!]! + 1);
    }
  }
  return rank;
}

/** The vertex that stands for the set that `vertex` is in. `sets` starts as `indexes(count)`. */
export function findSet(sets: Int32Array, vertex: number): number {
  while (sets[vertex] !== vertex) vertex = sets[vertex] = sets[sets[vertex]!]!;
  return vertex;
}
