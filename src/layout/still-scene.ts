import { raise } from '../model/errors.js';
import { Ledger } from '../model/ledger.js';
import { load } from '../model/load.js';
import type { DiagramInput } from '../model/records.js';
import { EdgeRouter } from '../scene/edges/edge-router.js';
import { isSized } from '../scene/estimate.js';
import { Scene } from '../scene/scene.js';
import { Shaper } from '../scene/shaper.js';
import { naturalSize } from '../scene/typeset.js';
import { isPlaced } from '../model/records.js';
import { arrangeScene } from './layout-diagram.js';
import { wishedLayout } from './wish.js';
import type { LayoutOptions } from './options.js';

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
  const ledger = new Ledger({ rules: [], historyLimit: 0 });
  load(ledger, diagram, raise);
  const { store } = ledger;
  const wish = wishedLayout(store.meta);
  const scene = new Scene(store, { direction: 'right', line: 'bezier' });
  scene.shaper = new Shaper();
  scene.refreshAll();
  for (const node of scene.nodes.values()) if (!isSized(node.record)) node.measured = naturalSize(node.record);
  scene.update();
  if (layout ?? ![...store.nodes].every(isPlaced))
    scene.follow(await arrangeScene(scene, { ...wish, ...(layout ?? { keep: 'placed' }) }));
  scene.router = new EdgeRouter(scene, { innerBoxOf: () => undefined, isFloating: () => false });
  scene.refreshAll();
  finishRoutes(scene);
  return scene;
}
