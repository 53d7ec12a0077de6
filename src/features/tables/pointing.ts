import type { DrawnNode, ExtensionContext, Point, PointerDetail } from '../../extend.js';
import type { CellEditor } from './cell-editor.js';
import { cellAt, isTable, type CurrentCell } from './current-cell.js';
import type { Cell } from './rows.js';

/** The last cell of a short row runs on. Past the end of its text, a pointer means the empty column that is there. */
function cellMeant({ canvas, view }: ExtensionContext, table: DrawnNode, point: Point): Cell | undefined {
  const cell = cellAt(table, point);
  const last = cell && table.table!.rows[cell.index]!.row.cells.length - 1;
  if (!cell || cell.column <= last! || last! < 0) return cell;
  const shown = view.elementOf(table.id)?.shadowRoot?.querySelectorAll('[part=row]')[cell.index]?.lastElementChild;
  const text = canvas.ownerDocument.createRange();
  if (shown) text.selectNodeContents(shown);
  return shown && canvas.toClientPoint(point).x > text.getBoundingClientRect().right
    ? cell
    : { ...cell, column: last! };
}

/** A click on a selected table goes to a cell, a menu is for the cell under it, and a double click edits. */
export function pointAtCells(context: ExtensionContext, current: CurrentCell, editor: CellEditor): void {
  const { canvas, input, signal } = context;
  const tableOf = (id: string | undefined): DrawnNode | undefined => {
    const node = context.scene.nodes.get(id!);
    return isTable(node) ? node : undefined;
  };
  let selectedAtPress: unknown;
  const pick = ({ type, target, detail: { node, port, point } }: CustomEvent<PointerDetail>): void => {
    const table = target === canvas ? tableOf(node) : undefined;
    if (!table) return;
    const cell = cellMeant(context, table, point);
    if (type === 'flow-contextmenu') return current.remember(table, cell);
    // The first click selects the table, so that Delete and the arrows are for the whole of it.
    const isMeant = cell && port === undefined && table === selectedAtPress && table === input.onlySelected;
    if (isMeant) current.goTo(table, cell);
    else current.remember(table, undefined);
  };
  // These come before a menu's own listeners.
  const first = { signal, capture: true };
  canvas.addEventListener('pointerdown', () => (selectedAtPress = input.onlySelected), first);
  canvas.addEventListener('flow-click', pick, first);
  canvas.addEventListener('flow-contextmenu', pick, first);
  context.use({
    doubleClick({ node, diagram }) {
      const table = tableOf(node);
      const cell = table && cellMeant(context, table, diagram);
      if (cell && editor.canEdit(table)) editor.open(table, cell);
    },
  });
}
