import { centerOf } from '../../geometry/box.js';
import { wishedLayout } from '../../layout/wish.js';
import { Placer } from '../../scene/placer.js';
import { isSmall } from '../../view/range.js';
import type { Parts } from '../canvas/parts.js';

/** Free places for the nodes that have no position. */
export function install({ view }: Parts): void {
  const { scene, camera, host, navigator } = view;
  const placer = new Placer(scene);
  let isHeeded = false;
  const place = (): boolean => {
    const isWatched = view.isReady && camera.hasSize && (navigator.isChosen || !host.settings.fit);
    return placer.place(isWatched && scene.nodes.size > 1 ? centerOf(camera.visible) : undefined);
  };
  scene.placeFor = (node) => placer.placeFor(node);
  const heedDocument = (): void => {
    if (isHeeded || !wishedLayout(scene.store.meta)) return;
    isHeeded = true;
    // The free places only stand in for the layout's, and must not flash by.
    view.layers.surface.classList.add('waiting');
    void scene.need('layout')!.then(() => scene.awaitedParts || view.layers.surface.classList.remove('waiting'));
  };
  heedDocument();
  view.beforePass.push(heedDocument);
  // A small diagram has all its nodes measured first. A large one must know which are in view.
  view.beforePass.push(() => isSmall(scene) || place());
  view.afterPass.push(place);
}
