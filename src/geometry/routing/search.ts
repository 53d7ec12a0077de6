import type { Point } from '../box.js';
import { Heap } from '../heap.js';
import { EPSILON } from './polylines.js';
import type { Axis, Stretch, Track, VisibilityGraph } from './visibility.js';

/** A point where a route may start or end, running `way` (1 or -1) along `axis` there, at a price. */
export interface Gate extends Point {
  axis: Axis;
  way: number;
  cost: number;
}

export interface Found<G extends Gate> {
  start: G;
  goal: G;
  /** From the one gate to the other. */
  points: Point[];
  cost: number;
}

/** A route so far, which has just come onto a stretch at `place`. */
interface Step<G> {
  stretch: Stretch;
  place: number;
  /** The only way that it may go on, or 0 for either. */
  way: number;
  cost: number;
  rank: number;
  start: G;
  before: Step<G> | undefined;
  /** It ends here. */
  goal: G | undefined;
}

/** A route is worth this many pixels of detour for each bend that it saves. */
export const BEND_COST = 60;
/** For each pixel that a stretch lies off the favoured point. It only settles ties. */
export const TIE_COST = 1e-4;
/** The effort between pauses, which is a fraction of a millisecond, and that at which a search gives up. */
const SLICE = 4000;
const MOST_EFFORT = 3e7;

/** The least that it can cost to get to a gate from a line along `axis`, with nothing in the way. */
export function leastCost(axis: Axis, place: number, at: number, goals: readonly Gate[]): number {
  let least = Infinity;
  for (let index = 0; index < goals.length; index++) {
    const goal = goals[index]!;
    const along = (axis === 'x' ? goal.x : goal.y) - place;
    const across = (axis === 'x' ? goal.y : goal.x) - at;
    const bends = goal.axis === axis ? (Math.abs(across) < EPSILON ? 0 : 2) : across * goal.way > -EPSILON ? 1 : 3;
    least = Math.min(least, Math.abs(along) + Math.abs(across) + bends * BEND_COST + goal.cost);
  }
  return least;
}

/**
 * The cheapest route between any start and any goal, by A*. It yields where it can pause. With no route it says
 * whether the starts are `enclosed`, or the search only ran out of room.
 * Above 1, `haste` accepts a route that costs that many times the best, and finds it far sooner.
 * A route that costs `limit` or more counts as none.
 */
export function* search<G extends Gate>(
  graph: VisibilityGraph,
  starts: readonly G[],
  goals: readonly G[],
  favoured: Point,
  haste = 1,
  limit = Infinity,
): Generator<void, Found<G> | 'enclosed' | 'open'> {
  const queue = new Heap<Step<G>>();
  const visits = new Map<Stretch, Step<G>[]>();
  const goalsOn = new Map<Stretch | undefined, G[]>();
  let isOpen = false;
  let pauseAt = SLICE;
  /** The cost of the best whole route in the queue. */
  let best = limit;

  const isBeaten = (stretch: Stretch, place: number, cost: number): boolean | undefined =>
    visits.get(stretch)?.some((visit) => !visit.way && visit.cost + Math.abs(place - visit.place) <= cost + EPSILON);
  const bendOnto = (axis: Axis, at: number): number =>
    BEND_COST + Math.abs(at - (axis === 'x' ? favoured.y : favoured.x)) * TIE_COST;
  const enter = (track: Track, place: number, way: number, spent: number, start: G, before?: Step<G>): void => {
    const { axis, at } = track;
    const cost = way ? spent : spent + bendOnto(axis, at);
    const rank = cost + leastCost(axis, place, at, goals) * haste;
    // Working out a track's stretches is the dear part, and most tracks are ruled out before that.
    const stretch = rank < best && graph.stretchOf(track, place);
    if (stretch && !isBeaten(stretch, place, cost))
      queue.push({ stretch, place, way, cost, rank, start, before, goal: undefined });
  };

  const arrive = ({ stretch, place, way, cost, start, before }: Step<G>, goal: G): void => {
    const { axis } = stretch;
    const ahead = goal[axis] - place;
    const isThere = Math.abs(ahead) < EPSILON;
    const turnsBack = goal.axis === axis ? (isThere ? way : ahead) * goal.way < 0 : isThere && !way;
    const total = cost + Math.abs(ahead) + goal.cost + (goal.axis === axis ? 0 : bendOnto(goal.axis, goal[axis]));
    if (turnsBack || ahead * way < -EPSILON || total >= best) return;
    best = total;
    queue.push({ stretch, place, way, cost: total, rank: total, start, before, goal });
  };
  const expand = (step: Step<G>): void => {
    const { stretch, place, way, cost, start } = step;
    if (!visits.get(stretch)?.push(step)) visits.set(stretch, [step]);
    isOpen ||= graph.isOpen(stretch);
    goalsOn.get(stretch)?.forEach((goal) => arrive(step, goal));
    graph.crossings(stretch, way > 0 ? place : stretch.from, way < 0 ? place : stretch.to).forEach((crossing) => {
      const length = Math.abs(crossing.at - place);
      // Two turns in one place would be a turn on the spot.
      if (length > EPSILON) enter(crossing, stretch.at, 0, cost + length, start, step);
    });
  };

  (['x', 'y'] as const).forEach((axis) => {
    goals.forEach((goal) => {
      const stretch = graph.stretchOf(graph.trackThrough(goal, axis), goal[axis]);
      if (!goalsOn.get(stretch)?.push(goal)) goalsOn.set(stretch, [goal]);
    });
    starts.forEach((start) =>
      enter(graph.trackThrough(start, axis), start[axis], axis === start.axis ? start.way : 0, start.cost, start),
    );
  });

  for (let step; (step = queue.pop()) && graph.effort < MOST_EFFORT;) {
    const { stretch, place, cost, start, goal } = step;
    if (goal) return { start, goal, points: pointsOf(step), cost };
    if (!isBeaten(stretch, place, cost)) expand(step);
    if (graph.effort < pauseAt) continue;
    pauseAt = graph.effort + SLICE;
    yield;
  }
  return isOpen && graph.effort < MOST_EFFORT ? 'open' : 'enclosed';
}

function pointsOf<G extends Gate>(last: Step<G>): Point[] {
  const points: Point[] = [last.goal!];
  for (let step: Step<G> | undefined = last; step; step = step.before) {
    const { axis, at } = step.stretch;
    points.push(axis === 'x' ? { x: step.place, y: at } : { x: at, y: step.place });
  }
  return points.reverse();
}
