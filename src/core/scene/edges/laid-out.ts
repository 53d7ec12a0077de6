import { boxAround, type Point } from '../../geometry/box.js';
import { endOf, OTHER_AXIS } from '../../geometry/flow.js';
import type { Polyline } from '../../geometry/path.js';
import { axisOf } from '../../geometry/routing/search-area.js';
import { OUTWARD } from '../../geometry/sides.js';
import type { EdgeRecord, LabelPlace, Waypoint } from '../../model/records.js';
import { bendsOf } from '../waypoints.js';
import { slideTo, type AttachedEnd, type EdgeEnd } from './edge-end.js';
import type { RouteInput } from './plan.js';

// A layout stores the corners of one orthogonal route, whatever the edge's line. Its ends are seldom exactly where the
// layout had them: a node measures a little more than was guessed, or an end has stepped aside for another.

/** A route whose first piece would miss its node by more than this many pixels was made for other ends. */
const MOST_ASIDE = 12;
/** Coordinates that differ by less than this are in line. */
const IN_LINE = 0.5;

/** Whether these waypoints are the corners of a layout's route. */
export function areCorners(waypoints: readonly Waypoint[]): boolean {
  return waypoints.length > 0 && waypoints.every(({ auto, sweep }) => auto && sweep !== undefined);
}

/** Whether a layout has given an edge a route with corners. */
export function hasCorners(record: EdgeRecord): boolean {
  return areCorners(bendsOf(record) ?? []);
}

/** The end whose line runs straight out to about this corner, if it can. The route goes on from there to `next`. */
function endFor(edgeEnd: EdgeEnd, corner: Point, next: Point | undefined): AttachedEnd | undefined {
  const end = edgeEnd.endFacing(boxAround(corner), 'orthogonal');
  const along = axisOf(end.side);
  const across = OTHER_AXIS[along];
  const isAhead = (corner[along] - end[along]) * OUTWARD[end.side][along] > 0;
  const aside = Math.max(end.box[across] - corner[across], corner[across] - endOf(end.box, across));
  const turns = !next || Math.abs(next[along] - corner[along]) < IN_LINE;
  if (!isAhead || aside > MOST_ASIDE || !turns) return undefined;
  // A group's side is long, and its middle may be far from the way that was kept free.
  const slides = edgeEnd.node?.record.group && !edgeEnd.node.record.collapsed && !edgeEnd.place.shift;
  const isInReach = Math.abs(corner[across] - end[across]) <= edgeEnd.slackOn(end.side);
  return slides && isInReach ? slideTo(end, corner[across]) : end;
}

/**
 * The input with the first and the last corner of a layout's route in line with the ends. It gives nothing for a route
 * that no longer fits them, as when the canvas's direction has moved a port to another side.
 */
export function fittedToEnds(routeInput: RouteInput): RouteInput | undefined {
  const { edgeEnds, waypoints } = routeInput;
  if (!areCorners(waypoints)) return routeInput;
  const source = endFor(edgeEnds[0].withoutSideAnchor(), waypoints[0]!, waypoints[1]);
  const target = endFor(edgeEnds[1].withoutSideAnchor(), waypoints.at(-1)!, waypoints.at(-2));
  const isAcross = (source && axisOf(source.side)) !== (target && axisOf(target.side));
  if (!source || !target || isAcross !== (waypoints.length % 2 === 1)) {
    // The layout may not have known where the edge's own anchor is, and its route still leads round the nodes.
    return edgeEnds.some((end) => end.isAnchored && !end.isImported && end.loosened() === end) ? routeInput : undefined;
  }
  const corners = waypoints.map((point) => ({ ...point }));
  for (const [end, corner] of [
    [source, corners[0]!],
    [target, corners.at(-1)!],
  ] as const) {
    const across = OTHER_AXIS[axisOf(end.side)];
    corner[across] = end[across];
  }
  return { ...routeInput, waypoints: corners, fittedEnds: [source, target] };
}

/** The place on a line of a label that a layout has put at a spot. */
export function placeOfSpot(line: Polyline, spot: Waypoint): LabelPlace {
  const distance = `${line.nearest(spot).distance}px`;
  return spot.offset === undefined ? { distance } : { distance, offset: spot.offset };
}
