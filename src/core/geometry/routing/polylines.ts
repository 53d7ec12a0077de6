import { distance, pointBetween, type Box, type Point } from '../box.js';
import { Path, stepsIn, type Segment } from '../path.js';

/** Lengths closer than this are the same. */
export const EPSILON = 1e-6;

/** Positive for going on, zero for a right angle, negative for turning back. */
export function turn(a: Point, b: Point, c: Point): number {
  return (b.x - a.x) * (c.x - b.x) + (b.y - a.y) * (c.y - b.y);
}

function isOnTheWay(from: Point, point: Point, to: Point): boolean {
  return turn(from, point, to) > 0 && distance(from, point) + distance(point, to) - distance(from, to) < 1e-9;
}

/** Drops repeated points and those that the line runs straight through. Both ends stay. */
export function withoutStraightPoints(points: readonly Point[]): Point[] {
  const kept: Point[] = [];
  for (let index = 0; index < points.length; index++) {
    const point = points[index]!;
    const last = kept.length ? kept[kept.length - 1] : undefined;
    if (last && distance(last, point) < EPSILON) continue;
    if (kept.length > 1 && isOnTheWay(kept[kept.length - 2]!, last!, point)) kept.pop();
    kept.push(point);
  }
  if (kept.length > 1) kept.pop();
  kept.push(points.at(-1)!);
  return kept;
}

/** Each piece of a line, as its two ends. */
export function segmentsOf(points: readonly Point[]): [Point, Point][] {
  return points.slice(1).map((to, index) => [points[index]!, to]);
}

/** The smallest box that holds some points. */
export function hullOf(points: readonly Point[]): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let index = 0; index < points.length; index++) {
    const { x, y } = points[index]!;
    if (x < left) left = x;
    if (x > right) right = x;
    if (y < top) top = y;
    if (y > bottom) bottom = y;
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** The vector of length 1 from `a` towards `b`. Where they are the same point it is zero. */
export function unitVector(a: Point, b: Point): Point {
  const length = distance(a, b) || 1;
  return { x: (b.x - a.x) / length, y: (b.y - a.y) / length };
}

/** The point that lies `length` times the vector `way` from another. */
export function pointAhead(point: Point, way: Point, length: number): Point {
  return { x: point.x + way.x * length, y: point.y + way.y * length };
}

/** A quarter turn clockwise: to the right of travel. */
export function normalOf({ x, y }: Point): Point {
  return { x: -y, y: x };
}

/** The line that runs `offset` to the right of another, with mitred corners. */
export function offsetLine(line: readonly Point[], offset: number): Point[] {
  const points = withoutStraightPoints(line);
  return points.map((point, index) => {
    const into = normalOf(index ? unitVector(points[index - 1]!, point) : unitVector(point, points[1]!));
    const out = points[index + 1] ? normalOf(unitVector(point, points[index + 1]!)) : into;
    // The mitre of a very sharp corner would run off to infinity.
    const sharpness = Math.max(1 + into.x * out.x + into.y * out.y, 0.25);
    return pointAhead(point, { x: into.x + out.x, y: into.y + out.y }, offset / sharpness);
  });
}

/** Where the line through `a` and `b` meets the piece from `c` to `d`: 0 is at `a`, and 1 at `b`. */
export function meeting(a: Point, b: Point, c: Point, d: Point): number | undefined {
  const span = (b.x - a.x) * (d.y - c.y) - (b.y - a.y) * (d.x - c.x);
  if (Math.abs(span) < 1e-12) return undefined;
  const onPiece = ((c.x - a.x) * (b.y - a.y) - (c.y - a.y) * (b.x - a.x)) / span;
  if (onPiece < -EPSILON || onPiece > 1 + EPSILON) return undefined;
  return ((c.x - a.x) * (d.y - c.y) - (c.y - a.y) * (d.x - c.x)) / span;
}

export function cornersOfBox({ x, y, width, height }: Box): Point[] {
  return [
    { x, y },
    { x: x + width, y },
    { x: x + width, y: y + height },
    { x, y: y + height },
  ];
}

/** Whether a level or plumb piece passes through the inside of a box. */
export function cutsBox(a: Point, b: Point, box: Box): boolean {
  return (
    Math.max(a.x, b.x) > box.x + EPSILON &&
    Math.min(a.x, b.x) < box.x + box.width - EPSILON &&
    Math.max(a.y, b.y) > box.y + EPSILON &&
    Math.min(a.y, b.y) < box.y + box.height - EPSILON
  );
}

/** Whether a line of level and plumb pieces does. */
export function runsThrough(points: readonly Point[], box: Box): boolean {
  for (let index = 1; index < points.length; index++) if (cutsBox(points[index - 1]!, points[index]!, box)) return true;
  return false;
}

/** The control points of the part of a cubic curve between two values of its parameter. */
function partOfCurve(curve: readonly Point[], from: number, to: number): [Point, Point, Point] {
  const blossom = (...steps: number[]): Point =>
    steps.reduce((points, t) => segmentsOf(points).map(([a, b]) => pointBetween(a, b, t)), curve)[0]!;
  return [blossom(from, from, to), blossom(from, to, to), blossom(to, to, to)];
}

/** The part of a path between two distances from its start. Its curves stay curves. */
export function slicePath(path: Path, from: number, to: number): Path {
  const line = path.flatten();
  const segments: Segment[] = [];
  let [first, passed] = [0, 0];
  for (const segment of path.segments) {
    const steps = stepsIn(line.points[first]!, segment);
    const lengths = segmentsOf(line.points.slice(first, first + steps + 1)).map(([a, b]) => distance(a, b));
    const parameterAt = (length: number): number => {
      let left = length - passed;
      const step = lengths.findIndex((piece) => (left -= piece) < 0);
      return step < 0 ? 1 : Math.max((step + 1 + left / (lengths[step] || EPSILON)) / steps, 0);
    };
    const [start, end] = [parameterAt(from), parameterAt(to)];
    const origin = line.points[first]!;
    if (start < end)
      segments.push(
        segment.length === 1 ? [pointBetween(origin, segment[0], end)] : partOfCurve([origin, ...segment], start, end),
      );
    first += steps;
    passed += lengths.reduce((sum, piece) => sum + piece);
  }
  return new Path(line.pointAt(from), segments);
}
