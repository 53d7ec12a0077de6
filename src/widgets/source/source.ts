import { html, nothing, unsafeCSS, type PropertyDeclarations } from 'lit';
import { commandOf, defineElement, findKeyBinding, loadPart, messageOf, type FlowCanvas } from '../../extend.js';
import { isEditable } from '../base/adding.js';
import { contextOf } from '../base/canvas-state.js';
import { FlowWidget } from '../base/widget.js';
import { say } from '../base/words.js';
import type { CodeField } from './code-field.js';
import { lineOf } from './find-line.js';
import { styles } from './styles.js';
import type { TextSync, Trouble } from './text-sync.js';

/** Most half-typed lines are errors, so one is shown only after this many milliseconds with no key. */
const ERROR_PAUSE = 600;
/** The canvas's commands whose keys work in the text too. */
const SHARED_COMMANDS = ['undo', 'redo', 'save'];
const HISTORY_INPUTS: Readonly<Record<string, string>> = { historyUndo: 'undo', historyRedo: 'redo' };

const withLineFeeds = (text: string): string => text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');

/** Text in markup, less the indent of the markup around it. */
function dedented(text: string): string {
  const lines = text
    .replace(/^\s*\n/, '')
    .trimEnd()
    .split('\n');
  const indent = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return indent === Infinity ? '' : `${lines.map((line) => line.slice(indent)).join('\n')}\n`;
}

/**
 * The diagram as Mermaid text, both ways: typing changes the picture, and drawing changes the text. Its own text, or its
 * `value`, fills an empty canvas. The document keeps the text, with its comments, as `mermaidSource`.
 *
 * @tag flow-source
 * @csspart field - The text editor.
 * @csspart error - What says why the text is not in the picture.
 * @csspart warnings - What the text says that the picture cannot show.
 * @csspart unwritten - What the picture has that the text cannot say.
 */
export class FlowSource extends FlowWidget {
  /** @internal */
  static override styles = unsafeCSS(styles);
  /** @internal */
  static override properties: PropertyDeclarations = { value: { noAccessor: true } };

  /** The text that it was given before it could follow a canvas. */
  private given: string | undefined;
  private sync: TextSync | undefined;
  private field: CodeField | undefined;
  /** Loads what is still missing. */
  private load: (() => void) | undefined;
  private failure: string | undefined;
  private trouble: Trouble | undefined;
  private errorTimer: ReturnType<typeof setTimeout> | undefined;
  private wantsFocus = false;

  /**
   * The text. At the start it fills an empty canvas. Setting it later changes the diagram as typing would, in one undo
   * step that locks and `readonly` do not hold back.
   * @attr value
   */
  get value(): string {
    return this.sync?.text ?? this.given ?? dedented(this.textContent ?? '');
  }

  set value(value: string) {
    const text = withLineFeeds(String(value ?? ''));
    if (this.sync) void this.sync.set(text);
    else this.given = text;
    this.load?.();
  }

  /** Gives the text the keyboard, as soon as that has loaded. */
  override focus(): void {
    this.wantsFocus = !this.field;
    this.field?.focus();
  }

  protected override canvasConnected(canvas: FlowCanvas, signal: AbortSignal): void {
    let [isShown, queue] = [false, Promise.resolve()];
    const load = (this.load = () => void (queue = queue.then(() => this.start(canvas, isShown, signal))));
    const { ResizeObserver } = this.ownerDocument.defaultView!;
    const size = new ResizeObserver(([entry]) => {
      if (isShown || !entry!.contentRect.width) return;
      isShown = true;
      load();
    });
    size.observe(this);
    load();
    canvas.addEventListener('flow-select', () => this.markChosen(), { signal });
    signal.addEventListener('abort', () => {
      size.disconnect();
      clearTimeout(this.errorTimer);
      this.field?.destroy();
      if (this.sync) this.given = undefined;
      this.sync = this.field = this.load = this.trouble = this.errorTimer = undefined;
    });
  }

  protected override render(): unknown {
    const { canvas, sync } = this;
    const keep = (event: Event): void => event.stopPropagation();
    const isLoading = canvas && !this.field && !this.failure;
    const unwritten = sync?.unwritten ?? [];
    return html`<div
        class="field"
        part="field"
        @keydown=${this.onKey}
        @keyup=${keep}
        @beforeinput=${{ handleEvent: this.onHistoryInput, capture: true }}
        @focusout=${this.onLeave}
      ></div>
      ${isLoading ? html`<p class="quiet loading">${say(canvas, 'source-loading')}</p>` : nothing}
      <div class="notes">
        <div class="trouble" part="error">${canvas ? this.troubleTemplate(canvas) : nothing}</div>
        <div class="warnings" part="warnings" role="status">${sync?.warnings.map((text) => html`<p>${text}</p>`)}</div>
        ${
          canvas && unwritten.length
            ? html`<details part="unwritten">
                <summary>${say(canvas, 'source-unwritten', { count: unwritten.length })}</summary>
                <ul>
                  ${unwritten.map((text) => html`<li>${text}</li>`)}
                </ul>
              </details>`
            : nothing
        }
      </div>`;
  }

  protected override updated(): void {
    const { canvas, field, trouble } = this;
    if (canvas)
      field?.configure({ label: say(canvas, 'source'), isReadonly: !isEditable(canvas), error: trouble?.message });
  }

  private troubleTemplate(canvas: FlowCanvas): unknown {
    const { failure, trouble, sync } = this;
    const button = (word: 'retry' | 'discard' | 'go-to', run: () => unknown): unknown =>
      html`<button type="button" @click=${run}>${say(canvas, `source-${word}`, { line: trouble?.line })}</button>`;
    const message = failure ?? trouble?.message;
    const thenType = (work: Promise<void> | undefined): unknown => work?.then(() => this.focus());
    const actions = failure
      ? [button('retry', () => this.load?.())]
      : [
          trouble?.line && button('go-to', () => this.field?.goTo(trouble.line!)),
          trouble?.canRetry && button('retry', () => thenType(sync?.retry())),
          trouble && isEditable(canvas) && button('discard', () => thenType(sync?.discard())),
        ].filter(Boolean);
    return html`<div role="alert">${message ? html`<p>${message}</p>` : nothing}</div>
      ${trouble && sync?.isBehind ? html`<p class="quiet">${say(canvas, 'source-behind')}</p>` : nothing}
      ${actions.length ? html`<div class="actions">${actions}</div>` : nothing}`;
  }

  /** The reader loads once there is a text or it is shown, and the editor only once it is shown. */
  private async start(canvas: FlowCanvas, isShown: boolean, signal: AbortSignal): Promise<void> {
    const context = contextOf(canvas);
    try {
      // By then the page's markup is all there.
      await context.doc.started();
      if (signal.aborted || !(isShown || this.value.trim())) return;
      const editor = isShown && !this.field ? loadPart('the text editor', () => import('./code-field.js')) : undefined;
      // Its failure is told of below, once the picture is there.
      editor?.catch(() => {});
      if (!this.sync) {
        const { startSync } = await loadPart('Mermaid text', () => import('./start.js'));
        const text = this.value;
        const sync = await startSync(context, text, signal, (isJump) => signal.aborted || this.showText(isJump));
        signal.throwIfAborted();
        const latest = this.value;
        this.sync = sync;
        if (latest !== text) void sync.set(latest);
      }
      const loaded = await editor;
      await this.updateComplete;
      signal.throwIfAborted();
      if (loaded)
        this.field = new loaded.CodeField(this.renderRoot.querySelector('.field')!, (text) => this.onType(text));
      this.failure = undefined;
      this.showText();
      this.markChosen();
      if (this.wantsFocus) this.focus();
    } catch (error) {
      if (!signal.aborted) this.failure = messageOf(error);
    }
    this.requestUpdate();
  }

  private showText(isJump?: boolean): void {
    const { sync, field } = this;
    if (!sync) return;
    field?.show(sync.text, isJump);
    if (!sync.trouble || this.errorTimer === undefined) this.trouble = sync.trouble;
    field?.markError(this.trouble?.line);
    this.requestUpdate();
  }

  private markChosen(): void {
    const { canvas, sync } = this;
    const [chosen, other] = canvas?.selection.nodes ?? [];
    const id = chosen !== undefined && other === undefined ? sync?.idOf(chosen) : undefined;
    this.field?.markChosen(id === undefined ? undefined : lineOf(sync!.text, id));
  }

  private onType(text: string): void {
    this.sync!.type(text);
    clearTimeout(this.errorTimer);
    this.errorTimer = setTimeout(() => {
      this.errorTimer = undefined;
      this.showText();
    }, ERROR_PAUSE);
  }

  private readonly onLeave = (): void => void this.sync?.finish();

  private readonly onKey = (event: KeyboardEvent): void => {
    const { canvas } = this;
    event.stopPropagation();
    if (!canvas || !(event.ctrlKey || event.metaKey) || event.isComposing || event.defaultPrevented) return;
    const { command } = commandOf(findKeyBinding(Object.entries(canvas.keys), event));
    if (SHARED_COMMANDS.includes(command!)) void this.runCommand(event, command!);
  };

  /** The browser's Edit menu and a phone's gestures ask for undo this way. */
  private readonly onHistoryInput = (event: InputEvent): void => {
    const command = HISTORY_INPUTS[event.inputType];
    if (command) void this.runCommand(event, command);
  };

  private async runCommand(event: Event, command: string): Promise<void> {
    const { canvas, sync } = this;
    event.preventDefault();
    await sync?.finish();
    if (command === 'undo' && sync?.isUnsaved) await sync.discard();
    else canvas?.run(command);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'flow-source': FlowSource;
  }
}

defineElement('flow-source', FlowSource);
