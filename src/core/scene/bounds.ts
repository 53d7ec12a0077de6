import { copyBox, union, type Box } from '../geometry/box.js';
import type { SceneEdge, SceneItem } from './items.js';
import type { Scene } from './scene.js';

/** With more edges than this, a curve that bulges past its nodes is too small to see in a fitted view. */
const MOST_EDGES_TO_ROUTE = 1000;

/** The box around a node, or around an edge's line. */
export function boundsOfItem(scene: Scene, item: SceneItem): Box | undefined {
  if (item.hidden) return undefined;
  return item.kind === 'node' ? copyBox(item.bounds) : scene.routeOf(item).path.flatten().bounds();
}

/** The box around the named items and the edges between the named nodes; with no names, around everything. */
export function boundsOfAll(scene: Scene, ids?: readonly string[]): Box | undefined {
  const named = ids && new Set(ids);
  const items = ids ? ids.flatMap((id) => scene.get(id) ?? []) : [...scene.nodes.values(), ...scene.edges.values()];
  const isBetweenNamed = (edge: SceneEdge): boolean =>
    [edge.source, edge.target].every((end) => end && named?.has(end.id));
  for (const id of ids ?? []) {
    for (const edgeId of scene.store.edgeIdsOf(id)) {
      const edge = scene.edges.get(edgeId);
      if (edge && isBetweenNamed(edge)) items.push(edge);
    }
  }
  const isExact = items.filter((item) => item.kind === 'edge').length <= MOST_EDGES_TO_ROUTE;
  let bounds: Box | undefined;
  for (const item of items)
    if (!item.hidden) bounds = union(bounds, isExact ? boundsOfItem(scene, item)! : item.bounds);
  return bounds;
}
