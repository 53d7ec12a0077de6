// flow-elements with tables of three columns, joined row to row.
import { makeSchema, ROW_COUNT } from '../lib/schema.js';

export { canvas, load, mountCanvas } from './flow.js';

const rowsFor = (table) =>
  Array.from({ length: ROW_COUNT }, (_, row) => ({
    name: `r${row}`,
    cells: [`column_${table}_${row}`, row % 3 ? 'varchar' : 'integer', row ? '' : 'PK'],
  }));

export const documentOf = (n) =>
  makeSchema(
    n,
    (index) => ({ rows: rowsFor(index) }),
    (index) => ({ sourcePort: `r${index % ROW_COUNT}`, targetPort: 'r0' }),
  );
