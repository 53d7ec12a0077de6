import { boxAround, distance, type DrawnEdge, type FlowCanvas, type NodeRecord, type Point } from '../../../extend.js';
import { contextOf } from '../canvas-state.js';

/** How near to an edge a drop is on it, in screen pixels. */
const REACH = 20;

/** The point of an edge's line that is nearest to a diagram point. */
export function pointOnEdge(canvas: FlowCanvas, edge: DrawnEdge, near: Point): Point {
  const { x, y } = contextOf(canvas).scene.routeOf(edge).path.flatten().nearest(near);
  return { x, y };
}

/** The edges that a drop at a diagram point is on, nearest first. */
export function edgesAt(canvas: FlowCanvas, at: Point): DrawnEdge[] {
  const { scene, view } = contextOf(canvas);
  const away = (edge: DrawnEdge): number => distance(pointOnEdge(canvas, edge, at), at);
  return scene
    .edgesTouching(boxAround(at, REACH / view.viewport.zoom))
    .filter(({ record }) => !record.locked)
    .sort((a, b) => away(a) - away(b));
}

/** The ports by which a new node would go into an edge. Gives nothing if a dry run refuses that. */
export function spliceFitOf(
  canvas: FlowCanvas,
  node: Partial<NodeRecord>,
  edge: string,
): { into: string | undefined } | undefined {
  const { graph, input, refusalOf } = contextOf(canvas);
  let into: string | undefined;
  const refusal = refusalOf('drop', () => {
    input.splice(edge, graph.addNode({ ...node, id: undefined }).id);
    into = graph.getEdge(edge)!.targetPort;
  });
  return refusal ? undefined : { into };
}
