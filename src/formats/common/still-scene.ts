import { layoutHintOf } from '../../core/model/layout-hint.js';
import { isPlaced, type DiagramInput, type NodeRecord } from '../../core/model/records.js';
import { EdgeRouter } from '../../core/scene/edges/edge-router.js';
import { createScene, type SceneOptions } from '../../core/scene/scene-of.js';
import type { Scene } from '../../core/scene/scene.js';
import { ShapeOutlines } from '../../core/scene/shape-outlines.js';
import { loadShapeSets } from '../../core/scene/shape-sets.js';
import { layoutChanges, type LayoutOptions } from '../../layout.js';

/**
 * A document as a canvas would show it, with no DOM: sized by its text, and routed. Nodes that have no place get one.
 * With a `layout`, all are laid out. With a `scope`, it is the inside of that subgraph.
 * @throws {FlowError} If the document cannot be read, or an option cannot be used.
 */
export async function stillScene(
  diagram: DiagramInput,
  layout?: LayoutOptions,
  settings?: SceneOptions,
): Promise<Scene> {
  // The document is not checked yet, and reading it must be what complains of it.
  const nodes: unknown = (diagram as DiagramInput | undefined)?.nodes;
  await loadShapeSets(Array.isArray(nodes) ? (nodes.filter(Boolean) as NodeRecord[]) : []);
  const scene = createScene(diagram, settings, new ShapeOutlines());
  const { store } = scene;
  if (layout ?? ![...scene.nodes.keys()].every((id) => isPlaced(store.nodes.get(id)!))) {
    const options: LayoutOptions = { ...layoutHintOf(store.meta), ...(layout ?? { keep: 'placed' }) };
    scene.follow(store.apply(await layoutChanges(scene, options)));
  }
  const router = (scene.router = new EdgeRouter(scene, { innerBoxOf: () => undefined, isFloating: () => false }));
  scene.refreshAll();
  scene.update();
  while (router.isBusy) router.work(() => true, { x: 0, y: 0, width: 0, height: 0 });
  router.publish();
  return scene;
}
