import { areRivals, spreadIntoLanes, type Run } from '../../geometry/routing/lanes.js';
import { hasSlid, planOf, runsOf, WIDEST_SLIDE } from './corridors.js';
import type { Course } from './course.js';
import type { Plan } from './plan.js';

/** Spreading takes time with the square of the runs, so a group stops growing at this many. */
const LARGEST_GROUP = 80;
/** Runs are filed by where they want to lie, in bands this wide. */
const BAND = 64;

/** Keeps the routes that share a corridor in lanes. A change spreads again only the runs that it comes near. */
export class Traffic {
  private readonly routes = new Map<Course, { plan: Plan; runs: Run[] }>();
  private readonly courses = new WeakMap<readonly Run[], Course>();
  private readonly bands = { x: new Map<number, Set<Run>>(), y: new Map<number, Set<Run>>() };
  /** The runs that were spread together with each run. */
  private readonly groups = new Map<Run, Set<Run>>();
  private readonly unplaced = new Set<Run>();
  private readonly moved = new Set<Course>();

  get isBusy(): boolean {
    return this.unplaced.size + this.moved.size > 0;
  }

  put(course: Course): void {
    const plan = course.unlaned;
    const runs = runsOf(course, plan);
    this.remove(course);
    // A route that turns straight back on itself has no lanes to take.
    if (runs.some(({ axis }, index) => axis === runs[index + 1]?.axis)) return void (course.plan = plan);
    this.routes.set(course, { plan, runs });
    this.courses.set(runs, course);
    for (const run of runs) {
      const [bands, key] = [this.bands[run.axis], Math.floor(run.want / BAND)];
      bands.set(key, (bands.get(key) ?? new Set<Run>()).add(run));
      this.unplaced.add(run);
    }
  }

  remove(course: Course): void {
    const runs = this.routes.get(course)?.runs ?? [];
    for (const run of runs) {
      for (const other of this.groups.get(run) ?? []) {
        this.groups.delete(other);
        this.unplaced.add(other);
        other.at = other.want;
      }
    }
    for (const run of runs) {
      const [bands, key] = [this.bands[run.axis], Math.floor(run.want / BAND)];
      bands.get(key)!.delete(run);
      if (!bands.get(key)!.size) bands.delete(key);
      this.unplaced.delete(run);
    }
    this.routes.delete(course);
    this.moved.delete(course);
  }

  /** Does a little of what there is to do. Gives the courses whose plan that has settled. */
  step(): Course[] {
    const run = this.unplaced.values().next().value;
    if (run) {
      this.place(run);
      return [];
    }
    const [course] = this.moved;
    this.moved.delete(course!);
    const { plan, runs } = this.routes.get(course!)!;
    const laned = hasSlid(runs, plan) && planOf(runs, plan);
    // Two runs that slide at once can carry the corner between them into a node.
    course!.plan = laned && course!.isClear(laned) ? laned : plan;
    return [course!];
  }

  /** Spreads a run with those that it would lie on, then with those that any of them would now lie on, and so on. */
  private place(first: Run): void {
    const group = new Set([first]);
    for (let size = 0; size < group.size;) {
      size = group.size;
      if (size > 1) spreadIntoLanes([...group]);
      for (const run of [...group]) {
        for (const rival of this.crowding(run)) {
          const joining = group.has(rival) ? [] : [...(this.groups.get(rival) ?? [rival])];
          if (group.size + joining.length <= LARGEST_GROUP) for (const each of joining) group.add(each);
        }
      }
    }
    for (const run of group) {
      this.unplaced.delete(run);
      if (group.size > 1) this.groups.set(run, group);
      this.moved.add(this.courses.get(run.route)!);
    }
  }

  private crowding(run: Run): Run[] {
    const found: Run[] = [];
    const reach = WIDEST_SLIDE + run.spacing;
    for (let key = Math.floor((run.at - reach) / BAND); key * BAND <= run.at + reach; key++) {
      for (const other of this.bands[run.axis].get(key) ?? []) {
        if (Math.abs(other.at - run.at) < run.spacing - 0.01 && areRivals(run, other)) found.push(other);
      }
    }
    return found;
  }
}
