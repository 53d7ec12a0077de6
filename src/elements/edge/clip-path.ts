import { inflate } from '../../core/geometry/box.js';
import { LINE_REACH } from '../../core/geometry/lines.js';
import type { Route, SceneEdge } from '../../core/scene/items.js';
import { coveredEnds } from '../../core/scene/routes.js';

/** The CSS `clip-path` that keeps an edge's line, and the area that takes the pointer, off its own ports. */
export function clipPathOf(edge: SceneEdge, route: Route): string {
  const ends = coveredEnds(edge, route);
  if (!ends.length) return '';
  const { x, y, width, height } = inflate(route.path.hull(), LINE_REACH);
  const holes = ends.map(
    ({ x, y, radius }) =>
      `M${x - radius} ${y}a${radius} ${radius} 0 0 0 ${radius * 2} 0a${radius} ${radius} 0 0 0 ${-radius * 2} 0Z`,
  );
  return `path(evenodd, "M${x} ${y}h${width}v${height}h${-width}Z${holes.join('')}")`;
}
