import { clamp, distance, pointBetween, type Box, type Point } from './box.js';

/** A line to a point, or a cubic curve through two control points to a point. */
export type Segment = readonly [Point] | readonly [Point, Point, Point];

/** How many straight pieces stand for a segment. A rounded corner needs few. */
export function stepsIn(from: Point, segment: Segment): number {
  return segment.length === 1 ? 1 : distance(from, segment[1]) + distance(segment[1], segment[2]) < 20 ? 6 : 24;
}

function svgPoint({ x, y }: Point): string {
  return `${Math.round(x * 100) / 100} ${Math.round(y * 100) / 100}`;
}

function pointOnCurve(from: Point, [a, b, to]: readonly [Point, Point, Point], t: number): Point {
  const u = 1 - t;
  return {
    x: u * u * (u * from.x + 3 * t * a.x) + t * t * (3 * u * b.x + t * to.x),
    y: u * u * (u * from.y + 3 * t * a.y) + t * t * (3 * u * b.y + t * to.y),
  };
}

/** Lines and curves that can be measured, hit and drawn without a DOM. */
export class Path {
  private polyline: Polyline | undefined;

  constructor(
    readonly start: Point,
    readonly segments: readonly Segment[],
  ) {}

  /** Joins points by lines, rounding each corner by `radius`, or by as much as its two sides leave room for. */
  static through(points: readonly Point[], radius = 0): Path {
    const segments: Segment[] = [];
    for (let index = 1; index < points.length; index++) {
      const [before, corner, after] = [points[index - 1]!, points[index]!, points[index + 1]];
      const [into, out] = [distance(before, corner), after ? distance(corner, after) : 0];
      const room = Math.min(radius, into / 2, out / 2);
      if (room) {
        const entry = pointBetween(corner, before, room / into);
        const exit = pointBetween(corner, after!, room / out);
        // Handles of this length make a right-angled corner a quarter circle.
        segments.push([entry], [pointBetween(entry, corner, 0.5523), pointBetween(exit, corner, 0.5523), exit]);
      } else {
        segments.push([corner]);
      }
    }
    return new Path(points[0]!, segments);
  }

  toSvg(): string {
    let data = `M${svgPoint(this.start)}`;
    for (const segment of this.segments) data += (segment.length === 1 ? 'L' : 'C') + segment.map(svgPoint).join(' ');
    return data;
  }

  /** A box that holds the path: that of its points and control points. */
  hull(): Box {
    let { x: left, y: top } = this.start;
    let [right, bottom] = [left, top];
    for (const segment of this.segments) {
      for (const { x, y } of segment) {
        left = Math.min(left, x);
        right = Math.max(right, x);
        top = Math.min(top, y);
        bottom = Math.max(bottom, y);
      }
    }
    return { x: left, y: top, width: right - left, height: bottom - top };
  }

  /** A line that ends as this does for at least `length`. Where that is straight, no curve need be flattened. */
  lastStretch(length: number): Polyline {
    const [last, from] = [this.segments.at(-1), this.segments.at(-2)?.at(-1)];
    return from && last!.length === 1 && distance(from, last![0]) >= length
      ? new Polyline([from, last![0]])
      : this.flatten();
  }

  flatten(): Polyline {
    if (this.polyline) return this.polyline;
    const points = [this.start];
    for (const segment of this.segments) {
      const from = points.at(-1)!;
      const steps = stepsIn(from, segment);
      if (segment.length === 1) points.push(segment[0]);
      else for (let i = 1; i <= steps; i++) points.push(pointOnCurve(from, segment, i / steps));
    }
    return (this.polyline = new Polyline(points));
  }
}

/** A path as short straight pieces, for measuring. */
export class Polyline {
  readonly length: number = 0;

  constructor(readonly points: readonly Point[]) {
    for (let index = 1; index < points.length; index++) this.length += distance(points[index - 1]!, points[index]!);
  }

  /** The point at `length` from the start; past an end, that end. */
  pointAt(length: number): Point {
    let left = Math.max(length, 0);
    for (let index = 1; index < this.points.length; index++) {
      const [from, to] = [this.points[index - 1]!, this.points[index]!];
      const piece = distance(from, to);
      if (piece && left <= piece) return pointBetween(from, to, left / piece);
      left -= piece;
    }
    return this.points.at(-1)!;
  }

  /** The way the line runs at `length` from its start, as a vector of length 1. */
  tangentAt(length: number): Point {
    const along = clamp(length, 0, this.length);
    const [a, b] = [this.pointAt(along - 0.01), this.pointAt(along + 0.01)];
    const span = distance(a, b);
    return span ? { x: (b.x - a.x) / span, y: (b.y - a.y) / span } : { x: 1, y: 0 };
  }

  /** The point of the line that is nearest to another, with its distance from the start. */
  nearest(point: Point): Point & { distance: number } {
    let [a] = this.points as [Point];
    let best = { x: a.x, y: a.y, distance: 0 };
    let passed = 0;
    for (const b of this.points) {
      const piece = distance(a, b);
      const along = clamp(((point.x - a.x) * (b.x - a.x) + (point.y - a.y) * (b.y - a.y)) / piece || 0, 0, piece);
      const foot = pointBetween(a, b, along / piece || 0);
      if (distance(point, foot) < distance(point, best)) best = { x: foot.x, y: foot.y, distance: passed + along };
      passed += piece;
      a = b;
    }
    return best;
  }

  bounds(): Box {
    return Path.through(this.points).hull();
  }
}
