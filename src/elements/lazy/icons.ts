import { iconPathOf } from '../../core/scene/icons.js';
import type { View } from '../../core/view/view.js';

/** The drawings of the icons that nodes can show. */
export function install(view: View): void {
  view.scene.environment.iconPathOf = iconPathOf;
  view.redrawText();
}
