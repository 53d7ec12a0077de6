import { isOnLaneBody, type FlowCanvas, type Press } from '../../extend.js';
import { contextOf } from './canvas-state.js';

/** Whether a press is on nothing, or on the body of a lane. */
export function isPressOnGround(canvas: FlowCanvas, { node, edge, diagram, elements }: Press): boolean {
  if (node === undefined) return edge === undefined;
  // A subgraph has left the scene by now, if a double click has entered it.
  const under = contextOf(canvas).scene.nodes.get(node);
  return !!under && isOnLaneBody(under, diagram, elements);
}
