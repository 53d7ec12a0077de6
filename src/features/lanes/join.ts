import {
  centerOf,
  clamp,
  distance,
  endOf,
  insetsOf,
  isLane,
  isPlaced,
  originOf,
  selfAndAncestors,
  shifted,
  stackOf,
  unionOf,
  type Box,
  type Change,
  type DrawnNode,
  type ExtensionContext,
  type NodeRecord,
  type PendingEdit,
  type Point,
} from '../../extend.js';
import { isPoolOrLane, lanesOf, poolOf, recordOf } from './lanes.js';
import { boxInParent, positionOf } from './node-box.js';

/** The edits in which a new group that is directly in a pool is meant as a lane. */
const LANE_CAUSES = ['add-lane', 'split-lane', 'duplicate', 'paste'];

const distanceTo = (box: Box, point: Point): number =>
  distance(point, { x: clamp(point.x, box.x, endOf(box, 'x')), y: clamp(point.y, box.y, endOf(box, 'y')) });

/** Of a pool's innermost lanes, the one nearest to a diagram point. One that is open and not locked comes first. */
export function laneNear(context: ExtensionContext, pool: DrawnNode, point: Point): DrawnNode {
  const lanes = lanesOf(context, pool.id).flatMap(({ id }) => context.scene.nodes.get(id) ?? []);
  const rankOf = ({ record }: DrawnNode): number => (record.locked ? 2 : record.collapsed ? 1 : 0);
  const [nearest] = lanes
    .filter(isLane)
    .sort((a, b) => rankOf(a) - rankOf(b) || distanceTo(a, point) - distanceTo(b, point));
  return nearest ? laneNear(context, nearest, point) : pool;
}

/** The pool or the lane that a node should be in, if its record says otherwise. */
function homeOf(context: ExtensionContext, record: Readonly<NodeRecord>, isNew: boolean): DrawnNode | undefined {
  const parent = context.scene.nodes.get(record.parent!);
  const middle = shifted(centerOf(boxInParent(context, record)), originOf(parent));
  if (parent?.laneHeader) return laneNear(context, parent, middle);
  if (!isNew || record.annotation === true || stackOf(record)) return undefined;
  const under = context.input.containerAt(middle);
  const lane = under?.laneHeader && !under.record.collapsed ? under : undefined;
  return lane && (!parent || selfAndAncestors(lane).includes(parent)) ? laneNear(context, lane, middle) : undefined;
}

/** Moves nodes as one, so that they are clear of their lane's header and of its top and left. The lane grows at its other sides. */
function pushIn(context: ExtensionContext, lane: DrawnNode, ids: readonly string[]): void {
  const records = ids.map((id) => recordOf(context, id)!);
  const box = unionOf(records.map((record) => boxInParent(context, record)))!;
  const { side, size } = lane.laneHeader!;
  // A collapsed lane is all header, so the side of its open header is not known.
  const inset = lane.record.collapsed
    ? { x: size, y: size }
    : { x: side === 'left' ? size : 0, y: side === 'top' ? size : 0 };
  const padding = insetsOf(lane.record).side;
  const by = {
    x: box.x < inset.x ? inset.x + padding - box.x : 0,
    y: box.y < inset.y ? inset.y + padding - box.y : 0,
  };
  if (!by.x && !by.y) return;
  for (const record of records) context.graph.updateNode(record.id, shifted(positionOf(context, record), by));
}

function isPlacedAnew({ kind, before, after }: Change): boolean {
  if (kind !== 'node' || !after) return false;
  return !before || before.parent !== after.parent || before.x !== after.x || before.y !== after.y;
}

/** Has each node that a person puts on a pool join one of its lanes, and lie inside that. */
export function joinLanes(context: ExtensionContext, { changes, cause, graph }: PendingEdit): void {
  const { scene } = context;
  const joined = new Map<DrawnNode, string[]>();
  const changed = new Set(changes.map(({ id }) => id));
  for (const { id, before } of changes.filter(isPlacedAnew)) {
    const record = recordOf(context, id);
    // A later change of the edit may have removed it. The pools on show have no say in another scope.
    if (!record || graph.scopeOf(id) !== scene.scope) continue;
    const drawn = scene.nodes.get(id);
    const isMeantAsLane = drawn
      ? isLane(drawn)
      : LANE_CAUSES.includes(cause) && !(cause === 'paste' && stackOf(record));
    // A node whose parent changes with it is only keeping its place.
    if (changed.has(record.parent!) || !isPlaced(record) || (poolOf(context, id) && isMeantAsLane)) continue;
    if (before && !isPoolOrLane(context, record.parent)) continue;
    const lane = homeOf(context, record, !before);
    if (!lane) continue;
    if (lane.id !== record.parent) {
      const [from, to] = [originOf(scene.nodes.get(record.parent!)), originOf(lane)];
      const position = shifted(positionOf(context, record), { x: from.x - to.x, y: from.y - to.y });
      graph.updateNode(id, { ...position, parent: lane.id });
    }
    if (record.annotation !== true && !joined.get(lane)?.push(id)) joined.set(lane, [id]);
  }
  for (const [lane, ids] of joined) pushIn(context, lane, ids);
}
