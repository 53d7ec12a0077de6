import { centerOf, distance, nearestFree, Occupancy, unionOf, type Point, type Size } from '../../../extend.js';
import type { JobEdge, JobNode, JobPort, LayoutSettings, Progress, Route } from './job.js';

/** A node as the algorithms see it. They set its `x` and `y`. */
export interface Block extends JobNode {
  parent: Block | undefined;
  children: Block[];
  /** Its children are laid out in the same run, which then sets its size too. */
  isOpen: boolean;
  /** For an open pool: how large its lanes have become. */
  laneSizes?: number[];
}

/** An edge between two blocks of a run. If it ends deeper in one of them, it has no port there. */
export interface Link extends Omit<JobEdge, 'source' | 'target'> {
  source: Block;
  target: Block;
  route?: Route;
}

/** Blocks with the links between them. */
export interface BlockGraph {
  blocks: Block[];
  links: Link[];
}

export interface Algorithm {
  /** Places blocks so that none overlap, anywhere on the plane. */
  place(part: BlockGraph, settings: LayoutSettings, progress: Progress): Promise<void> | void;
  /** It lays out the nodes in groups along with the rest. Any other gets one group's nodes at a time. */
  opensGroups?: boolean;
  /** It moves the ports of such a group once it knows its size. */
  movesPorts?: boolean;
  /** It puts the blocks of one `rank` in one layer, so they belong to one part. */
  holdsRanks?: boolean;
  /** It takes all blocks at once. Any other gets one connected part at a time. */
  takesAll?: boolean;
  /** The most blocks that it takes in one part. */
  mostBlocks?: number;
  /** At the top level, its coordinates stand as they are. */
  isAbsolute?: boolean;
  isDirected?: boolean;
  /** With `stable`, it leaves a part about where it is. */
  keepsPlaces?: boolean;
}

/** The fields are spelt out. A spread with more fields after it gives each block a shape of its own in V8, which slows every read. */
export function blockFor(node: JobNode, parent: Block | undefined): Block {
  return {
    id: node.id,
    x: node.x,
    y: node.y,
    width: node.width,
    height: node.height,
    parentIndex: node.parentIndex,
    role: node.role,
    socket: node.socket,
    margin: node.margin,
    rank: node.rank,
    lane: node.lane,
    phase: node.phase,
    isNew: node.isNew,
    container: node.container,
    parent,
    children: [],
    isOpen: false,
    laneSizes: undefined,
  } satisfies Record<keyof Block, unknown>;
}

/** Where a port is once its node has this size. */
export function portAt(port: JobPort, { width, height }: Size): JobPort {
  const { follows } = port;
  if (!follows) return port;
  const by = { x: (width - follows.width) * follows.share.x, y: (height - follows.height) * follows.share.y };
  return { name: port.name, side: port.side, x: port.x + by.x, y: port.y + by.y };
}

export function shift(block: Block, dx: number, dy: number): void {
  block.x += dx;
  block.y += dy;
  for (const child of block.children) shift(child, dx, dy);
}

export function moveTo(block: Block, { x, y }: Point): void {
  shift(block, x - block.x, y - block.y);
}

/** The radius of the circle round a block. */
export function radiusOf({ width, height }: Block): number {
  return Math.hypot(width, height) / 2;
}

/** For each block, the blocks that links join it to, in the order of the links. */
export function neighborsIn({ blocks, links }: BlockGraph, isDirected = false): Map<Block, Block[]> {
  const neighbors = new Map(blocks.map((block) => [block, [] as Block[]]));
  for (const { source, target } of links) {
    neighbors.get(source)!.push(target);
    if (!isDirected) neighbors.get(target)!.push(source);
  }
  return neighbors;
}

/** Moves blocks off each other, as little as it can, from the middle outwards. */
export function separate(blocks: readonly Block[], gap: number): void {
  const middle = centerOf(unionOf(blocks)!);
  const taken = new Occupancy();
  for (const block of blocks.toSorted((a, b) => distance(centerOf(a), middle) - distance(centerOf(b), middle))) {
    moveTo(block, nearestFree(block, gap, taken.someIn));
    taken.take(block);
  }
}
