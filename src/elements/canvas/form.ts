import type { View } from '../../core/view/view.js';
import type { FlowCanvas } from './canvas.js';
import { FormReset } from './form-reset.js';
import type { Loader } from './loader.js';

/** A large diagram is turned into text only once editing has paused for this long, or the page is left. */
const QUIET_MS = 1000;
/** Up to this size, counting all of its pages, a diagram is not large. */
const FEW = { nodes: 200, edges: 1000 };
/** Browsers differ in which of these comes before they note what a page's controls hold. */
const LEAVING = ['beforeunload', 'pagehide'];

/** A form control around the canvas, which is to say an editor. */
interface Delegate {
  element: Element;
  internals: ElementInternals;
}

/** Makes the canvas a form control: it is posted, validated, labelled, and restored on Back. */
export class FormControl {
  readonly internals: ElementInternals;
  readonly reset: FormReset;
  private form: HTMLFormElement | null = null;
  private delegate: Delegate | undefined;
  /** The value that the browser has. */
  private given: string | undefined;
  /** Calls off the wait for a pause, while the browser's value is behind. */
  private stopWaiting: (() => void) | undefined;
  /** What the browser has handed back, until the canvas holds it. */
  private returning: string | undefined;

  constructor(
    private readonly canvas: FlowCanvas,
    private readonly view: View,
    private readonly loader: Loader,
  ) {
    this.internals = canvas.attachInternals();
    this.reset = new FormReset(canvas, view, loader);
    view.transactions.watch(() => this.update());
    // A label passes its click on to the element itself. A pointer's own lands on something inside.
    canvas.addEventListener('click', (event) => event.composedPath()[0] === canvas && canvas.focus());
    canvas.addEventListener('flow-ready', () => this.takeName());
    canvas.addEventListener('focusin', () => this.takeName());
  }

  /** Whether the editor around the canvas has the name, and so is what the form posts. */
  get isDelegated(): boolean {
    return !!this.delegate?.element.hasAttribute('name');
  }

  delegateTo(delegate: Delegate): void {
    this.delegate = delegate;
    this.reflectName();
    this.takeName();
    this.update();
  }

  /** A form goes by the attribute, and must find one control of that name. */
  reflectName(): void {
    const { canvas } = this;
    if (canvas.name === undefined || this.isDelegated) canvas.removeAttribute('name');
    else canvas.setAttribute('name', canvas.name);
  }

  joinForm(form: HTMLFormElement | null): void {
    this.form?.removeEventListener('formdata', this.onFormData);
    this.form = form;
    form?.addEventListener('formdata', this.onFormData);
  }

  /** Brings the value and the validity up to date. */
  update(): void {
    this.validate();
    this.stopWaiting?.();
    if (!this.canvas.name) return;
    const { nodes, edges } = this.view.transactions.store;
    if ((nodes.size <= FEW.nodes && edges.size <= FEW.edges) || this.view.host.settings.disabled) this.give();
    else this.giveLater();
  }

  validated(): ElementInternals {
    this.view.transactions.catchUp();
    this.validate();
    return this.internals;
  }

  /** Puts back what the canvas held when a person left the page. */
  restore(state: string): void {
    const { canvas, view, loader } = this;
    if (!state.startsWith(this.stateMark)) return;
    const text = state.slice(this.stateMark.length);
    const putBack = (): void => {
      this.returning = undefined;
      // What a room or `persist` has is as new at least, and may hold later edits from elsewhere.
      const isOutdated = canvas.persist && canvas.persistScope === 'diagram' && this.reset.isChanged;
      if (!isOutdated && !view.transactions.rooms) loader.restore(text);
    };
    this.returning = text;
    void view.wait(loader.started().then(putBack));
  }

  /** What a state begins with. Firefox tells controls apart by their place, and mixes up those that are defined late. */
  private get stateMark(): string {
    return `${this.canvas.name}\n`;
  }

  private give(text = JSON.stringify(this.loader.snapshot(false))): void {
    this.stopWaiting?.();
    this.given = text;
    // A canvas whose diagram has not come yet must not be blank for good on Back.
    const isBlank = !this.view.transactions.store.nodes.size && !this.reset.isChanged;
    const state = isBlank && !this.returning ? '' : this.stateMark + (this.returning ?? text);
    const value = this.view.host.settings.disabled ? null : text;
    // With no name the canvas posts nothing. It still needs the state, since Firefox may take it for the editor.
    this.internals.setFormValue(value, state);
    if (this.isDelegated) this.delegate!.internals.setFormValue(value, state);
  }

  private giveLater(): void {
    const page = this.canvas.ownerDocument.defaultView;
    const give = (): void => this.give();
    const timer = setTimeout(give, QUIET_MS);
    for (const type of LEAVING) page?.addEventListener(type, give);
    this.stopWaiting = () => {
      this.stopWaiting = undefined;
      clearTimeout(timer);
      for (const type of LEAVING) page?.removeEventListener(type, give);
    };
  }

  private validate(): void {
    const { scene, host, layers } = this.view;
    // Empty pages are no diagram.
    const valueMissing = this.canvas.required && scene.store.nodes.size <= scene.contents.openers.size;
    if (valueMissing || this.internals.validity.valueMissing) {
      this.internals.setValidity({ valueMissing }, host.settings.messages.required, layers.surface);
    }
  }

  /** A label around the canvas would bring the text of all its nodes along, so only the others name it. */
  private takeName(): void {
    const labels = ([...this.internals.labels, ...(this.delegate?.internals.labels ?? [])] as Element[]).filter(
      (label) => !label.contains(this.canvas),
    );
    this.view.layers.surface.ariaLabelledByElements = labels.length && !this.canvas.ariaLabel ? labels : null;
  }

  /** The last word on what is posted: the value may be behind the markup, the view or a large diagram's edits. */
  private readonly onFormData = ({ formData }: FormDataEvent): void => {
    const { name } = this.canvas;
    if (!name || this.view.host.settings.disabled) return;
    const { given } = this;
    const value = this.returning ?? this.canvas.value;
    const entries = formData.getAll(name);
    this.give(value);
    if (entries.includes(value)) return;
    if (entries.length > 1) {
      formData.delete(name);
      for (const entry of entries) formData.append(name, entry === given ? value : entry);
    } else {
      formData.set(name, value);
    }
  };
}
