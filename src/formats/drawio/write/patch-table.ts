import type { IdMaker } from '../../../core/model/ids.js';
import { sameJson } from '../../../core/model/json.js';
import type { NodeRecord, TableRow } from '../../../core/model/records.js';
import { rowsOf } from '../../../core/model/structure.js';
import type { DrawnTable } from '../../../core/scene/drawn.js';
import type { SceneNode } from '../../../core/scene/items.js';
import { cellTextsOf } from '../../../core/scene/table-layout.js';
import { wordsOf } from '../../common/outline.js';
import { copyOf } from '../../common/xml-write.js';
import { childrenOf } from '../../common/xml.js';
import { CellXml, setNumbers } from '../cell-xml.js';
import { tableInLabel } from '../label-table.js';
import { ROW_NAME } from '../names.js';
import type { Original } from './original.js';
import { relabel, restyleText } from './patch-label.js';
import { changesBetween } from '../style.js';
import { lookOfRow } from './look.js';
import { DIVIDER, dividerOf, nameOf } from './table.js';
import { patchWords } from './words.js';

/** One of the cells in a table's own, with the rows that it was read as: one for each line of its text. */
interface Block {
  cell: CellXml;
  inner: CellXml[];
  rows: TableRow[];
  /** The lines and gaps between it and the block before. */
  above: CellXml[];
}

type RowIds = Map<string, string>;

const isShown = (cell: CellXml): boolean => cell.get('visible') !== '0';
const isLine = ({ read }: CellXml): boolean => read.shape === 'line';
/** All of a row but its text and its height. */
const formOf = (row: TableRow): unknown[] => [row.name, !!row.divider, row.cells.length, lookOfRow(row)];
const isSameForm = (a: readonly TableRow[], b: readonly TableRow[]): boolean =>
  JSON.stringify(a.map(formOf)) === JSON.stringify(b.map(formOf));
const sumOf = (cells: readonly CellXml[]): number => cells.reduce((sum, { box }) => sum + box.height, 0);

/** A table that is one box of HTML can take any text that its rules and cells still fit. */
function patchInLabel({ record, cell }: Original<NodeRecord>): boolean {
  const textsOf = (rows: readonly TableRow[] = []): unknown[] => rows.map((row) => [cellTextsOf(row), !!row.divider]);
  const rows = rowsOf(record)!;
  const lines = [wordsOf(record), ...rows.map((row) => cellTextsOf(row).filter(Boolean).join(' '))];
  return relabel(cell, lines.join('\n'), () => {
    const read = tableInLabel(cell.read);
    return read?.label === wordsOf(record) && sameJson(textsOf(read.rows), textsOf(rows));
  });
}

/** The cells of one of draw.io's tables, or of the stack that it has for a class. */
class TableCells {
  blocks: Block[] = [];
  /** The lines and gaps after the last block. */
  private below: CellXml[] = [];
  private readonly isGrid: boolean;

  constructor(
    private readonly original: Original<NodeRecord>,
    private readonly ids: IdMaker,
  ) {
    const { cell: own, parts, byFileId, before } = original;
    this.isGrid = own.read.style.get('childLayout') === 'tableLayout';
    const inside = new Map<string | undefined, CellXml[]>([own, ...parts].map(({ id }) => [id, []]));
    for (const part of parts) inside.get(part.parent)!.push(part);
    const children = inside.get(own.id)!;
    const named = new Map(children.map((child) => [child.read.style.get(ROW_NAME), child]));
    const rows = new Map<CellXml | undefined, TableRow[]>();
    let last: TableRow[] | undefined;
    for (const row of rowsOf(before)!) {
      const cell = named.get(String(nameOf(row)[ROW_NAME])) ?? byFileId.get(row.name);
      if (cell && cell.parent === own.id && !rows.has(cell)) rows.set(cell, (last = [row]));
      else last?.push(row);
    }
    for (const cell of children) {
      if (!rows.has(cell)) this.below.push(cell, ...inside.get(cell.id)!);
      else this.blocks.push({ cell, inner: inside.get(cell.id)!, rows: rows.get(cell)!, above: this.below.splice(0) });
    }
  }

  get rowIds(): RowIds {
    return new Map(
      this.blocks.flatMap(({ cell, rows }) => rows.map(({ name }) => [name, cell.id!] as const)).reverse(),
    );
  }

  /** Whether its blocks have all the rows that were read, so that they can be changed. */
  get isUnderstood(): boolean {
    const rows = this.blocks.flatMap((block) => block.rows);
    const fits = (block: Block): boolean =>
      block.rows.every(({ cells }) => cells.length === this.textsOf(block).length);
    return rows.length > 0 && sameJson(rowsOf(this.original.before), rows) && this.blocks.every(fits);
  }

  /** For rows that differ from the blocks' only in their text. */
  retype(rows: readonly TableRow[]): void {
    let next = 0;
    for (const block of this.blocks) this.fill(block, rows.slice(next, (next += block.rows.length)));
  }

  /** Gives each row a block: its own, or a copy of one nearby. Gives whether each could have one. */
  rebuild(rows: readonly TableRow[]): boolean {
    const old = this.blocks;
    const holders = new Map(old.flatMap((block) => block.rows.map(({ name }) => [name, block] as const)));
    const wasDivided = new Map(
      old.flatMap((block) => block.rows.map(({ name, divider }) => [name, !!divider] as const)),
    );
    const byColumns = new Map(old.map((block) => [this.textsOf(block).length, block]));
    const filled: [Block, TableRow[]][] = [];
    for (let [index, near] = [0, old[0]!]; index < rows.length; index += filled.at(-1)![1].length) {
      const row = rows[index]!;
      const holder = holders.get(row.name);
      near = holder ?? near;
      if (holder?.rows[0]!.name === row.name && holders.delete(row.name)) {
        // The lines of one cell stay together for as long as nothing comes between them.
        const lines = rows.slice(index, index + holder.rows.length);
        filled.push([holder, isSameForm(lines, holder.rows) ? lines : [row]]);
      } else {
        const fits = holder ?? this.textsOf(near).length === row.cells.length;
        filled.push([this.copied(fits ? near : (byColumns.get(row.cells.length) ?? near), row), [row]]);
      }
    }
    if (!filled.every(([block, [row]]) => this.fitColumns(block, row!))) return false;
    for (const [block, lines] of filled) this.fill(block, lines);
    this.blocks = filled.map(([block]) => block);
    const { cell: own } = this.original;
    const isRuled = this.isGrid && own.read.style.get('rowLines') !== '0';
    const losesRule = (row: TableRow, index: number): boolean =>
      index > 0 && !row.divider && !!wasDivided.get(row.name);
    // A table with a line between all its rows has one above a new row too.
    if (isRuled && rows.some(losesRule)) own.restyle({ rowLines: 0 });
    if (!isRuled || rows.some(losesRule)) this.divide(old);
    this.original.parts = [
      ...this.blocks.flatMap(({ above, cell, inner }) => [...above, cell, ...inner]),
      ...this.below,
    ];
    for (const part of this.original.parts) part.order = Infinity;
    return true;
  }

  /** Puts the blocks where their rows are drawn. A line's cell takes half its height from each of its neighbours. */
  arrange({ header, columns, rows }: DrawnTable, width: number, height: number): void {
    const { cell: own, record } = this.original;
    const ownOf = (cells: readonly CellXml[]): CellXml[] => cells.filter(({ parent }) => parent === own.id);
    let [y, next] = [header, 0];
    const stack = (cell: CellXml, size = cell.box.height): void => {
      setNumbers(cell.geometry, { y, width: width - cell.box.x * 2, height: size });
      y += size;
    };
    for (const [index, { above, cell, inner, rows: lines }] of this.blocks.entries()) {
      for (const gap of ownOf(above)) stack(gap);
      const last = rows[(next += lines.length) - 1];
      const gaps = ownOf(this.blocks[index + 1]?.above ?? this.below);
      const end = last ? last.y + last.height : y + cell.box.height;
      const bottom = rows[next]
        ? end - sumOf(gaps) + sumOf(gaps.slice(-1).filter(isLine)) / 2
        : Math.min(end, height - sumOf(gaps));
      stack(cell, Math.max(bottom - y, 1));
      const shown = inner.filter(isShown);
      const hasWidths =
        Array.isArray(record.columnWidths) ||
        this.original.changed('columnWidths') ||
        inner.some(({ box }) => !box.width);
      inner.forEach((each, index) => {
        const { x, width: own } = (hasWidths && columns[index]) || each.box;
        const box = {
          x,
          width: this.isGrid && each === shown.at(-1) ? Math.max(width - x, 0) : own,
          height: cell.box.height,
        };
        setNumbers(each.geometry, box);
        const unspanned = each.place('alternateBounds');
        if (unspanned)
          setNumbers(unspanned, { width: shown.length < inner.length ? own : box.width, height: box.height });
      });
    }
    for (const gap of ownOf(this.below)) stack(gap);
  }

  /** The cell that has the text of each column. In a stack, a row's key is a small cell in it. */
  private textsOf({ cell, inner }: Block): CellXml[] {
    return this.isGrid ? inner.filter(isShown) : [...inner, cell];
  }

  private fill(block: Block, rows: TableRow[]): void {
    const textIn = (lines: readonly TableRow[], column: number): string =>
      lines
        .map((row) => row.cells[column] ?? '')
        .join('\n')
        .trim();
    const old = lookOfRow(block.rows[0]!);
    this.textsOf(block).forEach((cell, column) => {
      if (textIn(rows, column) !== textIn(block.rows, column)) relabel(cell, textIn(rows, column));
      restyleText(cell, changesBetween(old, lookOfRow(rows[0]!)), old.fontStyle);
    });
    block.rows = rows;
  }

  /** It has the look of the block, but not its links and data. */
  private copied({ cell, inner, rows }: Block, row: TableRow): Block {
    const copy = this.copyOf(cell, cell.parent!);
    copy.restyle(nameOf(row));
    return { cell: copy, inner: inner.map((each) => this.copyOf(each, copy.id!)), rows, above: [] };
  }

  private copyOf(cell: CellXml, parent: string): CellXml {
    const copy = new CellXml(copyOf(childrenOf(cell.element, 'mxCell')[0] ?? cell.element));
    copy.id = this.ids.like(`${parent}-part`);
    copy.label = cell.read.html ?? cell.read.text ?? '';
    copy.set('parent', parent);
    return copy;
  }

  /** Only a grid with no merged cells can have more columns or fewer. */
  private fitColumns(block: Block, { cells }: TableRow): boolean {
    const { cell, inner } = block;
    const count = this.textsOf(block).length;
    if (cells.length === count) return true;
    if (!this.isGrid || !count || !inner.every(isShown) || !cells.length) return cells.length < count;
    block.inner = cells.map((_, index) => inner[index] ?? this.copyOf(inner.at(-1)!, cell.id!));
    for (const added of block.inner.slice(count)) relabel(added, '');
    // Its columns are then placed anew.
    setNumbers(block.inner[0]!.geometry, { width: 0 });
    return true;
  }

  /** Puts a line above the rows that have a divider, and only those. In a stack it is a cell, and else a border. */
  private divide(old: readonly Block[]): void {
    const usesBorders = this.isGrid || old.some(({ cell: { read } }) => read.has('top') || read.has('bottom'));
    const isWanted = new Set(this.blocks.filter(({ rows }) => rows[0]!.divider));
    const spare = old.flatMap((block) => (isWanted.has(block) ? [] : block.above.filter(isLine)));
    for (const [index, block] of this.blocks.entries()) {
      const { cell } = block;
      const before = this.blocks[index - 1]?.cell;
      const hasBorder = cell.read.has('top') || !!before?.read.has('bottom');
      if (!isWanted.has(block)) {
        block.above = block.above.filter((each) => !isLine(each));
        if (cell.read.has('top')) cell.restyle({ top: 0 });
        if (before?.read.has('bottom')) before.restyle({ bottom: 0 });
      } else if (hasBorder || block.above.some(isLine) || isLine(cell)) continue;
      else if (usesBorders && !spare.length) cell.restyle({ top: 1 });
      else {
        const box = { x: 0, y: 0, width: 0, height: DIVIDER };
        block.above.push(spare.shift() ?? dividerOf(this.ids.like(`${cell.id}-line`), cell.parent!, box));
      }
    }
  }
}

/**
 * Changes the cells that a table had in its file, and gives the cell of each row. It gives nothing if they cannot
 * hold the table as it is now.
 */
export function patchTable(original: Original<NodeRecord>, drawn: SceneNode, ids: IdMaker): RowIds | undefined {
  const { record, before, parts } = original;
  const isRenamed = wordsOf(record) !== wordsOf(before);
  if (!parts.length && rowsOf(before)!.length)
    return !(isRenamed || original.changed('rows')) || patchInLabel(original) ? new Map() : undefined;
  const [table, rows] = [new TableCells(original, ids), rowsOf(record)!];
  const isRebuilt = !isSameForm(rows, rowsOf(before)!);
  const heightsOf = (all: readonly TableRow[]): string => all.map(({ height }) => height).join();
  const isResized =
    original.changed('width', 'height', 'headerSize', 'columnWidths') || heightsOf(rows) !== heightsOf(rowsOf(before)!);
  if (original.changed('rows')) {
    if (!table.isUnderstood) return undefined;
    if (!isRebuilt) table.retype(rows);
    else if (!table.rebuild(rows)) return undefined;
  }
  if (drawn.table && (isRebuilt || isResized)) table.arrange(drawn.table, drawn.width, drawn.height);
  patchWords(original);
  return table.rowIds;
}
