import { clamp, type DrawnNode, type ExtensionContext, type Gesture, type Handle, type Point } from '../../extend.js';
import { boxOf } from './cell-editor.js';
import { cellAt, isEditable, isTable, pointIn, storedRows, type CurrentCell } from './current-cell.js';
import { indexOf, withRowAt, type Cell, type Rows } from './rows.js';

/** How far a grip is from its row, and how far from that the mouse keeps it, in screen pixels. It leaves the row's port free. */
const OUTSET = 22;
const HOVER_REACH = 44;
/** A row that is held in its own place crosses a line beside it only this near to the line, as a share of its height. */
const NEAR_LINE = 0.15;

/** The rows with one of them held at a diagram point. */
function rowsHeldAt(table: DrawnNode, rows: Rows, cell: Cell, point: Point): Rows {
  const from = indexOf(rows, cell);
  if (from < 0) return rows;
  const { y } = pointIn(table, point);
  const shown = table.table!.rows;
  const under = Math.max(
    shown.findLastIndex((row) => row.y <= y),
    0,
  );
  const place = clamp(under + (y - shown[under]!.y) / shown[under]!.height, 0, rows.length - 0.01);
  const to = Math.floor(place);
  const line = to !== from ? 0.5 : rows[from]!.divider ? NEAR_LINE : 1 - NEAR_LINE;
  return withRowAt(rows, from, to, place - to > line);
}

/** The handles that drag a row up and down: on the current row of the selected table, and on the one under the mouse. */
export class Grips {
  private hovered: Cell | undefined;
  private held: Cell | undefined;

  constructor(
    private readonly context: ExtensionContext,
    private readonly current: CurrentCell,
  ) {
    const { canvas, signal } = context;
    const follow = (event: PointerEvent): void => {
      // A press must find the grip that it went down on.
      if (!event.buttons) this.hover(event.pointerType === 'touch' ? undefined : this.rowNear(event));
    };
    canvas.addEventListener('pointermove', follow, { signal });
    for (const type of ['pointerleave', 'keydown'])
      canvas.addEventListener(type, () => this.hover(undefined), { signal });
  }

  handlesOf(table: DrawnNode): Handle[] {
    const { context, current, held } = this;
    if (!isEditable(context, table) || table.preview || !table.table || table.table.rows.length < 2) return [];
    const rows = table.table.rows.map(({ row }) => row);
    const cells = held ? [held] : [current.table === table ? current.cell : undefined, this.hovered];
    const indexes = new Set(cells.map((cell) => (cell ? indexOf(rows, cell) : -1)));
    return [...indexes]
      .filter((index) => index >= 0)
      .map((index) => {
        const cell = { column: current.cell?.column ?? 0, name: rows[index]!.name, index };
        const { y, height } = boxOf(table, cell);
        return {
          ...table.toDiagram({ x: -OUTSET / context.view.viewport.zoom, y: y + height / 2 }),
          kind: 'row-grip',
          angle: table.angle,
          start: () => this.drag(table, cell),
        };
      });
  }

  private rowNear(client: Point): Cell | undefined {
    const { canvas, input, view } = this.context;
    const table = input.onlySelected;
    if (!isTable(table)) return undefined;
    const point = canvas.toDiagramPoint(client);
    const { x } = pointIn(table, point);
    return x > -HOVER_REACH / view.viewport.zoom && x < table.width ? cellAt(table, point) : undefined;
  }

  private hover(cell: Cell | undefined): void {
    if (cell?.index !== this.hovered?.index) this.context.view.requestFrame();
    this.hovered = cell;
  }

  private drag(table: DrawnNode, cell: Cell): Gesture {
    const { context, current } = this;
    const drag = context.input.startFieldDrag(table, 'move-row', ({ diagram }) => ({
      rows: [...rowsHeldAt(table, storedRows(context, table), cell, diagram)],
    }));
    const close = (how: 'end' | 'cancel'): void => {
      this.held = this.hovered = undefined;
      drag[how]();
      current.goTo(table, cell);
    };
    this.held = cell;
    current.remember(table, cell);
    return {
      name: drag.name,
      ids: drag.ids,
      move: (pointer) => drag.move(pointer),
      end: () => close('end'),
      cancel: () => close('cancel'),
    };
  }
}
