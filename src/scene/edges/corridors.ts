import { boxBetween, clamp, inflate, type Box, type Point } from '../../geometry/box.js';
import { OVERRUN, type Run } from '../../geometry/routing/lanes.js';
import { corners, EPSILON, piecesOf, rightOf } from '../../geometry/routing/polylines.js';
import { ACROSS, type Axis } from '../../geometry/routing/visibility.js';
import { OUTWARD } from '../../geometry/sides.js';
import type { Course } from './course.js';
import { slide, type MooredEnd } from './mooring.js';
import type { Plan } from './plan.js';

// A route as runs that can each slide within a corridor, and back.

/** No run slides further than this. */
export const WIDEST_SLIDE = 60;
/** A run that has the room keeps this much further from a node than it must. */
const COMFORT = 12;
/** The shortest that the run out of an end gets, which leaves room for an arrowhead. */
const SHORTEST_STUB = 16;

function endOf(box: Box, axis: Axis): number {
  return box[axis] + (axis === 'x' ? box.width : box.height);
}

/** 1 if sliding an end to its right raises its place on the other axis, and -1 if that lowers it. */
function handOf({ side }: MooredEnd, across: Axis): number {
  return rightOf(OUTWARD[side])[across];
}

export function runsOf(course: Course, { ends, via }: Plan): Run[] {
  const pieces = piecesOf([ends[0], ...via, ends[1]]);
  const last = pieces.length - 1;
  const waypointsOn = ([a, b]: [Point, Point]): Point[] =>
    course.brief.waypoints.filter(({ x, y }) => (x - a.x) * (x - b.x) < EPSILON && (y - a.y) * (y - b.y) < EPSILON);
  const route: Run[] = [];
  pieces.forEach((piece, index) => {
    const [a, b] = piece;
    const axis = Math.abs(a.x - b.x) > Math.abs(a.y - b.y) ? 'x' : 'y';
    const across = ACROSS[axis];
    const at = a[across];
    const slack = waypointsOn(piece).length ? 0 : WIDEST_SLIDE;
    let [low, high] = [at - slack, at + slack];
    /** Keeps the run `margin` short of a place. */
    const stopAt = (place: number, margin: number): void => {
      if (place < at) low = clamp(place + margin, low, at);
      else high = clamp(place - margin, at, high);
    };

    const own = ends.filter((_, end) => index === end * last);
    for (const end of own) {
      const [middle, reach] = [at - (end.slid ?? 0) * handOf(end, across), end.mooring.slackOn(end.side)];
      [low, high] = reach ? [clamp(middle - reach, low, at), clamp(middle + reach, at, high)] : [at, at];
    }
    // The runs before and after it must not shrink to nothing, or past a waypoint.
    for (let far = 0; far < 2; far++) {
      const [beside, end] = [index + far * 2 - 1, ends[far]!];
      const piece = pieces[beside];
      if (!piece) continue;
      const place = piece[far]![across];
      stopAt(
        place,
        beside === far * last ? Math.max(SHORTEST_STUB + end.radius, end.lead) : Math.abs(place - at) / 2 + 1,
      );
      for (const point of waypointsOn(piece)) stopAt(point[across], 1);
    }
    if (low < high) {
      const span = boxBetween(a, b);
      const [from, to] = [span[axis] - OVERRUN / 2, endOf(span, axis) + OVERRUN / 2];
      const boxes = course.request.obstaclesIn(inflate(span, WIDEST_SLIDE + course.padding));
      for (const end of ends) if (!own.includes(end)) boxes.push(end.box);
      for (const box of boxes) {
        const [near, far] = [box[across], endOf(box, across)];
        if (box[axis] >= to || endOf(box, axis) <= from || (near < at && far > at)) continue;
        stopAt(far <= at ? far - EPSILON : near, course.padding);
      }
    }
    const ease = own.length ? 0 : Math.min(COMFORT, (high - low) / 2);
    const want = clamp(at, low + ease, high - ease);
    route.push({
      route,
      index,
      key: course.edge.id,
      axis,
      start: a[axis],
      end: b[axis],
      want,
      low,
      high,
      at: want,
      spacing: course.spacing,
    });
  });
  return route;
}

export function hasSlid(runs: readonly Run[], { ends, via }: Plan): boolean {
  return runs.some(({ axis, at }, index) => at !== (via[index - 1] ?? ends[0])[ACROSS[axis]]);
}

/** The route with each run where it now lies. */
export function planOf(runs: readonly Run[], { ends }: Plan): Plan {
  const [source, target] = [runs[0]!, runs.at(-1)!].map(({ axis, at }, index) => {
    const [end, across] = [ends[index]!, ACROSS[axis]];
    return end[across] === at ? end : { ...slide(end, (at - end[across]) * handOf(end, across)), [across]: at };
  }) as [MooredEnd, MooredEnd];
  const via = runs
    .slice(1)
    .map((run, index) => (run.axis === 'x' ? { x: runs[index]!.at, y: run.at } : { x: run.at, y: runs[index]!.at }));
  return { ends: [source, target], via: corners([source, ...via, target]).slice(1, -1), isOrthogonal: true };
}
