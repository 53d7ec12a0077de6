import {
  isPlaced,
  originOf,
  shifted,
  type DrawnNode,
  type EdgeRecord,
  type NodeRecord,
  type Point,
} from '../../extend.js';

// Nodes keep their numbers as they go into a subgraph, where these count from the origin of its own view.
// Waypoints and free ends are in diagram coordinates, so they shift by the origin of the group that they leave.

export const ZERO: Point = { x: 0, y: 0 };

/**
 * Where a subgraph with these nodes stands until it is moved: at their median on each axis. That follows from the
 * records alone, so unpacking knows how far it has moved since. It is also on the grid if the nodes are.
 */
export function homeOf(nodes: readonly Readonly<NodeRecord>[]): Point | undefined {
  const placed = nodes.filter(isPlaced);
  const median = (axis: 'x' | 'y'): number =>
    placed.map((node) => node[axis] ?? 0).sort((a, b) => a - b)[(placed.length - 1) >> 1]!;
  return placed.length ? { x: median('x'), y: median('y') } : undefined;
}

/** The diagram point that a node's position counts from. */
export function originAround(node: DrawnNode | undefined): Point {
  return shifted(originOf(node?.parent), ZERO);
}

/** Rounding takes out the error of binary fractions, so that the opposite shift gives the first number again. */
function sum(value: number, by: number): number {
  return by ? Number((value + by).toFixed(9)) + 0 : value;
}

export function moved<P extends Point>(point: P, by: Point): P {
  return { ...point, x: sum(point.x, by.x), y: sum(point.y, by.y) };
}

export function movedEdge(edge: Readonly<EdgeRecord>, by: Point): EdgeRecord {
  const { sourcePoint, targetPoint, waypoints } = edge;
  return {
    ...edge,
    sourcePoint: sourcePoint && moved(sourcePoint, by),
    targetPoint: targetPoint && moved(targetPoint, by),
    waypoints: waypoints?.map((point) => moved(point, by)),
  };
}
