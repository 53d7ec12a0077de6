import type { Store } from './store.js';

/** The names of a node's ports that an edge starts or ends on. */
export function connectedPortsOf(store: Store, id: string): Set<string> {
  const names = new Set<string>();
  for (const edgeId of store.edgeIdsOf(id)) {
    const { source, sourcePort, target, targetPort } = store.edges.get(edgeId)!;
    if (source === id && sourcePort !== undefined) names.add(sourcePort);
    if (target === id && targetPort !== undefined) names.add(targetPort);
  }
  return names;
}
