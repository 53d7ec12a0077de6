import {
  EDGE_ENDS,
  fixedEndOf,
  OPPOSITE_SIDE,
  turnSide,
  type Direction,
  type DrawnEdge,
  type DrawnNode,
  type DrawnPort,
  type DrawnScene,
  type Point,
  type Side,
} from '../../extend.js';
import type { JobPort } from './job/job.js';

type EndName = 'source' | 'target';

function portAt({ bounds }: DrawnNode, name: string, { x, y }: Point, side: Side): JobPort {
  return { name: `${side} ${name}`, x: x - bounds.x, y: y - bounds.y, side };
}

function namedPortOf(scene: DrawnScene, edge: DrawnEdge, end: EndName): DrawnPort | undefined {
  const [node, name] = [edge[end], edge.record[EDGE_ENDS[end === 'source' ? 0 : 1].port]];
  return node && name !== undefined ? scene.portsOf(node).find(({ record }) => record.name === name) : undefined;
}

/** Across from a row, an end on a table as a whole is drawn at a side of its header. */
function headerPortOf({ table, width, height }: DrawnNode): DrawnPort {
  const [record, y] = [{ name: '' }, (table!.rows.length ? table!.header : height) / 2];
  return { record, x: width, y, side: 'right', twin: { record, x: 0, y, side: 'left' } };
}

/**
 * The place that an end is held to: by its own anchor, or by its port. A port with a choice of sides takes the one
 * that faces the other end if the edge leads on, and counts as another port on each side. `direction` is the edge's.
 */
export function jobPortOf(scene: DrawnScene, edge: DrawnEdge, end: EndName, direction: Direction): JobPort | undefined {
  const node = edge[end]!;
  const fixed = fixedEndOf(scene, edge, end);
  if (fixed) {
    const name = `at ${Math.round(fixed.x - node.bounds.x)} ${Math.round(fixed.y - node.bounds.y)}`;
    return portAt(node, name, fixed, fixed.side);
  }
  const other = node.table && namedPortOf(scene, edge, end === 'source' ? 'target' : 'source');
  const found = namedPortOf(scene, edge, end) ?? (other?.row && other.twin ? headerPortOf(node) : undefined);
  if (!found) return undefined;
  const place = (port: DrawnPort): JobPort =>
    portAt(node, port.record.name, node.toDiagram(port), turnSide(port.side, node.angle));
  if (!found.twin) return place(found);

  // Between nodes above each other, an edge goes round by the right.
  const isLevel = direction === 'left' || direction === 'right';
  const wanted = !isLevel ? 'right' : end === 'source' ? direction : OPPOSITE_SIDE[direction];
  const [one, twin] = [place(found), place(found.twin)];
  return twin.side === wanted ? { ...twin, twin: one } : { ...one, twin };
}
