import { boxBetween, distance, inflate, overlaps, union, type Box, type Point } from '../box.js';
import { STUB_LENGTH, type MarkedEnd } from '../lines.js';
import { isUpright, stepOut } from '../sides.js';
import { turn, withoutStraightPoints } from './polylines.js';

const BEND_COST = 30;
const CROSSING_COST = 10_000;
const REVERSAL_COST = 100_000;
/** The least that a line runs straight beyond a port or a side: about the usual arrowhead. */
const SHORTEST_STUB = 9;

function cost(route: readonly Point[], obstacles: readonly Box[]): number {
  let total = 0;
  for (let index = 1; index < route.length; index++) {
    const [from, to, next] = [route[index - 1]!, route[index]!, route[index + 1]];
    total += distance(from, to) + BEND_COST;
    if (next && turn(from, to, next) < 0) total += REVERSAL_COST;
    for (const box of obstacles) if (overlaps(box, boxBetween(from, to))) total += CROSSING_COST;
  }
  return total;
}

/** The middle of the gap between two spans, which lies inside them where they overlap. */
export function middleOfGap(start1: number, length1: number, start2: number, length2: number): number {
  return (Math.max(start1, start2) + Math.min(start1 + length1, start2 + length2)) / 2;
}

/**
 * The corners of a route of level and plumb lines that goes round its own two nodes, and ignores all others. With
 * `levelFirst`, a line that runs down or up steps aside half way, and not just before its target.
 */
export function stepRoute(source: MarkedEnd, target: MarkedEnd, clearance = STUB_LENGTH, levelFirst = false): Point[] {
  const isLoop = source.box === target.box;
  const stub = isLoop ? clearance : Math.min(clearance, distance(source, target) / 3);
  const usual = cheapestRoute(source, target, [stub, stub], clearance, levelFirst);
  if (isLoop || usual.points.length <= 4) return usual.points;
  // Where two full stubs would pass each other, shorter ones that still hold the markers spare the line a jog.
  const leastAt = ({ lead, radius }: MarkedEnd): number => Math.min(lead || radius + SHORTEST_STUB, stub);
  const tight = cheapestRoute(source, target, [leastAt(source), leastAt(target)], clearance, levelFirst);
  return tight.points.length < usual.points.length && tight.cost < usual.cost ? tight.points : usual.points;
}

/** It tries each way of crossing over: half way, in the gap, or outside both nodes. */
function cheapestRoute(
  source: MarkedEnd,
  target: MarkedEnd,
  stubs: [number, number],
  clearance: number,
  levelFirst: boolean,
): { points: Point[]; cost: number } {
  const [a, b] = [stepOut(source, source.side, stubs[0]), stepOut(target, target.side, stubs[1])];
  const [one, other] = [source.box, target.box];
  const outer = inflate(union(one, other), clearance);
  const xs = [(a.x + b.x) / 2, middleOfGap(one.x, one.width, other.x, other.width), a.x, b.x];
  const ys = [(a.y + b.y) / 2, middleOfGap(one.y, one.height, other.y, other.height), a.y, b.y];
  const byX = (x: number): Point[] => [a, { x, y: a.y }, { x, y: b.y }, b];
  const byY = (y: number): Point[] => [a, { x: a.x, y }, { x: b.x, y }, b];
  const candidates = [
    ...(levelFirst ? [...ys.map(byY), ...xs.map(byX)] : [...xs.map(byX), ...ys.map(byY)]),
    ...[outer.y, outer.y + outer.height].map(byY),
    ...[outer.x, outer.x + outer.width].map(byX),
  ];
  const obstacles = [one, other].filter((box) => box.width > 2 && box.height > 2).map((box) => inflate(box, -1));

  const pieces = isUpright(source.side) !== isUpright(target.side) ? 2 : a.x === b.x || a.y === b.y ? 1 : 3;
  const ideal = Math.abs(target.x - source.x) + Math.abs(target.y - source.y) + pieces * BEND_COST;
  let best: Point[] = [];
  let least = Infinity;
  for (const middle of candidates) {
    const route = withoutStraightPoints([source, ...middle, target]);
    const price = cost(route, obstacles);
    // Of equals the first stays, since the candidates come in order of beauty.
    if (price < least - 1e-6) [best, least] = [route, price];
    if (least < ideal + 1e-6) break;
  }
  return { points: best, cost: least };
}
