import { loadPart, messageOf } from '../extend.js';
import { detectFormat, readDiagram } from '../formats.js';
import type { FlowCanvas } from '../index.js';
import type { LayoutOptions } from '../layout.js';
import { isEditable } from '../widgets/base/adding.js';
import { say } from '../widgets/base/words.js';
import type { Files } from './files.js';
import { warningsOf, type Notes } from './notes.js';

const loadLayout = (): Promise<typeof import('../layout.js')> => loadPart('layout', () => import('../layout.js'));

/** Whether text is meant as a diagram of another tool's. The canvas pastes its own, and other text is no error. */
const isForeign = (text: string): boolean => (detectFormat(text) ?? 'flow') !== 'flow';

async function paste(canvas: FlowCanvas, notes: Notes, text: string): Promise<void> {
  const topic = 'paste';
  notes.removeTopic(topic);
  try {
    const { diagram, warnings } = await readDiagram(text);
    const placed = diagram.nodes.every(({ x, y }) => (x ?? y) !== undefined)
      ? diagram
      : await (await loadLayout()).layoutDiagram(diagram, diagram.meta?.layout as LayoutOptions | undefined);
    canvas.run('paste', { text: JSON.stringify(placed) });
    if (warnings.length) notes.add({ topic, text: say(canvas, 'pasted'), details: warningsOf(canvas, warnings) });
  } catch (error) {
    notes.add({ topic, text: `${say(canvas, 'paste-failed')} ${messageOf(error)}`, isError: true });
  }
}

/** A file that is dropped on the editor is opened. A diagram that is pasted as text is added to what is there. */
export function acceptDropsAndPastes(
  editor: HTMLElement,
  canvas: FlowCanvas,
  files: Files,
  notes: Notes,
  signal: AbortSignal,
): void {
  const accepts = (event: DragEvent): boolean =>
    !event.defaultPrevented && !!event.dataTransfer?.types.includes('Files') && canvas.can('open');
  // A file that is let go just as it comes onto another element gets no `dragover` there.
  for (const type of ['dragenter', 'dragover'] as const)
    editor.addEventListener(type, (event) => accepts(event) && event.preventDefault(), { signal });
  const onDrop = (event: DragEvent): void => {
    const file = accepts(event) && event.dataTransfer!.files[0];
    if (!file) return;
    event.preventDefault();
    void files.open(file);
  };
  const onPaste = (event: ClipboardEvent): void => {
    const isTyping = event
      .composedPath()
      .some((part) => (part as Element).matches?.('input, textarea, [contenteditable]'));
    const text = event.clipboardData?.getData('text/plain') ?? '';
    if (isTyping || !editor.matches(':focus-within') || !isEditable(canvas) || !isForeign(text)) return;
    event.preventDefault();
    void paste(canvas, notes, text);
  };
  editor.addEventListener('drop', onDrop, { signal });
  // With nothing editable in focus, browsers differ in where they send this.
  editor.ownerDocument.addEventListener('paste', onPaste, { signal, capture: true });
}
