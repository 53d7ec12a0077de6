import { hierarchy, tree, type HierarchyPointNode } from 'd3-hierarchy';
import { topLeftFor, flowOf, pointInFlow } from '../../../extend.js';
import { moveTo, neighborsIn, radiusOf, separate, type Algorithm, type Block, type BlockGraph } from '../job/blocks.js';
import type { LayoutSettings } from '../job/job.js';
import { spanningForest } from './spanning.js';

const TURN = Math.PI * 2;

/** Puts the root in the middle, and each generation on a ring that is just wide enough for it. */
export function placeRadially(part: BlockGraph, { direction, spacing, layerSpacing }: LayoutSettings): void {
  const { roots, children } = spanningForest(part, neighborsIn(part));
  const top = tree<Block>()
    .size([TURN, 1])
    .separation((a, b) => (radiusOf(a.data) + radiusOf(b.data) + spacing) / Math.sqrt(a.depth || 1) || 1)(
    hierarchy(roots[0]!, (block) => children.get(block)),
  );
  const rings: HierarchyPointNode<Block>[][] = [];
  for (const node of top.descendants()) (rings[node.depth] ??= []).push(node);

  const flow = flowOf(direction);
  const ahead = pointInFlow(flow, flow.sign, 0);
  const turned = Math.atan2(ahead.y, ahead.x) - Math.PI;
  let [radius, innerReach] = [0, 0];
  rings.forEach((ring, depth) => {
    const reach = ring.reduce((most, { data }) => Math.max(most, radiusOf(data)), 0);
    if (depth) radius += innerReach + reach + layerSpacing / 2;
    innerReach = reach;
    ring.forEach((node, index) => {
      const next = ring[(index + 1) % ring.length]!;
      const angle = Math.min((next.x - node.x + TURN) % TURN, Math.PI);
      if (angle)
        radius = Math.max(radius, (radiusOf(node.data) + radiusOf(next.data) + spacing / 4) / 2 / Math.sin(angle / 2));
    });
    for (const { data, x } of ring)
      moveTo(data, topLeftFor(data, { x: Math.cos(x + turned) * radius, y: Math.sin(x + turned) * radius }));
  });
}

export const radial: Algorithm = {
  place(part, settings) {
    placeRadially(part, settings);
    // A large node can reach past its small neighbour on a ring.
    separate(part.blocks, settings.spacing / 8);
  },
};
