import type { ReactiveElement } from 'lit';
import type { FlowCanvas } from '../index.js';
import type { PaletteGroup } from '../widgets/base/stock.js';
import { acceptDropsAndPastes } from './drop-and-paste.js';
import type { Files } from './files.js';
import type { Notes } from './notes.js';

/** Gives the editor's canvas its ways of adding to a diagram, until `signal` aborts. */
export function startDrawing(
  editor: ReactiveElement & { groups?: readonly PaletteGroup[]; hide?: string },
  canvas: FlowCanvas,
  { files, notes }: { files: Files; notes: Notes },
  signal: AbortSignal,
): void {
  acceptDropsAndPastes(editor, canvas, files, notes, signal);
}
