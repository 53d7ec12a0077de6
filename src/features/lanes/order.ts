import {
  endOf,
  isLane,
  middleOn,
  SIZE_KEY,
  stackAxisOf,
  type Box,
  type Drag,
  type DragAid,
  type DrawnNode,
  type ExtensionContext,
  type PendingEdit,
} from '../../extend.js';
import { lanesOf, poolOf, putLaneAt } from './lanes.js';

/** How much higher, in `z`, a lane is drawn while it is dragged. */
const LIFT = 10_000;

function drawnLanesOf(context: ExtensionContext, pool: string): DrawnNode[] {
  return lanesOf(context, pool).flatMap(({ id }) => context.scene.nodes.get(id) ?? []);
}

const placeOf = ({ position, width, height }: DrawnNode): Box => ({ ...position, width, height });

/** The order of a pool's lanes once some have gone so far along it. A lane passes another when its front passes that one's middle. */
function orderAfter(lanes: readonly DrawnNode[], moved: readonly DrawnNode[], by: number): DrawnNode[] {
  const axis = stackAxisOf(lanes[0]!.parent!.record);
  const keyOf = (lane: DrawnNode): number => {
    const place = placeOf(lane);
    return moved.includes(lane) ? (by > 0 ? endOf(place, axis) : place[axis]) + by : middleOn(place, axis);
  };
  return lanes.toSorted((a, b) => keyOf(a) - keyOf(b));
}

const areLanesOfOnePool = (nodes: readonly (DrawnNode | undefined)[]): nodes is DrawnNode[] =>
  nodes.length > 0 && nodes.every((node) => node && isLane(node) && node.parent === nodes[0]!.parent);

/** Keeps dragged lanes in their pool, and has the others make way. */
export function joinLaneDrag(context: ExtensionContext, { nodes, side }: Drag): DragAid | undefined {
  if (side || !areLanesOfOnePool(nodes)) return undefined;
  const { previews } = context;
  const pool = nodes[0]!.parent!;
  const axis = stackAxisOf(pool.record);
  for (const { id, record } of nodes) previews.show(id, { z: (record.z ?? 0) + LIFT });
  // This reads the scene, which puts the lifted lanes back in their places.
  const lanes = drawnLanesOf(context, pool.id);
  const held = lanes.filter((lane) => nodes.includes(lane));
  const start = lanes[0]!.position[axis];
  const least = start - held[0]!.position[axis];
  const most = endOf(placeOf(lanes.at(-1)!), axis) - endOf(placeOf(held.at(-1)!), axis);
  return {
    adjust(wanted) {
      const by = Math.min(Math.max(wanted[axis], least), most);
      let next = start;
      for (const lane of orderAfter(lanes, held, by)) {
        const shift = next - lane.position[axis];
        if (!held.includes(lane)) previews.displace(lane, shift ? { x: 0, y: 0, [axis]: shift } : undefined);
        next += lane[SIZE_KEY[axis]];
      }
      return { x: 0, y: 0, [axis]: by };
    },
    end() {
      for (const lane of lanes) previews.displace(lane, undefined);
      for (const { id } of held) previews.show(id, undefined);
    },
  };
}

/** Turns a person's move of lanes into a new order. They go nowhere else. */
export function reorderMovedLanes(context: ExtensionContext, { changes, graph }: PendingEdit): void {
  const { scene } = context;
  const moves = changes.flatMap((change) => (change.kind === 'node' && change.before && change.after ? change : []));
  const moved = moves.map(({ id }) => scene.nodes.get(id));
  for (const { id, before, after } of moves)
    if (before!.parent === after!.parent && poolOf(context, id)) graph.updateNode(id, { x: before!.x, y: before!.y });
  if (!areLanesOfOnePool(moved) || moves.some(({ before, after }) => before!.parent !== after!.parent)) return;
  const { parent: pool, position } = moved[0]!;
  const axis = stackAxisOf(pool!.record);
  const by = (moves[0]!.after![axis] ?? position[axis]) - position[axis];
  const order = orderAfter(drawnLanesOf(context, pool!.id), moved, by);
  const inTurn = order.filter((lane) => moved.includes(lane));
  for (const lane of by > 0 ? inTurn.toReversed() : inTurn) putLaneAt(context, lane.id, order.indexOf(lane));
}

/** Puts the copy of a lane after the lane that it was put down on. */
export function orderCopiedLanes(context: ExtensionContext, { changes }: PendingEdit): void {
  for (const { kind, id, before, after } of changes) {
    const pool = kind === 'node' && !before && context.scene.nodes.get(poolOf(context, id)?.id ?? id);
    if (!pool) continue;
    const axis = stackAxisOf(pool.record);
    const under = drawnLanesOf(context, pool.id).findLast(({ position }) => position[axis] <= (after![axis] ?? 0));
    const others = lanesOf(context, pool.id).filter((lane) => lane.id !== id);
    putLaneAt(context, id, others.findIndex((lane) => lane.id === under?.id) + 1);
  }
}
