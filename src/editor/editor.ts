import '../widgets.js';
import { render } from 'lit/html.js';
import type { FlowCanvas } from '../elements/canvas/canvas.js';
import { canvasContext } from '../elements/canvas/contexts.js';
import { sharedSheet } from '../core/view/style-sheets.js';
import { reclaimProperties } from '../elements/upgrade.js';
import { flag, text } from '../core/model/fields.js';
import type { Diagram, DiagramInput } from '../core/model/records.js';
import { hostRule, themeNamed } from '../core/view/themes/derive.js';
import { groupsField, type PaletteGroup } from '../widgets/base/stock.js';
import { report } from '../elements/lit/report.js';
import { onSettings } from '../widgets/base/canvas-state.js';
import { styles as widgetStyles } from '../widgets/base/styles.js';
import { define } from '../widgets/widget.js';
import { editorCommands, nodeCountOf, type Panel } from './commands.js';
import { confirm } from './confirm.js';
import { Files } from './files.js';
import { EditorFormField } from './form-field.js';
import { takeIn } from './intake.js';
import { noteStyles } from './note-styles.js';
import { Notes } from './notes.js';
import { showProblems } from './problems.js';
import { Replacer } from './replacer.js';
import { SaveStatus } from './save-status.js';
import { styles } from './styles.js';
import { template } from './template.js';
import { renameByTyping } from './typing.js';

/** The options that are the canvas's. */
const PASSED_ON = { src: text, persist: text, name: text, readonly: flag, required: flag, disabled: flag, theme: text };
/** Below this width the side panels open under the canvas, one at a time. */
const NARROW = 760;

/** What looks after the editor's document. It is made with the canvas, and outlasts a move within the page. */
interface Services {
  replacer: Replacer;
  files: Files;
  saveStatus: SaveStatus;
}

/**
 * A whole diagram app. Its canvas is a `<flow-canvas>` child. If it has none it makes one, and moves its nodes, edges,
 * templates and script into that.
 *
 * @tag flow-editor
 * @slot toolbar - In place of the stock part of that name. So are `search`, `palette`, `inspector`, `history`, `controls`, `minimap`, `menu`, `unlock`, `shortcuts` and `empty`.
 * @csspart top - The bar at the top.
 * @csspart left - The palette's panel.
 * @csspart right - The panel of the inspector and the history.
 * @csspart notice - Each note about a file or a failure.
 * @csspart save-status - What says whether `persist` has saved the work.
 * @csspart dialog - The question before a shared diagram is replaced.
 */
export class FlowEditor<N = unknown, E = unknown> extends EditorFormField<N, E> {
  static {
    this.declareFields({ ...PASSED_ON, hide: text, groups: groupsField });
  }

  /**
   * As on the canvas.
   * @attr src
   */
  declare src: string | undefined;
  /**
   * As on the canvas.
   * @attr persist
   */
  declare persist: string | undefined;
  /**
   * As on the canvas.
   * @attr name
   */
  declare name: string | undefined;
  /**
   * As on the canvas.
   * @attr readonly
   */
  declare readonly: boolean | undefined;
  /**
   * As on the canvas.
   * @attr required
   */
  declare required: boolean | undefined;
  /**
   * As on the canvas.
   * @attr disabled
   */
  declare disabled: boolean | undefined;
  /**
   * As on the canvas, and for all of its parts.
   * @attr theme
   */
  declare theme: string | undefined;
  /**
   * The parts to leave out, with spaces between: the names of its slots, and `new`, `open`, `save`, `export`, `layout`, `line`, `theme`, `status` and `errors`.
   * @attr hide
   */
  declare hide: string | undefined;
  /**
   * What its palette offers, as for `<flow-palette>`.
   * @attr groups
   */
  declare groups: readonly PaletteGroup[] | undefined;

  private readonly root = this.attachShadow({ mode: 'open' });
  private readonly notes = new Notes(() => this.update());
  private services: Services | undefined;
  private own: FlowCanvas | undefined;
  private stay: AbortController | undefined;
  private isNarrow = false;
  private isLoaded = false;
  private isDue = false;
  private panel: Panel | undefined;

  constructor() {
    super();
    // Widgets anywhere in it are its canvas's. Nodes must wait until they have been moved into that.
    this.addEventListener('context-request', (event) => {
      const asker = event.contextTarget ?? event.composedPath()[0];
      if (event.context !== canvasContext || /^flow-(node|edge|port|tree|packets)/.test(asker.localName)) return;
      event.stopPropagation();
      event.callback(this.canvas);
    });
  }

  /** Its canvas. */
  get canvas(): FlowCanvas<N, E> {
    if (!this.own) {
      const given = this.querySelector<FlowCanvas>(':scope > flow-canvas');
      const canvas = (this.own = given ?? this.ownerDocument.createElement('flow-canvas'));
      if (!given) Object.assign(canvas, { fit: true, guides: true, nodeTools: 'resize', rules: 'no-duplicates' });
      customElements.upgrade(canvas);
      for (const name of Object.keys(PASSED_ON) as (keyof typeof PASSED_ON)[])
        if (this[name] !== undefined) this.passOn(name);
      this.gather();
      if (!given) this.append(canvas);
    }
    return this.own as FlowCanvas<N, E>;
  }

  /** As on the canvas. */
  get diagram(): Diagram<N, E> {
    return this.canvas.diagram;
  }

  set diagram(diagram: DiagramInput<N, E> | string | null | undefined) {
    this.canvas.diagram = diagram;
  }

  /** @internal */
  override connectedCallback(): void {
    super.connectedCallback();
    const { signal } = (this.stay = new AbortController());
    // While the page is being parsed, its children are yet to come.
    if (this.ownerDocument.readyState === 'loading')
      this.ownerDocument.addEventListener('DOMContentLoaded', () => this.start(signal), { signal });
    // Angular, for one, adds them after their parent.
    else if (!this.firstElementChild) queueMicrotask(() => signal.aborted || this.start(signal));
    else this.start(signal);
  }

  /** @internal */
  disconnectedCallback(): void {
    this.stay?.abort();
  }

  /** @internal */
  protected fieldChanged(name: string): void {
    this.reflect(name);
    if (name in PASSED_ON) this.passOn(name as keyof typeof PASSED_ON);
    this.update();
  }

  /** @internal */
  protected complain(message: string): void {
    report(this, { code: 'invalid-option', message });
  }

  private get hiddenParts(): string[] {
    return this.hide?.split(/[\s,]+/) ?? [];
  }

  private passOn(name: keyof typeof PASSED_ON): void {
    if (this.own) Object.assign(this.own, { [name]: this[name] });
  }

  private gather(): void {
    for (const child of [...this.children])
      if (child !== this.own && !child.slot && !child.matches('flow-canvas')) this.own!.append(child);
  }

  private start(signal: AbortSignal): void {
    const canvas = this.canvas as FlowCanvas;
    reclaimProperties(this, ['diagram']);
    this.joinForm();
    const { notes } = this;
    const { replacer, files } = this.startServices(canvas, signal);
    const commands = editorCommands(canvas, {
      files,
      notes,
      replacer,
      setTheme: (name) => (this.theme = name),
      togglePanel: (panel) => {
        this.panel = this.panel === panel ? undefined : panel;
        this.update();
      },
    });
    const children = new MutationObserver(() => this.gather());
    const size = new ResizeObserver(
      ([entry]) => this.isNarrow !== (this.isNarrow = entry!.contentRect.width < NARROW) && this.update(),
    );
    takeIn(this, canvas, files, notes, signal);
    renameByTyping(canvas, signal);
    children.observe(this, { childList: true });
    size.observe(this);
    onSettings(canvas, signal, () => this.update());
    const stops = [
      canvas.use(commands),
      canvas.graph.subscribe(() => this.update()),
      () => children.disconnect(),
      () => size.disconnect(),
    ];
    for (const stop of stops) signal.addEventListener('abort', stop);
    // It must not say that it is empty while a diagram is on its way.
    void canvas.settled.then(() => {
      this.isLoaded = true;
      if (!canvas.graph.nodes.length) this.panel ??= 'palette';
      this.update();
    });
    this.isNarrow = this.clientWidth < NARROW;
    this.draw();
  }

  private startServices(canvas: FlowCanvas, signal: AbortSignal): Services {
    const { notes } = this;
    if (!this.services) {
      const replacer = new Replacer(canvas, notes, {
        confirm: (question) => confirm(this.root, question),
        update: () => this.update(),
      });
      const files = new Files(canvas, notes, replacer);
      this.services = { replacer, files, saveStatus: new SaveStatus(canvas, files, notes) };
    }
    const { replacer, saveStatus } = this.services;
    const onSaveState = (): void => {
      saveStatus.follow();
      this.update();
    };
    onSaveState();
    canvas.addEventListener('flow-save-state', ({ target }) => target === canvas && onSaveState(), { signal });
    replacer.watch(signal);
    notes.watch(canvas, signal);
    showProblems(this, canvas, { notes, isWanted: () => !this.hiddenParts.includes('errors') }, signal);
    return this.services;
  }

  private update(): void {
    if (this.isDue || !this.root.firstChild) return;
    this.isDue = true;
    queueMicrotask(() => {
      this.isDue = false;
      if (this.isConnected) this.draw();
    });
  }

  private draw(): void {
    const { root, ownerDocument, isNarrow, panel, notes, groups } = this;
    const { replacer, saveStatus } = this.services!;
    const canvas = this.canvas as FlowCanvas;
    const theme = hostRule((canvas.theme && themeNamed(canvas.theme)) || {});
    const sheets = [widgetStyles, styles, noteStyles, theme].map((each) => sharedSheet(ownerDocument, each));
    if (sheets.some((sheet, index) => sheet !== root.adoptedStyleSheets[index])) root.adoptedStyleSheets = sheets;
    const isEmpty = this.isLoaded && !nodeCountOf(canvas);
    const { hiddenParts: hidden } = this;
    render(
      template({ canvas, hidden, groups, isNarrow, panel, isEmpty, notes, saveStatus, backups: replacer.backups }),
      root,
    );
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'flow-editor': FlowEditor;
  }
}

define('flow-editor', FlowEditor);
