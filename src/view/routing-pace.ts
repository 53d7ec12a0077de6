import type { EdgeRouter } from '../scene/edges/edge-router.js';
import type { View } from './view.js';

/** Milliseconds of searching in one frame. The first picture gets more, so that a small diagram never shows a draft. */
const BUDGET = { moving: 7, resting: 14, first: 36 };

/** Gives the search for routes a share of each frame, and asks for frames until it is done. */
export function paceRouting(view: View, router: EdgeRouter): void {
  const { frames, camera, stage, scene } = view;
  let [frame, spent] = [-1, 0];
  view.beforePass.push(() => {
    scene.update();
    if (!router.isBusy) return;
    // One frame can have many passes, and they share its budget.
    if (frame !== frames.count) [frame, spent] = [frames.count, 0];
    const isMoving = camera.isMoving || !!stage.pinned.pressed;
    const start = performance.now();
    const deadline = start - spent + (!view.isReady ? BUDGET.first : isMoving ? BUDGET.moving : BUDGET.resting);
    router.work(() => performance.now() < deadline, camera.visible);
    spent += performance.now() - start;
    if (router.isBusy) frames.request();
  });
}
