import { breakCycles } from './cycles.js';
import { type Graph, graphOf, pushHeads } from './graph.js';
import { keepDirections, moveOldVertices, placeNewVertices } from './keep.js';
import { shortenArcs } from './simplex.js';

/** Joins two different vertices, given as indexes. It leads back if `to` gets a lower rank than `from`. */
export interface Arc {
  from: number;
  to: number;
  /** How much the arc's length counts. Not negative. */
  weight: number;
}

function readArcs(count: number, arcs: readonly Arc[]): { graph: Graph; weight: Float64Array } {
  const from = new Int32Array(arcs.length);
  const to = new Int32Array(arcs.length);
  const weight = new Float64Array(arcs.length);
  arcs.forEach((arc, index) => {
    from[index] = arc.from;
    to[index] = arc.to;
    weight[index] = arc.weight;
  });
  return { graph: graphOf(count, from, to), weight };
}

/** A rank for each vertex, from 0, with none empty. The two ends of an arc never share a rank. */
export function rankVertices(count: number, arcs: readonly Arc[]): Int32Array {
  const { graph, weight } = readArcs(count, arcs);
  const forward = breakCycles(graph, weight);
  const rank = pushHeads(forward, new Int32Array(count));
  shortenArcs(forward, weight, new Int32Array(arcs.length).fill(1), rank);
  return rank;
}

/** The same for a stable layout. `earlier` is each vertex's rank in the picture that people know, or -1 if it is new. */
export function keepRanks(earlier: Int32Array, arcs: readonly Arc[]): Int32Array {
  const { graph, weight } = readArcs(earlier.length, arcs);
  const forward = keepDirections(graph, weight, earlier);
  const first = earlier.reduce((least, value) => (value < 0 ? least : Math.min(least, value)), Infinity);
  const rank = moveOldVertices(
    forward,
    earlier.map((value) => (value < 0 ? value : value - first)),
  );
  placeNewVertices(forward, weight, earlier, rank);
  const used = Int32Array.from(new Set(rank)).sort();
  const renumbered = new Map(Array.from(used, (value, index) => [value, index]));
  return rank.map((value) => renumbered.get(value)!);
}
