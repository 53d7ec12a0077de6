import {
  boxAround,
  distance,
  inflate,
  pointBetween,
  segmentMeets,
  type Box,
  type Point,
} from '../../core/geometry/box.js';
import { OTHER_AXIS, type Axis } from '../../core/geometry/flow.js';
import { pointAhead, segmentsOf, turn, unitVector } from '../../core/geometry/routing/polylines.js';
import { facingSide, middleOfSide, sideAt, type Side } from '../../core/geometry/sides.js';
import type { EdgeRecord, Strategy, Waypoint } from '../../core/model/records.js';
import { rounded } from './markup.js';
import { trialRoute, type TrialEnd } from './trial-route.js';

// From the line that another tool draws to the fewest anchors and waypoints that give the same line here.

/** The node that a line ends on. */
export interface LineEnd extends TrialEnd {
  /** The end has no place of its own on the node: a square line meets it wherever it arrives, and any other aims at its middle. */
  isFloating?: boolean;
  /** The line ends at its point even inside the node. Default: it stops at the outline on its way there. */
  isExact?: boolean;
  /** A floating end stops at the node's box, and not at its outline. */
  isBoxed?: boolean;
  /** `box` is round a node that is rotated. */
  isRotated?: boolean;
}

export interface ExactLine {
  /** In diagram coordinates, with both ends. There are at least two. */
  points: readonly Point[];
  /** An end that is on no node has none. */
  source?: LineEnd;
  target?: LineEnd;
  /** With `false`, it is a straight line even if it happens to be level or plumb. */
  isSquare?: boolean;
  isRounded?: boolean;
  /** The tool worked the bends out, so they go when a node moves. Default: they are the author's, and stay. */
  isComputed?: boolean;
}

export type RouteFields = Pick<EdgeRecord, 'line' | 'connector' | 'waypoints' | 'sourceAnchor' | 'targetAnchor'>;
type Anchors = Pick<RouteFields, 'sourceAnchor' | 'targetAnchor'>;

/** Coordinates that differ by no more than this many pixels are the same. Files round them. */
const NEAR = 1.5;
/** Lines that should lie on each other are seen apart beyond this many pixels. */
const SAME = 0.6;
/** A line with more points is not tried against the router, which would take long. */
const MOST_CORNERS = 40;

const roundedPoint = ({ x, y }: Point): Point => ({ x: rounded(x), y: rounded(y) });
const axisOfPiece = (a: Point, b: Point): Axis => (Math.abs(a.x - b.x) > Math.abs(a.y - b.y) ? 'x' : 'y');

/** The ends and the corners of a line whose pieces are all about level or plumb, made exactly so. */
function squared(points: readonly Point[]): Point[] | undefined {
  const kept = [roundedPoint(points[0]!)];
  for (const [a, b] of segmentsOf(points)) {
    const along = axisOfPiece(a, b);
    if (Math.abs(a[OTHER_AXIS[along]] - b[OTHER_AXIS[along]]) > NEAR) return undefined;
    const point = { ...kept.at(-1)!, [along]: rounded(b[along]) };
    if (distance(point, kept.at(-1)!) <= NEAR) continue;
    // A line that runs on, or back over itself, has no corner there.
    if (kept.length > 1 && turn(kept.at(-2)!, kept.at(-1)!, point)) kept.pop();
    if (distance(point, kept.at(-1)!)) kept.push(point);
  }
  return kept.length > 1 ? kept : undefined;
}

/** The anchor that holds an end at a point, and has the line leave it towards `side`. */
function pinned({ box, rowY, isExact }: LineEnd, point: Point, next: Point, side: Side): Strategy | undefined {
  if (rowY !== undefined)
    return Math.abs(point.y - rowY) > NEAR
      ? { name: 'center', dy: rounded(point.y - rowY), imported: true }
      : undefined;
  const middle = middleOfSide(box, side);
  // As shares of the node's size, they hold when it is resized.
  const shift = (by: number, size: number): string | number => (size ? `${rounded((by / size) * 100)}%` : rounded(by));
  const [dx, dy] = [point.x - middle.x, point.y - middle.y];
  const runsInside = segmentMeets(pointAhead(point, unitVector(point, next), NEAR * 2), next, inflate(box, 0.1));
  return {
    name: side,
    ...(Math.abs(dx) > 0.1 && { dx: shift(dx, box.width) }),
    ...(Math.abs(dy) > 0.1 && { dy: shift(dy, box.height) }),
    ...(isExact && runsInside && { stop: 'anchor' }),
    imported: true,
  };
}

function anchorsOf(
  { source, target }: ExactLine,
  points: readonly Point[],
  sideOf: (point: Point, next: Point, box: Box) => Side,
  floating?: string,
): Anchors {
  const anchorOf = (end: LineEnd | undefined, point: Point, next: Point): Strategy | undefined =>
    floating && end?.isFloating && end.rowY === undefined
      ? { name: floating, ...(end.isBoxed && { stop: 'rect' }), imported: true }
      : end && pinned(end, point, next, sideOf(point, next, end.box));
  return {
    sourceAnchor: anchorOf(source, points[0]!, points[1]!),
    targetAnchor: anchorOf(target, points.at(-1)!, points.at(-2)!),
  };
}

/** How far along its piece an end lies is for the node's outline to say. */
function isSameLine(wanted: readonly Point[], drawn: readonly Point[]): boolean {
  const isSame = (point: Point, index: number): boolean => {
    if (index && index < wanted.length - 1) return distance(point, drawn[index]!) <= SAME;
    const across = OTHER_AXIS[axisOfPiece(point, wanted.at(index ? -2 : 1)!)];
    return Math.abs(point[across] - drawn[index]![across]) <= SAME;
  };
  return wanted.length === drawn.length && wanted.every(isSame);
}

/** The ways to describe a square line, with the one that leaves the router most freedom first. */
function squareChoices(line: ExactLine, points: readonly Point[]): RouteFields[] {
  const wayOut = (point: Point, next: Point): Side => facingSide(boxAround(point), boxAround(next));
  const [loose, fixed] = [anchorsOf(line, points, wayOut, 'orth'), anchorsOf(line, points, wayOut)];
  const holding = ([a, b]: [Point, Point]): Waypoint => ({
    ...roundedPoint(pointBetween(a, b, 0.5)),
    along: axisOfPiece(a, b),
    imported: true,
  });
  const pieces = segmentsOf(points);
  const corners = points.slice(1, -1).map((point): Waypoint => ({ ...point, auto: true, sweep: 0, imported: true }));
  if (!corners.length)
    return [
      loose,
      { ...loose, waypoints: [{ ...holding(pieces[0]!), ...(line.isComputed && { auto: true }) }] },
      fixed,
    ];
  // A trial knows neither the other edges of a table, nor the way round a rotated node.
  const unbent = ![line.source, line.target].some((end) => end?.rowY !== undefined || end?.isRotated);
  const isOwn = !line.isComputed && corners.length > 1;
  return [
    ...(unbent ? [loose] : []),
    ...(isOwn ? [loose, fixed].map((anchors) => ({ ...anchors, waypoints: pieces.slice(1, -1).map(holding) })) : []),
    { ...loose, waypoints: corners },
    { ...fixed, waypoints: corners },
  ];
}

function straightFields(line: ExactLine): RouteFields {
  const { points, isComputed, isRounded } = line;
  const nearestSide = ({ x, y }: Point, _next: Point, box: Box): Side => sideAt({ x: x - box.x, y: y - box.y }, box);
  const waypoints = points
    .slice(1, -1)
    .map((point): Waypoint => ({ ...roundedPoint(point), ...(isComputed && { auto: true, imported: true }) }));
  return {
    line: 'straight',
    connector: isRounded && waypoints.length ? 'rounded' : undefined,
    waypoints: waypoints.length ? waypoints : undefined,
    ...anchorsOf(line, points, nearestSide, line.isSquare ? undefined : 'center'),
  };
}

/**
 * The fields that make an edge run along a line. It stays on its nodes when they move, a square one stays square, and a
 * layout replaces them all. `edge` has its markers and its width, for which a route leaves room.
 */
export function exactRoute(line: ExactLine, edge: Partial<EdgeRecord> = {}): RouteFields {
  const points = line.isSquare === false || line.points.length > MOST_CORNERS ? undefined : squared(line.points);
  const fields =
    points &&
    squareChoices(line, points).find((choice) =>
      isSameLine(
        points,
        trialRoute({ ...edge, ...choice }, [line.source ?? points[0]!, line.target ?? points.at(-1)!]),
      ),
    );
  return fields ? { line: line.isRounded ? 'smoothstep' : 'step', ...fields } : straightFields(line);
}
