import { boxBetween, inflate, type Point } from '../../geometry/box.js';
import { axisOf, type Request, type Routed } from '../../geometry/routing/orthogonal.js';
import { cutsBox, EPSILON, rightOf, turn } from '../../geometry/routing/polylines.js';
import { ACROSS } from '../../geometry/routing/visibility.js';
import { OUTWARD } from '../../geometry/sides.js';
import { slide, type MooredEnd } from './mooring.js';

/** The end slid along its side, so that the route needs no step aside after its first piece. `points` run from it. */
function pastJog(
  end: MooredEnd,
  [, before, after, next]: readonly Point[],
  request: Request<MooredEnd>,
  other: MooredEnd,
): MooredEnd | undefined {
  if (
    !before ||
    !after ||
    !next ||
    turn(end, before, { x: before.x + next.x - after.x, y: before.y + next.y - after.y }) <= 0
  )
    return undefined;
  const across = ACROSS[axisOf(end.side)];
  const by = (after[across] - end[across]) * rightOf(OUTWARD[end.side])[across];
  if (Math.abs((end.slid ?? 0) + by) > end.mooring.slackOn(end.side) + EPSILON) return undefined;
  const moved = { ...slide(end, by), [across]: after[across] };
  const { clearance } = request;
  const near = [...request.obstaclesIn(inflate(boxBetween(moved, after), clearance)), other.box];
  return near.some((box) => cutsBox(moved, after, inflate(box, clearance))) ? undefined : moved;
}

/** The search leaves a node by the middle of a side. An end that is free to slide may save two bends by doing so. */
export function straighten(routed: Routed<MooredEnd>, request: Request<MooredEnd>): Routed<MooredEnd> {
  if (request.waypoints.length) return routed;
  let { source, target, points } = routed;
  for (let ends = 0; ends < 2; ends++) {
    const moved = pastJog(source, points, request, target);
    if (moved) points = [{ x: moved.x, y: moved.y }, ...points.slice(3)];
    [source, target, points] = [target, moved ?? source, points.toReversed()];
  }
  return { ...routed, source, target, points };
}
