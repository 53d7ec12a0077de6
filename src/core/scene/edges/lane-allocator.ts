import { areRivals, TRUNK_SNAP, type Run } from '../../geometry/routing/lanes.js';
import { spreadWithTrunks } from '../../geometry/routing/trunk-runs.js';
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
  /** The runs that cannot slide are filed apart. They never mind each other, and a trunk has very many in one place. */
  private readonly fixedBands = { x: new Map<number, Run[]>(), y: new Map<number, Run[]>() };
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
      const [bands, key] = [this.bandsOf(run), Math.floor(run.want / BAND)];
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
      const [bands, key] = [this.bandsOf(run), Math.floor(run.want / BAND)];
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

  private bandsOf({ axis, low, high }: Run): Map<number, Run[]> {
    return (low === high ? this.fixedBands : this.bands)[axis];
  }

  /** Spreads a run with those that it would lie on, then with those that any of them would now lie on, and so on. Gives how many. */
  private place(first: Run): number {
    const group = [first];
    for (let size = 0; size < group.length;) {
      size = group.length;
      if (size > 1) spreadWithTrunks(group);
      for (let index = 0; index < size; index++) {
        const run = group[index]!;
        this.addCrowding(group, run, this.bands[run.axis]);
        if (run.low !== run.high) this.addCrowding(group, run, this.fixedBands[run.axis]);
      }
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
  private addCrowding(group: Run[], run: Run, bands: ReadonlyMap<number, Run[]>): void {
    const { at, spacing, trunk } = run;
    const reach = Math.max(spacing, trunk ? TRUNK_SNAP : 0) + WIDEST_SLIDE;
    const [low, high] = [at - spacing + 0.01, at + spacing - 0.01];
    const last = Math.floor((at + reach) / BAND);
    for (let key = Math.floor((at - reach) / BAND); key <= last; key++) {
      const band = bands.get(key);
      for (let index = 0; band && index < band.length && group.length < LARGEST_GROUP; index++) {
        const other = band[index]!;
        const isNear =
          (other.at > low && other.at < high) ||
          (!!trunk && trunk === other.trunk && Math.abs(other.want - run.want) < TRUNK_SNAP);
        if (isNear && areRivals(run, other) && !group.includes(other)) join(group, this.groups.get(other) ?? [other]);
      }
    }
  }
}

function join(group: Run[], joining: readonly Run[]): void {
  if (group.length + joining.length > LARGEST_GROUP) return;
  for (const run of joining) if (!group.includes(run)) group.push(run);
}

function areAlike(these: readonly Run[], those: readonly Run[]): boolean {
  const isAlike = ({ start, end, want, low, high, trunk }: Run, other: Run): boolean =>
    trunk === other.trunk &&
    start === other.start &&
    end === other.end &&
    want === other.want &&
    low === other.low &&
    high === other.high;
  return these.length === those.length && these.every((run, index) => isAlike(run, those[index]!));
}
