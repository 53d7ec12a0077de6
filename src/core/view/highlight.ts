import type { SceneItem, SceneNode } from '../scene/items.js';
import type { View } from './view.js';

/** A drag says what each node and port is to it, or with nothing, that it is over. */
export function setRoles(view: View, roleOf: View['roleOf']): void {
  view.roleOf = roleOf;
  view.virtualizer.redrawAll();
  view.painter?.hover(undefined);
  view.frames.request();
}

/** A drag says which one node would take what it holds, if any. */
export function setTarget(view: View, target: SceneNode | undefined): void {
  setRoles(view, target && ((node, port) => (node === target && port === undefined ? 'target' : undefined)));
}

/** A drag has left one node for another. */
export function highlight(
  { virtualizer, painter, frames }: View,
  left: SceneItem | undefined,
  entered: SceneItem | undefined,
): void {
  virtualizer.redraw(left);
  virtualizer.redraw(entered);
  painter?.hover(entered);
  frames.request();
}
