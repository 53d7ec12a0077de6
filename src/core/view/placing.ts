import { centerOf } from '../geometry/box.js';
import { Placer } from '../scene/placer.js';
import type { View } from './view.js';

/** Free places for the nodes that have no position. */
export function placeUnplacedNodes(view: View): void {
  const { scene, camera, navigator } = view;
  const placer = new Placer(scene);
  const place = (): boolean => {
    const isWatched = view.isReady && camera.hasSize && !navigator.isFitted;
    return placer.place(isWatched && scene.nodes.size > 1 ? centerOf(camera.visible) : undefined);
  };
  scene.placeFor = (node) => placer.placeFor(node);
  // A small diagram has all its nodes measured first. A large one must know which are in view.
  view.beforePass.push(() => scene.isSmall || place());
  view.afterPass.push(place);
}
