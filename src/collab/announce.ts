import type { Awareness } from 'y-protocols/awareness';
import type { FlowCanvas } from '../elements/canvas/canvas.js';
import type { Point } from '../geometry/box.js';
import { MOST_IDS, type Doing } from './peers.js';

const INTERVAL_MS = 40;

/** Tells the others of this page's cursor, selection, drag and view, until `signal` aborts. */
export function announce(canvas: FlowCanvas, awareness: Awareness, signal: AbortSignal): void {
  const doing: Doing = {};
  let pointer: Point | undefined;
  let dragStart: Point | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  const send = (): void => {
    const { x, y, width, height } = canvas.visibleArea;
    const { nodes, edges } = canvas.selection;
    timer = undefined;
    doing.cursor = pointer && canvas.toDiagramPoint(pointer);
    doing.selection = [...nodes, ...edges].slice(0, MOST_IDS);
    doing.view = { x: x + width / 2, y: y + height / 2, zoom: canvas.viewport.zoom };
    awareness.setLocalStateField('flow', { ...doing });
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
  on('flow-viewport-move');
  on(
    'flow-gesture-start',
    ({ detail }) => (dragStart = detail.gesture === 'move' ? canvas.boundsOf(detail.ids[0]!) : undefined),
  );
  on('flow-gesture-move', ({ detail: { ids } }) => {
    const now = dragStart && canvas.boundsOf(ids[0]!);
    if (now) doing.drag = { ids: ids.slice(0, MOST_IDS), x: now.x - dragStart!.x, y: now.y - dragStart!.y };
  });
  on('flow-gesture-end', () => {
    doing.drag = dragStart = undefined;
    // At once, so that nobody adds the drag to the place where it ended.
    clearTimeout(timer);
    send();
  });
  signal.addEventListener('abort', () => {
    clearTimeout(timer);
    awareness.setLocalStateField('flow', undefined);
  });
  send();
}
