import type { Point } from '../geometry/box.js';
import { update } from '../model/operations.js';
import type { SceneNode } from '../scene/items.js';
import type { View } from '../view/view.js';
import type { InputContext } from './input-context.js';

/** The selected nodes that may move, without those that an ancestor carries along anyway. */
export function movableSelection(view: View, ids = view.selection.all()): SceneNode[] {
  view.updateScene();
  const nodes = ids.flatMap((id) => view.scene.nodes.get(id) ?? []);
  const movable = new Set(nodes.filter((node) => !node.hidden && view.host.settings.allows('drag', node)));
  return [...movable].filter((node) => !node.hasAncestor((above) => movable.has(above)));
}

/** Adds without leaving binary noise such as 0.30000000000000004 in the document. */
export function shifted({ x, y }: Point, by: Point): Point {
  return { x: Math.round((x + by.x) * 1e4) / 1e4, y: Math.round((y + by.y) * 1e4) / 1e4 };
}

/** Moves each node that still exists to its new position, as one edit. */
export function moveNodes(
  { view, alongWithMoves }: InputContext,
  moves: ReadonlyMap<SceneNode, Point>,
  cause = 'move',
): void {
  view.transactions.transact(cause, () => {
    for (const [node, position] of moves) if (!node.removed) update(view.transactions, 'node', node.id, position);
    for (const stage of alongWithMoves) stage(moves);
  });
}

/** Shows a node this far from its place, or with no `by`, back in it. A drag in this page goes first. */
export function displace({ scene, frames }: View, id: string, by?: Point): void {
  const node = scene.nodes.get(id);
  if (node && (!node.preview || node.preview.isGliding))
    scene.setPreview(node, by && { ...shifted(node.position, by), isGliding: true });
  frames.request();
}
