import type { EdgeRouter } from '../scene/edges/edge-router.js';
import type { View } from './view.js';

/** Milliseconds of searching in one frame. The first picture gets more, so that a small diagram never shows a draft. */
const BUDGET = { moving: 5, resting: 14, first: 36 };
/** Drawing a route costs more than finding it, so a long search shows what it has only this often. Far out, all are drawn again. */
const PUBLISH_MS = { near: 400, far: 1200 };

/** Gives the search for routes a share of each frame, and asks for frames until it is done. */
export function paceRouting(view: View, router: EdgeRouter): void {
  const { frames, camera, host, scene } = view;
  let [frame, spent] = [-1, 0];
  let waitingSince: number | undefined;
  let isInGesture = false;
  for (const type of ['flow-gesture-start', 'flow-gesture-end']) {
    host.element.addEventListener(
      type,
      ({ target }) => target === host.element && (isInGesture = type.endsWith('start')),
    );
  }
  view.beforePass.push(() => {
    scene.update();
    if (!router.isBusy && waitingSince === undefined) return;
    // One frame can have many passes, and they share its budget.
    if (frame !== frames.count) [frame, spent] = [frames.count, 0];
    const isMoving = camera.isMoving || isInGesture;
    const start = performance.now();
    const deadline = start - spent + (!view.isReady ? BUDGET.first : isMoving ? BUDGET.moving : BUDGET.resting);
    router.work(() => performance.now() < deadline, camera.visible);
    spent += performance.now() - start;
    waitingSince ??= start;
    if (router.isBusy) frames.request();
    const patience = PUBLISH_MS[view.stage.range === 'far' ? 'far' : 'near'];
    if (router.isBusy && !isInGesture && start - waitingSince < patience) return;
    waitingSince = undefined;
    router.publish();
  });
}
