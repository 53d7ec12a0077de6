import {
  centerOf,
  rotate,
  rowsOf,
  type DrawnItem,
  type DrawnNode,
  type ExtensionContext,
  type Point,
} from '../../extend.js';
import { columnCountOf, indexOf, type Cell, type Rows } from './rows.js';

export function isTable(item: DrawnItem | undefined): item is DrawnNode {
  return item?.kind === 'node' && !item.hidden && !item.record.collapsed && !!rowsOf(item.record);
}

export function isEditable({ input }: ExtensionContext, table: DrawnNode): boolean {
  return isTable(table) && !table.record.locked && !input.isReadonly;
}

/** As the document has them, with no preview. */
export function storedRows({ doc }: ExtensionContext, { id }: DrawnNode): Rows {
  const record = doc.recordWithDefaults(id);
  return (record && rowsOf(record)) ?? [];
}

/** A diagram point, from a node's top left and along its own axes. */
export function pointIn(node: DrawnNode, point: Point): Point {
  const { x, y } = rotate(point, centerOf(node), -node.angle);
  return { x: x - node.x, y: y - node.y };
}

/** The cell that is level with a diagram point, and nearest to it. */
export function cellAt(node: DrawnNode, point: Point): Cell | undefined {
  const { x, y } = pointIn(node, point);
  const { rows = [], columns = [] } = node.table ?? {};
  const index = rows.findIndex((each) => y >= each.y && y < each.y + each.height);
  const column = columns.findLastIndex((each, at) => !at || x >= each.x);
  return rows[index] && { name: rows[index].row.name, index, column };
}

/**
 * The cell that commands are for. Its row is the one that the keyboard's ring is on. A press takes the ring away, so the
 * cell is remembered for a button or a menu, while its table is all that is selected.
 */
export class CurrentCell {
  private last: (Cell & { table: DrawnNode }) | undefined;

  constructor(private readonly context: ExtensionContext) {
    const { canvas, input, signal } = context;
    const forgetIfLeft = (): void => void (this.last = this.last?.table === this.table ? this.last : undefined);
    // Keys are for the cell that is marked, as it still is after a menu.
    const bringRing = (): void => {
      if (input.hasFocus && !input.ring && this.cell) input.moveRing(this.table!, this.cell.name);
    };
    canvas.addEventListener('flow-select', forgetIfLeft, { signal });
    canvas.addEventListener('keydown', bringRing, { signal, capture: true });
  }

  /** The table whose row the ring is on. */
  get ringed(): DrawnNode | undefined {
    const { input, scene } = this.context;
    const { item: ringed, port } = input.ring ?? {};
    const item = ringed && scene.get(ringed.id);
    return port !== undefined && isTable(item) && item.table?.rows.some(({ row }) => row.name === port)
      ? item
      : undefined;
  }

  /** That one, or else the one that is selected. */
  get table(): DrawnNode | undefined {
    const item = this.ringed ?? this.context.input.onlySelected;
    return isTable(item) ? item : undefined;
  }

  get cell(): Cell | undefined {
    const { table, ringed } = this;
    const { ring } = this.context.input;
    if (ring && this.last?.table !== ringed) this.last = undefined;
    if (ringed) this.last = { index: 0, column: 0, ...this.last, table: ringed, name: ring!.port! };
    if (!table || this.last?.table !== table) return undefined;
    const rows = rowsOf(table.record)!;
    const index = indexOf(rows, this.last);
    const column = Math.min(this.last.column, columnCountOf(rows) - 1);
    return index < 0 ? undefined : { name: this.last.name, index, column };
  }

  /** Leaves the ring where it is. */
  remember(table: DrawnNode, cell: Cell | undefined): void {
    this.last = cell && { ...cell, table };
    this.context.view.requestFrame();
  }

  /** Takes the ring there too. With no cell, that goes round the table. */
  goTo(table: DrawnNode, cell: Cell | undefined): void {
    this.remember(table, cell);
    if (!table.hidden) this.context.input.moveRing(table, cell?.name);
  }
}
