import { html, unsafeCSS, type TemplateResult } from 'lit';
import {
  CanvasController,
  checkedProperties,
  css,
  fieldTypes,
  FlowElement,
  reportFrom,
  type FlowCanvas,
  type Point,
  type Side,
} from '../../extend.js';
import { PinLayer, SLOT } from './pin-layer.js';

const coordinate = fieldTypes.numeric('a number', () => true);

const styles = css`
  div {
    position: absolute;
    width: max-content;
    cursor: auto;
    -webkit-user-select: text;
    user-select: text;
    --_gap: var(--flow-pin-gap, 8px);
  }
  .center {
    translate: -50% -50%;
  }
  .top {
    translate: -50% calc(-100% - var(--_gap));
  }
  .bottom {
    translate: -50% var(--_gap);
  }
  .left {
    translate: calc(-100% - var(--_gap)) -50%;
  }
  .right {
    translate: var(--_gap) -50%;
  }
`;

/**
 * Any HTML that follows a point, a node or an edge, and keeps its size at every zoom. It is no part of the document,
 * and the canvas takes no press or key from it.
 *
 * @tag flow-pin
 * @slot - The content.
 * @csspart content - The box around the content.
 * @cssprop [--flow-pin-gap=8px] - How far the content is from what it follows.
 */
export class FlowPin extends FlowElement {
  /** @internal */
  static override properties = checkedProperties({
    node: fieldTypes.text,
    x: coordinate,
    y: coordinate,
    side: fieldTypes.choice(['top', 'right', 'bottom', 'left', 'center']),
  });
  /** @internal */
  static override styles = unsafeCSS(styles);

  /**
   * The id of the node or the edge that it follows. It is hidden while that is hidden, gone or on another page. For a point on a further page, the page's id.
   * @attr node
   */
  declare node: string | undefined;
  /**
   * Its point, in diagram coordinates. With `node`, it is a shift from there. Default: 0.
   * @attr x
   */
  declare x: number | undefined;
  /**
   * The same, downwards.
   * @attr y
   */
  declare y: number | undefined;
  /**
   * Where it lies from its node, its point, or the middle of its edge: `top`, `right`, `bottom`, `left` or `center`.
   * Default: `top` with `node`, and else `center`.
   * @attr side
   */
  declare side: Side | 'center' | undefined;

  readonly #link = new CanvasController(this, (canvas, signal) => this.#join(canvas, signal));
  #point: Point | undefined;

  /** @internal */
  protected override render(): TemplateResult {
    const side = this.side ?? (this.node === undefined ? 'center' : 'top');
    return html`<div part="content" class=${side} hidden><slot></slot></div>`;
  }

  /** @internal */
  protected override updated(): void {
    const { canvas } = this.#link;
    if (canvas) PinLayer.of(canvas).requestDraw();
  }

  #join(canvas: FlowCanvas, signal: AbortSignal): void {
    // A page's editor may have wrapped it in a paragraph. One in an editor is yet to be moved to the canvas.
    const child = this.parentNode === canvas ? this : [...canvas.children].find((each) => each.contains(this));
    if (!child) return;
    if (child.matches('flow-node, flow-edge') || child.querySelector('flow-node, flow-edge')) {
      const message = '<flow-pin> must be a child of the canvas. Its node attribute names what it follows.';
      return reportFrom(this, { code: 'invalid-option', message });
    }
    const { pins } = PinLayer.of(canvas);
    child.slot = SLOT;
    pins.set(this, (point) => this.#place(point));
    signal.addEventListener('abort', () => pins.delete(this) && this.#place(undefined));
  }

  /** This runs in the canvas's own frame. An update by Lit would come after it. */
  #place(point: Point | undefined): void {
    if (point?.x === this.#point?.x && point?.y === this.#point?.y) return;
    const content = this.shadowRoot!.querySelector('div');
    if (!content) return;
    this.#point = point;
    content.hidden = !point;
    if (point) content.style.transform = `translate(${point.x}px, ${point.y}px)`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'flow-pin': FlowPin;
  }
}
