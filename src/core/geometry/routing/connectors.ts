import { choiceIn, sizeIn } from '../args.js';
import { copyPoint, distance, pointBetween, type Point } from '../box.js';
import { bezier, type End, type MarkedEnd } from '../lines.js';
import { Path, type Segment } from '../path.js';
import { OUTWARD, stepOut } from '../sides.js';
import type { StrategyArgs } from '../strategies.js';
import type { Via } from './search-area.js';
import { EPSILON, meeting, normalOf, pointAhead, segmentsOf, slicePath, unitVector } from './polylines.js';

type Connect = (source: MarkedEnd, target: MarkedEnd, between: readonly Point[], args: StrategyArgs) => Path;

export const CORNER_RADIUS = 10;
const LEAST_RADIUS = 3;
const LEAST_HANDLE = 48;

/** The ends as the curve has them: past the straight stretch that a long marker needs. */
function pastLeads(source: MarkedEnd, target: MarkedEnd): [End, End] {
  const most = distance(source, target) / 3;
  const past = (end: MarkedEnd): End =>
    end.lead ? { ...end, ...stepOut(end, end.side, Math.min(end.lead, most)), radius: 0 } : end;
  return [past(source), past(target)];
}

/** A curve that leaves each end on its side, and runs through each point along its axis, or the way that its neighbours lie. */
function curveThrough(source: End, target: End, via: readonly Via[]): Segment[] {
  const points: Via[] = [source, ...via, target];
  const tangents = points.map((point, index) => {
    if (index === 0) return OUTWARD[source.side];
    if (point === target) return pointAhead({ x: 0, y: 0 }, OUTWARD[target.side], -1);
    const [before, after, { along }] = [points[index - 1]!, points[index + 1]!, point];
    if (along) return { x: 0, y: 0, [along]: after[along] < before[along] ? -1 : 1 };
    return unitVector({ x: 0, y: 0 }, pointAhead(unitVector(before, point), unitVector(point, after), 1));
  });
  return segmentsOf(points).map(([a, b], index) => {
    // Between two lanes it makes an S that stays in the gap, however far apart they are.
    const along = points[index]!.along ?? points[index + 1]!.along;
    const handle = along
      ? Math.max(Math.abs(b[along] - a[along]) / 2, Math.min(distance(a, b) * 0.4, LEAST_HANDLE))
      : distance(a, b) * 0.4;
    return [pointAhead(a, tangents[index]!, handle), pointAhead(b, tangents[index + 1]!, -handle), b];
  });
}

const smooth: Connect = (source, target, via, args) => {
  const direction = choiceIn(args, 'direction', ['H', 'V']);
  if (direction && !via.length) {
    const { x, y } = pointBetween(source, target, 0.5);
    const control = (end: Point): Point => (direction === 'H' ? { x, y: end.y } : { x: end.x, y });
    return new Path(source, [[control(source), control(target), target]]);
  }
  const [from, to] = pastLeads(source, target);
  const curves = via.length ? curveThrough(from, to, via) : bezier(from, to).segments;
  return new Path(source, [
    ...(from === source ? [] : [[from] as const]),
    ...curves,
    ...(to === target ? [] : [[target] as const]),
  ]);
};

/** A curve that has the corners as its control points: it touches each inner piece in its middle. */
function curveInside(source: Point, target: Point, corners: readonly Point[]): Path {
  let from = copyPoint(source);
  const curves = corners.map((corner, index): Segment => {
    const next = corners[index + 1];
    const [start, end] = [from, (from = next ? pointBetween(corner, next, 0.5) : copyPoint(target))];
    return [pointBetween(start, corner, 2 / 3), pointBetween(end, corner, 2 / 3), end];
  });
  return new Path(copyPoint(source), curves);
}

function joined(radius: number): Connect {
  // A corner is not rounded under a marker.
  const roomAt = (end: MarkedEnd, corner: Point | undefined): number =>
    corner && end.lead ? Math.max(distance(end, corner) - end.lead, LEAST_RADIUS) : Infinity;
  return (source, target, via, args) =>
    Path.through(
      [copyPoint(source)].concat(via, copyPoint(target)),
      Math.min(sizeIn(args, 'radius', radius), roomAt(source, via[0]), roomAt(target, via.at(-1))),
    );
}

const rounded = joined(CORNER_RADIUS);

/** `jumpover` is given its hops afterwards, once the edges that it crosses are known. */
export const connectors: Readonly<Record<string, Connect>> = {
  normal: joined(0),
  rounded: (source, target, via, args) =>
    args.curved === true && via.length ? curveInside(source, target, via) : rounded(source, target, via, args),
  smooth,
  jumpover: joined(0),
};

export interface Hopped {
  path: Path;
  /** The stretches of it, as distances from its start, that are not drawn. */
  gaps: [number, number][];
}

/** Makes the straight parts of a path hop where they cross any of `others`. */
export function jumpOver(path: Path, others: readonly (readonly Point[])[], args: StrategyArgs): Hopped {
  const type = choiceIn(args, 'type', ['arc', 'gap', 'cubic']) ?? 'arc';
  const size = sizeIn(args, 'size', 5);
  const crossed = others.flatMap(segmentsOf);
  const segments: Segment[] = [];
  const gaps: Hopped['gaps'] = [];
  let from = path.start;
  for (const segment of path.segments) {
    const to = segment.at(-1)!;
    const way = unitVector(from, to);
    for (const [start, end] of segment.length === 1 ? hopsOn(from, to, crossed, size) : []) {
      const [a, b] = [pointAhead(from, way, start), pointAhead(from, way, end)];
      segments.push([a]);
      if (type === 'gap') {
        const { length } = new Path(path.start, segments).flatten();
        gaps.push([length, length + end - start]);
      } else {
        segments.push(...hop(a, b, size, type));
      }
    }
    segments.push(segment);
    from = to;
  }
  return { path: new Path(path.start, segments), gaps };
}

/** Where a piece hops, as distances along it. Crossings that are close together share a hop. */
function hopsOn(from: Point, to: Point, crossed: readonly [Point, Point][], size: number): [number, number][] {
  const length = distance(from, to);
  const hops: [number, number][] = [];
  const places = crossed.flatMap(([c, d]) => {
    const place = (meeting(from, to, c, d) ?? 0) * length;
    const point = pointBetween(from, to, place / length);
    // A line that only comes up to this one, or joins it, does not cross it.
    return place > size && place < length - size && Math.min(distance(point, c), distance(point, d)) > EPSILON
      ? place
      : [];
  });
  for (const place of places.sort((a, b) => a - b)) {
    const last = hops.at(-1);
    if (last && place - size <= last[1] + 1) last[1] = place + size;
    else hops.push([place - size, place + size]);
  }
  return hops;
}

/** A hop rises upwards, or on a plumb line to the right. */
function hop(a: Point, b: Point, size: number, type: 'arc' | 'cubic'): Segment[] {
  const way = unitVector(a, b);
  const side = normalOf(way);
  const up = pointAhead({ x: 0, y: 0 }, side, (Math.abs(side.y) > EPSILON ? side.y < 0 : side.x > 0) ? 1 : -1);
  if (type === 'cubic') return [[pointAhead(a, up, size * 1.6), pointAhead(b, up, size * 1.6), b]];
  return [
    ...Path.through(
      [pointAhead(a, up, -size), pointAhead(a, up, size), pointAhead(b, up, size), pointAhead(b, up, -size)],
      size,
    ).segments,
  ].slice(1, -1);
}

/** The parts of a path between `from` and `to` that lie outside the gaps, which are in order. */
export function withoutGaps(
  path: Path,
  from: number,
  to: number,
  gaps: readonly (readonly [number, number])[],
): Path[] {
  if (!gaps.length && from <= 0 && to >= path.flatten().length) return [path];
  const parts: Path[] = [];
  let start = from;
  for (const [open, close] of [...gaps, [to, to] as const]) {
    if (Math.min(open, to) > start) parts.push(slicePath(path, start, Math.min(open, to)));
    start = Math.max(start, close);
  }
  return parts;
}
