import { ContextProvider } from '@lit/context';
import { copyBox, overlaps, type Box, type Point } from '../../core/geometry/box.js';
import { edgePath, type EdgePath } from '../../core/geometry/edge-path.js';
import { sameViewport, type Viewport } from '../../core/geometry/viewport.js';
import type { KeyBinding } from '../../core/input/extensions.js';
import type { BuiltIns, Extension } from './extension.js';
import type { AnimateOptions, NodeGoal } from '../../core/input/animate.js';
import { checkFinite, FlowError, quote } from '../../core/model/errors.js';
import type { Graph } from '../../core/scene/graph.js';
import { thawedCopy } from '../../core/model/json.js';
import type { Decoration, Diagram, DiagramInput, EdgeRecord, NodeRecord } from '../../core/model/records.js';
import type { FlowSelection, SaveState } from '../../core/view/events.js';
import type { Registrar } from '../../core/view/host.js';
import type { LayOutOptions } from '../../core/view/options/layout.js';
import type { CenterOptions, FitOptions, ZoomOptions } from '../../core/view/navigator.js';
import type { MoveOptions } from '../../core/view/options/move.js';
import type { EdgeType, NodeType } from '../../core/view/types.js';
import { canvasKey, nodeKey, retryOrphans } from '../contexts.js';
import type { SaveOptions } from '../../core/view/options/persist.js';
import { sharedStyleSheet } from '../../core/view/style-sheets.js';
import { upgradeProperties } from '../upgrade.js';
import { OPTION_NAMES } from './options.js';
import { CanvasServices } from './services.js';
import { CanvasSettings } from './settings.js';
import { styles } from './styles.js';

/**
 * A diagram, and its editor. `N` and `E` are the types of the nodes' and the edges' `data`.
 *
 * @tag flow-canvas
 * @slot - The `<flow-node>` and `<flow-edge>` elements, at any depth; `<template data-type>`; a JSON `<script>`; `<flow-tree>`, `<flow-packets>` and `<flow-pin>`.
 * @slot overlay - What lies over the diagram and stays put. Widgets go there by themselves.
 * @slot ground - What lies under the diagram, in place of the dots.
 * @fires {FlowBeforeChangeEvent} flow-before-change - An edit is about to happen. Cancel it, or defer it with `event.waitUntil(promise)`.
 * @fires {CustomEvent<Edit>} flow-change - An edit has happened. With `controlled`, it is asked for.
 * @fires {CustomEvent<ConnectDetail>} flow-connect-start - A drag from a port, or of an edge's end, has begun.
 * @fires {CustomEvent<ConnectDetail>} flow-connect - That drag has made an edge, or with `previous` has moved its end.
 * @fires {CustomEvent<ConnectEndDetail>} flow-connect-end - That drag is over, with a `reason` if it made no edge. Cancel it to keep a picker shut.
 * @fires {CustomEvent<FlowSelection>} flow-select - The selection has changed.
 * @fires {CustomEvent<GestureDetail>} flow-gesture-start - A drag or a pinch has begun.
 * @fires {CustomEvent<GestureDetail>} flow-gesture-move - It has moved. Does not bubble.
 * @fires {CustomEvent<GestureDetail>} flow-gesture-end - It has ended or was cancelled.
 * @fires {CustomEvent<Viewport>} flow-viewport-move - The view has moved, once a frame. Does not bubble.
 * @fires {CustomEvent<Viewport>} flow-viewport - The view has come to rest.
 * @fires {CustomEvent<PointerDetail>} flow-click - A click or a tap, other than on a control in a node.
 * @fires {CustomEvent<PointerDetail>} flow-dblclick - A double click. Cancel it to keep the label's editor away.
 * @fires {CustomEvent<PointerDetail>} flow-contextmenu - A context menu is asked for. Cancel it to keep the browser's away.
 * @fires {CustomEvent<PointerDetail>} flow-hover - The pointer is over something else.
 * @fires {CustomEvent<{ id: string }>} flow-mount - A node or an edge is now shown by an element.
 * @fires {CustomEvent<{ id: string }>} flow-unmount - It no longer is.
 * @fires {CustomEvent<RenderDetail>} flow-render - A frame has been drawn. Does not bubble.
 * @fires {CustomEvent<null>} flow-ready - The diagram has been drawn for the first time, or after a new `src`.
 * @fires {CustomEvent<{ tool: string | undefined }>} flow-tool - Another tool is armed, or none.
 * @fires {CustomEvent<{ scope: string | undefined }>} flow-scope - Another page or subgraph is on show, or `scopePath` has changed.
 * @fires {CustomEvent<{ id: string | undefined }>} flow-label-edit - The label editor has opened on an item, or with no `id` has closed.
 * @fires {CustomEvent<SaveState>} flow-save-state - `saveState` has changed.
 * @fires {CustomEvent<Problem>} flow-error - Some input is wrong. Cancel it to keep the warning out of the console.
 * @csspart surface - The box that clips the diagram and takes the focus.
 * @csspart frame - The border, which shows the focus.
 * @csspart ground - The dots.
 * @csspart connection - The edge that is being drawn.
 * @csspart reason - The note that says why a connection is refused.
 * @csspart status - The note that says that the diagram is loading, or why it did not load.
 * @csspart missing - The note that names the parts of the kit that did not load.
 * @csspart progress - The note that shows while a layout takes long.
 * @csspart layout-failure - The note that says why the layout that `layout` asks for has failed.
 * @csspart packets - The bitmap that packets are drawn on.
 * @csspart fold - The button that folds a branch of a tree.
 * @csspart slot - The SVG group that shows where a dragged node would attach in a tree.
 * @csspart band - The rubber band.
 * @csspart handle - Each handle on a selected node or edge. It is also one of `end`, `waypoint`, `new-waypoint`, `segment`, `resize`, `rotate` and `move`.
 * @csspart remove - The button that removes a selected node or edge.
 * @csspart boundary - The box around a selected edge.
 * @csspart splice - The glow on the edge that a dragged node would be put into.
 * @csspart guide - The SVG path of the guides.
 * @csspart guide-line - The same lines, right across the view. It has no `stroke` until you give it one.
 * @csspart gap - The SVG path of the marks on equal gaps.
 * @csspart ghost - The SVG outline of each copy that is being dragged.
 * @csspart cursor - The SVG shape around what the keyboard is on.
 * @csspart lock - The SVG padlock on a locked node or edge.
 * @csspart arrow - Each arrow of a `<flow-arrows>`.
 * @csspart table-tools - The buttons below a selected table.
 * @csspart table-tool - Each of those buttons.
 * @csspart current-row - The SVG mark on a table's current row.
 * @csspart current-cell - The SVG mark on its current cell.
 * @csspart row-grip - The handle that drags a row.
 * @csspart lane-header - The header of a pool or a lane, while it stays at the border of the view.
 * @csspart add-lane - The button that adds a lane.
 * @csspart sheet - The sheet.
 * @csspart editor - The field in which a label is edited.
 * @cssprop --flow-accent - Selection, focus and valid targets.
 * @cssprop --flow-danger - Refusals, errors and the status `failed`.
 * @cssprop --flow-success - The status `done`.
 * @cssprop --flow-warning - The status `warning`.
 * @cssprop --flow-guide-color - Guides.
 * @cssprop --flow-background - The ground.
 * @cssprop --flow-dot-color - The dots.
 * @cssprop --flow-text-color - Text.
 * @cssprop --flow-muted-color - Descriptions, and the labels of ports and edges.
 * @cssprop --flow-font - The font, as for the `font` shorthand.
 * @cssprop [--flow-print-zoom=1] - How many times its size a small diagram may be printed, to fill the canvas.
 */
export class FlowCanvas<N = unknown, E = unknown> extends CanvasSettings {
  /** @internal */
  static formAssociated = true;
  /** @internal */
  static builtIns: BuiltIns;

  /** @internal */
  readonly provides = canvasKey;
  /** @internal */
  readonly services = new CanvasServices(this as FlowCanvas, this.attachShadow({ mode: 'open' }), FlowCanvas.builtIns);
  private readonly providers = [
    new ContextProvider(this, { context: canvasKey, initialValue: this }),
    // What is in this canvas is not in the node that the canvas may sit in.
    new ContextProvider(this, { context: nodeKey, initialValue: undefined }),
  ];

  constructor() {
    super();
    for (const root of [this, this.shadowRoot!]) root.addEventListener('slotchange', retryOrphans);
    for (const feature of FlowCanvas.builtIns.atOnce) this.services.extensionHost.add(feature, true);
  }

  /**
   * The whole document, as a copy. Setting it changes only the records that differ, and fires no `flow-change`.
   * If it cannot be read, `flow-error` says why and nothing changes.
   */
  get diagram(): Diagram<N, E> {
    return thawedCopy(this.services.loader.snapshot()) as Diagram<N, E>;
  }

  set diagram(diagram: DiagramInput<N, E> | string | null | undefined) {
    if (diagram === undefined) return;
    this.services.lazyParts.retry();
    this.services.loader.tryToLoad(diagram);
  }

  /** The document as JSON text, which is what a form posts. */
  get value(): string {
    return JSON.stringify(this.services.loader.snapshot());
  }

  set value(text: string) {
    this.diagram = text || null;
  }

  /** What each node `type` renders, and its defaults. */
  get nodeTypes(): Record<string, NodeType<N>> {
    return this.services.view.types.definitions.node;
  }

  set nodeTypes(types: Record<string, NodeType<N>> | undefined) {
    if (!this.services.view.types.define('node', types ?? {})) return;
    this.services.view.refresh();
    this.services.extensions.askAll('optionChanged', 'nodeTypes');
  }

  /** What each edge `type` renders in its label, and its defaults. */
  get edgeTypes(): Record<string, EdgeType<E>> {
    return this.services.view.types.definitions.edge;
  }

  set edgeTypes(types: Record<string, EdgeType<E>> | undefined) {
    if (this.services.view.types.define('edge', types ?? {})) this.services.view.refresh();
  }

  /** The form that it belongs to. */
  get form(): HTMLFormElement | null {
    return this.services.form.internals.form;
  }

  /** Its validity as a form control. */
  get validity(): ValidityState {
    return this.services.form.validated().validity;
  }

  /** The model, for reading and editing from code. */
  get graph(): Graph<N, E> {
    return this.services.graph as Graph<N, E>;
  }

  /** The ids of the selected nodes and edges. */
  get selection(): FlowSelection {
    this.services.view.transactions.catchUp();
    return this.services.view.selection.value;
  }

  set selection(selection: Partial<FlowSelection> | null | undefined) {
    this.services.view.transactions.catchUp();
    this.services.view.isSelectionStale = true;
    this.services.view.selection.set([...(selection?.nodes ?? []), ...(selection?.edges ?? [])].map(String));
  }

  /** The pan and zoom. A diagram point shows at `point * zoom + (x, y)`. */
  get viewport(): Viewport {
    return { ...this.services.view.camera.viewport };
  }

  set viewport(viewport: Partial<Viewport> | null | undefined) {
    const next = { ...this.viewport, ...viewport };
    checkFinite({ x: next.x, y: next.y, zoom: next.zoom });
    // A framework that hands back what it was just told must not stop a move that is under way.
    if (viewport && !(sameViewport(next, this.viewport) && this.services.view.isReady))
      this.services.view.navigator.jumpTo(next);
  }

  /** The part of the diagram that is in view. */
  get visibleArea(): Box {
    return this.services.view.camera.visible;
  }

  /** The key bindings in force. */
  get keys(): Record<string, KeyBinding> {
    return this.services.extensions.keys;
  }

  /** Resolves when all that is pending has been loaded, measured, laid out and drawn. */
  get settled(): Promise<void> {
    return this.services.view.settle();
  }

  /** Whether `persist` has saved every edit, and if it cannot, why. */
  get saveState(): SaveState {
    return { status: 'off', ...this.services.extensions.askLatest('saveState') };
  }

  /** @internal */
  get registrar(): Registrar {
    return this.services.view.markup;
  }

  /** Frames the page on show, or the named nodes. If none of those is on it, it goes to the first one's page. */
  async fitView(options: FitOptions = {}): Promise<void> {
    return this.services.view.navigator.fitView(options);
  }

  /** Puts a node, an edge, or a point or a box of the diagram, in the middle of the view or `at` another place. It goes to an item's page. */
  async centerOn(target: string | Point | Box, options: CenterOptions = {}): Promise<void> {
    return this.services.view.navigator.centerOn(target, options);
  }

  /**
   * The way into the subgraph on show: the ids of the subgraphs and instances that were entered, outermost first. It is
   * empty on a page. Setting it goes there, and `[]` goes out to the page.
   * @throws {FlowError} If it is set to ids that are not each inside the one before.
   */
  get scopePath(): readonly string[] {
    return this.services.view.scopes.path;
  }

  set scopePath(path: readonly string[]) {
    this.services.view.scopes.requestPath(path);
  }

  /** Goes to the scope of a node or an edge, at once, and pans as little as it takes to show it. Given a page, it goes there. */
  async reveal(id: string, options: MoveOptions = {}): Promise<void> {
    return this.services.view.navigator.reveal(id, options);
  }

  /** Zooms about the middle of the view, or `around` a diagram point. */
  async zoomTo(zoom: number, options: ZoomOptions = {}): Promise<void> {
    return this.services.view.navigator.zoomTo(zoom, options);
  }

  /** Moves the diagram right and down by screen pixels. */
  async panBy(dx: number, dy: number, options: MoveOptions = {}): Promise<void> {
    return this.services.view.navigator.panBy(dx, dy, options);
  }

  /** Moves, resizes or turns a node over time, as one edit at the end. Resolves to whether it arrived. */
  async animateNode(id: string, to: NodeGoal, options: AnimateOptions = {}): Promise<boolean> {
    return this.services.animator.animate(id, to, options);
  }

  /** Lays out the scope on show, as one edit. Resolves to whether it did, once the nodes have arrived. Leaving the scope calls it off. */
  async layOut(options: LayOutOptions = {}): Promise<boolean> {
    const { view, loader, lazyParts, extensions } = this.services;
    const asked = loader.snapshot();
    const { scope } = this;
    const isElsewhere = view.isReady && !loader.source?.pending ? () => scope !== this.scope : () => false;
    lazyParts.retry();
    const work = lazyParts
      .need('layout')
      .then(() => loader.source?.pending)
      .then(() => !isElsewhere() && (extensions.askLatest('layOut', options, asked) ?? false));
    view.navigator.await(view.wait(Promise.allSettled([work])));
    return work;
  }

  /** Has `persist` save at once, also after a failure. Resolves to whether every edit is then saved. */
  async saveNow(options: SaveOptions = {}): Promise<boolean> {
    return (await this.services.extensions.askLatest('saveNow', options)) ?? false;
  }

  /** The element that shows a node or an edge, unless it is culled. */
  elementOf(id: string): HTMLElement | undefined {
    return this.services.view.upToDate().bindings.elementOf(String(id));
  }

  /**
   * Shows fields over a node's or an edge's own, in place of its last decoration; `null` clears it. A `class` adds to
   * its own. Nothing is fired, undone or saved. It goes with its record, and on `graph.replace`. It throws for an
   * unknown id, a bad value, or a field that says what the item is, where it lies or how large a node is.
   * Each `layer` keeps a decoration of its own, and they show together; the one with no layer wins.
   */
  decorate(id: string, decoration: Decoration<N, E> | null, layer?: string): void {
    this.services.view.decorations.set(String(id), decoration, layer);
  }

  /** Records as they are drawn, with their defaults filled in, and their boxes. Default: all nodes on show. */
  inspect(ids?: readonly string[]): { record: Readonly<NodeRecord<N> & EdgeRecord<E>>; bounds: Box }[] {
    const { scene } = this.services.view.upToDate();
    const items =
      ids?.flatMap((id) => scene.get(id) ?? []) ?? [...scene.nodes.values()].filter(({ hidden }) => !hidden);
    return items.map(({ record, bounds }) => ({
      record: record as NodeRecord<N> & EdgeRecord<E>,
      bounds: copyBox(bounds),
    }));
  }

  /** Whether any part of a node's or an edge's box is in view. */
  isVisible(id: string): boolean {
    const { camera } = this.services.view;
    const box = this.boundsOf(id);
    return !!box && camera.hasSize && overlaps(box, camera.visible);
  }

  /** The box of a node or an edge in diagram coordinates, unless it is missing, hidden or on another page. */
  boundsOf(id: string): Box | undefined {
    return this.services.view.upToDate().navigator.boundsOf(id);
  }

  /** An edge's line as it is drawn just now, unless it is missing, hidden or on another page. For a line that is still being routed, await `settled`. */
  pathOf(edgeId: string): EdgePath | undefined {
    const { scene } = this.services.view.upToDate();
    const edge = scene.edges.get(String(edgeId));
    if (!edge || edge.hidden) return undefined;
    const { path, source, target, points = [source, target] } = scene.routeOf(edge);
    return edgePath(path, points);
  }

  /** The diagram point at a point of the window, such as a pointer event's `{ x, y }`. */
  toDiagramPoint(clientPoint: Point): Point {
    return this.services.view.camera.clientToDiagram(clientPoint);
  }

  /** The point of the window at a diagram point. */
  toClientPoint(point: Point): Point {
    return this.services.view.camera.diagramToClient(point);
  }

  /** Runs the `undo` command. */
  undo(): boolean {
    return this.run('undo');
  }

  /** Runs the `redo` command. */
  redo(): boolean {
    return this.run('redo');
  }

  /** Runs a command if it can run, and returns whether it did. An unknown name throws. */
  run(name: string, argument?: unknown): boolean {
    if (!this.services.extensions.command(name))
      throw new FlowError('unknown-command', `There is no command ${quote(name)}.`);
    this.services.lazyParts.retry();
    return this.services.extensions.run(name, argument);
  }

  /** Whether a command exists and can run just now. */
  can(name: string, argument?: unknown): boolean {
    return this.services.extensions.can(name, argument);
  }

  /** Adds an extension: rules, commands, keys, tools and more. Returns a function that removes it again. */
  use(extension: Extension<N, E>): () => void {
    return this.services.extensionHost.add(extension as Extension);
  }

  /** Whether it is valid as a form control. If not, it fires `invalid`. */
  checkValidity(): boolean {
    return this.services.form.validated().checkValidity();
  }

  /** The same, and the browser says what is wrong. */
  reportValidity(): boolean {
    return this.services.form.validated().reportValidity();
  }

  /**
   * Lets a form-associated element around the canvas stand for it in forms, as `<flow-editor>` does. That element's
   * `formStateRestoreCallback` must call the function that this returns.
   */
  delegateForm(element: Element, internals: ElementInternals): (state: unknown) => void {
    this.services.form.delegateTo({ element, internals });
    return (state) => this.formStateRestoreCallback(state);
  }

  /** Gives the canvas the keyboard. */
  override focus(options?: FocusOptions): void {
    this.services.view.layers.surface.focus(options);
  }

  /** @internal */
  connectedCallback(): void {
    upgradeProperties(this, OPTION_NAMES);
    // By then the markup has registered, so a diagram that was set before the upgrade still has the last word.
    queueMicrotask(() => {
      upgradeProperties(this, ['nodeTypes', 'edgeTypes', 'value', 'diagram', 'viewport', 'selection']);
      // This has a `ContextRoot` ask again for those who asked too early. The nodes are defined by now, and can answer too.
      for (const provider of this.providers) provider.hostConnected();
    });
    if (this.ownerDocument.defaultView)
      this.shadowRoot!.adoptedStyleSheets = [sharedStyleSheet(this.ownerDocument, styles)];
    this.services.connect();
    retryOrphans();
  }

  /** @internal */
  disconnectedCallback(): void {
    this.services.disconnect();
  }

  /** @internal */
  formAssociatedCallback(form: HTMLFormElement | null): void {
    this.services.form.joinForm(form);
  }

  /** @internal */
  formDisabledCallback(isDisabled: boolean): void {
    this.services.isFormDisabled = isDisabled;
    this.services.applySettings();
  }

  /** @internal */
  formResetCallback(): void {
    this.services.form.reset.run();
  }

  /** @internal */
  formStateRestoreCallback(state: unknown): void {
    if (typeof state === 'string') this.services.form.restore(state);
  }
}
