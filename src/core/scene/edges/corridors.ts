import { clamp, inflate, type Box, type Point } from '../../geometry/box.js';
import { OVERRUN, reachOf, type Run } from '../../geometry/routing/lanes.js';
import { EPSILON, hullOf, withoutStraightPoints } from '../../geometry/routing/polylines.js';
import { OTHER_AXIS } from '../../geometry/flow.js';
import type { RouteJob } from './route-job.js';
import { handOf, slideTo, type AttachedEnd } from './edge-end.js';
import { pointsOf, type Plan } from './plan.js';
import type { TrunkPlace } from './trunks/onto-bus.js';

// A route as runs that can each slide within a corridor, and back.

/** No run slides further than this. */
export const WIDEST_SLIDE = 60;
/** A run that has the room keeps this much further from a node than it must. */
const COMFORT = 12;
/** The shortest that the run out of an end gets, which leaves room for an arrowhead. */
const SHORTEST_STUB = 16;

function liesOn({ x, y }: Point, a: Point, b: Point): boolean {
  return (x - a.x) * (x - b.x) < EPSILON && (y - a.y) * (y - b.y) < EPSILON;
}

/** Keeps a run `margin` short of a place across it. */
function stopAt(run: Run, place: number, margin: number): void {
  if (place < run.at) run.low = clamp(place + margin, run.low, run.at);
  else run.high = clamp(place - margin, run.at, run.high);
}

/** The run out of an end slides only as far as that end can. */
function moor(run: Run, end: AttachedEnd, keepsCorner: boolean): void {
  const middle = run.at - end.slid * handOf(end);
  const reach = keepsCorner && end.edgeEnd.isOnCorner ? 0 : end.edgeEnd.slackOn(end.side);
  run.low = reach ? clamp(middle - reach, run.low, run.at) : run.at;
  run.high = reach ? clamp(middle + reach, run.at, run.high) : run.at;
}

function keepOff(run: Run, boxes: readonly Box[], padding: number): void {
  const { axis, start, end, at } = run;
  const [from, to] = [Math.min(start, end) - OVERRUN / 2, Math.max(start, end) + OVERRUN / 2];
  for (let index = 0; index < boxes.length; index++) {
    const { x, y, width, height } = boxes[index]!;
    if (axis === 'x' ? x >= to || x + width <= from : y >= to || y + height <= from) continue;
    const [near, far] = [axis === 'x' ? y : x, axis === 'x' ? y + height : x + width];
    if (near >= at || far <= at) stopAt(run, far <= at ? far - EPSILON : near, padding);
  }
}

/** The piece from a run's `corner` to the point `beyond` it must not shrink to nothing, or past a waypoint. That point may be an `end`. */
function spareNeighbour(run: Run, job: RouteJob, corner: Point, beyond: Point, end: AttachedEnd | false): void {
  const across = OTHER_AXIS[run.axis];
  const place = beyond[across];
  stopAt(run, place, end ? Math.max(SHORTEST_STUB + end.radius, end.lead) : Math.abs(place - run.at) / 2 + 1);
  const { waypoints } = job.request;
  for (let index = 0; index < waypoints.length; index++)
    if (liesOn(waypoints[index]!, corner, beyond)) stopAt(run, waypoints[index]![across], 1);
}

/** The piece that begins at one of a route's points, with all the room that it could want. */
function runAt(route: readonly Run[], points: readonly Point[], { request, edge, spacing }: RouteJob): Run {
  const index = route.length;
  const [a, b] = [points[index]!, points[index + 1]!];
  const isLevel = Math.abs(a.x - b.x) > Math.abs(a.y - b.y);
  const [start, end, at] = [isLevel ? a.x : a.y, isLevel ? b.x : b.y, isLevel ? a.y : a.x];
  const { from, to } = reachOf(start, end, !index, index === points.length - 2);
  const slack = request.waypoints.length && request.waypoints.some((point) => liesOn(point, a, b)) ? 0 : WIDEST_SLIDE;
  const axis = isLevel ? 'x' : 'y';
  const [key, way] = [edge.id, end < start ? -1 : 1];
  return {
    route,
    index,
    key,
    trunk: undefined,
    axis,
    start,
    end,
    way,
    from,
    to,
    want: at,
    low: at - slack,
    high: at + slack,
    at,
    spacing,
  };
}

/** Names the runs by their turns from a shared port on. */
function nameRuns(route: readonly Run[], { key, index }: TrunkPlace): void {
  let name = key;
  for (const run of index ? route.toReversed() : route) run.trunk = name += run.way > 0 ? '+' : '-';
}

export function runsOf(job: RouteJob, plan: Plan): Run[] {
  const { padding } = job;
  const [source, target] = [plan.ends[0], plan.ends[1]];
  const points = pointsOf(plan);
  const { trunk } = job.routeInput;
  let obstacles: Box[] | undefined;
  // A straight line stays on a decision's corner, and the others make way.
  const keepsCorner = points.length === 2 && job.routeInput.fan.count < 2;
  const route: Run[] = [];
  for (let index = 0; index < points.length - 1; index++) {
    const [isFirst, isLast] = [!index, index === points.length - 2];
    const run = runAt(route, points, job);
    if (job.routeInput.fittedEnds) run.isPlannedEnd = isFirst || isLast;
    if (isFirst) moor(run, source, keepsCorner);
    else spareNeighbour(run, job, points[index]!, points[index - 1]!, index === 1 && source);
    if (isLast) moor(run, target, keepsCorner);
    else spareNeighbour(run, job, points[index + 1]!, points[index + 2]!, index === points.length - 3 && target);
    const isOnBus = index === (trunk?.index ? points.length - 3 : 1) && !!trunk?.buses.includes(run.at);
    // Other routes make way for a bus.
    if (isOnBus && trunk!.isClear) run.low = run.high = run.at;
    if (run.low < run.high) {
      obstacles ??= job.request.obstaclesIn(inflate(hullOf(points), WIDEST_SLIDE + padding));
      keepOff(run, obstacles, padding);
      if (!isFirst) keepOff(run, [source.box], padding);
      if (!isLast) keepOff(run, [target.box], padding);
    }
    const ease = isFirst || isLast || isOnBus ? 0 : Math.min(COMFORT, (run.high - run.low) / 2);
    if (ease) run.at = run.want = clamp(run.at, run.low + ease, run.high - ease);
    route.push(run);
  }
  if (trunk) nameRuns(route, trunk);
  return route;
}

function endOn({ axis, at }: Run, end: AttachedEnd): AttachedEnd {
  return (axis === 'x' ? end.y : end.x) === at ? end : slideTo(end, at);
}

/** The route with each run where it now lies. */
function planOf(runs: readonly Run[], plan: Plan): Plan {
  const ends = [endOn(runs[0]!, plan.ends[0]), endOn(runs[runs.length - 1]!, plan.ends[1])] as const;
  const via: Point[] = [];
  for (let index = 1; index < runs.length; index++) {
    const before = runs[index - 1]!.at;
    const { axis, at } = runs[index]!;
    via.push(axis === 'x' ? { x: before, y: at } : { x: at, y: before });
  }
  return { ends, via: withoutStraightPoints(pointsOf({ ends, via })).slice(1, -1), isOrthogonal: true };
}

/** The plan with its runs in their lanes, or as it is if that would lead it through a node. */
export function inLanes(job: RouteJob, plan: Plan, runs: readonly Run[]): Plan {
  let [hasSlid, lastSlid, hasSlidTwo] = [false, false, false];
  for (let index = 0; index < runs.length; index++) {
    const { axis, at } = runs[index]!;
    const { x, y } = index ? plan.via[index - 1]! : plan.ends[0];
    const slides = at !== (axis === 'x' ? y : x);
    hasSlidTwo ||= slides && lastSlid;
    hasSlid ||= slides;
    lastSlid = slides;
  }
  if (!hasSlid) return plan;
  const laned = planOf(runs, plan);
  // Two runs that slide at once can carry the corner between them into a node.
  return !hasSlidTwo || job.isClear(laned) ? laned : plan;
}
