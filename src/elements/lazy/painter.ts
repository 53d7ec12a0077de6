import { Painter } from '../../core/view/far/painter.js';
import type { CanvasServices } from '../canvas/services.js';

/** The bitmaps that stand in for elements when too much is in view. */
export function install({ view }: CanvasServices): void {
  view.painter = new Painter(view);
}
