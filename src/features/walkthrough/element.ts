// This file and those that it imports need only Lit, since a walkthrough may stand beside a picture with no canvas.
import { html, LitElement, nothing, type PropertyDeclarations, type PropertyValues, type TemplateResult } from 'lit';
import type { FlowCanvas } from '../../extend.js';
import { fragmentOf, fragmentsOf, isRevisit, setFragment } from './fragment.js';
import { nodeFinder, type Found } from './names.js';
import type { Stage } from './stage.js';
import { adoptListStyles, styles } from './styles.js';

const CANVAS = 'flow-canvas, flow-editor';
/** Where the arrow keys already mean something. */
const HAS_OWN_KEYS = 'input, textarea, select, audio, video, [contenteditable]';

/** Of several walkthroughs of one diagram, it shows the step of the one that was last used. */
const leaders = new WeakMap<Stage, FlowWalkthrough>();

const quoted = (names: readonly string[]): string => names.map((name) => `“${name}”`).join(', ');

/**
 * Leads through a diagram, step by step. It holds a list, whose items are the captions. The `data-flow-nodes` of each
 * names nodes by id or by label, which are framed while the rest dims. It makes no edit.
 *
 * @tag flow-walkthrough
 * @slot - An `<ol>` with an `<li>` for each step.
 * @fires {CustomEvent<{ step: number }>} flow-step - Another step is on show. The first is 1.
 * @csspart panel - The box around all of it.
 * @csspart bar - The row with the count and the buttons.
 * @csspart count - What says which step it is.
 * @csspart button - Each button. It is also `previous` or `next`.
 * @csspart note - What says that a name matches no node.
 */
export class FlowWalkthrough extends LitElement {
  /** @internal */
  static override styles = styles;
  /** @internal */
  static override properties: PropertyDeclarations = {
    for: {},
    step: { type: Number },
    previousLabel: { attribute: 'previous-label' },
    nextLabel: { attribute: 'next-label' },
    countLabel: { attribute: 'count-label' },
  };

  /**
   * The id of its canvas, editor or embed. Default: the one that it is in, or comes straight after.
   * @attr for
   */
  declare for: string | undefined;
  /**
   * The text of the button that goes back. Default: `Previous`.
   * @attr previous-label
   */
  declare previousLabel: string | undefined;
  /**
   * The text of the button that goes on. Default: `Next`.
   * @attr next-label
   */
  declare nextLabel: string | undefined;
  /**
   * What says which step it is. Default: `Step {step} of {count}`.
   * @attr count-label
   */
  declare countLabel: string | undefined;

  /** It may be past the end, since a framework may set it before it adds the list. */
  #askedStep = 1;
  #shownStep: number | undefined;
  #hasReadAddress = false;
  /** By a button or a key. */
  #wasMoved = false;
  #said = '';
  /** The canvas, the editor or the embed. */
  #diagram: Element | undefined;
  /** The embed that has taken it up. */
  #embed: Element | undefined;
  #stage: Stage | undefined;
  /** The nodes that the stage was last given. */
  #lit: readonly string[] = [];
  #isFramingDue = false;
  /** By step. */
  #notes: string[] = [];
  #hasFailedToLoad = false;
  #connection: AbortController | undefined;
  /** Lasts for as long as it has one canvas. */
  #joined: AbortController | undefined;

  /**
   * The number of the step on show. The first is 1.
   * @attr step
   */
  get step(): number {
    return Math.min(this.#askedStep, this.#steps.length || Infinity);
  }

  set step(step: number | undefined) {
    this.#askedStep = Math.max(Math.trunc(Number(step)) || 1, 1);
  }

  get #steps(): HTMLElement[] {
    return [...(this.querySelector('ol, ul')?.querySelectorAll<HTMLElement>(':scope > li') ?? [])];
  }

  /** @internal */
  override connectedCallback(): void {
    super.connectedCallback();
    const page = this.ownerDocument;
    if (!page.defaultView) return;
    const { signal } = (this.#connection = new AbortController());
    adoptListStyles(this);
    const list = new MutationObserver(() => this.requestUpdate());
    list.observe(this, { childList: true, subtree: true, attributeFilter: ['data-flow-nodes', 'aria-current'] });
    // What `for` names may come later, or be swapped.
    const around = new MutationObserver(() => this.for && this.#findDiagram());
    around.observe(this.getRootNode(), { childList: true, subtree: true, attributeFilter: ['id'] });
    signal.addEventListener('abort', () => [list, around].forEach((each) => each.disconnect()));
    page.defaultView.addEventListener('hashchange', () => this.#followAddress(), { signal });
    page.addEventListener('click', (event) => this.#followLink(event), { signal });
    page.addEventListener('DOMContentLoaded', () => this.requestUpdate(), { signal });
    this.requestUpdate();
  }

  /** @internal */
  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#connection?.abort();
    this.#leaveCanvas();
    this.#diagram = undefined;
    const stage = this.#stage;
    // An embed moves its steps about, and they go on working.
    if (stage) queueMicrotask(() => !this.isConnected && this.#letGo(stage) && stage.spotlight(undefined));
  }

  /**
   * Gives it its diagram. It also tells of a whole new diagram on the same stage.
   * @internal
   */
  lead(stage: Stage): void {
    this.#stage = stage;
    if (!leaders.has(stage) || this.#fragmentStep === this.step) leaders.set(stage, this);
    this.#isFramingDue = true;
    this.requestUpdate();
  }

  /** @internal */
  joinEmbed(embed: Element, stage: Stage): void {
    this.#embed = embed;
    // Its fragments may go by the embed's id, and the page has only now got its shape.
    this.#hasReadAddress = this.#wasMoved;
    this.lead(stage);
  }

  /**
   * Whether the diagram shows its step, and not that of another walkthrough.
   * @internal
   */
  get isLeading(): boolean {
    return leaders.get(this.#stage!) === this;
  }

  /**
   * Up and Down are left to scroll the page.
   * @internal
   */
  readonly takeKey = (event: KeyboardEvent): void => {
    const { key, altKey, ctrlKey, metaKey, shiftKey } = event;
    const isTaken = event.composedPath().some((each) => (each as Partial<Element>).matches?.(HAS_OWN_KEYS));
    if (event.defaultPrevented || altKey || ctrlKey || metaKey || shiftKey || isTaken) return;
    const right = this.matches(':dir(rtl)') ? -1 : 1;
    const step = { ArrowRight: this.step + right, ArrowLeft: this.step - right, Home: 1, End: this.#steps.length }[key];
    if (step === undefined) return;
    event.preventDefault();
    // A canvas around it would move its own cursor.
    event.stopPropagation();
    this.#move(step);
  };

  /** @internal */
  protected override willUpdate(): void {
    if (!this.isConnected) return;
    this.#findDiagram();
    const steps = this.#steps;
    if (!this.#hasReadAddress && steps.length && this.ownerDocument.readyState !== 'loading') {
      this.#hasReadAddress = true;
      this.#openFragment(!isRevisit(this.ownerDocument));
    }
    const { step } = this;
    const stage = this.#stage;
    if (this.#shownStep !== undefined && this.#shownStep !== step) this.#takeLead();
    this.#markCurrent(steps, steps[step - 1]);
    if (!stage) return void (this.#notes = []);

    const { nodes } = stage;
    const find = nodeFinder(nodes);
    const found = steps.map(({ dataset }) => find(dataset.flowNodes ?? ''));
    // A canvas that is empty is yet to get its diagram.
    this.#notes = nodes.length ? found.map((each) => noteOn(each, stage)) : [];
    if (!leaders.has(stage)) this.#takeLead();
    if (this.isLeading) this.#light(stage, found[step - 1]?.ids ?? []);
  }

  /** @internal */
  protected override render(): TemplateResult {
    const { step } = this;
    const { length } = this.#steps;
    const problem = this.#problem;
    const notes = problem ? [problem] : this.#notes;
    const noteOf = (note: string, index: number): unknown =>
      note
        ? html`<div part="note" class="note ${problem || index === step - 1 ? 'current' : ''}">${note}</div>`
        : nothing;
    // The buttons are never `disabled`, which would drop the focus at either end.
    // prettier-ignore
    return html`<div class="panel" part="panel" tabindex="-1" @keydown=${this.takeKey}>
      <div class="bar" part="bar" ?hidden=${!length}>
        <span class="count" part="count" id="count">${this.#count}</span>
        <button type="button" part="button previous" aria-describedby="count" aria-disabled=${step <= 1} @click=${() => this.#move(this.step - 1)}>
          <svg viewBox="0 0 8 14" aria-hidden="true"><path d="M7 1 1 7l6 6"></path></svg>${this.previousLabel ?? 'Previous'}
        </button>
        <button type="button" part="button next" aria-describedby="count" aria-disabled=${step >= length} @click=${() => this.#move(this.step + 1)}>
          ${this.nextLabel ?? 'Next'}<svg viewBox="0 0 8 14" aria-hidden="true"><path d="m1 1 6 6-6 6"></path></svg>
        </button>
      </div>
      <div><slot></slot></div>
      <div class="notes" ?hidden=${!notes.some(Boolean)}>${notes.map(noteOf)}</div>
      <div class="said" role="status">${this.#said}</div>
    </div>`;
  }

  /** @internal */
  protected override updated(changed: PropertyValues): void {
    super.updated(changed);
    const { step } = this;
    const before = this.#shownStep;
    if (!this.#steps.length || !this.isConnected || step === before) return;
    this.#shownStep = step;
    if (before === undefined) return;
    // Code may have set the step. An address that names the old one would now be wrong.
    if (this.#fragmentStep === before) this.#writeFragment();
    this.dispatchEvent(new CustomEvent('flow-step', { detail: { step }, bubbles: true, composed: true }));
  }

  get #count(): string {
    return (this.countLabel ?? 'Step {step} of {count}')
      .replace('{step}', String(this.step))
      .replace('{count}', String(this.#steps.length));
  }

  /** Why it has no diagram, where waiting will not help. */
  get #problem(): string | undefined {
    if (this.#hasFailedToLoad)
      return 'The code for the walkthrough did not load. Check the connection, and reload the page.';
    if (this.#diagram || this.#stage || !this.for || this.ownerDocument.readyState === 'loading') return undefined;
    return `There is no diagram with the id ${quoted([this.for])} on this page.`;
  }

  /** The diagram that it is in or comes after. */
  get #holder(): Element | undefined {
    return this.for ? undefined : (this.#embed ?? this.closest('flow-editor') ?? this.#diagram);
  }

  /** The step that the address names, or 0. A link may also lead to something in a caption. */
  get #fragmentStep(): number {
    const name = fragmentOf(this.ownerDocument);
    if (!name) return 0;
    const steps = this.#steps;
    const target = this.ownerDocument.getElementById(name);
    return (
      fragmentsOf(this, steps, this.#holder).findIndex(
        (each, index) => each === name || steps[index]!.contains(target),
      ) + 1
    );
  }

  #move(step: number): void {
    this.#wasMoved = true;
    this.#go(step);
  }

  /** Shows and announces a step that a person has asked for. */
  #go(step: number): void {
    const caption = this.#steps[step - 1];
    if (!caption) return;
    this.step = step;
    this.#takeLead();
    this.#writeFragment();
    this.#said = [`${this.#count}.`, caption.textContent, this.#notes[step - 1]].join(' ');
    this.requestUpdate();
  }

  #takeLead(): void {
    if (this.#stage) leaders.set(this.#stage, this);
    this.#isFramingDue = true;
  }

  /** Returns whether it had the lead. */
  #letGo(stage: Stage): boolean {
    return leaders.get(stage) === this && leaders.delete(stage);
  }

  #light(stage: Stage, ids: readonly string[]): void {
    const given = ids.length ? ids : undefined;
    const isSame = ids.length === this.#lit.length && ids.every((id, index) => id === this.#lit[index]);
    // An edit must not move the view from under the person who makes it.
    if (this.#isFramingDue || (!isSame && !stage.relight)) stage.spotlight(given);
    else if (!isSame) stage.relight!(given);
    this.#isFramingDue = false;
    this.#lit = ids;
  }

  #markCurrent(steps: readonly HTMLElement[], current: HTMLElement | undefined): void {
    for (const each of steps) {
      if ((each.getAttribute('aria-current') === 'step') === (each === current)) continue;
      // A link in a caption that is hidden would lose the focus to the page.
      if (each.matches(':focus-within'))
        this.renderRoot.querySelector<HTMLElement>('.panel')?.focus({ preventScroll: true });
      if (each === current) each.setAttribute('aria-current', 'step');
      else each.removeAttribute('aria-current');
    }
  }

  #writeFragment(): void {
    const name = fragmentsOf(this, this.#steps, this.#holder)[this.step - 1];
    if (name) setFragment(this.ownerDocument, name);
  }

  /** Back from another anchor leads to the step that is on show, and to where the reader then was. */
  #followAddress(): void {
    if (this.#fragmentStep !== this.step) this.#openFragment(true);
  }

  /** A link to the step that is on show must lead there too. */
  #followLink(event: Event): void {
    const link = event.composedPath().find((each): each is HTMLAnchorElement => 'hash' in each);
    if (link?.hash) setTimeout(() => link.href === this.ownerDocument.location.href && this.#openFragment(true));
  }

  /** Goes to the step that the address names. The browser knows nothing of the diagram that goes with it. */
  #openFragment(scrolls: boolean): void {
    const step = this.#fragmentStep;
    if (!step) return;
    this.#go(step);
    if (!scrolls) return;
    void this.updateComplete.then(() => {
      (this.#embed ?? this.#diagram)?.scrollIntoView({ block: 'start', behavior: 'instant' });
      this.scrollIntoView({ block: 'nearest', behavior: 'instant' });
    });
  }

  /** An embed comes by itself, through `lead`. */
  #findDiagram(): void {
    const root = this.getRootNode() as Partial<Document>;
    const before = this.previousElementSibling?.matches(CANVAS) && !this.#embed ? this.previousElementSibling : null;
    const diagram = (this.for ? root.getElementById?.(this.for) : (this.closest(CANVAS) ?? before)) ?? undefined;
    if (diagram === this.#diagram) return;
    this.#leaveCanvas();
    this.#diagram = diagram;
    if (diagram?.matches(CANVAS)) void this.#joinCanvas(diagram, (this.#joined = new AbortController()).signal);
    this.requestUpdate();
  }

  async #joinCanvas(diagram: Element, signal: AbortSignal): Promise<void> {
    await customElements.whenDefined(diagram.localName);
    const part = await import('./on-canvas.js').catch(() => undefined);
    if (signal.aborted) return;
    this.#hasFailedToLoad = !part;
    this.requestUpdate();
    await part?.joinCanvas(this, (diagram as { canvas?: FlowCanvas }).canvas ?? (diagram as FlowCanvas), signal);
  }

  #leaveCanvas(): void {
    if (!this.#joined) return;
    if (this.#stage && this.#letGo(this.#stage)) this.#stage.relight?.(undefined);
    this.#joined.abort();
    this.#joined = this.#stage = undefined;
  }
}

function noteOn({ ids, unknown }: Found, stage: Stage): string {
  const labelOf = (id: string): string => stage.nodes.find((node) => node.id === id)?.label || id;
  const elsewhere = stage.elsewhere?.(ids).map(labelOf) ?? [];
  return [
    unknown.length ? `Not in the diagram: ${quoted(unknown)}.` : '',
    elsewhere.length ? `In another part of the diagram: ${quoted(elsewhere)}.` : '',
  ]
    .join(' ')
    .trim();
}

declare global {
  interface HTMLElementTagNameMap {
    'flow-walkthrough': FlowWalkthrough;
  }
  interface GlobalEventHandlersEventMap {
    'flow-step': CustomEvent<{ step: number }>;
  }
}

const registry = globalThis.customElements as CustomElementRegistry | undefined;
if (registry && !registry.get('flow-walkthrough')) registry.define('flow-walkthrough', FlowWalkthrough);
