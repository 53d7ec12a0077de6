import type { Vertex } from '../graph/graph.js';
import { graphOf } from '../ranking/graph.js';
import { shortenArcs } from '../ranking/simplex.js';
import type { Separation } from './separations.js';

/** The top of `vertex` should be `distance` below that of `from`, or else below 0. Each pixel off costs `weight`. */
export interface Wish {
  vertex: Vertex;
  from?: Vertex;
  distance: number;
  weight: number;
}

/** The simplex counts in whole numbers, so a pixel is cut into this many steps, or fewer in a very large level. */
const STEPS = 100;
const MOST_STEPS = 2 ** 29;

/**
 * Moves vertices up and down to where their wishes cost least. They must keep the separations already. Each wish is
 * one more vertex that lies above both of its ends, as an edge is in the placing of Gansner and others.
 */
export function grantWishes(
  vertices: readonly Vertex[],
  separations: readonly Separation[],
  wishes: readonly Wish[],
): void {
  const steps = Math.min(STEPS, MOST_STEPS / vertices.reduce((most, { y }) => Math.max(most, Math.abs(y)), 1));
  const zero = vertices.length;
  const place = new Int32Array(zero + 1 + wishes.length);
  for (const { index, y } of vertices) place[index] = Math.round(y * steps);

  const count = separations.length + wishes.length * 2;
  const [tails, heads, lengths] = [new Int32Array(count), new Int32Array(count), new Int32Array(count)];
  const weights = new Float64Array(count);
  let arcs = 0;
  const addArc = (tail: number, head: number, length: number, weight: number): void => {
    [tails[arcs], heads[arcs], lengths[arcs], weights[arcs]] = [tail, head, length, weight];
    arcs++;
  };
  for (const { upper, lower, distance } of separations) {
    // Rounding may have brought two a step too near.
    const length = Math.min(Math.round(distance * steps), place[lower.index]! - place[upper.index]!);
    addArc(upper.index, lower.index, length, 0);
  }
  wishes.forEach(({ vertex, from, distance, weight }, index) => {
    const [own, base, length] = [zero + 1 + index, from?.index ?? zero, Math.round(distance * steps)];
    place[own] = Math.min(place[base]!, place[vertex.index]! - length);
    addArc(own, base, 0, weight);
    addArc(own, vertex.index, length, weight);
  });
  shortenArcs(graphOf(place.length, tails, heads), weights, lengths, place);
  for (const vertex of vertices) vertex.y = (place[vertex.index]! - place[zero]!) / steps;
}
