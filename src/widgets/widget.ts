import { nothing, render } from 'lit/html.js';
import type { FlowCanvas } from '../elements/canvas/canvas.js';
import { ask } from '../elements/contexts.js';
import { canvasContext } from '../elements/canvas/contexts.js';
import { OptionElement } from '../elements/option-element.js';
import { createSheet, sharedSheet, StyleWriter } from '../core/view/style-sheets.js';
import { choice, text } from '../core/model/fields.js';
import { report } from '../elements/lit/report.js';
import { onSettings } from './base/canvas-state.js';
import { styles } from './base/styles.js';
import { runUndoKey } from './base/undo.js';

export type Corner = `${'top' | 'bottom'}-${'left' | 'center' | 'right'}`;

const CORNERS = ['top', 'bottom'].flatMap((row) => ['left', 'center', 'right'].map((column) => `${row}-${column}`));
const TOKENS =
  'accent danger background dot-color text-color muted-color node-background node-border-color edge-color font';

/** Registers a widget, unless another copy of the kit has, or there is no page. */
export function define(tag: string, element: CustomElementConstructor): void {
  const registry = globalThis.customElements as CustomElementRegistry | undefined;
  if (registry && !registry.get(tag)) registry.define(tag, element);
}

/** What all widgets do: find their canvas, take a corner of it if they are in it, and draw again when it changes. */
export abstract class Widget extends OptionElement {
  static {
    this.declareFields({ for: text, position: choice(CORNERS) });
  }

  /**
   * The id of its canvas, or of an editor. Default: the one that it is in.
   * @attr for
   */
  declare for: string | undefined;
  /**
   * Its place within a canvas: `top-` or `bottom-`, and then `left`, `center` or `right`.
   * @attr position
   */
  declare position: Corner | undefined;

  /** @internal */
  protected canvas: FlowCanvas | undefined;
  /** @internal */
  protected readonly root = this.attachShadow({ mode: 'open' });
  /** @internal */
  protected readonly states = this.attachInternals().states;
  /**
   * Whether the canvas's view is on the move.
   * @internal
   */
  protected isMoving = false;
  private stay: AbortController | undefined;
  private isDue = false;

  /** @internal */
  override connectedCallback(): void {
    super.connectedCallback();
    this.join();
  }

  /** @internal */
  disconnectedCallback(): void {
    this.stay?.abort();
    this.stay = this.canvas = undefined;
    this.isMoving = false;
  }

  /** @internal */
  protected abstract get styles(): string;

  /**
   * Where it goes in a canvas unless `position` says otherwise. With none it takes no room there.
   * @internal
   */
  protected abstract get home(): Corner | 'ground' | undefined;

  /** @internal */
  protected abstract view(canvas: FlowCanvas): unknown;

  /**
   * It has found its canvas, and has it until `signal` aborts.
   * @internal
   */
  protected start?(canvas: FlowCanvas, signal: AbortSignal): void;

  /** @internal */
  protected drawn?(canvas: FlowCanvas): void;

  /**
   * Has it drawn again, once for all the calls of one task.
   * @internal
   */
  protected readonly update = (): void => {
    if (this.isDue) return;
    this.isDue = true;
    queueMicrotask(() => {
      const { canvas } = this;
      this.isDue = false;
      if (!this.isConnected) return;
      render(canvas ? this.view(canvas) : nothing, this.root);
      if (canvas) this.drawn?.(canvas);
    });
  };

  /** @internal */
  protected fieldChanged(name: string): void {
    if (this.stay && ['for', 'position', 'float'].includes(name)) this.join();
    this.update();
  }

  /** @internal */
  protected complain(message: string): void {
    report(this, { code: 'invalid-option', message });
  }

  private findCanvas(): FlowCanvas | undefined {
    if (!this.for) return ask(this, canvasContext);
    const named = (this.getRootNode() as Document).getElementById(this.for) as
      (FlowCanvas & { canvas?: FlowCanvas }) | null;
    return named?.canvas ?? (named?.graph && named) ?? undefined;
  }

  private join(): void {
    this.stay?.abort();
    const { signal } = (this.stay = new AbortController());
    const canvas = (this.canvas = this.findCanvas());
    this.root.adoptedStyleSheets = [styles, this.styles].map((each) => sharedSheet(this.ownerDocument, each));
    this.update();
    if (!canvas) return this.awaitCanvas(signal);
    this.takePlace(canvas);

    onSettings(canvas, signal, () => {
      this.update();
      // Commands and themes may be on their way.
      void canvas.settled.then(() => signal.aborted || this.matchTheme(canvas));
    });
    for (const type of ['flow-viewport-move', 'flow-viewport'])
      canvas.addEventListener(type, ({ target }) => target === canvas && (this.isMoving = type.endsWith('move')), {
        signal,
      });
    for (const type of ['flow-select', 'flow-viewport']) canvas.addEventListener(type, this.update, { signal });
    signal.addEventListener('abort', canvas.graph.subscribe(this.update));
    this.start?.(canvas, signal);
    // Fields, menus and dialogs keep their keys.
    const onKey = (event: Event): unknown =>
      (event.target as Element).closest('input, textarea, [role=menu], dialog') ??
      runUndoKey(canvas, event as KeyboardEvent);
    this.root.addEventListener('keydown', onKey, { signal });
  }

  /** The canvas may be further down the page, or not yet defined. */
  private awaitCanvas(signal: AbortSignal): void {
    const retry = (): void => void (!signal.aborted && this.findCanvas() && this.join());
    const observer = new MutationObserver(retry);
    observer.observe(this.getRootNode(), { childList: true, subtree: true, attributeFilter: ['id'] });
    signal.addEventListener('abort', () => observer.disconnect());
    for (const tag of ['flow-canvas', 'flow-editor']) void customElements.whenDefined(tag).then(retry);
  }

  private takePlace(canvas: FlowCanvas): void {
    const { home, states } = this;
    // A page's editor may have wrapped it in a paragraph.
    const child = [...canvas.children].find((each) => each.contains(this));
    const isOver = !!child && !child.matches('flow-node, flow-edge') && !child.querySelector('flow-node, flow-edge');
    states.clear();
    if (!isOver) return;
    if (child !== this) (child as HTMLElement).style.display = 'contents';
    child.slot = home === 'ground' ? 'ground' : 'overlay';
    if (home && home !== 'ground')
      for (const state of ['overlaid', ...(this.position ?? home).split('-')]) states.add(state);
  }

  /** Outside its canvas it does not inherit that one's theme, so it copies it. */
  private matchTheme(canvas: FlowCanvas): void {
    const { root, ownerDocument } = this;
    this.update();
    if (!this.for) return;
    const style = ownerDocument.defaultView!.getComputedStyle(canvas);
    const sheet = createSheet(ownerDocument, '');
    const names = canvas.theme ? ['color-scheme', ...TOKENS.split(' ').map((token) => `--flow-${token}`)] : [];
    new StyleWriter(sheet).write(Object.fromEntries(names.map((name) => [name, style.getPropertyValue(name)])));
    root.adoptedStyleSheets = [...root.adoptedStyleSheets.slice(0, 2), sheet];
  }
}
