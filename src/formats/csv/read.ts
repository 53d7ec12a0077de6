import { quote } from '../../core/model/errors.js';
import type { Fields } from '../../core/model/json.js';
import type { Draft } from '../common/draft.js';
import { broken, restOf } from '../common/loose.js';
import type { Column } from './columns.js';
import { NO_PARENT, tableOf, type Row, type Table } from './table.js';
import { totalRowsOf } from './totals.js';

function cellOf({ columns }: Table, { cells }: Row, column: Column): string | undefined {
  return cells[columns[column]!] || undefined;
}

/** The cells of the other columns. They stay text, since "1.234" and "007" may mean several things. */
function dataOf({ header, columns }: Table, { cells }: Row, used: readonly Column[]): Fields | undefined {
  const taken = used.map((column) => columns[column]);
  const pairs = cells.flatMap((cell, index) => {
    const heading = header[index];
    const name = heading && header.indexOf(heading) === index ? heading : `${heading || 'column'} ${index + 1}`;
    return cell && !taken.includes(index) ? [[name, cell] as const] : [];
  });
  return restOf(Object.fromEntries(pairs));
}

function readEdges(table: Table, draft: Draft): void {
  const hasLabel = /^label$/i.test(table.header[table.columns.label!] ?? '');
  const used: Column[] = [
    'source',
    'target',
    'sourceLabel',
    'targetLabel',
    'color',
    ...(hasLabel ? (['label'] as const) : []),
  ];
  for (const row of table.rows) {
    const [source, target] = (['source', 'target'] as const).map((end) => {
      const [id, label] = [cellOf(table, row, end), cellOf(table, row, `${end}Label`)];
      if (id !== undefined && !draft.nodes.has(id)) draft.node({ id, label: label ?? id });
      return id;
    });
    const [label, color, data] = [
      hasLabel ? cellOf(table, row, 'label') : undefined,
      cellOf(table, row, 'color'),
      dataOf(table, row, used),
    ];
    if (source !== undefined && target !== undefined) draft.edge({ source, target, label, color, data });
    else if (label ?? color ?? data)
      draft.lose(
        'the other cells of a row that lacks a source or a target',
        source ?? target ?? row.cells.join(' ').trim(),
      );
  }
}

/** The columns that a tree's nodes show. A person's title goes under the name, and is the label where there is no name. */
function wordColumnsOf({ columns }: Table): { label: Column[]; description: Column } {
  const has = (column: Column): boolean => columns[column] !== undefined;
  const name = has('label') ? (['label'] as const) : (['firstName', 'lastName'] as const).filter(has);
  if (!name.length) return { label: ['title'], description: 'description' };
  return { label: [...name], description: has('description') ? 'description' : 'title' };
}

function readTree(table: Table, draft: Draft): void {
  const words = wordColumnsOf(table);
  const used: Column[] = ['id', 'parent', 'color', ...words.label, words.description];
  const rowOf = new Map<string, Row>();
  for (const row of table.rows) {
    const id = cellOf(table, row, 'id');
    if (id === undefined) throw broken(`its ${quote(table.header[table.columns.id!])} is empty.`, row.line());
    if (rowOf.has(id))
      throw broken(
        `${quote(id)} is on line ${rowOf.get(id)!.line()} too. Each row needs an id of its own.`,
        row.line(),
      );
    rowOf.set(id, row);
    draft.node({
      id,
      label: words.label.flatMap((column) => cellOf(table, row, column) ?? []).join(' ') || id,
      description: cellOf(table, row, words.description),
      color: cellOf(table, row, 'color'),
      data: dataOf(table, row, used),
    });
  }
  // A "manager" column often has names, where the rows have numbers as ids.
  const idsByLabel = new Map<string | undefined, string | null>();
  for (const { id, label } of draft.nodes.values()) idsByLabel.set(label, idsByLabel.has(label) ? null : id);
  for (const [id, row] of rowOf) {
    const given = cellOf(table, row, 'parent');
    const parent = draft.nodes.has(given!) ? given : idsByLabel.get(given);
    if (parent === null) throw broken(`several rows are named ${quote(given)}. Give the parent's id.`, row.line());
    // Staff lists often give the head of the firm as their own manager.
    if (given === undefined || parent === id || (parent === undefined && NO_PARENT.test(given))) continue;
    if (parent === undefined)
      draft.note('Added: a node for a parent that has no row', draft.node({ id: given, label: given }).id);
    draft.edge({ source: parent ?? given, target: id, line: 'smoothstep' });
  }
  draft.meta.layout = { algorithm: 'tree', direction: 'down' };
}

/** A list of edges, or rows that each name their parent. */
export function read(text: string, draft: Draft): void {
  const whole = tableOf(text);
  if (!whole.rows.length) draft.file.warn('The table has a header, but no rows.');
  const totals = totalRowsOf(whole);
  for (const { cells } of totals) draft.note('Left out: a row of totals', cells.filter(Boolean).join(' '));
  const table = { ...whole, rows: whole.rows.filter((row) => !totals.has(row)) };
  (table.kind === 'edges' ? readEdges : readTree)(table, draft);
}
