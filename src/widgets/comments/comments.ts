import {
  checkedProperties,
  defineElement,
  fieldTypes,
  svg,
  topLeftFor,
  type ExtensionContext,
  type FlowCanvas,
  type Gesture,
  type Point,
  type Pointer,
} from '../../extend.js';
import { addNodeIn, addNodeInView, groupAt, isEditable, type NodeTemplate } from '../base/adding.js';
import { clearOfNodes, GAP, VIEW_MARGIN } from '../base/adding/places.js';
import { contextOf } from '../base/canvas-state.js';
import { FlowWidget } from '../base/widget.js';
import { say } from '../base/words.js';

const SIZE = { width: 140, height: 80 };
const NAMING = { margin: VIEW_MARGIN / 2, isNamed: true };

/**
 * Sticky comments. It adds the tool `comment`, which puts one where the canvas is pressed, and the command `comment`,
 * which puts one by the selection. Each is a node with `annotation`, so layout and routes pass it by.
 *
 * @tag flow-comments
 */
export class FlowComments extends FlowWidget {
  /** @internal */
  static override properties = checkedProperties({ color: fieldTypes.text });

  /**
   * The colour of new comments. Default: yellow.
   * @attr color
   */
  declare color: string | undefined;

  protected override readonly defaultPosition = 'none';

  protected override canvasConnected(canvas: FlowCanvas, signal: AbortSignal): void {
    const run = (options: unknown): void => this.add(canvas, (options as { at?: Point } | undefined)?.at);
    const remove = canvas.use({
      name: 'comments',
      tools: { comment: { cursor: 'copy', start: (pointer, context) => this.startPlacing(context, pointer) } },
      commands: { comment: { can: () => isEditable(canvas), run } },
      keys: { 'Alt+T': 'comment' },
    });
    signal.addEventListener('abort', () => {
      remove();
      if (canvas.tool === 'comment') canvas.tool = undefined;
    });
  }

  private startPlacing({ canvas, view }: ExtensionContext, start: Pointer): Gesture {
    let at = start.diagram;
    const move = ({ diagram }: Pointer): void => {
      const { x, y } = topLeftFor(SIZE, (at = diagram));
      view.drawSvg(svg`<rect part="ghost" x=${x} y=${y} width=${SIZE.width} height=${SIZE.height} rx="4"></rect>`);
    };
    move(start);
    return {
      move,
      cancel: () => view.drawSvg(),
      end: () => {
        view.drawSvg();
        canvas.tool = undefined;
        this.add(canvas, at);
      },
    };
  }

  /** With its middle at a diagram point, or else beside the selection, or else at a free place in view. */
  private add(canvas: FlowCanvas, at: Point | undefined): void {
    const { input } = contextOf(canvas);
    const note: NodeTemplate = {
      ...SIZE,
      label: say(canvas, 'new-comment'),
      shape: 'note',
      color: this.color ?? '#eab308',
      fontSize: 13,
      annotation: true,
    };
    const subject = at ? undefined : canvas.graph.boundsOf(input.selected.map(({ id }) => id));
    if (at) {
      const box = { ...SIZE, ...input.onGrid(topLeftFor(SIZE, at)) };
      addNodeIn(canvas, note, box, { ...NAMING, parent: groupAt(canvas, at)?.id });
    } else if (subject) {
      const corner = input.onGrid({ x: subject.x + subject.width + GAP, y: subject.y - SIZE.height });
      addNodeIn(canvas, note, clearOfNodes(contextOf(canvas), { ...SIZE, ...corner }), NAMING);
    } else {
      addNodeInView(canvas, note, NAMING);
    }
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'flow-comments': FlowComments;
  }
}

defineElement('flow-comments', FlowComments);
