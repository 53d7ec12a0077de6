import { inflate, overlaps, union, type Box, type Point } from '../../geometry/box.js';
import { Polyline } from '../../geometry/path.js';
import { routeAround, type Routed } from '../../geometry/routing/orthogonal.js';
import { hullOf } from '../../geometry/routing/polylines.js';
import { BEND_COST } from '../../geometry/routing/search.js';
import { axisOf } from '../../geometry/routing/search-area.js';
import { sameJson } from '../../model/json.js';
import type { SceneEdge } from '../items.js';
import { WIDEST_SLIDE } from './corridors.js';
import type { RouteJob } from './route-job.js';
import type { AttachedEnd } from './edge-end.js';
import { obviousRoute } from './obvious.js';
import type { Plan } from './plan.js';
import { Regions } from '../regions.js';
import { straighten } from './straighten.js';
import { LaneAllocator } from './lane-allocator.js';

/** How far round an edge that has no route a change might open one. */
const HOPE = 400;
/** This many are routed so soon that their order does not matter. */
const FEW = 32;

function priceOf({ points, source, target }: Routed<AttachedEnd>): number {
  return new Polyline(points).length + points.length * BEND_COST + (source.cost ?? 0) + (target.cost ?? 0);
}

const firstOf = (jobs: Set<RouteJob>): RouteJob => jobs.values().next().value!;

function isSameLine(a: Plan | undefined, b: Plan | undefined): boolean {
  const areSame = (these: readonly Point[], those: readonly Point[]): boolean =>
    these.length === those.length && these.every(({ x, y }, index) => x === those[index]!.x && y === those[index]!.y);
  return !!a && !!b && areSame(a.ends, b.ends) && areSame(a.via, b.via);
}

/** Routes edges round nodes, a slice of the work at a time, and knows which routes a node's move concerns. */
export class ObstacleRouter {
  private readonly jobs = new Map<SceneEdge, RouteJob>();
  private readonly regions = new Regions();
  private readonly laneAllocator = new LaneAllocator();
  /** Those that wait for any route, and those that might now get a better one. */
  private readonly unrouted = new Set<RouteJob>();
  private readonly improvable = new Set<RouteJob>();
  /** Their routes stand, but the room beside them has changed. */
  private readonly narrowed = new Set<RouteJob>();
  private search: { job: RouteJob; steps: Generator<void, Routed<AttachedEnd> | undefined> } | undefined;
  /** The route that each course was last known by. */
  private readonly shown = new WeakMap<RouteJob, Plan | undefined>();
  private readonly touched = new Set<RouteJob>();

  get isBusy(): boolean {
    return this.unrouted.size + this.improvable.size + this.narrowed.size > 0 || this.laneAllocator.isBusy;
  }

  get isEmpty(): boolean {
    return !this.jobs.size;
  }

  jobOf(edge: SceneEdge): RouteJob | undefined {
    return this.jobs.get(edge);
  }

  /** Whether the edge has yet to get its first route. */
  isWaiting(edge: SceneEdge): boolean {
    const job = this.jobs.get(edge);
    return !!job && this.unrouted.has(job) && !job.plan;
  }

  /** Gives an edge its course, or none. If that asks for the same as the one that it has, nothing is done again. */
  set(edge: SceneEdge, job: RouteJob | undefined): void {
    const old = this.jobs.get(edge);
    if (!job && !old) return;
    if (job && old?.isLike(job)) {
      // A bus that has moved calls for no new search.
      if (old.routed && !sameJson(old.routeInput.trunk, job.routeInput.trunk)) this.narrowed.add(old);
      old.routeInput.trunk = job.routeInput.trunk;
      old.routeInput.labelSpots = job.routeInput.labelSpots;
      return;
    }
    if (old) {
      this.laneAllocator.remove(old);
      for (const list of [this.unrouted, this.improvable, this.narrowed, this.touched]) list.delete(old);
      this.regions.set(edge, undefined);
    }
    if (!job) return void this.jobs.delete(edge);
    this.jobs.set(edge, job);
    if (job.needsSearch) this.unrouted.add(job);
  }

  /** A node has left one box, or come to another, or both. */
  obstacleMoved(before: Box | undefined, after: Box | undefined): void {
    // What a search under way has seen of the nodes may be out of date.
    this.search = undefined;
    for (const box of [before, after]) {
      for (const edge of box ? this.regions.edgesAt(box) : []) {
        const job = this.jobs.get(edge)!;
        const { clearance, grid = 0, isDiverted } = job.request;
        // A route that hugged the old box had its shape from it. One that only the new box's clearance touches is fine.
        const isTouched = job.passes(box!, box === before ? clearance + grid + 0.5 : clearance - 0.5);
        if (isTouched || isDiverted || (job.hasFailed && box === before)) this.unrouted.add(job);
        else if (box === before && job.routed?.region && overlaps(job.routed.region, box!)) this.improvable.add(job);
        if (job.routed && (!job.spacing || job.routeInput.trunk || job.passes(box!, WIDEST_SLIDE + job.padding)))
          this.narrowed.add(job);
      }
    }
  }

  /** Works while there is time, on the edges that `first` gives before any others. */
  work(hasTime: () => boolean, first: () => Iterable<SceneEdge>): void {
    for (const edge of this.unrouted.size > FEW ? first() : []) {
      const job = this.jobs.get(edge);
      while (job && this.unrouted.has(job)) {
        if (!hasTime()) return;
        this.advance(job);
      }
    }
    while (this.isBusy && hasTime()) {
      // Lanes come before improvements, so that in a drag no edge is seen out of its lane.
      if (this.unrouted.size) this.advance(firstOf(this.unrouted));
      else if (this.narrowed.size) this.lay(firstOf(this.narrowed));
      else if (this.laneAllocator.isBusy) this.laneAllocator.work(hasTime, (job) => this.touched.add(job));
      else this.advance(firstOf(this.improvable));
    }
  }

  /** The edges whose route has changed since the last call. */
  takeChanged(): Set<SceneEdge> {
    const changed = new Set<SceneEdge>();
    for (const job of this.touched) {
      const plan = job.plan && job.current;
      if (!isSameLine(this.shown.get(job), plan)) changed.add(job.edge);
      this.shown.set(job, plan);
    }
    this.touched.clear();
    return changed;
  }

  private advance(job: RouteJob): void {
    if (this.search?.job !== job) {
      job.renewRequest();
      const obvious = job.alongLayout ?? job.alongBus ?? obviousRoute(job.request);
      if (obvious) return this.accept(job, obvious);
      this.search = { job, steps: routeAround(job.request) };
    }
    const { done, value: found } = this.search.steps.next();
    if (!done) return;
    this.search = undefined;
    this.accept(job, found && straighten(found, job.request));
  }

  /** Gives a course what has been found, unless it has a route already that is as good. */
  private accept(job: RouteJob, routed: Routed<AttachedEnd> | undefined): void {
    const isNeeded = this.unrouted.delete(job);
    this.improvable.delete(job);
    if (!isNeeded && !(routed && priceOf(routed) < priceOf(job.routed!) - 0.5)) return;

    job.routed = routed;
    job.hasFailed = !routed;
    this.watch(job);
    job.plan = routed && job.unlaned;
    if (job.plan) this.lay(job, job.plan);
    else this.laneAllocator.remove(job);
    this.touched.add(job);
  }

  /** Notes where a node can make a difference to a course. */
  private watch({ edge, routed, request, routeInput }: RouteJob): void {
    if (!routed) return this.regions.set(edge, inflate(edge.bounds, HOPE));
    const { trunk, waypoints } = routeInput;
    const port = trunk?.index ? routed.target : routed.source;
    const forks = trunk?.buses.map((at) => ({ x: port.x, y: port.y, [axisOf(port.side)]: at })) ?? [];
    const points = routed.points.concat(request.isDiverted ? waypoints : [], forks);
    this.regions.set(edge, union(routed.region, inflate(hullOf(points), WIDEST_SLIDE + request.clearance)));
  }

  private lay(job: RouteJob, plan?: Plan): void {
    this.narrowed.delete(job);
    if (!job.routed) return;
    if (!plan && job.routeInput.trunk) this.watch(job);
    if (job.spacing) return this.laneAllocator.put(job, plan ?? job.unlaned);
    job.plan = plan ?? job.unlaned;
    this.touched.add(job);
  }
}
