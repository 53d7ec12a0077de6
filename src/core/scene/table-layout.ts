import { clamp } from '../geometry/box.js';
import { toText } from '../model/fields.js';
import type { NodeRecord, TableRow } from '../model/records.js';
import { headerSizeOf, rowsOf } from '../model/structure.js';
import type { DrawnTable } from './drawn.js';
import type { Environment } from './environment.js';
import {
  alignIn,
  decorationIn,
  fillIn,
  textColorOf,
  textStyleOf,
  TIGHT,
  weightIn,
  type TextStyle,
} from './node-style.js';
import { linesOf, symbolWidthsOf } from './node-text.js';
import { extentOf, type Font } from './typeset.js';

// A table's size follows from its record and is never measured, so its rows are known far out and in Node too.
// Lengths are in pixels, and places are from the node's top left.

const WIDTH = { least: 160, most: 520 };
/**
 * The room at each side of a cell's text. Columns of a given width have lines between them, and need less. So does a
 * table with a `textWrap`, where it gives way further before a cell is cut short.
 */
const INSET = { usual: 10, ruled: 5, least: 2 };
/** Beside the canvas's own text. */
const CELL_TEXT = { scale: 13 / 14, weight: 400, line: 1.4 };
/** What a row adds to the height of its text. */
const ROW_PADDING = 8;

/** How a row differs from the others. */
export interface RowLook {
  font: Font;
  align: NodeRecord['textAlign'];
  decoration: NodeRecord['textDecoration'];
  fill: string | undefined;
  color: string | undefined;
}

export interface TableLayout extends DrawnTable {
  readonly width: number;
  readonly height: number;
  /** Of the cells. */
  readonly font: Font;
  /** One for each row. */
  readonly looks: readonly RowLook[];
  readonly inset: number;
  /** There are lines between its columns. */
  readonly isRuled: boolean;
  /** For each cell of each row, whether its text is cut short. */
  readonly cut: readonly (readonly boolean[])[];
}

/** A row's cells, each as one line of text. */
export function cellTextsOf({ cells }: TableRow): string[] {
  return cells.map((cell) => (toText(cell) ?? '').replace(/\s+/g, ' ').trim());
}

const sum = (lengths: readonly number[]): number => lengths.reduce((total, each) => total + each, 0);

const isLength = (value: unknown): value is number => typeof value === 'number' && value > 0 && value < 1e4;

function givenWidthsOf({ columnWidths }: NodeRecord): readonly number[] {
  return Array.isArray(columnWidths) && columnWidths.every(isLength) ? columnWidths : [];
}

/** The width that each column wants. The last cell of a short row runs on to the end, so it widens only the whole. */
function wantedWidths(cells: readonly number[][], least: number, given: readonly number[]): [number[], whole: number] {
  const count = cells.reduce((most, { length }) => Math.max(most, length), 1);
  const runsOn = (row: number[], index: number): boolean => row.length < count && index === row.length - 1;
  const widths = Array.from(
    { length: count },
    (_, index) =>
      given[index] ?? cells.reduce((most, row) => Math.max(most, runsOn(row, index) ? 0 : (row[index] ?? 0)), least),
  );
  const ends = cells.map((row) => sum(widths.slice(0, Math.max(row.length - 1, 0))) + (row.at(-1) ?? 0));
  return [widths, ends.reduce((most, end) => Math.max(most, end), sum(widths))];
}

/** Makes widths add up to `total`. Spare room goes to the widest, and the widest give way first. */
function fitted(widths: readonly number[], total: number): number[] {
  const spare = total - sum(widths);
  if (spare >= 0) {
    const widest = widths.indexOf(widths.reduce((most, each) => Math.max(most, each)));
    return widths.with(widest, widths[widest]! + spare);
  }
  let [room, limit] = [total, 0];
  for (const [index, width] of widths.toSorted((a, b) => a - b).entries()) {
    limit = room / (widths.length - index);
    if (width >= limit) break;
    room -= width;
  }
  return widths.map((width) => Math.min(width, limit));
}

function rowLookOf(row: TableRow, font: Font, environment: Environment): RowLook {
  const size = isLength(row.fontSize) ? row.fontSize : font.size;
  const height = (font.height * size) / font.size;
  return {
    font: {
      ...font,
      size,
      height,
      weight: weightIn(row.fontWeight) ?? font.weight,
      isItalic: row.fontStyle === 'italic',
    },
    align: alignIn(row.textAlign),
    decoration: decorationIn(row.textDecoration),
    fill: fillIn(row.fill, environment),
    color: textColorOf(row, environment),
  };
}

/** `room` is what the table's own height leaves the rows, if it has one. */
function rowHeightsOf(rows: readonly TableRow[], lineHeight: number, room: number | undefined): number[] {
  const given = rows.map(({ height }) => (isLength(height) ? height : undefined));
  const even = room === undefined ? lineHeight + ROW_PADDING : Math.max(room / rows.length, lineHeight);
  const usual = given.find(Boolean) ?? even;
  return given.map((height) => height ?? usual);
}

/** Gives nothing for a node that is no table, or has no rows and so looks like any other. */
export function layOutTable(record: NodeRecord, environment: Environment): TableLayout | undefined {
  const rows = rowsOf(record);
  if (!rows?.length) return undefined;
  const style = textStyleOf({ record }, environment);
  const withInset = (inset: number): TableLayout => layOutRows(record, rows, style, inset, environment);
  const table = withInset(givenWidthsOf(record).length || style.wrap ? INSET.ruled : INSET.usual);
  return style.wrap && table.cut.flat().includes(true) ? withInset(INSET.least) : table;
}

function layOutRows(
  record: NodeRecord,
  rows: readonly TableRow[],
  style: TextStyle,
  inset: number,
  environment: Environment,
): TableLayout {
  const size = record.fontSize || environment.fontSize * CELL_TEXT.scale;
  const lineHeight = Math.round(size * (record.fontSize ? TIGHT.line : CELL_TEXT.line));
  const font = { family: style.label.family, size, weight: CELL_TEXT.weight, height: lineHeight };
  const given = givenWidthsOf(record);

  const looks = rows.map((row) => rowLookOf(row, font, environment));
  const widthOf = (text: string, face: Font): number =>
    Math.ceil(environment.measure(text, face.size, face.weight, face)) + inset * 2;
  const cells = rows.map((row, index) => cellTextsOf(row).map((text) => widthOf(text, looks[index]!.font)));
  const [wanted, whole] = wantedWidths(cells, inset * 2, given);
  const title = extentOf(linesOf({ record }, style, Infinity, environment).flat());
  const titleWidth = sum([title.width, style.padding.left, style.padding.right, ...symbolWidthsOf({ record }, style)]);
  const { width = clamp(Math.max(whole, Math.ceil(titleWidth) + 1), WIDTH.least, WIDTH.most) } = record;
  const fixed = wanted.slice(0, Math.min(given.length, wanted.length - 1));
  const widths =
    sum(fixed) < width ? [...fixed, ...fitted(wanted.slice(fixed.length), width - sum(fixed))] : fitted(wanted, width);

  const header =
    headerSizeOf(record) ?? Math.round(Math.max(title.height, style.label.height) + style.padding.vertical * 2);
  const heights = rowHeightsOf(rows, lineHeight, record.height === undefined ? undefined : record.height - header);
  const tops = [header];
  for (const height of heights) tops.push(tops.at(-1)! + height);
  const shown = record.collapsed ? [] : rows;
  const roomOf = (row: number[], index: number): number =>
    index < row.length - 1 ? widths[index]! : sum(widths.slice(index));
  let x = 0;
  return {
    width,
    height: record.collapsed
      ? header || heights[0]!
      : Math.max(Math.round(tops.at(-1)! * 1e6) / 1e6, record.height ?? 0),
    header,
    columns: widths.map((each) => ({ x: (x += each) - each, width: each })),
    rows: shown.map((row, index) => ({ row, y: tops[index]!, height: heights[index]! })),
    font,
    looks,
    inset,
    isRuled: given.length > 0,
    cut: cells.map((row) => row.map((needed, index) => needed > roomOf(row, index) + 0.01)),
  };
}
