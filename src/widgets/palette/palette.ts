import { html, nothing, unsafeCSS } from 'lit';
import {
  checkedProperties,
  css,
  defineElement,
  fieldTypes,
  mixColors,
  strategyName,
  tokens,
  type FlowCanvas,
} from '../../extend.js';
import { isEditable, withDefaults, type NodeTemplate } from '../base/adding.js';
import { hasIcon, icon } from '../base/icons.js';
import { matcherFor, plain } from '../base/matching.js';
import {
  canvasesWithArrows,
  groupsField,
  nodeOfItem,
  palettes,
  stockGroups,
  type PaletteGroup,
  type PaletteItem,
} from '../base/stock.js';
import { FlowWidget } from '../base/widget.js';
import { say } from '../base/words.js';
import { sourceListeners, type DragOptions } from './drag-source.js';

export { makeDragSource } from './drag-source.js';

const styles = css`
  :host {
    width: 184px;
    padding: 10px;
    overflow: auto;
    background: ${tokens.node};
  }
  summary {
    display: flex;
    align-items: center;
    justify-content: space-between;
    min-height: 30px;
    padding: 0 2px 0 4px;
    border-radius: 7px;
    list-style: none;
    cursor: pointer;
  }
  .fold {
    min-height: 24px;
    margin: 6px 0 0 auto;
    padding: 0 6px;
    color: ${tokens.muted};
    font-size: 12px;
  }
  .find + details {
    margin-top: 6px;
  }
  [open] summary .icon {
    rotate: 90deg;
  }
  .items {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(72px, 1fr));
    gap: 2px;
    padding-bottom: 6px;
  }
  .items button {
    flex-direction: column;
    gap: 0;
    padding: 6px 2px;
    font-size: 12px;
    cursor: grab;
    -webkit-user-select: none;
    user-select: none;
    touch-action: none;
  }
  .preview {
    color: ${tokens.muted};
  }
  .preview .icon {
    display: block;
    width: 44px;
    height: 44px;
    fill: ${mixColors('currentColor', 14, tokens.node)};
    stroke-width: 0.8;
  }
  .name {
    max-width: 100%;
    overflow: hidden;
    color: ${tokens.text};
    text-overflow: ellipsis;
  }
  .quiet {
    padding: 12px 4px 4px;
  }
`;

/** A tree takes single blocks by itself, and shows where they would attach. */
const hasTree = (canvas: FlowCanvas): boolean => !!canvas.querySelector(':scope > flow-tree');

const nameOf = ({ label, node }: PaletteItem): string => label ?? node.label ?? node.type ?? '';

/**
 * Nodes to drag onto the canvas, into a group, or with `splice` into an edge. A click or Enter adds one at the next free
 * place in view.
 *
 * @tag flow-palette
 * @csspart item - Each item.
 */
export class FlowPalette extends FlowWidget {
  /** @internal */
  static override properties = {
    ...checkedProperties({
      groups: groupsField,
      noSearch: fieldTypes.flag,
      foldAll: fieldTypes.flag,
      accepts: fieldTypes.callback,
    }),
    query: { state: true },
  };
  /** @internal */
  static override styles = unsafeCSS(styles);

  /**
   * Each has a `label` and `items`, and each of those a `node`. Default: the shapes of a flowchart, tables and pools.
   * @attr groups
   */
  declare groups: readonly PaletteGroup[] | undefined;
  /**
   * It has no field to filter by.
   * @attr no-search
   */
  declare noSearch: boolean | undefined;
  /**
   * It has a button that folds or unfolds all of its groups.
   * @attr fold-all
   */
  declare foldAll: boolean | undefined;
  /** Asked before a node is added, with the group that it would go in. Anything but `true`, now or later, refuses it. */
  declare accepts: DragOptions['accepts'];

  private query = '';
  /** The groups that a person has folded or unfolded, by label. */
  private readonly opened = new Map<string, boolean>();

  protected override canvasConnected(canvas: FlowCanvas, signal: AbortSignal): void {
    palettes.set(canvas, (palettes.get(canvas) ?? new Set()).add(this));
    signal.addEventListener('abort', () => palettes.get(canvas)!.delete(this));
  }

  protected override willUpdate(): void {
    // The field goes with the canvas, and comes back empty.
    if (!this.canvas) this.query = '';
  }

  protected override render(): unknown {
    const { canvas } = this;
    if (!canvas) return nothing;
    const matches = matcherFor(this.query);
    const groups = (this.groups ?? stockGroups((name) => say(canvas, `option-${name}`)))
      .map((group) => ({
        ...group,
        items: group.items
          .filter(({ children }) => !children || !hasTree(canvas))
          .filter((item) => matches(plain(`${nameOf(item)} ${item.keywords ?? ''} ${group.label ?? ''}`))),
      }))
      .filter(({ items }) => items.length);
    const filter = ({ target }: Event): string => (this.query = (target as HTMLInputElement).value.trim());
    const label = say(canvas, 'palette-filter');
    // prettier-ignore
    return html`<div role="group" aria-label=${say(canvas, 'palette')}><label class="find" ?hidden=${this.noSearch}>${icon('search')}<input type="text" autocomplete="off" placeholder=${label
      } aria-label=${label} @input=${filter}></label>${this.foldButton(canvas, groups)}${groups.map((group) => this.group(canvas, group))}${
      groups.length ? nothing : html`<p class="quiet" role="status">${say(canvas, 'no-results')}</p>`}</div>`;
  }

  protected override updated(): void {
    for (const preview of this.shadowRoot!.querySelectorAll<HTMLElement>('.preview')) {
      preview.style.color = '';
      preview.style.color = preview.dataset.color ?? '';
    }
  }

  private isOpen({ label, collapsed }: PaletteGroup): boolean {
    return !!this.query || (this.opened.get(label!) ?? !collapsed);
  }

  private foldButton(canvas: FlowCanvas, groups: readonly PaletteGroup[]): unknown {
    const foldable = groups.filter(({ label }) => label);
    if (!this.foldAll || this.query || !foldable.length) return nothing;
    const isAnyOpen = foldable.some((group) => this.isOpen(group));
    const fold = (): void => {
      for (const { label } of foldable) this.opened.set(label!, !isAnyOpen);
      this.requestUpdate();
    };
    // prettier-ignore
    return html`<button type="button" class="fold" @click=${fold}>${say(canvas, isAnyOpen ? 'palette-fold' : 'palette-unfold')}</button>`;
  }

  private group(canvas: FlowCanvas, group: PaletteGroup): unknown {
    const { label, disabled, items } = group;
    const grid = html`<div class="items">
      ${items.map((item) => this.item(canvas, item, !disabled && isEditable(canvas)))}
    </div>`;
    if (!label) return grid;
    const isOpen = this.isOpen(group);
    const fold = (event: Event): void => {
      event.preventDefault();
      this.opened.set(label, !isOpen);
      this.requestUpdate();
    };
    return html`<details ?open=${isOpen}>
      <summary class="heading" @click=${fold}>${label}${icon('next')}</summary>
      ${grid}
    </details>`;
  }

  private item(canvas: FlowCanvas, item: PaletteItem, isEnabled: boolean): unknown {
    const { node } = item;
    const { shape, color } = withDefaults(canvas, node);
    const glyph = item.icon ?? (hasIcon(strategyName(shape)) ? strategyName(shape) : 'rectangle');
    const isForTree = hasTree(canvas);
    const nodeOf = (): NodeTemplate => nodeOfItem(item, canvasesWithArrows.has(canvas));
    const listeners =
      isForTree || !isEnabled
        ? undefined
        : sourceListeners(canvas, nodeOf, { accepts: this.accepts, children: item.children });
    // prettier-ignore
    return html`<button type="button" part="item" ?disabled=${!isEnabled} data-flow-block=${isForTree && isEnabled ? JSON.stringify(nodeOf()) : nothing} @pointerdown=${listeners?.press
      } @click=${listeners?.click}><span class="preview" data-color=${color ?? nothing}>${icon(glyph)}</span><span class="name">${nameOf(item)}</span></button>`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'flow-palette': FlowPalette;
  }
}

defineElement('flow-palette', FlowPalette);
