import { clamp, type Box, type Point, type Size } from '../geometry/box.js';
import { pin, sameViewport, toDiagram, toScreen, visibleBox, type Viewport } from '../geometry/viewport.js';
import { setTransform } from './set-transform.js';
import type { Frames } from './frames.js';
import { windowOf, type Host } from './host.js';
import type { Layers } from './layers.js';

const DOT_SPACING = 20;
const CLOSEST_DOTS = 14;
/** In doublings. */
const MOST_DOT_STRETCH = 0.6;

/**
 * The viewport, and the three spaces that it joins: the diagram, the screen (the canvas's own pixels, from
 * its top left), and the client (the window's pixels, which differ under a scaled ancestor).
 */
export class Camera {
  viewport: Viewport = { x: 0, y: 0, zoom: 1 };
  /** Zero while the canvas has no box. */
  size: Size = { width: 0, height: 0 };

  /** Gives the viewport to use in place of one that is asked for. */
  limit = (viewport: Viewport): Viewport => viewport;

  private holds = 0;
  private drawn: { viewport: Viewport; isMoving: boolean; dotSpacing: number } | undefined;
  private told = this.viewport;
  private isRestDue = false;

  constructor(
    private readonly host: Host,
    private readonly layers: Layers,
    private readonly frames: Frames,
  ) {}

  get hasSize(): boolean {
    return this.size.width > 0 && this.size.height > 0;
  }

  /** Whether a gesture or an animation is moving the view. */
  get isMoving(): boolean {
    return this.holds > 0;
  }

  get visible(): Box {
    return visibleBox(this.viewport, this.size);
  }

  clampZoom(zoom: number): number {
    return clamp(zoom, this.host.settings.minZoom, this.host.settings.maxZoom);
  }

  set({ x, y, zoom }: Viewport): void {
    const wanted = { x: x + 0, y: y + 0, zoom: this.clampZoom(zoom) };
    const next = this.limit(wanted);
    if (sameViewport(next, this.viewport)) return;
    this.viewport = next;
    this.frames.request();
  }

  panned(dx: number, dy: number): Viewport {
    return { x: this.viewport.x + dx, y: this.viewport.y + dy, zoom: this.viewport.zoom };
  }

  /** The view at another zoom, with the screen point `around` staying put. */
  zoomed(zoom: number, around: Point): Viewport {
    return pin(toDiagram(this.viewport, around), around, this.clampZoom(zoom));
  }

  /** Text is sharp only on whole device pixels. */
  onPixels({ x, y, zoom }: Viewport): Viewport {
    const density = windowOf(this.host.element).devicePixelRatio;
    return { x: Math.round(x * density) / density, y: Math.round(y * density) / density, zoom };
  }

  /** Marks the view as moving until the returned function is called. */
  hold(): () => void {
    let isHeld = true;
    this.holds++;
    return () => {
      if (isHeld) this.holds--;
      isHeld = false;
      this.frames.request();
    };
  }

  /** Reads the canvas's size. Returns whether it has changed to another that is not zero. */
  measure(): boolean {
    const style = windowOf(this.host.element).getComputedStyle(this.layers.surface);
    const [width, height] = [parseFloat(style.width) || 0, parseFloat(style.height) || 0];
    const changed = width !== this.size.width || height !== this.size.height;
    this.size = { width, height };
    return changed && this.hasSize;
  }

  clientToScreen(client: Point): Point {
    const { x, y, scaleX, scaleY } = this.placeInClient();
    return { x: (client.x - x) / scaleX, y: (client.y - y) / scaleY };
  }

  clientToDiagram(client: Point): Point {
    return toDiagram(this.viewport, this.clientToScreen(client));
  }

  diagramToClient(point: Point): Point {
    const { x, y, scaleX, scaleY } = this.placeInClient();
    const onScreen = toScreen(this.viewport, point);
    return { x: x + onScreen.x * scaleX, y: y + onScreen.y * scaleY };
  }

  /** Writes the viewport to the page. A pan or a zoom sets two transforms and nothing else. */
  draw(): void {
    const { viewport, isMoving } = this;
    const { world, ground } = this.layers;
    if (this.drawn?.viewport === viewport && this.drawn.isMoving === isMoving) return;
    const { x, y, zoom } = viewport;
    // A layer of its own moves without repainting, but keeps its first scale, so it is given up at rest.
    world.classList.toggle('moving', isMoving);
    setTransform(world, `translate(${x}px, ${y}px) scale(${zoom})`, isMoving);

    const step = (this.host.settings.snap || DOT_SPACING) * zoom;
    const spacing = step * 2 ** Math.max(0, Math.ceil(Math.log2(CLOSEST_DOTS / step)));
    let painted = this.drawn?.dotSpacing ?? 0;
    // In a gesture the dots are stretched, for as long as that does not show.
    if (painted !== spacing && !(isMoving && Math.abs(Math.log2(spacing / painted)) < MOST_DOT_STRETCH)) {
      ground.style.backgroundSize = `${(painted = spacing)}px ${spacing}px`;
      ground.style.width = ground.style.height = `calc(${100 * 2 ** MOST_DOT_STRETCH}% + ${spacing}px)`;
    }
    // A dot is in the middle of its tile.
    const phase = (offset: number): number => ((((offset + spacing / 2) % spacing) + spacing) % spacing) - spacing;
    setTransform(ground, `translate(${phase(x)}px, ${phase(y)}px) scale(${spacing / painted})`, isMoving);
    this.drawn = { viewport, isMoving, dotSpacing: painted };
  }

  /** For when a setting has changed. */
  refresh(): void {
    this.drawn = undefined;
    this.set(this.viewport);
  }

  /** Fires the viewport events that are due. */
  tell(): void {
    const { viewport } = this;
    if (!sameViewport(this.told, viewport)) {
      this.isRestDue = true;
      this.host.emit('flow-viewport-move', { ...(this.told = viewport) });
    }
    if (this.isMoving || !this.isRestDue) return;
    this.isRestDue = false;
    this.host.emit('flow-viewport', { ...viewport });
  }

  private placeInClient(): Point & { scaleX: number; scaleY: number } {
    const { surface } = this.layers;
    const { x, y, width, height } = surface.getBoundingClientRect();
    // The measured size has fractions, but may be a frame old.
    const exact = (known: number, rounded: number): number => (Math.abs(known - rounded) < 1 ? known : rounded);
    const [scaleX, scaleY] = [
      width / exact(this.size.width, surface.offsetWidth),
      height / exact(this.size.height, surface.offsetHeight),
    ];
    return { x, y, scaleX: scaleX || 1, scaleY: scaleY || 1 };
  }
}
