import { ENDS } from '../../model/records.js';
import type { SceneEdge } from '../items.js';
import type { Scene } from '../scene.js';

// A rider is an edge with an end on another edge, its host.

export function hostsOf(scene: Scene, { record }: SceneEdge): SceneEdge[] {
  return ENDS.flatMap((end) => scene.edges.get(record[end.node]!) ?? []);
}

export function isRider(scene: Scene, edge: SceneEdge): boolean {
  return (!edge.source || !edge.target) && !edge.removed && hostsOf(scene, edge).length > 0;
}

/** Whether all that a rider ends on is drawn. */
export function isSupported(scene: Scene, { record }: SceneEdge): boolean {
  return (
    !record.hidden &&
    ENDS.every((end) =>
      record[end.node] === undefined ? record[end.point] : scene.get(record[end.node]!)?.hidden === false,
    )
  );
}

/**
 * These edges and all that ride on them, each host before its riders. Those that ride on each other in a circle,
 * and so have no such order, are given apart.
 */
export function inRidingOrder(
  scene: Scene,
  edges: Iterable<SceneEdge>,
): { ordered: SceneEdge[]; circling: SceneEdge[] } {
  const waiting = new Set(edges);
  // An end that is being dragged may be on a host that the store does not know of.
  const riders = new Map<SceneEdge, SceneEdge[]>();
  for (const edge of waiting) {
    for (const id of scene.store.edgeIdsOf(edge.id)) waiting.add(scene.edges.get(id) ?? edge);
    if (!isRider(scene, edge)) continue;
    for (const host of hostsOf(scene, edge)) if (!riders.get(host)?.push(edge)) riders.set(host, [edge]);
  }
  if (!riders.size) return { ordered: [...waiting], circling: [] };
  const isReady = (edge: SceneEdge): boolean =>
    !isRider(scene, edge) || !hostsOf(scene, edge).some((host) => waiting.has(host));
  const ordered = new Set([...waiting].filter(isReady));
  for (const edge of ordered) {
    waiting.delete(edge);
    riders.get(edge)?.forEach((rider) => isReady(rider) && ordered.add(rider));
  }
  return { ordered: [...ordered], circling: [...waiting] };
}
