import { boxBetween, copyPoint, inflate, type Box, type Point } from '../../geometry/box.js';
import { Polyline } from '../../geometry/path.js';
import type { Routed } from '../../geometry/routing/orthogonal.js';
import { hullOf, runsThrough, segmentsOf, withoutStraightPoints } from '../../geometry/routing/polylines.js';
import { cutCorners } from '../../geometry/routing/routers.js';
import { segmentMeets } from '../../geometry/box.js';
import { OPPOSITE_SIDE } from '../../geometry/sides.js';
import type { SceneEdge } from '../items.js';
import type { AttachedEnd } from './edge-end.js';
import { isLoop, planRoute, pointsOf, spread, type RouteInput, type Plan } from './plan.js';
import { EdgeRequest, LEAD, type Obstacles } from './request.js';
import { LANE_SPACING, searchOptionsOf, type SearchOptions } from './search-options.js';
import { flowOutOf } from './trunks/branch.js';
import { ontoBus } from './trunks/onto-bus.js';

/** Lanes take time with the square of a route's waypoints, so one with more has none. */
const MOST_WAYPOINTS = 100;
/** Between two ports, parallel edges are apart only after their first bend. Less than this is too little to pick one by. */
const SHORTEST_LANE = 60;
/** Corners that were cut as far as each could be would fan out of a trunk side by side. */
const CUT_ON_TRUNK = 16;

/** One edge's way round the nodes: what it asks of the search, and what it has got. */
export class RouteJob {
  /** The least that it keeps from other nodes, where there is room. */
  readonly padding: number;
  /** Zero for a router that has no lanes. */
  readonly spacing: number;
  /** What the search found, and that moved into its lanes. */
  routed: Routed<AttachedEnd> | undefined;
  plan: Plan | undefined;
  hasFailed = false;
  private readonly options: SearchOptions;
  private asked: EdgeRequest | undefined;

  /** Throws for arguments that it cannot take. */
  constructor(
    readonly edge: SceneEdge,
    readonly routeInput: RouteInput,
    private readonly obstacles: Obstacles,
    takesLanes: boolean,
  ) {
    this.options = searchOptionsOf(routeInput.router);
    this.padding = this.options.padding;
    this.spacing = takesLanes && routeInput.waypoints.length <= MOST_WAYPOINTS ? this.options.spacing : 0;
  }

  /** It is worked out when first needed, so that a large diagram does so in slices. */
  get request(): EdgeRequest {
    return (this.asked ??= new EdgeRequest(this.routeInput, this.options, this.obstacles));
  }

  /** Where waypoints are passed depends on the nodes, so each search asks anew. */
  renewRequest(): void {
    if (this.routeInput.waypoints.length) this.asked = undefined;
  }

  /** Whether another course would get the same answer as this one has. */
  isLike(other: RouteJob): boolean {
    return !!this.asked?.isLike(other.request);
  }

  /** A loop from a port to itself has no two ends to search between. */
  get needsSearch(): boolean {
    if (!isLoop(this.routeInput)) return true;
    const [[source], [target]] = [this.request.sources, this.request.targets];
    return source!.x !== target!.x || source!.y !== target!.y;
  }

  /** The route to show just now. Until the search has found one, that is a simple one. */
  get current(): Plan {
    if (!this.plan) return planRoute(this.routeInput, this.options.fallback);
    if (!this.options.cutsCorners) return this.plan;
    const { ends } = this.plan;
    const isFree = (a: Point, b: Point): boolean => this.isFree(this.plan!, a, b);
    const longest = this.routeInput.trunk ? CUT_ON_TRUNK : Infinity;
    return { ends, via: cutCorners(pointsOf(this.plan), this.request.waypoints, LEAD, isFree, longest).slice(1, -1) };
  }

  /** What the search found, with parallel edges that lanes cannot part fanned out. */
  get unlaned(): Plan {
    const { source, target, points } = this.routed!;
    const plan: Plan = { ends: [source, target], via: points.slice(1, -1), isOrthogonal: true };
    if (this.routeInput.trunk) return ontoBus(plan, this.routeInput.trunk, (a, b) => this.isFree(plan, a, b));
    if (this.routeInput.fan.count < 2 || isLoop(this.routeInput)) return plan;
    const hasLanes =
      this.spacing &&
      !this.routeInput.within &&
      !this.routeInput.fittedEnds &&
      (new Polyline(plan.via).length >= SHORTEST_LANE || plan.ends.every(({ edgeEnd, side }) => edgeEnd.slackOn(side)));
    if (hasLanes) return plan;
    const fanned = spread(plan, this.routeInput.fan, 'orthogonal', LANE_SPACING);
    return this.isClear(fanned) ? fanned : plan;
  }

  /** A layout's route, unless a node has come to lie on it. */
  get alongLayout(): Routed<AttachedEnd> | undefined {
    const { fittedEnds: ends, waypoints: via } = this.routeInput;
    if (!ends || !this.isClear({ ends, via })) return undefined;
    const points = withoutStraightPoints(pointsOf({ ends, via }).map(copyPoint));
    return { source: ends[0], target: ends[1], points, region: undefined };
  }

  /** The route that runs ahead along its trunk and its bus, if no node is in the way. No search would find a better one. */
  get alongBus(): Routed<AttachedEnd> | undefined {
    const { trunk } = this.routeInput;
    if (!trunk?.buses.length) return undefined;
    const { sources, targets, clearance } = this.request;
    const [source, target] = [sources[0]!, targets[0]!];
    if (sources.length + targets.length > 2 || source.side !== OPPOSITE_SIDE[target.side]) return undefined;
    const via = [source, target].map(({ x, y }) => ({ x, y, [trunk.axis]: trunk.buses[0] }));
    const { along, sign } = flowOutOf(source.side);
    if ((via[0]![along] - source[along]) * sign < LEAD || (target[along] - via[0]![along]) * sign < LEAD)
      return undefined;
    const points = withoutStraightPoints([copyPoint(source), ...via, copyPoint(target)]);
    const isClear = segmentsOf(points).every(
      ([a, b]) => !this.request.obstaclesIn(inflate(boxBetween(a, b), clearance - 0.5)).length,
    );
    const bus = [via[0]!, via[1]!];
    const cutsOwn = [source, target].some(({ box }) => runsThrough(bus, box));
    return isClear && !cutsOwn ? { source, target, points, region: undefined } : undefined;
  }

  private isFree({ ends }: Plan, a: Point, b: Point): boolean {
    return [...this.request.obstaclesIn(inflate(boxBetween(a, b), this.padding)), ...ends.map(({ box }) => box)].every(
      (box) => !segmentMeets(a, b, inflate(box, this.padding - 1)),
    );
  }

  isClear(plan: Plan): boolean {
    const points = pointsOf(plan);
    return !this.request.obstaclesIn(hullOf(points)).some((box) => runsThrough(points, box));
  }

  /** Whether the route passes within `margin` of a box. */
  passes(box: Box, margin: number): boolean {
    return !!this.routed && runsThrough(this.routed.points, inflate(box, margin));
  }
}
