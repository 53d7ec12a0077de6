import { FlowError, quote } from './errors.js';
import { toText } from './fields.js';
import { Forest } from './forest.js';
import { IdMaker } from './ids.js';
import { getField, isObject, thawedCopy, type Fields } from './json.js';
import { parseDiagram } from './parse.js';
import type { Diagram, DiagramInput, EdgeRecord, NodeRecord } from './records.js';

/** The names of a table's columns. Each defaults to its own name. */
export interface RowColumns {
  id?: string;
  parent?: string;
  order?: string;
}

/** What `fromRows` notes in the diagram's `meta.rows`, so that `toRows` can write the same table. */
interface Table extends Required<RowColumns> {
  /** The ids were numbers. */
  numbered?: boolean;
  /** The `data` column held `text`, or there is `none` and the other columns are the data. */
  data?: 'text' | 'none';
  /** Of the columns that are fields, those that every row had. They are written even when empty. */
  fields?: string[];
}

const USUAL = { id: 'id', parent: 'parent', order: 'order' };
/** Columns that are the node's field of that name. */
const FIELDS = ['type', 'label', 'description', 'color', 'folded'];

const named = (columns: object | undefined): Fields =>
  Object.fromEntries(Object.entries(columns ?? {}).filter(([, name]) => name !== undefined));

function dataOfText(text: string, refuse: (complaint: string) => never): unknown {
  try {
    return text.trim() ? JSON.parse(text) : undefined;
  } catch {
    return refuse(`its data is not JSON: ${quote(text)}.`);
  }
}

function tableOf(rows: readonly Fields[], columns: RowColumns): Table {
  const table: Table = { ...USUAL, ...named(columns) };
  if (rows.length && rows.every((row) => typeof row[table.id] === 'number')) table.numbered = true;
  if (rows.length && !rows.some((row) => 'data' in row)) table.data = 'none';
  else if (rows.some(({ data }) => typeof data === 'string' && /^\s*[[{]/.test(data))) table.data = 'text';
  const fields = ['data', ...FIELDS].filter((name) => rows.length && rows.every((row) => name in row));
  return fields.length ? { ...table, fields } : table;
}

function nodeOf(row: Fields, id: string, table: Table, refuse: (complaint: string) => never): NodeRecord {
  const known = [table.id, table.parent, table.order, 'data', ...FIELDS];
  const others = Object.entries(row).filter(([name]) => !known.includes(name));
  const rest = others.length ? Object.fromEntries(others) : undefined;
  const given = row[table.order] ?? '';
  const order = given === '' ? undefined : Number(given);
  if (typeof given === 'boolean' || !Number.isFinite(order ?? 0))
    refuse(`its ${table.order} must be a number, not ${quote(given)}.`);
  const data =
    table.data === 'text' && typeof row.data === 'string' ? dataOfText(row.data, refuse) : (row.data ?? undefined);
  return {
    id,
    ...Object.fromEntries(FIELDS.map((name) => [name, row[name]])),
    order,
    ...(table.data === 'none' ? { data: rest } : { data, columns: rest }),
  };
}

/**
 * A diagram from a table's rows, in any order: a node for each, and an edge from its parent. It has no positions.
 * `type`, `data`, `label`, `description`, `color` and `folded` become the node's. With no `data` column, the others do.
 * @throws {FlowError} For a row with no id or a repeated one, with a missing parent, or in a cycle.
 */
export function fromRows<N = unknown>(rows: readonly object[], columns: RowColumns = {}): Diagram<N> {
  if (!Array.isArray(rows)) throw new FlowError('invalid-row', `The rows must be a list, not ${quote(rows)}.`);
  const stray = rows.findIndex((row) => !isObject(row));
  if (stray >= 0) throw new FlowError('invalid-row', `Row ${stray + 1} must be an object, not ${quote(rows[stray])}.`);
  const table = tableOf(rows as Fields[], columns);
  const ids = (rows as Fields[]).map((row) =>
    toText(typeof row[table.id] === 'bigint' ? String(row[table.id]) : row[table.id]),
  );
  const places = new Map(ids.map((id, index) => [id, index] as const).reverse());
  const fail = (index: number, code: string, complaint: string): never => {
    const id = ids[index];
    throw new FlowError(code, `Row ${index + 1}${id ? ` (${table.id} ${quote(id)})` : ''}: ${complaint}`, id);
  };

  const edgeIds = new IdMaker((id) => places.has(id));
  const edges: EdgeRecord[] = [];
  const nodes = (rows as Fields[]).map((row, index) => {
    const id =
      ids[index] ||
      fail(index, 'invalid-row', `its ${table.id} must be text or a number, not ${quote(row[table.id])}.`);
    if (places.get(id) !== index) fail(index, 'duplicate-id', `row ${places.get(id)! + 1} has this ${table.id} too.`);
    const given = row[table.parent] ?? '';
    const source = typeof given === 'bigint' ? String(given) : toText(given);
    if (source !== '' && (source === undefined || !places.has(source)))
      fail(index, 'missing-parent', `its ${table.parent} is ${quote(given)}, and no row has that ${table.id}.`);
    if (source) edges.push({ id: edgeIds.for('edge', { source, target: id }), source, target: id });
    return nodeOf(row, id, table, (complaint) => fail(index, 'invalid-row', complaint));
  });

  const forest = new Forest(nodes, edges);
  const loose = edges.find((edge) => forest.parentEdges.get(edge.target!) !== edge);
  if (loose) {
    const parents = new Map(edges.map(({ source, target }) => [target!, source!]));
    const line = new Set<string>();
    let first = loose.target!;
    while (line.size < line.add(first).size) first = parents.get(first)!;
    const cycle = [...line].slice([...line].indexOf(first));
    const path = [...cycle.slice(0, 8), ...(cycle.length > 8 ? ['…'] : []), first].join(' → ');
    fail(places.get(first)!, 'parent-cycle', `it is its own ancestor: ${path}.`);
  }
  return parseDiagram<N>({ version: 1, nodes, edges, meta: { rows: table } });
}

/**
 * The rows of a diagram that is a tree, or several, each after its parent's. The columns are those that `fromRows`
 * was given, unless others are named here. A root's parent is `null`. Annotations have no row.
 * @throws {FlowError} If a node has two parents, or is in a cycle.
 */
export function toRows<Row = Record<string, unknown>>(diagram: DiagramInput, columns: RowColumns = {}): Row[] {
  const { nodes: all, edges, meta } = parseDiagram(diagram);
  const nodes = all.filter(({ annotation }) => annotation !== true);
  const table: Table = { ...USUAL, ...(isObject(meta?.rows) && meta.rows), ...named(columns) };
  const forest = new Forest(nodes, edges);
  const spare = edges.find(
    (edge) =>
      [edge.source, edge.target].every((end) => end !== undefined && forest.has(end)) &&
      forest.parentEdges.get(edge.target!) !== edge,
  );
  if (spare) {
    const fault = forest.parentEdges.has(spare.target!) ? 'has more than one parent' : 'is its own ancestor';
    throw new FlowError(
      'not-a-tree',
      `Node ${quote(spare.target)} ${fault}, by edge ${quote(spare.id)}.`,
      spare.target,
    );
  }
  const records = new Map(nodes.map((node) => [node.id, node]));
  const keyOf = (id: string): string | number => (table.numbered && String(Number(id)) === id ? Number(id) : id);
  const blanks = Object.fromEntries(
    [table.fields ?? []].flat().map((name) => [name, name === 'folded' ? false : null]),
  );
  const orders = new Map<string, number>();
  for (const parent of [undefined, ...records.keys()]) {
    let last = -1;
    for (const id of forest.childrenOf(parent)) orders.set(id, (last = records.get(id)!.order ?? last + 1));
  }
  return forest.below(undefined).map((id) => {
    const node = records.get(id)!;
    const parent = forest.parentOf(id);
    const isSpread = table.data === 'none' && isObject(node.data);
    const data = table.data === 'text' && node.data !== undefined ? JSON.stringify(node.data) : node.data;
    const keys = {
      [table.id]: keyOf(id),
      [table.parent]: parent === undefined ? null : keyOf(parent),
      [table.order]: orders.get(id),
    };
    const fields = named({
      ...Object.fromEntries(FIELDS.map((name) => [name, getField(node, name)])),
      data: isSpread ? undefined : data,
    });
    return thawedCopy({
      ...keys,
      ...blanks,
      ...((isSpread ? node.data : getField(node, 'columns')) as Fields),
      ...fields,
      ...keys,
    }) as Row;
  });
}
