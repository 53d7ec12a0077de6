import { shifted, type Point } from '../geometry/box.js';
import type { EdgeRecord, Waypoint } from '../model/records.js';
import type { DrawnEdge, DrawnNode } from './drawn.js';

/** How far a node goes, given the new place of each node that moves. It goes with its ancestors. */
function travelOf(node: DrawnNode | undefined, placeOf: (node: DrawnNode) => Point | undefined): Point {
  const travel = { x: 0, y: 0 };
  for (let at = node, left = node?.depth ?? 0; at && left >= 0; at = at.parent, left--) {
    const { x, y } = placeOf(at) ?? at.position;
    travel.x += x - at.position.x;
    travel.y += y - at.position.y;
  }
  return travel;
}

/** Whether a layout set these waypoints, and nobody has changed them since. */
export function isLaidOut(waypoints: readonly Waypoint[]): boolean {
  return waypoints.every(({ auto }) => auto);
}

/**
 * An edge's waypoints go along when both of its nodes move together. When they part, a layout's are dropped.
 * If they stay as they are, this gives nothing.
 */
export function carriedWaypoints(
  { source, target, record }: DrawnEdge,
  placeOf: (node: DrawnNode) => Point | undefined,
): Waypoint[] | undefined {
  if (!record.waypoints) return undefined;
  const [a, b] = [travelOf(source, placeOf), travelOf(target, placeOf)];
  if (Math.abs(a.x - b.x) + Math.abs(a.y - b.y) > 0.01) return isLaidOut(record.waypoints) ? [] : undefined;
  return a.x || a.y ? movedWaypoints(record.waypoints, a) : undefined;
}

export function movedWaypoints(waypoints: readonly Waypoint[], by: Point): Waypoint[] {
  const round = (value: number): number => Math.round(value * 1e4) / 1e4;
  return waypoints.map((point) => ({ ...point, x: round(point.x + by.x), y: round(point.y + by.y) }));
}

/** Whether a waypoint is only the place that a layout has given a label. */
export function isLabelSpot({ auto, label }: Waypoint): boolean {
  return !!auto && label !== undefined;
}

/** The waypoints of a record that its line passes, if there are any. */
export function bendsOf({ waypoints }: Pick<EdgeRecord, 'waypoints'>): readonly Waypoint[] | undefined {
  if (!waypoints?.some(isLabelSpot)) return waypoints;
  const bends = waypoints.filter((point) => !isLabelSpot(point));
  return bends.length ? bends : undefined;
}

/** All of an edge's `waypoints` as they are just now, in a drag too. */
export function shownWaypointsOf(edge: DrawnEdge): Waypoint[] | undefined {
  return carriedWaypoints(edge, ({ preview }) => preview) ?? edge.record.waypoints;
}

/** The waypoints that an edge's line passes just now, in a drag too. */
export function waypointsOf(edge: DrawnEdge): readonly Waypoint[] {
  return bendsOf({ waypoints: shownWaypointsOf(edge) }) ?? [];
}

/** An edge with its free ends and its waypoints moved. */
export function shiftedEdge(edge: EdgeRecord, by: Point): EdgeRecord {
  const move = <P extends Point>(point: P): P => ({ ...point, ...shifted(point, by) });
  const { sourcePoint, targetPoint, waypoints } = edge;
  return {
    ...edge,
    sourcePoint: sourcePoint && move(sourcePoint),
    targetPoint: targetPoint && move(targetPoint),
    waypoints: waypoints?.map(move),
  };
}
