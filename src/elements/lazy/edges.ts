import type { Parts } from '../canvas/parts.js';
import { update } from '../../model/operations.js';
import { carriedWaypoints } from '../../scene/edges/carrying.js';
import { EdgeRouter } from '../../scene/edges/edge-router.js';
import { applyEdgeDefaults } from '../../view/edge-defaults.js';
import { InnerBoxes } from '../../view/inner-boxes.js';
import { paceRouting } from '../../view/routing-pace.js';
import { FlowEdgeLabel } from '../edge-label/edge-label.js';
import { drawFigure } from '../edge/draw-figure.js';

/** All that an edge can be beyond a plain line. */
export function install({ view, workspace: { alongWithMoves } }: Parts): void {
  const { scene, ledger } = view;
  const innerBoxes = new InnerBoxes(view);
  const router = (scene.router = new EdgeRouter(scene, {
    innerBoxOf: (node, selector) => innerBoxes.of(node, selector),
    // A route that fled from such a node could never be dropped on.
    isFloating: (node) => view.host.settings.splice && !!node.preview && !ledger.store.edgesOf(node.id).length,
  }));
  applyEdgeDefaults(view);
  paceRouting(view, router);
  view.look.drawEdge = (element, edge) => drawFigure(element, edge, view.look);
  alongWithMoves.push((moves) => {
    const carried = ledger.store.withDescendants([...moves.keys()].map(({ id }) => id));
    for (const id of new Set([...carried].flatMap((node) => [...ledger.store.edgeIdsOf(node)]))) {
      const edge = scene.edges.get(id);
      const waypoints = edge && carriedWaypoints(edge, (node) => moves.get(node));
      if (waypoints) update(ledger, 'edge', id, { waypoints });
    }
  });
  if (!customElements.get('flow-edge-label')) customElements.define('flow-edge-label', FlowEdgeLabel);
}
