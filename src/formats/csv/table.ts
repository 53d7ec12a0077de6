import { quote, type FlowError } from '../../core/model/errors.js';
import { lineAt } from '../../core/model/lines.js';
import { Budget } from '../common/budget.js';
import { broken } from '../common/loose.js';
import { columnsIn, simplified, type Column, type Columns } from './columns.js';
import { checkRowSizes, cleaned, forEachRow } from './rows.js';

const DELIMITERS = [',', ';', '\t', '|'];
/** How far down the header may be. */
const MOST_TITLE_ROWS = 50;
/** The header is looked for in this many characters. */
const START = 500_000;

/** How exports write that a row has no parent. */
export const NO_PARENT = /^(null|none|nil|n\/?a|#n\/a|nan|\\N|-|0|-1)$/i;

export interface Row {
  cells: string[];
  /** Counting lines takes time, so it is done only for a message. */
  line(): number;
}

interface Head {
  kind: 'edges' | 'tree';
  header: string[];
  columns: Columns;
  delimiter: string;
  /** The offset of the header's row. */
  start: number;
}

export interface Table extends Head {
  rows: Row[];
}

function kindOf({ source, target, parent, id }: Columns, header: readonly string[]): Table['kind'] | undefined {
  const isTree = parent !== undefined && id !== undefined;
  // In a table of tasks, these are dates.
  const mayBeDates = isTree && /^(start|from)$/.test(simplified(header[source!] ?? ''));
  return source !== undefined && target !== undefined && !mayBeDates ? 'edges' : isTree ? 'tree' : undefined;
}

function firstRows(text: string, delimiter: string): { cells: string[]; start: number }[] {
  const rows: { cells: string[]; start: number }[] = [];
  const keep = (cells: string[], start: number): void => void rows.push({ cells: cells.map(cleaned), start });
  forEachRow(text.slice(0, START), delimiter, keep, MOST_TITLE_ROWS);
  return rows.filter(({ cells }) => cells.some(Boolean));
}

/** A line of a program or of prose may name the columns too, but what follows it does not fill them. */
function isChance({ kind, header, columns }: Head, below: readonly { cells: string[] }[]): boolean {
  const needed = kind === 'edges' ? [columns.source!, columns.target!] : [columns.id!, columns.parent!];
  const whole = below.filter(({ cells }) => cells.length > Math.max(...needed));
  return whole.length < below.length / 2 || header.some((heading) => /[{}]|=>| = /.test(heading));
}

/** Finds the separator and the header, by which of them gives the columns of a diagram. */
function headOf(text: string): Head | undefined {
  for (const delimiter of DELIMITERS) {
    const rows = firstRows(text, delimiter);
    for (const [index, { cells: header, start }] of rows.entries()) {
      const columns = columnsIn(header);
      const kind = kindOf(columns, header);
      const head = kind && { kind, header, columns, delimiter, start };
      if (head && (index === 0 || !isChance(head, rows.slice(index + 1)))) return head;
    }
  }
  return undefined;
}

/** Advice about columns is only for text in which most rows have the same number of them. */
function noTable(text: string): FlowError {
  const isTable = DELIMITERS.some((delimiter) => {
    const widths = firstRows(text, delimiter).map(({ cells }) => cells.length);
    const even = widths.filter((width) => width > 1 && width === widths.at(-1));
    return even.length > 1 && even.length >= widths.length * 0.8;
  });
  const [first] = text.trimStart().slice(0, 100).split('\n');
  if (!isTable) return broken(`This is text with no diagram in it. It begins with ${quote(first)}.`);
  return broken(
    `${quote(first)} begins no diagram that can be read. A table needs a header with the columns "source" and "target", or "id" and "parent".`,
    lineAt(text, text.search(/\S/)),
  );
}

function checkHeader(text: string, { header, columns, start }: Head): void {
  const names = header.map(simplified);
  const twice = Object.values(columns).find((index) => names.lastIndexOf(names[index]!) !== index);
  if (twice !== undefined)
    throw broken(`two columns are headed ${quote(header[twice])}. Rename one.`, lineAt(text, start));
}

const isFilled = (cell: string): boolean => !!cell && !!cleaned(cell);

/** Whether a row below the header says something. Files that were joined end to end have the header again. */
function isContent(cells: readonly string[], { header }: Head): boolean {
  const isHeading = (heading: string, index: number): boolean =>
    index < cells.length && cleaned(cells[index]!).replace('\uFEFF', '') === heading;
  return cells.some(isFilled) && !header.every(isHeading);
}

/** Goes through the rows and keeps none, so that a table with too many is refused before it fills the memory. */
function checkRows(text: string, head: Head): void {
  const { kind, header, columns } = head;
  const [budget, ids] = [new Budget(), new Set<string>()];
  const cellAt = (cells: readonly string[], column: Column): string => cleaned(cells[columns[column]!] ?? '');
  let hasContent = false;
  forEachRow(text, head.delimiter, (cells, start) => {
    budget.addStatements();
    if (start <= head.start || !isContent(cells, head)) return;
    hasContent = true;
    if (cells.length > header.length && cells.slice(header.length).some(isFilled))
      throw broken(
        `it has more cells than the header's ${header.length}. Put quotes round a cell that holds the separator.`,
        lineAt(text, start),
      );
    if (kind === 'tree') {
      const parent = cellAt(cells, 'parent');
      return budget.addRecords(parent && !NO_PARENT.test(parent) ? 2 : 1);
    }
    const ends = [cellAt(cells, 'source'), cellAt(cells, 'target')].filter(Boolean);
    const known = ids.size;
    for (const id of ends) ids.add(id);
    const added = ids.size - known + (ends.length === 2 ? 1 : 0);
    // A row is kept until all are read, so one that adds nothing weighs more than an empty one.
    if (added) budget.addRecords(added);
    else budget.addStatements();
  });
  if (hasContent && kind === 'edges' && !ids.size)
    throw broken(`No row has a ${quote(header[columns.source!])} or a ${quote(header[columns.target!])}.`);
}

export function tableOf(text: string): Table {
  const head = headOf(text);
  if (!head) throw noTable(text);
  checkHeader(text, head);
  checkRowSizes(text, head.delimiter);
  checkRows(text, head);
  const rows: Row[] = [];
  forEachRow(text, head.delimiter, (cells, start) => {
    if (start > head.start && isContent(cells, head))
      rows.push({ cells: cells.map(cleaned), line: () => lineAt(text, start) });
  });
  return { ...head, rows };
}
