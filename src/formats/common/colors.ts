import { color as parseColor } from 'd3-color';
import type { Stroke } from '../../core/model/records.js';
import { firstNumber, firstText } from './loose.js';

interface Tone {
  text: string;
  /** How far it is from grey, and how light it is, each from 0 to 1. */
  chroma: number;
  lightness: number;
}

const GREYISH = 0.05;

function toneOf(value: unknown): Tone | undefined {
  const text = firstText(value)?.trim();
  if (!text) return undefined;
  const color = parseColor(text)?.rgb();
  // Only a browser can tell what these are.
  if (!color)
    return /^(var|oklch|oklab|lab|lch|color|rgba?|hsla?)\(/i.test(text)
      ? { text, chroma: 1, lightness: 0.5 }
      : undefined;
  if (!color.opacity) return undefined;
  const [most, least] = [Math.max(color.r, color.g, color.b) / 255, Math.min(color.r, color.g, color.b) / 255];
  return { text, chroma: most - least, lightness: (most + least) / 2 };
}

/**
 * The one `color` that stands for a fill and a border. A node is only tinted with it, so a pale fill gives way to
 * its border. Black on white is no colour, and so follows the theme.
 */
export function tintOf(fill: unknown, border?: unknown): string | undefined {
  const [inside, outline] = [toneOf(fill), toneOf(border)];
  const isColorful = (tone: Tone | undefined): boolean => !!tone && tone.chroma > GREYISH;
  if (isColorful(inside) && (inside!.lightness < 0.75 || !isColorful(outline))) return inside!.text;
  if (isColorful(outline)) return outline!.text;
  return inside && inside.lightness < 0.9 ? inside.text : undefined;
}

/** The `color` of a line. Black is none, so that the line shows in a dark theme. */
export function inkOf(value: unknown): string | undefined {
  const tone = toneOf(value);
  return tone && (tone.chroma > GREYISH || tone.lightness > 0.25) ? tone.text : undefined;
}

/** For formats that take nothing else. With `whiteness`, from 0 to 1, it is that much paler. */
export function hexOf(text: string | undefined, whiteness = 0): string | undefined {
  const color = text ? parseColor(text)?.rgb() : undefined;
  if (!color?.opacity) return undefined;
  for (const channel of ['r', 'g', 'b'] as const) color[channel] += (255 - color[channel]) * whiteness;
  return color.formatHex();
}

/** From SVG's `stroke-dasharray`. */
export function strokeOf(dashes: unknown): Stroke | undefined {
  const dash = firstNumber(
    firstText(dashes)
      ?.trim()
      .split(/[\s,]+/)[0],
  );
  return dash ? (dash <= 2 ? 'dotted' : 'dashed') : undefined;
}
