import {
  boxAround,
  clamp,
  copyBox,
  inflate,
  rotate,
  SpatialIndex,
  unionOf,
  type Box,
  type Indexed,
  type Point,
  type Size,
} from '../../../extend.js';
import { moveTo, separate, type Block, type BlockGraph } from '../job/blocks.js';
import type { LayoutSettings, Progress } from '../job/job.js';
import { roomFor, SCREEN_ASPECT, stepsApart } from './room.js';

// Force and stress see each block as a disc. These steps bring their picture to the size that the real boxes need.

/** It gets this many rounds, or for a large graph as many as `EFFORT` allows over its blocks. */
const ROUNDS = { most: 80, least: 8 };
const EFFORT = 2e5;
/** The share of its spare length that a link loses in the first round. */
const PULL = 0.3;
/** In degrees, between the angles at which a picture is tried. */
const TURN_STEP = 10;

interface Body extends Indexed {
  index: number;
  block: Block;
  links: number;
}

/** The radius of the disc that stands for a block, in a picture that will be made flatter by `aspect`. */
export function discRadiusOf({ width, height }: Size, aspect: number): number {
  return (width + height * aspect) / 4;
}

/** Makes a picture of discs flatter by `aspect`. If it `mayTurn`, it first takes the angle at which it will best fit a screen. */
export function flattened(middles: readonly Point[], aspect: number, mayTurn = true): Point[] {
  const turnedBy = (degrees: number): Point[] =>
    middles.map((middle) => {
      const { x, y } = rotate(middle, { x: 0, y: 0 }, degrees);
      return { x, y: y / aspect };
    });
  let best = { degrees: 0, size: Infinity };
  for (let degrees = 0; mayTurn && degrees < 180; degrees += TURN_STEP) {
    const { width, height } = unionOf(turnedBy(degrees).map((point) => boxAround(point)))!;
    const size = Math.max(width / SCREEN_ASPECT, height);
    if (size < best.size) best = { degrees, size };
  }
  return turnedBy(best.degrees);
}

/** Moves two boxes along the line through their middles: apart until they have `room`, or together by the share `pull`. */
function adjust(a: Box, b: Box, room: Size, pull: number): void {
  const way = { x: b.x - a.x + (b.width - a.width) / 2, y: b.y - a.y + (b.height - a.height) / 2 };
  if (!way.x && !way.y) way.y = 1;
  const lack = stepsApart(a, b, room, way) - 1;
  const share = (lack > 0 ? lack : lack * pull) / 2;
  a.x -= way.x * share;
  a.y -= way.y * share;
  b.x += way.x * share;
  b.y += way.y * share;
}

/** Draws linked blocks together until their labels just fit between them, and keeps all blocks `spacing` apart. */
export async function settle(
  { blocks, links }: BlockGraph,
  settings: LayoutSettings,
  progress: Progress,
): Promise<void> {
  const { spacing } = settings;
  const bodies = new Map<Block, Body>(
    blocks.map((block, index) => [block, { block, index, links: 0, bounds: copyBox(block), cell: undefined, slot: 0 }]),
  );
  const springs = links.map((link) => {
    const [source, target] = [bodies.get(link.source)!, bodies.get(link.target)!];
    source.links++;
    target.links++;
    return { source, target, room: roomFor(link, spacing * 1.5) };
  });
  const gap = { width: spacing, height: spacing };
  const index = new SpatialIndex<Body>();
  const rounds = clamp(Math.round(EFFORT / blocks.length), ROUNDS.least, ROUNDS.most);
  for (let round = 0; round < rounds; round++) {
    // The last rounds only push, so that nothing is left too close.
    const pull = PULL * Math.max(1 - (round * 1.5) / rounds, 0);
    // Blocks with many links need the room round them for those.
    for (const { source, target, room } of springs)
      adjust(source.bounds, target.bounds, room, pull / Math.min(source.links, target.links) ** 2);
    for (const body of bodies.values()) index.put(body);
    for (const body of bodies.values())
      for (const other of index.search(inflate(body.bounds, spacing)))
        if (other.index > body.index) adjust(body.bounds, other.bounds, gap, 0);
    await progress(round / rounds);
  }
  for (const { block, bounds } of bodies.values()) moveTo(block, bounds);
  separate(blocks, spacing * 0.75);
}
