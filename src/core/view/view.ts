import type { Point } from '../geometry/box.js';
import { onRegistration } from '../geometry/registry.js';
import { problemFrom, type Problem } from '../model/errors.js';
import type { Transactions, Notice } from '../model/transactions.js';
import { isReroute } from '../model/structure.js';
import { Validator } from '../scene/validator.js';
import type { SceneItem } from '../scene/items.js';
import { Scene } from '../scene/scene.js';
import { addSheet } from './added-sheets.js';
import { Bindings } from './bindings.js';
import { Camera } from './camera.js';
import { Decorations } from './decorations.js';
import { Frames } from './frames.js';
import { isPageLoading, windowOf, type Host, type ItemElement, type RenderState } from './host.js';
import type { Layers } from './layers.js';
import { LockMarks } from './lock-marks.js';
import { Overrides } from './overrides.js';
import { Markup } from './markup.js';
import { Measurer } from './measurer.js';
import { MarkupWriter } from './markup-writer.js';
import { Navigator } from './navigator.js';
import { PageEnvironment } from './page-environment.js';
import { placeUnplacedNodes } from './placing.js';
import { redrawConnected } from './port-connections.js';
import { Printing } from './printing.js';
import { naming } from './read-element.js';
import { Scopes } from './scopes.js';
import { Selection } from './selection.js';
import { Virtualizer } from './virtualizer.js';
import { ElementFactory } from './element-factory.js';
import { textOf } from './text.js';
import { Types } from './types.js';
import { ConnectionPreview } from './connection-preview.js';
import { wordsFor } from './words.js';

/** Measuring can change the fit, which can show more nodes to measure. What is left waits for the next frame. */
const MOST_PASSES = 8;

/** Paints the diagram on bitmaps when too much is in view for elements. */
export interface FarView {
  /** It is needed, and has not caught up. */
  readonly isBehind: boolean;
  /** Paints if the view is far out. Returns whether the elements must stay for now, because it is not ready to replace them. */
  takeOver(isFar: boolean, changed: readonly SceneItem[]): boolean;
  /** Marks the pixels that an item covers just now as out of date. */
  damage(item: SceneItem | undefined): void;
  repaint(): void;
  hover(item: SceneItem | undefined, port?: string): void;
  /** What is painted at a diagram point. */
  targetAt(point: Point): { item?: SceneItem; port?: string };
  /** The page is about to be printed. Returns what to call afterwards. */
  print(): (() => void) | undefined;
  /** Lets go of all bitmaps. */
  clear(): void;
}

/** Wires the parts that show a model in the page, and runs them in order once a frame. */
export class View {
  readonly scene: Scene;
  readonly frames: Frames;
  readonly camera: Camera;
  readonly navigator: Navigator;
  readonly selection: Selection;
  readonly scopes: Scopes;
  readonly types: Types;
  readonly markup: Markup;
  readonly virtualizer: Virtualizer;
  readonly renderState: RenderState;
  readonly bindings = new Bindings();
  readonly decorations: Decorations;
  /** These lie over the decorations. */
  readonly previews: Overrides;
  /** What else is done in each pass. One that runs after it returns whether it calls for another. */
  readonly beforePass: (() => void)[] = [];
  readonly afterPass: (() => boolean)[] = [];
  /** The selection may name what is missing or hidden. */
  isSelectionStale = false;
  readonly validator: Validator;
  readonly connectionPreview: ConnectionPreview;
  /** It loads once the diagram is large. */
  painter: FarView | undefined;
  /** The search for routes, while that goes on between frames. */
  declare routing: Promise<void> | undefined;
  /** Whether the diagram has been drawn. */
  isReady = false;

  private readonly environment: PageEnvironment;
  readonly measurer: Measurer;
  private readonly markupWriter: MarkupWriter;
  /** Events wait until the frame is drawn, so that listeners find the page whole. */
  private readonly outbox: (() => void)[] = [];
  /** What each node and port is to the drag that is under way. */
  roleOf: RenderState['roleOf'] | undefined;
  /** What is still on its way, such as a file. */
  private readonly waits = new Set<Promise<unknown>>();
  /** What has been added to the canvas's own styles. */
  private readonly styles = new Set<string>();
  private readonly printing = new Printing(this);
  private hiders = 0;
  private isDrawing = false;
  private hasNewContent = false;
  private stopListening: (() => void) | undefined;

  constructor(
    readonly host: Host,
    readonly transactions: Transactions,
    readonly layers: Layers,
  ) {
    const { bindings } = this;
    const scene = (this.scene = new Scene(transactions.store, host.settings));
    scene.environment = this.environment = new PageEnvironment(layers.surface, () => this.redrawText());
    const frames = (this.frames = new Frames(host.element, () => this.drawFrame()));
    const camera = (this.camera = new Camera(host, layers, frames));
    const types = (this.types = new Types(host.report));
    const requestFrame = (): void => frames.request();
    this.navigator = new Navigator(host, scene, camera, frames, {
      flush: () => this.flush(),
      goTo: (id) => this.scopes.goTo(id),
    });
    this.scopes = new Scopes(this);
    this.selection = new Selection(scene, (ids) => this.onSelect(ids));
    this.markupWriter = new MarkupWriter(host, bindings, (kind, record) => types.hasContent(kind, record));
    this.renderState = {
      scene,
      settings: host.settings,
      report: host.report,
      isSelected: (item) => this.selection.has(item.id),
      // Under rows of ports, content is besides the label.
      hasTypedContent: (item) => types.hasContent(item.kind, item.record) && !(item.kind === 'node' && item.portRows),
      nameOf: ({ id, record, outline }) =>
        types.titleOf(record) ||
        textOf(bindings.elementOf(id)).slice(0, 80) ||
        (outline?.lineWidth ? host.settings.messages.drawing : isReroute(record) ? wordsFor(host, 'reroute') : id),
      roleOf: (node, port) => this.roleOf?.(node, port),
    };
    this.markup = new Markup(host, transactions, bindings, {
      pending: requestFrame,
      bound: (id, element) => this.onBound(id, element),
      showNow: (element) => {
        transactions.catchUp();
        const id = bindings.idOf(element);
        if (id !== undefined) this.scopes.goTo(id);
        this.virtualizer.pinned.focused = element;
        this.virtualizer.isVisibleStale = true;
        this.flush();
      },
      contentPorts: (id, ports) => {
        if (types.setRenderedPorts(transactions.store.nodes.get(id)!, ports)) scene.refresh(id);
      },
    });
    this.measurer = new Measurer(layers.surface, scene, {
      requestFrame,
      drawNow: () => this.flush(),
      redraw: (node) => this.virtualizer.redraw(node),
    });
    this.virtualizer = new Virtualizer({
      renderState: this.renderState,
      camera,
      bindings,
      measurer: this.measurer,
      registrar: this.markup,
      elementFactory: new ElementFactory(this),
      onMount: (id, isMounted) => this.outbox.push(() => host.emit(isMounted ? 'flow-mount' : 'flow-unmount', { id })),
    });

    this.validator = new Validator(scene, (text) => windowOf(host.element).CSS.supports('color', text), host.report);
    this.connectionPreview = new ConnectionPreview(layers, camera);
    this.decorations = new Decorations(scene, frames, transactions, layers.world);
    this.decorations.isPainting = () => !!this.painter?.isBehind;
    this.beforePass.push(() => this.decorations.show());
    this.previews = new Overrides(scene, frames);
    const lockMarks = new LockMarks(this);
    placeUnplacedNodes(this);
    this.afterPass.push(() => (lockMarks.draw(), false));

    scene.onStale = (item) => this.painter?.damage(item);
    transactions.store.withDefaults = types.complete;
    transactions.store.knowsPortsOf = types.knowsPortsOf;
    transactions.store.typeOriginOfPort = types.originOfPort;
    transactions.watch((notice) => this.follow(notice));
  }

  connect(): void {
    for (const styles of this.styles) addSheet(this.host.element, styles, styles);
    this.measurer.start();
    this.environment.connect();
    this.stopListening = onRegistration(() => this.refresh());
    this.printing.connect();
    this.frames.request();
  }

  disconnect(): void {
    this.navigator.interrupt();
    // That ends the animations of a gesture, which would keep the canvas alive.
    this.camera.draw();
    this.connectionPreview.hideReason();
    this.measurer.stop();
    this.environment.disconnect();
    this.frames.stop();
    this.stopListening?.();
    this.printing.disconnect();
    // A canvas that is only being moved keeps what it shows.
    setTimeout(() => this.host.element.isConnected || this.markup.quietly(() => this.virtualizer.clear()));
    this.painter?.clear();
  }

  /** Works everything out again, after a change to a setting, a type or a registration. */
  refresh(): void {
    this.scene.refreshAll();
    this.refit();
    this.restyle();
  }

  /** Says that the diagram has changed other than by an edit, so that `fit` may follow. */
  refit(): void {
    this.hasNewContent = true;
    this.frames.request();
  }

  /** Says that the scene has another scope. Nothing that was drawn is of use for it. */
  showOtherContents(): void {
    this.virtualizer.range = 'whole';
    this.virtualizer.isVisibleStale = true;
    this.painter?.clear();
    if (!this.scene.isSmall) void this.scene.need('painter');
    this.refit();
  }

  /** Draws the shown elements again, after a change that leaves the geometry alone. */
  restyle(): void {
    this.virtualizer.redrawAll(true);
    this.camera.refresh();
    this.frames.request();
  }

  /** Sets all text again, once a font or the icons have come. */
  redrawText(): void {
    for (const group of this.scene.nesting.groups) this.scene.invalidate(group);
    for (const { id, portRows } of this.scene.nodes.values()) if (portRows) this.scene.refresh(id);
    this.painter?.repaint();
    this.restyle();
  }

  /** Returns their remover. The canvas starts its sheets afresh whenever it joins a page. */
  addStyles(styles: string): () => void {
    const { element } = this.host;
    this.styles.add(styles);
    if (element.isConnected) addSheet(element, styles, styles);
    this.printing.restyle();
    return () => void (this.styles.delete(styles) && addSheet(element, undefined, styles));
  }

  /** Keeps the diagram out of sight, so that stand-ins do not flash by, until the returned function is called. */
  hide(): () => void {
    let isHiding = true;
    const count = (by: number): void => void this.layers.surface.classList.toggle('waiting', (this.hiders += by) > 0);
    count(1);
    return () => {
      if (isHiding) count(-1);
      isHiding = false;
    };
  }

  /** Says that the diagram is loading, or why it did not. With no arguments, it says nothing. */
  showStatus(state = '', message = ''): void {
    Object.assign(this.layers.status, { className: `status ${state}`, textContent: message });
  }

  /** Queues a `flow-error`, with the element's name in it if the page wrote one. */
  report(problem: Problem, fire: (problem: Problem) => void): void {
    const element = problem.id === undefined ? undefined : this.bindings.elementOf(problem.id);
    const named = element && !element.isGenerated ? naming(element, problem.id!, problem) : problem;
    this.outbox.push(() => fire(named));
    if (!this.isDrawing) this.frames.request();
  }

  /** Holds back `settled` and `flow-ready` until `work` is over. If it fails, that is reported. */
  wait(work: Promise<unknown>): Promise<unknown> {
    const over = work
      .catch((error: unknown) => this.host.report(problemFrom(error)))
      .finally(() => {
        this.waits.delete(over);
        this.frames.request();
      });
    this.waits.add(over);
    return over;
  }

  /** Draws these items as if they were not selected, dimmed or under the pointer, until the returned function is called. */
  hideHighlights(items: readonly SceneItem[]): () => void {
    const selected = items.filter(({ id }) => this.selection.has(id));
    const elements = items.map(({ id }) => this.bindings.elementOf(id));
    const marked = elements.filter((element) => element?.matches(':hover, :state(dimmed)'));
    const show = (isShown: boolean): void => {
      for (const element of marked) element!.setState('pictured', !isShown);
      this.renderState.isSelected = (item) => isShown && this.selection.has(item.id);
      for (const item of selected) this.virtualizer.redraw(item);
      if (selected.length) this.flush();
    };
    show(false);
    return () => show(true);
  }

  /** `patience` is how many milliseconds to give an animation, since some never end. */
  async settle(patience = Infinity): Promise<void> {
    const { element } = this.host;
    const deadline = performance.now() + patience;
    const isMoving = (): boolean => this.frames.isPending && performance.now() < deadline;
    do {
      await Promise.all(this.waits);
      // Nothing tells of every change of layout at once, so all that is shown is read again.
      this.measurer.invalidateAll();
      do {
        await this.routing;
        await this.frames.next();
      } while (element.isConnected && this.scene.router?.isBusy);
      if (element.ownerDocument.fonts.status === 'loading')
        await element.ownerDocument.fonts.ready.then(() => this.frames.request());
    } while (element.isConnected && (isMoving() || this.waits.size));
  }

  /** Draws now, for a caller that needs geometry. Events still wait for the frame. */
  flush(): void {
    this.draw();
    if (this.outbox.length || this.validator.isBehind) this.frames.request();
  }

  /** For a caller that wants geometry as it will be drawn. */
  upToDate(): this {
    this.updateScene();
    if (this.frames.isPending) this.flush();
    return this;
  }

  /** Brings the scene up to date, without drawing. */
  updateScene(): void {
    this.transactions.catchUp();
    this.scene.update();
  }

  private follow(notice: Notice): void {
    for (const { kind, id, after } of notice.changes) if (kind === 'node' && !after) this.types.forget(id);
    this.scene.follow(notice.changes);
    redrawConnected(this.scene, notice.changes);
    this.validator.follow(notice.changes);
    this.decorations.follow(notice);
    if (!this.scene.isSmall) void this.scene.need('painter');
    if (!notice.isFromMarkup) this.markup.quietly(() => this.markupWriter.follow(notice, this.transactions.store));
    if (notice.reordered) {
      this.virtualizer.wasReordered = this.virtualizer.isVisibleStale = this.scene.nesting.stacking.isStale = true;
      this.painter?.repaint();
    }
    if (notice.cause === undefined) this.hasNewContent = true;
    else if (this.isReady) this.navigator.steady();
    this.frames.request();
  }

  private onBound(id: string, element: ItemElement): void {
    if (element.recordKind === 'node' && element.keepAlive) this.virtualizer.keptAlive.add(element);
    else this.virtualizer.keptAlive.delete(element);
    this.virtualizer.isVisibleStale = true;
    this.virtualizer.redraw(this.scene.get(id), true);
  }

  private onSelect(ids: readonly string[]): void {
    this.virtualizer.redrawAll();
    if (this.virtualizer.range === 'far') for (const id of ids) this.painter?.damage(this.scene.get(id));
    this.frames.request();
    this.host.emit('flow-select', this.selection.value);
  }

  private draw(): void {
    if (this.isDrawing || !this.host.element.isConnected || this.transactions.isInBatch) return;
    this.isDrawing = true;
    try {
      let passes = 0;
      while (this.pass()) if (++passes === MOST_PASSES) return this.frames.request();
    } finally {
      this.isDrawing = false;
    }
  }

  /** Writes, then reads. Returns whether what it read calls for another pass. */
  private pass(): boolean {
    const { scene, camera, virtualizer, measurer } = this;
    const resized = measurer.isSurfaceStale && camera.measure();
    measurer.isSurfaceStale = false;
    this.transactions.catchUp();
    for (const step of this.beforePass) step();
    const changed = scene.takeChanged();
    this.validator.enqueue(changed);
    if (this.selection.size && changed.some((item) => item.hidden)) this.isSelectionStale = true;
    // In a large diagram nodes are measured as they come into view, and the view must not shift when they are.
    this.navigator.follow(resized, this.hasNewContent || (changed.length > 0 && (scene.isSmall || !this.isReady)));
    this.hasNewContent = false;
    camera.draw();
    const isFar = virtualizer.chooseRange(changed) === 'far';
    const isTakingOver = this.painter?.takeOver(isFar, changed) ?? isFar;
    this.markup.quietly(() => virtualizer.draw(changed, isTakingOver));
    // Content that was just rendered may have brought ports, which are placed before anything is measured.
    return this.markup.isBehind || measurer.flush() || this.afterPass.some((step) => step());
  }

  private validate(): void {
    const { scene, validator } = this;
    // What a pointer holds changes in every frame, and is checked once it is let go.
    if (this.virtualizer.pinned.pressed && this.isReady) return;
    // A large diagram is shown first, and checked afterwards.
    const mayCheck = !scene.awaitedParts && (scene.isSmall || (this.isReady && !this.painter?.isBehind));
    if (mayCheck ? !validator.checkSome() : validator.isBehind && !this.waits.size) this.frames.request();
  }

  private drawFrame(): void {
    const { scene, virtualizer } = this;
    this.draw();
    this.host.emit('flow-render', {
      duration: performance.now() - this.frames.began,
      nodes: scene.nodes.size,
      edges: scene.edges.size,
      elements: virtualizer.shown.size,
    });
    this.navigator.endFrame();
    // Until the page's own scripts have run, what is missing may yet come, and nobody may be listening.
    if (isPageLoading(this.host.element)) return this.frames.request();
    if (!this.waits.size) this.scopes.stopWaiting();
    if (this.isSelectionStale && !this.waits.size) {
      this.selection.prune();
      this.isSelectionStale = false;
    }
    const isDefined = customElements.get('flow-node') && customElements.get('flow-port');
    if (isDefined) this.validate();
    for (const fire of this.outbox.splice(0)) fire();
    this.camera.tell();
    if (this.isReady || this.waits.size || !isDefined || this.painter?.isBehind) return;
    this.isReady = true;
    this.host.emit('flow-ready', null);
  }
}
