import {
  centerOf,
  distance,
  EXIT_SIDE,
  extentInFlow,
  facingSide,
  flowOf,
  OPPOSITE_SIDE,
  Polyline,
  segmentsOf,
  SIZE_KEY,
  withoutStraightPoints,
  type Box,
  type Direction,
  type EdgeRecord,
  type Point,
  type Side,
  type Strategy,
  type Waypoint,
} from '../../../extend.js';
import type { Route } from '../job/job.js';
import { sweepsOf, type ObstaclesIn } from './sweeps.js';

/** What lies round an edge once it is laid out, in diagram coordinates. */
export interface Surroundings {
  /** The boxes of its two nodes. */
  source: Box;
  target: Box;
  direction: Direction;
  obstaclesIn: ObstaclesIn;
  /** How far its line must stay straight from its source and from its target, in pixels. */
  stubs?: readonly [number, number];
}

export type RouteFields = Pick<EdgeRecord, 'waypoints' | 'sourceAnchor' | 'targetAnchor'>;

/** The middle of a side, or a place on it as an anchor gives that. */
type EndPlace = Side | { name: Side; dx?: string; dy?: string };

/** An end that is nearer than this many pixels to the middle of its side counts as there. */
const OFF_MIDDLE = 0.5;

/** Whole pixels would leave a kink in the line between two nodes whose middles should be level. */
export const toHundredths = (value: number): number => Math.round(value * 100) / 100 + 0;

export const autoWaypoint = <P extends Point>(point: P): P & Waypoint => ({
  ...point,
  x: toHundredths(point.x),
  y: toHundredths(point.y),
  auto: true,
});

/** Whether a box lies wholly beyond another, in a direction. */
export function liesAhead(box: Box, other: Box, direction: Direction): boolean {
  const flow = flowOf(direction);
  return (extentInFlow(box, flow, -1) - extentInFlow(other, flow, 1)) * flow.sign > 0;
}

/** The place of an end that is not in the middle of its side. It is a share of the side, and so stays on a node that shrinks. */
function offMiddle(end: Point, name: Side, box: Box): EndPlace | undefined {
  const axis = name === 'left' || name === 'right' ? 'y' : 'x';
  const by = end[axis] - centerOf(box)[axis];
  if (Math.abs(by) < OFF_MIDDLE || !box[SIZE_KEY[axis]]) return undefined;
  return { name, [`d${axis}`]: `${Number(((by / box[SIZE_KEY[axis]]) * 100).toFixed(4))}%` };
}

/** The anchors that hold an edge's ends in these places. An end with a port needs none, and one of the edge's own stays, unless it is from another tool's file. */
export function anchorFields(record: EdgeRecord, source?: EndPlace, target?: EndPlace): RouteFields {
  const fields: RouteFields = {};
  for (const [end, place] of [
    ['source', source],
    ['target', target],
  ] as const) {
    const own: Strategy | undefined = record[`${end}Anchor`];
    if (own && (typeof own !== 'object' || (own.auto ?? own.imported) !== true)) continue;
    const anchor = typeof place === 'string' ? { name: place } : place;
    fields[`${end}Anchor`] = anchor && record[`${end}Port`] === undefined ? { ...anchor, auto: true } : undefined;
  }
  return fields;
}

/** The corners of a route, with the spot for its label among them. */
function waypointsFor(
  record: EdgeRecord,
  points: Point[],
  middle: Point | undefined,
  around: Surroundings,
): Waypoint[] {
  const gaps = middle ? segmentsOf(points).map((piece) => distance(new Polyline(piece).nearest(middle), middle)) : [];
  const label = middle && { ...middle, index: gaps.indexOf(gaps.reduce((a, b) => Math.min(a, b))) };
  const sweeps = sweepsOf(points, label, flowOf(around.direction).along, around.obstaclesIn, around.stubs);
  const waypoints = sweeps.map((sweep, index): Waypoint => {
    const { x, y } = points[index + 1]!;
    return {
      ...autoWaypoint({ x, y }),
      sweep: Array.isArray(sweep) ? [Math.floor(sweep[0]), Math.floor(sweep[1])] : toHundredths(sweep),
    };
  });
  if (!label) return waypoints;
  const key = record.label === undefined && record.labels?.[0]?.text && !record.labels[0].name ? 0 : 'label';
  const spot = autoWaypoint({ x: label.x, y: label.y });
  const labels = record.bidirectional && record.reverseLabel ? ([key, 'reverseLabel'] as const) : ([key] as const);
  return waypoints.toSpliced(label.index, 0, ...labels.map((each): Waypoint => ({ ...spot, label: each })));
}

/** The fields that have an edge drawn along a route, whatever its line is. */
export function routeFields(record: EdgeRecord, route: Route, around: Surroundings): RouteFields {
  const { source, target, direction } = around;
  const { sourceSide, targetSide } = route;
  const points = withoutStraightPoints(route.points);
  const waypoints = points.length > 1 ? waypointsFor(record, points, route.label, around) : [];
  // A corner tells its end which side to take. But corners go when a node is moved, and the edge should then still flow.
  const flows = sourceSide === EXIT_SIDE[direction] && targetSide === OPPOSITE_SIDE[sourceSide];
  const isHeld = points.length < 3 || (flows && liesAhead(target, source, direction));
  const sideFor = (side: Side, box: Box, other: Box): Side | undefined =>
    isHeld && facingSide(box, other) !== side ? side : undefined;
  return {
    waypoints: waypoints.length ? waypoints : undefined,
    ...anchorFields(
      record,
      offMiddle(points[0]!, sourceSide, source) ?? sideFor(sourceSide, source, target),
      offMiddle(points.at(-1)!, targetSide, target) ?? sideFor(targetSide, target, source),
    ),
  };
}
