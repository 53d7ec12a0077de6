import type { FlowCanvas } from '../index.js';

/**
 * Makes the editor a form control. Its canvas does the work, but the editor must be the control: it is what a label
 * names, and on Back browsers restore only elements that were in the page's HTML.
 */
export class FormField {
  readonly internals: ElementInternals;
  private handOver: ((state: unknown) => void) | undefined;
  /** What the browser handed back before the editor had its canvas. */
  private earlyState: unknown;

  constructor(private readonly host: HTMLElement) {
    this.internals = host.attachInternals();
    // A label passes its click on to the element itself. A pointer's own lands on something inside.
    host.addEventListener('click', (event) => event.composedPath()[0] === host && host.focus());
  }

  join(canvas: FlowCanvas): void {
    this.handOver = canvas.delegateForm(this.host, this.internals);
    this.handOver(this.earlyState);
    this.earlyState = undefined;
  }

  restore(state: unknown): void {
    if (this.handOver) this.handOver(state);
    else this.earlyState = state;
  }
}
