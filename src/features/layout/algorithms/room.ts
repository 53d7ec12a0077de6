import { clamp, type Point, type Size } from '../../../extend.js';
import type { Algorithm, Block, BlockGraph, Link } from '../job/blocks.js';
import type { LayoutSettings } from '../job/job.js';

// The room that blocks and the links between them need. All is in pixels.

/** What a label leaves in sight of its line at each end, with the arrowhead. */
const BESIDE_LABEL = 20;
/** Past so many links for each block, each further one adds `growth` times the spacing, up to `most` times in all. */
const DENSE = { linksPerBlock: 1.25, growth: 1.5, most: 3 };
/** The width of a screen over its height. */
export const SCREEN_ASPECT = 1.6;

/** The gap that a link needs between its blocks if they are side by side (`width`), or above each other (`height`). */
export function roomFor({ label, sourceRoom = 0, targetRoom = 0 }: Link, least: number): Size {
  const beside = label ? BESIDE_LABEL : 0;
  const ends = Math.max(sourceRoom, beside) + Math.max(targetRoom, beside);
  return { width: Math.max((label?.width ?? 0) + ends, least), height: Math.max((label?.height ?? 0) + ends, least) };
}

/** For each block, the blocks that it is linked to, and the room that each of those links needs. */
export function roomsIn({ blocks, links }: BlockGraph, least: number): Map<Block, [Block, Size][]> {
  const rooms = new Map(blocks.map((block) => [block, [] as [Block, Size][]]));
  for (const link of links) {
    const room = roomFor(link, least);
    rooms.get(link.source)!.push([link.target, room]);
    rooms.get(link.target)!.push([link.source, room]);
  }
  return rooms;
}

/** The settings with more spacing for a graph that has many links, since those have to pass between its blocks. */
export function roomierIfDense({ blocks, links }: BlockGraph, settings: LayoutSettings): LayoutSettings {
  const times = 1 + (links.length / blocks.length - DENSE.linksPerBlock) * DENSE.growth;
  return { ...settings, spacing: settings.spacing * clamp(times, 1, DENSE.most) };
}

/** How many times the vector `way` two middles must be apart, for their boxes to have one of the gaps in `room`. */
export function stepsApart(a: Size, b: Size, room: Size, way: Point): number {
  return Math.min(
    way.x ? ((a.width + b.width) / 2 + room.width) / Math.abs(way.x) : Infinity,
    way.y ? ((a.height + b.height) / 2 + room.height) / Math.abs(way.y) : Infinity,
  );
}

/** How many times as wide as high a round picture of these blocks should be. Wide blocks need less room up and down. */
export function aspectFor(blocks: readonly Size[], spacing: number): number {
  const width = blocks.reduce((sum, block) => sum + block.width + spacing * 2, 1);
  const height = blocks.reduce((sum, block) => sum + block.height + spacing * 2, 1);
  return clamp(width / height, 1, SCREEN_ASPECT);
}

/** Makes a block larger by `x` and `y` on both sides, about its middle. What is in it stays. */
function grow(block: Block, { x, y }: Point): void {
  block.x -= x;
  block.y -= y;
  block.width += x * 2;
  block.height += y * 2;
}

/** Runs `place` with blocks that have grown by what `growthOf` gives, and then gives them their sizes back. */
export async function whileGrown(
  blocks: readonly Block[],
  growthOf: (block: Block) => Point | undefined,
  place: () => Promise<void> | void,
): Promise<void> {
  const grown = blocks.flatMap((block) => {
    const growth = growthOf(block);
    return growth ? { block, growth, width: block.width, height: block.height } : [];
  });
  for (const { block, growth } of grown) grow(block, growth);
  await place();
  for (const { block, growth, width, height } of grown)
    Object.assign(block, { x: block.x + growth.x, y: block.y + growth.y, width, height });
}

/** The same algorithm, keeping each block's margin free. Opposite sides get the same, so that middles stay in line. */
export function withMargins(algorithm: Algorithm): Algorithm {
  const growthOf = ({ margin }: Block): Point | undefined =>
    margin && { x: Math.max(margin.left, margin.right), y: Math.max(margin.top, margin.bottom) };
  return {
    ...algorithm,
    place: (part, settings, progress) =>
      whileGrown(part.blocks, growthOf, () => algorithm.place(part, settings, progress)),
  };
}
