import type { FlowCanvas } from '../elements/canvas/canvas.js';
import { OptionElement } from '../elements/option-element.js';
import { reclaimProperties } from '../elements/upgrade.js';

/**
 * The half of `<flow-editor>` that is a form control. The canvas does the work, but the editor must be the control:
 * it is what a label names, and on Back browsers restore only elements that were in the page's HTML.
 */
export abstract class EditorFormField<N, E> extends OptionElement {
  /** @internal */
  static formAssociated = true;

  private readonly internals = this.attachInternals();
  private isJoined = false;
  /** What the browser handed back before the editor had its canvas. */
  private earlyState: unknown;

  abstract readonly canvas: FlowCanvas<N, E>;
  abstract name: string | undefined;
  abstract disabled: boolean | undefined;

  constructor() {
    super();
    // A label passes its click on to the element itself. A pointer's own lands on something inside.
    this.addEventListener('click', (event) => event.composedPath()[0] === this && this.focus());
  }

  /** As on the canvas. */
  get value(): string {
    return this.canvas.value;
  }

  set value(text: string) {
    this.canvas.value = text;
  }

  /** The form that it belongs to. */
  get form(): HTMLFormElement | null {
    return this.internals.form;
  }

  /** As on the canvas. */
  get validity(): ValidityState {
    return this.canvas.validity;
  }

  /** As on the canvas. */
  checkValidity(): boolean {
    return this.canvas.checkValidity();
  }

  /** As on the canvas. */
  reportValidity(): boolean {
    return this.canvas.reportValidity();
  }

  /** Gives its canvas the keyboard. */
  override focus(options?: FocusOptions): void {
    this.canvas.focus(options);
  }

  /** @internal */
  override attributeChangedCallback(attribute: string, before: string | null, text: string | null): void {
    // A browser takes a control for disabled whatever the attribute says.
    if (attribute === 'disabled' && text === 'false') this.removeAttribute(attribute);
    else super.attributeChangedCallback(attribute, before, text);
  }

  /** @internal */
  formStateRestoreCallback(state: unknown): void {
    if (this.isJoined) this.canvas.formStateRestoreCallback(state);
    else this.earlyState = state;
  }

  /**
   * For when the canvas is there.
   * @internal
   */
  protected joinForm(): void {
    reclaimProperties(this, ['value']);
    this.isJoined = true;
    this.canvas.formDelegate(this, this.internals);
    this.formStateRestoreCallback(this.earlyState);
    this.earlyState = undefined;
  }

  /**
   * The browser reads these options from the attributes.
   * @internal
   */
  protected reflect(option: string): void {
    if (option === 'disabled') this.toggleAttribute(option, !!this.disabled);
    if (option !== 'name') return;
    if (this.name === undefined) this.removeAttribute(option);
    else this.setAttribute(option, this.name);
  }
}
