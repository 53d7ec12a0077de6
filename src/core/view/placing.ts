import { centerOf } from '../geometry/box.js';
import { layoutHintOf } from '../model/layout-hint.js';
import { Placer } from '../scene/placer.js';
import { isSmall } from './range.js';
import type { View } from './view.js';

/** Free places for the nodes that have no position. */
export function placeUnplacedNodes(view: View): void {
  const { scene, camera, host, navigator } = view;
  const placer = new Placer(scene);
  let isHeeded = false;
  const place = (): boolean => {
    const isWatched = view.isReady && camera.hasSize && (navigator.isChosen || !host.settings.fit);
    return placer.place(isWatched && scene.nodes.size > 1 ? centerOf(camera.visible) : undefined);
  };
  const heedDocument = (): void => {
    if (isHeeded || !layoutHintOf(scene.store.meta)) return;
    isHeeded = true;
    // The free places only stand in for the layout's, and must not flash by.
    view.layers.surface.classList.add('waiting');
    void scene.need('layout')!.then(() => scene.awaitedParts || view.layers.surface.classList.remove('waiting'));
  };
  scene.placeFor = (node) => {
    heedDocument();
    return placer.placeFor(node);
  };
  // A small diagram has all its nodes measured first. A large one must know which are in view.
  view.beforePass.push(() => isSmall(scene) || place());
  view.afterPass.push(place);
}
