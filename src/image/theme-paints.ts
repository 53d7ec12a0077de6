import { color as parseColor } from 'd3-color';
import { FlowError, quote } from '../core/model/errors.js';
import { getField } from '../core/model/json.js';
import { guessWidth } from '../core/scene/typeset.js';
import { declarationsFor } from '../core/view/themes/derive.js';
import { PLAIN_THEMES, SEEDS, type Seeds } from '../core/view/themes/seeds.js';
import { blend, hex, TOKENS, type Paints, type Rgba } from './paints.js';

function resolve(text: string | undefined): Rgba | undefined {
  const color = text ? parseColor(text)?.rgb().clamp() : undefined;
  return color && [color.r, color.g, color.b, color.opacity];
}

/** The paints of one of the kit's themes, with no DOM. */
export function themePaints(name = 'light'): Paints {
  const seeds = getField(SEEDS, name) as Seeds | undefined;
  if (!seeds && !PLAIN_THEMES.includes(name))
    throw new FlowError(
      'unknown-theme',
      `There is no theme ${quote(name)}. There are ${[...PLAIN_THEMES, ...Object.keys(SEEDS)].join(', ')}.`,
    );
  const mix = (color: string, percent: number, rest: string): string =>
    hex(blend(resolve(color)!, percent, resolve(rest)!));
  const declarations = seeds && declarationsFor(seeds, name.startsWith('contrast'), mix);
  const colors = Object.entries(TOKENS).map(([token, value]) => {
    const [, property, light, dark] = /var\((.+),light-dark\((.+),(.+?)\)/.exec(value)!;
    return [token, resolve(declarations?.[property!] ?? (name === 'dark' ? dark : light))];
  });
  // The text is measured for Helvetica, and all of these are about as wide.
  const fontFamily = 'Helvetica, Arial, "Liberation Sans", sans-serif';
  return { ...(Object.fromEntries(colors) as Paints), resolve, fontFamily, measure: guessWidth };
}
