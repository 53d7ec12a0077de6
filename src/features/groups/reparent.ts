import { boxAround, encloses, type Point } from '../../core/geometry/box.js';
import { update } from '../../core/model/operations.js';
import { lineageOf, originOf } from '../../core/scene/nesting/measures.js';
import type { SceneNode } from '../../core/scene/items.js';
import type { View } from '../../core/view/view.js';
import { shifted } from '../../core/input/moving.js';

/** Stages a node's move into another parent, such that it stays where it is. `position` counts from its old parent. */
export function reparent(
  { transactions }: View,
  node: SceneNode,
  parent: SceneNode | undefined,
  position = node.position,
): void {
  const [from, to] = [originOf(node.parent), originOf(parent)];
  update(transactions, 'node', node.id, {
    ...shifted(position, { x: from.x - to.x, y: from.y - to.y }),
    parent: parent?.id,
  });
}

/** The topmost group at a point that takes all of these nodes. */
export function groupAt({ scene, host }: View, point: Point, nodes: readonly SceneNode[]): SceneNode | undefined {
  const held = new Set(nodes);
  const takesThem = (group: SceneNode): boolean =>
    !!group.record.group &&
    encloses(group, boxAround(point)) &&
    !lineageOf(group).some((each) => held.has(each)) &&
    (nodes.length > 0 || !group.record.locked) &&
    nodes.every(
      (node) =>
        lineageOf(node).includes(group) || (!group.record.locked && host.settings.allows('nest', node, group.record)),
    );
  return scene.nodesIn(boxAround(point)).sort(scene.byStacking).findLast(takesThem);
}

/** The parent that a node would have if it were let go over `group`, or over none. */
export function parentOver(node: SceneNode, group: SceneNode | undefined): SceneNode | undefined {
  // Only a group lets its nodes go, and only one that does not confine them.
  const keeper = lineageOf(node.parent).find(({ record }) => !record.group || record.confine);
  return !keeper || lineageOf(group).includes(keeper) ? group : keeper;
}
