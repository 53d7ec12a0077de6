import {
  EDGE_ENDS,
  isSubgraph,
  type EdgeRecord,
  type ExtensionContext,
  type PendingEdit,
  type PortRecord,
} from '../../extend.js';
import { portLike } from './border-ports.js';
import { OTHER_END, type End } from './edges.js';
import { isSocketIn, limitLike, portNameOf, socketsOf, type Socket } from './sockets.js';

/** The socket that an end of an edge is on, from the inside or by its subgraph's port. */
function socketAt({ graph }: ExtensionContext, edge: EdgeRecord, end: End): Socket | undefined {
  const node = graph.getNode(edge[end]!);
  if (!node || !isSubgraph(node)) return isSocketIn(graph, node) ? node : undefined;
  return socketsOf(graph, node.id).find((socket) => portNameOf(socket) === edge[`${end}Port`]);
}

/** An output's socket lets a new edge replace the old one if the inputs of the node that feeds it do. */
export function limitAfter({ doc }: ExtensionContext, source: string | undefined): Pick<PortRecord, 'whenFull'> {
  const { ports = [] } = doc.recordWithDefaults(source!) ?? {};
  return ports.some(({ kind, whenFull }) => kind === 'in' && whenFull === 'replace') ? { whenFull: 'replace' } : {};
}

function typeFrom(context: ExtensionContext, socket: Socket, edge: EdgeRecord, end: End): void {
  const { graph, doc } = context;
  const [own, subgraph] = [socket.ports?.[0], socket.parent!];
  const outer = own && graph.getPort(subgraph, own.name);
  if (!own || !outer || (own.dataType ?? outer.dataType) !== undefined) return;
  const countOn = (id: string, at: End): number =>
    graph.edgesOf(id).filter((each) => each[at] === id && each[`${at}Port`] === own.name).length;
  if (countOn(edge[end]!, end) > 1 || [socket.id, subgraph].some((id) => doc.recordWithDefaults(id)!.locked)) return;
  const other = portLike(context, edge, OTHER_END[end]).port;
  const dataType = other.dataType === '*' ? undefined : other.dataType;
  // An input also takes as many edges as what it leads to, unless it says so itself.
  const isFeeding = edge.source === socket.id;
  const takesLimit = isFeeding && (outer.max ?? outer.whenFull) === undefined && countOn(subgraph, 'target') < 2;
  const isFed = edge.target === socket.id && (own.max ?? own.whenFull) === undefined;
  graph.updatePort(socket.id, own.name, { dataType, ...(isFed && limitAfter(context, edge.source)) });
  graph.updatePort(subgraph, own.name, {
    dataType,
    ...(takesLimit && limitLike(other)),
    ...(isFeeding && { control: outer.control ?? other.control }),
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
