import type { ExtensionContext } from '../../extend.js';
import { bringIntoOpen } from '../base/adding/open-area.js';
import { ARROW_ROOM } from '../base/adding/places.js';
import { spotsOf } from './spots.js';

/** A second tap within this time makes a double tap, which must find the node where it was. */
const DOUBLE_TAP_MS = 400;

/** Pans to keep a node's arrows in view and clear of widgets: once its name has made it grow, or a finger has selected it. */
export function keepArrowsInReach(context: ExtensionContext): void {
  const { canvas, view, input, signal } = context;
  /** The kind of pointer that was last pressed, unless a key has been since. */
  let pointerType: string | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const reveal = (id: string | undefined, duration?: number): void => {
    const node = input.onlySelected;
    if (signal.aborted || node?.kind !== 'node' || node.id !== id || !spotsOf(context, node).length) return;
    const fits = (length: 'width' | 'height'): boolean =>
      node.bounds[length] * view.viewport.zoom + ARROW_ROOM * 2 <= view.size[length];
    const box = canvas.boundsOf(node.id);
    if (box && fits('width') && fits('height')) bringIntoOpen(canvas, box, ARROW_ROOM, duration);
  };
  const onInput = (event: Event): void => {
    pointerType = (event as Partial<PointerEvent>).pointerType;
    clearTimeout(timer);
  };
  for (const type of ['pointerdown', 'keydown']) canvas.addEventListener(type, onInput, { signal, capture: true });
  canvas.addEventListener(
    'flow-click',
    ({ detail }) => pointerType === 'touch' && (timer = setTimeout(() => reveal(detail.node, 150), DOUBLE_TAP_MS)),
    { signal },
  );
  canvas.addEventListener(
    'flow-change',
    ({ detail: { cause, changes } }) => {
      const [change] = changes;
      // The view must not move under a pointer whose press has ended the typing.
      const isDone = cause === 'change-shape' || (cause === 'label' && !pointerType);
      if (isDone && change?.kind === 'node' && change.before?.height !== change.after?.height) reveal(change.id);
    },
    { signal },
  );
}
