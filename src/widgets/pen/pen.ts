import { checkedProperties, defineElement, fieldTypes, type FlowCanvas } from '../../extend.js';
import { isEditable } from '../base/adding.js';
import { FlowWidget } from '../base/widget.js';
import { startStroke } from './stroke.js';

const USUAL_WIDTH = 3;

/**
 * Adds the tool `pen`, which draws freehand, and the command `pen`, which takes it up or puts it away. Each stroke is a
 * node with the `ink` shape.
 *
 * @tag flow-pen
 */
export class FlowPen extends FlowWidget {
  /** @internal */
  static override properties = checkedProperties({
    color: fieldTypes.text,
    width: fieldTypes.numeric('a number above 0, and 24 at most', (width) => width > 0 && width <= 24),
  });

  /**
   * The colour of its strokes. Default: that of text, in any theme.
   * @attr color
   */
  declare color: string | undefined;
  /**
   * The width of its strokes. Default: `3`.
   * @attr width
   */
  declare width: number | undefined;

  protected override readonly defaultPosition = 'none';

  protected override canvasConnected(canvas: FlowCanvas, signal: AbortSignal): void {
    const toggle = (): void => void (canvas.tool = canvas.tool === 'pen' ? undefined : 'pen');
    const remove = canvas.use({
      name: 'pen',
      tools: {
        pen: {
          start: (pointer, context) =>
            startStroke(context, pointer, { color: this.color, width: this.width ?? USUAL_WIDTH }),
        },
      },
      commands: { pen: { can: () => isEditable(canvas), run: toggle } },
      keys: { 'Alt+I': 'pen' },
    });
    signal.addEventListener('abort', () => {
      remove();
      if (canvas.tool === 'pen') canvas.tool = undefined;
    });
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'flow-pen': FlowPen;
  }
}

defineElement('flow-pen', FlowPen);
