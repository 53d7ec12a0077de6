import type { FlowCanvas } from '../elements/canvas/canvas.js';
import { FILE_TYPES } from '../formats/file-types.js';
import type { WriteFormat } from '../formats/write.js';
import type { ImageOptions } from '../image/options.js';
import { messageOf } from '../model/errors.js';
import type { Diagram } from '../model/records.js';
import { textOf } from '../view/text.js';
import { say } from '../widgets/words.js';

/** Something to tell the person, perhaps with a way to take it back. */
export interface Notice {
  text: string;
  isError?: boolean;
  undo?: () => void;
  /** What could not be kept. */
  warnings?: readonly string[];
  /** For a file with several pages. */
  pages?: { names: readonly string[]; current: number; choose(index: number): void };
}

/** No record holds a node's HTML, so for another format its words stand in as its label. */
function withWords(canvas: FlowCanvas): Diagram {
  const { diagram } = canvas;
  for (const node of diagram.nodes) if (!node.group) node.label ??= textOf(canvas.elementOf(node.id)) || undefined;
  return diagram;
}

/** Opens files, and saves a canvas as a file or a picture. */
export class Files {
  /** Without its extension. */
  private name = 'diagram';

  constructor(readonly tell: (notice: Notice) => void) {}

  save(canvas: FlowCanvas): void {
    this.download(canvas, new Blob([`${JSON.stringify(canvas.diagram, null, 2)}\n`], FILE_TYPES.flow), '.json');
  }

  /** `kind` is a format to write, `svg`, or a type of bitmap. */
  export(canvas: FlowCanvas, kind: string): Promise<void> {
    return this.exporting(canvas, async (onWarning) => {
      if (Object.hasOwn(FILE_TYPES, kind)) {
        const { extension, type } = FILE_TYPES[kind as WriteFormat];
        const text = await (
          await import('../formats.js')
        ).writeDiagram(withWords(canvas), kind as WriteFormat, { onWarning });
        // Excel takes a CSV file for UTF-8 only if it begins with this mark.
        this.download(
          canvas,
          new Blob([kind === 'csv' ? '\uFEFF' : '', text], { type }),
          kind === 'xyflow' ? '.xyflow.json' : extension,
        );
      } else {
        const { toImage, toSvg } = await import('../image.js');
        const type = (kind === 'svg-html' ? 'svg' : kind) as ImageOptions['type'];
        const picture =
          kind === 'svg'
            ? new Blob([await toSvg(canvas, { onWarning })], { type: 'image/svg+xml' })
            : await toImage(canvas, { type, onWarning });
        this.download(canvas, picture, `.${type}`);
      }
      return undefined;
    });
  }

  /** Of the selection, if there is one. */
  copyImage(canvas: FlowCanvas): Promise<void> {
    return this.exporting(canvas, async (onWarning) => {
      const only = canvas.selection.nodes.length ? 'selection' : undefined;
      const picture = import('../image.js').then(({ toImage }) => toImage(canvas, { only, onWarning }));
      // Safari allows this only during the click, so the picture is promised.
      await Promise.all([picture, navigator.clipboard.write([new ClipboardItem({ 'image/png': picture })])]);
      return say(canvas, 'image-copied');
    });
  }

  choose(canvas: FlowCanvas): void {
    const input = Object.assign(canvas.ownerDocument.createElement('input'), { type: 'file' });
    input.addEventListener('change', () => input.files?.[0] && void this.open(canvas, input.files[0]));
    input.click();
  }

  /** A file that cannot be read leaves the diagram as it was. Undo goes back to before the first of its pages. */
  async open(canvas: FlowCanvas, file: File, page?: number, undo?: () => void): Promise<void> {
    const { name } = file;
    try {
      const {
        diagram,
        warnings,
        pages = [],
      } = await (await import('../formats.js')).readDiagram(file, { page: page ?? 0 });
      const back = page === undefined ? this.wayBack(canvas) : undo;
      this.show(canvas, diagram);
      this.name = name.replace(/(?<=.)\.\w+$/, '');
      const choose = (index: number): void => void this.open(canvas, file, index, back);
      this.tell({
        text: say(canvas, 'opened', { name }),
        undo: back,
        warnings,
        pages: pages.length > 1 ? { names: pages, current: page ?? 0, choose } : undefined,
      });
    } catch (error) {
      this.tell({ text: `${say(canvas, 'open-failed', { name })} ${messageOf(error)}`, isError: true, undo });
    }
  }

  private show(canvas: FlowCanvas, diagram: Diagram): void {
    canvas.diagram = diagram;
    if (diagram.viewport) canvas.viewport = diagram.viewport;
    else void canvas.settled.then(() => canvas.fitView());
  }

  private wayBack(canvas: FlowCanvas): (() => void) | undefined {
    const [{ diagram, viewport }, { name }] = [canvas, this];
    if (!diagram.nodes.length) return undefined;
    return () => {
      Object.assign(canvas, { diagram, viewport });
      this.name = name;
    };
  }

  /** `work` gives what to say when it is done, if anything. */
  private async exporting(
    canvas: FlowCanvas,
    work: (onWarning: (warning: string) => void) => Promise<string | undefined>,
  ): Promise<void> {
    const warnings: string[] = [];
    try {
      const text = await work((warning) => warnings.push(warning));
      if (text ?? warnings.length) this.tell({ text: text ?? say(canvas, 'exported'), warnings });
    } catch (error) {
      this.tell({ text: `${say(canvas, 'export-failed')} ${messageOf(error)}`, isError: true });
    }
  }

  private download(canvas: FlowCanvas, content: Blob, extension: string): void {
    const href = URL.createObjectURL(content);
    Object.assign(canvas.ownerDocument.createElement('a'), { href, download: this.name + extension }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }
}
