import type { Studio } from '../../image/studio.js';
import { Extensions } from '../../input/extensions.js';
import { Input } from '../../input/input.js';
import type { Workspace } from '../../input/workspace.js';
import type { Problem } from '../../model/errors.js';
import { Graph } from '../../scene/graph.js';
import { Ledger } from '../../model/ledger.js';
import { writeAttribute } from '../../view/attributes.js';
import type { ElementOf, Host } from '../../view/host.js';
import { loadPart } from '../../model/load-part.js';
import { View } from '../../view/view.js';
import { FlowEdge } from '../edge/edge.js';
import { createEvent } from '../events.js';
import { FlowNode } from '../node/node.js';
import { FlowPort } from '../port/port.js';
import type { FlowCanvas } from './canvas.js';
import { Children } from './children.js';
import { FormControl } from './form.js';
import { Gate } from './gate.js';
import { createLayers } from './layers.js';
import { loadPartsOnDemand } from './lazy-parts.js';
import { Loader } from './loader.js';
import { defaultOptions, OPTIONS, readOption, settingsFrom, type OptionName } from './options.js';
import type { Persistence, PersistOptions } from './persistence.js';
import { Source } from './source.js';

/** A broken file can have a problem in every record. Listeners hear them all; the console, the first few. */
const MOST_WARNINGS = 20;

const ELEMENTS: { [Kind in keyof ElementOf]: new () => ElementOf[Kind] } = {
  node: FlowNode,
  edge: FlowEdge,
  port: FlowPort,
};

/** Builds all that a canvas is made of, and joins it up. */
export class Parts {
  readonly extensions = new Extensions();
  readonly options = defaultOptions();
  readonly view: View;
  readonly graph: Graph;
  readonly loader: Loader;
  readonly source: Source;
  readonly form: FormControl;
  readonly input: Input;
  readonly workspace: Workspace;
  /** Once it has loaded. */
  studio: Studio | undefined;
  /** A `<fieldset disabled>` is around the canvas. */
  isFormDisabled = false;
  private persistence: Persistence | undefined;
  private persistOptions: PersistOptions | undefined;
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
    const ledger = new Ledger(settings);
    const view = (this.view = new View(host, ledger, createLayers(root)));
    const gate = new Gate(host, ledger);
    this.graph = Graph.over(ledger, () => view.upToDate().scene);
    const loader = (this.loader = new Loader(view));
    const children = new Children(view, loader, (this.source = new Source(view, loader)));
    this.form = new FormControl(canvas, view, loader);
    ledger.askOwner = () => {
      view.markup.catchUp();
      children.catchUp();
    };
    this.workspace = {
      view,
      extensions: this.extensions,
      alongWithMoves: [],
      dragAids: [],
      attempt: (edit, done) => gate.attempt(edit, done),
    };
    this.input = new Input(this.workspace);
    loadPartsOnDemand(this);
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
    if (name === 'src') this.source.load(options.src);
    if (name === 'fit' && value && view.isReady) view.navigator.reset();
    if (name === 'direction' || name === 'edgeDefaults') view.refresh();
    if (name === 'line') for (const edge of view.scene.edges.values()) view.scene.invalidate(edge);
    if (options.theme && !/^(light|dark|auto)$/.test(options.theme)) void view.scene.need('themes');
    if (options.layout) void view.scene.need('layout');
    if (options.edgeDefaults) void view.scene.need('edges');
    if (options.splice || options.dropOn || options.guides || options.nodeTools) void view.scene.need('tools');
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
    if (settings.disabled) this.input.stop();
    this.form.update();
    view.restyle();
  }

  connect(): void {
    this.view.connect();
    this.applySettings();
    if (!this.persistOptions) this.persist();
  }

  disconnect(): void {
    this.input.stop();
    this.view.disconnect();
    this.persistence?.flush();
  }

  /** Starts over with what the `persist` options say, once there is a page to take the starting diagram from. */
  private persist(): void {
    const { view, loader } = this;
    const { persist: key, persistScope: scope, persistStore: store } = this.options;
    const options = key && view.host.element.isConnected ? { key, scope, store } : undefined;
    const { classList } = view.layers.surface;
    this.persistence?.stop();
    this.persistOptions = options;
    // The starting diagram must not flash by before the stored one replaces it.
    classList.toggle('restoring', !!options);
    if (!options) return;
    const isCurrent = (): boolean => this.persistOptions === options;
    const start = async (): Promise<void> => {
      const { Persistence } = await loadPart('saving', () => import('./persistence.js'));
      if (isCurrent()) await (this.persistence = new Persistence(view, loader, options)).start();
    };
    void view.wait(start().finally(() => isCurrent() && classList.remove('restoring')));
  }

  private complain(problem: Problem): void {
    const isUnhandled = this.view.host.emit('flow-error', problem);
    if (isUnhandled && ++this.warnings <= MOST_WARNINGS) console.warn(`flow-elements: ${problem.message}`);
  }
}
