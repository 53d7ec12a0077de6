import papa from 'papaparse';
import type { FlowError } from '../../core/model/errors.js';
import { tooLarge } from '../../core/model/limits.js';
import { lineAt } from '../../core/model/lines.js';
import { broken } from '../common/loose.js';

/** A spreadsheet has 16,384 columns. */
const MOST_CELLS = 100_000;
const [QUOTE, LINE_FEED] = [0x22, 0x0a];

/** An apostrophe before a formula is how a file keeps a spreadsheet from running it. */
export function cleaned(cell: string): string {
  const text = cell.startsWith(' ') ? cell.replace(/^ +"([^"]*)" *$/, '$1').trim() : cell.trim();
  return text.startsWith("'") ? text.replace(/^'(?='*[=+\-@])/, '') : text;
}

function badQuote(text: string, rowStart: number): FlowError {
  return broken('a quoted cell is not closed properly. Write a quote within one as "".', lineAt(text, rowStart));
}

/** The parser holds all the cells of a row, and an error for each stray quote in it, before it gives any. */
export function checkRowSizes(text: string, delimiter: string): void {
  const separator = delimiter.charCodeAt(0);
  const cellEnd = new RegExp(`[^\\S\\n]*?(?:[${delimiter}\\n]|$)`, 'y');
  let [rowStart, cellStart, cells] = [0, 0, 0];
  for (let offset = 0; offset < text.length; offset++) {
    const code = text.charCodeAt(offset);
    if (code === QUOTE && offset === cellStart) {
      do offset = text.indexOf('"', offset + 1);
      while (offset >= 0 && text.charCodeAt(offset + 1) === QUOTE && ++offset);
      cellEnd.lastIndex = offset + 1;
      if (offset < 0 || !cellEnd.test(text)) throw badQuote(text, rowStart);
    } else if (code === LINE_FEED) {
      rowStart = cellStart = offset + 1;
      cells = 0;
    } else if (code === separator) {
      cellStart = offset + 1;
      if (++cells > MOST_CELLS) throw tooLarge(`Line ${lineAt(text, rowStart)} has more than 100,000 cells.`);
    }
  }
}

/** Gives each row's cells as they are written, and where it starts. A `preview` is that many rows, sound or not. */
export function forEachRow(
  text: string,
  delimiter: string,
  visit: (cells: string[], start: number) => void,
  preview?: number,
): void {
  let start = 0;
  papa.parse(text, {
    delimiter,
    newline: '\n',
    preview,
    // The fast mode splits all of the text into lines first.
    fastMode: false,
    step({ data, errors, meta }) {
      if (errors.length && !preview) throw badQuote(text, start);
      visit(data, start);
      start = meta.cursor;
    },
  });
}
