import { shifted, type Point } from '../../core/geometry/box.js';
import { IdMaker } from '../../core/model/ids.js';
import { layoutHintOf } from '../../core/model/layout-hint.js';
import { checkRecordCount, MAX_DEPTH } from '../../core/model/limits.js';
import { parseDiagram } from '../../core/model/parse.js';
import { EDGE_ENDS, isPlaced, type Diagram, type EdgeRecord, type NodeRecord } from '../../core/model/records.js';
import { lookupOf } from '../../core/model/scope-parts.js';
import { scopeOf, scopesAround, type RecordLookup } from '../../core/model/scopes.js';
import { isNeverDrawn, isPage, isReroute, isSubgraph } from '../../core/model/structure.js';
import { isSocket } from '../../core/model/subgraph-parts.js';
import { layoutDiagram } from '../../layout.js';
import { restOf } from '../common/loose.js';
import type { Notes } from '../common/notes.js';
import { withInstancesExpanded } from './expand-instances.js';
import { movedPoints, withRoomMade } from './make-room.js';

/** The fields that a subgraph has only as one node. */
const OF_CLOSED = 'nested portRows ports width height collapsed stack rows rotation shape';
const DOT = { shape: 'circle', width: 12, height: 12 };

/** The diagram point that the nodes in a subgraph count from, once it and those around it are open. */
function originOfScope({ nodes }: RecordLookup, scope: string | undefined): Point {
  let origin = { x: 0, y: 0 };
  for (let at = nodes.get(scope!), left = MAX_DEPTH; at && !isPage(at) && left--; at = nodes.get(at.parent!))
    origin = shifted(origin, { x: at.x ?? 0, y: at.y ?? 0 });
  return origin;
}

/** The edges as they are with every subgraph open: one that ends on a subgraph's port ends on the socket of that. */
function edgesOntoSockets(diagram: Diagram, sockets: readonly NodeRecord[]): EdgeRecord[] {
  const records = lookupOf(diagram);
  const keyOf = (...names: unknown[]): string => JSON.stringify(names);
  const byPort = new Map(sockets.map(({ id, parent, ports }) => [keyOf(parent, ports?.[0]?.name), id]));
  const ids = new Set<string | undefined>(sockets.map(({ id }) => id));
  const isOpened = (id: string | undefined): boolean => isSubgraph(records.nodes.get(id!) ?? { id: '' });
  return diagram.edges.map((given) => {
    const scope = scopeOf(records, given.id);
    const origin = originOfScope(records, scope);
    const edge = { ...given, ...movedPoints(given, () => origin) };
    if (isOpened(edge.parent)) edge.parent = scopesAround(records, scope).at(-1);
    for (const end of EDGE_ENDS) {
      const id = edge[end.node];
      if (!isOpened(id) && !ids.has(id)) continue;
      if (edge[end.port] !== undefined) edge[end.node] = byPort.get(keyOf(id, edge[end.port])) ?? id;
      edge[end.port] = edge.waypoints = undefined;
    }
    return edge;
  });
}

/** One edge in place of two that meet at a socket. */
function joined(first: EdgeRecord, second: EdgeRecord, id: string): EdgeRecord {
  const only = (edge: EdgeRecord, pattern: RegExp, isWanted: boolean): object =>
    Object.fromEntries(
      Object.entries(edge).filter(([name, value]) => value !== undefined && pattern.test(name) === isWanted),
    );
  const ofEnds = /^(source|target|marker)/;
  return {
    ...only(second, ofEnds, false),
    ...only(first, ofEnds, false),
    ...only(first, /^(source|markerStart)/, true),
    ...only(second, /^(target|markerEnd)/, true),
    id,
    label: [...new Set([first.label, second.label])].filter(Boolean).join(' ') || undefined,
  };
}

/** Takes out each socket that has edges on both sides, and joins those. Any other stays, so that no edge is lost. */
function withoutSockets(diagram: Diagram): Diagram {
  const records = lookupOf(diagram);
  const sockets = diagram.nodes.filter((node) => isSocket(node, (id) => records.nodes.get(id)));
  const edges = new Set<EdgeRecord>();
  const at = new Map<string | undefined, EdgeRecord[]>(sockets.map(({ id }) => [id, []]));
  const add = (edge: EdgeRecord): void => {
    checkRecordCount(edges.add(edge).size);
    for (const end of EDGE_ENDS) at.get(edge[end.node])?.push(edge);
  };
  edgesOntoSockets(diagram, sockets).forEach(add);
  const maker = IdMaker.remembering((id) => !!(records.nodes.get(id) ?? records.edges.get(id)));
  const gone = new Set<string>();
  for (const { id } of sockets) {
    const own = at.get(id)!.filter((edge) => edges.has(edge));
    const [into, onward] = [own.filter(({ target }) => target === id), own.filter(({ source }) => source === id)];
    if (!into.length || !onward.length || into.some((edge) => onward.includes(edge))) continue;
    gone.add(id);
    for (const edge of own) edges.delete(edge);
    for (const first of into)
      onward.forEach((second, index) => add(joined(first, second, index ? maker.like(first.id) : first.id)));
  }
  const kept = new Set(sockets);
  const nodes = diagram.nodes.flatMap((node) =>
    gone.has(node.id) ? [] : kept.has(node) ? { ...node, socket: undefined, ports: undefined } : node,
  );
  return { ...diagram, nodes, edges: [...edges] };
}

function asPlainNode(node: NodeRecord, notes: Notes): NodeRecord {
  if (isReroute(node)) {
    notes.add('Written as a small circle: a reroute dot', node.id);
    return { ...node, ...DOT, reroute: undefined };
  }
  if (!isSubgraph(node)) return node;
  notes.add('Written as an open group, with its edges joined through its sockets: a subgraph', node.id);
  return restOf({ ...node }, OF_CLOSED) as unknown as NodeRecord;
}

/**
 * A document for a format that knows only groups and plain nodes, with the same nodes joined to the same. `hasPlaces`
 * says whether the format keeps positions, so that the groups need room.
 * @throws {FlowError} If its instances come to too many records, or are nested too deep.
 */
export async function openSubgraphs(given: Diagram, notes: Notes, hasPlaces: boolean): Promise<Diagram> {
  let diagram = given;
  if (diagram.nodes.some(isSubgraph)) {
    if (hasPlaces && !diagram.nodes.every((node) => isPlaced(node) || isNeverDrawn(node)))
      diagram = await layoutDiagram(diagram, { ...layoutHintOf(diagram.meta ?? {}), keep: 'placed' });
    diagram = withoutSockets(withInstancesExpanded(hasPlaces ? withRoomMade(diagram) : diagram, notes));
  }
  // Reading it drops the fields that have been unset.
  return parseDiagram({ ...diagram, nodes: diagram.nodes.map((node) => asPlainNode(node, notes)) });
}
