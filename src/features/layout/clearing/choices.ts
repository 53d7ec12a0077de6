import {
  boxAround,
  distance,
  facingSide,
  pointBetween,
  segmentsOf,
  type Box,
  type DrawnEdge,
  type EdgeRecord,
  type Point,
  type Side,
} from '../../../extend.js';
import type { Route } from '../job/job.js';
import { anchorFields, autoWaypoint, routeFields } from '../routes/route-fields.js';
import type { Draft } from './draft.js';
import { isGroundFor } from './obstacles.js';

// From a way that is free to the fields that may lead an edge along it. The first choice is the most graceful, and the
// last holds the line most closely.

export type Fields = Partial<EdgeRecord>;

/** A curve that must keep to its way gets a point this many pixels before and after each corner. */
const BEND = 24;

/** The fields that take away what the layout has given an edge's line. */
export const unrouted = ({ record }: DrawnEdge): Fields => ({ waypoints: undefined, ...anchorFields(record) });

const through = (lists: readonly (readonly Point[])[]): Fields[] =>
  lists.flatMap((list) => (list.length ? { waypoints: list.map(({ x, y }) => autoWaypoint({ x, y })) } : []));

function withBends(way: readonly Point[]): Point[] {
  const rest = segmentsOf(way).flatMap(([a, b]) => {
    const share = BEND / distance(a, b);
    return share < 1 / 3 ? [pointBetween(a, b, share), pointBetween(b, a, share), b] : [b];
  });
  return [way[0]!, ...rest];
}

/** For a way at any angle, which starts and ends a little outside the two nodes. */
export function choicesForWay({ record, source, target }: DrawnEdge, way: readonly Point[]): Fields[] {
  const inner = way.slice(1, -1);
  const [first, last] = inner.length ? inner : way;
  const middle = last && inner.length <= 2 ? [pointBetween(first!, last, 0.5)] : [];
  const sideAt = (box: Box, point: Point): Side => facingSide(box, boxAround(point));
  // The scene may choose other sides than the way has, as for the branches of a decision.
  const anchors = anchorFields(record, sideAt(source!.bounds, way[0]!), sideAt(target!.bounds, way.at(-1)!));
  return [
    ...through([middle, inner]),
    ...through([inner]).map((fields) => ({ ...fields, ...anchors })),
    ...through([way.slice(1), way.slice(0, -1), way, withBends(way)]),
  ];
}

export function choicesForRoute({ scene, obstacles }: Draft, edge: DrawnEdge, route: Route): Fields[] {
  const { points, sourceSide, targetSide } = route;
  const corners = routeFields(edge.record, route, {
    source: edge.source!.bounds,
    target: edge.target!.bounds,
    direction: scene.settings.direction,
    obstaclesIn: (area) => obstacles.within(area).flatMap((each) => (isGroundFor(edge, each) ? [] : each.bounds)),
  });
  // A route's corners move into line with the middles of its sides. Plain waypoints stay where they are.
  const plain = through([
    points.length > 2 ? points.slice(1, -1) : [pointBetween(points[0]!, points[1]!, 0.5)],
    withBends(points).slice(1, -1),
  ]);
  const [none, anchors] = [unrouted(edge), anchorFields(edge.record, sourceSide, targetSide)];
  return [corners, ...plain, { waypoints: undefined }].flatMap((each) => [
    { ...none, ...each },
    { ...each, ...anchors },
  ]);
}
