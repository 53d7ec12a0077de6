import { color as parseColor } from 'd3-color';
import type { Rgba } from '../core/scene/environment.js';

/** A colour by its name or its numbers. */
export function literalColor(text: string | undefined): Rgba | undefined {
  const color = text ? parseColor(text)?.rgb().clamp() : undefined;
  return color && [color.r, color.g, color.b, color.opacity];
}

/** So many percent of one colour, and the rest of another, as `color-mix(in srgb)` has it. */
export function blend(color: Rgba, percent: number, rest: Rgba): Rgba {
  const [own, other] = [(color[3] * percent) / 100, (rest[3] * (100 - percent)) / 100];
  const channel = (index: number): number => (color[index]! * own + rest[index]! * other) / (own + other) || 0;
  return [channel(0), channel(1), channel(2), own + other];
}

/** Splits at the commas that are in no brackets. */
function argumentsIn(text: string): string[] {
  const found = [''];
  let depth = 0;
  for (const character of text) {
    depth += Number(character === '(') - Number(character === ')');
    if (character === ',' && !depth) found.push('');
    else found[found.length - 1] += character;
  }
  return found.map((each) => each.trim());
}

/** What a browser would know of the page. */
export interface Theme {
  isDark: boolean;
  variables: Readonly<Record<string, string | undefined>>;
}

/** No colour of the kit's is nested this deep, so a longer one is not worked out. */
const LONGEST = 2000;

/** Works out a colour with no browser. It knows what the kit itself writes: `var()`, `light-dark()` and `color-mix()`. */
export function resolveColor(text: string | undefined, theme: Theme): Rgba | undefined {
  if (!text || text.length > LONGEST) return undefined;
  const [, name, inner] = /^(var|light-dark|color-mix)\((.*)\)$/s.exec(text.trim()) ?? [];
  if (!name) return literalColor(text);
  const [first, second, third] = argumentsIn(inner!);
  if (name === 'var') return resolveColor(first!.startsWith('--') ? (theme.variables[first!] ?? second) : '', theme);
  if (name === 'light-dark') return resolveColor(theme.isDark ? second : first, theme);
  const [, own = second, percent = 50] = /^(.*) ([\d.]+)%$/s.exec(second ?? '') ?? [];
  const [color, rest] = [resolveColor(own, theme), resolveColor(third, theme)];
  return color && rest && blend(color, Number(percent), rest);
}
