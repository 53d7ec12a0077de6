import { nothing } from 'lit';
import {
  boxBetween,
  checkedProperties,
  clamp,
  defineElement,
  fieldTypes,
  overlaps,
  type Box,
  type Field,
  type FlowCanvas,
  type Point,
} from '../../extend.js';
import { widgetBoxes } from '../base/adding/open-area.js';
import { Bar } from '../base/bar.js';
import { contextOf } from '../base/canvas-state.js';
import { float, type Floating } from '../base/float.js';
import { canvasesWithArrows } from '../base/stock.js';
import type { FlowWidget } from '../base/widget.js';
import { say } from '../base/words.js';

const USUAL = ['undo', 'redo', '|', 'duplicate', 'group', 'delete'];
const FLOATING = ['rename', 'duplicate', '|', 'delete'];
/** Above the selection, clear of its handles. */
const GAP = 14;
/** The same, clear of the arrow that `<flow-arrows>` shows above a node. */
const ARROW_GAP = 48;
/** The box of a selection with more items than this is not worked out again in each frame. */
const FEW = 50;

const kinds = fieldTypes.choice(['any', 'node', 'edge']);
const floatField: Field = { ...kinds, read: (value) => (value === '' || value === true ? 'any' : kinds.read(value)) };

/**
 * Buttons that run commands, and are disabled when those cannot run.
 *
 * @tag flow-toolbar
 * @csspart bar - The box around the buttons.
 * @csspart button - Each button.
 * @csspart menu - An open menu.
 * @csspart item - Each item of that.
 */
export class FlowToolbar extends Bar {
  /** @internal */
  static override properties = checkedProperties({ float: floatField });

  /**
   * It floats by the selection, at one size: by `any`, or only if that is all of one kind, `node` or `edge`.
   * @attr float
   */
  declare float: 'any' | 'node' | 'edge' | undefined;

  protected override defaultPosition: FlowWidget['defaultPosition'] = 'top-center';
  private floating: Floating | undefined;
  /** Of the selection, in diagram coordinates, while it floats. */
  private box: Box | undefined;
  private isFew = false;
  private isInGesture = false;
  private isEditingLabel = false;

  protected override canvasConnected(canvas: FlowCanvas, signal: AbortSignal): void {
    signal.addEventListener('abort', () => this.hide());
    for (const type of ['flow-gesture-start', 'flow-gesture-end']) {
      const onGesture = (): void => {
        this.isInGesture = type.endsWith('start');
        if (this.float) this.requestUpdate();
      };
      canvas.addEventListener(type, onGesture, { signal });
    }
    // It waits out a pan or a zoom, in which placing it would cost each frame a layout.
    const stepAside = (): void => {
      this.box = undefined;
      this.hide();
    };
    // It could lie over the field.
    const onLabelEdit = ({ target, detail }: CustomEvent<{ id?: string }>): void => {
      if (target !== canvas) return;
      this.isEditingLabel = detail.id !== undefined;
      stepAside();
      this.requestUpdate();
    };
    canvas.addEventListener('flow-label-edit', onLabelEdit, { signal });
    canvas.addEventListener('flow-viewport-move', stepAside, { signal });
    canvas.addEventListener('flow-render', () => this.box && this.follow(canvas, this.isFew), { signal });
  }

  protected override willUpdate(): void {
    this.defaultPosition = this.float ? 'none' : 'top-center';
  }

  protected override render(): unknown {
    const { canvas } = this;
    if (!canvas) return nothing;
    return this.bar(canvas, this.items ?? (this.float ? FLOATING : USUAL), say(canvas, 'toolbar'));
  }

  protected override updated(): void {
    if (!this.canvas) return;
    this.follow(this.canvas, true);
    this.element.popover = this.float ? 'manual' : null;
  }

  private get element(): HTMLElement {
    return this.shadowRoot!.querySelector('.bar')!;
  }

  private follow(canvas: FlowCanvas, measures: boolean): void {
    if (measures) {
      const { nodes, edges } = this.float ? canvas.selection : { nodes: [], edges: [] };
      const ids = [...nodes, ...edges];
      const isFor =
        ids.length &&
        !this.isInGesture &&
        !this.isEditingLabel &&
        !(this.float === 'node' ? edges : this.float === 'edge' ? nodes : []).length;
      const canAct = this.element.querySelector('[aria-disabled=false]');
      this.box = isFor && canAct ? canvas.graph.boundsOf(ids) : undefined;
      this.isFew = ids.length <= FEW;
    }
    if (!this.box || !overlaps(this.box, canvas.visibleArea)) return this.hide();
    const onScreen = (): Box => {
      const { x = 0, y = 0, width = 0, height = 0 } = this.box ?? {};
      const view = canvas.visibleArea;
      // What reaches out of the canvas is not seen, though it may be in the window.
      const corner = (left: number, top: number): Point =>
        canvas.toClientPoint({
          x: clamp(left, view.x, view.x + view.width),
          y: clamp(top, view.y, view.y + view.height),
        });
      return boxBetween(corner(x, y), corner(x + width, y + height));
    };
    const obstacles = (): Box[] =>
      widgetBoxes(canvas).map(({ x, y, width, height }) =>
        boxBetween(canvas.toClientPoint({ x, y }), canvas.toClientPoint({ x: x + width, y: y + height })),
      );
    const gap = (): number => {
      const item = contextOf(canvas).input.onlySelected;
      return canvasesWithArrows.has(canvas) && item?.kind === 'node' && !item.record.locked ? ARROW_GAP : GAP;
    };
    this.floating?.reposition();
    this.floating ??= float(this.element, onScreen, 'top', gap, canvas, obstacles);
  }

  private hide(): void {
    this.floating?.hide();
    this.floating = undefined;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'flow-toolbar': FlowToolbar;
  }
}

defineElement('flow-toolbar', FlowToolbar);
