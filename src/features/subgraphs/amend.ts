import { isSubgraph, type ExtensionContext, type NodeRecord, type PendingEdit } from '../../extend.js';
import { followPorts } from './follow-ports.js';
import { followSockets, type SocketChange } from './follow-sockets.js';
import { isMatched, stageMatch } from './match.js';
import { typeSockets } from './socket-types.js';
import { isSocketIn, type Socket } from './sockets.js';

/** The records of subgraphs that were found to lack nothing, so that not each edit inside looks at all of their nodes. */
const matched = new WeakSet<NodeRecord>();

/** For each subgraph that an edit has changed, or changed a node in, what it has done to the sockets there. */
function touchedBy({ changes, graph }: PendingEdit): Map<string, SocketChange[]> {
  const touched = new Map<string, SocketChange[]>();
  const earlier = new Map<string, NodeRecord | undefined>();
  for (const { kind, id, before } of changes) if (kind === 'node' && !earlier.has(id)) earlier.set(id, before);
  for (const [id, before] of earlier) {
    const after = graph.getNode(id);
    for (const holder of new Set([id, before?.parent, after?.parent])) {
      const subgraph = holder === undefined ? undefined : graph.getNode(holder);
      if (!subgraph || !isSubgraph(subgraph)) continue;
      if (!touched.has(subgraph.id)) touched.set(subgraph.id, []);
      const asSocket = (node: NodeRecord | undefined): Socket | undefined =>
        node?.parent === subgraph.id && isSocketIn(graph, node) ? node : undefined;
      const change = { before: asSocket(before), after: asSocket(after) };
      if (change.before ?? change.after) touched.get(subgraph.id)!.push(change);
    }
  }
  return touched;
}

/** Keeps the sockets of each subgraph and its ports in step, whichever of the two an edit has changed. */
export function keepInStep(context: ExtensionContext, edit: PendingEdit): void {
  const { changes, cause, byPerson, graph } = edit;
  // These two are each other's exact inverse, so nothing may be added to them.
  if (cause === 'nest' || cause === 'unnest') return;
  const touched = touchedBy(edit);
  for (const { kind, id, before, after } of touched.size ? changes : [])
    if (kind === 'node' && before && after && touched.has(id) && isSubgraph(before)) followPorts(graph, before, after);
  for (const [id, sockets] of touched) {
    followSockets(context, edit, id, sockets);
    const subgraph = graph.getNode(id)!;
    if (sockets.length) stageMatch(context, id);
    else if (matched.has(subgraph) || isMatched(context, id)) matched.add(subgraph);
    // A lock would refuse the person's own edit along with the repair.
    else if (!byPerson || !context.doc.recordWithDefaults(id)!.locked) stageMatch(context, id);
  }
  typeSockets(context, edit);
}
