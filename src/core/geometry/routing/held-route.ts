import { copyPoint, type Point } from '../box.js';
import { OTHER_AXIS } from '../flow.js';
import { OUTWARD } from '../sides.js';
import type { RouteEnd } from '../strategies.js';
import { cutsBox, segmentsOf, withoutStraightPoints } from './polylines.js';
import { axisOf, type Via } from './search-area.js';

function liesAhead(end: RouteEnd, point: Point): boolean {
  const axis = axisOf(end.side);
  return (point[axis] - end[axis]) * OUTWARD[end.side][axis] > 0;
}

/**
 * The corners of a route that has one waypoint on each inner piece, however near to its nodes that lies. A waypoint only
 * says how far across its piece is. It gives nothing if the route would turn back into one of its nodes.
 */
export function heldRoute(source: RouteEnd, target: RouteEnd, waypoints: readonly Via[]): Point[] | undefined {
  const corners: Point[] = [];
  let [at, axis] = [copyPoint(source), axisOf(source.side)];
  for (const waypoint of [...waypoints, { ...copyPoint(target), along: axisOf(target.side) }]) {
    if (waypoint.along !== OTHER_AXIS[axis]) return undefined;
    corners.push((at = { ...at, [axis]: waypoint[axis] }));
    axis = waypoint.along;
  }
  if (!liesAhead(source, corners[0]!) || !liesAhead(target, at)) return undefined;
  const points = [source, ...corners, target];
  const pieces = segmentsOf(points);
  // An end may lie inside its node's box, on a round outline.
  const isCut =
    pieces.slice(1).some(([a, b]) => cutsBox(a, b, source.box)) ||
    pieces.slice(0, -1).some(([a, b]) => cutsBox(a, b, target.box));
  return isCut ? undefined : withoutStraightPoints(points).slice(1, -1);
}
