import { CanvasStudio } from '../../image/canvas-studio.js';
import type { Parts } from '../canvas/parts.js';

/** The canvas's side of `flow-elements/image`. */
export function install(parts: Parts): void {
  parts.studio = new CanvasStudio(parts.view);
}
