import {
  OTHER_AXIS,
  distance,
  pointAhead,
  pointBetween,
  Polyline,
  segmentsOf,
  shifted,
  shiftedEdge,
  STUB_LENGTH,
  unitVector,
  waypointsOf,
  withoutStraightPoints,
  type Axis,
  type DrawnEdge,
  type DrawnScene,
  type ExtensionContext,
  type Gesture,
  type Point,
  type Pointer,
  type Waypoint,
} from '../../extend.js';
import type { ToolOptions } from './edge-options.js';

// The drags that change the way an edge goes: of a waypoint, of a segment, and of the whole edge.

/** A waypoint this close to the line between its neighbours, in screen pixels, changes nothing. */
const IN_LINE = 3;

export function axisOfPiece([a, b]: readonly [Point, Point]): Axis {
  return Math.abs(a.x - b.x) > Math.abs(a.y - b.y) ? 'x' : 'y';
}

/** The waypoints that a person takes hold of. Those of a layout's route are where its line passes, and become plain ones. */
export function ownWaypointsOf(scene: DrawnScene, edge: DrawnEdge): Waypoint[] {
  const given = waypointsOf(edge);
  if (!given.some(({ sweep }) => sweep !== undefined)) return [...given];
  return (scene.routeOf(edge).waypoints ?? []).map((point) => ({ ...point, sweep: undefined }));
}

function snapped(value: number, others: readonly number[], radius: number): number {
  const [nearest] = others.toSorted((a, b) => Math.abs(a - value) - Math.abs(b - value));
  return nearest !== undefined && Math.abs(nearest - value) <= radius ? Math.round(nearest * 1e4) / 1e4 : value;
}

/** Drags the waypoint at `index`. With no index, it adds one where the line was pressed. */
export function dragWaypoint(
  context: ExtensionContext,
  edge: DrawnEdge,
  start: Pointer,
  options: ToolOptions['waypoints'] & object,
  index?: number,
): Gesture {
  const { view, input, scene } = context;
  const { path, source, target } = scene.routeOf(edge);
  const others = ownWaypointsOf(scene, edge);
  const along = (point: Point): number => path.flatten().nearest(point).distance;
  const [held] = index === undefined ? [] : others.splice(index, 1);
  const place = index ?? others.filter((point) => along(point) < along(start.diagram)).length;
  const neighbours = [others[place - 1] ?? source, others[place] ?? target];
  const from = held ?? start.diagram;
  return input.startFieldDrag(edge, 'reshape', ({ diagram }, isDropped) => {
    const { zoom } = view.viewport;
    const point = input.onGrid({ x: from.x + diagram.x - start.diagram.x, y: from.y + diagram.y - start.diagram.y });
    for (const axis of ['x', 'y'] as const)
      point[axis] = snapped(
        point[axis],
        neighbours.map((each) => each[axis]),
        (options.snapRadius ?? 8) / zoom,
      );
    const isRedundant =
      isDropped &&
      options.removeRedundancies !== false &&
      distance(new Polyline(neighbours).nearest(point), point) * zoom < IN_LINE;
    const waypoints = isRedundant ? others : others.toSpliced(place, 0, { ...held, ...point, auto: undefined });
    return { waypoints: waypoints.length ? waypoints : undefined };
  });
}

/** Slides one piece of an orthogonal route sideways. Each inner piece is then held in its place by a waypoint. */
export function dragSegment(
  context: ExtensionContext,
  edge: DrawnEdge,
  start: Pointer,
  options: ToolOptions['segments'] & object,
  index: number,
): Gesture {
  const { view, input, scene } = context;
  const points = scene.routeOf(edge).points!.map(({ x, y }) => ({ x, y }));
  const pieces = segmentsOf(points);
  const [a, b] = pieces[index]!;
  const across = OTHER_AXIS[axisOfPiece([a, b])];
  const [isFirst, isLast] = [index === 0, index === pieces.length - 1];
  // An end stays where it is, so its piece steps aside after a stub.
  const stub = (end: Point, far: Point): Point =>
    pointAhead(end, unitVector(end, far), Math.min(STUB_LENGTH, distance(a, b) / 3));
  const [from, to] = [isFirst ? stub(a, b) : a, isLast ? stub(b, a) : b];
  const inLine = [...(isFirst || isLast ? [a] : []), points[index - 1], points[index + 2]].flatMap(
    (point) => point?.[across] ?? [],
  );
  return input.startFieldDrag(edge, 'reshape', ({ diagram }) => {
    const wanted = input.onGrid({ ...a, [across]: a[across] + diagram[across] - start.diagram[across] })[across];
    const at = snapped(wanted, inLine, (options.snapRadius ?? 10) / view.viewport.zoom);
    const before = isFirst ? [a, from] : points.slice(0, index);
    const after = isLast ? [to, b] : points.slice(index + 2);
    const route = withoutStraightPoints([...before, { ...from, [across]: at }, { ...to, [across]: at }, ...after]);
    const isJog = (piece: readonly Point[]): boolean =>
      piece.some((point) => (isFirst && point === from) || (isLast && point === to));
    const waypoints = segmentsOf(route)
      .slice(1, -1)
      .filter((piece) => !isJog(piece))
      .map((piece): Waypoint => ({
        ...shifted(pointBetween(...piece, 0.5), { x: 0, y: 0 }),
        along: axisOfPiece(piece),
      }));
    return { waypoints: waypoints.length ? waypoints : undefined };
  });
}

/** Whether a waypoint holds the piece of a route at `index`. A node that lies on the waypoint has pushed that aside. */
export function holdsSegment(waypoint: Waypoint, points: readonly Point[], index: number): boolean {
  const pieces = segmentsOf(points);
  const gaps = pieces.map((piece) => distance(new Polyline(piece).nearest(waypoint), waypoint));
  if (Math.min(...gaps) <= 0.5) return gaps[index]! <= 0.5;
  const rivals = gaps.filter((_, at) => !waypoint.along || axisOfPiece(pieces[at]!) === waypoint.along);
  return gaps[index] === Math.min(...rivals);
}

/** Moves an edge whose two ends are free. */
export function dragWhole({ input }: ExtensionContext, edge: DrawnEdge, start: Pointer): Gesture {
  const { record } = edge;
  return input.startFieldDrag(edge, 'move', ({ diagram }) => {
    const by = input.onGrid({ x: diagram.x - start.diagram.x, y: diagram.y - start.diagram.y });
    const { sourcePoint, targetPoint, waypoints } = shiftedEdge(record, by);
    return { sourcePoint, targetPoint, waypoints };
  });
}
