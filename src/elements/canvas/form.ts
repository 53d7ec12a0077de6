import { applyChanges, invert } from '../../model/changes.js';
import type { Notice } from '../../model/ledger.js';
import type { Diagram } from '../../model/records.js';
import { isSmall } from '../../view/range.js';
import type { View } from '../../view/view.js';
import type { FlowCanvas } from './canvas.js';
import type { Loader } from './loader.js';

/** A large diagram is turned into text only once editing has paused for this long, or the form asks for it. */
const QUIET_MS = 1000;

/** Makes the canvas a form control. */
export class FormControl {
  readonly internals: ElementInternals;
  /** The document before the first edit since it was loaded. A reset goes back to it. */
  private baseline: Diagram | undefined;
  /** The value that the browser has. */
  private given: string | undefined;
  private timer: number | undefined;
  private form: HTMLFormElement | null = null;

  constructor(
    private readonly canvas: FlowCanvas,
    private readonly view: View,
    private readonly loader: Loader,
  ) {
    this.internals = canvas.attachInternals();
    view.ledger.watch((notice) => this.follow(notice));
  }

  joinForm(form: HTMLFormElement | null): void {
    this.form?.removeEventListener('formdata', this.onFormData);
    (this.form = form)?.addEventListener('formdata', this.onFormData);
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

  reset(): void {
    if (this.baseline) this.loader.restore(this.baseline, 'reset');
  }

  /** Puts back what the canvas held when a person left the page. A reset still goes back to the page's own. */
  restore(state: string): void {
    const { view, loader } = this;
    const putBack = (): void => {
      const baseline = loader.snapshot();
      loader.restore(state, 'restore');
      this.baseline = baseline;
    };
    void view.wait(loader.started().then(putBack));
  }

  private validate(): void {
    const { ledger, host, layers } = this.view;
    const valueMissing = this.canvas.required && !ledger.store.nodes.size;
    if (valueMissing || this.internals.validity.valueMissing) {
      this.internals.setValidity({ valueMissing }, host.settings.messages.required, layers.surface);
    }
  }

  private follow({ changes, cause, isFromMarkup }: Notice): void {
    if (cause === undefined && !isFromMarkup && !this.view.host.settings.controlled) this.baseline = undefined;
    // In a controlled canvas the app's changes stand for edits, once there was something to edit.
    else if (this.form && (cause !== undefined || (this.view.host.settings.controlled && this.view.isReady))) {
      this.baseline ??= applyChanges(this.loader.snapshot(false), invert(changes));
    }
    this.update();
  }

  /** The last word on what is posted: the value may be behind the markup, the view or a large diagram's edits. */
  private readonly onFormData = ({ formData }: FormDataEvent): void => {
    const { name } = this.canvas;
    if (!name || this.view.host.settings.disabled) return;
    const { value } = this.canvas;
    const entries = formData.getAll(name);
    if (entries.includes(value)) return;
    if (entries.length > 1) {
      formData.delete(name);
      for (const entry of entries) formData.append(name, entry === this.given ? value : entry);
    } else {
      formData.set(name, value);
    }
  };
}
