import { isSmall } from '../../view/range.js';
import type { View } from '../../view/view.js';
import type { FlowCanvas } from './canvas.js';
import type { FormMember } from './form-member.js';
import type { Loader } from './loader.js';

/** A large diagram is turned into text only once editing has paused for this long, or the form asks for it. */
const QUIET_MS = 1000;

/** Makes the canvas a form control. */
export class FormControl {
  readonly internals: ElementInternals;
  /** The value that the browser has. */
  given: string | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  /** It loads once the canvas is in a form. */
  member: FormMember | undefined;

  constructor(
    private readonly canvas: FlowCanvas,
    private readonly view: View,
    private readonly loader: Loader,
  ) {
    this.internals = canvas.attachInternals();
    view.ledger.watch(() => this.update());
  }

  /** Brings the value and the validity up to date. */
  update(): void {
    const { canvas, view } = this;
    this.validate();
    clearTimeout(this.timer);
    if (!canvas.name) return;
    const give = (): void => this.internals.setFormValue((this.given = JSON.stringify(this.loader.snapshot(false))));
    if (isSmall(view.scene)) give();
    else this.timer = setTimeout(give, QUIET_MS);
  }

  validated(): ElementInternals {
    this.view.ledger.catchUp();
    this.validate();
    return this.internals;
  }

  private validate(): void {
    const { ledger, host, layers } = this.view;
    const valueMissing = this.canvas.required && !ledger.store.nodes.size;
    if (valueMissing || this.internals.validity.valueMissing) {
      this.internals.setValidity({ valueMissing }, host.settings.messages.required, layers.surface);
    }
  }
}
