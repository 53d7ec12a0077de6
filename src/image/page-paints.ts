import type { Size } from '../core/geometry/box.js';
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
  // Only a pixel gives every kind of CSS colour as plain numbers.
  const read = (color: string): Rgba | undefined => {
    probe.style.color = '';
    probe.style.color = color;
    if (!probe.style.color) return undefined;
    context.clearRect(0, 0, 1, 1);
    context.fillStyle = style.color;
    context.fillRect(0, 0, 1, 1);
    const [red = 0, green = 0, blue = 0, opacity = 0] = context.getImageData(0, 0, 1, 1).data;
    return [red, green, blue, opacity / 255];
  };
  const resolve: Paints['resolve'] = (color) =>
    color === undefined ? undefined : (known.has(color) ? known : known.set(color, read(color))).get(color);
  const metricsOf = (text: string, font: string): TextMetrics => Object.assign(context, { font }).measureText(text);
  const { fontFamily } = style;
  return {
    ...(Object.fromEntries(
      Object.entries(TOKENS).map(([token, value]) => [token, resolve(value)]),
    ) as unknown as Paints),
    resolve,
    fontFamily,
    measure: (text, size, weight) => metricsOf(text, `${weight} ${size}px ${fontFamily}`).width,
    metricsOf(text, font) {
      const { width, fontBoundingBoxAscent: ascent, fontBoundingBoxDescent: descent } = metricsOf(text, font);
      return { width, height: ascent + descent, ascent };
    },
  };
}
