import { applyChanges, invert } from '../../model/changes.js';
import type { Notice } from '../../model/ledger.js';
import type { Diagram } from '../../model/records.js';
import type { View } from '../../view/view.js';
import type { FlowCanvas } from './canvas.js';
import type { FormControl } from './form.js';
import type { Loader } from './loader.js';
import { restore } from './restore.js';
import { started } from './started.js';

/** What a canvas does only within a form: it is reset, restored, and asked for the very latest as the form is sent. */
export class FormMember {
  /** The document before the first edit since it was loaded. A reset goes back to it. */
  private baseline: Diagram | undefined;
  private form: HTMLFormElement | null = null;
  private readonly canvas: FlowCanvas;

  constructor(
    private readonly control: FormControl,
    private readonly view: View,
    private readonly loader: Loader,
  ) {
    this.canvas = view.host.element as FlowCanvas;
    view.ledger.watch((notice) => this.follow(notice));
  }

  joinForm(form: HTMLFormElement | null): void {
    this.form?.removeEventListener('formdata', this.onFormData);
    (this.form = form)?.addEventListener('formdata', this.onFormData);
  }

  reset(): void {
    if (this.baseline) restore(this.loader, this.baseline, 'reset');
  }

  /** Puts back what the canvas held when a person left the page. A reset still goes back to the page's own. */
  restore(state: string): void {
    const { view, loader } = this;
    const putBack = (): void => {
      const baseline = loader.snapshot();
      restore(loader, state, 'restore');
      this.baseline = baseline;
    };
    void view.wait(started(view, loader).then(putBack));
  }

  private follow({ changes, cause, isFromMarkup, isLayout }: Notice): void {
    if (isLayout) return;
    if (cause === undefined && !isFromMarkup && !this.view.host.settings.controlled) this.baseline = undefined;
    // In a controlled canvas the app's changes stand for edits, once there was something to edit.
    else if (this.form && (cause !== undefined || (this.view.host.settings.controlled && this.view.isReady))) {
      this.baseline ??= applyChanges(this.loader.snapshot(false), invert(changes));
    }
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
      for (const entry of entries) formData.append(name, entry === this.control.given ? value : entry);
    } else {
      formData.set(name, value);
    }
  };
}
