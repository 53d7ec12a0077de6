import type { FlowCanvas } from '../elements/canvas/canvas.js';
import { messageOf } from '../model/errors.js';
import { checkBytes } from '../model/limits.js';
import { parseDiagram } from '../model/parse.js';
import { say } from '../widgets/words.js';

/** Something to tell the person, perhaps with a way to take it back. */
export interface Notice {
  text: string;
  isError?: boolean;
  undo?: () => void;
}

/** Opens and saves a canvas's document as a JSON file. */
export class Files {
  private name = 'diagram.json';

  constructor(private readonly tell: (notice: Notice) => void) {}

  save(canvas: FlowCanvas): void {
    const href = URL.createObjectURL(
      new Blob([`${JSON.stringify(canvas.diagram, null, 2)}\n`], { type: 'application/json' }),
    );
    Object.assign(canvas.ownerDocument.createElement('a'), { href, download: this.name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  choose(canvas: FlowCanvas): void {
    const input = Object.assign(canvas.ownerDocument.createElement('input'), {
      type: 'file',
      accept: '.json,application/json',
    });
    input.addEventListener('change', () => input.files?.[0] && void this.open(canvas, input.files[0]));
    input.click();
  }

  /** A file that cannot be read leaves the diagram as it was. */
  private async open(canvas: FlowCanvas, file: File): Promise<void> {
    const { name } = file;
    try {
      checkBytes(file.size);
      const flaws: string[] = [];
      const diagram = parseDiagram(await file.arrayBuffer(), { onProblem: ({ message }) => flaws.push(message) });
      const [before, { viewport }, nameBefore] = [canvas.diagram, canvas, this.name];
      canvas.diagram = diagram;
      this.name = name;
      if (diagram.viewport) canvas.viewport = diagram.viewport;
      else void canvas.settled.then(() => canvas.fitView());
      const undo = (): void => {
        Object.assign(canvas, { diagram: before, viewport });
        this.name = nameBefore;
      };
      this.tell({
        text: [say(canvas, 'opened', { name }), ...flaws.slice(0, 1)].join(' '),
        undo: before.nodes.length ? undo : undefined,
      });
    } catch (error) {
      this.tell({ text: `${say(canvas, 'open-failed', { name })} ${messageOf(error)}`, isError: true });
    }
  }
}
