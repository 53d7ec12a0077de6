import type { Awareness } from 'y-protocols/awareness';
import { pageOnShow, type FlowCanvas, type Point } from '../../extend.js';
import { MOST_IDS, type Activity } from './peers.js';
import { typedIn } from './typed-text.js';

const INTERVAL_MS = 40;
/** A field such as the inspector's makes an edit of each key. Its person counts as typing for this long after one. */
const TYPING_MS = 3000;

/** Tells the others of this person's page, cursor, selection, typing, drag and view, until `signal` aborts. */
export function shareActivity(canvas: FlowCanvas, awareness: Awareness, signal: AbortSignal): void {
  const activity: Activity = {};
  let pointer: Point | undefined;
  let dragStart: Point | undefined;
  let typingTimer: ReturnType<typeof setTimeout> | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  const send = (): void => {
    const { x, y, width, height } = canvas.visibleArea;
    const { nodes, edges } = canvas.selection;
    timer = undefined;
    activity.page = pageOnShow(canvas) ?? canvas.graph.firstPage.id;
    activity.path = canvas.scopePath.length ? canvas.scopePath.slice(0, MOST_IDS) : undefined;
    activity.cursor = pointer && canvas.toDiagramPoint(pointer);
    activity.selection = [...nodes, ...edges].slice(0, MOST_IDS);
    activity.view = { x: x + width / 2, y: y + height / 2, zoom: canvas.viewport.zoom };
    awareness.setLocalStateField('flow', { ...activity });
  };
  const on = <Type extends keyof HTMLElementEventMap>(
    type: Type,
    listener?: (event: HTMLElementEventMap[Type]) => void,
  ): void =>
    canvas.addEventListener(
      type,
      (event) => {
        // Those of a canvas inside a node bubble by.
        if (event instanceof CustomEvent && event.target !== canvas) return;
        listener?.(event);
        timer ??= setTimeout(send, INTERVAL_MS);
      },
      { signal },
    );

  on('pointermove', ({ x, y }) => (pointer = { x, y }));
  on('pointerleave', () => (pointer = undefined));
  on('flow-select');
  on('flow-scope');
  on('flow-viewport-move');
  on(
    'flow-gesture-start',
    ({ detail }) => (dragStart = detail.gesture === 'move' ? canvas.boundsOf(detail.ids[0]!) : undefined),
  );
  on('flow-gesture-move', ({ detail: { ids } }) => {
    const now = dragStart && canvas.boundsOf(ids[0]!);
    if (now) activity.drag = { ids: ids.slice(0, MOST_IDS), x: now.x - dragStart!.x, y: now.y - dragStart!.y };
  });
  on('flow-gesture-end', () => {
    activity.drag = dragStart = undefined;
    // At once, so that nobody adds the drag to the place where it ended.
    clearTimeout(timer);
    send();
  });
  const setTyping = (ids: string[] | undefined): void => {
    clearTimeout(typingTimer);
    activity.typing = ids?.slice(0, MOST_IDS);
    timer ??= setTimeout(send, INTERVAL_MS);
  };
  canvas.addEventListener('flow-label-edit', ({ detail: { id } }) => setTyping(id === undefined ? undefined : [id]), {
    signal,
  });
  const unsubscribe = canvas.graph.subscribe((edit) => {
    const typed = edit.cause === 'edit' ? typedIn(edit) : [];
    if (!typed.length) return;
    setTyping(typed.map(({ id }) => id));
    typingTimer = setTimeout(() => setTyping(undefined), TYPING_MS);
  });
  signal.addEventListener('abort', () => {
    unsubscribe();
    clearTimeout(typingTimer);
    clearTimeout(timer);
    awareness.setLocalStateField('flow', undefined);
  });
  send();
}
