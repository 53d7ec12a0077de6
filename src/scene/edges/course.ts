import { listIn, numberIn, refuse, sidesIn } from '../../geometry/args.js';
import { boxBetween, inflate, type Box, type Point } from '../../geometry/box.js';
import { Polyline } from '../../geometry/path.js';
import type { Request, Routed } from '../../geometry/routing/orthogonal.js';
import { cutsBox, piecesOf } from '../../geometry/routing/polylines.js';
import { cutCorners } from '../../geometry/routing/routers.js';
import type { StrategyArgs } from '../../geometry/strategies.js';
import { CLOCKWISE } from '../../geometry/turn-side.js';
import { isObject, sameJson } from '../../model/json.js';
import { strategyName, type Strategy } from '../../model/records.js';
import { segmentMeets } from '../hit-test.js';
import type { SceneEdge } from '../items.js';
import type { MooredEnd } from './mooring.js';
import { isLoop, planRoute, spread, type Brief, type Plan } from './plan.js';
import { LEAD, requestFor, type Obstacles, type SearchOptions } from './request.js';
import { avoidsNodes } from './style.js';

const PADDING = 10;
/** The search keeps this much further from nodes than it must, which leaves room for lanes. */
const SPARE = 4;
/** Lanes take time with the square of a route's waypoints, so one with more has none. */
const MOST_WAYPOINTS = 100;
export const LANE_SPACING = 12;
/** Between two ports, parallel edges are apart only after their first bend. Less than this is too little to pick one by. */
const SHORTEST_LANE = 60;

function fallbackIn({ fallbackRouter = 'orth' }: StrategyArgs): Strategy {
  const isNamed =
    typeof fallbackRouter === 'string' || (isObject(fallbackRouter) && typeof fallbackRouter.name === 'string');
  const router = fallbackRouter as Strategy;
  return isNamed && !avoidsNodes({ router, connector: '' })
    ? router
    : refuse('fallbackRouter', 'a router that does not search', router);
}

/** One edge's way round the nodes: what it asks of the search, and what it has got. */
export class Course {
  /** The least that it keeps from other nodes, where there is room. */
  readonly padding: number;
  /** Zero for a router that has no lanes. */
  readonly spacing: number;
  /** What the search found, and that moved into its lanes. */
  routed: Routed<MooredEnd> | undefined;
  plan: Plan | undefined;
  hasFailed = false;
  private readonly fallback: Strategy;
  private readonly isMetro: boolean;
  private readonly options: SearchOptions;
  private known: ReturnType<typeof requestFor> | undefined;

  /** Throws for arguments that it cannot take. */
  constructor(
    readonly edge: SceneEdge,
    readonly brief: Brief,
    args: StrategyArgs,
    private readonly obstacles: Obstacles,
  ) {
    const name = strategyName(brief.router);
    const isAvoid = name === 'avoid';
    const paddings = sidesIn(args, 'padding', PADDING);
    this.padding = Math.max(...Object.values(paddings));
    this.spacing = isAvoid && brief.waypoints.length <= MOST_WAYPOINTS ? numberIn(args, 'spacing', LANE_SPACING, 0) : 0;
    this.fallback = fallbackIn(args);
    this.isMetro = name === 'metro' && numberIn(args, 'maxDirectionChange', 45) < 90;

    this.options = {
      paddings,
      directions: ['startDirections', 'endDirections'].map((each) => listIn(args, each, CLOCKWISE)),
      ids: listIn(args, 'excludeNodes'),
      kinds: listIn(args, 'excludeShapes'),
      terminals: listIn(args, 'excludeTerminals', ['source', 'target']),
      clearance: this.padding + (isAvoid ? SPARE : 0),
      grid: isAvoid ? undefined : numberIn(args, 'step', 10, 1),
    };
  }

  /** It is worked out when first needed, so that a large diagram does so in slices. */
  get request(): Request<MooredEnd> {
    return (this.known ??= requestFor(this.brief, this.options, this.obstacles)).request;
  }

  /** Whether another course would get the same answer as this one has. */
  isLike(other: Course): boolean {
    return !!this.known && !!other.request && sameJson(this.known.signature, other.known!.signature);
  }

  /** A loop from a port to itself has no two ends to search between. */
  get needsSearch(): boolean {
    if (!isLoop(this.brief)) return true;
    const [[source], [target]] = [this.request.sources, this.request.targets];
    return source!.x !== target!.x || source!.y !== target!.y;
  }

  /** The route to show just now. Until the search has found one, that is a simple one. */
  get current(): Plan {
    if (!this.plan) return planRoute(this.brief, this.fallback);
    if (!this.isMetro) return this.plan;
    const { ends, via } = this.plan;
    const isFree = (a: Point, b: Point): boolean =>
      [...this.request.obstaclesIn(inflate(boxBetween(a, b), this.padding)), ...ends.map(({ box }) => box)].every(
        (box) => !segmentMeets(a, b, inflate(box, this.padding - 1)),
      );
    return { ends, via: cutCorners([ends[0], ...via, ends[1]], this.brief.waypoints, LEAD, isFree).slice(1, -1) };
  }

  /** What the search found, with parallel edges that lanes cannot part fanned out. */
  get unlaned(): Plan {
    const { source, target, points } = this.routed!;
    const plan: Plan = { ends: [source, target], via: points.slice(1, -1), isOrthogonal: true };
    const hasLanes =
      this.spacing &&
      (new Polyline(plan.via).length >= SHORTEST_LANE || plan.ends.every(({ mooring, side }) => mooring.slackOn(side)));
    if (hasLanes || isLoop(this.brief) || this.brief.fan.count < 2) return plan;
    const fanned = spread(plan, this.brief.fan, 'orthogonal', LANE_SPACING);
    return this.isClear(fanned) ? fanned : plan;
  }

  isClear({ ends, via }: Plan): boolean {
    return piecesOf([ends[0], ...via, ends[1]]).every(
      ([a, b]) => !this.request.obstaclesIn(boxBetween(a, b)).some((box) => cutsBox(a, b, box)),
    );
  }

  /** Whether the route passes within `margin` of a box. */
  passes(box: Box, margin: number): boolean {
    const near = inflate(box, margin);
    return piecesOf(this.routed?.points ?? []).some(([a, b]) => cutsBox(a, b, near));
  }
}
