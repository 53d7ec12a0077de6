import {
  centerOf,
  originOf,
  shifted,
  SIZE_KEY,
  stackAxisOf,
  stackOf,
  type DrawnNode,
  type ExtensionContext,
  type NodeRecord,
} from '../../extend.js';
import { lanesOf, putLaneAt, recordOf, shownChildrenOf } from './lanes.js';
import { positionOf } from './node-box.js';

// These run inside an edit. Its `amend` then moves the other lanes, and gives the pool its size.

/** Of a new lane, in pixels, by the axis along which the lanes follow each other. */
const THICKNESS = { x: 220, y: 140 };

/** Adds an empty lane to a pool, with a name that none of its lanes has. */
function newLane(context: ExtensionContext, pool: string, fields?: Partial<NodeRecord>): string {
  const taken = new Set(lanesOf(context, pool).map(({ label }) => label));
  const nameFor = (number: number): string => context.message('lane', { number });
  let number = lanesOf(context, pool).length + 1;
  // A page's own word for a lane may have no number in it.
  while (taken.has(nameFor(number)) && nameFor(number) !== nameFor(number + 1)) number++;
  const axis = stackAxisOf(recordOf(context, pool)!);
  const lane = { group: true, label: nameFor(number), [SIZE_KEY[axis]]: THICKNESS[axis], ...fields, parent: pool };
  return context.graph.addNode(lane).id;
}

/** Gives a pool that has no lanes its first, which takes all of its room and all that is in it. */
function firstLane(context: ExtensionContext, pool: DrawnNode): string {
  const { graph } = context;
  const nodes = graph.childrenOf(pool.id);
  const thickness = SIZE_KEY[stackAxisOf(recordOf(context, pool.id)!)];
  const id = newLane(context, pool.id, { [thickness]: pool[thickness] });
  for (const node of nodes) graph.updateNode(node.id, { parent: id });
  return id;
}

/** Adds a lane at an index among those of a pool, and gives its id. */
export function addLane(context: ExtensionContext, pool: DrawnNode, index: number): string {
  if (!lanesOf(context, pool.id).length) return firstLane(context, pool);
  const id = newLane(context, pool.id);
  putLaneAt(context, id, index);
  return id;
}

/** Makes a lane a pool of two lanes, the first of which has its nodes. Gives the id of the second. */
export function splitLane(context: ExtensionContext, lane: DrawnNode): string {
  const { graph } = context;
  const nodes = graph.childrenOf(lane.id);
  // Its groups must not count as lanes while the new ones are named.
  for (const { id } of nodes) graph.updateNode(id, { parent: lane.parent!.parent?.id });
  graph.updateNode(lane.id, { stack: stackOf(lane.parent!.record) });
  const first = firstLane(context, lane);
  for (const { id } of nodes) graph.updateNode(id, { parent: first });
  return newLane(context, lane.id);
}

/** The lanes in a lane that have none of their own, or else itself. */
function innermostIn(context: ExtensionContext, id: string): string[] {
  const lanes = lanesOf(context, id);
  return lanes.length ? lanes.flatMap((lane) => innermostIn(context, lane.id)) : [id];
}

/** Where the nodes of a lane go when it is removed: to the lane before it, or else the one after, or else its pool. */
export function heirOf(context: ExtensionContext, lane: DrawnNode): DrawnNode {
  const lanes = lanesOf(context, lane.parent!.id);
  const index = lanes.findIndex(({ id }) => id === lane.id);
  const neighbour = lanes[index ? index - 1 : 1];
  const id = neighbour && innermostIn(context, neighbour.id).at(index ? -1 : 0);
  return context.scene.nodes.get(id!) ?? lane.parent!;
}

/** Removes a lane, and gives how many nodes it held. Its heir takes those, with the room that they need. */
export function removeLane(context: ExtensionContext, lane: DrawnNode): number {
  const { graph, scene } = context;
  const heir = heirOf(context, lane);
  const axis = stackAxisOf(lane.parent!.record);
  const thickness = SIZE_KEY[axis];
  const sizeOf = (node: DrawnNode): number =>
    node.record.collapsed ? (recordOf(context, node.id)![thickness] ?? THICKNESS[axis]) : node[thickness];
  const nodes = innermostIn(context, lane.id).flatMap((id) => graph.childrenOf(id));
  const [from, to] = [originOf(lane), originOf(heir)];
  const isBefore = centerOf(lane)[axis] < centerOf(heir)[axis];
  const isAlone = heir === lane.parent;
  // Where the lane's ground will be in its heir.
  const corner = { x: from.x - to.x, y: from.y - to.y, ...(!isAlone && { [axis]: isBefore ? 0 : sizeOf(heir) }) };
  if (nodes.length && !isAlone) {
    graph.updateNode(heir.id, { [thickness]: sizeOf(heir) + sizeOf(lane), collapsed: undefined });
    for (const node of isBefore ? shownChildrenOf(context, heir.id) : [])
      graph.updateNode(node.id, shifted(positionOf(context, node), { x: 0, y: 0, [axis]: sizeOf(lane) }));
  }
  // A lane that is left with no lanes of its own is a plain one again.
  if (isAlone && heir.parent && stackOf(heir.parent.record)) graph.updateNode(heir.id, { stack: undefined });
  for (const node of nodes) {
    const { x, y } = originOf(scene.nodes.get(node.id));
    graph.updateNode(node.id, { ...shifted(corner, { x: x - from.x, y: y - from.y }), parent: heir.id });
  }
  graph.removeNode(lane.id);
  return nodes.length;
}
