import type { FlowCanvas } from '../elements/canvas/canvas.js';
import { createEvent } from '../elements/events.js';
import type { Problem } from '../core/model/errors.js';

/** Fires `flow-error`, and unless a listener cancels that, warns in the console. */
export function report(from: Element, problem: Problem): void {
  if (from.dispatchEvent(createEvent('flow-error', problem))) console.warn(`flow-elements: ${problem.message}`);
}

/** By its own attribute, or by a `<fieldset>` around it. */
export function isDisabled(canvas: FlowCanvas): boolean {
  return canvas.matches(':disabled');
}

/** Calls `listener` after each frame in which a setting that widgets go by has changed, and once at the start. */
export function onSettings(canvas: FlowCanvas, signal: AbortSignal, listener: () => void): void {
  let known: unknown[] = [];
  const compare = (): void => {
    const now = [
      canvas.readonly,
      isDisabled(canvas),
      canvas.messages,
      canvas.theme,
      canvas.line,
      canvas.snap,
      canvas.nodeTypes,
    ];
    if (now.some((each, index) => each !== known[index])) listener();
    known = now;
  };
  compare();
  canvas.addEventListener('flow-render', compare, { signal });
}
