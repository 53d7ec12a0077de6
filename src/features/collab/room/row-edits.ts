// A table's rows in a room. Each row's place, each cell's place and each cell's text is an edit of its own.
// A subgraph's ports merge in the same way, as rows that have no cells.
import {
  alignLists,
  differingFields,
  FlowError,
  getField,
  isObject,
  keptInOrder,
  rowsOf,
  sameJson,
  setField,
  type Fields,
  type NodeRecord,
  type TableRow,
} from '../../../extend.js';

/** The fields whose items merge one by one. */
export const LISTS = ['rows', 'ports'] as const;

export type ListField = (typeof LISTS)[number];

export const isListField = (field: unknown): field is ListField => LISTS.some((each) => each === field);

/**
 * A row's rank; one of its other fields; its rank after changing places with the one above; or a cell's rank or text.
 * Rows and cells are in the order of their ranks, which start as their indexes. With no rank, one is removed.
 */
export type RowPath =
  | [field: ListField, name: string]
  | [field: ListField, name: string, rowField: string]
  | [field: ListField, name: string, part: 'swap', over: string]
  | [field: 'rows', name: string, part: 'rank' | 'text', cell: string];

type RowEdit = [RowPath, unknown];

interface Ranked {
  rank?: number;
}
interface Cell extends Ranked {
  text?: unknown;
}
interface Row extends Ranked {
  /** Its rank, leaving swaps aside. */
  ownRank?: number;
  fields: Fields;
  /** By key, which for a cell that was there at the start is its index. */
  cells: Map<string, Cell>;
}

/** Ranks that are nearer to each other than this have no room between them. */
const LEAST_GAP = 1e-9;

export function isRowPath([field, name, part, key, ...rest]: readonly string[]): boolean {
  if (!isListField(field) || name === undefined || rest.length) return false;
  return key === undefined ? part !== 'name' && part !== 'cells' : ['swap', 'rank', 'text'].includes(part!);
}

/** Whether a path is that of a row's or a cell's place. */
export const isPlace = (path: readonly string[]): boolean =>
  isListField(path[0]) && (path.length === 2 || (path.length === 4 && path[2] !== 'text'));

/** A record's rows, if their names tell them apart. Any others are one value. */
export function namedRowsOf(record: object): readonly TableRow[] | undefined {
  const rows = rowsOf({ rows: getField(record, 'rows') } as NodeRecord);
  return rows && new Set(rows.map(({ name }) => name)).size === rows.length ? rows : undefined;
}

/** A record's rows or its ports as rows, if they can merge one by one. */
export function listIn(record: object, field: ListField): readonly TableRow[] | undefined {
  if (field === 'rows') return namedRowsOf(record);
  const ports = getField(record, field) ?? [];
  const isPlain = (port: unknown): port is Fields => isObject(port) && !('cells' in port);
  if (!Array.isArray(ports) || !ports.every(isPlain)) return undefined;
  return namedRowsOf({ rows: ports.map((port) => ({ ...port, cells: [] })) });
}

function inOrder<Each extends Ranked>(all: ReadonlyMap<string, Each>): [string, Each][] {
  return [...all]
    .filter(([, { rank }]) => rank !== undefined)
    .sort(([a, one], [b, other]) => one.rank! - other.rank! || (a < b ? -1 : 1));
}

/** Ranks for the gaps in a rising list. Where a gap has no room, all are numbered anew. */
function filledIn(ranks: readonly (number | undefined)[], share: () => number): number[] {
  const filled: number[] = [];
  let next = 0;
  for (const [index, rank] of ranks.entries()) {
    while (next < ranks.length && (next < index || ranks[next] === undefined)) next++;
    const low = filled.at(-1) ?? (ranks[next] ?? 1) - 1;
    const room = ranks[next] === undefined ? 2 : (ranks[next]! - low) / (next - index);
    if (rank === undefined && room < LEAST_GAP) return ranks.map((_, each) => each);
    filled.push(rank ?? low + room * share());
  }
  return filled;
}

function cellEdits(name: string, cells: ReadonlyMap<string, Cell>, texts: readonly unknown[]): RowEdit[] {
  const old = inOrder(cells);
  const oldTexts = old.map(([, { text = '' }]) => text);
  const origins = alignLists(oldTexts, texts);
  const ranks = filledIn(
    origins.map((origin) => old[origin!]?.[1].rank),
    () => 0.5,
  );
  const edits = old.flatMap(([key], index): RowEdit[] =>
    origins.includes(index) ? [] : [[['rows', name, 'rank', key], undefined]],
  );
  const last = origins.findLastIndex((origin) => origin !== undefined);
  texts.forEach((text, index) => {
    // Two people who make the same cell give it the same key.
    let [key = index > last ? `${index}` : `${index}-`, cell] = old[origins[index]!] ?? [];
    while (!cell && cells.has(key)) key += '+';
    cell ??= {};
    if (cell.rank !== ranks[index]) edits.push([['rows', name, 'rank', key], ranks[index]]);
    if (!sameJson(cell.text === undefined ? '' : cell.text, text)) edits.push([['rows', name, 'text', key], text]);
  });
  return edits;
}

/** A table's rows as the edits in a room have left them, with those that are removed. */
export class EditedRows {
  private readonly all = new Map<string, Row>();

  constructor(
    start: readonly TableRow[],
    private readonly field: ListField,
  ) {
    start.forEach(({ name, cells, ...fields }, rank) => {
      const keyed = cells.map((text, index): [string, Cell] => [String(index), { rank: index, text }]);
      this.all.set(name, { rank, ownRank: rank, fields, cells: new Map(keyed) });
    });
  }

  /** What the record's field is to hold. */
  get value(): Fields[] {
    return inOrder(this.all).map(([name, { cells, fields }]) => ({
      name,
      ...(this.field === 'rows' && { cells: inOrder(cells).map(([, { text = '' }]) => text) }),
      ...fields,
    }));
  }

  /** A row's rank must be applied before its swaps. */
  apply(path: RowPath, value: unknown): void {
    const [, name, part, key] = path;
    if (isPlace(path) && value !== undefined && typeof value !== 'number')
      throw new FlowError('invalid-field', 'a rank must be a number.');
    const row = this.all.get(name) ?? { fields: {}, cells: new Map<string, Cell>() };
    this.all.set(name, row);
    if (part === undefined) row.rank = row.ownRank = value as number | undefined;
    else if (key === undefined) setField(row.fields, part, value);
    else if (part !== 'swap') row.cells.set(key, { ...row.cells.get(key), [part]: value });
    else if (value !== undefined && key === String(row.ownRank)) row.rank = value as number;
  }

  /** The edits that make these rows of it. */
  editsTo(rows: readonly TableRow[]): RowEdit[] {
    const [old, names] = [inOrder(this.all).map(([name]) => name), rows.map(({ name }) => name)];
    const list = this.field;
    const [kept, wanted] = [keptInOrder(old, names), new Set(names)];
    // With a random part, two people's ranks seldom tie.
    const ranks = filledIn(
      names.map((name) => (kept.has(name) ? this.all.get(name)!.rank : undefined)),
      () => 0.25 + Math.random() / 2,
    );
    const edits = old.flatMap((name): RowEdit[] => (wanted.has(name) ? [] : [[[list, name], undefined]]));
    rows.forEach(({ name, cells, ...fields }, index) => {
      const row = this.all.get(name);
      // Nothing tells which of two neighbours was moved past the other. So a swap gives way to any other move, and to a removal.
      const isSwap = !kept.has(name) && old[index + 1] === name && old[index] === names[index + 1];
      if (row?.rank !== ranks[index])
        edits.push([isSwap ? [list, name, 'swap', String(row!.ownRank)] : [list, name], ranks[index]]);
      for (const field of differingFields(row?.fields ?? {}, fields))
        edits.push([[list, name, field], getField(fields, field)]);
      if (list === 'rows') edits.push(...cellEdits(name, row?.cells ?? new Map(), cells));
    });
    return edits;
  }
}
