import { EDGE_ENDS, isSubgraph, type EdgeRecord, type ExtensionContext, type PendingEdit } from '../../extend.js';
import { OTHER_END, type End } from './edges.js';
import { isSocketIn, limitLike, portNameOf, socketsOf, type Socket } from './sockets.js';

/** The socket that an end of an edge is on, from the inside or by its subgraph's port. */
function socketAt({ graph }: ExtensionContext, edge: EdgeRecord, end: End): Socket | undefined {
  const node = graph.getNode(edge[end]!);
  if (!node || !isSubgraph(node)) return isSocketIn(graph, node) ? node : undefined;
  return socketsOf(graph, node.id).find((socket) => portNameOf(socket) === edge[`${end}Port`]);
}

function typeFrom(context: ExtensionContext, socket: Socket, edge: EdgeRecord, end: End): void {
  const { graph, doc } = context;
  const [own, far] = [socket.ports?.[0], OTHER_END[end]];
  const outer = own && graph.getPort(socket.parent!, own.name);
  const other = graph.getPort(edge[far]!, edge[`${far}Port`]!);
  if (!own || !outer || !other || (own.dataType ?? outer.dataType) !== undefined) return;
  const isFirst = graph
    .edgesOf(edge[end]!)
    .every((each) => each.id === edge.id || each[end] !== edge[end] || each[`${end}Port`] !== own.name);
  if (!isFirst || doc.recordWithDefaults(socket.id)!.locked || doc.recordWithDefaults(socket.parent!)!.locked) return;
  const dataType = other.dataType === '*' ? undefined : other.dataType;
  // An input also takes as many edges as what it leads to, unless it says so itself.
  const isFed = edge.source === socket.id && (outer.max ?? outer.whenFull) === undefined;
  const feeding = graph.edgesOf(socket.parent!, { direction: 'in' }).filter((each) => each.targetPort === own.name);
  graph.updatePort(socket.id, own.name, { dataType });
  graph.updatePort(socket.parent!, own.name, {
    dataType,
    ...(isFed && feeding.length < 2 && limitLike(other)),
    ...(isFed && { control: outer.control ?? other.control }),
  });
}

/** Gives a socket with no type that of the port that it is first wired to, so that types hold across the border. */
export function typeSockets(context: ExtensionContext, { changes, graph }: PendingEdit): void {
  let added: Set<string> | undefined;
  for (const { kind, id, before, after } of changes) {
    if (kind !== 'edge' || !after) continue;
    const edge = graph.getEdge(id);
    if (!edge || (before && EDGE_ENDS.every((end) => before[end.node] === edge[end.node]))) continue;
    for (const { node: end } of EDGE_ENDS) {
      const socket = socketAt(context, edge, end);
      if (!socket) continue;
      // A socket that comes with its edges, as a copy does, stays as it is.
      added ??= new Set(changes.flatMap((each) => (each.before ? [] : each.id)));
      if (!added.has(socket.id)) typeFrom(context, socket, edge, end);
    }
  }
}
