import { Extensions } from '../../core/input/extensions.js';
import { followTheme } from './theme.js';
import { InputListeners } from '../../core/input/events/listeners.js';
import { Animator } from '../../core/input/animate.js';
import { EditReview } from '../../core/input/edit-review.js';
import { InputContext } from '../../core/input/input-context.js';
import { ScopeReview } from '../../core/input/scope-review.js';
import type { Problem } from '../../core/model/errors.js';
import { sameJson } from '../../core/model/json.js';
import { Graph } from '../../core/scene/graph.js';
import { Transactions } from '../../core/model/transactions.js';
import { attributeName, writeAttribute } from '../../core/view/attributes.js';
import type { ElementOf, Host } from '../../core/view/host.js';
import { View } from '../../core/view/view.js';
import { FlowEdge } from '../edge/edge.js';
import { createEvent } from '../../core/view/dom-events.js';
import { FlowNode } from '../node/node.js';
import { FlowPort } from '../port/port.js';
import type { FlowCanvas } from './canvas.js';
import { Children } from './children.js';
import type { BuiltIns } from './extension.js';
import { ExtensionHost } from './extension-host.js';
import { FirstPageOption } from './first-page.js';
import { FormControl } from './form.js';
import { createLayers } from './layers.js';
import { LazyParts } from './lazy-parts.js';
import { Loader } from './loader.js';
import { defaultOptions, OPTIONS, readOption, settingsFrom, type OptionName } from './options.js';
import { followScope } from './scope.js';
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
  readonly extensions = new Extensions((problem) => this.view.host.report(problem));
  readonly options = defaultOptions();
  readonly view: View;
  readonly graph: Graph;
  readonly loader: Loader;
  readonly source: Source;
  readonly form: FormControl;
  readonly listeners: InputListeners;
  readonly input: InputContext;
  readonly lazyParts: LazyParts;
  readonly extensionHost: ExtensionHost;
  readonly animator: Animator;
  /** A `<fieldset disabled>` is around the canvas. */
  isFormDisabled = false;
  private readonly firstPage: FirstPageOption;
  private warnings = 0;

  constructor(canvas: FlowCanvas, root: ShadowRoot, builtIns: BuiltIns) {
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
    const input = (this.input = new InputContext(view, this.extensions));
    this.graph = Graph.over(transactions, () => view.upToDate().scene);
    const loader = (this.loader = new Loader(view));
    // The file may arrive before an editor's script does, so the editor cannot ask for all pages itself.
    const srcPage = (): string | undefined =>
      this.options.srcPage ?? (canvas.closest('flow-editor') ? 'all' : undefined);
    this.source = new Source(view, loader, (bytes) => builtIns.readFile(bytes, srcPage()));
    const children = new Children(view, loader, this.source, () => this.lazyParts.needForTags(canvas));
    followTheme(view, this.options);
    this.form = new FormControl(canvas, view, loader);
    transactions.askOwner = () => {
      view.markup.catchUp();
      children.catchUp();
    };
    transactions.reviewer = new ScopeReview(view, new EditReview(view, this.extensions, this.graph));
    this.extensionHost = new ExtensionHost(canvas, input, loader);
    this.listeners = new InputListeners(input);
    this.animator = new Animator(input);
    followScope(
      input,
      () => this.reflectOption('scope', view.scopes.current),
      () => this.stop(),
    );
    this.firstPage = new FirstPageOption(view, this.options, (value) => this.reflectOption('firstPage', value));
    this.lazyParts = new LazyParts(view, builtIns.onUse, (extension) => this.extensionHost.add(extension, true));
  }

  setOption(name: OptionName, given: unknown, isProperty: boolean): void {
    const { view, options } = this;
    const { element, report } = view.host;
    const value = readOption(name, given, (complaint) =>
      report({ code: 'invalid-option', message: `<flow-canvas>: ${complaint}` }),
    );
    if (name === 'scope') return view.scopes.request((value as string | undefined) || undefined);
    // A framework may give an equal object at each render.
    if (value === options[name] || (name === 'typeColors' && sameJson(value, options[name]))) return;
    Object.assign(options, { [name]: value });
    // Styles and forms read these from the attributes.
    if (isProperty && ['disabled', 'theme', 'tool'].includes(name))
      writeAttribute(element, name, OPTIONS[name][0], value);
    if (name === 'name') this.form.reflectName();
    this.lazyParts.retry();
    if (name === 'firstPage') this.firstPage.apply();
    if (name === 'src') this.source.load(options.src);
    if (name === 'fit' && value && view.isReady) view.navigator.reset();
    if (name === 'typeColors' || name === 'edgeDefaults')
      view.scene.typeTints.configure(options.typeColors, options.edgeDefaults?.color);
    if (name === 'direction' || name === 'edgeDefaults' || name === 'typeColors') view.refresh();
    if (name === 'line') for (const edge of view.scene.edges.values()) view.scene.invalidate(edge);
    if (value) this.lazyParts.needForOption(name);
    if (options.edgeDefaults) void view.scene.need('edges');
    if (name === 'tool') this.changeTool();
    // What a tool is drawing cannot be kept.
    if (name === 'readonly' && options.tool !== undefined) this.listeners.stop();
    this.extensions.askAll('optionChanged', name);
    if (name === 'line' || name === 'tool') view.frames.request();
    else this.applySettings();
  }

  /** For an option that the canvas has changed by itself. */
  private reflectOption(name: 'scope' | 'firstPage', value: unknown): void {
    const { element } = this.view.host;
    Object.assign(this.options, { [name]: value });
    if (element.getAttribute(attributeName(name)) !== (value ?? null))
      writeAttribute(element, name, OPTIONS[name][0], value);
  }

  applySettings(): void {
    const { view } = this;
    const { settings } = view.host;
    const { surface } = view.layers;
    surface.ariaLabel = view.host.element.ariaLabel ?? settings.messages.diagram;
    surface.classList.toggle('sideways', settings.wheel === 'sideways');
    surface.inert = settings.disabled;
    if (settings.disabled) this.stop();
    this.form.update();
    view.restyle();
  }

  connect(): void {
    this.view.connect();
    this.applySettings();
    this.lazyParts.connect();
    this.extensionHost.connect();
  }

  disconnect(): void {
    this.stop();
    this.view.disconnect();
    this.lazyParts.disconnect();
    this.extensionHost.disconnect();
  }

  /** Drops whatever is under way. */
  private stop(): void {
    this.listeners.stop();
    this.animator.stop();
  }

  private changeTool(): void {
    const { input, listeners, options } = this;
    if (listeners.pointers.isDragging || input.clickToMove.gesture) listeners.stop();
    if (input.announcer.isListening) input.announcer.say(options.tool === undefined ? 'tool-off' : 'tool-armed');
    this.extensionHost.showTool();
    this.view.host.emit('flow-tool', { tool: options.tool });
  }

  private complain(problem: Problem): void {
    const isUnhandled = this.view.host.emit('flow-error', problem);
    if (isUnhandled && ++this.warnings <= MOST_WARNINGS) console.warn(`flow-elements: ${problem.message}`);
  }
}
