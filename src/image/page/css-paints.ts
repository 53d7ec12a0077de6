import { borderOf, fillOf, tokens } from '../../core/scene/tokens.js';
import { literalColor } from '../css-color.js';
import { TOKENS, type Paints } from '../paints.js';

const COLOR_FUNCTION = /^(var|light-dark|color-mix|color|rgba?|hsla?|hwb|(ok)?(lab|lch))$/i;

/** A `fill` may also name a file, so a colour that only a browser can work out must be made of nothing but colours. */
function isCssColor(text: string): boolean {
  if (!text.endsWith(')')) return !!literalColor(text);
  const parts = text.split('(').slice(0, -1);
  return (
    /^[\w\s#%.,/()-]+$/.test(text) &&
    parts.length === text.split(')').length - 1 &&
    parts.every((part) => COLOR_FUNCTION.test(part.split(/[\s,]/).at(-1)!))
  );
}

/** A node in a picture has no shadow, and no canvas of another tone round it, so its border is stronger. */
const BORDER = 'var(--flow-node-border-color,light-dark(#b6bbc9,#515667))';

/** For text that lies on the page itself, which may be dark and have no `color-scheme` that says so. */
export const PAGE_TEXT = 'var(--flow-text-color,currentColor)';

/** Most nodes have no tint, and their colours are then mixed with themselves. */
const UNTINTED = new Map([
  [fillOf(tokens.node), tokens.node],
  [borderOf(tokens.nodeBorder), BORDER],
]);

const forPage = (color: string): string => UNTINTED.get(color) ?? color.replaceAll(tokens.nodeBorder, BORDER);

/** Paints that stay CSS, and so follow the colour scheme and the `--flow-*` properties of a page. */
export function cssPaints(fontFamily: string): Paints<string> {
  const known = new Map<string, string | undefined>();
  const resolve = (color = ''): string | undefined =>
    (known.has(color) ? known : known.set(color, isCssColor(color.trim()) ? forPage(color) : undefined)).get(color);
  return { ...TOKENS, nodeBorder: BORDER, resolve, fontFamily };
}
