import { areRivals, type Run } from '../../geometry/routing/lanes.js';
import { spreadIntoLanes } from '../../geometry/routing/spread.js';
import { inLanes, runsOf, WIDEST_SLIDE } from './corridors.js';
import type { RouteJob } from './route-job.js';
import type { Plan } from './plan.js';

/** Spreading takes time with the square of the runs, so a group stops growing at this many. */
const LARGEST_GROUP = 80;
/** Runs are filed by where they want to lie, in bands this wide. */
const BAND = 64;
/** Reading the clock takes about as long as placing a lone run, so it is read after this many. */
const RUNS_AT_A_TIME = 16;

/** A course's runs, and the plan that they are from. */
interface Laid {
  job: RouteJob;
  plan: Plan;
  runs: Run[];
}

/** Keeps the routes that share a corridor in lanes. A change spreads again only the runs that it comes near. */
export class LaneAllocator {
  private readonly byCourse = new Map<RouteJob, Laid>();
  private readonly byRuns = new Map<readonly Run[], Laid>();
  private readonly bands = { x: new Map<number, Run[]>(), y: new Map<number, Run[]>() };
  /** The runs that were spread together with each run. */
  private readonly groups = new Map<Run, Run[]>();
  private readonly unplaced = new Set<Run>();
  private readonly moved = new Set<Laid>();

  get isBusy(): boolean {
    return this.unplaced.size + this.moved.size > 0;
  }

  put(job: RouteJob, plan: Plan): void {
    const runs = runsOf(job, plan);
    const old = this.byCourse.get(job);
    // A node that moves near a route seldom changes the room that it has.
    if (old && old.plan.ends[0] === plan.ends[0] && old.plan.ends[1] === plan.ends[1] && areAlike(old.runs, runs))
      return void this.moved.add(old);
    this.remove(job);
    // A route that turns straight back on itself has no lanes to take.
    if (runs.some(({ axis }, index) => index && axis === runs[index - 1]!.axis)) return void (job.plan = plan);
    const laid = { job, plan, runs };
    this.byCourse.set(job, laid);
    this.byRuns.set(runs, laid);
    runs.forEach((run) => {
      const [bands, key] = [this.bands[run.axis], Math.floor(run.want / BAND)];
      if (!bands.get(key)?.push(run)) bands.set(key, [run]);
      this.unplaced.add(run);
    });
  }

  remove(job: RouteJob): void {
    const laid = this.byCourse.get(job);
    if (!laid) return;
    for (const run of laid.runs) {
      for (const other of this.groups.get(run) ?? []) {
        this.groups.delete(other);
        this.unplaced.add(other);
        other.at = other.want;
      }
    }
    for (const run of laid.runs) {
      const [bands, key] = [this.bands[run.axis], Math.floor(run.want / BAND)];
      const band = bands.get(key)!;
      band.splice(band.indexOf(run), 1);
      if (!band.length) bands.delete(key);
      this.unplaced.delete(run);
    }
    this.byCourse.delete(job);
    this.byRuns.delete(laid.runs);
    this.moved.delete(laid);
  }

  /** Works while there is time, and tells of each course whose plan that has settled. */
  work(hasTime: () => boolean, onSettled: (job: RouteJob) => void): void {
    let done = 0;
    const mayGoOn = (runs: number): boolean => {
      done = done < RUNS_AT_A_TIME ? done + runs : runs;
      return done < RUNS_AT_A_TIME || hasTime();
    };
    for (const run of this.unplaced) if (!mayGoOn(this.place(run))) return;
    for (const laid of this.moved) {
      const { job, plan, runs } = laid;
      this.moved.delete(laid);
      job.plan = inLanes(job, plan, runs);
      onSettled(job);
      if (!mayGoOn(runs.length)) return;
    }
  }

  /** Spreads a run with those that it would lie on, then with those that any of them would now lie on, and so on. Gives how many. */
  private place(first: Run): number {
    const group = [first];
    for (let size = 0; size < group.length;) {
      size = group.length;
      if (size > 1) spreadIntoLanes(group);
      for (let index = 0; index < size; index++) this.addCrowding(group, group[index]!);
    }
    for (let index = 0; index < group.length; index++) {
      const run = group[index]!;
      this.unplaced.delete(run);
      if (group.length > 1) this.groups.set(run, group);
      this.moved.add(this.byRuns.get(run.route)!);
    }
    return group.length;
  }

  /** Adds the runs that lie too near one of the group's, each with its own group. */
  private addCrowding(group: Run[], run: Run): void {
    const { at, spacing } = run;
    const bands = this.bands[run.axis];
    const [low, high] = [at - spacing + 0.01, at + spacing - 0.01];
    const last = Math.floor((at + spacing + WIDEST_SLIDE) / BAND);
    for (let key = Math.floor((at - spacing - WIDEST_SLIDE) / BAND); key <= last; key++) {
      const band = bands.get(key);
      for (let index = 0; band && index < band.length; index++) {
        const other = band[index]!;
        if (other.at > low && other.at < high && areRivals(run, other) && !group.includes(other))
          join(group, this.groups.get(other) ?? [other]);
      }
    }
  }
}

function join(group: Run[], joining: readonly Run[]): void {
  if (group.length + joining.length > LARGEST_GROUP) return;
  for (const run of joining) if (!group.includes(run)) group.push(run);
}

function areAlike(these: readonly Run[], those: readonly Run[]): boolean {
  const isAlike = ({ start, end, want, low, high }: Run, other: Run): boolean =>
    start === other.start && end === other.end && want === other.want && low === other.low && high === other.high;
  return these.length === those.length && these.every((run, index) => isAlike(run, those[index]!));
}
