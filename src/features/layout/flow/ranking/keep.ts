import { breakCycles, strongParts } from './cycles.js';
import { findSet, type Graph, graphOf, indexes, pushHeads, reverseArcs, topologicalOrder } from './graph.js';
import { shortenArcs } from './simplex.js';

/** The graph without cycles. Within a strongly connected part, arcs follow the earlier ranks. */
export function keepDirections(graph: Graph, weight: Float64Array, earlier: Int32Array): Graph {
  const { count, from, to, start, incident } = graph;
  const part = strongParts(graph);
  // A new vertex counts as level with the last that leads to it. The order of a fresh layout decides between equals.
  const level = earlier.slice();
  const position = new Int32Array(count);
  topologicalOrder(breakCycles(graph, weight)).forEach((vertex, index) => {
    position[vertex] = index;
    if (earlier[vertex]! >= 0) return;
    for (let at = start[vertex]!; at < start[vertex + 1]!; at++) {
      const tail = from[incident[at]!]!;
      if (part[tail] === part[vertex]) level[vertex] = Math.max(level[vertex]!, level[tail]!);
    }
  });
  return reverseArcs(graph, (arc) => {
    const tail = from[arc]!;
    const head = to[arc]!;
    return part[tail] === part[head] && (level[head]! - level[tail]! || position[head]! - position[tail]!) < 0;
  });
}

/**
 * Ranks in which each arc leads on and few old vertices have moved. Each patch of vertices that is in the way either
 * pushes its heads on or pulls its tails back. New vertices are as early as they can be, which may be far below 0.
 */
export function moveOldVertices(graph: Graph, earlier: Int32Array): Int32Array {
  const { count, from, to } = graph;
  const pushed = pushHeads(
    graph,
    earlier.map((rank) => (rank < 0 ? -count : rank)),
  );
  // Pulling tails is pushing heads in the mirrored graph. Room for a new vertex is always made after it.
  const pulled = pushHeads(
    { ...graph, from: to, to: from },
    pushed.map((rank, vertex) => -(earlier[vertex]! < 0 ? rank : earlier[vertex]!)),
  ).map((rank) => -rank);

  const patches = indexes(count);
  const differs = (vertex: number): boolean => pushed[vertex] !== pulled[vertex];
  from.forEach((tail, arc) => {
    if (differs(tail) && differs(to[arc]!)) patches[findSet(patches, tail)] = findSet(patches, to[arc]!);
  });
  /** For each patch, how many fewer vertices move if it pulls. */
  const saving = new Float64Array(count);
  earlier.forEach((rank, vertex) => {
    const patch = findSet(patches, vertex);
    if (rank >= 0) saving[patch]! += Number(pushed[vertex] !== rank) - Number(pulled[vertex] !== rank);
    if (differs(vertex) && (rank < 0 || pulled[vertex]! < 0)) saving[patch] = -Infinity;
  });
  return pushed.map((rank, vertex) => (saving[findSet(patches, vertex)]! > 0 ? pulled[vertex]! : rank));
}

/** Moves the new vertices in `rank` to where their arcs are shortest. */
export function placeNewVertices(graph: Graph, weight: Float64Array, earlier: Int32Array, rank: Int32Array): void {
  const { count, from, to } = graph;
  const isNew = (vertex: number): boolean => earlier[vertex]! < 0;
  // One more vertex, at rank 0, stands for all the old ones. The arcs' least lengths make up for the difference.
  const standIn = (vertex: number): number => (isNew(vertex) ? vertex : count);
  const offset = (vertex: number): number => (isNew(vertex) ? 0 : rank[vertex]!);
  const arcs = indexes(from.length).filter((arc) => isNew(from[arc]!) || isNew(to[arc]!));
  const placed = new Int32Array(count + 1);
  placed.set(rank);
  shortenArcs(
    graphOf(
      count + 1,
      arcs.map((arc) => standIn(from[arc]!)),
      arcs.map((arc) => standIn(to[arc]!)),
    ),
    Float64Array.from(arcs, (arc) => weight[arc]!),
    arcs.map((arc) => 1 + offset(from[arc]!) - offset(to[arc]!)),
    placed,
  );
  // The stand-in is past 0 only if a new vertex comes before the first rank. New parts start level with that vertex.
  for (let vertex = 0; vertex < count; vertex++) if (isNew(vertex)) rank[vertex] = placed[vertex]! - placed[count]!;
}
