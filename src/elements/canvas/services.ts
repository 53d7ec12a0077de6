import type { ImageExporter } from '../../image/image-exporter.js';
import { Extensions } from '../../core/input/extensions.js';
import { GroupDrops } from '../../features/groups/drops.js';
import { Tools } from '../../core/input/tools/tools.js';
import { renderGroup } from '../../features/groups/render-group.js';
import { followTheme } from './theme.js';
import { InputListeners } from '../../core/input/listeners.js';
import type { InputContext } from '../../core/input/input-context.js';
import type { Problem } from '../../core/model/errors.js';
import { Graph } from '../../core/scene/graph.js';
import { Transactions } from '../../core/model/transactions.js';
import { writeAttribute } from '../../core/view/attributes.js';
import type { SaveState } from '../../core/view/events.js';
import type { ElementOf, Host } from '../../core/view/host.js';
import { View } from '../../core/view/view.js';
import { FlowEdge } from '../edge/edge.js';
import { createEvent } from '../events.js';
import { FlowNode } from '../node/node.js';
import { Saving } from '../../features/persist/saving.js';
import { FlowPort } from '../port/port.js';
import type { FlowCanvas } from './canvas.js';
import { Children } from './children.js';
import { FormControl } from './form.js';
import { EditDispatcher } from '../../core/input/edit-dispatcher.js';
import { createLayers } from './layers.js';
import { LazyParts } from './lazy-parts.js';
import { Loader } from './loader.js';
import { defaultOptions, OPTIONS, readOption, settingsFrom, type OptionName } from './options.js';
import { Source } from './source.js';

/** A broken file can have a problem in every record. Listeners hear them all; the console, the first few. */
const MOST_WARNINGS = 20;

const ELEMENTS: { [Kind in keyof ElementOf]: new () => ElementOf[Kind] } = {
  node: FlowNode,
  edge: FlowEdge,
  port: FlowPort,
};

/** Builds all that a canvas is made of, and joins it up. */
export class CanvasServices {
  readonly extensions = new Extensions();
  readonly options = defaultOptions();
  readonly view: View;
  readonly graph: Graph;
  readonly loader: Loader;
  readonly source: Source;
  readonly form: FormControl;
  readonly listeners: InputListeners;
  readonly input: InputContext;
  readonly lazyParts: LazyParts;
  /** Once it has loaded. */
  exporter: ImageExporter | undefined;
  /** A `<fieldset disabled>` is around the canvas. */
  isFormDisabled = false;
  /** While `persist` has a key. */
  saving: Saving | undefined;
  private warnings = 0;

  constructor(canvas: FlowCanvas, root: ShadowRoot) {
    const settings = settingsFrom(this.options, this.extensions, () => this.isFormDisabled);
    const host: Host = {
      element: canvas,
      settings,
      emit: (type, detail) => canvas.dispatchEvent(createEvent(type, detail)),
      report: (problem) => this.view.report(problem, (named) => this.complain(named)),
      create: (kind) => new ELEMENTS[kind](),
    };
    const transactions = new Transactions(settings);
    const view = (this.view = new View(host, transactions, createLayers(root)));
    const dispatcher = new EditDispatcher(host, transactions);
    this.graph = Graph.over(transactions, () => view.upToDate().scene);
    const loader = (this.loader = new Loader(view));
    const children = new Children(view, loader, (this.source = new Source(view, loader)));
    followTheme(view, this.options);
    this.form = new FormControl(canvas, view, loader);
    transactions.askOwner = () => {
      view.markup.catchUp();
      children.catchUp();
    };
    const input = (this.input = {
      view,
      extensions: this.extensions,
      alongWithMoves: [],
      dragAids: [],
      attempt: (edit, done) => dispatcher.attempt(edit, done),
    } as Omit<InputContext, 'tools'> as InputContext);
    this.listeners = new InputListeners(input);
    input.tools = new Tools(input, () => this.listeners.pointers.isDown);
    const groupDrops = new GroupDrops(view, view.scene.nesting);
    view.renderState.renderGroup = (element, item) => renderGroup(input, element, item);
    input.dragAids.push((nodes) => groupDrops.aidFor(nodes));
    input.alongWithMoves.push((moves) => groupDrops.stage(moves));
    this.lazyParts = new LazyParts(this);
  }

  get saveState(): SaveState {
    return { status: 'off', ...this.saving?.state };
  }

  setOption(name: OptionName, given: unknown, isProperty: boolean): void {
    const { view, options } = this;
    const { element, report } = view.host;
    const value = readOption(name, given, (complaint) =>
      report({ code: 'invalid-option', message: `<flow-canvas>: ${complaint}` }),
    );
    if (value === options[name]) return;
    Object.assign(options, { [name]: value });
    // Styles and forms read these from the attributes.
    if (isProperty && ['disabled', 'theme'].includes(name)) writeAttribute(element, name, OPTIONS[name][0], value);
    if (name === 'name') this.form.reflectName();
    this.lazyParts.retry();
    if (name === 'src') this.source.load(options.src);
    if (name === 'fit' && value && view.isReady) view.navigator.reset();
    if (name === 'direction' || name === 'edgeDefaults') view.refresh();
    if (name === 'line') for (const edge of view.scene.edges.values()) view.scene.invalidate(edge);
    if (options.layout) void view.scene.need('layout');
    if (options.edgeDefaults) void view.scene.need('edges');
    if (options.scrollbars || options.sheet || options.panBounds) void view.scene.need('sheet');
    if (name.startsWith('persist')) this.persist();
    if (name === 'line') view.frames.request();
    else this.applySettings();
  }

  applySettings(): void {
    const { view } = this;
    const { settings } = view.host;
    const { surface } = view.layers;
    surface.ariaLabel = view.host.element.ariaLabel ?? settings.messages.diagram;
    surface.inert = settings.disabled;
    if (settings.disabled) this.listeners.stop();
    this.form.update();
    view.restyle();
  }

  connect(): void {
    this.view.connect();
    this.applySettings();
    this.lazyParts.connect();
    if (this.saving) this.saving.connect();
    else this.persist();
  }

  disconnect(): void {
    this.listeners.stop();
    this.view.disconnect();
    this.lazyParts.disconnect();
    this.saving?.disconnect();
  }

  /** Starts over with what the `persist` options say, once there is a page to take the starting diagram from. */
  private persist(): void {
    const { host } = this.view;
    const { persist: key, persistScope: scope, persistStore: store } = this.options;
    const before = this.saving;
    before?.stop();
    this.saving = key && host.element.isConnected ? new Saving(this.loader, { key, scope, store }) : undefined;
    this.saving?.start();
    if (this.saving !== before) host.emit('flow-save-state', this.saveState);
  }

  private complain(problem: Problem): void {
    const isUnhandled = this.view.host.emit('flow-error', problem);
    if (isUnhandled && ++this.warnings <= MOST_WARNINGS) console.warn(`flow-elements: ${problem.message}`);
  }
}
