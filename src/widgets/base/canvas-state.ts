import type { ExtensionContext, FlowCanvas } from '../../extend.js';

const contexts = new WeakMap<FlowCanvas, ExtensionContext>();

/** The extension context that all widgets of a canvas share. Its extension has no hooks, so it can stay. */
export function contextOf(canvas: FlowCanvas): ExtensionContext {
  if (!contexts.has(canvas)) canvas.use({ name: 'widgets', setup: (context) => void contexts.set(canvas, context) });
  return contexts.get(canvas)!;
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

/** Calls `listener` in each frame in which the view moves, and when it comes to rest. */
export function onViewMove(canvas: FlowCanvas, signal: AbortSignal, listener: (isMoving: boolean) => void): void {
  canvas.addEventListener('flow-viewport-move', () => listener(true), { signal });
  canvas.addEventListener('flow-viewport', ({ target }) => target === canvas && listener(false), { signal });
}
