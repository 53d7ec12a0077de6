import { clamp, inflate, type Box, type Point } from '../../geometry/box.js';
import { OVERRUN, type Run } from '../../geometry/routing/lanes.js';
import { corners, EPSILON, hullOf } from '../../geometry/routing/polylines.js';
import { ACROSS, endOf } from '../../geometry/routing/visibility.js';
import type { Course } from './course.js';
import { handOf, slideTo, type MooredEnd } from './mooring.js';
import { pointsOf, type Plan } from './plan.js';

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
function moor(run: Run, end: MooredEnd): void {
  const [middle, reach] = [run.at - end.slid * handOf(end), end.mooring.slackOn(end.side)];
  run.low = reach ? clamp(middle - reach, run.low, run.at) : run.at;
  run.high = reach ? clamp(middle + reach, run.at, run.high) : run.at;
}

function keepOff(run: Run, box: Box, padding: number): void {
  const { axis, start, end, at } = run;
  if (box[axis] >= Math.max(start, end) + OVERRUN / 2 || endOf(box, axis) <= Math.min(start, end) - OVERRUN / 2) return;
  const [near, far] = [box[ACROSS[axis]], endOf(box, ACROSS[axis])];
  if (near >= at || far <= at) stopAt(run, far <= at ? far - EPSILON : near, padding);
}

/** The piece from a run's `corner` to the point `beyond` it must not shrink to nothing, or past a waypoint. */
function spareNeighbour(run: Run, course: Course, corner: Point, beyond: Point, end: MooredEnd): void {
  const across = ACROSS[run.axis];
  const place = beyond[across];
  stopAt(
    run,
    place,
    beyond === end ? Math.max(SHORTEST_STUB + end.radius, end.lead) : Math.abs(place - run.at) / 2 + 1,
  );
  course.brief.waypoints.forEach((point) => liesOn(point, corner, beyond) && stopAt(run, point[across], 1));
}

export function runsOf(course: Course, plan: Plan): Run[] {
  const { padding, spacing } = course;
  const [source, target] = [plan.ends[0], plan.ends[1]];
  const points = pointsOf(plan);
  const obstacles = course.request.obstaclesIn(inflate(hullOf(points), WIDEST_SLIDE + padding));
  const route: Run[] = [];
  for (let index = 0; index < points.length - 1; index++) {
    const [before, a, b, after] = [
      index ? points[index - 1] : undefined,
      points[index]!,
      points[index + 1]!,
      points.at(index + 2),
    ];
    const axis = Math.abs(a.x - b.x) > Math.abs(a.y - b.y) ? 'x' : 'y';
    const at = a[ACROSS[axis]];
    const slack = course.brief.waypoints.some((point) => liesOn(point, a, b)) ? 0 : WIDEST_SLIDE;
    const [key, start, end] = [course.edge.id, a[axis], b[axis]];
    const run: Run = { route, index, key, axis, start, end, want: at, low: at - slack, high: at + slack, at, spacing };
    if (before) spareNeighbour(run, course, a, before, source);
    else moor(run, source);
    if (after) spareNeighbour(run, course, b, after, target);
    else moor(run, target);
    if (run.low < run.high) {
      obstacles.forEach((box) => keepOff(run, box, padding));
      if (before) keepOff(run, source.box, padding);
      if (after) keepOff(run, target.box, padding);
    }
    const ease = before && after ? Math.min(COMFORT, (run.high - run.low) / 2) : 0;
    run.at = run.want = clamp(at, run.low + ease, run.high - ease);
    route.push(run);
  }
  return route;
}

export function hasSlid(runs: readonly Run[], { ends, via }: Plan): boolean {
  return runs.some(({ axis, at }, index) => at !== (index ? via[index - 1]! : ends[0])[ACROSS[axis]]);
}

function endOn({ axis, at }: Run, end: MooredEnd): MooredEnd {
  return end[ACROSS[axis]] === at ? end : slideTo(end, at);
}

/** The route with each run where it now lies. */
export function planOf(runs: readonly Run[], plan: Plan): Plan {
  const ends = [endOn(runs[0]!, plan.ends[0]), endOn(runs.at(-1)!, plan.ends[1])] as const;
  const via = runs
    .slice(1)
    .map((run, index) => (run.axis === 'x' ? { x: runs[index]!.at, y: run.at } : { x: run.at, y: runs[index]!.at }));
  return { ends, via: corners(pointsOf({ ends, via })).slice(1, -1), isOrthogonal: true };
}
