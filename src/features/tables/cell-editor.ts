import { editText, toText, type Box, type DrawnNode, type ExtensionContext } from '../../extend.js';
import { isEditable, storedRows, type CurrentCell } from './current-cell.js';
import { columnCountOf, indexOf, newCellAt, withoutRow, withRow, withText, type Cell, type Rows } from './rows.js';

/** Of the first row of a table that has none yet, in pixels. */
const USUAL_ROW_HEIGHT = 26;

/** On one line, as it is drawn. */
export function textIn(rows: Rows, cell: Cell): string {
  return (toText(rows[indexOf(rows, cell)]?.cells[cell.column]) ?? '').replace(/[\t\r\n]+/g, ' ');
}

export function placeInWords({ message }: ExtensionContext, rows: Rows, { index, column }: Cell): string {
  return message('cell-place', { row: index + 1, rows: rows.length, column: column + 1, columns: columnCountOf(rows) });
}

/** From the table's top left. An app that owns the data may not have added the cell's row or its column yet. */
export function boxOf({ table, width, height }: DrawnNode, { index, column }: Cell): Box {
  const { header = height, columns = [{ x: 0, width }], rows = [] } = table ?? {};
  const rowHeight = rows[0]?.height ?? USUAL_ROW_HEIGHT;
  return { ...(columns[column] ?? { x: width, width: 0 }), y: header + rowHeight * index, height: rowHeight };
}

/** The next cell in reading order, or the one before. */
function neighbourOf(rows: Rows, cell: Cell, step: -1 | 1): Cell | undefined {
  const count = columnCountOf(rows);
  const number = indexOf(rows, cell) * count + cell.column + step;
  const index = Math.floor(number / count);
  return rows[index] && { name: rows[index].name, index, column: number % count };
}

/** Opens the text field on a cell, and takes it from cell to cell. */
export class CellEditor {
  constructor(
    private readonly context: ExtensionContext,
    private readonly current: CurrentCell,
  ) {}

  /** Cells can be edited wherever the table's label can, which the canvas's `edge-tools` decide. */
  canEdit(table: DrawnNode): boolean {
    return isEditable(this.context, table) && this.context.canvas.can('rename', 'label');
  }

  /** `endStep` ends the undo step in which Tab has added the cell's row. */
  open(table: DrawnNode, cell: Cell, endStep?: () => void): void {
    const { context } = this;
    const rows = (): Rows => storedRows(context, table);
    const box = boxOf(context.scene.nodes.get(table.id)!, cell);
    const { x, y } = table.toDiagram({ x: box.x, y: box.y + box.height / 2 });
    this.current.goTo(table, cell);
    editText(context, table, {
      text: textIn(rows(), cell),
      at: { ...box, x, y: y - box.height / 2 },
      label: placeInWords(context, withRow(rows(), cell), cell),
      cause: 'edit-cell',
      isCell: true,
      textIn: () => textIn(rows(), cell),
      patchFor: (text) => ({ rows: withText(rows(), cell, text) }),
      closed: (text, key) => {
        const step = key === 'Tab' ? 1 : key === 'Shift+Tab' ? -1 : undefined;
        const next = step && this.canEdit(table) ? neighbourOf(withRow(rows(), cell), cell, step) : undefined;
        const isUnused = !!endStep && !text;
        if (isUnused && next?.name === cell.name) return this.open(table, next, endStep);
        if (isUnused) this.removeIfBlank(table, cell);
        endStep?.();
        if (next) this.open(table, next);
        else if (step === 1 && !isUnused && this.canEdit(table)) this.openNewRow(table, withRow(rows(), cell).length);
        else if (key)
          this.current.goTo(table, isUnused ? neighbourOf(withRow(rows(), cell), { ...cell, column: 0 }, -1) : cell);
      },
    });
  }

  /** Adds a blank row. Gives its first cell, unless the edit was refused at once. */
  addRow(table: DrawnNode, index: number): Cell | undefined {
    const { context } = this;
    const cell = newCellAt(index);
    let isRefused = false;
    context.attempt(
      'add-row',
      () => context.graph.updateNode(table.id, { rows: withRow(storedRows(context, table), cell) }),
      (refusal) => (isRefused = !!refusal),
    );
    return isRefused ? undefined : cell;
  }

  /** The row and its first text are one undo step, so a row that is left blank leaves nothing behind. */
  private openNewRow(table: DrawnNode, index: number): void {
    const endStep = this.context.graph.beginStep('add-row');
    const cell = this.addRow(table, index);
    if (cell) this.open(table, cell, endStep);
    else endStep();
  }

  private removeIfBlank(table: DrawnNode, cell: Cell): void {
    const { context } = this;
    const rows = storedRows(context, table);
    const index = indexOf(rows, cell);
    if (rows[index]?.cells.every((text) => text === ''))
      context.attempt('remove-row', () => context.graph.updateNode(table.id, { rows: withoutRow(rows, index) }));
  }
}
