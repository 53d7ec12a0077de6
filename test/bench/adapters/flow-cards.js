// flow-elements with a plain card of two ports wherever `flow-tables` has a table.
import { makeSchema } from '../lib/schema.js';

export { canvas, load, mountCanvas } from './flow.js';

const ports = ['in', 'out'].map((kind) => ({ name: kind, kind }));

export const documentOf = (n) =>
  makeSchema(
    n,
    () => ({ ports }),
    () => ({ sourcePort: 'out', targetPort: 'in' }),
  );
