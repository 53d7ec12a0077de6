import { boxAround, distance, type DrawnEdge, type FlowCanvas, type NodeRecord, type Point } from '../../extend.js';
import { contextOf } from './canvas-state.js';
import { nodeForTrial } from './rendered-ports.js';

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
): { into: string | undefined; out: string | undefined } | undefined {
  const { graph, input, refusalOf } = contextOf(canvas);
  const trial = nodeForTrial(canvas, node);
  let ports: ReturnType<typeof spliceFitOf>;
  const refusal = refusalOf('drop', () => {
    const { id } = graph.addNode(trial);
    input.splice(edge, id);
    ports = { into: graph.getEdge(edge)!.targetPort, out: graph.edgesOf(id, { direction: 'out' })[0]?.sourcePort };
  });
  return refusal ? undefined : ports;
}
