import {
  EXIT_SIDE,
  middleOfSide,
  rotate,
  topLeftFor,
  unionOf,
  type Point,
  type Side,
  type Size,
} from '../../../extend.js';
import { moveTo, type BlockGraph } from '../job/blocks.js';
import type { LayoutSettings } from '../job/job.js';
import { SCREEN_ASPECT } from './room.js';

// Force and stress see each block as a disc, and their picture has no up or down. This turns it, and makes it flatter.

/** In degrees, between the angles at which a picture is tried. */
const TURN_STEP = 10;
/** How much a picture's area counts, beside how well it fits a screen. A long one would else lie from corner to corner. */
const AREA_WEIGHT = 0.5;
/** By what share a picture may be larger for having all links run the right way: out of their ports, or with the flow. */
const WORTH = { port: 0.3, flow: 0.08 };

const outOf = (side: Side): Point => middleOfSide({ x: -1, y: -1, width: 2, height: 2 }, side);

/** The radius of the disc that stands for a block, in a picture that will be made flatter by `aspect`. */
export function discRadiusOf({ width, height }: Size, aspect: number): number {
  return (width + height * aspect) / 4;
}

/** Moves the blocks to the `middles` of their discs, turned to the best angle unless there is a `bias`, and flatter by `aspect`. */
export function placeDiscs(
  { blocks, links }: BlockGraph,
  middles: readonly Point[],
  aspect: number,
  { direction, bias }: Pick<LayoutSettings, 'direction' | 'bias'>,
): void {
  const indexes = new Map(blocks.map((block, index) => [block, index]));
  const turnedBy = (degrees: number): Point[] =>
    middles.map((middle) => {
      const { x, y } = rotate(middle, { x: 0, y: 0 }, degrees);
      return { x, y: y / aspect };
    });
  const costOf = (points: readonly Point[]): number => {
    const { width, height } = unionOf(
      blocks.map((block, index) => ({
        width: block.width,
        height: block.height,
        ...topLeftFor(block, points[index]!),
      })),
    )!;
    let gain = 0;
    for (const { source, target, sourcePort } of links) {
      const [from, to] = [points[indexes.get(source)!]!, points[indexes.get(target)!]!];
      const side = sourcePort?.twin ? undefined : sourcePort?.side;
      const way = outOf(side ?? EXIT_SIDE[direction]);
      const [dx, dy] = [to.x - from.x, to.y - from.y];
      gain += ((dx * way.x + dy * way.y) / Math.hypot(dx, dy) || 0) * (side ? WORTH.port : WORTH.flow);
    }
    const size = Math.max(width / SCREEN_ASPECT, height) + Math.sqrt(width * height) * AREA_WEIGHT;
    return size * (1 - gain / (links.length || 1));
  };
  let best = { degrees: 0, cost: Infinity };
  for (let degrees = 0; !bias && degrees < 360; degrees += TURN_STEP) {
    const cost = costOf(turnedBy(degrees));
    if (cost < best.cost) best = { degrees, cost };
  }
  turnedBy(best.degrees).forEach((middle, index) => moveTo(blocks[index]!, topLeftFor(blocks[index]!, middle)));
}
