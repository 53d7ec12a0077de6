import { clamp } from '../box.js';
import { EPSILON } from './polylines.js';
import type { Axis } from './visibility.js';

/** One straight piece of an orthogonal route, which may slide sideways. */
export interface Run {
  /** All the pieces of its route, and its place among them. */
  route: readonly Run[];
  index: number;
  /** Tells apart routes that are alike in all else. */
  key: string;
  /** It runs along `axis`, from `start` to `end`. */
  axis: Axis;
  start: number;
  end: number;
  /** On the other axis: where it would lie alone, the limits of its corridor, and where it lies. */
  want: number;
  low: number;
  high: number;
  at: number;
  /** How far it keeps from other runs, where there is room. */
  spacing: number;
}

/** Runs keep apart this far beyond their corners, since those move when the runs across them do. */
export const OVERRUN = 12;

const COSTS = { crossing: 1, sharedLine: 10, noRoom: 100, tie: 0.01 };
/** How many corners two routes are followed round, to see which way they part. */
const MOST_SHARED_CORNERS = 8;

/** Where a run reaches to on its axis, towards higher values (1) or lower (-1). */
function reachOf({ start, end, index, route }: Run, way: number): number {
  const isAtEnd = end < start === way < 0;
  const hasCorner = isAtEnd ? index < route.length - 1 : index > 0;
  return (isAtEnd ? end : start) + (hasCorner ? (way * OVERRUN) / 2 : 0);
}

/** Whether two runs would lie on each other if they were in one line, and one of them can give way. */
export function areRivals(a: Run, b: Run): boolean {
  if (a === b || a.axis !== b.axis || (a.low === a.high && b.low === b.high)) return false;
  // Most are nowhere near each other.
  if (Math.abs(a.start + a.end - b.start - b.end) > Math.abs(a.end - a.start) + Math.abs(b.end - b.start) + OVERRUN * 2)
    return false;
  return reachOf(a, -1) < reachOf(b, 1) - EPSILON && reachOf(b, -1) < reachOf(a, 1) - EPSILON;
}

/** A run as someone walks it. `step` is 1 if that is the way of its route, and -1 if not. */
class Walker {
  constructor(
    readonly run: Run,
    private readonly step: number,
  ) {}

  static along(run: Run, way: number): Walker {
    return new Walker(run, run.end < run.start ? -way : way);
  }

  get way(): number {
    return this.run.end < this.run.start ? -this.step : this.step;
  }

  /** How far the run goes, the way that it is walked. */
  get reach(): number {
    return (this.step > 0 ? this.run.end : this.run.start) * this.way;
  }

  get next(): Walker | undefined {
    const run = this.run.route[this.run.index + this.step];
    return run && new Walker(run, this.step);
  }

  /** 1 if the route then turns right, -1 if left, and 0 if it ends. */
  get turn(): number {
    return (this.next?.way ?? 0) * rightHand(this.run.axis, this.way);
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
  const [one, other] = [a.next!, b.next!];
  // Where neither can slide, the one that turns first is on the inside of the bend.
  if (!areRivals(one.run, other.run) && Math.abs(further) > EPSILON) return further < 0 ? a.turn : -a.turn;
  return Math.sign(handAtParting(one, other, corners - 1));
}

/** What it costs to put `a` below `b`, less what it costs to put it above. */
function preference(a: Run, b: Run): number {
  let higher = 0;
  for (let way = 1; way >= -1; way -= 2)
    higher += handAtParting(Walker.along(a, way), Walker.along(b, way)) * rightHand(a.axis, way) * COSTS.crossing;
  const lead = a.key < b.key ? a : b;
  higher += (lead === a ? 1 : -1) * rightHand(a.axis, lead.end < lead.start ? -1 : 1) * COSTS.tie;
  const shortage = (below: Run, above: Run): number =>
    clamp(1 - (above.high - below.low) / (below.spacing / 2), 0, 3) * COSTS.noRoom;
  return higher + (a.want - b.want) / (a.spacing * 2) + shortage(a, b) - shortage(b, a);
}

/** From the lowest lane to the highest. Each run is put where it suits those before it best. */
function inLaneOrder(runs: readonly Run[]): Run[] {
  const ordered: Run[] = [];
  for (const run of [...runs].sort(
    (a, b) => a.want - b.want || (a.key < b.key ? -1 : a.key > b.key ? 1 : a.index - b.index),
  )) {
    let [best, least, cost] = [ordered.length, 0, 0];
    for (let index = ordered.length - 1; index >= 0; index--) {
      if (areRivals(run, ordered[index]!)) cost += preference(run, ordered[index]!);
      if (cost < least - EPSILON) [best, least] = [index, cost];
    }
    ordered.splice(best, 0, run);
  }
  return ordered;
}

/** The run at `above` lies at least `gap` higher than that at `below`. */
interface Constraint {
  below: number;
  above: number;
  gap: number;
}

/** Narrows the gaps, evenly, along each chain of runs that does not fit its corridor. */
function fitGaps(runs: readonly Run[], constraints: readonly Constraint[]): void {
  for (let tries = runs.length * 4; tries > 0; tries--) {
    const least = runs.map(({ low }) => low);
    const pushedBy = new Map<number, Constraint>();
    for (const each of constraints) {
      if (least[each.below]! + each.gap <= least[each.above]!) continue;
      least[each.above] = least[each.below]! + each.gap;
      pushedBy.set(each.above, each);
    }
    const excesses = runs.map(({ high }, index) => least[index]! - high);
    const worst = excesses.indexOf(Math.max(...excesses));
    if (excesses[worst]! < 0.01) return;
    const chain: Constraint[] = [];
    for (let link = pushedBy.get(worst); link; link = pushedBy.get(link.below)) chain.push(link);
    const room = runs[worst]!.high - runs[chain.at(-1)!.below]!.low;
    // With less than no room the order itself is impossible, and is given up at its last link.
    if (room < 0) chain[0]!.gap = -Infinity;
    else for (const link of chain) link.gap = Math.min(link.gap, room / chain.length);
  }
}

/** Moves runs that share a corridor into evenly spaced lanes, in the order that makes them cross least. */
export function spreadIntoLanes(group: readonly Run[]): void {
  const runs = inLaneOrder(group);
  const constraints: Constraint[] = [];
  runs.forEach((run, above) => {
    for (let below = 0; below < above; below++) {
      if (areRivals(run, runs[below]!))
        constraints.push({ below, above, gap: Math.max(run.spacing, runs[below]!.spacing) });
    }
  });
  fitGaps(runs, constraints);

  const pushUp = (places: number[]): number[] => {
    for (const { below, above, gap } of constraints) places[above] = Math.max(places[above]!, places[below]! + gap);
    return places;
  };
  const pushDown = (places: number[]): number[] => {
    for (const { below, above, gap } of constraints.toReversed())
      places[below] = Math.min(places[below]!, places[above]! - gap);
    return places;
  };
  const [least, most] = [pushUp(runs.map(({ low }) => low)), pushDown(runs.map(({ high }) => high))];
  const wants = runs.map(({ want }) => want);
  const [up, down] = [pushUp([...wants]), pushDown([...wants])];
  // Both of those keep the gaps, so their mean does too, and it is centred on where the runs want to be.
  runs.forEach((run, index) => {
    const place = clamp((up[index]! + down[index]!) / 2, least[index]!, most[index]!);
    run.at = clamp(place, run.low, run.high);
  });
}
