import type { View } from '../../core/view/view.js';
import { EdgeRouter } from '../../core/scene/edges/edge-router.js';
import { applyEdgeDefaults } from '../../core/view/edge-defaults.js';
import { InnerBoxes } from '../../core/view/inner-boxes.js';
import { paceRouting } from '../../core/view/routing-pace.js';
import { FlowEdgeLabel } from '../edge-label/edge-label.js';
import { renderDrawing } from '../edge/render-drawing.js';

/** All that an edge can be beyond a plain line. */
export function install(view: View): void {
  const { scene, transactions } = view;
  const innerBoxes = new InnerBoxes(view);
  const router = (scene.router = new EdgeRouter(scene, {
    innerBoxOf: (node, selector) => innerBoxes.of(node, selector),
    // A route that fled from such a node could never be dropped on.
    isFloating: (node) => view.host.settings.splice && !!node.preview && !transactions.store.edgesOf(node.id).length,
  }));
  applyEdgeDefaults(view);
  paceRouting(view, router);
  view.renderState.drawEdge = (element, edge) => renderDrawing(element, edge, view.renderState);
  if (!customElements.get('flow-edge-label')) customElements.define('flow-edge-label', FlowEdgeLabel);
}
