import {
  EDGE_ENDS,
  FlowError,
  getField,
  hasFreeEnds,
  isObject,
  isPlaced,
  isReroute,
  randomId,
  sameJson,
  type EdgeRecord,
  type ExtensionContext,
  type Graph,
  type NodeRecord,
  type Point,
  type PortRecord,
} from '../../extend.js';
import { Border } from './chains.js';
import { edgesAround, joined, stageEdge } from './edges.js';
import { homeOf, moved, movedEdge, originAround, ZERO } from './positions.js';
import { portNameOf } from './sockets.js';

export interface Unpacked {
  /** The nodes that were directly in the subgraph, but for its sockets. */
  ids: string[];
  /** How many of its outer edges and its controls' values had nowhere to go. */
  lost: number;
}

/** What an input has while nothing is connected. */
function valueOf({ data }: Readonly<NodeRecord>, { name, control }: Readonly<PortRecord>): unknown {
  return (isObject(data) ? getField(data, name) : undefined) ?? control?.default;
}

/** The last edges of the ways that go on from these, through any reroute dots. */
function pastReroutes(graph: Graph, edges: readonly EdgeRecord[]): EdgeRecord[] {
  const all = new Set(edges);
  const endsOnDot = ({ target }: EdgeRecord): boolean => isReroute(graph.getNode(target!) ?? { id: '' });
  for (const edge of all)
    if (endsOnDot(edge)) for (const next of graph.edgesOf(edge.target!, { direction: 'out' })) all.add(next);
  return [...all].filter((edge) => !endsOnDot(edge));
}

/** Hands the value of each unconnected input to the inputs that it feeds. Returns how many of those cannot hold one. */
function stageValues({ graph, doc }: ExtensionContext, id: string, border: Border): number {
  const connected = new Set(graph.edgesOf(id, { direction: 'in' }).map(({ targetPort }) => targetPort));
  let lost = 0;
  for (const socket of border.sockets.values()) {
    const port = socket.socket === 'in' ? graph.getPort(id, portNameOf(socket)!) : undefined;
    const value = port?.control && !connected.has(port.name) ? valueOf(doc.recordWithDefaults(id)!, port) : undefined;
    if (value === undefined) continue;
    const ends = border.chainsFrom(graph.edgesOf(socket.id, { direction: 'out' })).map((chain) => chain.at(-1)!);
    for (const { target, targetPort } of pastReroutes(graph, ends)) {
      const input = graph.getPort(target!, targetPort!);
      if (!input?.control) lost++;
      else if (!sameJson(valueOf(doc.recordWithDefaults(target!)!, input), value))
        graph.mergeData(target!, { [input.name]: value });
    }
  }
  return lost;
}

/** It is random only if it must be, so that two people who unpack at once make the same edge and not two. */
function newIdFor(graph: Graph, chain: readonly EdgeRecord[]): string {
  const id = chain.map((half) => half.id).join('_');
  return (graph.getEdge(id) ?? graph.getNode(id)) ? randomId('edge') : id;
}

/**
 * Makes one edge of each way across the border. `by` leads from the coordinates inside to the diagram's. It gives the
 * halves that are part of some way, and the ids of the edges that share a half with an earlier one.
 */
function stageJoins(context: ExtensionContext, border: Border, by: Point): { used: Set<string>; forks: string[] } {
  const { graph } = context;
  /** For each half, the first edge that it has become a part of. */
  const heirs = new Map<string | undefined, string>();
  const taken = new Set<string>();
  const forks: string[] = [];
  const edges = border.chains.map((chain) => {
    const byRank = chain.toSorted((a, b) => Number(border.isOuter(b)) - Number(border.isOuter(a)));
    const id = chain.find((half) => border.isOuter(half) && !taken.has(half.id))?.id ?? newIdFor(graph, chain);
    taken.add(id);
    if (chain.some((half) => heirs.has(half.id))) forks.push(id);
    for (const half of chain) if (!heirs.has(half.id) || half.id === id) heirs.set(half.id, id);
    const placed = chain.map((half) => (border.isOuter(half) ? half : movedEdge(half, by)));
    return joined(id, placed, byRank);
  });
  const resting = [...heirs.keys()].flatMap((id) => graph.edgesOf(id!)).filter((edge) => !border.halves.has(edge));
  for (const edge of [...edges, ...resting]) {
    const ends = EDGE_ENDS.map(({ node }) => [node, heirs.get(edge[node]) ?? edge[node]]);
    stageEdge(context, { ...edge, ...(Object.fromEntries(ends) as Partial<EdgeRecord>) });
  }
  return { used: new Set(heirs.keys() as Iterable<string>), forks };
}

/** Within an edit, puts what is in a subgraph in its place. The subgraph must be on show. */
export function stageUnnest(context: ExtensionContext, id: string): Unpacked {
  const { graph, scene } = context;
  const subgraph = graph.getNode(id)!;
  const drawn = scene.nodes.get(id);
  const border = new Border(graph, id);
  const children = graph.childrenOf(id).filter((node) => !border.sockets.has(node.id));
  const home = homeOf(children);
  const position = isPlaced(subgraph) ? { x: subgraph.x ?? 0, y: subgraph.y ?? 0 } : drawn?.position;
  const travel = home && position ? { x: position.x - home.x, y: position.y - home.y } : ZERO;
  const by = moved(originAround(drawn), travel);

  const freeEdges = graph.edges.filter((edge) => edge.parent === id && hasFreeEnds(edge));
  const inside = [...graph.childrenOf(id, { deep: true }), ...freeEdges].map((each) => each.id);
  const inner = edgesAround(graph, inside).inner.filter(
    (edge) => !border.halves.has(edge) && graph.scopeOf(edge.id) === id,
  );
  for (const edge of inner)
    stageEdge(context, { ...movedEdge(edge, by), ...(hasFreeEnds(edge) && { parent: graph.scopeOf(id) }) });
  const lostValues = stageValues(context, id, border);
  const { used, forks } = stageJoins(context, border, by);
  const lostEdges = [...border.halves].filter((half) => border.isOuter(half) && !used.has(half.id)).length;

  for (const child of children) {
    const hasMoved = isPlaced(child) && (travel.x !== 0 || travel.y !== 0);
    const place = hasMoved && moved({ x: child.x ?? 0, y: child.y ?? 0 }, travel);
    graph.updateNode(child.id, { ...place, parent: subgraph.parent });
  }
  graph.removeNode(id);

  // A half that has become several edges may be too many for a port.
  for (const edge of forks.flatMap((fork) => graph.getEdge(fork) ?? [])) {
    const refusal = graph.checkEdge(edge);
    if (refusal) throw new FlowError(refusal.code, refusal.message);
  }
  return { ids: children.map((child) => child.id), lost: lostEdges + lostValues };
}
