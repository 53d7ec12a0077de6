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
import { moveTo, neighborsIn, radiusOf, type Block, type BlockGraph } from '../job/blocks.js';
import type { LayoutSettings } from '../job/job.js';
import { aspectFor, roomsIn, stepsApart, withMargins } from './room.js';
import { spanningForest } from './spanning.js';

const TURN = Math.PI * 2;
/** A ring that is too tight is widened by this many pixels at a time. */
const WIDENING = 6;
/** A ring widens by at most this many layer spacings for the sake of some of its blocks. Those that need more lie outside it. */
const RING_GIVE = 2;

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
  // The first branch, which is the stem if there is one, points against the flow. Just two lie across it.
  const branches = rings[1]!;
  const aside = branches.length === 2 ? TURN / 4 : 0;
  const turned = Math.atan2(back.y, back.x) - aside - (branches.length > 1 ? branches[0]!.x : 0);
  const rooms = roomsIn(part, layerSpacing * 0.75);
  const gap = { width: spacing * 0.75, height: spacing * 0.75 };
  const taken = new Occupancy();
  const radii = new Map<Block | undefined, number>();
  let radius = 0;
  for (const ring of rings) {
    const ways = new Map(
      ring.map(({ data, x }) => [data, { x: Math.cos(x + turned), y: Math.sin(x + turned) / aspect }]),
    );
    // A group may be many times as large as a node. It finds its own place further out, and leaves the ring as it is.
    const widenFor = (a: Block, b: Block, room: Size): void => {
      if (a !== b && ways.has(b) && !a.children.length && !b.children.length)
        radius = Math.max(radius, stepsApart(a, b, room, between(ways.get(a)!, ways.get(b)!)));
    };
    ring.forEach(({ data }, index) => {
      widenFor(data, ring[(index + 1) % ring.length]!.data, gap);
      for (const [other, room] of rooms.get(data)!) widenFor(data, other, room);
    });
    /** Moves a block outwards from a radius until it has room, and gives the radius there. */
    const moveOut = (block: Block, least: number): number => {
      const { x, y } = ways.get(block)!;
      for (let tried = least; ; tried += WIDENING + radiusOf(block) / 50) {
        const at = { x: x * tried, y: y * tried };
        moveTo(block, topLeftFor(block, at));
        const isCramped = ([other, room]: [Block, Size]): boolean =>
          radii.has(other) && stepsApart(block, other, room, between(at, centerOf(other))) > 1;
        if (!rooms.get(block)!.some(isCramped) && !taken.someIn(inflate(block, gap.width)).length) return tried;
      }
    };
    const needs = ring
      .map(({ data, parent }) => ({ block: data, need: moveOut(data, Math.max(radius, radii.get(parent?.data) ?? 0)) }))
      .sort((a, b) => a.need - b.need);
    radius = needs.findLast(({ need }) => need <= needs[0]!.need + layerSpacing * RING_GIVE)!.need;
    for (const { block, need } of needs) {
      radii.set(block, moveOut(block, Math.max(radius, need)));
      taken.take(block);
    }
    radius += layerSpacing;
  }
}

export const radial = withMargins({
  place(part, settings) {
    placeRadially(part, settings, aspectFor(part.blocks, settings.spacing));
  },
});
