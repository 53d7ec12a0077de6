import type { ExtensionContext, NodeRecord, PortRecord } from '../../extend.js';
import { nextPlaceFor } from './socket-places.js';
import { firstFree, nameFrom, OTHER_WAY, portFor, portNameOf, socketFor, socketsOf, type Socket } from './sockets.js';

// A document that was written by hand, or by two people at once, may have a port with no socket, or the reverse.

export function portsOf({ doc }: ExtensionContext, subgraph: string): readonly PortRecord[] {
  return doc.recordWithDefaults(subgraph)?.ports ?? [];
}

function unmatchedIn(context: ExtensionContext, subgraph: string): { ports: PortRecord[]; sockets: Socket[] } {
  const [ports, sockets] = [portsOf(context, subgraph), socketsOf(context.graph, subgraph)];
  const ofPorts = new Set<string | undefined>(ports.map(({ name }) => name));
  const ofSockets = new Set(sockets.map(portNameOf));
  return {
    ports: ports.filter(({ name }) => !ofSockets.has(name)),
    sockets: sockets.filter((socket) => !ofPorts.has(portNameOf(socket))),
  };
}

/** Whether each port of a subgraph has its socket, and each socket its port. */
export function isMatched(context: ExtensionContext, subgraph: string): boolean {
  const { ports, sockets } = unmatchedIn(context, subgraph);
  return !ports.length && !sockets.length;
}

/** A port that goes both ways is an input, unless edges only leave it. */
function socketOfPort({ graph }: ExtensionContext, subgraph: string, port: PortRecord): NodeRecord {
  const edges = graph.edgesOf(subgraph);
  const isLeft = edges.some(({ source, sourcePort }) => source === subgraph && sourcePort === port.name);
  const isEntered = edges.some(({ target, targetPort }) => target === subgraph && targetPort === port.name);
  const isOutput = port.kind === 'out' || (port.kind !== 'in' && isLeft && !isEntered);
  return socketFor(graph, subgraph, isOutput ? 'out' : 'in', port);
}

/** Within an edit, adds the sockets and the ports that a subgraph lacks. It takes nothing away. */
export function stageMatch(context: ExtensionContext, subgraph: string): void {
  const { graph } = context;
  const all = socketsOf(graph, subgraph);
  const taken = new Set(all.map(portNameOf));
  for (const { id, label, socket } of all.filter((each) => portNameOf(each) === undefined)) {
    const name = firstFree(nameFrom(label, socket), (each) => taken.has(each));
    taken.add(name);
    graph.addPort(id, { name, kind: OTHER_WAY[socket] });
  }
  const { ports, sockets } = unmatchedIn(context, subgraph);
  for (const socket of sockets)
    if (!graph.getPort(subgraph, portNameOf(socket)!)) graph.addPort(subgraph, portFor(socket));
  for (const port of ports) {
    const socket = socketOfPort(context, subgraph, port);
    graph.addNode({ ...socket, ...nextPlaceFor(context, socket) });
  }
}
