import { flowOf, type ExtensionContext, type Graph, type NodeRecord, type PendingEdit } from '../../extend.js';
import { portsOf } from './match.js';
import { firstFree, newPortName, OTHER_WAY, portNameOf, socketIdFor, socketsOf, type Socket } from './sockets.js';

/** One socket of a subgraph, before and after an edit. */
export interface SocketChange {
  before?: Socket;
  after?: Socket;
}

/** Turns a port and its socket the other way. Their edges would run backwards, and so are removed. */
export function stageTurn(graph: Graph, socket: Socket, way: Socket['socket']): void {
  const [name, subgraph] = [portNameOf(socket)!, socket.parent!];
  const outer = graph
    .edgesOf(subgraph)
    .filter((edge) =>
      way === 'out'
        ? edge.target === subgraph && edge.targetPort === name
        : edge.source === subgraph && edge.sourcePort === name,
    );
  graph.remove([...outer, ...graph.edgesOf(socket.id, { direction: way })].map(({ id }) => id));
  graph.updateNode(socket.id, { socket: way });
  graph.updatePort(socket.id, name, { kind: OTHER_WAY[way] });
  graph.updatePort(subgraph, name, { kind: way });
}

/** A new socket cannot stand for the same port as another, so a copy gets a name and a label of its own. */
function nameApart(context: ExtensionContext, { byPerson, graph }: PendingEdit, socket: Socket): void {
  const [name, subgraph] = [portNameOf(socket), socket.parent!];
  const others = socketsOf(graph, subgraph).filter(({ id }) => id !== socket.id);
  const twin = others.find((other) => portNameOf(other) === name);
  if (name === undefined || !twin) return;
  // Code that adds a port and then its socket means this one, and not the one that was made meanwhile.
  if (!byPerson && twin.id === socketIdFor(subgraph, name) && !graph.edgesOf(twin.id).length)
    return graph.removeNode(twin.id);
  const isNamed = (text: string): boolean =>
    others.some((other) => portNameOf(other) === text) || !!graph.getPort(subgraph, text);
  const free = newPortName(context, name, isNamed);
  const label = socket.label && firstFree(socket.label, (text) => others.some((other) => other.label === text), ' ');
  graph.updatePort(socket.id, name, { name: free });
  graph.updateNode(socket.id, { label });
  const model = portsOf(context, subgraph).find((port) => port.name === name);
  if (model && twin.socket === socket.socket)
    graph.addPort(subgraph, { ...model, name: free, label, dataType: socket.ports![0]!.dataType });
}

function followUpdate({ graph }: PendingEdit, before: Socket, after: Socket): void {
  const subgraph = after.parent!;
  const [was, is] = [before.ports?.[0], after.ports?.[0]];
  if (!was || !is) return;
  if (was.name !== is.name && graph.getPort(subgraph, was.name)) {
    // The check refuses a name that another port has.
    if (graph.getPort(subgraph, is.name)) return;
    graph.updatePort(subgraph, was.name, { name: is.name });
  }
  if (!graph.getPort(subgraph, is.name)) return;
  if (before.label !== after.label) graph.updatePort(subgraph, is.name, { label: after.label });
  if (was.dataType !== is.dataType) graph.updatePort(subgraph, is.name, { dataType: is.dataType });
  if (before.socket !== after.socket) stageTurn(graph, after, after.socket);
}

/** When a socket is moved past another, the ports on that side take the sockets' order. */
function followOrder(context: ExtensionContext, subgraph: string, changes: readonly SocketChange[]): void {
  const { graph, scene } = context;
  const { across } = flowOf(scene.settings.direction);
  const earlier = new Map(changes.map(({ before }) => [before?.id, before]));
  const asideOf = (node: NodeRecord): number => node[across] ?? scene.nodes.get(node.id)?.position[across] ?? 0;
  for (const way of new Set(changes.flatMap(({ before, after }) => (before && after ? after.socket : [])))) {
    const sockets = socketsOf(graph, subgraph).filter(({ socket }) => socket === way);
    const was = sockets.toSorted((a, b) => asideOf(earlier.get(a.id) ?? a) - asideOf(earlier.get(b.id) ?? b));
    const is = was.toSorted((a, b) => asideOf(a) - asideOf(b));
    if (is.every((socket, index) => socket === was[index])) continue;
    const { ports = [] } = graph.getNode(subgraph)!;
    const sorted = [...new Set(is.flatMap((socket) => ports.find(({ name }) => name === portNameOf(socket)) ?? []))];
    const moving = new Set(sorted);
    graph.updateNode(subgraph, { ports: ports.map((port) => (moving.has(port) ? sorted.shift()! : port)) });
  }
}

/** Has the ports of a subgraph follow what an edit has done to its sockets. New sockets get theirs later. */
export function followSockets(
  context: ExtensionContext,
  edit: PendingEdit,
  subgraph: string,
  changes: readonly SocketChange[],
): void {
  const { graph } = edit;
  for (const { before, after } of changes) {
    const name = before && portNameOf(before);
    if (name === undefined || (after && portNameOf(after) !== undefined)) continue;
    // A socket is nothing without its port.
    if (after) graph.removeNode(after.id);
    const hasHeir = socketsOf(graph, subgraph).some((socket) => portNameOf(socket) === name);
    if (!hasHeir && graph.getPort(subgraph, name)) graph.removePort(subgraph, name);
  }
  for (const { before, after } of changes) if (before && after) followUpdate(edit, before, after);
  for (const { before, after } of changes)
    if (!before && after && graph.getNode(after.id)) nameApart(context, edit, after);
  if (edit.byPerson && edit.cause === 'move') followOrder(context, subgraph, changes);
}
