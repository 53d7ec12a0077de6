import { IdMaker } from '../../core/model/ids.js';
import type { NodeRecord, TableRow } from '../../core/model/records.js';
import { tintOf } from '../common/colors.js';
import type { Draft } from '../common/draft.js';
import type { Cell, VerticesIn } from './cell.js';
import { tableInLabel } from './label-table.js';
import { ROW_NAME } from './names.js';

export interface ReadRow {
  name: string;
  /** How far its middle is below the top of its table: in the file, and once all rows are of one height. */
  middle: { given: number; even: number };
}

/** One of draw.io's tables, or of the stacks that it has for classes and lists. */
export interface ReadTable {
  /** What makes its node a table. */
  fields: Partial<NodeRecord>;
  /** The cells that it is made of, each with its row if it is in one. */
  parts: Map<Cell, ReadRow | undefined>;
}

interface FoundRow extends Omit<TableRow, 'name'> {
  /** The first is the row's own. */
  parts: Cell[];
}

interface Found {
  rows: FoundRow[];
  columnWidths?: number[];
}

const FONT_SIZE = 12;
/** Our rows are all of one height. A row that is this many times as high as another has text that needs the room. */
const UNEVEN = 1.75;
/** An empty row that is no higher than this, in pixels, only makes a gap. */
const SPACER = 10;

/** Whether there is a line between a row and the one before, by their own borders. */
const isRuledOff = (row: Cell, before: Cell | undefined): boolean => row.has('top') || !!before?.has('bottom');

/** A table whose cells hold shapes, or are merged other than up to the right side, is no list of rows. */
function inGrid(table: Cell, verticesIn: VerticesIn): Found | undefined {
  const all = verticesIn(table);
  const isPlain = (cell: Cell, index: number, { length }: readonly Cell[]): boolean =>
    !verticesIn(cell).length &&
    (cell.number('rowspan') ?? 1) <= 1 &&
    [1, length - index].includes(cell.number('colspan') ?? 1);
  const lowest = all.reduce((least, { box }) => Math.min(least, box.height), Infinity);
  const isRow = (row: Cell): boolean =>
    !row.text && !row.isHidden && row.box.height <= lowest * UNEVEN && verticesIn(row).every(isPlain);
  if (!all.length || !all.every(isRow)) return undefined;
  const rows = all.map((row, index) => ({
    parts: [row, ...verticesIn(row)],
    cells: verticesIn(row).flatMap((cell) => (cell.isHidden ? [] : (cell.text ?? ''))),
    divider: isRuledOff(row, all[index - 1]) || (index > 0 && table.style.get('rowLines') !== '0'),
  }));
  const widths = verticesIn(all[0]!).map(
    (cell) => (cell.number('colspan') ? cell.place('alternateBounds') : undefined)?.width ?? cell.box.width,
  );
  return { rows, columnWidths: table.style.get('columnLines') === '0' ? undefined : widths };
}

/** Each line of text is a row. In the older tables of databases, a row has its key in a small cell at its left. */
function inStack(stack: Cell, verticesIn: VerticesIn): Found | undefined {
  const all = verticesIn(stack);
  const isKey = (cell: Cell): boolean => cell.shape === 'partialRectangle' && !cell.box.x && !verticesIn(cell).length;
  const isRow = (row: Cell): boolean =>
    /^(text|line|partialRectangle)$/.test(row.shape) &&
    !row.isHidden &&
    verticesIn(row).length < 2 &&
    verticesIn(row).every(isKey);
  if (stack.style.get('horizontalStack') !== '0' || stack.style.get('horizontal') === '0' || !all.every(isRow))
    return undefined;
  const keyWidth = all.flatMap(verticesIn)[0]?.box.width;
  const rows = all.flatMap((row, index): FoundRow[] => {
    const isBlank = [row, ...verticesIn(row)].every(({ text }) => !text);
    if (isBlank && (row.shape === 'line' || (row.box.height <= SPACER && !row.style.has(ROW_NAME)))) return [];
    const [before, [key]] = [all[index - 1], verticesIn(row)];
    const divider = row.shape === 'line' || before?.shape === 'line' || isRuledOff(row, before);
    return (row.text ?? '').split(/\n+/).map((text, line) => ({
      parts: line ? [] : [row, ...verticesIn(row)],
      cells: keyWidth === undefined ? [text] : [(!line && key?.text) || '', text],
      divider: divider && !line,
    }));
  });
  return { rows, columnWidths: keyWidth ? [keyWidth, stack.box.width - keyWidth] : undefined };
}

function writtenNameOf(row: Cell | undefined): string | undefined {
  try {
    return decodeURIComponent(row?.style.get(ROW_NAME) ?? '') || row?.id;
  } catch {
    return row?.id;
  }
}

/** The table that a vertex is, if it is one that ours can stand for. Any other stays a group of its cells. */
export function tableOf(cell: Cell, verticesIn: VerticesIn, draft: Draft): ReadTable | undefined {
  const inLabel = !verticesIn(cell).length && tableInLabel(cell);
  if (inLabel) return { fields: inLabel, parts: new Map() };
  const layout = cell.style.get('childLayout');
  const isStack = layout === 'stackLayout' && cell.shape === 'swimlane';
  const found = isStack ? inStack(cell, verticesIn) : layout === 'tableLayout' && inGrid(cell, verticesIn);
  if (!found) return undefined;
  const parts: ReadTable['parts'] = new Map(
    verticesIn(cell)
      .flatMap((row) => [row, ...verticesIn(row)])
      .map((part) => [part, undefined]),
  );
  const taken = new Set<string>();
  const names = new IdMaker((name) => taken.has(name));
  const rowHeight = (cell.box.height - cell.headerSize) / found.rows.length;
  const rows = found.rows.map(({ parts: own, cells, divider }, index): TableRow => {
    const name = names.like(writtenNameOf(own[0]) ?? `${cell.id ?? 'row'}-line`);
    taken.add(name);
    const { y = 0, height = 0 } = own[0]?.box ?? {};
    const middle = { given: y + height / 2, even: cell.headerSize + rowHeight * (index + 0.5) };
    for (const part of own) parts.set(part, { name, middle });
    return { name, cells, ...(divider && { divider }) };
  });
  const all = [...parts.keys()];
  if (all.some(({ data }) => data)) draft.lose("the links and data of a table's rows", cell.id);
  if (all.some((part) => tintOf(part.color('fillColor'))))
    draft.lose("the colours of a table's rows and cells", cell.id);
  const fontSize = all.find(({ text }) => text)?.number('fontSize') ?? FONT_SIZE;
  const sizes = rows.length > 0 && { headerSize: cell.headerSize, columnWidths: found.columnWidths, fontSize };
  return { fields: { rows, ...sizes, shape: undefined, labelPosition: undefined }, parts };
}
