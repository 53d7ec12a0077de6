import '../widgets.js';
import { render } from 'lit/html.js';
import type { FlowCanvas } from '../elements/canvas/canvas.js';
import { canvasContext } from '../elements/contexts.js';
import { sharedSheet } from '../elements/sheets.js';
import { reclaimProperties } from '../elements/upgrade.js';
import { flag, text } from '../model/fields.js';
import type { Diagram, DiagramInput } from '../model/records.js';
import { hostRule, themeNamed } from '../view/themes/derive.js';
import { groupsField, type PaletteGroup } from '../widgets/palette/stock.js';
import { onSettings, report } from '../widgets/signals.js';
import { styles as widgetStyles } from '../widgets/styles.js';
import { define } from '../widgets/widget.js';
import { editorCommands, nodeCountOf, type Panel } from './commands.js';
import { Files, type Notice } from './files.js';
import { EditorFormField } from './form-field.js';
import { takeIn } from './intake.js';
import { styles } from './styles.js';
import { template } from './template.js';
import { renameByTyping } from './typing.js';

/** The options that are the canvas's. */
const PASSED_ON = { src: text, persist: text, name: text, readonly: flag, required: flag, disabled: flag, theme: text };
/** Below this width the side panels open under the canvas, one at a time. */
const NARROW = 760;
const NOTICE_MS = 10_000;

/**
 * A whole diagram app. Its canvas is a `<flow-canvas>` child. If it has none it makes one, and moves its nodes, edges,
 * templates and script into that.
 *
 * @tag flow-editor
 * @slot toolbar - In place of the stock part of that name. So are `search`, `palette`, `inspector`, `history`, `controls`, `minimap`, `menu`, `unlock`, `shortcuts` and `empty`.
 * @csspart top - The bar at the top.
 * @csspart left - The palette's panel.
 * @csspart right - The panel of the inspector and the history.
 * @csspart notice - The note about a file or a failure.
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
   * The parts to leave out, with spaces between: the names of its slots, and `open`, `save`, `export`, `layout`, `line` and `theme`.
   * @attr hide
   */
  declare hide: string | undefined;
  /**
   * What its palette offers, as for `<flow-palette>`.
   * @attr groups
   */
  declare groups: readonly PaletteGroup[] | undefined;

  private readonly root = this.attachShadow({ mode: 'open' });
  private readonly files = new Files((notice) => this.tell(notice));
  private own: FlowCanvas | undefined;
  private stay: AbortController | undefined;
  private isNarrow = false;
  private isLoaded = false;
  private isDue = false;
  private panel: Panel | undefined;
  private notice: Notice | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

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
    const commands = editorCommands(canvas, {
      files: this.files,
      tell: (notice) => this.tell(notice),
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
    takeIn(this, canvas, this.files, signal);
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

  private tell(notice: Notice | undefined): void {
    clearTimeout(this.timer);
    this.notice = notice;
    if (notice && !(notice.isError || notice.undo || notice.pages || notice.warnings?.length))
      this.timer = setTimeout(() => this.tell(undefined), NOTICE_MS);
    this.update();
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
    const { root, ownerDocument, isNarrow, panel, notice, groups } = this;
    const canvas = this.canvas as FlowCanvas;
    const theme = hostRule((canvas.theme && themeNamed(canvas.theme)) || {});
    const sheets = [widgetStyles, styles, theme].map((each) => sharedSheet(ownerDocument, each));
    if (sheets.some((sheet, index) => sheet !== root.adoptedStyleSheets[index])) root.adoptedStyleSheets = sheets;
    const isEmpty = this.isLoaded && !nodeCountOf(canvas);
    const hidden = this.hide?.split(/[\s,]+/) ?? [];
    render(
      template({ canvas, hidden, groups, isNarrow, panel, isEmpty, notice, dismiss: () => this.tell(undefined) }),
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
