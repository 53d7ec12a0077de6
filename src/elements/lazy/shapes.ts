import type { View } from '../../core/view/view.js';
import { ShapeOutlines } from '../../core/scene/shape-outlines.js';
import { renderShape } from '../node/render-shape.js';

/** The shapes other than the rectangle and the decision. */
export function install(view: View): void {
  view.scene.shapes = new ShapeOutlines();
  view.renderState.renderShape = renderShape;
}
