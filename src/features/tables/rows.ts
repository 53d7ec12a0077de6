import { randomId, type TableRow } from '../../extend.js';

// What each edit makes of a table's rows.

export type Rows = readonly TableRow[];

/** One cell. Its row's `index` tells apart two rows of one name, and says where a row that is missing would go. */
export interface Cell {
  name: string;
  index: number;
  column: number;
}

export function columnCountOf(rows: Rows): number {
  return rows.reduce((most, { cells }) => Math.max(most, cells.length), 1);
}

/** Where a cell's row is by now, or -1. */
export function indexOf(rows: Rows, { name, index }: Cell): number {
  return rows[index]?.name === name ? index : rows.findIndex((row) => row.name === name);
}

/** The first cell of a row that is yet to be added. Its name is random, so that two people's new rows stay two. */
export function newCellAt(index: number): Cell {
  return { name: randomId('node').replace('node', 'row'), index, column: 0 };
}

function blankRow({ name }: Cell, columnCount: number): TableRow {
  return { name, cells: Array<string>(columnCount).fill('') };
}

/** With a blank row for a cell, if they lack its row. */
export function withRow(rows: Rows, cell: Cell): TableRow[] {
  if (indexOf(rows, cell) >= 0) return [...rows];
  return rows.toSpliced(cell.index, 0, blankRow(cell, columnCountOf(rows)));
}

/** With texts in a row's cells, from one column on. */
function written(row: TableRow, column: number, texts: readonly string[]): TableRow {
  const length = Math.max(row.cells.length, column + texts.length);
  return { ...row, cells: Array.from({ length }, (_, at) => texts[at - column] ?? row.cells[at] ?? '') };
}

/**
 * With a cell's text. As a spreadsheet copies them, a tab leads to the next cell, and each further line is a new row.
 * A row that somebody has removed meanwhile comes back, so that the text is not lost.
 */
export function withText(rows: Rows, cell: Cell, text: string): TableRow[] {
  const all = withRow(rows, cell);
  const [index, count] = [indexOf(all, cell), columnCountOf(all)];
  const lines = text.split('\n').filter((line, number) => !number || line.trim());
  const filled = lines.map((line, number) => {
    const row = number ? blankRow(newCellAt(index + number), count) : all[index]!;
    const texts = line.split('\t').map((each) => each.trim());
    return written(row, cell.column, texts);
  });
  return [...all.slice(0, index), ...filled, ...all.slice(index + 1)];
}

export function withDivider(rows: Rows, index: number, isOn: boolean): TableRow[] {
  return rows.map((row, at) => (at === index ? { ...row, divider: isOn || undefined } : row));
}

/** The line above a row belongs to its compartment, and so passes to the next row. */
export function withoutRow(rows: Rows, index: number): TableRow[] {
  const others = rows.toSpliced(index, 1);
  return rows[index]!.divider ? withDivider(others, index, true) : others;
}

/** With a row moved to another index. Where a line is, it goes below that line or above it. */
export function withRowAt(rows: Rows, from: number, to: number, isBelowLine: boolean): TableRow[] {
  const others = withoutRow(rows, from);
  const isAtLine = others[to] ? !!others[to].divider : from === to && !!rows[from]!.divider;
  const takesLine = isAtLine && isBelowLine;
  const moved = { ...rows[from]!, divider: takesLine || undefined };
  return (takesLine ? withDivider(others, to, false) : others).toSpliced(to, 0, moved);
}

/** With a row one step up or down, if it can go there. Crossing a line is a step of its own. */
export function withRowStepped(rows: Rows, index: number, step: -1 | 1): TableRow[] | undefined {
  const crossesLine = step < 0 ? index > 0 && rows[index]!.divider : rows[index + 1]?.divider;
  if (crossesLine) return withRowAt(rows, index, index, step > 0);
  return rows[index + step] && withRowAt(rows, index, index + step, step < 0);
}

/** A short row that ends before the new column is left to run on. */
export function withColumn(rows: Rows, column: number): TableRow[] {
  const count = columnCountOf(rows);
  const reaches = ({ cells }: TableRow): boolean => cells.length > column || cells.length === count;
  return rows.map((row) => (reaches(row) ? { ...row, cells: row.cells.toSpliced(column, 0, '') } : row));
}

export function withoutColumn(rows: Rows, column: number): TableRow[] {
  return rows.map((row) => ({ ...row, cells: row.cells.toSpliced(column, 1) }));
}
