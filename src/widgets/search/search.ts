import { html, nothing, unsafeCSS } from 'lit';
import { css, defineElement, tokens, type FlowCanvas } from '../../extend.js';
import { attempt, isEditable } from '../base/adding.js';
import { contextOf, isDisabled } from '../base/canvas-state.js';
import { float, type Floating } from '../base/float.js';
import { icon } from '../base/icons.js';
import { matcherFor, plain } from '../base/matching.js';
import { tint } from '../base/styles.js';
import { FlowWidget } from '../base/widget.js';
import { say } from '../base/words.js';
import { indexOf, type Findable } from './findable.js';

const styles = css`
  :host {
    width: 220px;
  }
  :host(:state(overlaid)) {
    padding: 4px;
  }
  .results {
    width: 280px;
    overflow: auto;
  }
  [role='option'],
  .quiet {
    padding: 5px 8px;
    border-radius: 7px;
  }
  [role='option'] {
    display: grid;
    grid-template-columns: minmax(0, 1fr) fit-content(45%);
    align-items: baseline;
    cursor: pointer;
  }
  .page {
    padding-inline-start: 10px;
  }
  .detail {
    grid-column: 1 / -1;
  }
  [role='option'] * {
    display: block;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  [aria-selected='true'] {
    background: ${tint};
  }
  small {
    color: ${tokens.muted};
    font-size: 12px;
  }
`;

const MOST_RESULTS = 8;

/** Opens whatever a node or an edge's ends are hidden in, as far as the canvas may be edited, and goes there. */
function goTo(canvas: FlowCanvas, { id, scope }: Findable): void {
  const { graph } = canvas;
  const duration = scope === canvas.scope ? 300 : 0;
  canvas.scope = scope;
  if (id === undefined) return canvas.focus({ preventScroll: true });
  const edge = graph.getEdge(id);
  const nodes = edge ? ([edge.source, edge.target].filter((end) => graph.getNode(end!)) as string[]) : [id];
  const shut = nodes
    .flatMap((each) => graph.ancestorsOf(each))
    .filter((node) => node.collapsed && graph.scopeOf(node.id) === scope && node.id !== scope);
  const folded = nodes
    .flatMap((each) => (canvas.boundsOf(each) ? [] : graph.predecessorsOf(each)))
    .filter((node) => node.folded);
  if (isEditable(canvas))
    attempt(canvas, 'expand', () =>
      graph.update([...new Set([...shut.filter(({ locked }) => !locked), ...folded].map((node) => node.id))], {
        collapsed: false,
        folded: false,
      }),
    );
  const shown = [id, ...[...shut, ...folded].map((node) => node.id)].find((each) => canvas.boundsOf(each));
  if (shown === undefined) return;
  canvas.selection = { [graph.getEdge(shown) ? 'edges' : 'nodes']: [shown] };
  // The middle of a bent edge's box may be far from its line.
  const line =
    graph.getEdge(shown) && contextOf(canvas).scene.routeOf(contextOf(canvas).scene.edges.get(shown)!).path.flatten();
  void canvas.centerOn(line ? line.pointAt(line.length / 2) : shown, {
    zoom: Math.max(canvas.viewport.zoom, 1),
    duration,
  });
  canvas.focus({ preventScroll: true });
}

/** A table says which of its rows was found. */
function describe({ title, detail, page, rows = [] }: Findable, query: string): unknown {
  const words = plain(query).match(/\S+/g) ?? [];
  const inRows = words.filter((word) => !plain(title).includes(word));
  const more = rows.filter((row) => inRows.some((word) => plain(row).includes(word))).join(' · ') || detail;
  // prettier-ignore
  return html`<span>${title}</span>${page ? html`<small class="page" dir="auto">${page}</small>` : nothing}${more ? html`<small class="detail">${more}</small>` : nothing}`;
}

/**
 * Finds nodes on every page and in every subgraph by their text, their cells and their `data`, edges by their labels, and pages by name, and goes to one. It adds the command `search`, on `/` and Mod+F.
 *
 * @tag flow-search
 * @csspart input - The field.
 * @csspart results - The list of what is found.
 */
export class FlowSearch extends FlowWidget {
  /** @internal */
  static override properties = { query: { state: true }, active: { state: true } };
  /** @internal */
  static override styles = unsafeCSS(styles);

  private index: Findable[] | undefined;
  private query = '';
  private active = 0;
  private floating: Floating | undefined;

  private get input(): HTMLInputElement {
    return this.shadowRoot!.querySelector('input')!;
  }

  protected override canvasConnected(canvas: FlowCanvas, signal: AbortSignal): void {
    const search = (): void => this.input.focus();
    signal.addEventListener('abort', canvas.use({ commands: { search }, keys: { '/': 'search', 'Mod+F': 'search' } }));
    signal.addEventListener(
      'abort',
      canvas.graph.subscribe(() => (this.index = undefined)),
    );
    signal.addEventListener('abort', () => this.setQuery(''));
  }

  protected override render(): unknown {
    const { canvas } = this;
    if (!canvas) return nothing;
    const found = this.find(canvas);
    const shown = found.slice(0, MOST_RESULTS);
    const isOpen = !!this.query;
    const choose = (index: number): void => void (shown[index] && goTo(canvas, shown[index]));
    const key = (event: KeyboardEvent): void => {
      const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (event.isComposing) return;
      if (step) this.active = (this.active + step + shown.length) % shown.length || 0;
      else if (event.key === 'Enter') choose(this.active);
      else if (event.key === 'Escape') canvas.focus({ preventScroll: true });
      else return;
      event.preventDefault();
    };
    const leave = (): void => {
      this.input.value = '';
      this.index = undefined;
      this.setQuery('');
    };
    // prettier-ignore
    const option = (each: Findable, index: number): unknown => html`<div id="result-${index}" role="option" aria-selected=${index === this.active
      } @click=${() => choose(index)}>${describe(each, this.query)}</div>`;
    const rest = found.length - shown.length;
    const note = !found.length ? say(canvas, 'no-results') : rest ? say(canvas, 'more-results', { count: rest }) : '';
    const label = say(canvas, 'search');
    // prettier-ignore
    return html`<label class="find">${icon('search')}<input part="input" type="text" role="combobox" autocomplete="off" spellcheck="false" ?disabled=${isDisabled(canvas)} placeholder=${label} aria-label=${label
      } aria-expanded=${isOpen} aria-controls="list" aria-activedescendant=${shown.length ? `result-${this.active}` : nothing} @input=${() => this.setQuery(this.input.value.trim())
      } @keydown=${key} @blur=${leave}></label><div class="results" part="results" popover="manual" @mousedown=${(event: Event) => event.preventDefault()
      }><div id="list" role="listbox" aria-label=${label}>${shown.map(option)}</div><p class="quiet" role="status" ?hidden=${!note}>${note}</p></div>`;
  }

  protected override updated(): void {
    if (this.query) this.floating ??= float(this.shadowRoot!.querySelector('.results')!, this.input, 'bottom-start', 8);
  }

  private setQuery(query: string): void {
    this.query = query;
    this.active = 0;
    if (!query) this.floating = void this.floating?.hide();
  }

  /** Those whose title is the query come first, and then those whose title begins with it. Among equals, the page on show does. */
  private find(canvas: FlowCanvas): Findable[] {
    if (!this.query) return [];
    const [matches, query] = [matcherFor(this.query), plain(this.query)];
    const rank = ({ text }: Findable): number => (text.startsWith(`${query} `) ? 0 : text.startsWith(query) ? 1 : 2);
    const { scope } = canvas;
    const isAway = (each: Findable): number => Number(each.scope !== scope);
    return (this.index ??= indexOf(canvas))
      .filter(({ text }) => matches(text))
      .sort((a, b) => rank(a) - rank(b) || isAway(a) - isAway(b));
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'flow-search': FlowSearch;
  }
}

defineElement('flow-search', FlowSearch);
