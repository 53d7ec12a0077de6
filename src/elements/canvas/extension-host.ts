import { InputApi } from '../../core/extension/input-api.js';
import { Previews } from '../../core/extension/previews.js';
import { ViewApi } from '../../core/extension/view-api.js';
import type { Gesture, Pointer } from '../../core/input/gesture.js';
import { guardedGesture } from '../../core/input/guarded-gesture.js';
import type { InputContext } from '../../core/input/input-context.js';
import { quote } from '../../core/model/errors.js';
import { wordsFor } from '../../core/view/words.js';
import type { FlowCanvas } from './canvas.js';
import { DocumentApi } from './document-api.js';
import type { Extension, ExtensionContext, Tool } from './extension.js';
import type { Loader } from './loader.js';

interface InUse {
  extension: Extension;
  context: ExtensionContext;
}

/** Adds and removes a canvas's extensions, gives each its context, and joins their hooks to the view. */
export class ExtensionHost {
  private inUse: InUse[] = [];
  /** Lasts while the canvas is in a page. */
  private connection: AbortController | undefined;

  constructor(
    private readonly canvas: FlowCanvas,
    private readonly input: InputContext,
    private readonly loader: Loader,
  ) {
    const { view, extensions } = input;
    view.beforePass.push(() => extensions.askAll('beforeDraw'));
    view.afterPass.push(() => extensions.askAll('afterDraw').includes(true));
    view.camera.limit = (viewport) => extensions.pipe('limitViewport', viewport);
    view.renderState.afterNode = (element, node) => extensions.askAll('afterNode', element, node);
    view.scene.drawAs = (kind, record) => {
      const drawn = extensions.pipe(kind === 'node' ? 'drawNodeAs' : 'drawEdgeAs', record);
      return view.previews.over(view.decorations.fields.over(drawn));
    };
    input.startTool = (pointer) => this.startTool(pointer);
  }

  /** Returns its remover. */
  add(extension: Extension, isBuiltIn = false): () => void {
    const { extensions } = this.input;
    const lifetime = new AbortController();
    const entry = { extension, context: this.contextFor(extension, lifetime.signal, isBuiltIn) };
    const removeHooks = extensions.add(extension, isBuiltIn);
    lifetime.signal.addEventListener('abort', () => {
      removeHooks();
      this.inUse = this.inUse.filter((each) => each !== entry);
      this.redrawFor(extension);
    });
    this.inUse = [...this.inUse, entry];
    this.redrawFor(extension);
    this.tellOfConnection(entry);
    // Half an extension would do more harm than none.
    if (!extensions.guard(extension, 'setup', () => (extension.setup?.(entry.context), true))) lifetime.abort();
    return () => lifetime.abort();
  }

  connect(): void {
    this.connection = new AbortController();
    for (const entry of this.inUse) this.tellOfConnection(entry);
  }

  disconnect(): void {
    this.connection?.abort();
    this.connection = undefined;
  }

  /** Gives the pointer the armed tool's cursor, over nodes and edges too. */
  showTool(): void {
    const tool = this.armed?.tool;
    const { style } = this.input.view.layers.surface;
    style.setProperty('--_cursor', tool ? (tool.cursor ?? 'crosshair') : '');
  }

  private get armed(): (InUse & { tool: Tool }) | undefined {
    const name = this.input.view.host.settings.tool;
    const owner =
      name === undefined
        ? undefined
        : this.inUse.findLast(({ extension: { tools } }) => tools && Object.hasOwn(tools, name));
    return owner && { ...owner, tool: owner.extension.tools![name!]! };
  }

  /** A tool may be named before its extension is added, so only its use tells that it is missing. */
  private startTool(pointer: Pointer): Gesture | undefined {
    const { armed, input } = this;
    const { settings, report } = input.view.host;
    if (settings.tool === undefined) return undefined;
    if (!armed) return void report({ code: 'unknown-tool', message: `There is no tool ${quote(settings.tool)}.` });
    const { extension, context, tool } = armed;
    if (settings.readonly && !tool.viewOnly) return undefined;
    const defaults = { name: settings.tool, cursor: tool.cursor ?? 'crosshair' };
    return guardedGesture(input.extensions, extension, () => tool.start(pointer, context), defaults);
  }

  private tellOfConnection({ extension, context }: InUse): void {
    if (extension.connect && this.connection)
      this.input.extensions.ask(extension, 'connect', AbortSignal.any([this.connection.signal, context.signal]));
  }

  private redrawFor(extension: Extension): void {
    const { view } = this.input;
    const has = (...hooks: (keyof Extension)[]): boolean => hooks.some((hook) => hook in extension);
    if (has('tools')) this.showTool();
    if (has('drawNodeAs', 'drawEdgeAs')) view.refresh();
    else if (has('afterNode', 'handles', 'nodeTools', 'afterDraw', 'limitViewport')) view.restyle();
  }

  private contextFor({ name }: Extension, signal: AbortSignal, isBuiltIn: boolean): ExtensionContext {
    const { canvas, input } = this;
    const { view } = input;
    return {
      canvas,
      graph: canvas.graph,
      signal,
      get scene() {
        view.updateScene();
        return view.scene;
      },
      view: new ViewApi(view, signal),
      previews: new Previews(view, signal),
      input: new InputApi(input),
      doc: new DocumentApi(input, this.loader, signal),
      use: (extension) =>
        signal.aborted || signal.addEventListener('abort', this.add({ name, ...extension }, isBuiltIn)),
      attempt: (cause, edit, done) => input.attempt(cause, edit, done),
      refusalOf: (cause, edit) => input.refusalOf(cause, edit),
      report: view.host.report,
      message: (key, values) => wordsFor(view.host, key, values),
    };
  }
}
