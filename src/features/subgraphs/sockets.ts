import {
  isSocket,
  randomId,
  type ExtensionContext,
  type Graph,
  type NodeRecord,
  type PortRecord,
} from '../../extend.js';

/** Whether values enter a subgraph or leave it. */
export type Way = 'in' | 'out';

export type Socket = Readonly<NodeRecord & { socket: Way }>;

export const WAYS = ['in', 'out'] as const;
export const OTHER_WAY = { in: 'out', out: 'in' } as const;

/** The sockets of a subgraph, in no order. */
export function socketsOf(graph: Graph, subgraph: string): Socket[] {
  return graph.childrenOf(subgraph).filter((node): node is Socket => isSocketIn(graph, node));
}

export function isSocketIn(graph: Graph, node: Readonly<NodeRecord> | undefined): node is Socket {
  return !!node && isSocket(node, (id) => graph.getNode(id));
}

/** The name of the subgraph's port that a socket stands for. */
export function portNameOf({ ports }: Readonly<NodeRecord>): string | undefined {
  return ports?.[0]?.name;
}

/** A port's name for a label, such as `blur-radius` for "Blur radius". */
export function nameFrom(label: string | undefined, way: Way): string {
  const words = label?.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu);
  return words?.slice(0, 4).join('-') ?? `${way}put`;
}

/** `stem` if that is free, or else `stem` with the first free number from 2. */
export function firstFree(stem: string, isTaken: (text: string) => boolean, separator = '-'): string {
  let text = stem;
  for (let number = 2; isTaken(text); number++) text = `${stem}${separator}${number}`;
  return text;
}

/** A free name for a port that a person adds. Where another person or tab may be adding one too, it ends at random. */
export function newPortName(
  { canvas, graph }: ExtensionContext,
  stem: string,
  isTaken: (name: string) => boolean,
): string {
  return firstFree(graph.isShared || canvas.persist ? `${stem}-${randomId('node').slice(-4)}` : stem, isTaken);
}

/** The id of the socket that is made for a port. Two people who make it at once then make the same record. */
export function socketIdFor(subgraph: string, name: string): string {
  return `${subgraph}-${name}`;
}

/** A new socket for a port of a subgraph. It has no position yet. */
export function socketFor(graph: Graph, subgraph: string, way: Way, { name, label, dataType }: PortRecord): NodeRecord {
  const id = firstFree(socketIdFor(subgraph, name), (each) => !!(graph.getNode(each) ?? graph.getEdge(each)));
  return { id, parent: subgraph, socket: way, label, ports: [{ name, kind: OTHER_WAY[way], dataType }] };
}

/** The port of a subgraph for a socket that has its own. */
export function portFor(socket: Socket): PortRecord {
  const { name, dataType } = socket.ports![0]!;
  return { name, kind: socket.socket, label: socket.label, dataType };
}

/** What keeps one edge of a limited port from standing for several beyond a border. */
export function limitLike(port: Readonly<PortRecord> | undefined): Pick<PortRecord, 'whenFull' | 'max'> {
  if (port?.whenFull === 'replace') return { whenFull: 'replace' };
  return port?.max === undefined ? {} : { max: 1 };
}
