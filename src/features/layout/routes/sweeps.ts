import {
  boxBetween,
  distance,
  endOf,
  inflate,
  OTHER_AXIS,
  pointAhead,
  SIZE_KEY,
  unitVector,
  type Axis,
  type Box,
  type Point,
  type Waypoint,
} from '../../../extend.js';

// Finds how far a curve or a straight line may cut each corner of an orthogonal route. Lengths are in pixels.

/** Gives the nodes, labels and titles that overlap an area. */
export type ObstaclesIn = (area: Box) => Box[];

type Sweep = NonNullable<Waypoint['sweep']>;

/** The furthest that an S reaches each way, unless it gets to an end. A longer one would cross its neighbours at a slant. */
const S_REACH = { usual: 72, toEnd: 200 };
/** An S also stops at the nodes this far beside it, so that all in one gap between two layers start and end together. */
const BESIDE = 48;
/** It reaches this far in spite of those. */
const LEAST_S_REACH = 20;
/** A longer step gets two single turns. An S over it would look the same, and have to mind every node that it passes. */
const LONGEST_STEP = 4000;
/** The longest side of a single turn, and how many times its shorter side that may be. */
const TURN = { longest: 64, aspect: 3 };
/** What only touches the room of a turn is not in its way. */
const TOUCHING = 0.5;

const axisOf = (a: Point, b: Point): Axis => (Math.abs(a.x - b.x) > Math.abs(a.y - b.y) ? 'x' : 'y');

/** How far the nearer side of a box is from a corner, on the way to another point. */
function gapTo(box: Box, corner: Point, toward: Point): number {
  const axis = axisOf(corner, toward);
  return toward[axis] > corner[axis] ? box[axis] - corner[axis] : corner[axis] - endOf(box, axis);
}

/** The indexes of the points that start an S. Those that step across the flow come first, and then the short ones. */
function startsOfPairs(points: readonly Point[], along: Axis, labelled: number): Set<number> {
  const candidates: number[] = [];
  for (let index = 1; index < points.length - 2; index++) {
    if (distance(points[index]!, points[index + 1]!) > LONGEST_STEP) continue;
    const [into, out] = [
      unitVector(points[index - 1]!, points[index]!),
      unitVector(points[index + 1]!, points[index + 2]!),
    ];
    if (into.x * out.x + into.y * out.y > 0 && index !== labelled) candidates.push(index);
  }
  const isAlong = (index: number): number => Number(axisOf(points[index]!, points[index + 1]!) === along);
  const lengthOf = (index: number): number => distance(points[index]!, points[index + 1]!);
  const starts = new Set<number>();
  for (const index of candidates.sort((a, b) => isAlong(a) - isAlong(b) || lengthOf(a) - lengthOf(b)))
    if (!starts.has(index - 1) && !starts.has(index + 1)) starts.add(index);
  return starts;
}

/** How far an S over the piece from `corner` to `other` may reach towards `next`, which is `most` at best. */
function reachOfS(
  corner: Point,
  other: Point,
  next: Point,
  most: number,
  isEnd: boolean,
  obstaclesIn: ObstaclesIn,
): number {
  const across = OTHER_AXIS[axisOf(corner, next)];
  const longest = Math.min(most, isEnd && most <= S_REACH.toEnd ? most : S_REACH.usual);
  const band = inflate(boxBetween(other, pointAhead(corner, unitVector(corner, next), longest)), -TOUCHING);
  const wide = { ...band, [across]: band[across] - BESIDE, [SIZE_KEY[across]]: band[SIZE_KEY[across]] + BESIDE * 2 };
  let [free, even] = [longest, longest];
  for (const box of obstaclesIn(wide)) {
    const gap = gapTo(box, corner, next);
    if (box[across] < endOf(band, across) && endOf(box, across) > band[across]) free = Math.min(free, Math.max(gap, 0));
    else if (gap > 0) even = Math.min(even, Math.max(gap, LEAST_S_REACH));
  }
  return isEnd && free >= most - TOUCHING ? most : Math.min(free, even);
}

/** The sides of the largest turn at a corner that is free, given the `most` that each may be. */
function sidesOfTurn(
  corner: Point,
  ends: readonly [Point, Point],
  most: readonly number[],
  obstaclesIn: ObstaclesIn,
): Sweep {
  let [before, after] = most.map((length) => Math.min(length, TURN.longest)) as [number, number];
  const [from, to] = ends.map((end, index) => pointAhead(corner, unitVector(corner, end), index ? after : before));
  for (const box of obstaclesIn(inflate(boxBetween(from!, to!), -TOUCHING))) {
    const [back, ahead] = ends.map((end) => Math.max(gapTo(box, corner, end), 0)) as [number, number];
    if (back >= before || ahead >= after) continue;
    if (back * after > before * ahead) before = back;
    else after = ahead;
  }
  return [Math.min(before, after * TURN.aspect), Math.min(after, before * TURN.aspect)];
}

/**
 * The `sweep` of each corner of a route, whose `points` include its ends. The diagram flows `along` an axis. The line stays
 * on the middle of its `label`, which is on the piece that starts at the point `index`, and is straight for the
 * length of its `stubs`, at its start and at its end.
 */
export function sweepsOf(
  points: readonly Point[],
  label: (Point & { index: number }) | undefined,
  along: Axis,
  obstaclesIn: ObstaclesIn,
  stubs: readonly [number, number] = [0, 0],
): Sweep[] {
  const last = points.length - 1;
  const starts = startsOfPairs(points, along, label?.index ?? -1);
  /** How much of the piece between a corner and its neighbour the corner may take. */
  const shareOf = (index: number, neighbor: number): number => {
    if (label?.index === Math.min(index, neighbor)) return distance(points[index]!, label);
    const length = distance(points[index]!, points[neighbor]!);
    if (neighbor !== 0 && neighbor !== last) return length / 2;
    return Math.max(length - stubs[neighbor ? 1 : 0], length / 4);
  };
  return points.slice(1, -1).map((corner, at) => {
    const index = at + 1;
    if (!starts.has(index) && !starts.has(index - 1)) {
      const most = [shareOf(index, index - 1), shareOf(index, index + 1)];
      return sidesOfTurn(corner, [points[index - 1]!, points[index + 1]!], most, obstaclesIn);
    }
    const way = starts.has(index) ? -1 : 1;
    const next = index + way;
    const isEnd = next === 0 || next === last || label?.index === Math.min(index, next);
    return reachOfS(corner, points[index - way]!, points[next]!, shareOf(index, next), isEnd, obstaclesIn);
  });
}
