import {
  inflate,
  middleOfSide,
  segmentMeets,
  type Box,
  type DrawnEdge,
  type Point,
  type Side,
} from '../../../extend.js';
import type { Draft } from './draft.js';
import { isEndOf, type Obstacle } from './obstacles.js';
import { shortestWay } from './shortest-way.js';
import { exitsOf } from './square-ways.js';

// Ways at any angle, for straight lines and curves. All lengths are in pixels.

/** The least that a way keeps from an obstacle, as a share of what it keeps from its corners. */
const SQUEEZE = 0.5;
/** Each further edge that turns round a corner does so this much further out, up to a number of lanes. */
const LANES = { gap: 8, most: 4 };

/** The point `length` out from a side of a box, in line with `end`. */
function outFrom(box: Box, side: Side, end: Point, length: number): Point {
  const { x, y } = middleOfSide(inflate(box, length), side);
  return side === 'left' || side === 'right' ? { x, y: end.y } : { x: end.x, y };
}

/** Finds ways round obstacles, and keeps those that turn at the same corner apart. */
export class FreeWays {
  /** How many edges turn at each of an obstacle's four corners. */
  private readonly uses = new Map<Obstacle, number[]>();
  private readonly owners = new WeakMap<Point, [Obstacle, number]>();

  constructor(private readonly draft: Draft) {}

  /** A way for an edge between two nodes, from a point just outside the one to a point just outside the other. */
  find(edge: DrawnEdge, clearance: number): Point[] | undefined {
    const { obstacles, scene } = this.draft;
    const route = scene.routeOf(edge);
    const least = clearance * SQUEEZE;
    const blockerBetween = (a: Point, b: Point, mindsOwn = true): Obstacle | undefined =>
      obstacles.along([a, b], least, (obstacle) => {
        if (!segmentMeets(a, b, inflate(obstacle.bounds, least))) return false;
        const isOwn = obstacle.part === 'body' && isEndOf(edge, obstacle.node);
        return isOwn ? mindsOwn : obstacles.concerns(edge, [route.source, route.target], obstacle);
      });
    const [starts, goals] = (['source', 'target'] as const).map((end) => {
      return exitsOf(this.draft, edge, end).flatMap((exit) => {
        const out = outFrom(exit.box, exit.side, exit, clearance * 1.25);
        return blockerBetween(exit, out, false) ? [] : out;
      });
    });
    if (!goals!.length) return undefined;
    const corners = new Map<Obstacle, Point[]>();
    const cornersOf = (obstacle: Obstacle): Point[] => {
      if (!corners.has(obstacle)) corners.set(obstacle, this.cornersOf(obstacle, clearance));
      return corners.get(obstacle)!;
    };
    return shortestWay(starts!, goals!, { blockerBetween, cornersOf });
  }

  /** Takes note that an edge now takes a way that `find` gave. */
  use(way: readonly Point[]): void {
    for (const point of way) {
      const [obstacle, corner] = this.owners.get(point) ?? [];
      if (!obstacle) continue;
      if (!this.uses.has(obstacle)) this.uses.set(obstacle, [0, 0, 0, 0]);
      this.uses.get(obstacle)![corner!]!++;
    }
  }

  private cornersOf(obstacle: Obstacle, clearance: number): Point[] {
    return [0, 1, 2, 3].map((corner) => {
      const lane = (this.uses.get(obstacle)?.[corner] ?? 0) % LANES.most;
      const { x, y, width, height } = inflate(obstacle.bounds, clearance + lane * LANES.gap);
      const point = { x: corner & 1 ? x + width : x, y: corner & 2 ? y + height : y };
      this.owners.set(point, [obstacle, corner]);
      return point;
    });
  }
}
