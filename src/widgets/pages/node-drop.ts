import { boxAround, encloses, type DragAid, type FlowCanvas, type Point, type Viewport } from '../../extend.js';
import { argumentFor, pagesOf } from '../base/pages.js';
import { scrollTowards } from './tab-drag.js';

/** Lets nodes be dragged onto the tab of another page, to move them there, until `signal` aborts. */
export function takeNodeDrops(root: ShadowRoot, canvas: FlowCanvas, signal: AbortSignal): void {
  let target: { tab: HTMLElement; page: string | number } | undefined;
  /** The view as the drag began, while the pointer is over the strip. Held at the canvas's border, it would pan. */
  let heldView: Viewport | undefined;
  let isReleased = false;

  const aim = (client: Point | undefined): void => {
    const tabs = client ? [...root.querySelectorAll<HTMLElement>('[role=tab]')] : [];
    const index = client ? tabs.findIndex((tab) => tab.contains(root.elementFromPoint(client.x, client.y))) : -1;
    if (tabs[index] === target?.tab) return;
    const page = index < 0 ? undefined : argumentFor(pagesOf(canvas)[index]!);
    target?.tab.classList.remove('target');
    target = page !== undefined && canvas.can('move-to-page', page) ? { tab: tabs[index]!, page } : undefined;
    target?.tab.classList.add('target');
  };
  const join = (): DragAid => {
    const startView = canvas.viewport;
    isReleased = false;
    return {
      adjust(by, { diagram }) {
        const client = canvas.toClientPoint(diagram);
        const scroller = root.querySelector<HTMLElement>('.scroller');
        const isOver = !!scroller && encloses(scroller.getBoundingClientRect(), boxAround(client));
        if (isOver) scrollTowards(scroller, client.x);
        aim(isOver ? client : undefined);
        heldView = target && startView;
        // A drag that has gone nowhere makes no edit of its own.
        return target ? { x: 0, y: 0 } : by;
      },
      end() {
        const page = isReleased ? target?.page : undefined;
        if (heldView) canvas.viewport = heldView;
        heldView = undefined;
        aim(undefined);
        if (page !== undefined) queueMicrotask(() => canvas.run('move-to-page', page));
      },
    };
  };

  // This hears of the release before the canvas does. Without one, the drag was cancelled.
  canvas.ownerDocument.defaultView?.addEventListener('pointerup', () => (isReleased = true), { signal, capture: true });
  const remove = canvas.use({
    name: 'page tabs',
    joinDrag: ({ side }) => (side || !canvas.graph.pages.length ? undefined : join()),
    limitViewport: () => heldView,
  });
  signal.addEventListener('abort', remove);
}
