import {
  boxAround,
  flowOf,
  inflate,
  nearestFree,
  Occupancy,
  pointInFlow,
  topLeftFor,
  unionOf,
  type Box,
  type Point,
} from '../../../extend.js';
import { neighborsIn, shift, type Block, type BlockGraph } from './blocks.js';
import type { LayoutSettings } from './job.js';

// Brings parts together that were laid out apart.

/** Of the whole, like a screen's. */
export const ASPECT = 1.6;

/** Blocks that move as one, with the room that they and their edges take. */
export interface Cluster {
  blocks: Block[];
  box: Box;
}

/** The room that blocks take with their margins, and with the routes and labels of their links. */
export function clusterOf({ blocks, links }: BlockGraph): Cluster {
  const boxes = blocks.map(({ x, y, width, height, margin }): Box => {
    const { left = 0, right = 0, top = 0, bottom = 0 } = margin ?? {};
    return { x: x - left, y: y - top, width: width + left + right, height: height + top + bottom };
  });
  for (const { route, label } of links) {
    for (const point of route?.points ?? []) boxes.push(boxAround(point));
    if (label && route?.label) boxes.push({ ...label, ...topLeftFor(label, route.label) });
  }
  return { blocks, box: unionOf(boxes)! };
}

/** Sets parts in rows from a corner, the tallest first. */
export function pack(parts: readonly Cluster[], corner: Point, gap: number): void {
  const boxed = parts.toSorted((a, b) => b.box.height - a.box.height);
  const area = boxed.reduce((sum, { box }) => sum + (box.width + gap) * (box.height + gap), 0);
  const width = boxed.reduce((most, { box }) => Math.max(most, box.width), Math.sqrt(area * ASPECT));
  let [x, y, nextRow] = [0, 0, 0];
  for (const { blocks, box } of boxed) {
    if (x + box.width > width) [x, y] = [0, nextRow];
    for (const block of blocks) shift(block, corner.x + x - box.x, corner.y + y - box.y);
    x += box.width + gap;
    nextRow = Math.max(nextRow, y + box.height + gap);
  }
}

/** Takes a part's pinned blocks back to their `homes`. Each other block goes along with the one that is fewest links away. */
export function restorePinned(part: BlockGraph, homes: ReadonlyMap<Block, Point>): void {
  const neighbors = neighborsIn(part);
  const ways = new Map<Block, Point>();
  for (const block of part.blocks) {
    const home = homes.get(block);
    if (home) ways.set(block, { x: home.x - block.x, y: home.y - block.y });
  }
  for (const [block, way] of ways) {
    for (const next of neighbors.get(block)!) if (!ways.has(next)) ways.set(next, way);
    shift(block, way.x, way.y);
  }
}

/** Moves each of the `clusters`, as a whole, off the blocks that stay, and off those before it and their `linesOf`. */
export function makeRoom(
  clusters: readonly Block[][],
  staying: readonly Block[],
  settings: LayoutSettings,
  linesOf?: (blocks: Block[]) => Box[],
): void {
  const taken = new Occupancy();
  // A node that steps aside keeps its layer.
  const reluctance = pointInFlow(flowOf(settings.direction), 4, 1);
  for (const block of staying) taken.take(block);
  for (const blocks of clusters) {
    const box = unionOf(blocks)!;
    const isInTheWay = blocks.some((block) => taken.someIn(inflate(block, settings.spacing / 4)).length);
    const free = isInTheWay ? nearestFree(box, settings.spacing, taken.someIn, reluctance) : box;
    for (const block of blocks) {
      shift(block, free.x - box.x, free.y - box.y);
      taken.take(block);
    }
    for (const line of linesOf?.(blocks) ?? []) taken.take(line);
  }
}
