import type { Row, Table } from './table.js';

/** What spreadsheets call a row of sums, perhaps with a count after it. */
const TOTAL =
  /^((grand |sub-?)?totals?|sum|summe|gesamt|ergebnis|totaal|totale)( employees| rows| count)? ?(:.*|\(.*|\d.*)?$/i;
const FIGURE = /^[^\p{L}]*$/u;

/**
 * The rows that only sum up the others. A node may be named "Total" too, as the root of a budget is, but that is joined
 * to other nodes.
 */
export function totalRowsOf({ kind, columns, rows }: Table): Set<Row> {
  const totals = new Set(rows.filter(({ cells }) => TOTAL.test(cells.find(Boolean)?.slice(0, 100) ?? '')));
  if (!totals.size) return totals;
  const { source, target, id, parent, label } = columns;
  const ends = kind === 'edges' ? [source!, target!] : [id!, parent!, label ?? id!];
  const named = new Set(rows.flatMap((row) => (totals.has(row) ? [] : ends.map((end) => row.cells[end]))));
  const isJoined = ({ cells }: Row): boolean =>
    ends.some((end) => {
      const cell = cells[end];
      if (!cell) return false;
      if (TOTAL.test(cell.slice(0, 100))) return named.has(cell);
      // A sum or a count may happen to equal an id.
      return !FIGURE.test(cell);
    });
  return new Set([...totals].filter((row) => !isJoined(row)));
}
