import { html } from 'lit/html.js';
import type { FlowCanvas } from '../../elements/canvas/canvas.js';
import { css } from '../../core/view/style-sheets.js';
import { clamp } from '../../core/geometry/box.js';
import { problemFrom } from '../../core/model/errors.js';
import { accent, card, mutedInk } from '../../core/view/tokens.js';
import { isEditable } from '../adding.js';
import { tint } from '../styles.js';
import { define, Widget, type Corner } from '../widget.js';
import { say } from '../words.js';

const styles = css`
  :host {
    display: flex;
    flex-direction: column;
    min-width: 168px;
    max-height: 240px;
    background: ${card};
  }
  .heading {
    padding: 10px 14px 4px;
  }
  .steps {
    position: relative;
    padding: 0 6px 6px;
    overflow: auto;
  }
  button {
    width: 100%;
    min-height: 26px;
  }
  button::before {
    width: 7px;
    height: 7px;
    border: 1.5px solid ${mutedInk};
    border-radius: 50%;
    background: ${mutedInk};
    content: '';
  }
  button[aria-current='true']:enabled {
    background: ${tint};
    font-weight: 600;
  }
  [aria-current='true']::before {
    border-color: ${accent};
    background: ${accent};
  }
  [aria-current='true'] ~ button {
    color: ${mutedInk};
  }
  [aria-current='true'] ~ button::before {
    background: none;
  }
`;

/**
 * The steps that can be undone and redone. A click on one goes there. A step's name is the message `step-<cause>`.
 *
 * @tag flow-history
 * @csspart step - Each step.
 */
export class FlowHistory extends Widget {
  private shown = -1;

  /** @internal */
  protected get styles(): string {
    return styles;
  }

  /** @internal */
  protected get home(): Corner {
    return 'top-right';
  }

  /** @internal */
  protected view(canvas: FlowCanvas): unknown {
    const { steps, index } = canvas.graph.history;
    const names = [say(canvas, 'history-start'), ...steps.map((cause) => say(canvas, `step-${cause}`))];
    const goTo = (place: number): void => {
      try {
        if (place >= 0 && place < names.length) canvas.graph.goTo(place);
      } catch (error) {
        // The app has refused it.
        problemFrom(error);
      }
    };
    const key = (event: KeyboardEvent): void => {
      const place = { ArrowUp: index - 1, ArrowDown: index + 1, Home: 0, End: steps.length }[event.key];
      if (place === undefined) return;
      event.preventDefault();
      goTo(place);
    };
    // prettier-ignore
    const step = (name: string, place: number): unknown => html`<button type="button" part="step" aria-current=${place === index} tabindex=${place === index ? 0 : -1
      } ?disabled=${!isEditable(canvas)} @click=${() => goTo(place)}>${name}</button>`;
    return html`<div class="heading" id="heading">${say(canvas, 'history')}</div>
      <div class="steps" role="group" aria-labelledby="heading" @keydown=${key}>${names.map(step)}</div>`;
  }

  /** @internal */
  protected override drawn({ graph }: FlowCanvas): void {
    if (this.shown === (this.shown = graph.history.index)) return;
    if (this.root.activeElement) this.current?.focus({ preventScroll: true });
    // By then the canvas has drawn the step, and one layout serves both.
    this.ownerDocument.defaultView!.requestAnimationFrame(() => this.scrollToCurrent());
  }

  private get current(): HTMLElement | null {
    return this.root.querySelector('[aria-current=true]');
  }

  /** Only its own list scrolls, and not the page. */
  private scrollToCurrent(): void {
    if (!this.current) return;
    const { offsetTop, offsetHeight, parentElement: list } = this.current;
    list!.scrollTop = clamp(list!.scrollTop, offsetTop + offsetHeight + 6 - list!.clientHeight, offsetTop);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'flow-history': FlowHistory;
  }
}

define('flow-history', FlowHistory);
