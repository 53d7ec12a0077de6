import type { Box } from '../../core/geometry/box.js';
import type { Side } from '../../core/geometry/sides.js';
import type { Scene } from '../../core/scene/scene.js';
import { rounded } from './markup.js';

// What the writers of formats with positions read from a scene.

/** A node's box, from the corner of `parent` or else of the diagram. */
export function boxIn(scene: Scene, id: string, parent?: string): Box {
  const { x, y, width, height } = scene.nodes.get(id)!;
  const origin = scene.nodes.get(parent!) ?? { x: 0, y: 0 };
  return { x: rounded(x - origin.x), y: rounded(y - origin.y), width: rounded(width), height: rounded(height) };
}

/** The sides by which an edge leaves and enters its nodes, if it is shown. */
export function sidesOf(scene: Scene, id: string): [source?: Side, target?: Side] {
  const edge = scene.edges.get(id)!;
  if (edge.hidden) return [];
  const { source, target } = scene.routeOf(edge);
  return [source.side, target.side];
}
