import { textOfHtml } from '../../common/html-text.js';
import { lookUp } from '../../common/loose.js';
import type { CellXml } from '../cell-xml.js';
import { htmlOfText, htmlsShowing, withoutFormat, type TextFormat } from './label-html.js';
import type { Style } from '../style.js';

/** The bits of `fontStyle`. */
const FONT_BITS: readonly [bits: number, format: TextFormat][] = [
  [1, 'bold'],
  [2, 'italic'],
  [4 | 8, 'decoration'],
];
/** As far as the reader fills in a placeholder, in characters. */
const LONGEST_VALUE = 1000;

/** A label with its placeholders filled in, and a function that puts back those that an edit of it has not touched. */
function filledIn({ element: { attributes }, label, isWrapped }: CellXml): [string, (edited: string) => string] {
  const spans: { start: number; end: number; source: string }[] = [];
  let growth = 0;
  const fill = (source: string, name: string, offset: number): string => {
    const value = lookUp(attributes, name)?.slice(0, LONGEST_VALUE) ?? source;
    spans.push({ start: offset + growth, end: offset + growth + value.length, source });
    growth += value.length - source.length;
    return value;
  };
  const filled = isWrapped && attributes.placeholders === '1' ? label.replace(/%([^%\s]+)%/g, fill) : label;
  const restore = (edited: string): string => {
    const most = Math.min(filled.length, edited.length);
    let [head, tail] = [0, 0];
    while (head < most && filled[head] === edited[head]) head++;
    while (head + tail < most && filled.at(-1 - tail) === edited.at(-1 - tail)) tail++;
    const untouched = spans.filter(({ start, end }) => end <= head || start >= filled.length - tail);
    let done = 0;
    const pieces = untouched.map(({ start, end, source }) => {
      const shift = end <= head ? 0 : edited.length - filled.length;
      const piece = edited.slice(done, start + shift) + source;
      done = end + shift;
      return piece;
    });
    return pieces.join('') + edited.slice(done);
  };
  return [filled, restore];
}

/**
 * Makes a cell show this text, in the formatting that it has. `isRight` judges the cell after each attempt.
 * Gives whether any was right. If none was, the label is the bare text.
 */
export function relabel(cell: CellXml, text: string, isRight?: () => boolean): boolean {
  const { html, text: old = '' } = cell.read;
  const [filled, restore] = filledIn(cell);
  if (html === undefined) {
    if (text !== old) cell.label = restore(text);
    return true;
  }
  const shown = textOfHtml(htmlOfText(text));
  for (const edited of htmlsShowing(filled, old, text)) {
    cell.label = restore(edited);
    if (isRight ? isRight() : (cell.read.text ?? '') === shown) return true;
  }
  cell.label = htmlOfText(text);
  return false;
}

/** Sets keys of a cell's style. What its HTML says otherwise goes, or the change would not show. */
export function restyleText(cell: CellXml, changes: Style, fontStyleBefore: Style[string]): void {
  const { read } = cell;
  const formats = (['fontColor', 'fontSize', 'fontFamily', 'align'] as TextFormat[]).filter((key) => key in changes);
  const own = { ...changes };
  if ('fontStyle' in changes) {
    const wanted = Number(changes.fontStyle ?? 0);
    const flipped = wanted ^ Number(fontStyleBefore ?? 0);
    own.fontStyle = ((read.number('fontStyle') ?? 0) & ~flipped) | (wanted & flipped);
    for (const [bits, format] of FONT_BITS) if (flipped & bits) formats.push(format);
  }
  cell.restyle(own);
  if (read.html !== undefined && cell.label && formats.length) cell.label = formats.reduce(withoutFormat, cell.label);
}
