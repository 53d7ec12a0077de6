import type { FlowCanvas } from '../elements/canvas/canvas.js';
import type { KeyBinding } from '../core/input/extensions.js';
import { ANY_CHARACTER } from '../core/input/keys.js';
import { sameJson } from '../core/model/json.js';

/** Makes typing rename what is selected. The commands that the canvas has on letters take Alt, unless the app has rebound them. */
export function renameByTyping(canvas: FlowCanvas, signal: AbortSignal): void {
  const inForce = Object.entries(canvas.keys);
  const keys: Record<string, KeyBinding> = { [ANY_CHARACTER]: 'rename' };
  const stock = Object.entries(canvas.ownerDocument.createElement('flow-canvas').keys);
  for (const [combination, binding] of stock.filter(([each]) => /^(Shift\+)?\w$/.test(each))) {
    const known = inForce.findLast(([each]) => each.toLowerCase() === combination.toLowerCase());
    if (known && !sameJson(known[1], binding)) continue;
    keys[combination] = null;
    // Zooming to 100% has Mod+0 as well.
    if (combination !== '0') keys[`Alt+${combination}`] = binding;
  }
  // What the app has said of the new keys holds too.
  for (const [combination] of inForce) if (keys[combination]) delete keys[combination];
  // The field must open within the first key's own event, so its code cannot wait for first use.
  signal.addEventListener('abort', canvas.use({ keys }));
}
