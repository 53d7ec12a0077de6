import { distance, Heap, type Point } from '../../../extend.js';

/** What a search needs to know of the plane. */
export interface Terrain<Blocker> {
  /** Something that lies between two points. */
  blockerBetween(a: Point, b: Point): Blocker | undefined;
  /** The points at which a way may turn round it. They are the same objects each time. */
  cornersOf(blocker: Blocker): readonly Point[];
}

/** A way as far as a point. Whether its last piece is free is found out only when it is the most promising. */
interface Step<Blocker> {
  point: Point;
  before: Step<Blocker> | undefined;
  length: number;
  rank: number;
  /** What has been found in the way of the steps from here. */
  blockers?: Set<Blocker>;
}

/** A way is worth this many pixels more for each corner that it saves. */
const CORNER_COST = 24;
/** Above 1, this accepts a way that is a little longer than the best, and finds it far sooner. */
const HASTE = 1.1;
/** The search gives up after looking at so many pieces. */
const MOST_PIECES = 600;

/**
 * A short way of straight pieces from any start to any goal, with both, by A*. It heads for the goals, and learns of
 * corners only from what it runs into, so its work does not depend on the size of the diagram.
 */
export function shortestWay<Blocker>(
  starts: readonly Point[],
  goals: readonly Point[],
  terrain: Terrain<Blocker>,
): Point[] | undefined {
  const queue = new Heap<Step<Blocker>>();
  const reached = new Set<Point>();
  const offer = (point: Point, before?: Step<Blocker>): void => {
    const length = before ? before.length + distance(before.point, point) + CORNER_COST : 0;
    const left = Math.min(...goals.map((goal) => distance(point, goal)));
    if (!reached.has(point)) queue.push({ point, before, length, rank: length + left * HASTE });
  };
  for (const start of starts) offer(start);
  let pieces = 0;
  for (let step; pieces < MOST_PIECES && (step = queue.pop());) {
    const { point, before } = step;
    if (reached.has(point)) continue;
    pieces++;
    const blocker = before && terrain.blockerBetween(before.point, point);
    if (before && blocker) {
      if (before.blockers?.has(blocker)) continue;
      (before.blockers ??= new Set()).add(blocker);
      for (const corner of terrain.cornersOf(blocker)) offer(corner, before);
    } else if (goals.includes(point)) {
      const way: Point[] = [];
      for (let at: Step<Blocker> | undefined = step; at; at = at.before) way.push(at.point);
      return way.reverse();
    } else {
      reached.add(point);
      for (const goal of goals) offer(goal, step);
    }
  }
  return undefined;
}
