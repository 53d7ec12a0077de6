import { color as parseColor, rgb, type RGBColor } from 'd3-color';
import type { Stroke } from '../../core/model/records.js';
import { firstNumber, firstText } from './loose.js';

interface Tone {
  text: string;
  /** How far it is from grey, and how light it is, each from 0 to 1. */
  chroma: number;
  lightness: number;
}

const GREYISH = 0.05;
/** What black and white are on a dark canvas: the theme's text, and the ground of its nodes. */
const IN_THE_DARK: Readonly<Record<string, string>> = { '#000000': '#eceef3', '#ffffff': '#20222a' };
/** Luminances: above the first a colour is pale, and below the second white text is easier to read on it than dark. */
const [PALE, MIDDLE] = [0.6, 0.25];
/** Contrast is the ratio of two luminances, each with this added. */
const FLARE = 0.05;
/** A colour's luminance times its twin's, each with the flare. So two twins contrast as the two colours do. */
const TWIN_PRODUCT = 0.07;
/** The luminance of a twin is kept within these, for a grey and for a pure hue, or yellow would turn black and navy white. */
const TWIN_RANGE = { grey: { least: 0, most: 0.85 }, hue: { least: 0.05, most: 0.25 } };

/** Of a colour that has one value for light canvases and one for dark, the first. Any other is as it is. */
export function authored(text: string): string;
export function authored(text: string | undefined): string | undefined;
export function authored(text: string | undefined): string | undefined {
  return /^light-dark\(([^(),]+(?:\([^()]*\))?),/.exec(text ?? '')?.[1]!.trim() ?? text;
}

function rgbOf(text: string | undefined): RGBColor | undefined {
  const color = text ? parseColor(authored(text))?.rgb() : undefined;
  return color?.opacity ? color.clamp() : undefined;
}

const luminanceOf = ({ r, g, b }: RGBColor): number =>
  0.2126 * (r / 255) ** 2.2 + 0.7152 * (g / 255) ** 2.2 + 0.0722 * (b / 255) ** 2.2;

export const isBlack = (text: string | undefined): boolean => rgbOf(text)?.formatHex8() === '#000000ff';

/** Whether black text would be hard to read on it. */
export function isDark(text: string | undefined): boolean {
  const color = rgbOf(text);
  return !!color && color.opacity > 0.5 && luminanceOf(color) < 0.12;
}

/** The same hue, as dark as the colour is light. */
function twinOf(color: RGBColor): RGBColor {
  const { r, g, b, opacity } = color;
  const plain = IN_THE_DARK[color.formatHex()];
  if (plain) return rgb(plain).copy({ opacity });
  const chroma = (Math.max(r, g, b) - Math.min(r, g, b)) / 255;
  const limit = (end: 'least' | 'most'): number => TWIN_RANGE.grey[end] * (1 - chroma) + TWIN_RANGE.hue[end] * chroma;
  const wanted = Math.min(TWIN_PRODUCT / (luminanceOf(color) + FLARE) - FLARE + limit('least'), limit('most'));
  const shifted = (by: number): RGBColor => rgb(r + by, g + by, b + by, opacity).clamp();
  let by = -256;
  for (let step = 256; step >= 1; step /= 2) if (luminanceOf(shifted(by + step)) <= wanted) by += step;
  return shifted(by);
}

/**
 * A colour of another tool's, as it is on a light canvas, with a twin for a dark one. Since every colour turns, text
 * and lines show on whatever they lie over. There is nothing for what is no colour, or a clear one.
 */
export function themed(text: string | undefined, opacity = 1): string | undefined {
  const color = rgbOf(text);
  if (!color) return toneOf(text)?.text;
  color.opacity *= opacity;
  const hex = (each: RGBColor): string => (each.opacity < 1 ? each.formatHex8() : each.formatHex());
  // The author may have chosen the twin.
  const chosen = rgbOf(/^light-dark\([^(),]+(?:\([^()]*\))?,(.+)\)$/.exec(text!)?.[1]);
  if (chosen) chosen.opacity *= opacity;
  return `light-dark(${hex(color)},${hex(chosen ?? twinOf(color))})`;
}

/** The same for text on a fill. Pale text stays pale on a middle tone, whose twin is too dark for dark text. */
export function themedOn(text: string, fill: string | undefined): string | undefined {
  const [color, ground] = [rgbOf(text), rgbOf(fill)];
  const staysPale =
    color &&
    ground?.opacity === 1 &&
    authored(text) === text &&
    luminanceOf(color) > PALE &&
    luminanceOf(ground) < PALE &&
    luminanceOf(twinOf(ground)) < MIDDLE;
  return themed(staysPale ? `light-dark(${text},${text})` : text);
}

/** The one colour that stands for a gradient between two. */
export function midway(from: string | undefined, to: string | undefined): string | undefined {
  const [a, b] = [rgbOf(from), rgbOf(to)];
  return a && b ? rgb((a.r + b.r) / 2, (a.g + b.g) / 2, (a.b + b.b) / 2).formatHex() : from;
}

function toneOf(value: unknown): Tone | undefined {
  const text = authored(firstText(value)?.trim());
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
  const color = rgbOf(text);
  if (!color) return undefined;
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
