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

/** With a blank row for a cell, if they lack its row. */
export function withRow(rows: Rows, cell: Cell): TableRow[] {
  if (indexOf(rows, cell) >= 0) return [...rows];
  return rows.toSpliced(cell.index, 0, { name: cell.name, cells: Array<string>(columnCountOf(rows)).fill('') });
}

/** A row that somebody has removed meanwhile comes back, so that the text is not lost. */
export function withText(rows: Rows, cell: Cell, text: string): TableRow[] {
  const all = withRow(rows, cell);
  const index = indexOf(all, cell);
  const { cells } = all[index]!;
  const length = Math.max(cells.length, cell.column + 1);
  const written = Array.from({ length }, (_, column) => (column === cell.column ? text : (cells[column] ?? '')));
  return all.with(index, { ...all[index]!, cells: written });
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
