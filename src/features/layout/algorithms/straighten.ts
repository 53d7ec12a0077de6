import {
  copyBox,
  inflate,
  middleOn,
  SpatialIndex,
  type Axis,
  type Box,
  type Indexed,
  type Point,
} from '../../../extend.js';
import { moveTo, type Block, type BlockGraph } from '../job/blocks.js';
import { roomsIn, stepsApart } from './room.js';

/** A link that slopes by no more than this is made level or upright, if one end need move no further than `MOST_MOVE` pixels. */
const MOST_SLOPE = 0.45;
const MOST_MOVE = 90;
/** A link may want this many times the length that it is left with. */
const TIGHTEST = 1.05;

interface Body extends Indexed {
  block: Block;
  /** The axes on which it is in line with another. */
  held: Set<Axis>;
}

/** Puts linked blocks that are nearly in line exactly so, where that leaves `gap` to all others. A small step in a line looks like a mistake. */
export function straighten(part: BlockGraph, gap: number): void {
  const { blocks, links } = part;
  const rooms = roomsIn(part, gap * 1.5);
  const index = new SpatialIndex<Body>();
  const bodies = new Map<Block, Body>(
    blocks.map((block) => [block, { block, held: new Set(), bounds: block, cell: undefined, slot: 0 }]),
  );
  for (const body of bodies.values()) index.put(body);
  const wayBetween = (a: Box, b: Box): Point => ({
    x: middleOn(b, 'x') - middleOn(a, 'x'),
    y: middleOn(b, 'y') - middleOn(a, 'y'),
  });
  const slopeOf = ({ x, y }: Point): number => Math.min(Math.abs(x / y), Math.abs(y / x)) || 0;
  const slide = (body: Body, axis: Axis, by: number): boolean => {
    const box = { ...copyBox(body.block), [axis]: body.block[axis] + by };
    if (body.held.has(axis) || index.search(inflate(box, gap)).some((other) => other !== body)) return false;
    if (rooms.get(body.block)!.some(([other, room]) => stepsApart(box, other, room, wayBetween(box, other)) > TIGHTEST))
      return false;
    moveTo(body.block, box);
    index.put(body);
    return true;
  };
  // An edge to a node in a group does not end at the middle of that.
  const pairs = links
    .filter(({ source, target }) => !source.children.length && !target.children.length)
    .map(({ source, target }) => ({ source, target, slope: slopeOf(wayBetween(source, target)) }));
  for (const { source, target } of pairs.sort((a, b) => a.slope - b.slope)) {
    const way = wayBetween(source, target);
    const axis = Math.abs(way.x) < Math.abs(way.y) ? 'x' : 'y';
    if (slopeOf(way) > MOST_SLOPE || Math.abs(way[axis]) > MOST_MOVE) continue;
    const ends = [bodies.get(source)!, bodies.get(target)!] as const;
    if (!way[axis] || slide(ends[1], axis, -way[axis]) || slide(ends[0], axis, way[axis]))
      for (const end of ends) end.held.add(axis);
  }
}
