import type { FlowCanvas } from '../../elements/canvas/canvas.js';
import { Bar } from '../bar.js';
import type { Item } from '../items.js';
import { define, type Corner } from '../widget.js';
import { say } from '../words.js';

const USUAL = ['zoom-out', 'level', 'zoom-in', '|', 'fit', 'freeze'];

/**
 * Buttons for the view. Besides any command, its `items` may name `level`, which shows the zoom and resets it, and
 * `freeze`, which makes the canvas read-only and back.
 *
 * @tag flow-controls
 * @csspart bar - The box around the buttons.
 * @csspart button - Each button.
 */
export class FlowControls extends Bar {
  private hasFrozen = false;

  /** @internal */
  protected get home(): Corner {
    return 'bottom-left';
  }

  /** @internal */
  protected override start(canvas: FlowCanvas, signal: AbortSignal): void {
    const freeze = {
      // A canvas that the page has made read-only is not for people to unlock.
      can: () => !canvas.readonly || this.hasFrozen,
      run: () => void (canvas.readonly = this.hasFrozen = !canvas.readonly),
    };
    signal.addEventListener('abort', canvas.use({ commands: { freeze } }));
    let shown = '';
    canvas.addEventListener('flow-viewport-move', () => shown !== (shown = levelOf(canvas)) && this.update(), {
      signal,
    });
  }

  /** @internal */
  protected view(canvas: FlowCanvas): unknown {
    const own = new Map<Item, Item>([
      ['level', { command: 'zoom-reset', label: levelOf(canvas) }],
      ['freeze', { command: 'freeze', icon: canvas.readonly ? 'lock' : 'unlock', checked: canvas.readonly }],
    ]);
    return this.bar(
      canvas,
      (this.items ?? USUAL).map((item) => own.get(item) ?? item),
      say(canvas, 'controls'),
    );
  }

  /** @internal */
  protected override get styles(): string {
    return `${super.styles} .row:not([aria-orientation=vertical]) [data-command=zoom-reset] { width: 48px }`;
  }
}

function levelOf({ viewport }: FlowCanvas): string {
  return `${Math.round(viewport.zoom * 100)}%`;
}

declare global {
  interface HTMLElementTagNameMap {
    'flow-controls': FlowControls;
  }
}

define('flow-controls', FlowControls);
