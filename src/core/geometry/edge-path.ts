import { copyPoint, type Point } from './box.js';
import type { Path } from './path.js';

/** An edge's line as it is drawn, in diagram coordinates. Distances count from its source; negative ones, from its target. */
export interface EdgePath {
  /** Its two ends, and between them the corners of its route. A curve has its waypoints there. */
  points: Point[];
  /** The whole line, with its curves as short straight pieces. */
  polyline: Point[];
  /** SVG path data. */
  d: string;
  length: number;
  pointAt(distance: number): Point;
  /** The way the line runs there, as a vector of length 1. */
  tangentAt(distance: number): Point;
  /** The point of the line that is nearest to another, with its distance along the line. */
  nearest(point: Point): Point & { distance: number };
}

export function edgePath(path: Path, points: readonly Point[]): EdgePath {
  const line = path.flatten();
  const fromSource = (along: number): number => (along < 0 ? line.length + along : along);
  return {
    points: points.map(copyPoint),
    polyline: line.points.map(copyPoint),
    d: path.toSvg(),
    length: line.length,
    pointAt: (along) => copyPoint(line.pointAt(fromSource(along))),
    tangentAt: (along) => line.tangentAt(fromSource(along)),
    nearest: (point) => line.nearest(point),
  };
}
