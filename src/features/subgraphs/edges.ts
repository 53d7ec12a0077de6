import {
  EDGE_ENDS,
  encloses,
  boxAround,
  hasFreeEnds,
  readRecord,
  type Box,
  type EdgeRecord,
  type ExtensionContext,
  type Graph,
} from '../../extend.js';

// An edge that crosses a border is two: the outer half, which keeps its id and all that it says, and a plain inner one.

export type End = 'source' | 'target';
export const OTHER_END = { source: 'target', target: 'source' } as const;

/** The inner half is drawn, and protected, as the edge was. */
const SHARED_FIELDS = [
  ...(['line', 'router', 'connector', 'markerStart', 'markerMid', 'markerEnd', 'stroke', 'color', 'width'] as const),
  ...(['class', 'layers', 'animated', 'bidirectional', 'hidden', 'locked', 'noSelect', 'noDelete'] as const),
];

function pick(edge: Partial<EdgeRecord>, names: readonly (keyof EdgeRecord)[]): Partial<EdgeRecord> {
  return Object.fromEntries(names.map((name) => [name, edge[name]]));
}

/** The fields that say where one end is. Those that the edge lacks are `undefined`, and so reset another's. */
function endOf(edge: Partial<EdgeRecord>, end: End): Partial<EdgeRecord> {
  return pick(edge, [end, `${end}Port`, `${end}Point`, `${end}Anchor`, `${end}ConnectionPoint`]);
}

/** The edges that have every end on these nodes or edges, on one another, or on nothing; and those with only one end so. */
export function edgesAround(
  graph: Graph,
  ids: Iterable<string>,
): { inner: EdgeRecord[]; crossing: [EdgeRecord, End][] } {
  const inside = new Set(ids);
  // An edge with two free ends names its subgraph.
  for (const edge of graph.edges) if (hasFreeEnds(edge) && inside.has(edge.parent!)) inside.add(edge.id);
  const touched = new Set<EdgeRecord>();
  for (const id of inside)
    for (const edge of graph.edgesOf(id)) {
      touched.add(edge);
      if (EDGE_ENDS.every(({ node }) => edge[node] === undefined || inside.has(edge[node]))) inside.add(edge.id);
    }
  return {
    inner: [...inside].flatMap((id) => graph.getEdge(id) ?? []),
    crossing: [...touched]
      .filter(({ id }) => !inside.has(id))
      .map((edge) => [edge, inside.has(edge.source!) ? 'source' : 'target']),
  };
}

interface Cut {
  /** The end that goes inside. */
  end: End;
  subgraph: string;
  socket: string;
  port: string;
  /** The waypoints next to that end go with it, as far as they lie in this diagram box. */
  area: Box;
}

export function halvesOf(
  edge: EdgeRecord,
  { end, subgraph, socket, port, area }: Cut,
): { outer: EdgeRecord; inner: Omit<EdgeRecord, 'id'> } {
  const { waypoints = [] } = edge;
  const isOutside = waypoints.map((point) => !encloses(area, boxAround(point)));
  const at = end === 'target' ? isOutside.lastIndexOf(true) + 1 : [...isOutside, true].indexOf(true);
  const parts = { source: waypoints.slice(0, at), target: waypoints.slice(at) };
  const far = OTHER_END[end];
  return {
    outer: {
      ...edge,
      ...endOf({ [end]: subgraph, [`${end}Port`]: port }, end),
      [`${end}Label`]: undefined,
      waypoints: parts[far],
    },
    inner: {
      ...pick(edge, [...SHARED_FIELDS, `${end}Label`]),
      ...endOf(edge, end),
      [far]: socket,
      [`${far}Port`]: port,
      waypoints: parts[end],
    },
  };
}

/** One edge for halves that follow each other. `byRank` has the same halves, and the first of them to have a field gives it. */
export function joined(id: string, chain: readonly EdgeRecord[], byRank: readonly EdgeRecord[]): EdgeRecord {
  return {
    // Its fields keep their order, so that a saved file does too.
    ...byRank[0],
    ...byRank.reduceRight((fields, half) => ({ ...fields, ...half })),
    ...endOf(chain[0]!, 'source'),
    ...endOf(chain.at(-1)!, 'target'),
    id,
    waypoints: chain.flatMap(({ waypoints = [] }) => waypoints),
  };
}

/** Within an edit, adds an edge or replaces the one with its id. It stands for a connection that is there already, so no rule is asked. */
export function stageEdge({ graph, doc }: ExtensionContext, edge: EdgeRecord): void {
  const { id } = edge;
  doc.stage([{ kind: 'edge', id, before: graph.getEdge(id), after: readRecord('edge', id, edge) }]);
}
