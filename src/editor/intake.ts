import type { FlowCanvas } from '../elements/canvas/canvas.js';
import { formatOfJson, formatOfText } from '../formats/detect.js';
import { isPlaced } from '../core/model/records.js';
import { layoutHintOf } from '../core/model/layout-hint.js';
import { messageOf } from '../core/model/errors.js';
import { loadPart } from '../core/model/load-part.js';
import { isEditable } from '../widgets/base/adding.js';
import { say } from '../widgets/base/words.js';
import { loadFormats, warningsOf, type Files } from './files.js';
import type { Notes } from './notes.js';

/** Whether text is meant as a diagram of another tool's. The canvas pastes its own, and other text is no error. */
function isForeign(text: string): boolean {
  const format = formatOfText(text.replaceAll('\r', ''));
  if (format !== 'json')
    return (
      !!format ||
      /^\s*```(mermaid|dot)/m.test(text) ||
      /\b(source|from|parent|manager)\b.*[,;\t]|[,;\t].*\b(parent|manager)/i.test(text.slice(0, 300).split('\n')[0]!)
    );
  try {
    return formatOfJson(JSON.parse(text)) !== 'flow';
  } catch {
    return false;
  }
}

async function paste(canvas: FlowCanvas, notes: Notes, text: string): Promise<void> {
  const topic = 'paste';
  notes.removeTopic(topic);
  try {
    const { diagram, warnings } = await (await loadFormats()).readDiagram(text);
    const placed = diagram.nodes.every(isPlaced)
      ? diagram
      : await (
          await loadPart('layout', () => import('../layout.js'))
        ).layoutDiagram(diagram, layoutHintOf(diagram.meta ?? {}));
    canvas.run('paste', { text: JSON.stringify(placed) });
    if (warnings.length) notes.add({ topic, text: say(canvas, 'pasted'), details: warningsOf(canvas, warnings) });
  } catch (error) {
    notes.add({ topic, text: `${say(canvas, 'paste-failed')} ${messageOf(error)}`, isError: true });
  }
}

/** A file that is dropped on the editor is opened. A diagram that is pasted as text is added to what is there. */
export function takeIn(editor: HTMLElement, canvas: FlowCanvas, files: Files, notes: Notes, signal: AbortSignal): void {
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
