import type { CanvasServices } from './canvas/services.js';
import { ask, orphans } from './contexts.js';
import { canvasContext } from './canvas/contexts.js';
import { OptionElement } from './option-element.js';

/** An element that shows nothing itself, and adds something to the canvas around it for as long as it is there. */
export abstract class CanvasChild extends OptionElement {
  /** @internal */
  protected services: CanvasServices | undefined;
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
    this.services = undefined;
  }

  /** @internal */
  join(): void {
    this.stay?.abort();
    this.services = ask(this, canvasContext)?.services;
    if (!this.services) return void orphans.add(this);
    orphans.delete(this);
    this.start(this.services, (this.stay = new AbortController()).signal);
  }

  /**
   * `signal` aborts when the element leaves, or is about to start afresh.
   * @internal
   */
  protected abstract start(services: CanvasServices, signal: AbortSignal): void;

  /** @internal */
  protected fieldChanged(): void {
    if (this.services) this.join();
  }

  /** @internal */
  protected complain(message: string): void {
    ask(this, canvasContext)?.services.view.host.report({ code: 'invalid-option', message });
  }
}
