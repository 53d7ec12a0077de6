import { nothing, unsafeCSS } from 'lit';
import { defineElement, type FlowCanvas } from '../../extend.js';
import { Bar } from '../base/bar.js';
import type { Item } from '../base/items.js';
import { say } from '../base/words.js';

const USUAL = ['zoom-out', 'level', 'zoom-in', '|', 'fit', 'freeze'];
const styles = '.row:not([aria-orientation=vertical]) [data-command=zoom-reset] { width: 48px }';

/**
 * Buttons for the view. Besides any command, its `items` may name `level`, which shows the zoom and resets it, and
 * `freeze`, which makes the canvas read-only and back.
 *
 * @tag flow-controls
 * @csspart bar - The box around the buttons.
 * @csspart button - Each button.
 */
export class FlowControls extends Bar {
  /** @internal */
  static override styles = [Bar.styles, unsafeCSS(styles)];

  protected override readonly defaultPosition = 'bottom-left';
  private hasFrozen = false;

  protected override canvasConnected(canvas: FlowCanvas, signal: AbortSignal): void {
    const freeze = {
      // A canvas that the page has made read-only is not for people to unlock.
      can: () => !canvas.readonly || this.hasFrozen,
      run: () => void (canvas.readonly = this.hasFrozen = !canvas.readonly),
    };
    signal.addEventListener('abort', canvas.use({ commands: { freeze } }));
    let shown = '';
    canvas.addEventListener('flow-viewport-move', () => shown !== (shown = levelOf(canvas)) && this.requestUpdate(), {
      signal,
    });
  }

  protected override render(): unknown {
    const { canvas } = this;
    if (!canvas) return nothing;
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
}

function levelOf({ viewport }: FlowCanvas): string {
  return `${Math.round(viewport.zoom * 100)}%`;
}

declare global {
  interface HTMLElementTagNameMap {
    'flow-controls': FlowControls;
  }
}

defineElement('flow-controls', FlowControls);
