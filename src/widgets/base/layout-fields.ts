import { isSubgraph, sameLayerOf, stackOf, type Direction, type FlowCanvas, type NodeRecord } from '../../extend.js';

export const DIRECTIONS: readonly Direction[] = ['down', 'right', 'up', 'left'];

function isLane({ graph }: FlowCanvas, node: Readonly<NodeRecord>): boolean {
  const parent = node.group && !isSubgraph(node) ? graph.getNode(node.parent!) : undefined;
  return !!parent && !!stackOf(parent);
}

/** Whether a layout would heed a `direction` on this node. */
export function takesDirection(canvas: FlowCanvas, node: Readonly<NodeRecord>): boolean {
  return !!node.group && !isSubgraph(node) && !stackOf(node) && !isLane(canvas, node);
}

/** Whether these are siblings that a layout could hold to one layer. */
export function canShareLayer(canvas: FlowCanvas, nodes: readonly Readonly<NodeRecord>[]): boolean {
  return (
    nodes.length > 1 &&
    nodes.every((node) => node.parent === nodes[0]!.parent && node.annotation !== true && !isLane(canvas, node))
  );
}

/** Whether all of these have one `sameLayer`. A single node may share its own with others. */
export function shareLayer(nodes: readonly Readonly<NodeRecord>[]): boolean {
  const name = nodes[0] && sameLayerOf(nodes[0]);
  return !!name && nodes.every((node) => sameLayerOf(node) === name);
}
