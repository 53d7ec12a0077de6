import { differingFields, frozenCopy, getField, sameJson, setField, type Fields } from './json.js';
import { alignLists, keptInOrder } from './list-diff.js';
import type { TableRow } from './records.js';
import { isTableRow } from './structure.js';

// A change to a table's rows, laid over rows that have changed too. `before` and `after` are the change's.

type Rows = readonly TableRow[];

const namesOf = (rows: Rows): string[] => rows.map(({ name }) => name);
const byName = (rows: Rows): Map<string, TableRow> => new Map(rows.map((row) => [row.name, row]));

/** Rows are told apart by name. */
function canMerge(rows: unknown): rows is Rows {
  return Array.isArray(rows) && rows.every(isTableRow) && new Set(namesOf(rows)).size === rows.length;
}

function mergeCells(current: readonly string[], before: readonly string[], after: readonly string[]): string[] {
  const cells = alignLists(before, current).map((origin, index) => ({ origin, text: current[index]! }));
  const origins = alignLists(before, after);
  let next = 0;
  after.forEach((text, index) => {
    const origin = origins[index];
    if (origin === undefined) {
      // Two cells that are new in one place are one.
      if (!cells[next] || cells[next]!.origin !== undefined) cells.splice(next, 0, { origin, text });
      cells[next++]!.text = text || cells[next - 1]!.text;
      return;
    }
    const found = cells.findIndex((cell) => cell.origin === origin);
    if (found < 0) return;
    if (!sameJson(text, before[origin])) cells[found]!.text = text;
    next = found + 1;
  });
  // A cell that has been written in since stays.
  return cells
    .filter(({ origin, text }) => origin === undefined || origins.includes(origin) || (text && text !== before[origin]))
    .map(({ text }) => text);
}

function mergeRow(current: TableRow, before: TableRow, after: TableRow): TableRow {
  if (sameJson(current, after)) return current;
  const merged: Fields = { ...current };
  for (const name of differingFields(before, after)) {
    const value = name === 'cells' ? mergeCells(current.cells, before.cells, after.cells) : getField(after, name);
    setField(merged, name, value);
  }
  return merged as unknown as TableRow;
}

/** Whether a row is already on the far side of each row that the change takes it past. */
function hasArrived(name: string, current: string[], before: string[], after: string[]): boolean {
  const [now, was, is] = [current, before, after].map((names) => new Set(names.slice(0, names.indexOf(name))));
  const [had, keeps] = [new Set(before), new Set(after)];
  const isPassed = (other: string): boolean => had.has(other) && keeps.has(other) && was!.has(other) !== is!.has(other);
  return current.filter(isPassed).every((other) => now!.has(other) === is!.has(other));
}

/** Each row that the change adds or moves goes behind the one that it follows there, unless that has gone elsewhere. */
function mergeOrder(current: string[], before: string[], after: string[], wanted: ReadonlySet<string>): string[] {
  const [unmoved, inPlace] = [keptInOrder(before, after), keptInOrder(before, current)];
  const [had, has] = [new Set(before), new Set(current)];
  const order = current.filter((name) => wanted.has(name));
  let previous: string | undefined;
  for (const name of after.filter((each) => wanted.has(each))) {
    // Nothing tells which of two neighbours was moved past the other, so a swap gives way to any other move.
    const givesWay = !inPlace.has(name) && before[before.indexOf(name) - 1] === after[after.indexOf(name) + 1];
    const isMoved = had.has(name) && !unmoved.has(name) && !givesWay;
    const isPlaced = !has.has(name) || (isMoved && !hasArrived(name, current, before, after));
    if (isPlaced && has.has(name)) order.splice(order.indexOf(name), 1);
    if (isPlaced) order.splice(order.indexOf(previous!) + 1, 0, name);
    if (isPlaced || inPlace.has(name) || !had.has(name)) previous = name;
  }
  return order;
}

/**
 * Merges row by row and cell by cell, or gives `after` for what are no rows. A row that has been written in since is
 * not removed. With `revives`, a row that is gone comes back if the change edits it.
 */
export function mergeRows(current: unknown, before: unknown, after: unknown, revives = false): unknown {
  if (sameJson(current, before) || sameJson(current, after)) return after;
  if (!canMerge(current) || !canMerge(before) || !canMerge(after)) return after;
  const [now, was, is] = [byName(current), byName(before), byName(after)];
  const rows = new Map<string, TableRow>();
  for (const [name, row] of now) {
    const [old, next] = [was.get(name), is.get(name)];
    if (next) rows.set(name, mergeRow(row, old ?? { name, cells: [] }, next));
    else if (!old || row.cells.some((text) => text && !old.cells.includes(text))) rows.set(name, row);
  }
  for (const [name, row] of is)
    if (!now.has(name) && (!was.has(name) || (revives && !sameJson(was.get(name), row)))) rows.set(name, row);
  const order = mergeOrder(namesOf(current), namesOf(before), namesOf(after), new Set(rows.keys()));
  return frozenCopy(order.map((name) => rows.get(name)));
}
