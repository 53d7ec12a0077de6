import papa from 'papaparse';
import { quote } from '../../model/errors.js';
import { checkRecordCount } from '../../model/limits.js';
import { broken, lineAt } from '../loose.js';

/** The headings that each column may have, the surest first. Case, spaces and punctuation do not count. */
const HEADINGS = {
  source: 'source sourceid sourcenode from fromid fromnode src origin tail node1 start',
  target: 'target targetid targetnode to toid tonode dst dest destination head node2 end',
  parent:
    'parent parentid parentkey pid parentname parentnode managerid manager reportsto supervisorid supervisor boss',
  id: 'id key nodeid employeeid childid child node name employee label title',
  label: 'label name fullname title text',
  sourceLabel: 'sourcelabel',
  targetLabel: 'targetlabel',
  description: 'description',
  color: 'color colour',
};
const DELIMITERS = [',', ';', '\t', '|'];
/** How far down the header may be. */
const MOST_TITLE_ROWS = 50;

export type Column = keyof typeof HEADINGS;

export interface Row {
  cells: string[];
  /** Counting lines takes time, so it is done only for a message. */
  line(): number;
}

export interface Table {
  kind: 'edges' | 'tree';
  header: string[];
  columns: Partial<Record<Column, number>>;
  rows: Row[];
}

const simplified = (heading: string): string => heading.toLowerCase().replace(/[^a-z\d]/g, '');

function columnsIn(header: readonly string[]): Table['columns'] {
  const names = header.map(simplified);
  const found = Object.entries(HEADINGS).map(
    ([column, headings]) => [column, names.indexOf(headings.split(' ').find((each) => names.includes(each))!)] as const,
  );
  return Object.fromEntries(found.filter(([, index]) => index >= 0));
}

function kindOf(
  { source, target, parent, id }: Table['columns'],
  header: readonly string[],
): Table['kind'] | undefined {
  const isTree = parent !== undefined && id !== undefined;
  // In a table of tasks, these are dates.
  const mayBeDates = isTree && /^(start|from)$/.test(simplified(header[source!] ?? ''));
  return source !== undefined && target !== undefined && !mayBeDates ? 'edges' : isTree ? 'tree' : undefined;
}

/** An apostrophe before a formula is how a file keeps a spreadsheet from running it. */
const cleaned = (cell: string): string => cell.trim().replace(/^'(?='*[=+\-@])/, '');

function rowsOf(text: string, delimiter: string, preview?: number): Row[] {
  const rows: Row[] = [];
  let offset = 0;
  papa.parse(text, {
    delimiter,
    newline: '\n',
    preview,
    step({ data, errors, meta }) {
      const start = offset;
      const row = {
        cells: data.map((cell) => cleaned(cell.replace(/^ +"([^"]*)" *$/, '$1'))),
        line: () => lineAt(text, start),
      };
      offset = meta.cursor;
      if (errors.length && !preview)
        throw broken('a quoted cell is not closed properly. Write a quote within one as "".', row.line());
      // The header and any titles are rows too.
      if (row.cells.some(Boolean)) checkRecordCount(rows.push(row) - MOST_TITLE_ROWS);
    },
  });
  return rows;
}

function checkShape({ header, columns, rows }: Table, headerRow: Row): void {
  const names = header.map(simplified);
  const twice = Object.values(columns).find((index) => names.lastIndexOf(names[index]!) !== index);
  if (twice !== undefined)
    throw broken(`two columns are headed ${quote(header[twice])}. Rename one.`, headerRow.line());
  const long = rows.find(({ cells }) => cells.slice(header.length).some(Boolean));
  if (long)
    throw broken(
      `it has more cells than the header's ${header.length}. Put quotes round a cell that holds the separator.`,
      long.line(),
    );
}

/** Finds the separator and the header, by which of them gives the columns of a diagram. */
export function tableOf(text: string): Table {
  for (const delimiter of DELIMITERS) {
    const start = rowsOf(text, delimiter, MOST_TITLE_ROWS).findIndex(({ cells }) => kindOf(columnsIn(cells), cells));
    if (start < 0) continue;
    const [headerRow, ...below] = rowsOf(text, delimiter).slice(start) as [Row, ...Row[]];
    const header = headerRow.cells;
    const columns = columnsIn(header);
    // Files that were joined end to end have the header again.
    const rows = below.filter(
      ({ cells }) => !header.every((heading, index) => cells[index]?.replace('\uFEFF', '') === heading),
    );
    const table = { kind: kindOf(columns, header)!, header, columns, rows };
    checkShape(table, headerRow);
    return table;
  }
  const [first] = text.trimStart().slice(0, 100).split('\n');
  throw broken(
    `${quote(first)} begins no diagram that can be read. A table needs a header with the columns "source" and "target", or "id" and "parent".`,
    lineAt(text, text.search(/\S/)),
  );
}
