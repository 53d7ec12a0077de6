import {
  boxAround,
  centerOf,
  copyBox,
  encloses,
  endOf,
  inflate,
  isPlaced,
  middleOfSide,
  type Box,
  type Direction,
  type DrawnEdge,
  type DrawnNode,
  type DrawnScene,
  type Side,
} from '../../extend.js';
import { jobPortOf } from './job-ports.js';
import type { JobEdge, JobPort } from './job/job.js';

/** How far the middle of a node may be from a border that it sits on, as a share of its size. */
const ASTRIDE = 1 / 3;

/** The border of a box that another one's middle is furthest beyond, or nearest to from within. */
function borderUnder(box: Box, hanging: Box): Side {
  const { x, y } = centerOf(hanging);
  const beyond = { bottom: y - endOf(box, 'y'), top: box.y - y, right: x - endOf(box, 'x'), left: box.x - x };
  return (Object.keys(beyond) as Side[]).reduce((best, side) => (beyond[side] > beyond[best] ? side : best));
}

/** The border of its group that a node sits on, as a boundary event does on a subprocess. It has no edge to a node in there. */
export function borderHeldBy(scene: DrawnScene, node: DrawnNode): Side | undefined {
  const group = node.parent;
  if (!group?.record.group || group.laneHeader || group.record.collapsed || scene.wraps(group)) return undefined;
  if (node.record.group || !isPlaced(node.record)) return undefined;
  const { bounds } = node;
  const [middle, reach] = [boxAround(centerOf(bounds)), Math.min(bounds.width, bounds.height) * ASTRIDE];
  if (!encloses(inflate(group, reach), middle) || encloses(inflate(group, -reach), middle)) return undefined;
  const isInside = (end: DrawnNode | undefined): boolean => !!end?.hasAncestor((it) => it === group);
  const leadsInside = scene
    .edgesOf(node)
    .some(({ source, target }) => source !== target && isInside(source) && isInside(target));
  return leadsInside ? undefined : borderUnder(group, bounds);
}

/** How a node on this border of its group moves as that grows: it stays on the border, at the same share of it. */
export function growthOf(node: DrawnNode, side: Side): NonNullable<JobPort['follows']> {
  const [{ x, y, width, height }, middle] = [node.parent!, centerOf(node.bounds)];
  const share = { x: (middle.x - x) / width || 0, y: (middle.y - y) / height || 0 };
  share[side === 'left' || side === 'right' ? 'x' : 'y'] = Number(side === 'right' || side === 'bottom');
  return { width, height, share };
}

/**
 * A node that hangs on the border of another, as a boundary event does on a task, moves with that. So to a job it is
 * a port of that `carrier`, which faces away from it.
 */
export function hangingPortsOf(
  scene: DrawnScene,
  edge: DrawnEdge,
  carriers: Readonly<Record<'source' | 'target', DrawnNode>>,
  direction: Direction,
  onBorders: ReadonlyMap<DrawnNode, Side>,
): Pick<JobEdge, 'sourcePort' | 'targetPort'> {
  const ports: Pick<JobEdge, 'sourcePort' | 'targetPort'> = {};
  for (const end of ['source', 'target'] as const) {
    const [node, { bounds, record }] = [edge[end]!, carriers[end]];
    if (node.id !== edge.record[end] || node.parent !== carriers[end]) continue;
    if (record.group ? !onBorders.has(node) : encloses(bounds, node.bounds)) continue;
    const side = borderUnder(bounds, node.bounds);
    const outer = { name: '', side, ...middleOfSide({ ...copyBox(node.bounds), x: 0, y: 0 }, side) };
    const own = jobPortOf(scene, edge, end, direction) ?? outer;
    const [x, y] = [node.bounds.x + own.x - bounds.x, node.bounds.y + own.y - bounds.y];
    ports[`${end}Port`] = {
      name: `${own.name} on ${node.id}`,
      side: own.side,
      x,
      y,
      ...(record.group && { follows: growthOf(node, side) }),
    };
  }
  return ports;
}
