import type { Point } from './box.js';
import type { Side } from './sides.js';
import type { StrategyArgs } from './strategies.js';

// Readers of a strategy's arguments. Each throws for a value that it cannot take, and the edge or node is then reported.

/** No length in an argument is beyond this, so that no sum of them overflows. */
const LONGEST = 1e6;

/** Throws an error that says what an argument must be. */
export function rejectArgument(name: string, expects: string, given: unknown): never {
  throw new Error(`${name} must be ${expects}, not ${String(JSON.stringify(given)).slice(0, 60)}`);
}

/** One of `args` as a number, which may be written as text. Throws for any other value, and for one below `least`. */
export function numberIn(args: StrategyArgs, name: string, byDefault: number, least = -LONGEST): number {
  const given = args[name] ?? byDefault;
  const value = typeof given === 'string' && given.trim() ? Number(given) : given;
  if (typeof value === 'number' && value >= least && value <= LONGEST) return value;
  return rejectArgument(name, least === -LONGEST ? 'a number' : `a number from ${least} up`, given);
}

export function sizeIn(args: StrategyArgs, name: string, byDefault: number): number {
  return numberIn(args, name, byDefault, 0);
}

/** Pixels, or a percentage of `whole`. */
export function lengthIn(args: StrategyArgs, name: string, whole: number): number {
  const given = args[name];
  if (typeof given !== 'string' || !given.endsWith('%')) return numberIn(args, name, 0);
  return (numberIn({ [name]: given.slice(0, -1) }, name, 0) / 100) * whole;
}

export function textIn(args: StrategyArgs, name: string): string {
  const given = args[name];
  return typeof given === 'string' ? given : rejectArgument(name, 'text', given);
}

/** One of `args`, if it is given. Throws unless it is among `options`. */
export function choiceIn<Option extends string>(
  args: StrategyArgs,
  name: string,
  options: readonly Option[],
): Option | undefined {
  const given = args[name] ?? undefined;
  if (given === undefined || options.includes(given as Option)) return given as Option | undefined;
  return rejectArgument(name, `one of ${options.join(', ')}`, given);
}

export function listIn<Option extends string>(
  args: StrategyArgs,
  name: string,
  options?: readonly Option[],
): Option[] | undefined {
  const given = args[name] ?? undefined;
  if (given === undefined) return undefined;
  if (!Array.isArray(given)) return rejectArgument(name, 'a list', given);
  return given.map((item: unknown) =>
    options ? choiceIn({ [name]: item }, name, options)! : (String(item) as Option),
  );
}

/** A number, or an object with `x` and `y`. */
export function offsetIn(args: StrategyArgs, name: string): number | Point {
  const given = args[name];
  if (typeof given !== 'object' || !given) return numberIn(args, name, 0);
  return { x: numberIn(given as StrategyArgs, 'x', 0), y: numberIn(given as StrategyArgs, 'y', 0) };
}

/** One number, or an object with any of the sides, `horizontal` and `vertical`. */
export function sidesIn(args: StrategyArgs, name: string, byDefault: number): Record<Side, number> {
  const given = args[name];
  const each = typeof given === 'object' && given ? (given as StrategyArgs) : {};
  const all = each === given ? byDefault : sizeIn(args, name, byDefault);
  const on = (side: Side, pair: string): number => sizeIn(each, side, sizeIn(each, pair, all));
  return {
    left: on('left', 'horizontal'),
    right: on('right', 'horizontal'),
    top: on('top', 'vertical'),
    bottom: on('bottom', 'vertical'),
  };
}

/**
 * Pixels from the start of a line of this length. From 0 to 1 a number is a fraction; any other is pixels, as is
 * `"40px"`; `"25%"` is a percentage. A negative one counts from the end.
 */
export function distanceIn(args: StrategyArgs, name: string, length: number, byDefault: number): number {
  const given = args[name] ?? byDefault;
  const [, digits, unit] = /^(.*?)(%|px)?$/s.exec(typeof given === 'string' ? given.trim() : '')!;
  const value = numberIn({ [name]: unit && Number.isFinite(Number(digits)) ? digits : given }, name, 0);
  const pixels = unit === '%' ? (value / 100) * length : !unit && value >= 0 && value <= 1 ? value * length : value;
  return Math.min(Math.max(pixels < 0 || Object.is(pixels, -0) ? length + pixels : pixels, 0), length);
}

/** What a registered function gave, if it is a point. */
export function checkedPoint(given: unknown): Point {
  const { x, y } = (given ?? {}) as Partial<Point>;
  if (Number.isFinite(x) && Number.isFinite(y) && Math.abs(x!) + Math.abs(y!) < 1e10) return { x: x!, y: y! };
  throw new Error('it did not give a number for each x and y');
}

export function checkedPoints(given: unknown): Point[] {
  if (!Array.isArray(given)) throw new Error('it did not give a list of points');
  return given.map(checkedPoint);
}
