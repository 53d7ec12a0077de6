import {
  EDGE_ENDS,
  isNeverDrawn,
  isSubgraph,
  originOf,
  shifted,
  unionOf,
  type Box,
  type EdgeRecord,
  type ExtensionContext,
  type NodeRecord,
  type Subgraph,
} from '../../extend.js';

/** Some of a diagram, standing by itself: its outermost nodes have no parent, and count from the diagram's origin. */
export interface Fragment extends Subgraph {
  bounds: Box;
}

/**
 * The selection, what is in it, and the edges that have both ends in that. A selected edge's other ends are set free.
 * What is inside a subgraph is not drawn, and is taken as its records have it.
 */
export function fragmentOfSelection({ scene, graph, input, doc }: ExtensionContext): Fragment | undefined {
  const ids = new Set(input.selected.flatMap(({ id, hidden }) => (hidden ? [] : id)));
  for (const id of ids) for (const child of graph.childrenOf(id)) ids.add(child.id);
  const subgraphs = [...ids].filter((id) => isSubgraph(graph.getNode(id) ?? { id }));
  for (const { id } of graph.subgraph(subgraphs, { deep: true }).edges) ids.add(id);
  const holds = (id: string | undefined): boolean => id === undefined || ids.has(id);
  for (const id of ids)
    for (const edge of graph.edgesOf(id)) if (holds(edge.source) && holds(edge.target)) ids.add(edge.id);
  const inOrder = [...ids].sort((a, b) => doc.rankOf(a) - doc.rankOf(b));

  const nodes = inOrder
    .flatMap((id) => graph.getNode(id) ?? [])
    .map((record): NodeRecord => {
      const node = scene.nodes.get(record.id);
      if (!node) return record;
      return record.parent !== undefined && ids.has(record.parent)
        ? { ...record, ...node.position }
        : { ...record, ...shifted(originOf(node), { x: 0, y: 0 }), parent: undefined };
    });
  const edges = inOrder
    .flatMap((id) => graph.getEdge(id) ?? [])
    .map((record) => {
      const edge: EdgeRecord = { ...record };
      if (edge.parent === scene.scope) delete edge.parent;
      for (const end of EDGE_ENDS) {
        if (holds(record[end.node])) continue;
        const point = shifted(scene.routeOf(scene.edges.get(record.id)!)[end.node], { x: 0, y: 0 });
        Object.assign(edge, {
          [end.node]: undefined,
          [end.port]: undefined,
          [`${end.node}Anchor`]: undefined,
          [end.point]: point,
        });
      }
      return edge;
    });
  const shown = [...ids].flatMap((id) => scene.get(id) ?? []).filter(({ hidden }) => !hidden);
  const boxes = shown.some(({ kind }) => kind === 'node')
    ? shown.filter(({ kind }) => kind === 'node').map(({ bounds }) => bounds)
    : shown.map((edge) => scene.routeOf(scene.edges.get(edge.id)!).path.hull());
  const bounds = unionOf(boxes);
  return bounds && { nodes, edges, bounds };
}

/** The box around records that come with none, as far as they say where they are. */
export function guessBounds({ nodes, edges }: Subgraph): Box {
  const points = edges.flatMap(({ sourcePoint, targetPoint }) => [sourcePoint ?? [], targetPoint ?? []].flat());
  const boxes = [...nodes.filter((node) => node.parent === undefined && !isNeverDrawn(node)), ...points].map(
    ({ x = 0, y = 0, width = 0, height = 0 }: Partial<Box>) => ({ x, y, width, height }),
  );
  return unionOf(boxes) ?? { x: 0, y: 0, width: 0, height: 0 };
}
