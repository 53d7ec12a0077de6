import type { SceneNode } from './items.js';
import type { Paint } from './node-style.js';
import { mixColors, tokens } from './tokens.js';

// What an element and a drawing must agree on in a node with rows of ports.

/** The mark of a node that can be entered: its side in pixels, and the room to its right. */
export const INSIDE_MARK = { size: 16, margin: 9 };
const MARKS = {
  subgraph: 'M14 4h4a2 2 0 0 1 2 2v12a2 2 0 0 1-2 2h-4M4 12h11M11 8l4 4-4 4',
  instance: 'M12 3l9 5-9 5-9-5zM3 12l9 5 9-5M3 16l9 5 9-5',
};

/** The strokes of that mark. An instance has its own, since an edit in there changes the others too. */
export function insideMarkOf({ id, inside }: SceneNode): string | undefined {
  return inside === undefined ? undefined : MARKS[inside === id ? 'subgraph' : 'instance'];
}

/** The ground of a control, and the filled part of a slider. Both lie over the node's own fill. */
export function fieldColorsOf({ tint, textColor }: Paint): { ground: string; bar: string } {
  return { ground: mixColors(textColor, 8, 'transparent'), bar: mixColors(tint ?? tokens.accent, 36, 'transparent') };
}
