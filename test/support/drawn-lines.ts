import { distance, type Point } from '../../src/core/geometry/box.js';
import { Polyline } from '../../src/core/geometry/path.js';
import { stillScene } from '../../src/formats/common/still-scene.js';

/** The line of each edge that is shown, as the scene of a canvas routes it, with its curves as short pieces. */
export async function drawnLines(diagram): Promise<Map<string, readonly Point[]>> {
  const scene = await stillScene(diagram);
  const shown = [...scene.edges.values()].filter(({ hidden }) => !hidden);
  return new Map(shown.map((edge) => [edge.id, scene.routeOf(edge).path.flatten().points]));
}

function furthestFrom(points: readonly Point[], other: readonly Point[]): number {
  const [line, to] = [new Polyline(points), new Polyline(other)];
  const steps = Array.from({ length: Math.ceil(line.length) }, (_, step) => line.pointAt(step));
  return Math.max(...[...points, ...steps].map((point) => distance(point, to.nearest(point))));
}

/** The furthest that any point of either line is from the other line, or an end from its counterpart. A missing line is infinitely far. */
export function gapBetween(a: readonly Point[] | undefined, b: readonly Point[]): number {
  if (!a) return Infinity;
  return Math.max(furthestFrom(a, b), furthestFrom(b, a), distance(a[0], b[0]), distance(a.at(-1)!, b.at(-1)!));
}

export const textOfLine = (points: readonly Point[] | undefined): string | undefined =>
  points?.map(({ x, y }) => `${Math.round(x)},${Math.round(y)}`).join(' ');
