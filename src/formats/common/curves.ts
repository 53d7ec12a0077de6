import { pointBetween, type Point } from '../../core/geometry/box.js';

// The lists of points here have both ends of a line, and its control points or the points on it between those.

/** The connector that has an edge's waypoints as its control points. */
export const CURVED = { name: 'rounded', curved: true };

/** Each round at least halves the error. */
const ROUNDS = 16;

/** Where that connector's curve comes nearest to each of its control points. */
export function pointsOnCurve(controls: readonly Point[]): Point[] {
  const last = controls.length - 1;
  return controls.map((point, index) => {
    if (!index || index === last) return point;
    const towards = (other: number): Point => pointBetween(point, controls[other]!, other % last ? 0.5 : 1);
    return pointBetween(point, pointBetween(towards(index - 1), towards(index + 1), 0.5), 0.5);
  });
}

/** The control points with which that curve runs through these points. */
export function controlsThrough(points: readonly Point[]): readonly Point[] {
  let controls = points;
  for (let round = 0; round < ROUNDS; round++) {
    const reached = pointsOnCurve(controls);
    controls = controls.map(({ x, y }, index) => ({
      x: x + points[index]!.x - reached[index]!.x,
      y: y + points[index]!.y - reached[index]!.y,
    }));
  }
  return controls;
}
