import type { TextStyle } from '../../core/scene/node-style.js';
import { NORMAL_LINE, type Font } from '../../core/scene/typeset.js';
import { windowOf } from '../../core/view/host.js';

/** The fonts of a node's label and description, as the page's own CSS has left them. */
export type PageFonts = Partial<Pick<TextStyle, 'label' | 'description'>>;

function fontOf(part: Element): Font {
  const { fontSize, lineHeight, fontWeight, fontFamily, fontStyle } = windowOf(part).getComputedStyle(part);
  const size = parseFloat(fontSize);
  return {
    size,
    height: parseFloat(lineHeight) || size * NORMAL_LINE,
    weight: Number(fontWeight),
    family: fontFamily,
    isItalic: fontStyle !== 'normal',
  };
}

export function readFonts(root: ShadowRoot): PageFonts {
  const parts = [...root.querySelectorAll('.label, .description')];
  return Object.fromEntries(parts.map((part) => [part.className, fontOf(part)]));
}

/** Whether text would be fitted alike in these fonts and in those that were expected. */
export function matchesFonts(fonts: PageFonts, expected: PageFonts): boolean {
  return (['label', 'description'] as const).every((name) => {
    const [font, other] = [fonts[name], expected[name]];
    if (!font || !other) return !font;
    const isClose = Math.abs(font.size - other.size) + Math.abs(font.height - other.height) < 0.05;
    return isClose && font.weight === other.weight && font.family === other.family;
  });
}
