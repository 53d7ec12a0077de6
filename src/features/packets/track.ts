import { boxAround, distance, unionOf, type Box, type DrawnRoute, type DrawnScene, type Point } from '../../extend.js';
import type { Hop } from './shortest-way.js';

/** An edge's line, the way that it is travelled, made quick to look a distance up on. */
export class Track {
  readonly length: number;
  readonly bounds: Box;
  /** From the start to each point. */
  private readonly distances: number[] = [];

  constructor(private readonly points: readonly Point[]) {
    let passed = 0;
    points.forEach((point, index) => this.distances.push((passed += distance(points[index - 1] ?? point, point))));
    this.length = passed;
    this.bounds = unionOf(points.map((point) => boxAround(point)))!;
  }

  pointAt(along: number, index = this.indexAfter(along)): Point {
    const [a, b] = [this.points[index - 1]!, this.points[index]!];
    const start = this.distances[index - 1]!;
    const share = (along - start) / (this.distances[index]! - start) || 0;
    return { x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share };
  }

  /** Draws the stretch between two distances. */
  trace(pen: CanvasPath, from: number, to: number): void {
    let index = this.indexAfter(from);
    const start = this.pointAt(from, index);
    pen.moveTo(start.x, start.y);
    for (; this.distances[index]! < to && index < this.points.length - 1; index++)
      pen.lineTo(this.points[index]!.x, this.points[index]!.y);
    const end = this.pointAt(to, index);
    pen.lineTo(end.x, end.y);
  }

  private indexAfter(along: number): number {
    let [low, high] = [1, this.points.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.distances[middle]! < along) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

const tracks = new WeakMap<DrawnRoute, Track[]>();

/** A hop's track as its edge is drawn just now, unless that is gone or joins other nodes by now. */
export function trackOf(scene: DrawnScene, { edge, from, to }: Hop): Track | undefined {
  const isBack = edge.source !== from;
  const joinsThem = isBack ? edge.source === to && edge.target === from : edge.target === to;
  if (edge.hidden || !joinsThem) return undefined;
  const route = scene.routeOf(edge);
  const known = tracks.get(route) ?? tracks.set(route, []).get(route)!;
  return (known[+isBack] ??= new Track(scene.laneOf(edge, isBack)));
}
