import type { Paint } from './node-style.js';
import { mixColors, tokens } from './tokens.js';

// What an element and a drawing must agree on in a node with rows of ports.

/** The mark of a node that can be entered: its strokes, its side in pixels, and the room to its right. */
export const INSIDE_MARK = {
  pathData: 'M14 4h4a2 2 0 0 1 2 2v12a2 2 0 0 1-2 2h-4M4 12h11M11 8l4 4-4 4',
  size: 16,
  margin: 9,
};

/** The ground of a control, and the filled part of a slider. Both lie over the node's own fill. */
export function fieldColorsOf({ tint, textColor }: Paint): { ground: string; bar: string } {
  return { ground: mixColors(textColor, 8, 'transparent'), bar: mixColors(tint ?? tokens.accent, 36, 'transparent') };
}
