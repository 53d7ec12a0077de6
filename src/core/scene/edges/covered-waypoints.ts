import { boxAround, distance, inflate, type Box, type Point } from '../../geometry/box.js';
import { OTHER_AXIS, endOf, type Axis } from '../../geometry/flow.js';
import { cutsBox } from '../../geometry/routing/polylines.js';
import type { Waypoint } from '../../model/records.js';
import type { RouteInput } from './plan.js';

// A node may come to lie on a waypoint. The record keeps the waypoint, and the route makes way for as long as it does.

/** A waypoint is pushed past no more nodes than this. */
const MOST_PUSHES = 12;

const holds = (box: Box, point: Point): boolean => cutsBox(point, point, box);

/** The input without the waypoints that lie in the edge's own nodes, where they would lead the line back in. */
export function withoutOwnCovered(routeInput: RouteInput): RouteInput {
  const { waypoints, edgeEnds } = routeInput;
  if (!waypoints.length || edgeEnds[0].node === edgeEnds[1].node) return routeInput;
  const isCovered = (point: Point): boolean =>
    edgeEnds.some(({ node, isInner }) => node && !isInner && !node.record.group && holds(node.bounds, point));
  return waypoints.some(isCovered)
    ? { ...routeInput, waypoints: waypoints.filter((point) => !isCovered(point)) }
    : routeInput;
}

/**
 * The waypoint, or if a node covers it, the nearest place that is `clearance` from all nodes. One that holds a segment
 * moves only across that, so the segment slides aside whole.
 */
export function pushedClear(waypoint: Waypoint, clearance: number, nodesIn: (area: Box) => Box[]): Waypoint {
  const crowding = (point: Point): Box[] =>
    nodesIn(boxAround(point, clearance)).filter((box) => holds(inflate(box, clearance), point));
  const near = crowding(waypoint);
  const isCovered = near.some((box) => holds(box, waypoint));
  if (!isCovered && !(near.length && waypoint.along && !waypoint.auto)) return waypoint;

  const pushed = (axis: Axis, way: number): Waypoint[] => {
    for (let point = waypoint, pushes = 0; pushes <= MOST_PUSHES; pushes++) {
      const [box] = crowding(point);
      if (!box) return [point];
      point = { ...point, [axis]: way < 0 ? box[axis] - clearance : endOf(box, axis) + clearance };
    }
    return [];
  };
  const axes = waypoint.along ? [OTHER_AXIS[waypoint.along]] : (['y', 'x'] as const);
  const [nearest] = axes
    .flatMap((axis) => [...pushed(axis, -1), ...pushed(axis, 1)])
    .sort((a, b) => distance(a, waypoint) - distance(b, waypoint));
  // A segment that has been led through a narrow gap stays in it.
  return nearest && (isCovered || distance(nearest, waypoint) <= clearance) ? nearest : waypoint;
}
