import { inflate, overlaps, unionOf, type Box, type Point } from '../../geometry/box.js';
import { LINE_REACH } from '../../geometry/lines.js';
import { toScreen, type Viewport } from '../../geometry/viewport.js';
import type { SceneItem, SceneNode } from '../../scene/items.js';
import { OUTSIDE } from '../../scene/node-style.js';
import { windowOf } from '../host.js';
import type { FarView, View } from '../view.js';
import { ItemPainter } from './item-painter.js';
import { paintedTarget } from './painted-target.js';
import { Palette } from './palette.js';
import { showAllInPrint } from './printing.js';
import { createBitmap, Tiles, type Budget } from './tiles.js';

/** Milliseconds of painting in one frame. The first picture gets more, since people are waiting for it. */
const BUDGET = { moving: 6, resting: 18, first: 36 };
/** How many items are painted between looks at the clock. A mark, or an edge that needs a router, takes far longer. */
const SLICE = { plain: 500, routed: 100 };
/** However busy a frame is, painting gets this much of it. */
const LEAST_MS = 4;
/** In a gesture, tiles are stretched up to this much either way before sharper ones are painted. */
const MOST_STRETCH = 2;
/** With more changes than this in a frame, it is quicker to repaint everything than to note each. */
const MOST_DAMAGES = 200;
/** With more items than this in view, they are too small for the order within a layer to show. */
const MOST_TO_ORDER = 1500;
/** Room for a border, a port and a label around an item, in diagram units. */
const TRIM = 16;
/** An opacity that changes no pixel, and is yet enough for a layer to be composited. */
const UNSEEN = 0.001;
/** The live bitmap's size is rounded up to this, in screen pixels, so that it is seldom made anew. */
const LIVE_STEP = 64;

function isCarried(node: SceneNode | undefined): boolean {
  return !!node && (!!node.preview || node.hasAncestor((above) => !!above.preview));
}

function reachOf(item: SceneItem): Box {
  if (item.kind === 'edge') return inflate(item.bounds, LINE_REACH);
  const hasTextOutside =
    item.record.labelPosition ??
    (item.kind === 'node' ? item.outline?.drawing : undefined) ??
    item.record.ports?.some(({ label }) => label);
  return inflate(item.bounds, hasTextOutside ? OUTSIDE.width : TRIM);
}

/**
 * Draws the diagram on 2D canvases when too much is in view for elements. What stands still is on tiles;
 * what is dragged or hovered is on one small bitmap above them, repainted every frame.
 */
export class Painter implements FarView {
  isBehind = false;
  /** Whether it has shown a complete picture since it was last cleared. */
  private hasBeenWhole = false;
  /** Whether a drag is under way whose items have left the tiles. What changes there now must not slow it. */
  private isCarrying = false;
  private readonly palette: Palette;
  /** The tiles on show, and those for a new zoom, which replace them once they are complete. */
  private front: Tiles | undefined;
  private next: Tiles | undefined;
  private readonly live: HTMLCanvasElement;
  private liveViewport: Viewport | undefined;
  private readonly moving = new Set<SceneItem>();
  private hovered: SceneItem | undefined;
  private damages = 0;
  private frame = -1;
  private budget: Budget = { deadline: 0, isUrgent: true };
  private densityWatch: AbortController | undefined;

  constructor(private readonly view: View) {
    const { far } = view.layers;
    this.palette = new Palette(far, () => this.repaint());
    this.live = createBitmap(far.ownerDocument, 0, 0);
    Object.assign(this.live.style, { top: 0, left: 0, transformOrigin: '0 0' });
  }

  print(): (() => void) | undefined {
    // Paper may have other colours than the screen.
    this.palette.forget();
    const end = showAllInPrint(this.view, (context, zoom) => this.itemPainter(context, zoom, 1));
    this.palette.forget();
    return end;
  }

  targetAt(point: Point): ReturnType<typeof paintedTarget> {
    return paintedTarget(this.view, point);
  }

  damage(item: SceneItem | undefined): void {
    if (!this.front || !item || item.hidden) return;
    if (this.moving.has(item)) this.liveViewport = undefined;
    else if (++this.damages <= MOST_DAMAGES) for (const tiles of [this.front, this.next]) tiles?.damage(reachOf(item));
    if (item === this.hovered) this.liveViewport = undefined;
  }

  repaint(): void {
    this.palette.forget();
    this.damages = Infinity;
    this.liveViewport = undefined;
    if (this.front) this.view.frames.request();
  }

  hover(item: SceneItem | undefined, port?: string): void {
    if (!this.front) return;
    const isFixed = this.view.host.settings.readonly || item?.record.locked;
    const cursor =
      item?.kind === 'edge' ? 'pointer' : !item || isFixed ? '' : port === undefined ? 'grab' : 'crosshair';
    this.view.layers.ground.parentElement!.style.cursor = cursor;
    this.hovered = item;
    this.liveViewport = undefined;
    this.view.frames.request();
  }

  takeOver(isFar: boolean, changed: readonly SceneItem[]): boolean {
    const { camera, virtualizer, frames } = this.view;
    if (!isFar || !camera.hasSize) {
      this.clear();
      return isFar;
    }
    // Those that are kept alive, the focused and the pressed one have elements at any range.
    const showsElements = virtualizer.shown.size > virtualizer.keptAlive.size + 2;
    this.isBehind = !this.draw(changed, !this.hasBeenWhole && showsElements);
    if (this.isBehind) frames.request();
    return !this.hasBeenWhole;
  }

  /**
   * Brings the picture up to date as far as one frame allows, and returns whether it is complete.
   * With `mustBeWhole` it shows nothing until then, because elements are still showing the same.
   */
  private draw(changed: readonly SceneItem[], mustBeWhole: boolean): boolean {
    const { camera, layers, scene, selection } = this.view;
    const { viewport, visible, isMoving } = camera;
    const [whileMoving, atRest] = this.hasBeenWhole ? [BUDGET.moving, BUDGET.resting] : [BUDGET.resting, BUDGET.first];
    const time = isMoving || this.isCarrying ? whileMoving : atRest;
    // One frame can have many draws, and they share its budget.
    const { count, began } = this.view.frames;
    // Once there is a picture, what else the frame has done counts against it.
    const start = this.hasBeenWhole ? Math.max(began, performance.now() - time + LEAST_MS) : performance.now();
    if (count !== this.frame) this.budget = { deadline: start + time, isUrgent: !this.hasBeenWhole };
    this.frame = count;
    // A drag may be under way as the painter takes over. Only selected nodes can be in it.
    const selected = (): SceneNode[] =>
      [...scene.store.withDescendants(selection.all())].flatMap((id) => scene.nodes.get(id) ?? []);
    for (const item of this.front ? changed : selected().filter(isCarried)) this.follow(item);
    if (this.damages > MOST_DAMAGES) for (const tiles of [this.front, this.next]) tiles?.damage();
    this.damages = 0;

    const serves = (tiles: Tiles | undefined): tiles is Tiles =>
      tiles?.density === windowOf(layers.far).devicePixelRatio &&
      Math.abs(Math.log(viewport.zoom / tiles.zoom)) <= (isMoving ? Math.log(MOST_STRETCH) : 0);
    if (serves(this.front) || !serves(this.next)) {
      this.next?.element.remove();
      this.next = serves(this.front) ? undefined : this.createTiles(viewport.zoom);
    }

    const isComplete = (this.next ?? this.front!).work(visible, this.budget);
    if (this.next && (isComplete || !this.front)) {
      this.front?.element.remove();
      [this.front, this.next] = [this.next, undefined];
    }
    const { element } = this.front!;
    if (!element.parentNode && (isComplete || !mustBeWhole)) layers.far.append(element, this.live);
    // Tiles in the page go to the compositor as they are finished. Held back, they would all go in one long frame.
    if (this.next && !this.next.element.parentNode) element.before(this.next.element);
    this.front!.place(viewport, 1);
    this.next?.place(viewport, UNSEEN);
    // What was just dropped stays on the live bitmap until the tiles have it.
    if (this.liveViewport !== viewport && (isComplete || this.moving.size || isMoving)) this.drawLive(viewport);
    this.hasBeenWhole ||= isComplete;
    this.isCarrying = this.moving.size > 0 && (this.isCarrying || isComplete);
    return isComplete;
  }

  clear(): void {
    this.isBehind = false;
    if (!this.front) return;
    this.view.layers.ground.parentElement!.style.cursor = '';
    this.densityWatch?.abort();
    for (const tiles of [this.front, this.next]) tiles?.element.remove();
    this.live.remove();
    this.live.width = 0;
    this.front = this.next = this.hovered = this.liveViewport = undefined;
    this.moving.clear();
    this.hasBeenWhole = this.isCarrying = false;
    this.palette.forget();
    this.palette.thumbnails.clear();
  }

  private follow(item: SceneItem): void {
    const isMoving =
      !item.hidden && (item.kind === 'node' ? isCarried(item) : isCarried(item.source) || isCarried(item.target));
    if (isMoving) this.moving.add(item);
    else this.moving.delete(item);
    this.damage(item);
    if (this.front || item.kind === 'edge') return;
    const { store, edges } = this.view.scene;
    for (const id of store.edgeIdsOf(item.id)) if (edges.has(id)) this.follow(edges.get(id)!);
  }

  private createTiles(zoom: number): Tiles {
    const { far } = this.view.layers;
    const density = windowOf(far).devicePixelRatio;
    // The window may move to another screen, which changes no size.
    this.densityWatch?.abort();
    const { signal } = (this.densityWatch = new AbortController());
    windowOf(far)
      .matchMedia(`(resolution: ${density}dppx)`)
      .addEventListener('change', () => this.repaint(), { signal });
    return new Tiles(far.ownerDocument, zoom, density, (...given) => this.paintStill(...given));
  }

  private itemPainter(context: CanvasRenderingContext2D, zoom: number, density: number): ItemPainter {
    const { renderState, types } = this.view;
    return new ItemPainter(context, zoom, density, renderState, this.palette, (node) => types.titleOf(node));
  }

  private inOrder(items: SceneItem[]): SceneItem[] {
    const { scene, selection } = this.view;
    items.sort(items.length > MOST_TO_ORDER ? (a, b) => a.layer - b.layer : scene.byStacking);
    // The other edges of its trunk would hide a selected one.
    const heightOf = ({ kind, id, layer }: SceneItem): number => layer + Number(kind === 'edge' && selection.has(id));
    return selection.size ? items.sort((a, b) => heightOf(a) - heightOf(b)) : items;
  }

  private *paintStill(
    context: CanvasRenderingContext2D,
    area: Box,
    { zoom, density }: Tiles,
  ): Generator<void, boolean> {
    const { scene } = this.view;
    const margin = inflate(area, 2 / zoom);
    const nodes = scene.nodesIn(inflate(margin, OUTSIDE.width)).filter((node) => overlaps(reachOf(node), margin));
    const items = this.inOrder((scene.edgesNear(area) as SceneItem[]).concat(nodes));
    const itemPainter = this.itemPainter(context, zoom, density);
    const slice = scene.router || scene.marks.size ? SLICE.routed : SLICE.plain;
    for (let index = 0; index < items.length; index++) {
      const item = items[index]!;
      // An item that has changed since the pause has damaged the tile again.
      if (!item.hidden && !this.moving.has(item)) itemPainter.paint(item);
      if (index % slice < slice - 1) continue;
      // A canvas only records what it is told. Reading a pixel makes it do the work now, where the clock sees it.
      context.getImageData(0, 0, 1, 1);
      yield;
    }
    return items.length > 0;
  }

  private drawLive(viewport: Viewport): void {
    const { live, hovered } = this;
    const { visible, size } = this.view.camera;
    const items = [...this.moving].filter((item) => overlaps(item.bounds, inflate(visible, LINE_REACH)));
    if (hovered && !hovered.hidden && !this.moving.has(hovered)) items.push(hovered);
    const bounds = items.length > MOST_TO_ORDER ? visible : unionOf(items.map(reachOf));
    this.liveViewport = viewport;
    live.hidden = !bounds;
    if (!bounds) return;

    const density = windowOf(live).devicePixelRatio;
    const span = (start: number, length: number, room: number): [number, number] => {
      const from = Math.max(Math.floor(start / LIVE_STEP - 0.1), 0) * LIVE_STEP;
      const to = Math.min(Math.ceil((start + length) / LIVE_STEP + 0.1) * LIVE_STEP, room);
      return [Math.round(from * density), Math.max(Math.round((to - from) * density), 1)];
    };
    const corner = toScreen(viewport, bounds);
    const [left, width] = span(corner.x, bounds.width * viewport.zoom, size.width);
    const [top, height] = span(corner.y, bounds.height * viewport.zoom, size.height);
    if (live.width !== width || live.height !== height) Object.assign(live, { width, height });
    live.style.transform = `scale(${1 / density}) translate(${left}px, ${top}px)`;

    const context = live.getContext('2d')!;
    const scale = viewport.zoom * density;
    context.reset();
    context.setTransform(scale, 0, 0, scale, viewport.x * density - left, viewport.y * density - top);
    const itemPainter = this.itemPainter(context, viewport.zoom, density);
    for (const item of this.inOrder(items)) itemPainter.paint(item, item === hovered);
  }
}
