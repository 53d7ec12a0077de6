import { loadPart, pageOnShow, messageOf, textOf } from '../extend.js';
import { listFormats, readDiagram, writeDiagram } from '../formats.js';
import type { ImageOptions } from '../image.js';
import type { Diagram, FlowCanvas } from '../index.js';
import { pagesOf } from '../widgets/base/pages.js';
import { nameOfSubgraph } from '../widgets/base/scope-names.js';
import { say } from '../widgets/base/words.js';
import { warningsOf, type Notes } from './notes.js';
import { fileNameOf, pictureOf } from './pictures.js';
import { Printer } from './print.js';
import type { Replacer } from './replacer.js';

/** An export that takes less than this shows no progress. */
const QUICK_MS = 300;

const WORDS = {
  export: { busy: 'exporting', cancelled: 'export-cancelled', done: 'exported', failed: 'export-failed' },
  print: { busy: 'print-preparing', cancelled: 'print-cancelled', done: 'print-prepared', failed: 'print-failed' },
} as const;

type ExportOptions = Required<Pick<ImageOptions, 'signal' | 'onWarning' | 'onProgress'>>;

export const loadMermaid = (): Promise<typeof import('./mermaid.js')> =>
  loadPart('Mermaid text', () => import('./mermaid.js'));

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

  /** `kind` is a format to write, `svg`, or a type of bitmap. What cannot hold pages gets the one on show, and a picture the subgraph on show. */
  export(kind: string): Promise<void> {
    const { canvas } = this;
    const pages = pagesOf(canvas);
    const shown = pages.find(({ scope }) => scope === pageOnShow(canvas));
    const page = shown && pages.length > 1 ? (shown.scope ?? 0) : undefined;
    const name = page === undefined ? this.name : `${this.name} - ${fileNameOf(shown!.name)}`;
    const scope = canvas.scopePath.at(-1);
    return this.exporting(async (options) => {
      const format = listFormats().find((each) => each.name === kind);
      if (format) {
        const { hasPages, type, extension } = format;
        const { onWarning } = options;
        const diagram = withWords(canvas);
        const own =
          kind === 'mermaid' ? await (await loadMermaid()).exportedText(diagram, shown?.scope, onWarning) : undefined;
        const text = own ?? (await writeDiagram(diagram, kind, { onWarning, page: hasPages ? undefined : page }));
        options.signal.throwIfAborted();
        // Excel takes a CSV file for UTF-8 only if it begins with this mark.
        const file = new Blob([kind === 'csv' ? '\uFEFF' : '', text], { type });
        this.download(file, (hasPages ? this.name : name) + extension);
        return hasPages || page === undefined ? undefined : say(canvas, 'exported-one-page', { name: shown!.name });
      }
      const extension = kind.replace('-html', '');
      if (scope !== undefined) {
        const inside = fileNameOf(nameOfSubgraph(canvas, scope));
        this.download(await pictureOf(canvas, kind, { ...options, scope }), `${this.name} - ${inside}.${extension}`);
        return undefined;
      }
      this.download(await pictureOf(canvas, kind, { ...options, page }), `${name}.${extension}`);
      return page === undefined ? undefined : say(canvas, 'exported-page', { name: shown!.name });
    });
  }

  /** A ZIP file with a picture of each page. `kind` is `svg`, or a type of bitmap. */
  exportPages(kind: string): Promise<void> {
    return this.exporting(async (options) => {
      const { zipOfPages } = await loadPart('pictures', () => import('./page-pictures.js'));
      this.download(await zipOfPages(this.canvas, pagesOf(this.canvas), kind, options), `${this.name}.zip`);
      return undefined;
    });
  }

  /** Of the selection, if there is one. */
  copyImage(): Promise<void> {
    const { canvas } = this;
    return this.exporting(async (options) => {
      const only = canvas.selection.nodes.length ? 'selection' : undefined;
      const picture = pictureOf(canvas, 'png', { ...options, only });
      // Safari allows this only during the click, so the picture is promised.
      await Promise.all([picture, navigator.clipboard.write([new ClipboardItem({ 'image/png': picture })])]);
      return say(canvas, 'image-copied');
    });
  }

  /** Each page gets a sheet. In a subgraph, that alone is printed. */
  async print(): Promise<void> {
    const { canvas, printer } = this;
    const pages = pagesOf(canvas);
    if (pages.length < 2 || canvas.scopePath.length) return printer.print();
    return this.exporting(async (options) => {
      const { drawSheets, showSheets } = await loadPart('printing', () => import('./print-sheets.js'));
      const sheets = await drawSheets(canvas, pages, options);
      printer.print((signal) => showSheets(canvas.ownerDocument, sheets, signal));
      return undefined;
    }, 'print');
  }

  choose(): void {
    const input = Object.assign(this.canvas.ownerDocument.createElement('input'), { type: 'file' });
    input.addEventListener('change', () => input.files?.[0] && void this.open(input.files[0]));
    input.click();
  }

  /** A file that cannot be read leaves the diagram as it was. */
  async open(file: File): Promise<void> {
    const { canvas, notes } = this;
    const { name } = file;
    const opening = ++this.openings;
    try {
      const { diagram: read, format, warnings } = await readDiagram(file, { page: 'all' });
      const diagram = format === 'mermaid' ? await (await loadMermaid()).withSource(read, file) : read;
      if (opening !== this.openings) return;
      const note = { text: say(canvas, 'opened', { name }), details: warningsOf(canvas, warnings) };
      notes.removeTopic('open-failed');
      const stem = name.replace(/(?<=.)\.\w+$/, '');
      await this.replacer.replace({ diagram, cause: 'open', name: stem, note });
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
  private async exporting(
    work: (options: ExportOptions) => Promise<string | undefined>,
    purpose: keyof typeof WORDS = 'export',
  ): Promise<void> {
    const { canvas, notes } = this;
    const [topic, words] = ['export', WORDS[purpose]];
    const warnings: string[] = [];
    this.running?.abort();
    const running = (this.running = new AbortController());
    const { signal } = running;
    const cancel = (): void => {
      running.abort();
      notes.add({ topic, text: say(canvas, words.cancelled) });
    };
    const note = {
      topic,
      text: say(canvas, words.busy),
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
        notes.add({ topic, text: text ?? say(canvas, words.done), details: warningsOf(canvas, warnings) });
    } catch (error) {
      if (!signal.aborted)
        notes.add({ topic, text: `${say(canvas, words.failed)} ${messageOf(error)}`, isError: true });
    } finally {
      clearTimeout(timer);
      notes.remove(note);
      running.abort();
    }
  }
}
