import type { ReactiveElement } from 'lit';
import type { FlowCanvas } from '../index.js';
import { addToName, isEditable } from '../widgets/base/adding.js';
import { onSettings } from '../widgets/base/canvas-state.js';
import { isPressOnGround } from '../widgets/base/ground.js';
import {
  canvasesWithArrows,
  nodeOfItem,
  offeredItems,
  pickerOpensOn,
  type PaletteGroup,
} from '../widgets/base/stock.js';
import { acceptDropsAndPastes } from './drop-and-paste.js';
import type { Files } from './files.js';
import type { Notes } from './notes.js';
import { PAN_ON } from './own-canvas.js';

type Editor = ReactiveElement & { groups?: readonly PaletteGroup[]; hide?: string };

/** Someone who can only look is there to move about, so for them a plain drag pans. */
function panWhileReadonly(canvas: FlowCanvas, signal: AbortSignal): void {
  const forLooking = `${PAN_ON} left`;
  onSettings(canvas, signal, () => {
    if ([PAN_ON, forLooking].includes(canvas.panOn)) canvas.panOn = isEditable(canvas) ? PAN_ON : forLooking;
  });
}

/** Gives the editor's canvas its ways of adding to a diagram, until `signal` aborts. */
export function startDrawing(
  editor: Editor,
  canvas: FlowCanvas,
  { files, notes }: { files: Files; notes: Notes },
  signal: AbortSignal,
): void {
  acceptDropsAndPastes(editor, canvas, files, notes, signal);
  panWhileReadonly(canvas, signal);
  canvas.addEventListener('flow-tool', () => editor.requestUpdate(), { signal });
  const remove = canvas.use({
    name: 'drawing',
    commands: { pointer: () => void (canvas.tool = undefined) },
    doubleClick(press) {
      if (!isPressOnGround(canvas, press) || !isEditable(canvas) || pickerOpensOn(canvas, 'double-click')) return;
      const [item] = editor.hide?.split(/[\s,]+/).includes('double-click') ? [] : offeredItems(canvas, editor.groups);
      if (item) addToName(canvas, nodeOfItem(item, canvasesWithArrows.has(canvas)), press.diagram);
    },
  });
  signal.addEventListener('abort', remove);
}
