import { IdMaker } from '../../core/model/ids.js';
import type { NodeRecord, TableRow } from '../../core/model/records.js';
import { guessWidth, NORMAL_LINE } from '../../core/scene/typeset.js';
import { hexOf } from '../common/colors.js';
import type { Draft } from '../common/draft.js';
import { lookOf } from '../common/look.js';
import { rounded } from '../common/markup.js';
import type { Cell, VerticesIn } from './cell.js';
import { tableInLabel } from './label-table.js';
import { fontOf, labelOf, rowFontOf } from './label.js';
import { ROW_NAME } from './names.js';
import { fillOf } from './paint.js';

export interface ReadRow {
  name: string;
  /** How far its middle is below the top of its table: in the file, and in our table. */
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
  /** The first is the row's own. A further line of a row's text has none. */
  parts: Cell[];
  /** The cells that it has its text and its look from. */
  sources: Cell[];
  /** From the top of its table. */
  top: number;
  bottom: number;
}

interface Found {
  rows: FoundRow[];
  columnWidths?: number[];
}

/** An empty row that is no higher than this, in pixels, only makes a gap. */
const SPACER = 10;
const WHITE = '#ffffff';

/** Whether there is a line between a row and the one before, by their own borders. */
const isRuledOff = (row: Cell, before: Cell | undefined): boolean => row.has('top') || !!before?.has('bottom');

/** Whether a cell's text is one line that our cell has room for, or one that draw.io does not wrap either. */
function isOneLine(cell: Cell): boolean {
  const { text = '', box } = cell;
  if (text.includes('\n')) return false;
  const { fontSize, fontFamily: family } = fontOf(cell);
  const mayWrap = cell.value('whiteSpace') === 'wrap' && box.height >= fontSize * NORMAL_LINE * 2 && text.includes(' ');
  return !mayWrap || guessWidth(text, fontSize, 400, { family }) <= box.width;
}

/** The colour behind a cell's text, if it has one. */
const groundOf = (cell: Cell): string | undefined =>
  [cell, ...(cell.parent?.style.has('childLayout') ? [] : [cell.parent!])].map(fillOf).find((fill) => fill !== 'none');

/**
 * A table is no list of rows if its cells hold shapes or several lines, are merged other than up to the right side, or
 * differ in colour along a row.
 */
function inGrid(table: Cell, verticesIn: VerticesIn): Found | undefined {
  const all = verticesIn(table);
  const colorOf = (cell: Cell): string => hexOf(groundOf(cell)) ?? WHITE;
  const isPlain = (cell: Cell, index: number, cells: readonly Cell[]): boolean =>
    !verticesIn(cell).length &&
    (cell.number('rowspan') ?? 1) <= 1 &&
    [1, cells.length - index].includes(cell.number('colspan') ?? 1) &&
    (cell.isHidden || (isOneLine(cell) && colorOf(cell) === colorOf(cells[0]!)));
  const isRow = (row: Cell): boolean => !row.text && !row.isHidden && verticesIn(row).every(isPlain);
  if (!all.length || !all.every(isRow)) return undefined;
  const rows = all.map((row, index) => ({
    parts: [row, ...verticesIn(row)],
    sources: verticesIn(row).filter(({ isHidden }) => !isHidden),
    top: row.box.y,
    bottom: row.box.y + row.box.height,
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
    // A rule at the end of a class begins an empty compartment.
    if (isBlank && row.shape === 'line' && index > 0 && index === all.length - 1) {
      const top = row.box.y + row.box.height / 2;
      return [
        {
          parts: [row],
          sources: [],
          cells: [''],
          divider: true,
          top,
          bottom: Math.max(stack.openSize.height, top + 1),
        },
      ];
    }
    if (isBlank && (row.shape === 'line' || (row.box.height <= SPACER && !row.style.has(ROW_NAME)))) return [];
    const [before, [key]] = [all[index - 1], verticesIn(row)];
    const divider = row.shape === 'line' || before?.shape === 'line' || isRuledOff(row, before);
    const lines = (row.text ?? '').split(/\n+/);
    const { y, height } = row.box;
    return lines.map((text, line) => ({
      sources: [row],
      // A rule is drawn along the middle of its cell.
      top:
        !line && before?.shape === 'line' && !before.text
          ? y - before.box.height / 2
          : y + (height * line) / lines.length,
      bottom: y + (height * (line + 1)) / lines.length,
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

/** Each row reaches to the next. Rows that a program has written may have no places, and then share the table evenly. */
function heightsOf(rows: readonly FoundRow[], { openSize, headerSize }: Cell): number[] {
  const heights = rows.map(({ top, bottom }, index) =>
    rounded((rows[index + 1]?.top ?? bottom) - (index ? top : headerSize)),
  );
  return heights.every((height) => height > 0) ? heights : heights.fill((openSize.height - headerSize) / rows.length);
}

/** A row has one font, that of its longest cell. */
function rowLookOf(sources: readonly Cell[], table: Cell): Partial<TableRow> | undefined {
  const [main] = sources.toSorted((a, b) => (b.text?.length ?? 0) - (a.text?.length ?? 0));
  if (!main) return undefined;
  const isAsTable = hexOf(groundOf(main)) === (hexOf(table.value('swimlaneFillColor')) ?? WHITE);
  const ground = main.shape === 'line' || isAsTable ? undefined : groundOf(main);
  return {
    ...(ground && lookOf({ fill: ground, textColor: 'black' })),
    ...rowFontOf(fontOf(main), fontOf(table).fontSize),
  };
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
  const heights = heightsOf(found.rows, cell);
  const even = (cell.openSize.height - cell.headerSize) / heights.length;
  const isEven = heights.every((height) => Math.abs(height - even) < 0.5);
  let top = cell.headerSize;
  const rows = found.rows.map(({ parts: own, sources, cells, divider }, index): TableRow => {
    const name = names.like(writtenNameOf(own[0]) ?? `${cell.id ?? 'row'}-line`);
    taken.add(name);
    const [{ y = 0, height: given = 0 }, height] = [own[0]?.box ?? {}, isEven ? even : heights[index]!];
    const middle = { given: y + given / 2, even: (top += height) - height / 2 };
    for (const part of own) parts.set(part, { name, middle });
    return { name, cells, ...(divider && { divider }), ...(!isEven && { height }), ...rowLookOf(sources, cell) };
  });
  const all = [...parts.keys()];
  if (all.some(({ data }) => data)) draft.lose("the links and data of a table's rows", cell.id);
  // With a header's colour, the colour of the text is the title's alone.
  const { headerFill } = lookOf({ headerFill: fillOf(cell) });
  // The rows need their own font to fit.
  const { fontFamily } = fontOf(all.find(({ text }) => text) ?? cell);
  const sizes = { fontFamily, headerSize: cell.headerSize, columnWidths: found.columnWidths };
  return {
    fields: { ...labelOf(cell), rows, ...sizes, headerFill, group: undefined, labelPosition: undefined },
    parts,
  };
}
