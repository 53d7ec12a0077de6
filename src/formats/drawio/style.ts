/** The keys of a cell's style. One that is `undefined` or `false` is not written. */
export type Style = Record<string, string | number | false | undefined>;

const keyOf = (part: string): string => part.split('=', 1)[0]!.trim();
const isSet = (value: Style[string]): value is string | number => value !== undefined && value !== false;
/** A semicolon in a value would start a key of its own. */
const pairOf = (key: string, value: string | number): string => `${key}=${String(value).replaceAll(';', '')}`;

/** What draw.io takes for a key that no style has. A named style may say otherwise, so a change to it is spelt out. */
const USUAL: Readonly<Style> = { align: 'center', verticalAlign: 'middle', dashed: 0, startFill: 1, endFill: 1 };

/** Of two values for one key, draw.io takes the later. */
export function styleOf(...parts: (string | Style | undefined)[]): string {
  const pairs = (style: Style): string[] =>
    Object.entries(style).flatMap(([key, value]) => (isSet(value) ? pairOf(key, value) : []));
  const texts = parts.flatMap((part) => (typeof part === 'object' ? pairs(part) : part?.replace(/;$/, '') || []));
  return `${texts.join(';')};`;
}

/** The keys that have a value in a style's text. */
export function keysIn(style: string): Style {
  const pairs = style.split(';').filter((part) => part.includes('='));
  return Object.fromEntries(pairs.map((part) => [keyOf(part), part.slice(part.indexOf('=') + 1)]));
}

/** The named styles that it builds on, such as `ellipse`. */
export const namesIn = (style: string): string[] => style.split(';').filter((part) => part && !part.includes('='));

/** The keys that turn one style into another. */
export function changesBetween(before: Style, after: Style): Style {
  const valueIn = (style: Style, key: string): Style[string] => (isSet(style[key]) ? style[key] : USUAL[key]);
  const keys = Object.keys({ ...before, ...after }).filter((key) => valueIn(before, key) !== valueIn(after, key));
  return Object.fromEntries(keys.map((key) => [key, valueIn(after, key)]));
}

/** A style's text with these keys set or removed, and all others where they were. With `names`, it builds on those instead. */
export function restyled(style: string, changes: Style, names?: readonly string[]): string {
  const parts = style.replace(/;$/, '').split(';');
  const present = new Set(parts.filter((part) => part.includes('=')).map(keyOf));
  const kept = parts.flatMap((part) => {
    if (!part.includes('=')) return names || !part ? [] : part;
    const key = keyOf(part);
    if (!Object.hasOwn(changes, key)) return part;
    return isSet(changes[key]) ? pairOf(key, changes[key]) : [];
  });
  const added = Object.entries(changes).flatMap(([key, value]) =>
    isSet(value) && !present.has(key) ? pairOf(key, value) : [],
  );
  return [...(names ?? []), ...kept, ...added].map((part) => `${part};`).join('');
}
