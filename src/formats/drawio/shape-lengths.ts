import type { Size } from '../../core/geometry/box.js';
import { toNumber } from '../../core/model/fields.js';

// The ways in which draw.io gives the lengths of a shape. Ours are all in pixels.

/** A cell's style. A name with no value, such as `ellipse`, is under `base`. */
export type StyleMap = ReadonlyMap<string, string>;

/** One argument of ours, as draw.io has it. `size` is the shape's own, before `direction` turns it. */
export interface Argument {
  keys: readonly string[];
  read(style: StyleMap, size: Size): unknown;
  write(value: unknown, size: Size): Record<string, string | number>;
}

export const tidy = (length: number): number => Math.round(Math.min(Math.max(length, 0), 1e5) * 100) / 100;
const numberOf = (style: StyleMap, key: string, byDefault: number): number => toNumber(style.get(key)) ?? byDefault;

/** `unitOf` gives the pixels that 1 stands for. */
export function scaled(key: string, byDefault: number, unitOf: (size: Size) => number): Argument {
  return {
    keys: [key],
    read: (style, size) => tidy(numberOf(style, key, byDefault) * unitOf(size)),
    write: (value, size) =>
      typeof value === 'number' && unitOf(size) ? { [key]: Number((value / unitOf(size)).toFixed(5)) } : {},
  };
}

export const pixels = (key: string, byDefault: number, times = 1): Argument => scaled(key, byDefault, () => times);
export const ofWidth = (key: string, byDefault: number): Argument => scaled(key, byDefault, ({ width }) => width);
export const ofHeight = (key: string, byDefault: number): Argument => scaled(key, byDefault, ({ height }) => height);

/** A share of the width, or with `fixedSize` pixels. */
export function slant(share: number, fixed = 20): Argument {
  return {
    keys: ['size', 'fixedSize'],
    read: (style, size) =>
      (style.get('fixedSize') === '1' ? pixels('size', fixed) : ofWidth('size', share)).read(style, size),
    write: (value): Record<string, number> => (typeof value === 'number' ? { fixedSize: 1, size: value } : {}),
  };
}

/** A shaft, given as the share of the height that is not part of it. */
export function shaft(key: string): Argument {
  return {
    keys: [key],
    read: (style, { height }) => tidy((1 - numberOf(style, key, 0.5)) * height),
    write: (value, { height }) =>
      typeof value === 'number' && height ? { [key]: Number((1 - value / height).toFixed(5)) } : {},
  };
}

/** The width of a head, given as half the shaft's and what juts out beside that. */
export function span(halfShaft: string): Argument {
  return {
    keys: ['arrowHead'],
    read: (style) => tidy((numberOf(style, halfShaft, 10) + numberOf(style, 'arrowHead', 10)) * 2),
    write: (value): Record<string, number> =>
      typeof value === 'number' ? { [halfShaft]: value / 4, arrowHead: value / 4 } : {},
  };
}

/** A choice, by draw.io's values. Any other value leaves the argument out. */
export function choice(key: string, options: Readonly<Record<string, unknown>>, byDefault = ''): Argument {
  return {
    keys: [key],
    read: (style) => new Map(Object.entries(options)).get(style.get(key) ?? byDefault),
    write(value) {
      const [theirs] = Object.entries(options).find(([, ours]) => ours === value) ?? [];
      return theirs === undefined ? {} : { [key]: theirs };
    },
  };
}

/** One that draw.io works out, and has no key for. */
export function derived(read: (size: Size) => unknown): Argument {
  return { keys: [], read: (_style, size) => read(size), write: () => ({}) };
}

const SIDES = ['top', 'right', 'bottom', 'left'];

/** The sides of a box that have a line. */
export const drawnSides: Argument = {
  keys: SIDES,
  read: (style) => SIDES.filter((side) => style.get(side) !== '0'),
  write: (value) =>
    Object.fromEntries(SIDES.map((side) => [side, Number((Array.isArray(value) ? value : ['bottom']).includes(side))])),
};

/** The radius of a polygon's corners. */
export const corners: Argument = {
  keys: ['rounded', 'arcSize'],
  read: (style) => (style.get('rounded') === '1' ? tidy(numberOf(style, 'arcSize', 20) / 2) : 0),
  write: (value): Record<string, number> =>
    typeof value !== 'number' ? {} : value ? { rounded: 1, arcSize: value * 2 } : { rounded: 0 },
};

/** The radius of a box's corners, which is a percentage of its shorter side unless it is absolute. */
export const boxCorners: Argument = {
  keys: ['rounded', 'arcSize', 'absoluteArcSize'],
  read(style, size) {
    if (style.get('rounded') !== '1' || style.get('absoluteArcSize') === '1') return corners.read(style, size);
    return tidy((Math.min(size.width, size.height) * numberOf(style, 'arcSize', 15)) / 100);
  },
  write: (value, size) => ({ ...corners.write(value, size), ...(!!value && { absoluteArcSize: 1 }) }),
};
