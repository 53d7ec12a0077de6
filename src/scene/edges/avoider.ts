import { inflate, overlaps, union, type Box, type Point } from '../../geometry/box.js';
import { Polyline } from '../../geometry/path.js';
import { routeAround, type Routed } from '../../geometry/routing/orthogonal.js';
import { hullOf } from '../../geometry/routing/polylines.js';
import { BEND_COST } from '../../geometry/routing/search.js';
import type { SceneEdge } from '../items.js';
import { WIDEST_SLIDE } from './corridors.js';
import type { Course } from './course.js';
import type { MooredEnd } from './mooring.js';
import { obviousRoute } from './obvious.js';
import type { Plan } from './plan.js';
import { Regions } from './regions.js';
import { straighten } from './straighten.js';
import { Traffic } from './traffic.js';

/** How far round an edge that has no route a change might open one. */
const HOPE = 400;
/** This many are routed so soon that their order does not matter. */
const FEW = 32;

function priceOf({ points, source, target }: Routed<MooredEnd>): number {
  return new Polyline(points).length + points.length * BEND_COST + (source.cost ?? 0) + (target.cost ?? 0);
}

const firstOf = (courses: Set<Course>): Course => courses.values().next().value!;

function isSameLine(a: Plan | undefined, b: Plan | undefined): boolean {
  const areSame = (these: readonly Point[], those: readonly Point[]): boolean =>
    these.length === those.length && these.every(({ x, y }, index) => x === those[index]!.x && y === those[index]!.y);
  return !!a && !!b && areSame(a.ends, b.ends) && areSame(a.via, b.via);
}

/** Routes edges round nodes, a slice of the work at a time, and knows which routes a node's move concerns. */
export class Avoider {
  private readonly courses = new Map<SceneEdge, Course>();
  private readonly regions = new Regions();
  private readonly traffic = new Traffic();
  /** Those that wait for any route, and those that might now get a better one. */
  private readonly unrouted = new Set<Course>();
  private readonly improvable = new Set<Course>();
  /** Their routes stand, but the room beside them has changed. */
  private readonly narrowed = new Set<Course>();
  private search: { course: Course; steps: Generator<void, Routed<MooredEnd> | undefined> } | undefined;
  /** The route that each course was last known by. */
  private readonly shown = new WeakMap<Course, Plan | undefined>();
  private readonly touched = new Set<Course>();

  get isBusy(): boolean {
    return this.unrouted.size + this.improvable.size + this.narrowed.size > 0 || this.traffic.isBusy;
  }

  get isEmpty(): boolean {
    return !this.courses.size;
  }

  courseOf(edge: SceneEdge): Course | undefined {
    return this.courses.get(edge);
  }

  /** Whether the edge has yet to get its first route. */
  isWaiting(edge: SceneEdge): boolean {
    const course = this.courses.get(edge);
    return !!course && this.unrouted.has(course) && !course.plan;
  }

  /** Gives an edge its course, or none. If that asks for the same as the one that it has, nothing is done again. */
  set(edge: SceneEdge, course: Course | undefined): void {
    const old = this.courses.get(edge);
    if (course ? old?.isLike(course) : !old) return;
    if (old) {
      this.traffic.remove(old);
      for (const list of [this.unrouted, this.improvable, this.narrowed, this.touched]) list.delete(old);
      this.regions.set(edge, undefined);
    }
    if (!course) return void this.courses.delete(edge);
    this.courses.set(edge, course);
    if (course.needsSearch) this.unrouted.add(course);
  }

  /** A node has left one box, or come to another, or both. */
  obstacleMoved(before: Box | undefined, after: Box | undefined): void {
    // What a search under way has seen of the nodes may be out of date.
    this.search = undefined;
    for (const box of [before, after]) {
      for (const edge of box ? this.regions.edgesAt(box) : []) {
        const course = this.courses.get(edge)!;
        const { clearance, grid = 0 } = course.request;
        // A route that hugged the old box had its shape from it. One that only the new box's clearance touches is fine.
        const isTouched = course.passes(box!, box === before ? clearance + grid + 0.5 : clearance - 0.5);
        if (isTouched || (course.hasFailed && box === before)) this.unrouted.add(course);
        else if (box === before && course.routed?.region && overlaps(course.routed.region, box!))
          this.improvable.add(course);
        if (course.routed && (!course.spacing || course.passes(box!, WIDEST_SLIDE + course.padding)))
          this.narrowed.add(course);
      }
    }
  }

  /** Works while there is time, on the edges that `first` gives before any others. */
  work(hasTime: () => boolean, first: () => Iterable<SceneEdge>): void {
    for (const edge of this.unrouted.size > FEW ? first() : []) {
      const course = this.courses.get(edge);
      while (course && this.unrouted.has(course)) {
        if (!hasTime()) return;
        this.advance(course);
      }
    }
    while (this.isBusy && hasTime()) {
      // Lanes come before improvements, so that in a drag no edge is seen out of its lane.
      if (this.unrouted.size) this.advance(firstOf(this.unrouted));
      else if (this.narrowed.size) this.lay(firstOf(this.narrowed));
      else if (this.traffic.isBusy) this.traffic.work(hasTime, (course) => this.touched.add(course));
      else this.advance(firstOf(this.improvable));
    }
  }

  /** The edges whose route has changed since the last call. */
  takeChanged(): Set<SceneEdge> {
    const changed = new Set<SceneEdge>();
    for (const course of this.touched) {
      const plan = course.plan && course.current;
      if (!isSameLine(this.shown.get(course), plan)) changed.add(course.edge);
      this.shown.set(course, plan);
    }
    this.touched.clear();
    return changed;
  }

  private advance(course: Course): void {
    const { request } = course;
    if (this.search?.course !== course) {
      const obvious = obviousRoute(request);
      if (obvious) return this.accept(course, obvious);
      this.search = { course, steps: routeAround(request) };
    }
    const { done, value: found } = this.search.steps.next();
    if (!done) return;
    this.search = undefined;
    this.accept(course, found && straighten(found, request));
  }

  /** Gives a course what has been found, unless it has a route already that is as good. */
  private accept(course: Course, routed: Routed<MooredEnd> | undefined): void {
    const isNeeded = this.unrouted.delete(course);
    this.improvable.delete(course);
    if (!isNeeded && !(routed && priceOf(routed) < priceOf(course.routed!) - 0.5)) return;

    course.routed = routed;
    course.hasFailed = !routed;
    const reach = WIDEST_SLIDE + course.request.clearance;
    this.regions.set(
      course.edge,
      routed ? union(routed.region, inflate(hullOf(routed.points), reach)) : inflate(course.edge.bounds, HOPE),
    );
    course.plan = routed && course.unlaned;
    if (course.plan) this.lay(course, course.plan);
    else this.traffic.remove(course);
    this.touched.add(course);
  }

  private lay(course: Course, plan?: Plan): void {
    this.narrowed.delete(course);
    if (!course.routed) return;
    if (course.spacing) this.traffic.put(course, plan ?? course.unlaned);
    else this.touched.add(course);
  }
}
