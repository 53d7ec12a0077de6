import {
  centerOf,
  encloses,
  endOf,
  isAnnotation,
  isLane,
  isPlaced,
  selfAndAncestors,
  type DrawnNode,
  type DrawnScene,
} from '../../../extend.js';
import type { PoolGrid } from './pool-grid.js';

/** The cell that a node's middle is in, or else nearest to. */
function cellUnder(node: DrawnNode, cells: readonly DrawnNode[]): DrawnNode | undefined {
  const middle = centerOf(node.bounds);
  const gapTo = (cell: DrawnNode): number =>
    Math.hypot(
      ...(['x', 'y'] as const).map((axis) => Math.max(cell[axis] - middle[axis], middle[axis] - endOf(cell, axis), 0)),
    );
  return cells.filter(({ record }) => !record.collapsed).sort((a, b) => gapTo(a) - gapTo(b))[0];
}

/**
 * The steps that lie on a pool's lanes without being in them, each with its lane. To the eye they belong there, and files
 * from draw.io often have some. A step has an edge within the pool, which tells it from a legend or a line between phases.
 */
export function guestsOn(scene: DrawnScene, { pool, cells }: PoolGrid): Map<DrawnNode, DrawnNode> {
  const isInPool = (node: DrawnNode | undefined): boolean =>
    !!node && (node.hasAncestor((it) => it === pool) || encloses(pool, node.bounds));
  const isStep = (node: DrawnNode): boolean =>
    scene.edgesOf(node).some(({ source, target }) => isInPool(source) && isInPool(target));
  const beside = (isPlaced(pool.record) ? scene.nodesIn(pool) : []).filter(
    (node) => node.parent === pool.parent && isPlaced(node.record) && isInPool(node) && isStep(node),
  );
  const stacked = new Set(cells.flatMap((cell) => (isLane(cell) ? selfAndAncestors(cell.parent) : [])));
  const between = [...stacked]
    .flatMap((each) => (each.laneHeader ? scene.childrenOf(each) : []))
    .filter((node) => !isPlaced(node.record) || isStep(node));
  const guests = new Map<DrawnNode, DrawnNode>();
  for (const node of [...beside, ...between]) {
    const cell = !node.laneHeader && !node.hidden && !isAnnotation(node) && cellUnder(node, cells);
    if (cell) guests.set(node, cell);
  }
  return guests;
}
