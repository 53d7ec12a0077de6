import {
  boxAround,
  distance,
  normalOf,
  pointAhead,
  pointBetween,
  labelPoseOn,
  segmentsOf,
  type Axis,
  type DrawnEdge,
  type DrawnScene,
  type Point,
} from '../../extend.js';
import type { ToolOptions } from './edge-options.js';
import { axisOfPiece, ownWaypointsOf } from './reshape.js';

/** Where a handle of an edge lies. `index` is that of its end, its waypoint or its segment. */
export interface EdgeSpot extends Point {
  kind: 'end' | 'waypoint' | 'new-waypoint' | 'segment';
  index: number;
  /** The way that a segment runs. */
  variant?: Axis;
}

// In screen pixels.
const SHORTEST_FOR_NEW = 56;
const LABEL_ROOM = { x: 44, y: 20 };
const BUTTON_OFFSET = 26;

/** Where an edge's handles and its remove button go. `htmlLabels` are the middles of the labels that are HTML. */
export function spotsOf(
  scene: DrawnScene,
  edge: DrawnEdge,
  options: ToolOptions,
  zoom: number,
  htmlLabels: readonly Point[],
): { handles: EdgeSpot[]; button?: Point } {
  const route = scene.routeOf(edge);
  const line = route.path.flatten();
  const waypoints = ownWaypointsOf(scene, edge);
  const labels = [...htmlLabels, ...scene.labelPointsOf(edge)];
  const isClear = ({ x, y }: Point): boolean =>
    labels.every((label) => Math.abs(label.x - x) > LABEL_ROOM.x || Math.abs(label.y - y) > LABEL_ROOM.y);
  /** The middle of a stretch, or a quarter of the way if a label is there. */
  const clearSpot = (at: (fraction: number) => Point): Point => [0.5, 0.25, 0.75].map(at).find(isClear) ?? at(0.2);
  const handles: EdgeSpot[] = [];
  const hasSegments = route.isOrthogonal && options.segments;

  if (hasSegments) {
    segmentsOf(route.points!).forEach((piece, index) => {
      if (distance(...piece) * zoom < (hasSegments.threshold ?? 40)) return;
      handles.push({
        ...clearSpot((t) => pointBetween(...piece, t)),
        kind: 'segment',
        index,
        variant: axisOfPiece(piece),
      });
    });
  } else if (options.waypoints && options.waypoints.addable !== false) {
    const stops = [0, ...waypoints.map((point) => line.nearest(point).distance), line.length];
    stops.slice(1).forEach((to, index) => {
      const from = stops[index]!;
      if ((to - from) * zoom >= SHORTEST_FOR_NEW)
        handles.push({ ...clearSpot((t) => line.pointAt(from + (to - from) * t)), kind: 'new-waypoint', index });
    });
  }
  waypoints.forEach(({ x, y, along }, index) => {
    if (options.waypoints && !(along && hasSegments)) handles.push({ x, y, kind: 'waypoint', index });
  });
  if (options.ends)
    [route.source, route.target].forEach(({ x, y }, index) => handles.push({ x, y, kind: 'end', index }));

  const { remove } = options;
  if (!remove) return { handles };
  if (remove.distance !== undefined || remove.offset !== undefined)
    return { handles, button: labelPoseOn(line, remove) };
  // Beside the line, on its upper side if there is room: clear of the handles, the labels and the nodes.
  const spots = [scene.middleOf(edge) / (line.length || 1), 0.35, 0.65].flatMap((fraction) => {
    const normal = normalOf(line.tangentAt(line.length * fraction));
    const up = normal.y > 1e-6 || (Math.abs(normal.y) <= 1e-6 && normal.x < 0) ? -1 : 1;
    return [up, -up].map((way) =>
      pointAhead(line.pointAt(line.length * fraction), normal, (way * BUTTON_OFFSET) / zoom),
    );
  });
  const isFree = (spot: Point): boolean =>
    isClear(spot) &&
    distance(line.nearest(spot), spot) * zoom > BUTTON_OFFSET * 0.8 &&
    !scene
      .nodesIn(boxAround(spot, 10 / zoom))
      .some((node) => node.record.annotation !== true && !scene.childrenOf(node).length);
  return { handles, button: spots.find(isFree) ?? spots[0] };
}
