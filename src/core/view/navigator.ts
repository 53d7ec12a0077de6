import { boxAround, copyBox, type Box, type Point, type Size } from '../geometry/box.js';
import type { Side } from '../geometry/sides.js';
import {
  align,
  bringIntoView,
  fitViewport,
  interpolate,
  middleOf,
  REVEAL_MARGIN,
  toScreen,
  type Viewport,
} from '../geometry/viewport.js';
import { checkFinite, FlowError, quote } from '../model/errors.js';
import { sameJson } from '../model/json.js';
import { boundsOfAll, boundsOfItem } from '../scene/bounds.js';
import type { Scene } from '../scene/scene.js';
import type { Camera } from './camera.js';
import type { Frames } from './frames.js';
import { windowOf, type Host } from './host.js';
import type { MoveOptions } from './options/move.js';
import { tween } from './tween.js';

export interface FitOptions extends MoveOptions {
  /** The ids to frame, with the edges between them. Default: everything. */
  nodes?: readonly string[];
  /** A box to frame, in place of nodes. */
  box?: Box;
  /** Pixels to keep clear on each side, or on some, as for a panel. Default: 48. */
  padding?: number | Partial<Record<Side, number>>;
  /** Default: 1, so that a small diagram is not blown up. */
  maxZoom?: number;
  /** Default: the canvas's. `maxZoom` outranks it. */
  minZoom?: number;
  /** Rounds the zoom down to a multiple of this, unless that would be zero. */
  zoomStep?: number;
}

export interface CenterOptions extends MoveOptions {
  /** Default: as it is. */
  zoom?: number;
  /**
   * Where in the view it goes, on each axis. As in `background-position`, `0%` to `100%` run from flush with one side to
   * flush with the other. A number is pixels from the left or the top, or if negative, from the right or the bottom.
   */
  at?: Partial<Record<'x' | 'y', number | `${number}%`>>;
}

export interface ZoomOptions extends MoveOptions {
  /** The diagram point that stays put. Default: the one in the middle of the view. */
  around?: Point;
}

/** Works out where the view should be, from the geometry as it is now. */
type Goal = () => Viewport | undefined;

/** All that it takes to come back to a view. */
export interface ViewState {
  viewport: Viewport;
  isChosen: boolean;
  followsContent: boolean;
  /** The canvas's, when it was left. */
  size?: Size;
}

interface NavigatorHooks {
  /** Brings the scene up to date, measuring included. */
  flush(): void;
  /** Shows the scope that an item is in. */
  goTo(id: string): void;
}

const FIT_PADDING = 48;

/** Moves the camera on purpose: to fit, to centre, to reveal; at once or over time. */
export class Navigator {
  /** The view was chosen, by a person or by code. Until then it follows `fit`, and is not worth saving. */
  isChosen = false;
  /** Whether `fit` still follows the content. It stops at the first press or edit, lest the view shift under it. */
  private followsContent = true;
  private isFitDue = true;
  /** A scope is fitted when it is first shown, with or without `fit`. */
  private isFirstVisit = false;
  /** A goal to work out again in the next frame, when all that was added with it has been measured. */
  private goal: Goal | undefined;
  /** A layout that is under way. A goal is followed until it is over. */
  private awaited: Promise<unknown> | undefined;
  private animation: AbortController | undefined;

  constructor(
    private readonly host: Host,
    private readonly scene: Scene,
    private readonly camera: Camera,
    private readonly frames: Frames,
    private readonly hooks: NavigatorHooks,
  ) {}

  get isAnimating(): boolean {
    return this.animation !== undefined;
  }

  /** Whether the view goes by the content, and not by anybody's choice. */
  get isFitted(): boolean {
    return (this.host.settings.fit || this.isFirstVisit) && !this.isChosen;
  }

  get state(): ViewState {
    const { isChosen, followsContent, camera } = this;
    return { viewport: camera.viewport, isChosen, followsContent, size: camera.size };
  }

  /** Takes on the view that a scope was left in. With none, it fits the scope, or starts an empty one at the origin. */
  enter(state: ViewState | undefined, isEmpty: boolean): void {
    const { camera } = this;
    this.takeOver();
    this.isChosen = state?.isChosen ?? false;
    this.followsContent = state?.followsContent ?? true;
    this.isFirstVisit = !state && !isEmpty;
    this.isFitDue = this.isFirstVisit || (!!state && !sameJson(state.size, camera.size));
    // What limits the view may ask for the scope's bounds, which would draw it too soon. It has its say in the frame.
    const { x, y, zoom } = state?.viewport ?? { x: 0, y: 0, zoom: 1 };
    camera.viewport = { x, y, zoom: camera.clampZoom(zoom) };
  }

  /** Drops whatever move is under way or pending, because somebody else is now steering. */
  takeOver(): void {
    this.interrupt();
    this.goal = undefined;
    this.isChosen = true;
  }

  /** A person has pressed on the canvas, or an edit was made. */
  steady(): void {
    this.followsContent = false;
  }

  interrupt(): void {
    this.animation?.abort();
    this.animation = undefined;
  }

  /** Has the moves that are asked for from now on aim at the diagram as it is once `work` is over. */
  await(work: Promise<unknown>): void {
    const over: Promise<unknown> = (this.awaited = work.then(
      () => this.awaited === over && (this.awaited = undefined),
    ));
  }

  /** Starts over, for a new diagram. */
  reset(): void {
    this.takeOver();
    this.isChosen = false;
    this.followsContent = this.isFitDue = true;
  }

  /** Called while a frame is drawn, and again each time that measuring has changed the geometry. */
  follow(resized: boolean, contentChanged: boolean): void {
    if (resized || (contentChanged && this.followsContent)) this.isFitDue = true;
    if (!this.camera.hasSize) return;
    const isFitting = this.isFitDue && this.isFitted;
    const viewport = (
      isFitting ? this.fitting({}) : resized || contentChanged || this.awaited ? this.goal : undefined
    )?.();
    if (isFitting && viewport) this.isFitDue = false;
    if (viewport) this.camera.set(viewport);
  }

  /** Called after a frame. A canvas with no box keeps its goal until it has one. */
  endFrame(): void {
    if (this.camera.hasSize && !this.awaited) this.goal = undefined;
    if (!this.isFitDue && !this.followsContent) this.isFirstVisit = false;
  }

  jumpTo(viewport: Viewport): void {
    this.takeOver();
    this.camera.set(viewport);
  }

  fitView(options: FitOptions): Promise<void> {
    return this.seek(this.fitting(options), options, options.nodes);
  }

  centerOn(target: string | Point | Box, options: CenterOptions): Promise<void> {
    const { camera } = this;
    const zoom = camera.clampZoom(options.zoom ?? camera.viewport.zoom);
    const given = typeof target === 'object' && ('width' in target ? target : boxAround(target));
    const goal: Goal = () => {
      const box = given || this.boundsOf(target as string);
      return box && camera.onPixels(align(box, camera.size, zoom, options.at));
    };
    checkFinite({ ...align(given || camera.visible, camera.size, zoom, options.at) });
    return this.seek(goal, options, given ? [] : [target as string]);
  }

  reveal(id: string, options: MoveOptions): Promise<void> {
    const { camera } = this;
    const goal: Goal = () => {
      const box = this.boundsOf(id);
      return box && camera.onPixels(bringIntoView(camera.viewport, box, camera.size, REVEAL_MARGIN));
    };
    return this.seek(goal, options, [id]);
  }

  zoomTo(zoom: number, options: ZoomOptions): Promise<void> {
    const { camera } = this;
    this.hooks.flush();
    const around = options.around ? toScreen(camera.viewport, options.around) : middleOf(camera.size);
    checkFinite({ zoom, ...around });
    return this.travel(camera.zoomed(zoom, around), options);
  }

  panBy(dx: number, dy: number, options: MoveOptions): Promise<void> {
    checkFinite({ dx, dy });
    this.hooks.flush();
    return this.travel(this.camera.panned(dx, dy), options);
  }

  boundsOf(id: string): Box | undefined {
    const item = this.scene.get(String(id));
    return item && boundsOfItem(this.scene, item);
  }

  private fitting({
    nodes,
    box: given,
    padding = FIT_PADDING,
    maxZoom = 1,
    minZoom = 0,
    zoomStep = 0,
  }: FitOptions): Goal {
    const all = typeof padding === 'object' ? FIT_PADDING : padding;
    const sides = { left: all, right: all, top: all, bottom: all, ...(padding as object) };
    checkFinite({ ...sides, minZoom, maxZoom, zoomStep, ...(given && copyBox(given)) });
    const { camera } = this;
    return () => {
      const box = given ?? boundsOfAll(this.scene, nodes);
      return (
        box &&
        camera.onPixels(
          fitViewport(box, camera.size, sides, camera.clampZoom(minZoom), camera.clampZoom(maxZoom), zoomStep),
        )
      );
    };
  }

  private seek(goal: Goal, options: MoveOptions, ids: readonly string[] = []): Promise<void> {
    const { scene, hooks } = this;
    hooks.flush();
    const names = ids.map(String);
    const missing = names.find((id) => !scene.store.has(id));
    if (missing !== undefined)
      throw new FlowError('unknown-node', `There is no node or edge ${quote(missing)}.`, missing);
    if (names.length && !names.some((id) => scene.get(id))) {
      hooks.goTo(names[0]!);
      hooks.flush();
      // A page has no box, and has its own view by now.
      if (!scene.get(names[0]!)) return this.frames.next();
    }
    if (this.awaited && options.duration) return this.awaited.then(() => this.seek(goal, options));
    const arrival = this.travel((this.camera.hasSize && goal()) || this.camera.viewport, options);
    if (!this.isAnimating) this.goal = goal;
    return this.awaited?.then(() => this.frames.next()) ?? arrival;
  }

  /** Resolves when the view is there and drawn, or when something else has taken over. */
  private async travel(to: Viewport, options: MoveOptions): Promise<void> {
    const { duration = 0 } = options;
    const { element } = this.host;
    const canAnimate = element.isConnected && this.camera.hasSize;
    this.takeOver();
    if (duration > 0 && canAnimate && !windowOf(element).matchMedia('(prefers-reduced-motion: reduce)').matches) {
      await this.animate(to, options);
    } else {
      this.camera.set(to);
    }
    await this.frames.next();
  }

  private async animate(to: Viewport, options: MoveOptions): Promise<void> {
    const { signal } = (this.animation = new AbortController());
    const { camera } = this;
    const from = camera.viewport;
    const release = camera.hold();
    try {
      await tween(this.frames, options, signal, (done) => camera.set(done === 1 ? to : interpolate(from, to, done)));
    } finally {
      release();
      if (!signal.aborted) this.interrupt();
    }
  }
}
