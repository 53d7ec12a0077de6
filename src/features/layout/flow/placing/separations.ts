import type { Level, Vertex } from '../graph/graph.js';
import type { Sweeper } from '../ordering/sweep.js';
import { EDGE_SPACING } from './ends.js';

/** Two vertices of one lane that are next to each other in some layer. */
export interface Neighbors {
  upper: Vertex;
  lower: Vertex;
}

/** Two neighbours, with the distance that they need. */
export interface Separation extends Neighbors {
  distance: number;
}

/** All neighbours of a level, in the order of the layers where they meet. */
export function neighborsIn({ vertices }: Level, sweeper: Sweeper): Neighbors[] {
  const neighbors: Neighbors[] = [];
  const lastBelow = new Int32Array(vertices.length).fill(-1);
  sweeper.count((layer) => {
    for (let place = 1; place < layer.length; place++) {
      if (lastBelow[layer[place - 1]!] === layer[place]) continue;
      lastBelow[layer[place - 1]!] = layer[place]!;
      neighbors.push({ upper: vertices[layer[place - 1]!]!, lower: vertices[layer[place]!]! });
    }
  });
  return neighbors.filter(({ upper, lower }) => upper.lane === lower.lane);
}

/** How far the top of the lower neighbour must be below that of the upper one. */
export function distanceFor({ settings: { spacing } }: Level, { upper, lower }: Neighbors): number {
  const nodes = Number(upper.kind === 'node') + Number(lower.kind === 'node');
  const margins = upper.margin.bottom + lower.margin.top;
  // What is in a node's margin needs no more room round it than an edge does.
  return upper.height + Math.max(nodes === 2 ? spacing : 0, margins + Math.max(nodes ? spacing / 2 : 0, EDGE_SPACING));
}

export function separationsOf(level: Level, neighbors: readonly Neighbors[]): Separation[] {
  return neighbors.map((pair) => ({ upper: pair.upper, lower: pair.lower, distance: distanceFor(level, pair) }));
}
