import { boxAround, encloses, type Point } from '../geometry/box.js';
import { update } from '../model/operations.js';
import type { DrawnNode } from '../scene/drawn.js';
import { carriedWaypoints } from '../scene/waypoints.js';
import type { SceneNode } from '../scene/items.js';
import { selfAndAncestors } from '../scene/nested-boxes.js';
import type { View } from '../view/view.js';

/** The selected nodes that may move, without those that an ancestor carries along anyway. */
export function movableSelection(view: View, ids = view.selection.all()): SceneNode[] {
  view.updateScene();
  const nodes = ids.flatMap((id) => view.scene.nodes.get(id) ?? []);
  const movable = new Set(nodes.filter((node) => !node.hidden && view.host.settings.allows('drag', node)));
  return [...movable].filter((node) => !node.hasAncestor((above) => movable.has(above)));
}

/** Stages the move of each node that still exists to its new position, with the waypoints that go along. */
export function stageMoves({ transactions, scene }: View, moves: ReadonlyMap<DrawnNode, Point>): void {
  const { store } = transactions;
  for (const [node, { x, y }] of moves) if (!node.removed) update(transactions, 'node', node.id, { x, y });
  const moved = store.withDescendants([...moves.keys()].map(({ id }) => id));
  for (const id of new Set([...moved].flatMap((node) => [...store.edgeIdsOf(node)]))) {
    const edge = scene.edges.get(id);
    const waypoints = edge && carriedWaypoints(edge, (node) => moves.get(node));
    if (waypoints) update(transactions, 'edge', id, { waypoints });
  }
}

/** A point on the canvas's grid, or else on whole units. */
export function onGrid({ host }: View, { x, y }: Point): Point {
  const step = host.settings.snap || 1;
  return { x: Math.round(x / step) * step, y: Math.round(y / step) * step };
}

/** The topmost group at a point that takes all of these nodes. */
export function containerAt({ scene, host }: View, point: Point, nodes: readonly SceneNode[]): SceneNode | undefined {
  if (!scene.nesting.groups.size) return undefined;
  const held = new Set(nodes);
  const takesThem = (group: SceneNode): boolean =>
    !!group.record.group &&
    encloses(group, boxAround(point)) &&
    !selfAndAncestors(group).some((each) => held.has(each)) &&
    (nodes.length > 0 || !group.record.locked) &&
    nodes.every(
      (node) =>
        selfAndAncestors(node).includes(group) ||
        (!group.record.locked && host.settings.allows('nest', node, group.record)),
    );
  return scene.nodesIn(boxAround(point)).sort(scene.byStacking).findLast(takesThem);
}
