import type { Point } from '../box.js';
import { Heap } from '../heap.js';
import { EPSILON } from './polylines.js';
import type { Stretch, Tracks, VisibilityGraph } from './visibility.js';
import { OTHER_AXIS, type Axis } from '../flow.js';

/** A point where a route may start or end, running `way` (1 or -1) along `axis` there, at a price. */
export interface SearchEnd extends Point {
  axis: Axis;
  way: number;
  cost: number;
}

export interface Found<G extends SearchEnd> {
  start: G;
  goal: G;
  /** From the one end to the other. */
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
  /** Another has since come onto its stretch, and could get to its place for less. */
  isBeaten: boolean;
}

/** A route is worth this many pixels of detour for each bend that it saves. */
export const BEND_COST = 60;
/** For each pixel that a stretch lies off the favoured point. It only settles ties. */
const TIE_COST = 1e-4;
/** The effort between pauses, which is a fraction of a millisecond, and that at which a search gives up. */
const SLICE = 4000;
const MOST_EFFORT = 3e7;

/** What it costs to turn onto the line along `axis` that lies `at` a place. */
export function bendOnto(axis: Axis, at: number, favoured: Point): number {
  return BEND_COST + Math.abs(at - (axis === 'x' ? favoured.y : favoured.x)) * TIE_COST;
}

/** The least that it can cost to get to an end from a line along `axis`, with nothing in the way. */
export function leastCost(axis: Axis, place: number, at: number, goals: readonly SearchEnd[]): number {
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

/** The routes that a search has begun, and the rules by which they grow. */
class Frontier<G extends SearchEnd> {
  readonly queue = new Heap<Step<G>>();
  /** Some route has reached the border of the area. */
  isOpen = false;
  /** The steps onto each stretch that may go either way along it. */
  private readonly entries = new Map<Stretch, Step<G>[]>();
  private readonly goalsOn = new Map<Stretch | undefined, G[]>();

  /** `best` is the cost of the best whole route so far. */
  constructor(
    private readonly graph: VisibilityGraph,
    private readonly goals: readonly G[],
    private readonly favoured: Point,
    private readonly haste: number,
    private best: number,
  ) {
    goals.forEach((goal) => {
      this.expect(goal, graph.x.stretchOf(graph.x.firstFrom(goal.y), goal.x));
      this.expect(goal, graph.y.stretchOf(graph.y.firstFrom(goal.x), goal.y));
    });
  }

  /** Sets out from an end: straight on, or with a turn. */
  begin(start: G, tracks: Tracks): void {
    const { axis } = tracks;
    const [place, at] = [start[axis], start[OTHER_AXIS[axis]]];
    const way = axis === start.axis ? start.way : 0;
    const stretch = tracks.stretchOf(tracks.firstFrom(at), place);
    if (stretch)
      this.enter(stretch, place, way, start.cost + (way ? 0 : bendOnto(axis, at, this.favoured)), start, undefined);
  }

  /** Follows a step's stretch to each goal on it, and to each turn off it. */
  expand(step: Step<G>): void {
    const { graph } = this;
    const { stretch, place, way, cost, start } = step;
    const [along, across] = [graph[stretch.axis], graph[OTHER_AXIS[stretch.axis]]];
    this.isOpen ||= along.isOpen(stretch);
    this.goalsOn.get(stretch)?.forEach((goal) => this.arrive(step, goal));
    const first = across.firstFrom((way > 0 ? place : stretch.from) - EPSILON);
    const end = across.firstFrom((way < 0 ? place : stretch.to) + EPSILON);
    across.effort += end - first;
    for (let track = first; track < end; track++) {
      const at = across.places[track]!;
      const length = Math.abs(at - place);
      // Two turns in one place would be a turn on the spot.
      const next = length > EPSILON && across.stretchOf(track, stretch.at);
      if (next) this.enter(next, stretch.at, 0, cost + length + bendOnto(across.axis, at, this.favoured), start, step);
    }
  }

  private expect(goal: G, stretch: Stretch | undefined): void {
    if (!this.goalsOn.get(stretch)?.push(goal)) this.goalsOn.set(stretch, [goal]);
  }

  private enter(
    stretch: Stretch,
    place: number,
    way: number,
    cost: number,
    start: G,
    before: Step<G> | undefined,
  ): void {
    const rivals = this.entries.get(stretch);
    for (let index = 0; rivals && index < rivals.length; index++) {
      const rival = rivals[index]!;
      const walk = Math.abs(place - rival.place);
      if (rival.cost + walk <= cost + EPSILON) return;
      if (!way && cost + walk <= rival.cost + EPSILON) rival.isBeaten = true;
    }
    const rank = cost + leastCost(stretch.axis, place, stretch.at, this.goals) * this.haste;
    const step: Step<G> = { stretch, place, way, cost, rank, start, before, goal: undefined, isBeaten: false };
    if (!way && !rivals?.push(step)) this.entries.set(stretch, [step]);
    if (rank < this.best) this.queue.push(step);
  }

  private arrive({ stretch, place, way, cost, start, before }: Step<G>, goal: G): void {
    const { axis } = stretch;
    const ahead = goal[axis] - place;
    const isThere = Math.abs(ahead) < EPSILON;
    const turnsBack = goal.axis === axis ? (isThere ? way : ahead) * goal.way < 0 : isThere && !way;
    const total =
      cost + Math.abs(ahead) + goal.cost + (goal.axis === axis ? 0 : bendOnto(goal.axis, goal[axis], this.favoured));
    if (turnsBack || ahead * way < -EPSILON || total >= this.best) return;
    this.best = total;
    this.queue.push({ stretch, place, way, cost: total, rank: total, start, before, goal, isBeaten: false });
  }
}

/**
 * The cheapest route between any start and any goal, by A*. It yields where it can pause. With no route it says
 * whether the starts are `enclosed`, or the search only ran out of room.
 * Above 1, `haste` accepts a route that costs that many times the best, and finds it far sooner.
 * A route that costs `limit` or more counts as none.
 */
export function* search<G extends SearchEnd>(
  graph: VisibilityGraph,
  starts: readonly G[],
  goals: readonly G[],
  favoured: Point,
  haste = 1,
  limit = Infinity,
): Generator<void, Found<G> | 'enclosed' | 'open'> {
  const frontier = new Frontier(graph, goals, favoured, haste, limit);
  starts.forEach((start) => frontier.begin(start, graph.x));
  starts.forEach((start) => frontier.begin(start, graph.y));
  let pauseAt = SLICE;
  for (let step; (step = frontier.queue.pop());) {
    const { cost, start, goal } = step;
    if (goal) return { start, goal, points: pointsOf(step), cost };
    if (step.isBeaten) continue;
    frontier.expand(step);
    if (graph.effort < pauseAt) continue;
    if (graph.effort >= MOST_EFFORT) return 'enclosed';
    pauseAt = graph.effort + SLICE;
    yield;
  }
  return frontier.isOpen ? 'open' : 'enclosed';
}

function pointsOf<G extends SearchEnd>(last: Step<G>): Point[] {
  const points: Point[] = [last.goal!];
  for (let step: Step<G> | undefined = last; step; step = step.before) {
    const { axis, at } = step.stretch;
    points.push(axis === 'x' ? { x: step.place, y: at } : { x: at, y: step.place });
  }
  return points.reverse();
}
