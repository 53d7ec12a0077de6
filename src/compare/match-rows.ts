import type { NodeRecord, TableRow } from '../core/model/records.js';
import { rowsOf } from '../core/model/structure.js';
import { cellTextsOf } from '../core/scene/table-layout.js';
import { onBoth, Pairs, type Both } from './pairs.js';

/** The names that readers count out. They shift when a row is inserted. */
const COUNTED = /^(?:field|method|row)-\d+-*$/;

/** Empty cells at the end are there only because another row has that column. */
const cellsOf = (row: TableRow): string => cellTextsOf(row).join('\n').trimEnd();

export const textOfRow = (row: TableRow): string => cellTextsOf(row).filter(Boolean).join(' ');

/** In UML an underlined member is static, and one in italics is abstract. */
export const meaningOfRow = (row: TableRow): string =>
  JSON.stringify([cellsOf(row), row.textDecoration, row.fontStyle]);

/** `size` of `+int size`, of `size: int` and of `size(unit)`. A method keeps its bracket. */
function memberIn(row: TableRow): string | undefined {
  const [first = ''] = cellTextsOf(row).filter((cell) => cell && !/^(?:[PFU]K\d?[ ,]*)+$/.test(cell));
  const end = first.search(/[(:=]|$/);
  const name = first
    .slice(0, end)
    .split(/[^\p{L}\d_]+/u)
    .findLast(Boolean);
  return name && name + (first[end] === '(' ? '(' : '');
}

export function matchRows(nodes: Both<NodeRecord>): Pairs<TableRow> {
  const pairs = new Pairs(onBoth((side) => rowsOf(nodes[side]) ?? []));
  const ownName = ({ name }: TableRow): string | undefined => (COUNTED.test(name) ? undefined : name);
  pairs.by((row) => ownName(row) && JSON.stringify([row.name, meaningOfRow(row)]));
  pairs.by(meaningOfRow);
  pairs.by(cellsOf);
  pairs.by(ownName);
  pairs.byUnique(memberIn);
  return pairs;
}
