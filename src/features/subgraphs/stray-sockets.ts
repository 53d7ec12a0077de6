import {
  isSubgraph,
  originOf,
  shifted,
  type Change,
  type ExtensionContext,
  type NodeRecord,
  type PendingEdit,
  type Refusal,
} from '../../extend.js';
import { isSocketIn, OTHER_WAY, portNameOf, socketsOf } from './sockets.js';

// A socket means something only directly in its subgraph.

/** Whether a record is made as a socket is. An app may have its own use for a field of that name. */
function looksLikeSocket({ socket, ports, type }: Readonly<NodeRecord>): boolean {
  return (
    (socket === 'in' || socket === 'out') &&
    type === undefined &&
    ports?.length === 1 &&
    ports[0]!.kind === OTHER_WAY[socket]
  );
}

function pastedStrays({ changes, cause, graph }: PendingEdit): { strays: string[]; isAll: boolean } {
  const added = cause === 'paste' ? changes.filter(({ kind, before }) => kind === 'node' && !before) : [];
  const isStray = ({ id }: Change): boolean => {
    const node = graph.getNode(id);
    return !!node && looksLikeSocket(node) && !isSocketIn(graph, node);
  };
  const strays = added.filter(isStray).map(({ id }) => id);
  return { strays, isAll: strays.length > 0 && strays.length === added.length };
}

/** Keeps a person's sockets out of groups, and leaves out those that are pasted with other nodes outside a subgraph. */
export function keepSocketsHome({ scene }: ExtensionContext, edit: PendingEdit): void {
  const { changes, graph } = edit;
  for (const { kind, id, before, after } of changes) {
    if (kind !== 'node' || !after?.socket || !graph.getNode(id) || isSocketIn(graph, after)) continue;
    const scope = graph.getNode(graph.scopeOf(id)!);
    if (!scope || !isSubgraph(scope)) continue;
    if (before?.parent === scope.id) graph.updateNode(id, { parent: scope.id, x: before.x, y: before.y });
    else if (!before && looksLikeSocket(after)) {
      const position = shifted({ x: after.x ?? 0, y: after.y ?? 0 }, originOf(scene.nodes.get(after.parent!)));
      graph.updateNode(id, { ...position, parent: scope.id });
    }
  }
  const { strays, isAll } = pastedStrays(edit);
  if (strays.length && !isAll) graph.remove(strays);
}

/** Why an edit may not do this to a socket, if it may not. */
export function whySocketStrays({ message }: ExtensionContext, edit: PendingEdit): Refusal | undefined {
  const { changes, byPerson, graph } = edit;
  const stray = { code: 'refused', message: message('socket-stays') };
  if (byPerson && pastedStrays(edit).isAll) return stray;
  for (const { kind, id, before } of changes) {
    const after = kind === 'node' && before?.socket ? graph.getNode(id) : undefined;
    if (!after || !isSocketIn(graph, before as NodeRecord)) continue;
    const was = before as NodeRecord;
    if (byPerson && was.parent !== after.parent && after.socket) return stray;
    const name = portNameOf(after);
    if (name === portNameOf(was) || !isSocketIn(graph, after)) continue;
    if (socketsOf(graph, after.parent!).some((other) => other.id !== id && portNameOf(other) === name))
      return { code: 'duplicate-port', message: message('socket-name-taken', { name }) };
  }
  return undefined;
}
