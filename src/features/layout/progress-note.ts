import { html, nothing, render } from 'lit/html.js';
import type { ExtensionContext } from '../../extend.js';

/** A run that is over sooner shows nothing. */
const DELAY_MS = 400;

/** Says that a layout is under way, and offers to cancel it. */
export class ProgressNote {
  private readonly timer: ReturnType<typeof setTimeout>;
  private element: HTMLElement | undefined;
  private done = 0;

  constructor(
    private readonly context: ExtensionContext,
    private readonly cancel: () => void,
  ) {
    this.timer = setTimeout(() => {
      this.element = Object.assign(context.view.addLayer('screen'), { part: 'progress', role: 'status' });
      this.show(this.done);
    }, DELAY_MS);
  }

  /** At zero the bar only shows that there is work going on, since some libraries cannot tell how far they are. */
  show(done: number): void {
    this.done = done;
    if (!this.element) return;
    const { message } = this.context;
    const words = message('laying-out');
    // prettier-ignore
    render(html`${words}<span class="layout-bar ${done ? '' : 'endless'}" role="progressbar" aria-label=${words} aria-valuenow=${
      done ? Math.round(done * 100) : nothing}><i></i></span><button type="button" @click=${this.cancel}>${message('cancel')}</button>`, this.element);
    this.element.querySelector('i')!.style.width = done ? `${done * 100}%` : '';
  }

  remove(): void {
    clearTimeout(this.timer);
    this.element?.remove();
  }
}
