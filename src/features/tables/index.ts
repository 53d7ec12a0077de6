import type { Extension } from '../../extend.js';
import { CellEditor } from './cell-editor.js';
import { TABLE_KEYS, tableCommands } from './commands.js';
import { Controls } from './controls.js';
import { CurrentCell } from './current-cell.js';
import { Grips } from './grips.js';
import { pointAtCells } from './pointing.js';
import { keepRowHeight } from './sizes.js';
import { styles } from './styles.js';

/** Editing a table's cells, rows and columns. */
export const extension: Extension = {
  name: 'tables',
  setup(context) {
    const { canvas, view, signal } = context;
    const current = new CurrentCell(context);
    const editor = new CellEditor(context, current);
    const [grips, controls] = [new Grips(context, current), new Controls(context, current)];
    let isHolding = false;
    const onGesture = ({ type, target, detail }: CustomEvent<{ gesture: string }>): void => {
      if (target !== canvas) return;
      isHolding = type === 'flow-gesture-start';
      // The press has taken the ring away, so Delete is for the table again, and no row may seem to be chosen.
      if (isHolding && detail.gesture !== 'move-row' && current.table) current.remember(current.table, undefined);
      view.requestFrame();
    };
    canvas.addEventListener('flow-gesture-start', onGesture, { signal });
    canvas.addEventListener('flow-gesture-end', onGesture, { signal });
    canvas.addEventListener('flow-tool', () => view.requestFrame(), { signal });
    view.addStyles(styles);
    pointAtCells(context, current, editor);
    context.use({
      commands: tableCommands(context, current, editor, () => isHolding),
      keys: TABLE_KEYS,
      handles: (item) => (item.kind === 'node' ? grips.handlesOf(item) : undefined),
      afterDraw: () => controls.draw(isHolding),
      amend: (edit) => keepRowHeight(context, edit),
    });
  },
};
