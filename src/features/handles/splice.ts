import {
  centerOf,
  distance,
  type DrawnEdge,
  type DrawnNode,
  type EdgeRecord,
  type ExtensionContext,
  type Graph,
} from '../../extend.js';

/** The fields that stay with the first half of an edge. */
const OF_FIRST_HALF = [
  'id',
  'label',
  'labelAt',
  'labels',
  'reverseLabel',
  'waypoints',
  'sourcePoint',
  'sourceAnchor',
  'sourceConnectionPoint',
] as const;

function halvesOf(edge: EdgeRecord, { id, record }: DrawnNode): [Partial<EdgeRecord>, Partial<EdgeRecord>] {
  const ports = record.ports ?? [];
  const into = ports.find(({ kind }) => kind === 'in') ?? ports.find(({ kind }) => !kind);
  const out = ports.find(({ kind }) => kind === 'out') ?? ports.findLast(({ kind }) => !kind);
  const second: Partial<EdgeRecord> = { ...edge, source: id, sourcePort: out?.name };
  for (const name of OF_FIRST_HALF) delete second[name];
  const cleared = { targetPoint: undefined, targetAnchor: undefined, targetConnectionPoint: undefined };
  return [{ ...cleared, target: id, targetPort: into?.name, waypoints: undefined }, second];
}

/** Puts a node into an edge. Throws if the rules do not allow both halves. */
export function splice(graph: Graph, edge: DrawnEdge, node: DrawnNode): void {
  const [first, second] = halvesOf(graph.getEdge(edge.id)!, node);
  graph.updateEdge(edge.id, first);
  graph.addEdge(second);
}

/** The edge that a dragged node would be put into, if it were dropped now. */
export function edgeUnder(context: ExtensionContext, node: DrawnNode): DrawnEdge | undefined {
  const { canvas, graph } = context;
  if (!canvas.splice || !node.preview || node.record.annotation === true) return undefined;
  const { scene } = context;
  const kinds = node.record.ports?.map(({ kind }) => kind) ?? [];
  const isDeadEnd = kinds.length > 0 && kinds.every((kind) => kind && kind === kinds[0]);
  if (isDeadEnd || graph.edgesOf(node.id).length || graph.childrenOf(node.id).length) return undefined;
  const away = (edge: DrawnEdge): number =>
    distance(scene.routeOf(edge).path.flatten().nearest(centerOf(node)), centerOf(node));
  const [nearest] = scene
    .edgesTouching(node.bounds)
    .filter(({ record }) => !record.locked)
    .sort((a, b) => away(a) - away(b));
  return nearest && !context.refusalOf('splice', () => splice(graph, nearest, node)) ? nearest : undefined;
}
