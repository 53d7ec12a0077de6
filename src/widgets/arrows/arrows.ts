import { unsafeCSS } from 'lit';
import {
  checkedProperties,
  defineElement,
  type ExtensionContext,
  type FlowCanvas,
  type KeyBinding,
} from '../../extend.js';
import { answeredDrops, isOnGround } from '../base/connecting.js';
import { popupStyles } from '../base/popup.js';
import { canvasesWithArrows, groupsField, offeredItems, type PaletteGroup } from '../base/stock.js';
import { FlowWidget } from '../base/widget.js';
import { Adder } from './adder.js';
import { ArrowLayer } from './arrow-layer.js';
import { keepEdgeLength } from './beside.js';
import { keepArrowsInReach } from './in-reach.js';
import { branchLabel } from './shapes.js';
import type { Spot } from './spots.js';

const addOn = (argument: string): KeyBinding => ({ command: 'add-connected', argument });

const KEYS: Readonly<Record<string, KeyBinding>> = {
  'Alt+Shift+ArrowUp': addOn('top'),
  'Alt+Shift+ArrowRight': addOn('right'),
  'Alt+Shift+ArrowDown': addOn('bottom'),
  'Alt+Shift+ArrowLeft': addOn('left'),
  'Alt+A': 'add-node',
  'Alt+S': 'change-shape',
};

/**
 * Arrows around the selected node and the one under the mouse. A click on one adds a connected node on that side, and a
 * drag connects. It adds the commands `add-connected`, `add-node` and `change-shape`, and labels a decision's branches.
 *
 * @tag flow-arrows
 * @csspart menu - The open menu of shapes.
 * @csspart item - Each item of that.
 */
export class FlowArrows extends FlowWidget {
  /** @internal */
  static override properties = checkedProperties({ groups: groupsField });
  /** @internal */
  static override styles = unsafeCSS(popupStyles);

  /**
   * The shapes that it offers, as for `<flow-palette>`. Default: the shapes of a flowchart.
   * @attr groups
   */
  declare groups: readonly PaletteGroup[] | undefined;

  protected override readonly defaultPosition = 'none';

  protected override canvasConnected(canvas: FlowCanvas, signal: AbortSignal): void {
    canvasesWithArrows.add(canvas);
    signal.addEventListener('abort', () => canvasesWithArrows.delete(canvas));
    signal.addEventListener('abort', canvas.use({ name: 'arrows', setup: (context) => this.start(context) }));
  }

  private start(context: ExtensionContext): void {
    const { canvas, input, signal } = context;
    const adder = new Adder(context, this.shadowRoot!, () => offeredItems(canvas, this.groups));
    const layer = new ArrowLayer(context, ({ node, side }) => {
      // A long press has opened the menu, and may end in a click.
      if (adder.isAsking) return;
      canvas.focus({ preventScroll: true });
      adder.addBeside(node, side);
    });
    /** The arrows that the last two presses were on, latest first, and the one that is being dragged from. */
    let pressed: (Spot | undefined)[] = [];
    let dragged: Spot | undefined;
    // These come before a menu's own listeners.
    const first = { signal, capture: true };

    canvas.addEventListener(
      'pointerdown',
      (event) => (pressed = [layer.among(event.composedPath()), pressed[0]]),
      first,
    );
    canvas.addEventListener('keydown', () => (pressed = []), first);
    // The first click has added a node, and may have moved the view from under the second.
    canvas.addEventListener('flow-dblclick', (event) => pressed.some(Boolean) && event.preventDefault(), first);
    canvas.addEventListener(
      'flow-contextmenu',
      (event) => {
        if (!pressed[0]) return;
        event.preventDefault();
        adder.askBeside(pressed[0].node, pressed[0].side);
      },
      first,
    );
    canvas.addEventListener(
      'flow-connect-end',
      ({ detail }) => {
        const from = dragged?.node;
        dragged = undefined;
        if (!from || !isOnGround(canvas, detail)) return;
        answeredDrops.add(detail);
        adder.askAtDrop(from, detail.edge, detail.point);
      },
      first,
    );
    keepArrowsInReach(context);
    context.use({
      commands: adder.commands,
      keys: KEYS,
      amend: (edit) => keepEdgeLength(context, edit),
      newEdge: (edge) => branchLabel(context, edge),
      startDrag(press) {
        dragged = layer.among(press.elements) && pressed[0];
        return dragged && input.startConnect(dragged.node, dragged.port, press);
      },
    });
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'flow-arrows': FlowArrows;
  }
}

defineElement('flow-arrows', FlowArrows);
