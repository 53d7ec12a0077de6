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
  type ShapeSetName,
} from '../../extend.js';
import { isEditable, withDefaults, type NodeTemplate } from '../base/adding.js';
import { hasIcon, icon } from '../base/icons.js';
import { entriesFor } from '../base/items.js';
import { matcherFor, plain } from '../base/matching.js';
import { Popup, popupStyles } from '../base/popup.js';
import { groupOfSet, hasFailed, loadSet, SET_NAMES, shapeSetsField, sketchFor, usedSets } from '../base/shape-sets.js';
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
import { thumbnail } from './thumbnail.js';

export { makeDragSource } from './drag-source.js';

/** In pixels. */
const THUMBNAIL = { side: 44, margin: 3 };
const BODY = mixColors('currentColor', 14, tokens.node);

/** A group as it is shown. One that is a set of shapes says which. */
type ShownGroup = PaletteGroup & { set?: ShapeSetName };

const styles = css`
  :host {
    width: 184px;
    padding: 10px;
    overflow: auto;
    scroll-padding-bottom: 56px;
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
    fill: ${BODY};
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
  .thumbnail {
    display: block;
    width: ${THUMBNAIL.side}px;
    height: ${THUMBNAIL.side}px;
  }
  /* A set is long, so a finger scrolls it. It drags an item out sideways. */
  .set .items button {
    justify-content: start;
    padding-inline: 0;
    touch-action: pan-y;
  }
  .set .name {
    font-size: 11px;
    line-height: 14px;
    text-align: center;
    white-space: normal;
  }
  .more {
    position: sticky;
    bottom: 0;
    justify-content: center;
    width: 100%;
    margin-top: 6px;
    background-color: ${tokens.node};
    /* It covers the items that scroll under it, down to the palette's rim. */
    box-shadow: 0 6px 0 10px ${tokens.node};
    color: ${tokens.muted};
  }
  ${popupStyles}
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
 * @csspart more - The button of `more-shapes`.
 * @csspart menu - Its open menu.
 */
export class FlowPalette extends FlowWidget {
  /** @internal */
  static override properties = {
    ...checkedProperties({
      groups: groupsField,
      shapeSets: shapeSetsField,
      moreShapes: fieldTypes.flag,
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
   * The sets of shapes to show after its groups: `general`, `flowchart`, `uml`, `bpmn`, `er`, `dataflow` and `arrows`.
   * As an attribute, with spaces between. With no `groups`, or with `more-shapes`, it also shows those that the diagram uses.
   * @attr shape-sets
   */
  declare shapeSets: readonly ShapeSetName[] | undefined;
  /**
   * It has a button that adds any other set, and its filter looks in all of them.
   * @attr more-shapes
   */
  declare moreShapes: boolean | undefined;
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
  /** The sets that a person has added, or that the diagram has used. One stays when its last shape is deleted. */
  private readonly added = new Set<ShapeSetName>();
  /** The set that has just been added, until its items have come into view. */
  private newSet: ShapeSetName | undefined;
  private menu: Popup | undefined;

  /** @internal */
  get shownSets(): ShapeSetName[] {
    return [...new Set([...(this.shapeSets ?? []), ...this.added])];
  }

  protected override canvasConnected(canvas: FlowCanvas, signal: AbortSignal): void {
    palettes.set(canvas, (palettes.get(canvas) ?? new Set()).add(this));
    signal.addEventListener('abort', () => palettes.get(canvas)!.delete(this));
    signal.addEventListener('abort', () => this.menu?.close(true));
  }

  protected override willUpdate(): void {
    // The field goes with the canvas, and comes back empty.
    if (!this.canvas) this.query = '';
    else if (!this.groups || this.moreShapes) for (const set of usedSets(this.canvas)) this.added.add(set);
  }

  protected override render(): unknown {
    const { canvas } = this;
    if (!canvas) return nothing;
    const matches = matcherFor(this.query);
    const sets = new Set([...this.shownSets, ...(this.query && this.moreShapes ? SET_NAMES : [])]);
    const all: ShownGroup[] = [
      ...(this.groups ?? stockGroups((name) => say(canvas, `option-${name}`))),
      ...[...sets].map((set) => ({ ...groupOfSet(canvas, set), set })),
    ];
    const groups = all
      .map((group) => ({
        ...group,
        items: group.items
          .filter(({ children }) => !children || !hasTree(canvas))
          .filter((item) => matches(plain(`${nameOf(item)} ${item.keywords ?? ''} ${group.label ?? ''}`))),
      }))
      .filter(({ items, set }) => items.length || (set && (!this.query || hasFailed(set))));
    const filter = ({ target }: Event): string => (this.query = (target as HTMLInputElement).value.trim());
    const label = say(canvas, 'palette-filter');
    // prettier-ignore
    return html`<div role="group" aria-label=${say(canvas, 'palette')}><label class="find" ?hidden=${this.noSearch}>${icon('search')}<input type="text" autocomplete="off" placeholder=${label
      } aria-label=${label} @input=${filter}></label>${this.foldButton(canvas, groups)}${groups.map((group) => this.group(canvas, group))}${
      groups.length ? nothing : html`<p class="quiet" role="status">${say(canvas, 'no-results')}</p>`}${this.moreButton(canvas)}</div>`;
  }

  protected override updated(): void {
    for (const preview of this.shadowRoot!.querySelectorAll<HTMLElement>('.preview')) {
      preview.style.color = '';
      preview.style.color = preview.dataset.color ?? '';
    }
    const shown = this.newSet && this.shadowRoot!.querySelector<HTMLElement>(`[data-set=${this.newSet}]:has(button)`);
    if (!shown) return;
    this.newSet = undefined;
    shown.scrollIntoView({ block: 'nearest' });
    shown.querySelector('summary')!.focus();
  }

  private moreButton(canvas: FlowCanvas): unknown {
    const others = SET_NAMES.filter((set) => !this.shownSets.includes(set));
    if (!this.moreShapes || this.query || !others.length) return nothing;
    const open = ({ currentTarget }: Event): void =>
      this.menu ? this.menu.close() : this.openMenu(canvas, currentTarget as HTMLElement, others);
    // prettier-ignore
    return html`<button type="button" class="more" part="more" aria-haspopup="menu" aria-expanded=${!!this.menu} ?disabled=${!isEditable(canvas)
      } @click=${open}>${icon('zoom-in')}${say(canvas, 'palette-more')}</button>`;
  }

  private openMenu(canvas: FlowCanvas, button: HTMLElement, sets: readonly ShapeSetName[]): void {
    const add = (set: ShapeSetName): void => {
      this.added.add((this.newSet = set));
      void loadSet(set);
    };
    const entries = sets.map((set) => ({
      ...entriesFor(canvas, [{ label: say(canvas, `shape-set-${set}`) }])[0]!,
      isEnabled: true,
      run: () => add(set),
    }));
    this.menu = new Popup(this.shadowRoot!, entries, {
      label: say(canvas, 'palette-more'),
      anchor: button,
      placement: 'bottom-start',
      onClose: (isDismissed) => {
        this.menu = undefined;
        this.requestUpdate();
        if (!isDismissed) button.focus({ preventScroll: true });
      },
    });
    this.menu.focusFirst();
    this.requestUpdate();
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

  private group(canvas: FlowCanvas, group: ShownGroup): unknown {
    const { label, disabled, items, set } = group;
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
    // prettier-ignore
    const failure = set && hasFailed(set) && html`<p class="quiet" role="alert">${say(canvas, 'palette-missing')}</p><button type="button" class="retry" @click=${() => loadSet(set)}>${say(canvas, 'palette-retry')}</button>`;
    return html`<details class=${set ? 'set' : nothing} data-set=${set ?? nothing} ?open=${isOpen}>
      <summary class="heading" @click=${fold}>${label}${icon('next')}</summary>
      ${failure || grid}
    </details>`;
  }

  private item(canvas: FlowCanvas, item: PaletteItem, isEnabled: boolean): unknown {
    const { node } = item;
    const { shape, color } = withDefaults(canvas, node);
    const glyph = item.icon ?? (hasIcon(strategyName(shape)) ? strategyName(shape) : 'rectangle');
    const sketch = item.icon === undefined && sketchFor(canvas, node, THUMBNAIL);
    const picture = sketch ? thumbnail(sketch, THUMBNAIL.side, THUMBNAIL.side, BODY) : icon(glyph);
    const isForTree = hasTree(canvas);
    const nodeOf = (): NodeTemplate => nodeOfItem(item, canvasesWithArrows.has(canvas));
    const listeners =
      isForTree || !isEnabled
        ? undefined
        : sourceListeners(canvas, nodeOf, { accepts: this.accepts, children: item.children });
    // prettier-ignore
    return html`<button type="button" part="item" ?disabled=${!isEnabled} data-flow-block=${isForTree && isEnabled ? JSON.stringify(nodeOf()) : nothing} @pointerdown=${listeners?.press
      } @click=${listeners?.click}><span class="preview" data-color=${color ?? nothing}>${picture}</span><span class="name" title=${sketch ? nameOf(item) : nothing}>${nameOf(item)}</span></button>`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'flow-palette': FlowPalette;
  }
}

defineElement('flow-palette', FlowPalette);
