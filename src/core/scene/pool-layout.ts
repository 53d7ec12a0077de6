import type { Box, Size } from '../geometry/box.js';
import { endOf, OTHER_AXIS, SIZE_KEY, type Axis } from '../geometry/flow.js';
import type { NodeRecord } from '../model/records.js';
import { headerSizeOf, stackOf } from '../model/structure.js';
import type { LaneHeader } from './drawn.js';
import { insetsOf } from './nested-boxes.js';

// Lengths are in pixels, and places are from the top left of the pool or the lane that a thing is in.

/** A pool or a lane, with all that its box depends on. */
export interface PoolTree {
  readonly record: Readonly<NodeRecord>;
  /** In record order, without those that are hidden. */
  readonly lanes: readonly PoolTree[];
  /** The box round the nodes in it, if it has no lanes. */
  readonly content?: Readonly<Box>;
}

/** Where a lane is. The outermost pool is at 0, 0. */
export interface LaneBox extends Box {
  /** Its size and its header while it is not collapsed. */
  open: Size;
  header: LaneHeader;
}

/** What a pool or a lane asks for on one axis. */
interface Demand {
  /** Any less would cut its nodes off. */
  least: number;
  /** The same with its padding. */
  roomy: number;
  wanted: number;
  /** A record gives that. Otherwise it takes a share of what its pool has. */
  isGiven: boolean;
}

interface Measured extends Record<Axis, Demand> {
  record: Readonly<NodeRecord>;
  header: LaneHeader;
  lanes: Measured[];
}

const HEADER = { usual: 36, description: 16, air: 14 };
/** Room before the first lane that is any thicker than this is a gap, and no header. */
const THICKEST_IMPLIED_HEADER = 80;
const COLLAPSED = 32;
const THINNEST = 20;
/** For a lane with no size: across it, and along it. */
const USUAL = { thickness: { x: 220, y: 140 }, length: { x: 640, y: 420 } };

const sum = (numbers: readonly number[]): number => numbers.reduce((all, each) => all + each, 0);
const most = (numbers: readonly number[]): number => numbers.reduce((a, b) => Math.max(a, b), 0);
const tidy = (value: number): number => Math.round(value * 100) / 100;

/** The axis along which a pool's lanes follow each other. */
export const stackAxisOf = (pool: Readonly<NodeRecord>): Axis => (stackOf(pool) === 'columns' ? 'x' : 'y');

/** How much of an axis a header takes. */
export const headerOn = ({ side, size }: LaneHeader, axis: Axis): number =>
  (side === 'left') === (axis === 'x') ? size : 0;

/** The header at the start of something that runs across `axis`. */
function usualHeader(record: Readonly<NodeRecord>, axis: Axis): LaneHeader {
  const forLabel = Math.max(HEADER.usual, Math.ceil(record.fontSize ?? 0) + HEADER.air);
  const size = headerSizeOf(record) ?? forLabel + (record.description ? HEADER.description : 0);
  return { side: axis === 'y' ? 'left' : 'top', size };
}

/** Lanes whose places leave room only before the first of them have their pool's header there. */
function outermostHeader({ record, lanes }: PoolTree): LaneHeader {
  const axis = stackAxisOf(record);
  const placed = lanes.map((lane) => lane.record).filter((lane) => lane[axis] !== undefined);
  const room = placed.reduce((least, lane) => Math.min(least, lane[axis]!), Infinity);
  const isFlush = placed.length > 0 && placed.every((lane) => lane[OTHER_AXIS[axis]] === 0);
  const size = headerSizeOf(record);
  if (!isFlush || room <= 0 || (size === undefined && room > THICKEST_IMPLIED_HEADER)) return usualHeader(record, axis);
  return { side: axis === 'y' ? 'top' : 'left', size: size ?? room };
}

const thicknessOf = (lane: Measured, axis: Axis): Demand =>
  lane.record.collapsed ? { least: COLLAPSED, roomy: COLLAPSED, wanted: COLLAPSED, isGiven: true } : lane[axis];

/** `across` is the axis of its thickness. */
function measure({ record, lanes: trees, content }: PoolTree, header: LaneHeader, across: Axis): Measured {
  const stack = stackAxisOf(record);
  const lanes = trees.map((lane) => measure(lane, usualHeader(lane.record, stack), stack));
  const demandOn = (axis: Axis): Demand => {
    const [inset, given] = [headerOn(header, axis), record[SIZE_KEY[axis]]];
    const isGiven = given !== undefined || lanes.some((lane) => lane[axis].isGiven);
    const holding = (least: number, roomy: number, usual: number): Demand => {
      const wanted = given ?? usual;
      return { least, roomy, wanted: wanted < least ? roomy : wanted, isGiven };
    };
    if (!lanes.length) {
      const end = content ? tidy(endOf(content, axis)) : 0;
      const least = Math.max(inset + THINNEST, end);
      const roomy = Math.max(least, content ? Math.ceil(end + insetsOf(record).side) : 0);
      return holding(least, roomy, Math.max(roomy, USUAL[axis === across ? 'thickness' : 'length'][axis]));
    }
    if (axis !== stack) {
      const all = lanes.map((lane) => lane[axis]);
      const longest = (name: 'least' | 'roomy' | 'wanted', of = all): number => inset + most(of.map((it) => it[name]));
      const sized = all.filter((each) => each.isGiven);
      return holding(longest('least'), longest('roomy'), longest('wanted', sized.length ? sized : all));
    }
    // The lanes have the last word on this axis, so that two people's resizes of two lanes both hold.
    const all = lanes.map((lane) => thicknessOf(lane, axis));
    const least = inset + sum(all.map((each) => (each.isGiven ? each.wanted : each.roomy)));
    const shares = given !== undefined && all.some((each) => !each.isGiven);
    const wanted = shares ? Math.max(given, least) : inset + sum(all.map((each) => each.wanted));
    return { least, roomy: least, wanted, isGiven };
  };
  return { record, header, lanes, x: demandOn('x'), y: demandOn('y') };
}

/** Lanes with no size share what is left as evenly as their nodes allow. With none such, the last open one takes it. */
function thicknessesIn(room: number, lanes: readonly Measured[], axis: Axis): number[] {
  const demands = lanes.map((lane) => thicknessOf(lane, axis));
  const sizes = demands.map(({ isGiven, wanted }) => (isGiven ? wanted : 0));
  const sharing = [...demands.keys()].filter((index) => !demands[index]!.isGiven);
  let left = room - sum(sizes);
  sharing.sort((a, b) => demands[b]!.roomy - demands[a]!.roomy);
  sharing.forEach((index, done) => {
    const others = sharing.length - done - 1;
    left -= sizes[index] = Math.max(others ? Math.floor(left / (others + 1)) : left, demands[index]!.roomy);
  });
  const lastOpen = lanes.findLastIndex(({ record }) => !record.collapsed);
  sizes[lastOpen < 0 ? lanes.length - 1 : lastOpen]! += left;
  return sizes.map(tidy);
}

/**
 * The box of a pool and of each lane in it, by id. The lanes follow each other with no gap, and are all as long as their
 * pool. Each is at least large enough for its nodes.
 */
export function arrangePool(pool: PoolTree): Map<string, LaneBox> {
  const boxes = new Map<string, LaneBox>();
  const place = ({ record, header, lanes }: Measured, box: Box, open: Size): void => {
    boxes.set(record.id, { ...box, open, header });
    if (!lanes.length) return;
    const axis = stackAxisOf(record);
    const thickness = SIZE_KEY[axis];
    const next = { x: headerOn(header, 'x'), y: headerOn(header, 'y') };
    const room = { width: tidy(open.width - next.x), height: tidy(open.height - next.y) };
    thicknessesIn(room[thickness], lanes, axis).forEach((size, index) => {
      const lane = lanes[index]!;
      const whenOpen = { ...room, [thickness]: lane.record.collapsed ? tidy(lane[axis].wanted) : size };
      place(lane, { ...next, ...room, [thickness]: size }, whenOpen);
      next[axis] = tidy(next[axis] + size);
    });
  };
  const measured = measure(pool, outermostHeader(pool), stackAxisOf(pool.record));
  const size = { width: tidy(measured.x.wanted), height: tidy(measured.y.wanted) };
  place(measured, { x: 0, y: 0, ...size }, size);
  return boxes;
}
