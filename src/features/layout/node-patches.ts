import {
  endOf,
  isPlaced,
  originOf,
  unionOf,
  type Box,
  type DrawnNode,
  type DrawnScene,
  type NodeRecord,
  type Point,
} from '../../extend.js';
import { growthOf } from './hanging-ports.js';
import { portAt } from './job/blocks.js';
import type { Arrangement, Job, JobContainer } from './job/job.js';
import type { LayoutInput } from './layout-input.js';
import { toHundredths } from './routes/route-fields.js';

export type NodePatches = Map<DrawnNode, Point & Partial<NodeRecord>>;

/** Less room than this many pixels is only rounding. */
const LEAST_ROOM = 0.5;

/** What a group's `box` has round the `content` besides its insets. */
function roomIn(box: Box, content: Box, { side, top, leastWidth }: JobContainer): NodeRecord['layoutRoom'] {
  const room = Object.entries({
    top: content.y - box.y - top,
    // A group is as wide as its title anyway.
    right: box.width > leastWidth + LEAST_ROOM ? endOf(box, 'x') - endOf(content, 'x') - side : 0,
    bottom: endOf(box, 'y') - endOf(content, 'y') - side,
    left: content.x - box.x - side,
  }).flatMap(([name, length]) => (length > LEAST_ROOM ? [[name, toHundredths(length)] as const] : []));
  return room.length ? Object.fromEntries(room) : undefined;
}

/** By its index, the room of each group that wraps its nodes and has been laid out. One that stays keeps its own, unless it needs more. */
function roomsOf({ nodes }: Job, boxes: readonly Box[]): Map<number, NodeRecord['layoutRoom']> {
  const contents = new Map<number, Box>();
  nodes.forEach(({ parentIndex }, index) => {
    if (parentIndex !== undefined)
      contents.set(parentIndex, unionOf([contents.get(parentIndex) ?? boxes[index]!, boxes[index]!])!);
  });
  const rooms = new Map<number, NodeRecord['layoutRoom']>();
  for (const [index, content] of contents) {
    const { container, role } = nodes[index]!;
    if (!container || container.hasFixedSize || role === 'obstacle') continue;
    const room = roomIn(boxes[index]!, content, container);
    if (room ?? role === 'free') rooms.set(index, room);
  }
  return rooms;
}

/** Notes where the nodes are now, and gives the function that turns the job's outcome into their patches. */
export function nodePatcherFor(
  scene: DrawnScene,
  { job, nodes, onBorders }: LayoutInput,
): (done: Arrangement) => NodePatches {
  // Nodes with no places begin at the corner of their collapsed group, wherever they stand in now.
  const holdsNoPlaces = (node: DrawnNode): boolean =>
    !!node.record.group && !!node.record.collapsed && !scene.childrenOf(node).some(({ record }) => isPlaced(record));
  const before = nodes.map((node) => ({
    record: node.record,
    origin: originOf(node),
    isAtCorner: holdsNoPlaces(node),
  }));
  const hanging = [...onBorders].map(([node, side]) => ({
    node,
    place: { name: '', side, ...node.position, follows: growthOf(node, side) },
  }));

  return ({ boxes, isDirected }: Arrangement): NodePatches => {
    const round = isDirected ? toHundredths : (value: number) => Math.round(value) + 0;
    const patches: NodePatches = new Map();
    const rooms = roomsOf(job, boxes);
    const origins: Point[] = [];
    job.nodes.forEach((was, index) => {
      const [box, { record, origin, isAtCorner }] = [boxes[index]!, before[index]!];
      const hasMoved = Math.abs(box.x - was.x) + Math.abs(box.y - was.y) > 1e-6;
      // A group that wraps its nodes need not count from its corner, so one that stays keeps its origin.
      const keepsOrigin = was.role !== 'free' && (!hasMoved || !was.container?.hasFixedSize);
      const offset = was.container || isAtCorner ? { x: 0, y: 0 } : { x: origin.x - was.x, y: origin.y - was.y };
      const next = keepsOrigin ? origin : { x: round(box.x + offset.x), y: round(box.y + offset.y) };
      origins.push(next);
      const base = origins[was.parentIndex!] ?? { x: 0, y: 0 };
      const isResized = !!was.container?.hasFixedSize && (box.width !== was.width || box.height !== was.height);
      if (
        keepsOrigin &&
        !isResized &&
        !rooms.has(index) &&
        isPlaced(record) &&
        base === (before[was.parentIndex!]?.origin ?? base)
      )
        return;
      patches.set(nodes[index]!, {
        x: toHundredths(next.x - base.x),
        y: toHundredths(next.y - base.y),
        ...(isResized && { width: Math.ceil(box.width), height: Math.ceil(box.height) }),
        ...(rooms.has(index) && { layoutRoom: rooms.get(index) }),
        ...(record.group && record.collapsed && was.role === 'free' && { laidOut: true }),
        // A group with only a width or a height would cut its nodes off.
        ...(was.container &&
          !was.container.hasFixedSize &&
          was.role === 'free' && { width: undefined, height: undefined }),
      });
    });
    for (const { node, place } of hanging) {
      const { width, height } = patches.get(node.parent!) ?? {};
      if (!width || !height) continue;
      const { x, y } = portAt(place, { width, height });
      patches.set(node, { x: toHundredths(x), y: toHundredths(y) });
    }
    return patches;
  };
}
