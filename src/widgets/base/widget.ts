import { unsafeCSS, type CSSResultGroup, type CSSResultOrNative, type PropertyValues } from 'lit';
import {
  CanvasController,
  checkedProperties,
  fieldTypes,
  FlowElement,
  type Cause,
  type FlowCanvas,
  type Refusal,
} from '../../extend.js';
import { attempt } from './adding.js';
import { contextOf, onSettings } from './canvas-state.js';
import { Corners } from './corners.js';
import { onShapeSets } from './shape-sets.js';
import { styles } from './styles.js';

export type Corner = `${'top' | 'bottom'}-${'left' | 'center' | 'right'}`;

const CORNERS = ['top', 'bottom'].flatMap((row) => ['left', 'center', 'right'].map((column) => `${row}-${column}`));
const TOKENS =
  'accent danger background dot-color text-color muted-color node-background node-border-color edge-color font';
const commonStyles = unsafeCSS(styles);

/**
 * The base of all widgets, and of your own. It finds its canvas, takes a corner of it if it is in it, and renders again
 * when the diagram, the selection, the tool or a setting changes, and when the view comes to rest.
 */
export class FlowWidget extends FlowElement {
  /** @internal */
  static override properties = checkedProperties({ for: fieldTypes.text, position: fieldTypes.choice(CORNERS) });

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

  /** Where it goes in a canvas that has no `position` for it. `ground` is under the diagram, and `none` takes no room. */
  protected defaultPosition: Corner | 'ground' | 'none' = 'top-left';
  /** An element can attach its internals only once. */
  protected readonly internals = this.attachInternals();

  readonly #controller = new CanvasController(
    this,
    (canvas, signal) => this.#follow(canvas, signal),
    () => this.for,
  );
  #place: string | undefined;

  /** Its canvas, while it is connected and has found one. */
  get canvas(): FlowCanvas | undefined {
    return this.#controller.canvas;
  }

  /** @internal */
  protected static override finalizeStyles(own?: CSSResultGroup): CSSResultOrNative[] {
    return [commonStyles, ...super.finalizeStyles(own)];
  }

  /** @internal */
  override requestUpdate(...change: Parameters<FlowElement['requestUpdate']>): void {
    super.requestUpdate(...change);
    if (change[0] === 'for' && change[1] !== this.for) this.#controller.restart();
  }

  /** Called when it has found its canvas. `signal` aborts when it loses it. */
  protected canvasConnected?(canvas: FlowCanvas, signal: AbortSignal): void;

  /**
   * Makes the edits in `edit` one undo step, as a person's: extensions' `check` and `amend` see `byPerson`, and the
   * reason for a refusal is shown. `done` is called once the edit is taken or refused.
   */
  protected attempt(cause: Cause, edit: () => void, done?: (refusal?: Refusal) => void): void {
    if (this.canvas) attempt(this.canvas, cause, edit, done);
  }

  /** @internal */
  protected override update(changed: PropertyValues): void {
    if (this.canvas) this.#takePlace(this.canvas);
    super.update(changed);
  }

  #follow(canvas: FlowCanvas, signal: AbortSignal): void {
    const update = (): void => this.requestUpdate();
    this.#place = undefined;
    this.#takePlace(canvas);
    onSettings(canvas, signal, () => {
      update();
      void canvas.settled.then(() => signal.aborted || this.#matchTheme(canvas));
    });
    onShapeSets(signal, update);
    for (const type of ['flow-select', 'flow-tool', 'flow-viewport', 'flow-scope'])
      canvas.addEventListener(type, update, { signal });
    signal.addEventListener('abort', canvas.graph.subscribe(update));
    signal.addEventListener('abort', () => Corners.of(canvas).set(this));
    this.canvasConnected?.(canvas, signal);
    contextOf(canvas).input.takeKeysFrom(this, signal);
  }

  #takePlace(canvas: FlowCanvas): void {
    const isInCorner = CORNERS.includes(this.defaultPosition);
    const place = (isInCorner && this.position) || this.defaultPosition;
    if (place === this.#place) return;
    this.#place = place;
    const { states } = this.internals;
    for (const state of ['overlaid', ...CORNERS.flatMap((corner) => corner.split('-'))]) states.delete(state);
    Corners.of(canvas).set(this);
    // A page's editor may have wrapped it in a paragraph.
    const child = [...canvas.children].find((each) => each.contains(this));
    if (!child || child.matches('flow-node, flow-edge') || child.querySelector('flow-node, flow-edge')) return;
    if (child !== this) (child as HTMLElement).style.display = 'contents';
    child.slot = place === 'ground' ? 'ground' : 'overlay';
    if (!isInCorner) return;
    for (const state of ['overlaid', ...place.split('-')]) states.add(state);
    Corners.of(canvas).set(this, states.has('top') ? 'top' : 'bottom');
  }

  /** Outside its canvas it does not inherit that one's theme, so it copies it. */
  #matchTheme(canvas: FlowCanvas): void {
    this.requestUpdate();
    if (!this.for || !canvas.theme) return this.setExtraStyles('');
    const style = this.ownerDocument.defaultView!.getComputedStyle(canvas);
    const names = ['color-scheme', ...TOKENS.split(' ').map((token) => `--flow-${token}`)];
    const given = names.filter((name) => style.getPropertyValue(name));
    this.setExtraStyles(`:host{${given.map((name) => `${name}:${style.getPropertyValue(name)}`).join(';')}}`);
  }
}
