import { MAX_DEPTH, tooDeep } from './limits.js';

export type Fields = Record<string, unknown>;

/** Whether it is an object with fields, and so no list or `null`. */
export function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Reads an own field, so that `constructor` and `__proto__` are names like any other. */
export function getField(source: object, key: string): unknown {
  return Object.hasOwn(source, key) ? (source as Fields)[key] : undefined;
}

/** What a path of keys leads to, through objects and lists. */
export function valueAt(value: unknown, path: readonly string[]): unknown {
  return path.reduce(
    (holder, key) => (typeof holder === 'object' && holder ? getField(holder, key) : undefined),
    value,
  );
}

/** Writes an own field, so that `__proto__` is a name like any other. */
export function setField(target: Fields, key: string, value: unknown): void {
  if (key !== '__proto__') target[key] = value;
  else Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
}

/**
 * What a trip through JSON would make of `value`, frozen all the way down. Being a copy, it holds nothing
 * of the app's: no later mutation, and no framework's proxy.
 */
export function frozenCopy(value: unknown, depth = 0): unknown {
  if (typeof value === 'string' || typeof value === 'boolean' || value === null) return value;
  // Adding zero turns -0 into 0, as JSON does.
  if (typeof value === 'number') return Number.isFinite(value) ? value + 0 : null;
  if (typeof value === 'bigint') return String(value);
  if (typeof value !== 'object') return undefined;
  if (depth >= MAX_DEPTH) throw tooDeep('A value (perhaps one that holds itself)');
  if (Array.isArray(value)) return Object.freeze(Array.from(value, (item) => frozenCopy(item, depth + 1) ?? null));
  const { toJSON } = value as { toJSON?: () => unknown };
  if (typeof toJSON === 'function') return frozenCopy(toJSON.call(value), depth + 1);
  const copy: Fields = {};
  for (const key of Object.keys(value)) {
    const item = frozenCopy((value as Fields)[key], depth + 1);
    if (item !== undefined) setField(copy, key, item);
  }
  return Object.freeze(copy);
}

/** A copy of a JSON value that the receiver may change. */
export function thawedCopy<T>(value: T): T {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(thawedCopy) as T;
  const copy: Fields = { ...(value as Fields) };
  for (const key of Object.keys(copy)) if (typeof copy[key] === 'object') setField(copy, key, thawedCopy(copy[key]));
  return copy as T;
}

/** Deep equality, whatever the order of keys. It goes no deeper than `known`, so `other` may be anything. */
export function sameJson(known: unknown, other: unknown): boolean {
  if (known === other) return true;
  if (typeof known !== 'object' || typeof other !== 'object' || !known || !other) return false;
  if (Array.isArray(known)) {
    return Array.isArray(other) && known.length === other.length && known.every((item, i) => sameJson(item, other[i]));
  }
  // Counting in loops allocates nothing, and a large document has millions of fields to compare.
  let surplus = 0;
  for (const key in known) {
    if (
      !sameJson((known as Fields)[key], (other as Fields)[key]) ||
      (key === '__proto__' && !Object.hasOwn(other, key))
    )
      return false;
    surplus++;
  }
  for (const key in other) if ((other as Fields)[key] !== undefined) surplus--;
  return surplus === 0 && !Array.isArray(other);
}

/** The names of the fields in which two records differ. */
export function differingFields(before: object, after: object): string[] {
  const names = Object.keys(after).filter((name) => !sameJson(getField(before, name), getField(after, name)));
  for (const name of Object.keys(before)) if (!Object.hasOwn(after, name)) names.push(name);
  return names;
}

export type DeepPartial<T> = T extends readonly unknown[]
  ? T
  : T extends object
    ? { [Key in keyof T]?: DeepPartial<T[Key]> }
    : T;

/** `patch` laid over `base`, at any depth. It goes no deeper than `base`, so `patch` may be anything. */
export function merged(base: unknown, patch: unknown): unknown {
  if (!isObject(base) || !isObject(patch)) return patch;
  const entries = Object.entries(patch).map(([key, value]) => [key, merged(getField(base, key), value)] as const);
  return { ...base, ...Object.fromEntries(entries) };
}
