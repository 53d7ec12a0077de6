import {
  centerOf,
  copyBox,
  encloses,
  endOf,
  middleOfSide,
  type Box,
  type Direction,
  type DrawnEdge,
  type DrawnNode,
  type DrawnScene,
  type Side,
} from '../../extend.js';
import { jobPortOf } from './job-ports.js';
import type { JobEdge } from './job/job.js';

/** The border of a box that another one's middle is furthest beyond, or nearest to from within. */
function borderUnder(box: Box, hanging: Box): Side {
  const { x, y } = centerOf(hanging);
  const beyond = { bottom: y - endOf(box, 'y'), top: box.y - y, right: x - endOf(box, 'x'), left: box.x - x };
  return (Object.keys(beyond) as Side[]).reduce((best, side) => (beyond[side] > beyond[best] ? side : best));
}

/**
 * A node that hangs on the border of a plain one, as a boundary event does on a task, moves with that. So to a job it is
 * a port of that `carrier`, which faces away from it.
 */
export function hangingPortsOf(
  scene: DrawnScene,
  edge: DrawnEdge,
  carriers: Readonly<Record<'source' | 'target', DrawnNode>>,
  direction: Direction,
): Pick<JobEdge, 'sourcePort' | 'targetPort'> {
  const ports: Pick<JobEdge, 'sourcePort' | 'targetPort'> = {};
  for (const end of ['source', 'target'] as const) {
    const [node, { bounds, record }] = [edge[end]!, carriers[end]];
    if (node.id !== edge.record[end] || node.parent !== carriers[end] || record.group || encloses(bounds, node.bounds))
      continue;
    const side = borderUnder(bounds, node.bounds);
    const outer = { name: '', side, ...middleOfSide({ ...copyBox(node.bounds), x: 0, y: 0 }, side) };
    const own = jobPortOf(scene, edge, end, direction) ?? outer;
    const [x, y] = [node.bounds.x + own.x - bounds.x, node.bounds.y + own.y - bounds.y];
    ports[`${end}Port`] = { name: `${own.name} on ${node.id}`, side: own.side, x, y };
  }
  return ports;
}
