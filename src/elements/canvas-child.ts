import type { Parts } from './canvas/parts.js';
import { ask, canvasContext, orphans } from './contexts.js';
import { OptionElement } from './option-element.js';

/** An element that shows nothing itself, and adds something to the canvas around it for as long as it is there. */
export abstract class CanvasChild extends OptionElement {
  /** @internal */
  protected parts: Parts | undefined;
  private stay: AbortController | undefined;

  /** @internal */
  override connectedCallback(): void {
    super.connectedCallback();
    this.join();
  }

  /** @internal */
  disconnectedCallback(): void {
    orphans.delete(this);
    this.stay?.abort();
    this.parts = undefined;
  }

  /** @internal */
  join(): void {
    this.stay?.abort();
    this.parts = ask(this, canvasContext)?.parts;
    if (!this.parts) return void orphans.add(this);
    orphans.delete(this);
    this.start(this.parts, (this.stay = new AbortController()).signal);
  }

  /**
   * `signal` aborts when the element leaves, or is about to start afresh.
   * @internal
   */
  protected abstract start(parts: Parts, signal: AbortSignal): void;

  /** @internal */
  protected fieldChanged(): void {
    if (this.parts) this.join();
  }

  /** @internal */
  protected complain(message: string): void {
    ask(this, canvasContext)?.parts.view.host.report({ code: 'invalid-option', message });
  }
}
