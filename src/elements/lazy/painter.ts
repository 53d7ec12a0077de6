import { Painter } from '../../core/view/far/painter.js';
import type { View } from '../../core/view/view.js';

/** The bitmaps that stand in for elements when too much is in view. */
export function install(view: View): void {
  view.painter = new Painter(view);
}
