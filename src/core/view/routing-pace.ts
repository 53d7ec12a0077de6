import type { EdgeRouter } from '../scene/edges/edge-router.js';
import type { View } from './view.js';

/** Milliseconds of searching at a time. The first picture gets more, so that a small diagram never shows a draft. */
const BUDGET = { moving: 5, resting: 12, first: 36 };
/** Drawing a route costs more than finding it, so a long search shows what it has only this often. Far out, all are drawn again. */
const PUBLISH_MS = { near: 400, far: 1200 };

/** Lets the browser see to input. Unlike a timer, it then goes on at once. */
function pause({ port1, port2 }: MessageChannel): Promise<unknown> {
  port2.postMessage(null);
  return new Promise((resolve) => (port1.onmessage = resolve));
}

/** Gives the search for routes a share of each frame, and at rest the time between frames too. */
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

  const workFor = (budget: number): void => {
    const deadline = performance.now() + budget;
    router.work(() => performance.now() < deadline, camera.visible);
  };
  const isTimeToShow = (): boolean =>
    !router.isBusy ||
    performance.now() - (waitingSince ?? 0) >= PUBLISH_MS[view.virtualizer.range === 'far' ? 'far' : 'near'];
  const workBetweenFrames = async (): Promise<void> => {
    const channel = new MessageChannel();
    try {
      // Whatever changes the scene asks for a frame, so while none is due the scene is up to date.
      for (await pause(channel); host.element.isConnected && !frames.isPending && !isTimeToShow(); await pause(channel))
        workFor(BUDGET.resting);
    } finally {
      channel.port1.close();
      view.routing = undefined;
      frames.request();
    }
    // Drawing need not wait for the frame, which then has only to paint.
    if (!router.isBusy) view.flush();
  };

  view.beforePass.push(() => {
    scene.update();
    if (!router.isBusy && waitingSince === undefined) return;
    // One frame can have many passes, and they share its budget.
    if (frame !== frames.count) [frame, spent] = [frames.count, 0];
    const isMoving = camera.isMoving || isInGesture;
    const start = performance.now();
    workFor((!view.isReady ? BUDGET.first : isMoving ? BUDGET.moving : BUDGET.resting) - spent);
    spent += performance.now() - start;
    waitingSince ??= start;
    if (router.isBusy && isMoving) frames.request();
    else if (router.isBusy) view.routing ??= workBetweenFrames();
    if (!isInGesture && !isTimeToShow()) return;
    waitingSince = router.isBusy ? performance.now() : undefined;
    router.publish();
  });
}
