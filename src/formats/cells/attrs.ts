import { isObject, type Fields } from '../../core/model/json.js';
import { firstText, objectOf } from '../common/loose.js';

/** A cell's SVG attributes for the first of these selectors that have them, in camel case. */
export function attrsOf(attrs: unknown, ...selectors: string[]): Fields {
  const entries = selectors.toReversed().flatMap((selector) => Object.entries(objectOf(objectOf(attrs)[selector])));
  return Object.fromEntries(
    entries.map(([name, value]) => [name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase()), value]),
  );
}

/** The texts that a cell shows, whatever their selectors. */
export function textsIn(attrs: unknown): string[] {
  return Object.values(objectOf(attrs))
    .filter(isObject)
    .filter(({ display }) => display !== 'none')
    .flatMap(({ text, textWrap }) => firstText(objectOf(textWrap).text, text) ?? []);
}

/** A cell's `data`, and any fields of the app's own beside it. */
export function dataOf(data: unknown, others: Fields | undefined): unknown {
  if (!others) return data;
  return data === undefined || isObject(data) ? { ...others, ...data } : { ...others, data };
}
