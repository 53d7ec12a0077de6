import { color as parseColor, hsl } from 'd3-color';
import type { Strategy, Stroke } from '../../core/model/records.js';
import { textOfLabel } from '../common/label-html.js';
import { lookUp } from '../common/loose.js';
import type { Attributes } from './attributes.js';
import { HTML_MARK } from './lexer.js';

/** Graphviz counts in points, and sizes in inches. */
export const PIXELS = { point: 96 / 72, inch: 96 };

const ARROWS: Readonly<Record<string, string>> = {
  normal: 'classic',
  none: 'none',
  vee: 'arrow',
  open: 'arrow',
  dot: 'circle',
  diamond: 'diamond',
  crow: 'many',
  tee: 'one',
  teetee: 'one',
  crowtee: 'oneOrMany',
  crowodot: 'zeroOrMany',
  teeodot: 'zeroOrOne',
};

export function markerNamed(name: string): Strategy | undefined {
  if (name === 'empty' || name === 'onormal') return { name: 'block', hollow: true };
  const hollow = /^[oe]/.test(name) ? lookUp(ARROWS, name.slice(1)) : undefined;
  return lookUp(ARROWS, name) ?? (hollow && { name: hollow, hollow: true });
}

export const hasStyle = (attributes: Attributes, name: string): boolean => !!attributes.get('style')?.includes(name);

export function strokeIn(attributes: Attributes): Stroke | undefined {
  return (['dashed', 'dotted'] as const).find((name) => hasStyle(attributes, name));
}

/** The first colour of a list, in CSS's terms. X11's numbered shades come out as their plain colour. */
export function cssColor(given: string): string | undefined {
  const name = given.split(/[:;]/)[0]!.split('/').at(-1)!.trim().toLowerCase();
  const [hue = 0, saturation = 0, value] = /^[\d.]+([ ,]+[\d.]+){2,3}$/.test(name)
    ? name.split(/[ ,]+/).map(Number)
    : [];
  if (value !== undefined) {
    const lightness = value * (1 - saturation / 2);
    return hsl(hue * 360, (value - lightness) / Math.min(lightness, 1 - lightness) || 0, lightness).formatHex();
  }
  const grey = /^gr[ae]y(\d+)$/.exec(name)?.[1];
  if (grey) return hsl(0, 0, Number(grey) / 100).formatHex();
  return [name, name.replace(/[1-4]$/, '')].find((each) => parseColor(each));
}

/** What the escapes in a label stand for: `\G` the graph, `\N` the node, `\E` the edge, `\T` its tail and `\H` its head. */
export type Names = Readonly<Partial<Record<'G' | 'N' | 'E' | 'T' | 'H', string>>>;

/** For links and HTML, in which no other escapes count. */
export function withNames(text: string, names: Names): string {
  return text.replace(/\\([GNETH\\])/g, (whole, sign: string) =>
    sign === '\\' ? sign : (lookUp(names, sign) ?? whole),
  );
}

export function labelText(label: string, names: Names): string {
  if (label.startsWith(HTML_MARK)) return withNames(textOfLabel(label.slice(1)), names);
  return label
    .replace(/\\([^])/g, (_, sign: string) => (/[nlr]/.test(sign) ? '\n' : (lookUp(names, sign) ?? sign)))
    .replace(/&#?\w+;/g, (entity) => textOfLabel(entity) || ' ')
    .trim();
}
