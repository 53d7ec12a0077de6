import type { SceneItem } from '../scene/items.js';
import type { View } from './view.js';

/** A drag has left one node for another. */
export function highlight(
  { stage, painter, frames }: View,
  left: SceneItem | undefined,
  entered: SceneItem | undefined,
): void {
  stage.redraw(left);
  stage.redraw(entered);
  painter?.hover(entered);
  frames.request();
}
