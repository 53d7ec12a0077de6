import '../widgets.js';
import { unsafeCSS, type PropertyDeclarations } from 'lit';
import {
  checkedProperties,
  defineElement,
  fieldTypes,
  FlowElement,
  upgradeProperties,
  themeStyles,
  type ShapeSetName,
} from '../extend.js';
import type { Diagram, DiagramInput, FlowCanvas } from '../index.js';
import { contextOf, onSettings } from '../widgets/base/canvas-state.js';
import { useStyleCommands } from '../widgets/base/copy-style.js';
import { shapeSetsField } from '../widgets/base/shape-sets.js';
import { groupsField, type PaletteGroup } from '../widgets/base/stock.js';
import { styles as widgetStyles } from '../widgets/base/styles.js';
import { editorCommands, type Panel } from './commands.js';
import { Files } from './files.js';
import { FormField } from './form-field.js';
import { startDrawing } from './drawing.js';
import { noteStyles } from './note-styles.js';
import { Notes } from './notes.js';
import { OwnCanvasController } from './own-canvas.js';
import { showPageNotes } from './page-notes.js';
import { showProblems } from './problems.js';
import { Replacer } from './replacer.js';
import { SaveStatus } from './save-status.js';
import { styles } from './styles.js';
import { template } from './template.js';
import { ChosenTheme } from './theme.js';
import { renameByTyping } from './typing.js';

/** The options that are the canvas's. */
const PASSED_ON = {
  src: fieldTypes.text,
  persist: fieldTypes.text,
  name: fieldTypes.text,
  readonly: fieldTypes.flag,
  required: fieldTypes.flag,
  disabled: fieldTypes.flag,
  theme: fieldTypes.text,
};
/** Below this width the side panels open under the canvas, one at a time. */
const NARROW = 760;
/** From this width on, there is room for the text and the inspector side by side. */
const WIDE = 1400;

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
 * @slot toolbar - In place of the stock part of that name. So are `search`, `palette`, `inspector`, `history`, `source`, `controls`, `minimap`, `pages`, `breadcrumbs`, `menu`, `picker`, `unlock`, `shortcuts`, `tools`, `arrows`, `pen`, `comments` and `empty`.
 * @csspart top - The bar at the top.
 * @csspart left - The palette's panel.
 * @csspart right - The panel of the inspector and the history.
 * @csspart text - The panel of the Mermaid text.
 * @csspart notice - Each note about a file or a failure.
 * @csspart save-status - What says whether `persist` has saved the work.
 * @csspart dialog - The question before a shared diagram is replaced.
 */
export class FlowEditor<N = unknown, E = unknown> extends FlowElement {
  /** @internal */
  static formAssociated = true;
  /** @internal */
  static override styles = [widgetStyles, styles, noteStyles].map((each) => unsafeCSS(each));
  /** @internal */
  static override properties: PropertyDeclarations = {
    ...checkedProperties({ ...PASSED_ON, hide: fieldTypes.text, groups: groupsField, shapeSets: shapeSetsField }),
    isNarrow: { state: true },
    isWide: { state: true },
    isLoaded: { state: true },
    panel: { state: true },
  };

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
   * The parts to leave out, with spaces between: the names of its slots, and `new`, `open`, `save`, `export`, `layout`, `line`, `layers`, `theme`, `hand`, `double-click`, `more-shapes`, `status` and `errors`.
   * @attr hide
   */
  declare hide: string | undefined;
  /**
   * What its palette offers, as for `<flow-palette>`.
   * @attr groups
   */
  declare groups: readonly PaletteGroup[] | undefined;
  /**
   * The sets of shapes that its palette starts with, as for `<flow-palette>`. People can add the others, unless it has `groups` and none of these.
   * @attr shape-sets
   */
  declare shapeSets: readonly ShapeSetName[] | undefined;

  declare private isNarrow: boolean;
  declare private isWide: boolean;
  declare private isLoaded: boolean | undefined;
  /** The one that is open, while it is narrow. The text is opened at any width. */
  declare private panel: Panel | undefined;

  private readonly notes = new Notes(this);
  private readonly chosenTheme = new ChosenTheme(this);
  private readonly formField = new FormField(this);
  private readonly own = new OwnCanvasController(this, {
    prepare: (canvas) => {
      for (const name of Object.keys(PASSED_ON) as (keyof typeof PASSED_ON)[])
        if (this[name] !== undefined) Object.assign(canvas, { [name]: this[name] });
    },
    start: (canvas, signal) => this.start(canvas, signal),
  });
  private services: Services | undefined;

  /** Its canvas. */
  get canvas(): FlowCanvas<N, E> {
    return this.own.canvas as FlowCanvas<N, E>;
  }

  /** As on the canvas. */
  get diagram(): Diagram<N, E> {
    return this.canvas.diagram;
  }

  set diagram(diagram: DiagramInput<N, E> | string | null | undefined) {
    this.canvas.diagram = diagram;
  }

  /** As on the canvas. */
  get value(): string {
    return this.canvas.value;
  }

  set value(text: string) {
    this.canvas.value = text;
  }

  /** The form that it belongs to. */
  get form(): HTMLFormElement | null {
    return this.formField.internals.form;
  }

  /** As on the canvas. */
  get validity(): ValidityState {
    return this.canvas.validity;
  }

  /** As on the canvas. */
  checkValidity(): boolean {
    return this.canvas.checkValidity();
  }

  /** As on the canvas. */
  reportValidity(): boolean {
    return this.canvas.reportValidity();
  }

  /** Gives its canvas the keyboard. */
  override focus(options?: FocusOptions): void {
    this.canvas.focus(options);
  }

  /** @internal */
  override connectedCallback(): void {
    super.connectedCallback();
    // The first update applies what was set before the upgrade, and the canvas must start with that.
    if (!this.services) this.performUpdate();
    this.own.connect();
  }

  /** @internal */
  override attributeChangedCallback(attribute: string, before: string | null, text: string | null): void {
    // A browser takes a control for disabled whatever the attribute says.
    if (attribute === 'disabled' && text === 'false') this.removeAttribute(attribute);
    else super.attributeChangedCallback(attribute, before, text);
  }

  /** @internal */
  formStateRestoreCallback(state: unknown): void {
    this.formField.restore(state);
  }

  /**
   * The canvas and the form hear of an option at once, not with the next update.
   * @internal
   */
  override requestUpdate(...change: Parameters<FlowElement['requestUpdate']>): void {
    super.requestUpdate(...change);
    const name = change[0] as keyof typeof PASSED_ON;
    if (!Object.hasOwn(PASSED_ON, name) || change[1] === this[name]) return;
    // The browser reads these two from the attributes.
    if (name === 'disabled') this.toggleAttribute(name, !!this.disabled);
    if (name === 'name') {
      if (this.name === undefined) this.removeAttribute(name);
      else this.setAttribute(name, this.name);
    }
    if (this.own.existing) Object.assign(this.own.existing, { [name]: this[name] });
  }

  /** @internal */
  protected override shouldUpdate(): boolean {
    return !!this.services;
  }

  /** @internal */
  protected override willUpdate(): void {
    this.setExtraStyles(themeStyles(this.canvas.theme ?? '') ?? '');
  }

  /** @internal */
  protected override render(): unknown {
    const { isNarrow, isWide, panel, notes, groups, shapeSets, hiddenParts: hidden } = this;
    const { canvas } = this.own;
    const { replacer, saveStatus } = this.services!;
    const isEmpty = !!this.isLoaded && !contextOf(canvas).scene.nodes.size;
    return template({
      canvas,
      hidden,
      groups,
      shapeSets,
      isNarrow,
      isWide,
      panel,
      isEmpty,
      notes,
      saveStatus,
      backups: replacer.backups,
    });
  }

  private get hiddenParts(): string[] {
    return this.hide?.split(/[\s,]+/) ?? [];
  }

  private noteWidth(width: number): void {
    this.isNarrow = width < NARROW;
    this.isWide = width >= WIDE;
  }

  private async togglePanel(panel: Panel): Promise<void> {
    this.panel = this.panel === panel ? undefined : panel;
    if (panel !== 'source') return;
    await this.updateComplete;
    const [text] =
      this.renderRoot.querySelector<HTMLSlotElement>('[name=source]')?.assignedElements({ flatten: true }) ?? [];
    // On a phone, the keyboard would cover the picture before anybody has asked to type.
    (text && !this.isNarrow ? (text as HTMLElement) : this.canvas).focus({ preventScroll: true });
  }

  private makeServices(canvas: FlowCanvas): Services {
    const replacer = new Replacer(this, canvas, this.notes);
    const files = new Files(canvas, this.notes, replacer);
    return { replacer, files, saveStatus: new SaveStatus(this, canvas, files, this.notes) };
  }

  private start(canvas: FlowCanvas, signal: AbortSignal): void {
    const { notes } = this;
    const { replacer, files, saveStatus } = (this.services ??= this.makeServices(canvas));
    const update = (): void => this.requestUpdate();
    upgradeProperties(this, ['diagram', 'value']);
    this.formField.join(canvas);
    if (!this.hiddenParts.includes('theme')) this.chosenTheme.restore();
    for (const each of [saveStatus, replacer, files]) each.watch(signal);
    notes.watch(canvas, signal);
    showProblems(this, canvas, { notes, isWanted: () => !this.hiddenParts.includes('errors') }, signal);
    showPageNotes(canvas, notes, signal);
    startDrawing(this, canvas, { files, notes }, signal);
    renameByTyping(canvas, signal);
    contextOf(canvas).input.takeKeysFrom(this, signal);
    useStyleCommands(canvas, signal);
    onSettings(canvas, signal, update);
    for (const type of ['flow-select', 'flow-scope']) canvas.addEventListener(type, update, { signal });
    // A format may have been registered since the Export menu was last worked out.
    for (const type of ['focusin', 'pointerenter']) this.addEventListener(type, update, { signal });
    const commands = editorCommands(canvas, {
      files,
      notes,
      replacer,
      update,
      setTheme: (name) => this.chosenTheme.choose(name),
      togglePanel: (panel) => void this.togglePanel(panel),
      hasSource: () => !this.hiddenParts.includes('source'),
    });
    const { ResizeObserver } = this.ownerDocument.defaultView ?? globalThis;
    const size = new ResizeObserver(([entry]) => this.noteWidth(entry!.contentRect.width));
    size.observe(this);
    for (const stop of [canvas.use(commands), canvas.graph.subscribe(update), () => size.disconnect()])
      signal.addEventListener('abort', stop);
    // It must not say that it is empty while a diagram is on its way.
    void canvas.settled.then(() => {
      this.isLoaded = true;
      if (!canvas.graph.nodes.length) this.panel ??= 'palette';
    });
    this.noteWidth(this.clientWidth);
    // The canvas has no size until its slot is drawn, and a caller may measure it at once.
    this.performUpdate();
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'flow-editor': FlowEditor;
  }
}

defineElement('flow-editor', FlowEditor);
