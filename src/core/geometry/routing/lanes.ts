import { clamp } from '../box.js';
import { EPSILON } from './polylines.js';
import type { Axis } from '../flow.js';

/** One straight piece of an orthogonal route, which may slide sideways. */
export interface Run {
  /** All the pieces of its route, and its place among them. */
  route: readonly Run[];
  index: number;
  /** Tells apart routes that are alike in all else. */
  key: string;
  /** The same for runs that may lie on each other, since their routes come from one port by the same turns. */
  trunk: string | undefined;
  /** It runs along `axis`, from `start` to `end`. */
  axis: Axis;
  start: number;
  end: number;
  /** 1 if that is towards higher values, and -1 if not. */
  way: number;
  /** The stretch of its axis on which others keep away from it. */
  from: number;
  to: number;
  /** On the other axis: where it would lie alone, the limits of its corridor, and where it lies. */
  want: number;
  low: number;
  high: number;
  at: number;
  /** How far it keeps from other runs, where there is room. */
  spacing: number;
  /** It is the first or the last piece of a layout's route. */
  isPlannedEnd?: boolean;
}

/** Runs keep apart this far beyond their corners, since those move when the runs across them do. */
export const OVERRUN = 12;

/** Two runs from one port that would lie closer than this become one line. */
export const TRUNK_SNAP = 24;

const COSTS = { crossing: 1, sharedLine: 10, noRoom: 100, tie: 0.01 };
/** How many corners two routes are followed round, to see which way they part. */
const MOST_SHARED_CORNERS = 8;

/** Where a run reaches to on its axis, towards lower values and towards higher. */
export function reachOf(start: number, end: number, isFirst: boolean, isLast: boolean): Pick<Run, 'from' | 'to'> {
  const [before, after] = [isFirst ? 0 : OVERRUN / 2, isLast ? 0 : OVERRUN / 2];
  return end < start ? { from: end - after, to: start + before } : { from: start - before, to: end + after };
}

/** Whether a route is one straight piece that a layout's route branches off or joins, as the layout meant it to. */
function isStemOf(stem: Run, branch: Run): boolean {
  if (!branch.isPlannedEnd || stem.route.length > 1 || Math.abs(stem.want - branch.want) > 0.5) return false;
  return stem.way === branch.way && (stem.start === branch.start || stem.end === branch.end);
}

/** Whether two runs would lie on each other if they were in one line, and one of them can give way. */
export function areRivals(a: Run, b: Run): boolean {
  const meet = a.axis === b.axis && a.from < b.to - EPSILON && b.from < a.to - EPSILON;
  return meet && a !== b && (a.low !== a.high || b.low !== b.high) && !isStemOf(a, b) && !isStemOf(b, a);
}

/** A run as someone walks it. `step` is 1 if that is the way of its route, and -1 if not. */
class Walker {
  readonly way: number;
  /** How far the run goes, the way that it is walked. */
  readonly reach: number;
  /** 1 if the route then turns right, -1 if left, and 0 if it ends. */
  readonly turn: number;

  constructor(
    readonly run: Run,
    private readonly step: number,
  ) {
    const next = run.index + step < 0 ? undefined : run.route.at(run.index + step);
    this.way = run.way * step;
    this.reach = (step > 0 ? run.end : run.start) * this.way;
    this.turn = next ? next.way * step * rightHand(run.axis, this.way) : 0;
  }

  /** Only for one that turns. */
  get next(): Walker {
    return new Walker(this.run.route[this.run.index + this.step]!, this.step);
  }
}

/** Whether the right hand of someone walking along an axis is towards higher (1) or lower (-1) values of the other. */
function rightHand(axis: Axis, way: number): number {
  return axis === 'x' ? way : -way;
}

/** Walks two routes until they part. Gives 1 if `a` must keep to the right so as not to cross `b`, -1 if left, else 0. */
function handAtParting(a: Walker, b: Walker, corners = MOST_SHARED_CORNERS): number {
  const further = a.reach - b.reach;
  if (Math.abs(further) >= a.run.spacing) return further < 0 ? a.turn : -b.turn;
  if (a.turn !== b.turn) {
    // Runs that turn opposite ways onto one line lie on each other there, unless each is on its own side.
    return Math.sign(a.turn - b.turn) * (a.turn && b.turn ? COSTS.sharedLine : 1);
  }
  if (!a.turn || !corners) return 0;
  const [one, other] = [a.next, b.next];
  // Where neither can slide, the one that turns first is on the inside of the bend.
  if (!areRivals(one.run, other.run) && Math.abs(further) > EPSILON) return further < 0 ? a.turn : -a.turn;
  return Math.sign(handAtParting(one, other, corners - 1));
}

/** What it costs that one run has too little room to lie below another. */
function shortage(below: Run, above: Run): number {
  return clamp(1 - (above.high - below.low) / (below.spacing / 2), 0, 3) * COSTS.noRoom;
}

/** What it costs to put `a` below `b`, less what it costs to put it above. */
function preference(a: Run, b: Run): number {
  let higher = 0;
  for (let way = 1; way >= -1; way -= 2)
    higher +=
      handAtParting(new Walker(a, a.way * way), new Walker(b, b.way * way)) * rightHand(a.axis, way) * COSTS.crossing;
  higher += (a.key < b.key ? rightHand(a.axis, a.way) : -rightHand(a.axis, b.way)) * COSTS.tie;
  return higher + (a.want - b.want) / (a.spacing * 2) + shortage(a, b) - shortage(b, a);
}

function byWant(a: Run, b: Run): number {
  return a.want - b.want || (a.key < b.key ? -1 : a.key > b.key ? 1 : a.index - b.index);
}

/** From the lowest lane to the highest. Each run is put where it suits those before it best. */
export function inLaneOrder(runs: readonly Run[]): Run[] {
  const ordered = runs.toSorted(byWant);
  for (let count = 1; count < ordered.length; count++) {
    const run = ordered[count]!;
    let [best, least, cost] = [count, 0, 0];
    for (let index = count - 1; index >= 0; index--) {
      if (areRivals(run, ordered[index]!)) cost += preference(run, ordered[index]!);
      if (cost >= least - EPSILON) continue;
      best = index;
      least = cost;
    }
    for (let index = count; index > best; index--) ordered[index] = ordered[index - 1]!;
    ordered[best] = run;
  }
  return ordered;
}
