import { loadPart, messageOf, textOf } from '../extend.js';
import { listFormats, readDiagram, writeDiagram } from '../formats.js';
import type { ImageOptions } from '../image.js';
import type { Diagram, FlowCanvas } from '../index.js';
import { say } from '../widgets/base/words.js';
import { warningsOf, type Notes } from './notes.js';
import { Printer } from './print.js';
import type { Replacer } from './replacer.js';

/** An export that takes less than this shows no progress. */
const QUICK_MS = 300;

type ExportOptions = Required<Pick<ImageOptions, 'signal' | 'onWarning' | 'onProgress'>>;

const loadImage = (): Promise<typeof import('../image.js')> => loadPart('pictures', () => import('../image.js'));

/** No record holds a node's HTML, so for another format its words stand in as its label. */
function withWords(canvas: FlowCanvas): Diagram {
  const { diagram } = canvas;
  for (const node of diagram.nodes) if (!node.group) node.label ??= textOf(canvas.elementOf(node.id)) || undefined;
  return diagram;
}

/** Opens files, and saves a canvas as a file or a picture. */
export class Files {
  /** How many files have been asked for. Of two that are being read, the later wins. */
  private openings = 0;
  /** The export that is under way. */
  private running: AbortController | undefined;
  private readonly printer: Printer;

  constructor(
    private readonly canvas: FlowCanvas,
    private readonly notes: Notes,
    private readonly replacer: Replacer,
  ) {
    this.printer = new Printer(canvas);
  }

  /** Follows the browser's Print until `signal` aborts, which also ends an export. */
  watch(signal: AbortSignal): void {
    this.printer.watch(signal);
    signal.addEventListener('abort', () => this.running?.abort());
  }

  /** It needs no code that has yet to load, so it works offline. */
  save(): void {
    const text = `${JSON.stringify(this.canvas.diagram, null, 2)}\n`;
    this.download(new Blob([text], { type: 'application/json' }), `${this.name}.json`);
  }

  /** `kind` is a format to write, `svg`, or a type of bitmap. */
  export(kind: string): Promise<void> {
    const { canvas } = this;
    return this.exporting(async (options) => {
      const format = listFormats().find(({ name }) => name === kind);
      if (format) {
        const text = await writeDiagram(withWords(canvas), kind, { onWarning: options.onWarning });
        options.signal.throwIfAborted();
        // Excel takes a CSV file for UTF-8 only if it begins with this mark.
        const file = new Blob([kind === 'csv' ? '\uFEFF' : '', text], { type: format.type });
        this.download(file, this.name + format.extension);
      } else {
        const { toImage, toSvg } = await loadImage();
        const type = (kind === 'svg-html' ? 'svg' : kind) as ImageOptions['type'];
        const picture =
          kind === 'svg'
            ? new Blob([await toSvg(canvas, options)], { type: 'image/svg+xml' })
            : await toImage(canvas, { ...options, type });
        this.download(picture, `${this.name}.${type}`);
      }
      return undefined;
    });
  }

  /** Of the selection, if there is one. */
  copyImage(): Promise<void> {
    const { canvas } = this;
    return this.exporting(async (options) => {
      const only = canvas.selection.nodes.length ? 'selection' : undefined;
      const picture = loadImage().then(({ toImage }) => toImage(canvas, { ...options, only }));
      // Safari allows this only during the click, so the picture is promised.
      await Promise.all([picture, navigator.clipboard.write([new ClipboardItem({ 'image/png': picture })])]);
      return say(canvas, 'image-copied');
    });
  }

  print(): void {
    this.printer.print();
  }

  choose(): void {
    const input = Object.assign(this.canvas.ownerDocument.createElement('input'), { type: 'file' });
    input.addEventListener('change', () => input.files?.[0] && void this.open(input.files[0]));
    input.click();
  }

  /** A file that cannot be read leaves the diagram as it was. */
  async open(file: File, page?: number): Promise<void> {
    const { canvas, notes } = this;
    const { name } = file;
    const opening = ++this.openings;
    try {
      const { diagram, warnings, pages = [] } = await readDiagram(file, { page: page ?? 0 });
      if (opening !== this.openings) return;
      const choose = (index: number): void => void this.open(file, index);
      const note = {
        text: say(canvas, 'opened', { name }),
        details: warningsOf(canvas, warnings),
        pages: pages.length > 1 ? { names: pages, current: page ?? 0, choose } : undefined,
      };
      notes.removeTopic('open-failed');
      const stem = name.replace(/(?<=.)\.\w+$/, '');
      await this.replacer.replace({ diagram, cause: 'open', name: stem, isOtherPage: page !== undefined, note });
    } catch (error) {
      const text = `${say(canvas, 'open-failed', { name })} ${messageOf(error)}`;
      notes.add({ topic: 'open-failed', text, isError: true });
    }
  }

  download(content: Blob, fileName: string): void {
    const href = URL.createObjectURL(content);
    Object.assign(this.canvas.ownerDocument.createElement('a'), { href, download: fileName }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  private get name(): string {
    return this.replacer.name ?? 'diagram';
  }

  /** `work` gives what to say when it is done, if anything. A later export takes the place of one that is under way. */
  private async exporting(work: (options: ExportOptions) => Promise<string | undefined>): Promise<void> {
    const { canvas, notes } = this;
    const topic = 'export';
    const warnings: string[] = [];
    this.running?.abort();
    const running = (this.running = new AbortController());
    const { signal } = running;
    const cancel = (): void => {
      running.abort();
      notes.add({ topic, text: say(canvas, 'export-cancelled') });
    };
    const note = {
      topic,
      text: say(canvas, 'exporting'),
      progress: 0,
      actions: [{ label: say(canvas, 'cancel-export'), run: cancel }],
    };
    // An Escape that closed a menu or cleared the selection was meant for that.
    const onKey = (event: KeyboardEvent): void => {
      if (event.key !== 'Escape' || event.defaultPrevented || signal.aborted) return;
      canvas.focus({ preventScroll: true });
      cancel();
    };
    canvas.parentElement?.addEventListener('keydown', onKey, { signal });
    notes.removeTopic(topic);
    const timer = setTimeout(() => signal.aborted || notes.add(note), QUICK_MS);
    try {
      const text = await work({
        signal,
        onWarning: (warning) => warnings.push(warning),
        onProgress: (share) => notes.setProgress(note, share),
      });
      const wasSlow = notes.current.includes(note);
      if (text ?? (warnings.length || wasSlow))
        notes.add({ topic, text: text ?? say(canvas, 'exported'), details: warningsOf(canvas, warnings) });
    } catch (error) {
      if (!signal.aborted)
        notes.add({ topic, text: `${say(canvas, 'export-failed')} ${messageOf(error)}`, isError: true });
    } finally {
      clearTimeout(timer);
      notes.remove(note);
      running.abort();
    }
  }
}
