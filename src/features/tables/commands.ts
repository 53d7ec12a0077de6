import {
  pickArgument,
  type Command,
  type DrawnNode,
  type ExtensionContext,
  type KeyBinding,
  type NodeRecord,
  type Point,
} from '../../extend.js';
import { placeInWords, textIn, type CellEditor } from './cell-editor.js';
import { isEditable, storedRows, type CurrentCell } from './current-cell.js';
import {
  columnCountOf,
  withColumn,
  withDivider,
  withoutColumn,
  withoutRow,
  withRowStepped,
  type Cell,
  type Rows,
} from './rows.js';
import { widthsWithColumn, widthsWithoutColumn } from './sizes.js';

export const TABLE_KEYS: Readonly<Record<string, KeyBinding>> = {
  'Mod+Enter': 'add-row',
  'Mod+Backspace': 'remove-row',
  'Mod+Alt+ArrowUp': { command: 'move-row', argument: 'up' },
  'Mod+Alt+ArrowDown': { command: 'move-row', argument: 'down' },
  'Alt+D': 'toggle-divider',
  'Mod+Shift+Enter': 'add-column',
  'Mod+Shift+Backspace': 'remove-column',
};

const STEPS = { up: -1, down: 1 } as const;

/** What a command works on. */
interface Subject<Current = Cell> {
  table: DrawnNode;
  rows: Rows;
  cell: Current;
}

/** The commands that edit the current table. `isHolding` tells whether a gesture is under way. */
export function tableCommands(
  context: ExtensionContext,
  current: CurrentCell,
  editor: CellEditor,
  isHolding: () => boolean,
): Record<string, Command> {
  const { canvas, graph, input, message } = context;
  const subject = (): Subject<Cell | undefined> | undefined => {
    const { table } = current;
    return table && { table, rows: storedRows(context, table), cell: current.cell };
  };
  const onTable = (
    run: (subject: Subject<Cell | undefined>, argument: unknown) => void,
    can?: (subject: Subject<Cell | undefined>, argument: unknown) => boolean,
  ): Command => ({
    can(argument) {
      const found = subject();
      return !!found && isEditable(context, found.table) && (can?.(found, argument) ?? true);
    },
    run: (argument) => run(subject()!, argument),
  });
  const onCell = (
    run: (subject: Subject, argument: unknown) => void,
    can?: (subject: Subject, argument: unknown) => boolean,
  ): Command =>
    onTable(
      (found, argument) => run(found as Subject, argument),
      (found, argument) => !!found.cell && (can?.(found as Subject, argument) ?? true),
    );
  const edit = (cause: string, table: DrawnNode, fields: Partial<NodeRecord>, then: () => void): void =>
    context.attempt(
      cause,
      () => graph.updateNode(table.id, fields),
      (refusal) => refusal ?? then(),
    );
  const tellOf = (rows: Rows, cell: Cell): void =>
    input.announce(
      message('at-cell', {
        text: textIn(rows, cell) || message('blank-cell'),
        place: placeInWords(context, rows, cell),
      }),
    );
  const goTo = (table: DrawnNode, rows: Rows, index: number, column: number): void => {
    const cell = rows[index] && { name: rows[index].name, index, column: Math.min(column, columnCountOf(rows) - 1) };
    current.goTo(table, cell);
    if (cell) tellOf(rows, cell);
  };
  const typeIn = (table: DrawnNode, cell: Cell): void =>
    editor.canEdit(table) ? editor.open(table, cell) : current.goTo(table, cell);
  const stepped = ({ rows, cell }: Subject, way: unknown): NodeRecord['rows'] =>
    withRowStepped(rows, cell.index, pickArgument(STEPS, 'move-row', way));

  const editCell = onCell(
    ({ table, cell }) => editor.open(table, cell),
    ({ table }) => editor.canEdit(table),
  );
  const removeRow = onCell(({ table, rows, cell }) => {
    const left = withoutRow(rows, cell.index);
    edit('remove-row', table, { rows: left }, () =>
      goTo(table, left, Math.min(cell.index, left.length - 1), cell.column),
    );
  });
  const isRingOnRow = (argument: unknown): boolean => argument === undefined && !!current.ringed;

  return {
    'edit-cell': editCell,
    'remove-row': removeRow,
    rename: { ...editCell, overrides: isRingOnRow },
    delete: { ...removeRow, overrides: isRingOnRow },
    'add-row': onTable(({ table, rows, cell }) => {
      const added = editor.addRow(table, cell ? cell.index + 1 : rows.length);
      if (added) typeIn(table, added);
    }),
    'move-row': onCell(
      (found, way) => {
        const { table, cell } = found;
        const rows = stepped(found, way)!;
        const index = rows.findIndex(({ name }) => name === cell.name);
        edit('move-row', table, { rows }, () => goTo(table, rows, index, cell.column));
      },
      (found, way) => !!stepped(found, way),
    ),
    'toggle-divider': onCell(
      ({ table, rows, cell }) => {
        const isOn = !rows[cell.index]!.divider;
        const fields = { rows: withDivider(rows, cell.index, isOn) };
        edit(isOn ? 'add-divider' : 'remove-divider', table, fields, () => current.goTo(table, cell));
      },
      // The header has a line of its own.
      ({ cell }) => cell.index > 0,
    ),
    'add-column': onTable(
      ({ table, rows, cell }) => {
        const column = cell ? cell.column + 1 : columnCountOf(rows);
        const fields = { rows: withColumn(rows, column), ...widthsWithColumn(table, column) };
        edit('add-column', table, fields, () => typeIn(table, { name: rows[0]!.name, index: 0, ...cell, column }));
      },
      ({ rows }) => rows.length > 0,
    ),
    'remove-column': onCell(
      ({ table, rows, cell: { index, column } }) => {
        const left = withoutColumn(rows, column);
        const fields = { rows: left, ...widthsWithoutColumn(table, column) };
        edit('remove-column', table, fields, () => goTo(table, left, index, column));
      },
      ({ rows }) => columnCountOf(rows) > 1,
    ),
    // Left and right go along a row, as up and down go from row to row.
    step: {
      overrides: (by) =>
        !!(by as Partial<Point> | undefined)?.x && !!current.ringed && !isHolding() && canvas.tool === undefined,
      run(by) {
        const { table, rows, cell } = subject() as Subject;
        const column = cell.column + Math.sign((by as Point).x);
        if (column < 0 || column >= columnCountOf(rows)) input.announce(message('no-further'));
        else goTo(table, rows, cell.index, column);
      },
    },
  };
}
