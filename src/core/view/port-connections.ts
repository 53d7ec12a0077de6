import type { Change } from '../model/changes.js';
import { EDGE_ENDS } from '../model/records.js';
import type { Scene } from '../scene/scene.js';

/** Has a node drawn again when one of its ports gains or loses an edge, since a port shows whether it has one. */
export function redrawConnected(scene: Scene, changes: readonly Change[]): void {
  for (const { kind, before, after } of changes) {
    if (kind !== 'edge') continue;
    for (const { node, port } of EDGE_ENDS) {
      if (before?.[node] === after?.[node] && before?.[port] === after?.[port]) continue;
      for (const edge of [before, after]) {
        const item = edge?.[port] === undefined ? undefined : scene.nodes.get(edge[node]!);
        if (item && !item.stale) scene.touch(item);
      }
    }
  }
}
