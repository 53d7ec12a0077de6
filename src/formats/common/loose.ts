import type { Point } from '../../core/geometry/box.js';
import { FlowError } from '../../core/model/errors.js';
import { toNumber, toText } from '../../core/model/fields.js';
import { getField, isObject, type Fields } from '../../core/model/json.js';

// For reading JSON that may hold anything.

export const objectOf = (value: unknown): Fields => (isObject(value) ? value : {});
export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** The items of a list that a format requires to be objects. */
export function objectsIn(value: unknown, name: string): Fields[] {
  if (value != null && !Array.isArray(value)) throw broken(`${name} must be a list.`);
  const bad = listOf(value).findIndex((item) => !isObject(item));
  if (bad >= 0) throw broken(`${name}[${bad}] must be an object.`);
  return listOf(value) as Fields[];
}

export function at(value: unknown, ...path: string[]): unknown {
  return path.reduce((inner, key) => getField(objectOf(inner), key), value);
}

export function lookUp<Value>(table: Readonly<Record<string, Value>>, key: unknown): Value | undefined {
  return typeof key === 'string' ? (getField(table, key) as Value | undefined) : undefined;
}

/** The first of these that is text, and not empty. */
export function firstText(...values: unknown[]): string | undefined {
  return values.map(toText).find((text) => text?.trim());
}

/** The first of these that is a number, with or without `px`. */
export function firstNumber(...values: unknown[]): number | undefined {
  return values
    .map((value) => toNumber(typeof value === 'string' ? value.replace(/px$/, '') : value))
    .find((value) => value !== undefined);
}

export function pointOf(value: unknown): Point | undefined {
  const [x, y] = (Array.isArray(value) ? value : [at(value, 'x'), at(value, 'y')]).map(toNumber);
  return x === undefined || y === undefined ? undefined : { x, y };
}

export const plus = (a: Point, b: Point): Point => ({ x: a.x + b.x, y: a.y + b.y });

/** The fields that `known` does not name, with spaces between, or nothing if there are none. */
export function restOf(fields: Readonly<Fields>, known = ''): Fields | undefined {
  const names = known.split(' ');
  const rest = Object.entries(fields).filter(([name, value]) => value !== undefined && !names.includes(name));
  return rest.length ? Object.fromEntries(rest) : undefined;
}

export function broken(cause: string, line?: number): FlowError {
  if (!line) return new FlowError('invalid-diagram', cause);
  return Object.assign(new FlowError('invalid-diagram', `Line ${line}: ${cause}`), { line });
}
