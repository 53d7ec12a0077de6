import { hierarchy, tree, type HierarchyPointNode } from 'd3-hierarchy';
import {
  centerOf,
  flowOf,
  inflate,
  Occupancy,
  pointInFlow,
  topLeftFor,
  type Point,
  type Size,
} from '../../../extend.js';
import { moveTo, neighborsIn, radiusOf, separate, type Block, type BlockGraph } from '../job/blocks.js';
import type { LayoutSettings } from '../job/job.js';
import { aspectFor, roomFor, stepsApart, withMargins } from './room.js';
import { spanningForest } from './spanning.js';

const TURN = Math.PI * 2;
/** A ring that is too tight is widened by this many pixels at a time. */
const WIDENING = 6;

const between = (a: Point, b: Point): Point => ({ x: b.x - a.x, y: b.y - a.y });

/** The tree about its first fork. With the root of a single stem in the middle, all else would have to reach round it. */
function treeOf(part: BlockGraph): { middle: Block; children: Map<Block, Block[]> } {
  const { roots, children } = spanningForest(part, neighborsIn(part));
  const stem = [roots[0]!];
  for (const block of stem) if (children.get(block)!.length === 1) stem.push(children.get(block)![0]!);
  if (!children.get(stem.at(-1)!)!.length) return { middle: roots[0]!, children };
  stem.forEach((block, index) => {
    const onward = block === stem.at(-1) ? children.get(block)! : [];
    children.set(block, index ? [stem[index - 1]!].concat(onward) : onward);
  });
  return { middle: stem.at(-1)!, children };
}

/** For each block, the blocks that it is linked to, and the room that each of those links needs. */
function roomsIn({ blocks, links }: BlockGraph, least: number): Map<Block, [Block, Size][]> {
  const rooms = new Map(blocks.map((block) => [block, [] as [Block, Size][]]));
  for (const link of links) {
    const room = roomFor(link, least);
    rooms.get(link.source)!.push([link.target, room]);
    rooms.get(link.target)!.push([link.source, room]);
  }
  return rooms;
}

/** Puts each generation on a ring that is just wide enough for it. Rings are `aspect` times as wide as they are high. */
export function placeRadially(part: BlockGraph, settings: LayoutSettings, aspect = 1): void {
  const { direction, spacing, layerSpacing } = settings;
  const { middle, children } = treeOf(part);
  const top = tree<Block>()
    .size([TURN, 1])
    .separation((a, b) => (radiusOf(a.data) + radiusOf(b.data) + spacing) / Math.sqrt(a.depth || 1) || 1)(
    hierarchy(middle, (block) => children.get(block)),
  );
  const rings: HierarchyPointNode<Block>[][] = [];
  for (const node of top.descendants()) (rings[node.depth] ??= []).push(node);

  const flow = flowOf(direction);
  const back = pointInFlow(flow, -flow.sign, 0);
  // The first branch, which is the stem if there is one, points against the flow.
  const turned = Math.atan2(back.y, back.x) - (rings[1]!.length > 1 ? rings[1]![0]!.x : 0);
  const rooms = roomsIn(part, layerSpacing * 0.75);
  const gap = { width: spacing * 0.75, height: spacing * 0.75 };
  const [taken, placed] = [new Occupancy(), new Set<Block>()];
  let radius = 0;
  for (const ring of rings) {
    const ways = new Map(
      ring.map(({ data, x }) => [data, { x: Math.cos(x + turned), y: Math.sin(x + turned) / aspect }]),
    );
    const widenFor = (a: Block, b: Block, room: Size): void => {
      if (a !== b && ways.has(b))
        radius = Math.max(radius, stepsApart(a, b, room, between(ways.get(a)!, ways.get(b)!)));
    };
    ring.forEach(({ data }, index) => {
      widenFor(data, ring[(index + 1) % ring.length]!.data, gap);
      for (const [other, room] of rooms.get(data)!) widenFor(data, other, room);
    });
    const fits = (block: Block, { x, y }: Point): boolean => {
      const at = { x: x * radius, y: y * radius };
      moveTo(block, topLeftFor(block, at));
      const isCramped = ([other, room]: [Block, Size]): boolean =>
        placed.has(other) && stepsApart(block, other, room, between(at, centerOf(other))) > 1;
      return !rooms.get(block)!.some(isCramped) && !taken.someIn(inflate(block, gap.width)).length;
    };
    for (let tried = -1; tried !== radius;) {
      tried = radius;
      for (const [block, way] of ways) while (!fits(block, way)) radius += WIDENING + radiusOf(block) / 50;
    }
    for (const block of ways.keys()) {
      taken.take(block);
      placed.add(block);
    }
    radius += layerSpacing;
  }
}

export const radial = withMargins({
  place(part, settings) {
    placeRadially(part, settings, aspectFor(part.blocks, settings.spacing));
    // A large node can reach past its small neighbour on a ring.
    separate(part.blocks, settings.spacing / 2);
  },
});
