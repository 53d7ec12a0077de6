import { quote } from '../model/errors.js';
import type { NodeRecord } from '../model/records.js';
import { isTableRow, rowsOf } from '../model/structure.js';
import type { Flaw } from './items.js';

/** What is wrong with a table's rows. A `rows` with nothing like a row in it is the app's own, and has no flaws. */
export function flawsOfRows(record: NodeRecord): Flaw[] {
  const given: unknown = record.rows;
  if (!Array.isArray(given) || record.group) return [];
  const rows = rowsOf(record);
  if (!rows) {
    const index = given.findIndex((item) => !isTableRow(item));
    const complaint = `rows[${index}] needs text as its name and a list as its cells, so a plain node is drawn.`;
    return given.some(isTableRow) ? [['invalid-field', complaint]] : [];
  }
  const [seen, repeated] = [new Set<string>(), new Set<string>()];
  for (const { name } of rows) (seen.has(name) ? repeated : seen).add(name);
  return [...repeated].map((name) => ['duplicate-row', `two rows are named ${quote(name)}. Edges end on the first.`]);
}
