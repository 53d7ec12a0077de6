import type { Size } from '../core/geometry/box.js';
import { readColor } from '../core/view/read-color.js';
import { TOKENS, type Paints, type Rgba } from './paints.js';

export interface PagePaints extends Paints {
  /** The box of a line of text in a CSS font, and how far down in it the baseline is. */
  metricsOf(text: string, font: string): Size & { ascent: number };
}

/** The paints that the page gives a canvas. `probe` is an empty element in it, whose colour is free to change. */
export function pagePaints(probe: HTMLElement): PagePaints {
  const page = probe.ownerDocument;
  const style = page.defaultView!.getComputedStyle(probe);
  const context = page.createElement('canvas').getContext('2d', { willReadFrequently: true })!;
  const known = new Map<string, Rgba | undefined>();
  const read = (color: string): Rgba | undefined => {
    probe.style.color = '';
    probe.style.color = color;
    return probe.style.color ? readColor(context, style.color) : undefined;
  };
  const resolve: Paints['resolve'] = (color) =>
    color === undefined ? undefined : (known.has(color) ? known : known.set(color, read(color))).get(color);
  const { fontFamily } = style;
  return {
    ...(Object.fromEntries(
      Object.entries(TOKENS).map(([token, value]) => [token, resolve(value)]),
    ) as unknown as Paints),
    resolve,
    fontFamily,
    metricsOf(text, font) {
      const {
        width,
        fontBoundingBoxAscent: ascent,
        fontBoundingBoxDescent: descent,
      } = Object.assign(context, { font }).measureText(text);
      return { width, height: ascent + descent, ascent };
    },
  };
}
