import { EDGE_ENDS } from '../../model/records.js';
import type { SceneEdge } from '../items.js';
import type { Scene } from '../scene.js';

// A dependent edge has an end on another edge, its host.

export function hostsOf(scene: Scene, { record }: SceneEdge): SceneEdge[] {
  return EDGE_ENDS.flatMap((end) => scene.edges.get(record[end.node]!) ?? []);
}

export function endsOnEdge(scene: Scene, edge: SceneEdge): boolean {
  return (!edge.source || !edge.target) && !edge.removed && hostsOf(scene, edge).length > 0;
}

/** Whether all that a dependent edge ends on is drawn. */
export function isSupported(scene: Scene, { record }: SceneEdge): boolean {
  return (
    !record.hidden &&
    EDGE_ENDS.every((end) =>
      record[end.node] === undefined ? record[end.point] : scene.get(record[end.node]!)?.hidden === false,
    )
  );
}

/**
 * These edges and all that end on them, each host before its dependents. Those that end on each other in a circle,
 * and so have no such order, are given apart.
 */
export function inDependencyOrder(
  scene: Scene,
  edges: Iterable<SceneEdge>,
): { ordered: SceneEdge[]; circling: SceneEdge[] } {
  const waiting = new Set(edges);
  // An end that is being dragged may be on a host that the store does not know of.
  const dependents = new Map<SceneEdge, SceneEdge[]>();
  for (const edge of waiting) {
    for (const id of scene.store.edgeIdsOf(edge.id)) waiting.add(scene.edges.get(id) ?? edge);
    if (!endsOnEdge(scene, edge)) continue;
    for (const host of hostsOf(scene, edge)) if (!dependents.get(host)?.push(edge)) dependents.set(host, [edge]);
  }
  if (!dependents.size) return { ordered: [...waiting], circling: [] };
  const isReady = (edge: SceneEdge): boolean =>
    !endsOnEdge(scene, edge) || !hostsOf(scene, edge).some((host) => waiting.has(host));
  const ordered = new Set([...waiting].filter(isReady));
  for (const edge of ordered) {
    waiting.delete(edge);
    dependents.get(edge)?.forEach((dependent) => isReady(dependent) && ordered.add(dependent));
  }
  return { ordered: [...ordered], circling: [...waiting] };
}
