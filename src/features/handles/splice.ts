import { centerOf, distance, type DrawnEdge, type DrawnNode, type ExtensionContext } from '../../extend.js';

/** The edge that a dragged node would be put into, if it were dropped now. */
export function edgeUnder(context: ExtensionContext, node: DrawnNode): DrawnEdge | undefined {
  const { canvas, graph } = context;
  if (!canvas.splice || !node.preview || node.record.annotation === true || node.table) return undefined;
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
  return nearest && !context.refusalOf('splice', () => context.input.splice(nearest.id, node.id)) ? nearest : undefined;
}
