import { html, nothing, unsafeCSS } from 'lit';
import { clamp, css, defineElement, FlowError, tokens } from '../../extend.js';
import { isEditable } from '../base/adding.js';
import { tint } from '../base/styles.js';
import { FlowWidget } from '../base/widget.js';
import { say } from '../base/words.js';

const styles = css`
  :host {
    display: flex;
    flex-direction: column;
    min-width: 168px;
    max-height: 240px;
    background: ${tokens.node};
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
    border: 1.5px solid ${tokens.muted};
    border-radius: 50%;
    background: ${tokens.muted};
    content: '';
  }
  button[aria-current='true']:enabled {
    background: ${tint};
    font-weight: 600;
  }
  [aria-current='true']::before {
    border-color: ${tokens.accent};
    background: ${tokens.accent};
  }
  [aria-current='true'] ~ button {
    color: ${tokens.muted};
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
export class FlowHistory extends FlowWidget {
  /** @internal */
  static override styles = unsafeCSS(styles);

  protected override readonly defaultPosition = 'top-right';
  private shown: number | undefined;

  protected override render(): unknown {
    const { canvas } = this;
    if (!canvas) return nothing;
    const { steps, index } = canvas.graph.history;
    const names = [say(canvas, 'history-start'), ...steps.map((cause) => say(canvas, `step-${cause}`))];
    const goTo = (place: number): void => {
      try {
        if (place >= 0 && place < names.length) canvas.graph.goTo(place);
      } catch (error) {
        // The app has refused it.
        if (!(error instanceof FlowError)) throw error;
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

  protected override updated(): void {
    const index = this.canvas?.graph.history.index;
    if (index === this.shown) return;
    this.shown = index;
    if (this.shadowRoot!.activeElement) this.current?.focus({ preventScroll: true });
    // By then the canvas has drawn the step, and one layout serves both.
    this.ownerDocument.defaultView!.requestAnimationFrame(() => this.scrollToCurrent());
  }

  private get current(): HTMLElement | null {
    return this.shadowRoot!.querySelector('[aria-current=true]');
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

defineElement('flow-history', FlowHistory);
