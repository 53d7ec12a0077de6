import { html, nothing, unsafeCSS } from 'lit';
import { clamp, defineElement, isDefinition, subgraphIn, type FlowCanvas } from '../../extend.js';
import { contextOf, isDisabled } from '../base/canvas-state.js';
import { icon } from '../base/icons.js';
import { entriesFor } from '../base/items.js';
import { Popup } from '../base/popup.js';
import { namesAlongPath } from '../base/scope-names.js';
import { FlowWidget } from '../base/widget.js';
import { styles } from './styles.js';

const DIVIDER = 'm9 6 6 6-6 6';
/** The room that a crumb needs to stay readable, in pixels. */
const CRUMB_WIDTH = 130;
const [FEWEST_CRUMBS, MOST_CRUMBS] = [2, 5];

/** Says that edits here change a definition, and how many instances follow it. */
function sharedNote(canvas: FlowCanvas): string | undefined {
  const { graph } = canvas;
  const definition = canvas.scopePath
    .flatMap((id) => graph.getNode(id) ?? [])
    .flatMap((node) => subgraphIn(node, (id) => graph.getNode(id)) ?? [])
    .findLast(isDefinition);
  if (!definition) return undefined;
  const count = graph.instancesOf(definition.id).length;
  const word = count > 1 ? 'shared-by' : count ? 'shared-by-one' : 'shared-by-none';
  return contextOf(canvas).message(word, { count });
}

/**
 * The way from the page into the subgraph on show. Each step leads out to there. In a shared subgraph, it says how many
 * instances follow. On a page it is hidden.
 *
 * @tag flow-breadcrumbs
 * @csspart crumb - Each step.
 * @csspart current - The step of the subgraph on show.
 * @csspart more - The button that lists the steps for which there is no room.
 * @csspart shared - The note that the subgraph is shared.
 * @csspart menu - The open list of steps.
 * @csspart item - Each item of that.
 */
export class FlowBreadcrumbs extends FlowWidget {
  /** @internal */
  static override properties = { most: { state: true } };
  /** @internal */
  static override styles = unsafeCSS(styles);

  /** How many crumbs there is room for. */
  private most = MOST_CRUMBS;
  private popup: Popup | undefined;

  protected override canvasConnected(canvas: FlowCanvas, signal: AbortSignal): void {
    const page = this.ownerDocument.defaultView!;
    const fit = (): void => {
      this.most = clamp(Math.floor(canvas.clientWidth / CRUMB_WIDTH), FEWEST_CRUMBS, MOST_CRUMBS);
    };
    // A change of size within the observer's own call would be reported as an error.
    const resizes = new page.ResizeObserver(() => page.requestAnimationFrame(fit));
    const close = (): void => this.popup?.close(true);
    resizes.observe(canvas);
    canvas.addEventListener('flow-scope', close, { signal });
    signal.addEventListener('abort', () => {
      resizes.disconnect();
      close();
    });
  }

  protected override willUpdate(): void {
    this.internals.states[this.canvas?.scopePath.length ? 'delete' : 'add']('empty');
  }

  protected override render(): unknown {
    const { canvas } = this;
    if (!canvas?.scopePath.length) return nothing;
    const { message } = contextOf(canvas);
    const names = namesAlongPath(canvas);
    // The page and the innermost steps show, and those between are in a menu.
    const folded = names.slice(1, Math.max(names.length - this.most + 1, 1));
    const note = sharedNote(canvas);
    const crumb = (name: string, depth: number): unknown => {
      const text = html`<span class="name" dir="auto">${name}</span>`;
      const leave = (): void => {
        // This button is about to go.
        canvas.focus({ preventScroll: true });
        canvas.run('leave-subgraph', { depth });
      };
      // prettier-ignore
      return depth === names.length - 1
        ? html`<span part="crumb current" aria-current="location" title=${name}>${text}</span>`
        : html`<button type="button" part="crumb" title=${name} @click=${leave}>${text}</button>`;
    };
    const label = message('more-steps');
    // prettier-ignore
    const more = html`<button type="button" part="more" aria-label=${label} title=${label} aria-haspopup="menu" @click=${(event: MouseEvent) => this.toggleMenu(canvas, folded, event)}>…</button>`;
    const crumbs = names.map(crumb).toSpliced(1, folded.length, ...(folded.length ? [more] : []));
    // prettier-ignore
    return html`<nav aria-label=${this.ariaLabel ?? message('breadcrumbs')} ?inert=${isDisabled(canvas)}><ol>${
      crumbs.map((each, index) => html`<li>${index ? icon(DIVIDER) : nothing}${each}</li>`)
      }</ol>${note ? html`<span part="shared">${note}</span>` : nothing}</nav>`;
  }

  /** `names` are those of the steps from the first subgraph on. */
  private toggleMenu(canvas: FlowCanvas, names: readonly string[], { currentTarget, detail }: MouseEvent): void {
    if (this.popup) return this.popup.close();
    const items = names.map((label, index) => ({ command: 'leave-subgraph', argument: { depth: index + 1 }, label }));
    const onClose = (isDismissed: boolean): void => {
      this.popup = undefined;
      if (!isDismissed) canvas.focus({ preventScroll: true });
    };
    this.popup = new Popup(
      this.shadowRoot!,
      entriesFor(
        canvas,
        items.map((item) => ({ ...item, icon: '' })),
      ),
      {
        label: contextOf(canvas).message('more-steps'),
        anchor: currentTarget as HTMLElement,
        placement: 'bottom-start',
        onClose,
      },
    );
    if (!detail) this.popup.focusFirst();
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'flow-breadcrumbs': FlowBreadcrumbs;
  }
}

defineElement('flow-breadcrumbs', FlowBreadcrumbs);
