import { toText } from '../../core/model/fields.js';
import type { Fields } from '../../core/model/json.js';
import type { NodeRecord } from '../../core/model/records.js';
import { tintOf } from '../common/colors.js';
import { lookOf } from '../common/look.js';
import { firstNumber, firstText, objectOf } from '../common/loose.js';

/** A semicolon in brackets or quotes, as in a `data:` address, ends no declaration. */
const DECLARATION = /(?:\([^()]{0,2000}\)|"[^"]{0,2000}"|'[^']{0,2000}'|[^;]){1,2000}/g;
const LINE_STYLE = /\b(solid|dashed|dotted|none)\b/;

/** React Flow and Vue Flow have an object, and Svelte Flow CSS text. This gives an object with React's names. */
export function styleOf(given: unknown): Fields {
  const pairs =
    typeof given === 'string'
      ? (given.match(DECLARATION) ?? []).map((each) => /^([^:]*):(.*)$/s.exec(each)?.slice(1) ?? [])
      : Object.entries(objectOf(given));
  return Object.fromEntries(
    pairs.map(([name = '', value]) => [
      name.trim().replace(/(?<=\w)-([a-z])/g, (_, letter: string) => letter.toUpperCase()),
      typeof value === 'string' ? value.replace('!important', '').trim() : value,
    ]),
  );
}

/** A style as Svelte Flow takes it. A value that could end its declaration is left out. */
export function cssOf(style: Readonly<Fields>): string {
  return Object.entries(style)
    .filter(([, value]) => !/[;{}]/.test(String(value)))
    .map(([name, value]) => `${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}: ${String(value)};`)
    .join(' ');
}

/** `tint` is the colour that the node has if its style names no background. */
export function nodeLookOf(style: Fields, tint: unknown): Partial<NodeRecord> {
  const shorthand = toText(style.border) ?? '';
  const line = firstText(style.borderStyle, LINE_STYLE.exec(shorthand)?.[1]);
  const [width] = /(?<![\w#.,(]\s?)[\d.]{1,9}px/.exec(shorthand) ?? [];
  const border = firstText(
    style.borderColor,
    shorthand
      .replace(LINE_STYLE, '')
      .replace(width ?? '', '')
      .trim(),
  );
  const fill = firstText(style.backgroundColor, style.background);
  const weight = firstText(style.fontWeight);
  return {
    color: tintOf(fill ?? tint, border),
    ...lookOf({
      fill,
      border: line === 'none' ? line : border,
      borderWidth: firstNumber(style.borderWidth, width),
      stroke: line === 'dashed' || line === 'dotted' ? line : undefined,
      opacity: firstNumber(style.opacity),
      textColor: firstText(style.color),
      fontSize: firstNumber(style.fontSize),
      isBold: weight === undefined ? undefined : weight === 'bold' || Number(weight) >= 600,
      isItalic: style.fontStyle === 'italic',
    }),
  };
}
