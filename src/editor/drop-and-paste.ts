import { loadPart, messageOf, type Point } from '../extend.js';
import { detectFormat, readDiagram } from '../formats.js';
import type { FlowCanvas } from '../index.js';
import type { LayoutOptions } from '../layout.js';
import { addInRow, isEditable, type NodeTemplate } from '../widgets/base/adding.js';
import { contextOf } from '../widgets/base/canvas-state.js';
import { say } from '../widgets/base/words.js';
import { nodeForPicture } from './drawing-pictures.js';
import { loadMermaid, type Files } from './files.js';
import { warningsOf, type Notes } from './notes.js';

const TOPIC = 'paste';
/** The most characters that pasted text may have, to become a node's label. */
const LONGEST_TEXT = 5000;

const loadLayout = (): Promise<typeof import('../layout.js')> => loadPart('layout', () => import('../layout.js'));

const isPicture = ({ type }: File): boolean => type.startsWith('image/');

/** The canvas pastes its own diagrams, and says what is wrong with one that is broken. */
function isForCanvas(text: string): boolean {
  const format = detectFormat(text);
  return format ? format === 'flow' : /^\s*\{/.test(text) && /"(nodes|edges)"\s*:/.test(text);
}

/** draw.io keeps its diagram in the PNG and SVG pictures that it exports, and an app's format may do the same. */
async function holdsDiagram(file: File): Promise<boolean> {
  if (!/^image\/(png|svg)/.test(file.type)) return false;
  try {
    await readDiagram(file);
    return true;
  } catch {
    // One whose diagram is damaged is opened too, so that the person is told.
    return /tEXtmxfile|content="(&lt;|%3C)mx/.test(await file.slice(0, 4096).text());
  }
}

/** Adds to a diagram what comes from elsewhere: other tools' diagrams, pictures and plain text. */
class Intake {
  constructor(
    private readonly canvas: FlowCanvas,
    private readonly files: Files,
    private readonly notes: Notes,
  ) {}

  /** Pictures are added, and any other file is opened. `at` is in diagram coordinates. */
  async drop(dropped: readonly File[], at: Point | undefined): Promise<void> {
    const first = dropped[0]!;
    if (isPicture(first) && !(await holdsDiagram(first))) await this.addPictures(dropped.filter(isPicture), at);
    else if (this.canvas.can('open')) await this.files.open(first);
  }

  async pastePictures(pictures: readonly File[], at: Point | undefined): Promise<void> {
    if (await holdsDiagram(pictures[0]!)) await this.pasteDiagram(pictures[0]!, at);
    else await this.addPictures(pictures, at);
  }

  async pasteText(text: string, at: Point | undefined): Promise<void> {
    const { canvas } = this;
    const format = detectFormat(text);
    const label = text.replace(/\r\n?/g, '\n').trim();
    if (/^(<\?xml[^>]*>\s*)?<svg[\s>]/.test(label))
      return this.pastePictures([new File([label], 'SVG', { type: 'image/svg+xml' })], at);
    // A sentence with "from" and a comma looks like the head of a table.
    const isProse =
      format === 'csv' &&
      !(await readDiagram(text).then(
        ({ diagram }) => diagram.nodes.length,
        () => 0,
      ));
    if (format && !isProse) return this.pasteDiagram(text, at);
    this.notes.removeTopic(TOPIC);
    if (label.length > LONGEST_TEXT) this.complain(say(canvas, 'text-too-long', { limit: LONGEST_TEXT }));
    else if (label) addInRow(canvas, [{ label }], at);
  }

  /** For Paste in a menu, which has no event to take a picture from. */
  async pasteFromSystem(at: Point | undefined): Promise<void> {
    const { clipboard } = this.canvas.ownerDocument.defaultView!.navigator as Partial<Navigator>;
    const [item] = (await clipboard?.read().catch(() => [])) ?? [];
    const type = item?.types.find((each) => each.startsWith('image/'));
    if (type) await this.pastePictures([new File([await item!.getType(type)], 'image', { type })], at);
  }

  private async pasteDiagram(source: string | File, at: Point | undefined): Promise<void> {
    const { canvas, notes } = this;
    notes.removeTopic(TOPIC);
    try {
      const { diagram, format, warnings } = await readDiagram(source);
      const placed = diagram.nodes.every(({ x, y }) => (x ?? y) !== undefined)
        ? diagram
        : await (await loadLayout()).layoutDiagram(diagram, diagram.meta?.layout as LayoutOptions | undefined);
      const stop = canvas.use(
        format === 'mermaid' ? await (await loadMermaid()).keepingPasted(canvas, source, diagram) : {},
      );
      try {
        canvas.run('paste', { text: JSON.stringify(placed), at });
      } finally {
        stop();
      }
      if (warnings.length)
        notes.add({ topic: TOPIC, text: say(canvas, 'pasted'), details: warningsOf(canvas, warnings) });
    } catch (error) {
      this.complain(`${say(canvas, 'paste-failed')} ${messageOf(error)}`);
    }
  }

  /** Those that can be read are added, whatever is wrong with the others. */
  private async addPictures(pictures: readonly File[], at: Point | undefined): Promise<void> {
    const [nodes, faults]: [NodeTemplate[], string[]] = [[], []];
    this.notes.removeTopic(TOPIC);
    for (const picture of pictures) {
      await nodeForPicture(this.canvas, picture).then(
        (node) => nodes.push(node),
        (error: unknown) => faults.push(messageOf(error)),
      );
    }
    if (nodes.length) addInRow(this.canvas, nodes, at);
    if (faults.length) this.complain(faults.join(' '));
  }

  private complain(text: string): void {
    this.notes.add({ topic: TOPIC, text, isError: true });
  }
}

/** A diagram's file that is dropped on the editor is opened. Pictures, and all that is pasted, are added to what is there. */
export function acceptDropsAndPastes(
  editor: HTMLElement,
  canvas: FlowCanvas,
  files: Files,
  notes: Notes,
  signal: AbortSignal,
): void {
  const { input } = contextOf(canvas);
  const intake = new Intake(canvas, files, notes);
  const accepts = (event: DragEvent): boolean =>
    !event.defaultPrevented &&
    !!event.dataTransfer?.types.includes('Files') &&
    (isEditable(canvas) || canvas.can('open'));
  // A file that is let go just as it comes onto another element gets no `dragover` there.
  for (const type of ['dragenter', 'dragover'] as const)
    editor.addEventListener(type, (event) => accepts(event) && event.preventDefault(), { signal });
  const onDrop = (event: DragEvent): void => {
    const dropped = accepts(event) ? [...event.dataTransfer!.files] : [];
    if (!dropped.length) return;
    event.preventDefault();
    canvas.focus({ preventScroll: true });
    void intake.drop(dropped, event.composedPath().includes(canvas) ? canvas.toDiagramPoint(event) : undefined);
  };
  const onPaste = (event: ClipboardEvent): void => {
    const { clipboardData: data } = event;
    if (!data || event.defaultPrevented || !input.hasKeys || !isEditable(canvas)) return;
    const text = data.getData('text/plain');
    if (isForCanvas(text)) return;
    event.preventDefault();
    // An office program copies a picture of its text along with that.
    const pictures = text.trim() && data.types.includes('text/html') ? [] : [...data.files].filter(isPicture);
    void (pictures.length
      ? intake.pastePictures(pictures, input.hoverPoint)
      : intake.pasteText(text, input.hoverPoint));
  };
  const pasteOther = (options: unknown): void => {
    const { text, at } = options as { text: string; at?: Point };
    void (text ? intake.pasteText(text, at) : intake.pasteFromSystem(at));
  };
  editor.addEventListener('drop', onDrop, { signal });
  // With nothing editable in focus, browsers differ in where they send this.
  editor.ownerDocument.addEventListener('paste', onPaste, { signal, capture: true });
  signal.addEventListener('abort', canvas.use({ name: 'editor', commands: { 'paste-other': pasteOther } }));
}
