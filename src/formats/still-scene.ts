import { raise } from '../core/model/errors.js';
import { Transactions } from '../core/model/transactions.js';
import { load } from '../core/model/load.js';
import type { DiagramInput } from '../core/model/records.js';
import { EdgeRouter } from '../core/scene/edges/edge-router.js';
import { isSized } from '../core/scene/estimate.js';
import { Scene } from '../core/scene/scene.js';
import { ShapeOutlines } from '../core/scene/shape-outlines.js';
import { naturalSize } from '../core/scene/typeset.js';
import { isPlaced } from '../core/model/records.js';
import { arrangeScene } from '../features/layout/layout-diagram.js';
import { layoutHintOf } from '../core/model/layout-hint.js';
import type { LayoutOptions } from '../features/layout/options.js';

/** Finds every route that is still to be searched for. */
export function finishRoutes(scene: Scene): void {
  scene.update();
  while (scene.router?.isBusy) scene.router.work(() => true, { x: 0, y: 0, width: 0, height: 0 });
  scene.router?.publish();
}

/**
 * A document as a canvas would show it, with no DOM: sized by its text, and routed. Nodes that have no place get one.
 * With a `layout`, all are laid out.
 * @throws {FlowError} If the document cannot be read, or an option cannot be used.
 */
export async function stillScene(diagram: DiagramInput, layout?: LayoutOptions): Promise<Scene> {
  const transactions = new Transactions({ rules: [], historyLimit: 0 });
  load(transactions, diagram, raise);
  const { store } = transactions;
  const hint = layoutHintOf(store.meta);
  const scene = new Scene(store, { direction: 'right', line: 'bezier' });
  scene.shapes = new ShapeOutlines();
  scene.refreshAll();
  for (const node of scene.nodes.values()) if (!isSized(node.record)) node.measured = naturalSize(node.record);
  scene.update();
  if (layout ?? ![...store.nodes].every(isPlaced))
    scene.follow(await arrangeScene(scene, { ...hint, ...(layout ?? { keep: 'placed' }) }));
  scene.router = new EdgeRouter(scene, { innerBoxOf: () => undefined, isFloating: () => false });
  scene.refreshAll();
  finishRoutes(scene);
  return scene;
}
