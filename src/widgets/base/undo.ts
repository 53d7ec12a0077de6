import { findKeyBinding, commandOf, type FlowCanvas } from '../../extend.js';

/** The commands for what a browser's Edit menu asks of a field. */
const HISTORY_INPUTS: Readonly<Record<string, string>> = { historyUndo: 'undo', historyRedo: 'redo' };

/** Runs the canvas's undo or redo if the key is bound to one. `before` runs first. */
function runUndoKey(canvas: FlowCanvas, event: KeyboardEvent, before: () => void): void {
  if (!(event.ctrlKey || event.metaKey) || event.isComposing || event.defaultPrevented) return;
  const { command } = commandOf(findKeyBinding(Object.entries(canvas.keys), event));
  if (command !== 'undo' && command !== 'redo') return;
  event.preventDefault();
  before();
  canvas.run(command);
}

/**
 * Makes undo and redo in the fields of `root` the diagram's. A browser's own would put back a field's earlier text, which
 * would then be written to all that is selected. `finish` must end what is being typed, and show the model again.
 */
export function shareUndo(root: ShadowRoot, canvas: FlowCanvas, signal: AbortSignal, finish: () => void): void {
  const onHistory = (event: Event): void => {
    const command = HISTORY_INPUTS[(event as InputEvent).inputType];
    if (!command) return;
    if (event.type === 'beforeinput' && !event.cancelable) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    finish();
    // A page has one list of undo steps, so the browser may come upon these fields' while the person is in another.
    if (root.activeElement ?? canvas.matches(':focus-within')) canvas.run(command);
  };
  root.addEventListener('keydown', (event) => runUndoKey(canvas, event as KeyboardEvent, finish), { signal });
  for (const type of ['beforeinput', 'input']) root.addEventListener(type, onHistory, { signal, capture: true });
}
