import { unsafeCSS } from 'lit';
import { checkedProperties, defineElement, fieldTypes, type ExtensionContext, type FlowCanvas } from '../../extend.js';
import { isEditable } from '../base/adding.js';
import { answeredDrops, isOnGround, sharedReasonOf } from '../base/connecting.js';
import { onSettings } from '../base/canvas-state.js';
import { isPressOnGround } from '../base/ground.js';
import { pickerOpensOn, pickers } from '../base/stock.js';
import { FlowWidget } from '../base/widget.js';
import { say } from '../base/words.js';
import { choicesOf, pickerItemsField, type Choice, type PickerItem } from './choices.js';
import { PICKER_KEYS, pickerCommands } from './commands.js';
import { EdgeButton } from './edge-button.js';
import { ChoiceList, listStyles, type ListOptions } from './list.js';
import { addChoice, onEdge, onGround, onWire, type Occasion } from './occasions.js';

export type { PickerItem } from './choices.js';

/** It opens on the side of a wire's end that the wire does not come from, and under an edge. */
function sideFor({ scene }: ExtensionContext, { wire, edge, point }: Occasion): ListOptions['side'] {
  if (edge) {
    const { source, target } = scene.routeOf(edge);
    return Math.abs(target.x - source.x) >= Math.abs(target.y - source.y) ? 'bottom' : 'right';
  }
  const from = scene.nodes.get((wire?.source ?? wire?.target)!);
  return from && point.x < from.bounds.x ? 'left' : 'right';
}

/**
 * A searchable list of nodes to add. It opens where a wire is dropped on empty ground, on a double click there, and from
 * a "+" on an edge, and holds only what fits. It adds the commands `add-node` and `insert-node`.
 *
 * @tag flow-picker
 * @csspart picker - The open picker.
 * @csspart input - Its field.
 * @csspart item - Each item of its list.
 */
export class FlowPicker extends FlowWidget {
  /** @internal */
  static override properties = checkedProperties({ items: pickerItemsField, openOn: fieldTypes.text });
  /** @internal */
  static override styles = unsafeCSS(listStyles);

  /**
   * Names of node types, items as in a palette, or groups of those. Default: those of the canvas's palette, or else its
   * types. The document's shared subgraphs are added to them.
   * @attr items
   */
  declare items: readonly PickerItem[] | undefined;
  /**
   * What opens it besides its commands: any of `wire`, `double-click` and `edge`, with spaces between. Default: all.
   * @attr open-on
   */
  declare openOn: string | undefined;

  protected override readonly defaultPosition = 'none';
  private opened: { list: ChoiceList; occasion: Occasion } | undefined;
  private isByTouch = false;

  protected override canvasConnected(canvas: FlowCanvas, signal: AbortSignal): void {
    pickers.set(canvas, this);
    signal.addEventListener('abort', () => {
      this.dismiss();
      if (pickers.get(canvas) === this) pickers.delete(canvas);
    });
    signal.addEventListener('abort', canvas.use({ name: 'picker', setup: (context) => this.start(context) }));
  }

  private start(context: ExtensionContext): void {
    const { canvas, doc, signal } = context;
    const opensOn = (what: Parameters<typeof pickerOpensOn>[1]): boolean =>
      pickers.get(canvas) === this && pickerOpensOn(canvas, what) && isEditable(canvas);
    const open = (occasion: Occasion): void => this.open(context, button, occasion);
    const button = new EdgeButton(
      context,
      () => opensOn('edge'),
      (edge, point) => open(onEdge(canvas, edge, point)),
    );
    context.use({
      commands: pickerCommands(context, open),
      keys: PICKER_KEYS,
      doubleClick: (press) =>
        void (opensOn('double-click') && isPressOnGround(canvas, press) && open(onGround(canvas, press.diagram))),
    });
    const first = { signal, capture: true };
    canvas.addEventListener('pointerdown', ({ pointerType }) => (this.isByTouch = pointerType === 'touch'), first);
    canvas.addEventListener('keydown', () => (this.isByTouch = false), first);
    canvas.addEventListener(
      'flow-connect-end',
      (event) => {
        const { detail } = event;
        const isTaken = event.composedPath()[0] !== canvas || event.defaultPrevented || answeredDrops.has(detail);
        if (!isTaken && opensOn('wire') && isOnGround(canvas, detail)) open(onWire(canvas, detail.edge, detail.point));
      },
      { signal },
    );
    canvas.addEventListener('flow-scope', () => this.dismiss(), { signal });
    onSettings(canvas, signal, () => isEditable(canvas) || this.dismiss());
    doc.subscribe(() => this.follow(context));
  }

  private fitting(canvas: FlowCanvas, occasion: Occasion): Choice[] {
    return choicesOf(canvas, this.items).filter((choice) => occasion.fits(choice));
  }

  private whyEmpty(canvas: FlowCanvas, occasion: Occasion): string {
    const reason = sharedReasonOf(choicesOf(canvas, this.items).map((choice) => occasion.refusalOf(choice)));
    return reason ?? say(canvas, (occasion.wire ?? occasion.edge) ? 'nothing-fits' : 'picker-empty');
  }

  /** Somebody else may edit the diagram while it is open. */
  private follow({ canvas, input }: ExtensionContext): void {
    if (!this.opened) return;
    const { list, occasion } = this.opened;
    if (occasion.isGone()) return list.close();
    list.setChoices(this.fitting(canvas, occasion));
    if (occasion.wire) input.showLooseEdge(occasion.wire, occasion.point);
  }

  private dismiss(): void {
    this.opened?.list.close(undefined, true);
  }

  private open(context: ExtensionContext, button: EdgeButton, occasion: Occasion): void {
    const { canvas, input, view } = context;
    const { point, wire, edge } = occasion;
    this.dismiss();
    const show = (isOpen: boolean): void => {
      if (wire) input.showLooseEdge(isOpen ? wire : undefined, point);
      button.opened = isOpen && edge ? { edge, point } : undefined;
      view.requestFrame();
    };
    const list = new ChoiceList(this.shadowRoot!, canvas, this.fitting(canvas, occasion), {
      label: this.ariaLabel ?? say(canvas, edge ? 'picker-insert' : 'picker'),
      point,
      side: sideFor(context, occasion),
      emptyNote: () => this.whyEmpty(canvas, occasion),
      isByTouch: this.isByTouch,
      onClose: (choice, isDismissed) => {
        this.opened = undefined;
        if (!isDismissed) canvas.focus({ preventScroll: true });
        // The wire stays until the edge has taken its place.
        if (choice) void addChoice(canvas, occasion, choice).finally(() => this.opened ?? show(false));
        else show(false);
      },
    });
    this.opened = { list, occasion };
    show(true);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'flow-picker': FlowPicker;
  }
}

defineElement('flow-picker', FlowPicker);
