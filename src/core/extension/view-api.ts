import type { Box, Point, Size } from '../geometry/box.js';
import type { Viewport } from '../geometry/viewport.js';
import type { DrawnItem, DrawnNode } from '../scene/drawn.js';
import { isIconName } from '../scene/icon-names.js';
import type { SceneItem, SceneNode } from '../scene/items.js';
import { addSheet } from '../view/added-sheets.js';
import type { ItemElement } from '../view/host.js';
import { measureAll } from '../view/measure-all.js';
import { SvgLayer } from '../view/svg-layer.js';
import { eachFrame } from '../view/ticking.js';
import type { View } from '../view/view.js';

/**
 * `diagram` pans and zooms with the nodes. `ground` lies under them and `screen` over them, and both stay put.
 * `frame` lies over all, and the canvas takes no input from it.
 */
export type LayerPlace = 'ground' | 'diagram' | 'screen' | 'frame';

/** An extension's way to the canvas's picture. What it adds there goes when the extension does. */
export class ViewApi {
  private readonly layers = new Set<HTMLElement>();
  private svg: SvgLayer | undefined;

  /** @internal */
  constructor(
    private readonly view: View,
    private readonly signal: AbortSignal,
  ) {
    signal.addEventListener('abort', () => {
      this.svg?.show(undefined);
      for (const layer of this.layers) layer.remove();
    });
  }

  /** The pan and zoom. It is the same object for as long as they stay the same. */
  get viewport(): Readonly<Viewport> {
    return this.view.camera.viewport;
  }

  /** The canvas's size in its own pixels, which is zero while it has no box. */
  get size(): Readonly<Size> {
    return this.view.camera.size;
  }

  /** The part of the diagram that is in view. */
  get visibleArea(): Readonly<Box> {
    return this.view.camera.visible;
  }

  /** Whether a person or code has chosen the view, so that it no longer follows `fit`. */
  get isChosen(): boolean {
    return this.view.navigator.isChosen;
  }

  /** Whether the diagram has been drawn for the first time. */
  get isReady(): boolean {
    return this.view.isReady;
  }

  /** The nodes and edges that have an element just now. */
  get shown(): Iterable<DrawnItem> {
    return this.view.virtualizer.shown.keys();
  }

  /** Whether the diagram is written as the page's own elements, rather than given as data. */
  get hasMarkup(): boolean {
    return this.view.bindings.markupCount > 0;
  }

  /** An item's element as it is, with nothing drawn first. */
  elementOf(id: string): HTMLElement | undefined {
    return this.view.bindings.elementOf(id);
  }

  /** Whether the kit has made an item's element from its record. Otherwise the page wrote it. */
  isGenerated(element: HTMLElement): boolean {
    return (element as ItemElement).isGenerated;
  }

  /** Whether an item's type gives its content, in place of the label. */
  hasTypedContent(item: DrawnItem): boolean {
    return this.view.renderState.hasTypedContent(item as SceneItem);
  }

  /** What a screen reader calls a node. */
  nameOf(node: DrawnNode): string {
    return this.view.renderState.nameOf(node as SceneNode);
  }

  /** The canvas's own pixel at a point of the window. */
  toScreenPoint(clientPoint: Point): Point {
    return this.view.camera.clientToScreen(clientPoint);
  }

  /**
   * Shows a Lit `svg` template over the diagram, in its coordinates, in place of the last. With none, it shows nothing.
   * In there, `--flow-pixel` is the length of a screen pixel.
   */
  drawSvg(content?: unknown): void {
    if (!this.signal.aborted) (this.svg ??= new SvgLayer(this.view)).show(content);
  }

  /** Adds an empty element to the canvas's shadow root. In the `diagram`, its top left is the origin. */
  addLayer(place: LayerPlace): HTMLElement {
    const { surface, ground, world } = this.view.layers;
    const layer = surface.ownerDocument.createElement('div');
    if (place === 'diagram') world.append(layer);
    else if (place === 'frame') surface.parentNode!.append(layer);
    else (place === 'ground' ? ground : world).after(layer);
    for (const each of this.layers) if (!each.parentNode) this.layers.delete(each);
    this.layers.add(layer);
    return layer;
  }

  /** Adds CSS to the canvas's shadow root, where the layers and the handles are. */
  addStyles(styles: string): void {
    this.signal.addEventListener('abort', this.view.addStyles(styles));
  }

  /** Adds CSS to the shadow root of an item's element, in place of the last under this name. With none, that goes. */
  setItemStyles(element: HTMLElement, name: string, styles: string | undefined): void {
    addSheet(element, styles, `extension ${name}`);
  }

  /** Sets a custom state of an item's element, for `:state()`. */
  setItemState(element: HTMLElement, state: string, isOn: boolean): void {
    (element as ItemElement).setState(state, isOn);
  }

  /** Keeps the diagram out of sight, until the returned function is called. */
  hide(): () => void {
    const show = this.view.hide();
    this.signal.addEventListener('abort', show);
    return () => {
      this.signal.removeEventListener('abort', show);
      show();
    };
  }

  /** Has the canvas drawn in the next frame. */
  requestFrame(): void {
    this.view.frames.request();
  }

  /** Resolves once the next frame is drawn, or at once out of the page. */
  nextFrame(): Promise<void> {
    return this.view.frames.next();
  }

  /** Runs `step` before each frame, with the milliseconds since the last, until it returns false or the returned function is called. */
  eachFrame(step: (elapsed: number) => boolean): () => void {
    return eachFrame(this.view.frames, (elapsed) => !this.signal.aborted && step(elapsed));
  }

  /** Holds back `settled` and `flow-ready` until `work` is over. With `movesNodes`, `fitView` and its like wait for it too. */
  wait(work: Promise<unknown>, { movesNodes }: { movesNodes?: boolean } = {}): void {
    const over = this.view.wait(work);
    if (movesNodes) this.view.navigator.await(over);
  }

  /** Resolves once the scene has every node's real size, also of those out of view. */
  measureAll(signal: AbortSignal = this.signal): Promise<void> {
    return measureAll(this.view, signal);
  }

  /** Sets the pan and zoom, and makes the view a chosen one, even if it is there already. */
  jumpTo(viewport: Viewport): void {
    this.view.navigator.jumpTo(viewport);
  }

  /** Loads the code for waypoints, anchors and routers ahead of an edit that needs it, which is then drawn only once. */
  async loadRouting(): Promise<void> {
    await this.view.scene.need('edges');
  }

  /** Loads the icons that nodes can show. Resolves to a function that gives one by name, as strokes on a 24 by 24 square. */
  async loadIcons(): Promise<(name: string) => string | undefined> {
    const { scene } = this.view;
    await scene.need('icons');
    return (name) => (isIconName(name) ? scene.environment.iconPathOf?.(name) : undefined);
  }

  /** Loads a built-in feature ahead of the first node that needs it, so that its commands are there. */
  async loadFeature(name: 'pages' | 'tables' | 'lanes' | 'makeRoom'): Promise<void> {
    await this.view.scene.need(name);
  }

  /** Says that the picture has changed other than by an edit, so that `fit` may follow. */
  refit(): void {
    this.view.refit();
  }

  /** Stops `fit` from following the picture, as a press or an edit does. */
  stopFitting(): void {
    this.view.navigator.steady();
  }

  /** Asks `limitViewport` again, and returns whether the view has moved. */
  limitAgain(): boolean {
    const { camera } = this.view;
    const before = camera.viewport;
    camera.set(before);
    return camera.viewport !== before;
  }
}
