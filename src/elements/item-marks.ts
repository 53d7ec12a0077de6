import { html, nothing, render } from 'lit/html.js';
import type { Point } from '../core/geometry/box.js';
import type { SceneItem } from '../core/scene/items.js';
import { addSheet } from '../core/view/added-sheets.js';
import { MARK, type MarkDrawing } from '../core/view/marks.js';
import { css } from '../core/view/style-sheets.js';
import { tokens } from '../core/scene/tokens.js';

const styles = css`
  :host {
    display: contents;
  }
  div {
    position: fixed;
    top: 0;
    left: 0;
    box-sizing: border-box;
    width: max-content;
    min-width: ${MARK.radius * 2}px;
    height: ${MARK.radius * 2}px;
    border-radius: ${MARK.radius}px;
    box-shadow: 0 0 0 ${MARK.ring}px ${tokens.background};
    color: ${tokens.node};
    transform-origin: 0 0;
    pointer-events: none;
    forced-color-adjust: none;
  }
  [part='status'] {
    background: var(--_color);
  }
  [title] {
    pointer-events: auto;
  }
  [part='badge'] {
    padding: 0 ${MARK.padding}px;
    background: ${tokens.text};
    font: ${tokens.font};
    font-size: ${MARK.fontSize}px;
    font-weight: ${MARK.fontWeight};
    line-height: ${MARK.radius * 2}px;
    text-align: center;
  }
  svg {
    display: block;
    width: ${MARK.radius * 2}px;
    fill: none;
    stroke: currentColor;
    stroke-width: ${MARK.line};
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  @media (prefers-reduced-motion: no-preference) {
    .running {
      animation: var(--_spin, spin) 1s linear infinite;
    }
  }
  @keyframes spin {
    to {
      rotate: 1turn;
    }
  }
`;

const VIEW_BOX = [-1, -1, 2, 2].map((each) => each * MARK.radius).join(' ');

/** Shows a status and a badge in an item's element. They have a root of their own, out of the way of the item's template. */
export class ItemMarks {
  readonly element: HTMLElement;
  private readonly root: ShadowRoot;

  constructor(host: Element) {
    this.element = Object.assign(host.ownerDocument.createElement('span'), { ariaHidden: 'true' });
    this.element.setAttribute('exportparts', 'status, badge');
    this.root = this.element.attachShadow({ mode: 'open' });
    // Lit owns all that follows its marker.
    host.shadowRoot!.prepend(this.element);
  }

  /** `origin` is the diagram point that an edge's CSS positions count from. */
  draw(item: SceneItem, { status, badge }: MarkDrawing, word: string | undefined, origin: Point): void {
    addSheet(this.element, styles);
    // The status comes last, so that a long badge does not cover it.
    // prettier-ignore
    render(html`${badge ? html`<div part="badge" dir="auto">${badge.text}</div>` : nothing
      }${status ? html`<div part="status" title=${status.text ?? nothing}><svg class=${word === 'running' ? word : nothing} viewBox=${VIEW_BOX}><path d=${status.sign}></path></svg></div>` : nothing}`, this.root);
    [badge, status]
      .filter((mark) => !!mark)
      .forEach((mark, index) => {
        const { style } = this.root.children[index] as HTMLElement;
        const { x, y } = item.kind === 'node' ? item.toLocal(mark) : { x: mark.x - origin.x, y: mark.y - origin.y };
        const upright = item.kind === 'node' && item.angle ? `rotate(${-item.angle}deg)` : '';
        style.transform = `translate(${x}px, ${y}px) ${upright} translate(calc(${MARK.radius}px - 100%), -50%)`;
        style.zIndex = String(item.layer + 1);
        if (mark === status) style.setProperty('--_color', status.color);
      });
  }
}
