import { IdMaker } from '../core/model/ids.js';
import type { NodeRecord, TableRow } from '../core/model/records.js';
import { rowsOf } from '../core/model/structure.js';
import { markedRow } from './looks.js';
import { meaningOfRow } from './match-rows.js';
import { addTo, type Both, type Pairs } from './pairs.js';

/** Of the column of signs, in pixels, where the table's own widths are given. */
const SIGN_WIDTH = 44;

/** A table with the rows of both versions, and the name that each old row has in it. */
export function mergeRows(
  { before, after }: Both<NodeRecord>,
  pairs: Pairs<TableRow>,
): { fields: Partial<NodeRecord>; names: Map<string, string> } {
  const [oldRows, newRows] = [rowsOf(before) ?? [], rowsOf(after) ?? []];
  const taken = new Set([...newRows, ...(after.ports ?? [])].map(({ name }) => name));
  const ids = IdMaker.remembering((name) => taken.has(name));
  const names = new Map<string, string>();
  /** The removed rows, by the row of the new version that they follow. */
  const following = new Map<TableRow | undefined, TableRow[]>();
  let last: TableRow | undefined;
  for (const row of oldRows) {
    const partner = pairs.partnerOf(row, 'before');
    const name = partner?.name ?? ids.like(row.name);
    names.set(row.name, name);
    if (partner) last = partner;
    else addTo(following, last, markedRow({ ...row, name }, 'removed'));
  }
  const rows = [...(following.get(undefined) ?? [])];
  for (const row of newRows) {
    const old = pairs.partnerOf(row, 'after');
    const isChanged = old && meaningOfRow(old) !== meaningOfRow(row);
    // A removed row above it already has the line between the compartments.
    const divider = row.divider && !rows.at(-1)?.divider ? true : undefined;
    rows.push(markedRow({ ...row, divider }, isChanged ? 'changed' : old ? undefined : 'added'));
    if (isChanged) rows.push(markedRow({ ...old, name: ids.like(old.name), divider: undefined }, 'was'));
    for (const removed of following.get(row) ?? []) rows.push(removed);
  }
  const { width, height, columnWidths, ports } = after;
  const fields: Partial<NodeRecord> = {
    rows,
    width: width && width + SIGN_WIDTH,
    // Rows with no height of their own share the table's.
    height: height && Math.round((height * (rows.length + 1)) / (newRows.length + 1)),
    columnWidths: Array.isArray(columnWidths) ? [SIGN_WIDTH, ...columnWidths] : undefined,
    ports: ports?.map((port) => (typeof port.x === 'number' ? { ...port, x: port.x + SIGN_WIDTH } : port)),
  };
  return { fields, names };
}
