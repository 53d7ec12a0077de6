import { boxAround, encloses, inflate, type Box } from '../geometry/box.js';
import { isAtMostMoved } from '../model/changes.js';
import type { SceneItem } from '../scene/items.js';
import type { Bindings } from './bindings.js';
import type { Camera } from './camera.js';
import { itemsToShow, rangeFor, type Range } from './culling.js';
import type { ItemElement, RenderState, NodeElement } from './host.js';
import type { Markup } from './markup.js';
import type { Measurer } from './measurer.js';
import { Passing } from './passing.js';
import type { ElementFactory } from './element-factory.js';

export interface VirtualizerServices {
  renderState: RenderState;
  camera: Camera;
  bindings: Bindings;
  measurer: Measurer;
  registrar: Markup;
  elementFactory: ElementFactory;
  /** An item has gained or lost its element. */
  onMount(id: string, isMounted: boolean): void;
}

/** While things move, elements that have left the view stay until there are this many, since they may be back. */
const MOST_STRAGGLERS = 400;
/** While the view moves, elements are made this many screen pixels ahead, so that most frames need none. */
const LEAD = 48;

/** Decides which items have an element just now, and has those elements draw them. */
export class Virtualizer {
  range: Range = 'whole';
  readonly elementFactory: ElementFactory;
  /** The node that holds the focus, and the one under a pressed pointer. Neither is ever culled. */
  readonly pinned: { focused?: NodeElement; pressed?: ItemElement } = {};
  readonly keptAlive = new Set<ItemElement>();
  /** Generated nodes that somebody has typed in. They are hidden rather than destroyed, to keep that state. */
  readonly used = new WeakSet<ItemElement>();
  /** What has an element for now, wherever it lies, since it is being printed or pictured. */
  extras: readonly SceneItem[] = [];
  /** Told of each item whose look has changed, while a picture is being taken. */
  onChange: ((item: SceneItem) => void) | undefined;
  wasReordered = false;
  /** Something other than the view or the geometry has changed who should have an element. */
  isVisibleStale = false;

  readonly shown = new Map<SceneItem, ItemElement>();
  private readonly drawnRecords = new WeakMap<ItemElement, object>();
  /** The part of the diagram whose items have elements. */
  private area: Box = boxAround({ x: 0, y: 0 });
  private readonly passing: Passing;
  private isSettled = false;
  private readonly stale = new Set<SceneItem>();

  constructor(private readonly parts: VirtualizerServices) {
    this.elementFactory = parts.elementFactory;
    this.passing = new Passing(parts.renderState.scene, parts.bindings);
  }

  /** Has an item drawn again, though its geometry is the same. `remeasure` is for when its content may differ. */
  redraw(item: SceneItem | undefined, remeasure = false): void {
    const element = item && this.shown.get(item);
    if (!element) return;
    this.stale.add(item);
    if (!remeasure) return;
    this.drawnRecords.delete(element);
    this.onChange?.(item);
  }

  redrawAll(remeasure = false): void {
    for (const item of this.shown.keys()) this.redraw(item, remeasure);
  }

  /** Picks the range for this frame. Returns it. */
  chooseRange(changed: readonly SceneItem[]): Range {
    const { renderState, camera } = this.parts;
    // In a gesture that stays within what has elements already, there is nothing to decide.
    this.isSettled =
      this.range !== 'far' &&
      (camera.isMoving || !!this.pinned.pressed) &&
      encloses(this.area, camera.visible) &&
      changed.every((item) => this.shown.has(item) && !item.hidden);
    if (!this.isSettled)
      this.range = renderState.scene.isSmall ? 'whole' : rangeFor(renderState.scene, camera, this.range);
    return this.range;
  }

  /** `keep` holds on to elements that are no longer wanted, until something else has taken their place. */
  draw(changed: readonly SceneItem[], keep: boolean): void {
    if (this.onChange) changed.forEach(this.onChange);
    if (this.shown.size) for (const item of changed) if (this.shown.has(item)) this.stale.add(item);
    if (!this.isSettled || this.isVisibleStale) this.updateVisible(keep, changed);

    // An element inside a node is placed from that node's corner, so it follows whatever the node does.
    if (this.stale.size) for (const [item, element] of this.shown) if (element.container) this.stale.add(item);
    const stale = [...this.stale].sort((a, b) => depthOf(this.shown.get(a)) - depthOf(this.shown.get(b)));
    this.stale.clear();
    for (const item of stale) this.drawItem(item);
  }

  /** Gives up every element, for a canvas that has left the page. */
  clear(): void {
    for (const [item, element] of this.shown) this.hide(item, element);
  }

  /** Gives elements to the items that should have them, and takes them from the rest. */
  private updateVisible(keep: boolean, changed: readonly SceneItem[]): void {
    const { renderState, camera, bindings } = this.parts;
    const { scene } = renderState;
    this.area = inflate(camera.visible, camera.isMoving ? LEAD / camera.viewport.zoom : 0);
    const wanted = new Set(
      this.range === 'whole'
        ? [...scene.nodes.values(), ...scene.edges.values()].filter((item) => !item.hidden)
        : itemsToShow(scene, camera.hasSize ? this.area : undefined, this.range),
    );
    this.addExempt(wanted);
    this.passing.update(wanted);

    const spares = keep || (camera.isMoving && this.shown.size - wanted.size < MOST_STRAGGLERS);
    for (const [item, element] of this.shown) {
      const isGone = item.hidden || bindings.elementOf(item.id) !== element;
      const isDragged = item.kind === 'node' && item.preview && this.range !== 'far';
      if (isGone || !(wanted.has(item) || spares || isDragged)) this.hide(item, element);
    }
    if (changed.length) this.elementFactory.sweep();
    for (const item of wanted) if (!this.shown.has(item)) this.show(item);
    this.elementFactory.insert(this.wasReordered);
    this.wasReordered = this.isVisibleStale = false;
  }

  private addExempt(wanted: Set<SceneItem>): void {
    const { renderState, bindings } = this.parts;
    const add = (element: ItemElement | undefined): void => {
      const id = element && bindings.idOf(element);
      const item = id === undefined ? undefined : renderState.scene.get(id);
      if (item && !item.hidden) wanted.add(item);
      else if (element && id === undefined) this.keptAlive.delete(element);
    };
    for (const element of [this.pinned.focused, this.pinned.pressed, ...this.keptAlive]) add(element);
    for (const item of this.extras) if (!item.hidden) wanted.add(item);
    // An element cannot show while the node around it is hidden. The loop also visits what it adds.
    if (bindings.markupCount) for (const item of wanted) add(bindings.elementOf(item.id)?.container);
  }

  private show(item: SceneItem): void {
    const element = this.parts.bindings.elementOf(item.id) ?? this.elementFactory.create(item);
    if (element.recordKind === 'node' && element.keepAlive) this.keptAlive.add(element);
    this.shown.set(item, element);
    this.redraw(item, true);
    this.parts.onMount(item.id, true);
  }

  private hide(item: SceneItem, element: ItemElement): void {
    const { bindings, measurer, registrar } = this.parts;
    this.shown.delete(item);
    this.stale.delete(item);
    if (element.recordKind === 'node') measurer.unwatch(element);
    // One that is kept alive outlasts a visit to another scope too.
    const isWorthKeeping =
      (this.used.has(element) || (item.removed && this.keptAlive.has(element))) && bindings.idOf(element) !== undefined;
    if (element.isGenerated && !isWorthKeeping) this.elementFactory.destroy(element);
    // It may have moved to another canvas, which shows it now.
    else if ((element.registrar ?? registrar) === registrar) element.sleep();
    this.parts.onMount(item.id, false);
  }

  private drawItem(item: SceneItem): void {
    const element = this.shown.get(item);
    if (!element) return;
    const before = this.drawnRecords.get(element);
    // A move changes neither what a node shows nor its size.
    const isNew = !isAtMostMoved(before, item.record);
    this.drawnRecords.set(element, item.record);
    const { renderState } = this.parts;
    if (isNew && element.isGenerated) this.elementFactory.refill(element, item);
    element.draw(item, renderState);
    if (item.kind === 'node') renderState.afterNode?.(element as NodeElement, item);
    if (isNew && item.kind === 'node') this.parts.measurer.watch(element as NodeElement, item);
  }
}

function depthOf(element: ItemElement | undefined): number {
  return element?.container ? 1 + depthOf(element.container) : 0;
}
