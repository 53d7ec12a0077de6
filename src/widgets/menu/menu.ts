import { unsafeCSS } from 'lit';
import {
  boxAround,
  checkedProperties,
  defineElement,
  type ConnectEndDetail,
  type EdgeRecord,
  type FlowCanvas,
  type Point,
  type PointerDetail,
} from '../../extend.js';
import type { NodeTemplate } from '../base/adding.js';
import { answeredDrops, fitOf, isOnGround, showWhyNoneFits } from '../base/connecting.js';
import { entriesFor, itemsField, type Item, type MenuOrigin } from '../base/items.js';
import { Popup, popupStyles } from '../base/popup.js';
import { pickerOpensOn } from '../base/stock.js';
import { FlowWidget } from '../base/widget.js';
import { say } from '../base/words.js';
import { usualItems } from './usual-items.js';

const selectedIn = ({ selection: { nodes, edges } }: FlowCanvas): string[] => [...nodes, ...edges];

const nodesIn = (items: readonly Item[]): NodeTemplate[] =>
  items.flatMap((item) => (typeof item === 'string' ? [] : (item.node ?? nodesIn(item.items ?? []))));

/** Leaves out the nodes that the loose end of an edge does not fit, and the submenus that are then empty. */
function itemsThatFit(canvas: FlowCanvas, items: readonly Item[], edge: EdgeRecord): Item[] {
  const kept = items.flatMap((item): Item | [] => {
    if (typeof item === 'string') return item;
    if (item.node) return fitOf(canvas, item.node, { ...item.edge, ...edge }) ? item : [];
    const inner = item.items && itemsThatFit(canvas, item.items, edge);
    return !inner ? item : inner.length ? { ...item, items: inner } : [];
  });
  const hasItemFrom = (start: number): boolean => kept.slice(start).some((item) => item !== '|');
  return kept.filter((item, index) => item !== '|' || (index > 0 && kept[index - 1] !== '|' && hasItemFrom(index)));
}

/**
 * The context menu. It opens on a right click, a long press or the menu key.
 *
 * @tag flow-menu
 * @csspart menu - An open menu.
 * @csspart item - Each item of that.
 */
export class FlowMenu extends FlowWidget {
  /** @internal */
  static override properties = checkedProperties({
    items: itemsField,
    nodeItems: itemsField,
    edgeItems: itemsField,
    connectItems: itemsField,
  });
  /** @internal */
  static override styles = unsafeCSS(popupStyles);

  /**
   * Its items on the empty canvas, and wherever else it has none.
   * @attr items
   */
  declare items: readonly Item[] | undefined;
  /**
   * Its items on a node.
   * @attr node-items
   */
  declare nodeItems: readonly Item[] | undefined;
  /**
   * Its items on an edge.
   * @attr edge-items
   */
  declare edgeItems: readonly Item[] | undefined;
  /**
   * Its items when a connection is let go on the empty canvas. One with a `node` adds that, and connects it. Default: none.
   * @attr connect-items
   */
  declare connectItems: readonly Item[] | undefined;

  protected override readonly defaultPosition = 'none';
  private popup: Popup | undefined;
  /** What was selected as a finger or a pen came down. A long press on something else replaces it. */
  private selectedAtTouch: string[] = [];

  protected override canvasConnected(canvas: FlowCanvas, signal: AbortSignal): void {
    // A canvas in one of its nodes has its own menu.
    const isOwn = (event: Event): boolean => event.composedPath()[0] === canvas && !event.defaultPrevented;
    canvas.addEventListener(
      'flow-contextmenu',
      (event) => isOwn(event) && this.onContextMenu(canvas, event.detail) && event.preventDefault(),
      { signal },
    );
    canvas.addEventListener('flow-connect-end', (event) => isOwn(event) && this.onConnectEnd(canvas, event.detail), {
      signal,
    });
    const onPress = (event: PointerEvent): void => {
      if (event.composedPath().includes(this)) return;
      this.selectedAtTouch = event.pointerType === 'mouse' ? [] : selectedIn(canvas);
    };
    canvas.addEventListener('pointerdown', onPress, { signal });
    const addToSelection = (): void => {
      canvas.selection = { nodes: [...this.selectedAtTouch, ...selectedIn(canvas)] };
    };
    signal.addEventListener('abort', canvas.use({ commands: { 'add-to-selection': addToSelection } }));
    signal.addEventListener('abort', () => this.popup?.close(true));
  }

  private onContextMenu(canvas: FlowCanvas, { node, edge, point }: PointerDetail): boolean {
    const id = node ?? edge;
    if (id !== undefined && !selectedIn(canvas).includes(id)) {
      const isSelectable = canvas.selectMode !== 'none' && !canvas.inspect([id])[0]?.record.noSelect;
      canvas.selection = { nodes: isSelectable ? [id] : [] };
    }
    const own = node !== undefined ? this.nodeItems : edge !== undefined ? this.edgeItems : undefined;
    const items = own ?? this.items ?? usualItems(canvas, { node, edge, point });
    const first = items.length && this.canAdd(canvas, id) ? ['add-to-selection', '|'] : [];
    return this.open(canvas, [...first, ...items], { point });
  }

  /** A finger has no Shift key, so the menu is its way to select several. */
  private canAdd(canvas: FlowCanvas, id: string | undefined): boolean {
    const { selectedAtTouch } = this;
    if (id === undefined || canvas.selectMode === 'single' || !selectedIn(canvas).includes(id)) return false;
    return selectedAtTouch.length > 0 && !selectedAtTouch.includes(id);
  }

  private onConnectEnd(canvas: FlowCanvas, detail: ConnectEndDetail): void {
    const { edge, point } = detail;
    if (!isOnGround(canvas, detail) || answeredDrops.has(detail) || pickerOpensOn(canvas, 'wire')) return;
    const given = this.connectItems ?? [];
    const fitting = itemsThatFit(canvas, given, edge);
    if (given.length && !fitting.length) showWhyNoneFits(canvas, nodesIn(given), edge);
    this.open(canvas, fitting, { point, edge });
  }

  private open(canvas: FlowCanvas, items: readonly Item[], origin: MenuOrigin & { point: Point }): boolean {
    this.popup?.close(true);
    if (!items.length) return false;
    this.popup = new Popup(this.shadowRoot!, entriesFor(canvas, items, origin), {
      label: this.ariaLabel ?? say(canvas, 'menu'),
      anchor: () => boxAround(canvas.toClientPoint(origin.point)),
      placement: 'right-start',
      onClose: (isDismissed) => isDismissed || canvas.focus({ preventScroll: true }),
    });
    return true;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'flow-menu': FlowMenu;
  }
}

defineElement('flow-menu', FlowMenu);
