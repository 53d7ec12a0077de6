import { sameJson, type ExtensionContext } from '../extend.js';
import type { FlowCanvas, KeyBinding } from '../index.js';

let letterKeys: [string, KeyBinding][] | undefined;

/** The kit's own keys that a name may begin with. A new canvas has those, and none of the app's. */
function kitsLetterKeys({ constructor }: FlowCanvas): [string, KeyBinding][] {
  const isLetter = ([combination]: [string, unknown]): boolean => /^(Shift\+)?\w$/.test(combination);
  return (letterKeys ??= Object.entries(new (constructor as typeof FlowCanvas)().keys).filter(isLetter));
}

/** The members of a class begin with + and -. So on a table's cell, those keys type and do not zoom. */
function typeSignsInCells({ canvas, input, signal }: ExtensionContext): void {
  const onKey = (event: KeyboardEvent): void => {
    const isSign = /^[-+=]$/.test(event.key) && !event.ctrlKey && !event.metaKey;
    const isOnRow = input.hasFocus && input.ring?.port !== undefined;
    if (!isSign || !isOnRow || !canvas.can('edit-cell')) return;
    canvas.run('edit-cell');
    event.stopPropagation();
  };
  canvas.addEventListener('keydown', onKey, { capture: true, signal });
}

/** Makes typing rename what is selected. The commands that the canvas has on letters take Alt, unless the app has rebound them. */
export function renameByTyping(canvas: FlowCanvas, signal: AbortSignal): void {
  const inForce = Object.entries(canvas.keys);
  const keys: Record<string, KeyBinding> = { AnyCharacter: 'rename' };
  for (const [combination, binding] of kitsLetterKeys(canvas)) {
    const known = inForce.findLast(([each]) => each.toLowerCase() === combination.toLowerCase());
    if (known && !sameJson(known[1], binding)) continue;
    keys[combination] = null;
    // Zooming to 100% has Mod+0 as well.
    if (combination !== '0') keys[`Alt+${combination}`] = binding;
  }
  // What the app has said of the new keys holds too.
  for (const [combination] of inForce) if (keys[combination]) delete keys[combination];
  // The field must open within the first key's own event, so its code cannot wait for first use.
  signal.addEventListener('abort', canvas.use({ keys, setup: typeSignsInCells }));
}
