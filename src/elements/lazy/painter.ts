import { Painter } from '../../view/far/painter.js';
import type { Parts } from '../canvas/parts.js';

/** The bitmaps that stand in for elements when too much is in view. */
export function install({ view }: Parts): void {
  view.painter = new Painter(view);
}
