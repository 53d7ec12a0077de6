import { boxBetween, inflate, type Point } from '../../geometry/box.js';
import { axisOf, type Request } from '../../geometry/routing/search-area.js';
import type { Routed } from '../../geometry/routing/orthogonal.js';
import { cutsBox, EPSILON } from '../../geometry/routing/polylines.js';
import { OTHER_AXIS } from '../../geometry/flow.js';
import { handOf, slideTo, type AttachedEnd } from './edge-end.js';

/** The end slid along its side, so that the route needs no step aside after its first piece. `points` run from it. */
function pastJog(
  end: AttachedEnd,
  points: readonly Point[],
  request: Request<AttachedEnd>,
  other: AttachedEnd,
): AttachedEnd | undefined {
  const [before, after, next] = [points[1]!, points[2]!, points[3]];
  const axis = axisOf(end.side);
  if (
    !next ||
    end.edgeEnd.isOnCorner ||
    end.edgeEnd.place.shift ||
    (before[axis] - end[axis]) * (next[axis] - after[axis]) <= 0
  )
    return undefined;
  const across = OTHER_AXIS[axis];
  const by = (after[across] - end[across]) * handOf(end);
  if (Math.abs(end.slid + by) > end.edgeEnd.slackOn(end.side) + EPSILON) return undefined;
  const moved = slideTo(end, after[across]);
  const { clearance } = request;
  const near = [...request.obstaclesIn(inflate(boxBetween(moved, after), clearance)), other.box];
  return near.some((box) => cutsBox(moved, after, inflate(box, clearance))) ? undefined : moved;
}

/** The search leaves a node by the middle of a side. An end that is free to slide may save two bends by doing so. */
export function straighten(routed: Routed<AttachedEnd>, request: Request<AttachedEnd>): Routed<AttachedEnd> {
  let { source, target, points } = routed;
  if (request.waypoints.length || points.length < 4) return routed;
  for (let ends = 0; ends < 2; ends++) {
    const moved = pastJog(source, points, request, target);
    if (moved) points = [{ x: moved.x, y: moved.y }, ...points.slice(3)];
    const turned = moved ?? source;
    source = target;
    target = turned;
    points = points.toReversed();
  }
  return { source, target, points, region: routed.region };
}
