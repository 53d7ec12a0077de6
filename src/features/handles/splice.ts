import { centerOf, distance, shifted, type DrawnEdge, type DrawnNode, type ExtensionContext } from '../../extend.js';

/** Each edge that is tried costs a dry run in every frame of the drag. */
const MOST_TRIED = 4;

/** The edge that a dragged node would be put into, if it were dropped now. */
export function edgeUnder(context: ExtensionContext, node: DrawnNode): DrawnEdge | undefined {
  const { canvas, graph } = context;
  if (!canvas.splice || !node.preview || node.record.annotation === true || node.table) return undefined;
  const { scene } = context;
  if (graph.edgesOf(node.id).length || (graph.childrenOf(node.id).length && node.inside === undefined))
    return undefined;
  const away = (edge: DrawnEdge): number =>
    distance(scene.routeOf(edge).path.flatten().nearest(centerOf(node)), centerOf(node));
  return scene
    .edgesTouching(node.bounds)
    .filter(({ record }) => !record.locked)
    .sort((a, b) => away(a) - away(b))
    .slice(0, MOST_TRIED)
    .find(({ id }) => !context.refusalOf('splice', () => context.input.splice(id, node.id)));
}

/** Within the edit that drops a node, puts it into the edge that it is on, and has what lies downstream make room. */
export function spliceDropped(context: ExtensionContext, node: DrawnNode): void {
  const { graph, input, canvas } = context;
  const edge = edgeUnder(context, node);
  if (!edge) return;
  if (!edge.target?.givenPlace?.isArranged) {
    const { fields, makeRoom } = input.placeInEdge(edge, node.bounds, node);
    makeRoom();
    // A turned node's own box is not the one around it.
    const position = shifted(fields, { x: node.x - node.bounds.x, y: node.y - node.bounds.y });
    graph.updateNode(node.id, { ...position, parent: fields.parent ?? canvas.scope });
  }
  input.splice(edge.id, node.id);
}
