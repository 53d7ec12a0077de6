import { hierarchy, tree } from 'd3-hierarchy';
import type { Point, Size } from './box.js';
import { topLeftFor, flowOf, SIZE_KEY, pointInFlow } from './flow.js';
import type { Direction } from './sides.js';

/** Cousins keep this many times further apart than siblings. */
const COUSINS = 1.4;

/**
 * The top left of each node of a forest, with parents centred on their children and each generation in a layer.
 * The first root's middle is at zero across the flow, and its back at zero along it.
 */
export function tidyTree<Item extends Size>(
  roots: readonly Item[],
  childrenOf: (item: Item) => readonly Item[],
  { direction, spacing, layerSpacing }: { direction: Direction; spacing: number; layerSpacing: number },
): Map<Item, Point> {
  const flow = flowOf(direction);
  const [depth, breadth] = [SIZE_KEY[flow.along], SIZE_KEY[flow.across]];
  const top = tree<Item | undefined>()
    .nodeSize([1, 1])
    .separation((a, b) => (a.data![breadth] + b.data![breadth]) / 2 + spacing * (a.parent === b.parent ? 1 : COUSINS))(
    hierarchy<Item | undefined>(undefined, (item) => (item ? childrenOf(item) : roots)),
  );
  const nodes = top.descendants().slice(1);
  const thickness: number[] = [];
  for (const node of nodes) thickness[node.depth - 1] = Math.max(thickness[node.depth - 1] ?? 0, node.data![depth]);
  let reached = 0;
  const starts = thickness.map((layer) => (reached += layer + layerSpacing) - layer - layerSpacing);
  return new Map(
    nodes.map((node) => {
      const item = node.data!;
      const ahead = (starts[node.depth - 1]! + item[depth] / 2) * flow.sign;
      return [item, topLeftFor(item, pointInFlow(flow, ahead, node.x - nodes[0]!.x))];
    }),
  );
}
