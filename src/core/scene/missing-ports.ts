import { portNamed } from '../model/ports.js';
import type { EndFields } from '../model/records.js';
import type { Store } from '../model/store.js';
import type { SceneEdge } from './items.js';

/** Whether an edge names a port that its node is known not to have. An end that a collapsed group has taken over does not. */
export function lacksPort(
  { store }: { store: Store },
  edge: Pick<SceneEdge, 'source' | 'target' | 'record'>,
  end: EndFields,
): boolean {
  const [node, name] = [edge[end.node], edge.record[end.port]];
  return (
    name !== undefined &&
    !!node &&
    node.id === edge.record[end.node] &&
    !portNamed(node.record, name) &&
    store.knowsPortsOf(node.record)
  );
}
