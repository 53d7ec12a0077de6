import { selfAndAncestors, originOf, shifted, type DrawnNode, type Graph } from '../../extend.js';

/** Moves a node into another parent, such that it stays where it is. `position` counts from its old parent. */
export function reparent(graph: Graph, node: DrawnNode, parent: DrawnNode | undefined, position = node.position): void {
  const [from, to] = [originOf(node.parent), originOf(parent)];
  graph.updateNode(node.id, { ...shifted(position, { x: from.x - to.x, y: from.y - to.y }), parent: parent?.id });
}

/** The parent that a node would have if it were let go over `group`, or over none. */
export function parentOver(node: DrawnNode, group: DrawnNode | undefined): DrawnNode | undefined {
  // Only a group lets its nodes go, and only one that does not confine them.
  const keeper = selfAndAncestors(node.parent).find(({ record }) => !record.group || record.confine);
  return !keeper || selfAndAncestors(group).includes(keeper) ? group : keeper;
}
