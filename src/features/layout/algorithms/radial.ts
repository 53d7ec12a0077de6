import { hierarchy, tree, type HierarchyPointNode } from 'd3-hierarchy';
import { cornerFor } from '../../../core/geometry/flow.js';
import { DOWNSTREAM, OUTWARD } from '../../../core/geometry/sides.js';
import { moveTo, neighborsIn, reachOf, separate, type Algorithm, type Block, type Part } from '../blocks.js';
import type { LayoutSettings } from '../job.js';
import { spanningForest } from './spanning.js';

const TURN = Math.PI * 2;

/** Puts the root in the middle, and each generation on a ring that is just wide enough for it. */
export function placeRadially(part: Part, { direction, spacing, layerSpacing }: LayoutSettings): void {
  const { roots, children } = spanningForest(part, neighborsIn(part));
  const top = tree<Block>()
    .size([TURN, 1])
    .separation((a, b) => (reachOf(a.data) + reachOf(b.data) + spacing) / Math.sqrt(a.depth || 1) || 1)(
    hierarchy(roots[0]!, (block) => children.get(block)),
  );
  const rings: HierarchyPointNode<Block>[][] = [];
  for (const node of top.descendants()) (rings[node.depth] ??= []).push(node);

  const ahead = OUTWARD[DOWNSTREAM[direction]];
  const turned = Math.atan2(ahead.y, ahead.x) - Math.PI;
  let [radius, innerReach] = [0, 0];
  rings.forEach((ring, depth) => {
    const reach = ring.reduce((most, { data }) => Math.max(most, reachOf(data)), 0);
    if (depth) radius += innerReach + reach + layerSpacing / 2;
    innerReach = reach;
    ring.forEach((node, index) => {
      const next = ring[(index + 1) % ring.length]!;
      const angle = Math.min((next.x - node.x + TURN) % TURN, Math.PI);
      if (angle)
        radius = Math.max(radius, (reachOf(node.data) + reachOf(next.data) + spacing / 4) / 2 / Math.sin(angle / 2));
    });
    for (const { data, x } of ring)
      moveTo(data, cornerFor(data, { x: Math.cos(x + turned) * radius, y: Math.sin(x + turned) * radius }));
  });
}

export const radial: Algorithm = {
  place(part, settings) {
    placeRadially(part, settings);
    // A large node can reach past its small neighbour on a ring.
    separate(part.blocks, settings.spacing / 8);
  },
};
