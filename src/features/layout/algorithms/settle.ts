import {
  centerOf,
  clamp,
  copyBox,
  inflate,
  pointBetween,
  SpatialIndex,
  topLeftFor,
  unionOf,
  type Box,
  type Indexed,
  type Size,
} from '../../../extend.js';
import { moveTo, separate, type Block, type BlockGraph } from '../job/blocks.js';
import type { LayoutSettings, Progress } from '../job/job.js';
import { roomFor, stepsApart } from './room.js';
import { straighten } from './straighten.js';

// Force and stress see each block as a disc. This brings their picture to the size that the real boxes need.

/** It gets this many rounds, or for a large graph as many as `EFFORT` allows over its blocks. */
const ROUNDS = { most: 80, least: 8 };
const EFFORT = 2e5;
/** The share of its spare length that a link loses in the first round. */
const PULL = 0.3;
/** The largest share of a picture that is given to blocks and their spacing by shrinking it. */
const MOST_COVERED = 0.4;

interface Body extends Indexed {
  index: number;
  block: Block;
  links: number;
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

/** Shrinks a picture until half of its links have no length to spare, or its blocks would cover too much of it. */
function shrink({ blocks, links }: BlockGraph, spacing: number): void {
  const scales = links.map((link) => {
    const [from, to] = [centerOf(link.source), centerOf(link.target)];
    return stepsApart(link.source, link.target, roomFor(link, spacing * 1.5), { x: to.x - from.x, y: to.y - from.y });
  });
  const whole = inflate(unionOf(blocks)!, spacing / 2);
  const covered = blocks.reduce((sum, { width, height }) => sum + (width + spacing) * (height + spacing), 0);
  const least = Math.sqrt(covered / MOST_COVERED / (whole.width * whole.height));
  const scale = Math.max(scales.sort((a, b) => a - b)[scales.length >> 1] ?? 1, least);
  for (const block of scale < 1 ? blocks : [])
    moveTo(block, topLeftFor(block, pointBetween({ x: 0, y: 0 }, centerOf(block), scale)));
}

/** Draws linked blocks together until their labels just fit between them, and keeps all blocks `spacing` apart. */
export async function settle(
  { blocks, links }: BlockGraph,
  settings: LayoutSettings,
  progress: Progress,
): Promise<void> {
  const { spacing } = settings;
  shrink({ blocks, links }, spacing);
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
  straighten({ blocks, links }, spacing * 0.75);
}
