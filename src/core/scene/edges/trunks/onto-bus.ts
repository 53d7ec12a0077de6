import type { Point } from '../../../geometry/box.js';
import type { Axis, Flow } from '../../../geometry/flow.js';
import { EPSILON } from '../../../geometry/routing/polylines.js';
import { branchOf, flowOutOf, goesRound, type Branch, type Corners } from './branch.js';

/** An edge's place among those that share one of its ports. */
export interface TrunkPlace {
  /** The same for all of them. */
  key: string;
  /** The end that is on that port: 0 for the source, 1 for the target. */
  index: number;
  /** The buses that it may fork at, the best first, as places on this axis. */
  axis: Axis;
  buses: readonly number[];
  /** Where the edges that turn back run past the port's node, on the other axis. */
  returns: readonly number[];
  /** No other port's line lies on those buses. */
  isClear: boolean;
}

type IsFree = (a: Point, b: Point) => boolean;

function movedTo({ x, y }: Point, axis: Axis, place: number): Point {
  return { x, y, [axis]: place };
}

/** The points of a branch with its first turn at the first of these buses that it can reach. */
function forking(branch: Branch, buses: readonly number[], { along, sign }: Flow, isFree: IsFree): Point[] | undefined {
  const { points, turnsBack, own, least, most } = branch;
  const [first, second] = [points[1]!, points[2]!];
  for (const bus of buses) {
    const ahead = bus * sign;
    if (ahead < least - EPSILON || ahead > most + EPSILON) continue;
    if (ahead === own) return points;
    const [fork, turn] = [movedTo(first, along, bus), movedTo(second, along, bus)];
    const isFurther = ahead > own;
    if (isFree(fork, turn) && (!isFurther || isFree(first, fork)) && (turnsBack !== isFurther || isFree(turn, second)))
      return [points[0]!, fork, turn, ...points.slice(3)];
  }
  return undefined;
}

/** The points of a branch that goes round, with its way back on a nearer one that others take. */
function returning(points: Point[], returns: readonly number[], { across }: Flow, isFree: IsFree): Point[] {
  const [port, fork, start, end] = points as [Point, Point, Point, Point];
  const way = returns.find((each) => (each - port[across]) * (start[across] - each) > 0);
  if (way === undefined) return points;
  const [from, to] = [movedTo(start, across, way), movedTo(end, across, way)];
  return isFree(from, to) && isFree(to, end) ? [port, fork, from, to, ...points.slice(4)] : points;
}

/** The route with its first turn out of a shared port at a bus, if the pieces that this adds to it are free. */
export function ontoBus<Route extends Corners>(route: Route, place: TrunkPlace | undefined, isFree: IsFree): Route {
  if (!place || route.via.length < 2) return route;
  const [branch, flow] = [branchOf(route, place.index), flowOutOf(route.ends[place.index]!.side)];
  const forked = forking(branch, place.buses, flow, isFree);
  if (!forked) return route;
  const via = (goesRound(branch) ? returning(forked, place.returns, flow, isFree) : forked).slice(1, -1);
  return { ...route, via: place.index ? via.reverse() : via };
}
