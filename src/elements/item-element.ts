import type { Point } from '../core/geometry/box.js';
import type { RecordKind } from '../core/model/records.js';
import type { SceneItem } from '../core/scene/items.js';
import type { ItemElement, RenderState, Registrar } from '../core/view/host.js';
import { markDrawingOf, notesOn } from '../core/view/marks.js';
import { ask, canvasKey, nodeKey, orphans, type ParentNodeElement } from './contexts.js';
import { FieldsElement } from './fields-element.js';
import { ItemMarks } from './item-marks.js';

const ORIGIN: Point = { x: 0, y: 0 };

/** What `<flow-node>` and `<flow-edge>` share: an id, and a place in a canvas. */
export abstract class FlowItem extends FieldsElement {
  /** @internal */
  abstract readonly recordKind: RecordKind;
  /** @internal */
  registrar: Registrar | undefined;
  /** @internal */
  declare isFilling?: boolean;
  /** @internal */
  container: ParentNodeElement | undefined;
  /**
   * The id that was set as a property. It is kept out of the attributes, which a controlled canvas must not write.
   * @internal
   */
  protected idProperty: string | undefined;
  private isPassing = false;
  private shownStatus: string | undefined;
  private itemMarks: ItemMarks | undefined;

  /** @internal */
  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, 'id', 'node-id', 'edge-id', 'keep-alive'];
  }

  /** @internal */
  get wantedId(): string | undefined {
    return this.idProperty ?? this.getAttribute(`${this.recordKind}-id`) ?? (this.id || undefined);
  }

  /** @internal */
  override attributeChangedCallback(attribute: string, before: string | null, text: string | null): void {
    if (attribute === `${this.recordKind}-id` && before !== null) this.idProperty = undefined;
    super.attributeChangedCallback(attribute, before, text);
  }

  /** @internal */
  join(): void {
    const canvas = ask(this, canvasKey);
    if (!canvas) return void orphans.add(this);
    orphans.delete(this);
    const isChild = this.parentNode === (canvas as unknown);
    this.container = isChild ? undefined : ask(this, nodeKey);
    // The styles of the canvas and of a page hide their children while they sleep. Any other needs its own for that.
    if (!isChild && !(this.parentNode === this.container && this.container?.fields.page === true)) this.wake();
    this.registrar = canvas.registrar;
    this.registrar.arrived(this as unknown as ItemElement);
  }

  /** @internal */
  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.registrar?.left(this as unknown as ItemElement);
    this.registrar = undefined;
  }

  /** @internal */
  sleep(): void {
    this.setState('shown', false);
    this.showClasses(undefined);
  }

  /** @internal */
  setPassing(isPassing: boolean): void {
    if (isPassing === this.isPassing) return;
    this.isPassing = isPassing;
    this.wake();
    if (isPassing) this.renderNow();
    this.setState('passing', isPassing);
  }

  /**
   * Shows its decoration's status, badge and classes, and tells a screen reader of them and of a lock.
   * @internal
   */
  protected drawMarks(item: SceneItem, renderState: RenderState): void {
    const description = notesOn(renderState, item, !renderState.settings.readonly) || null;
    if (this.internals.ariaDescription !== description) this.internals.ariaDescription = description;
    const { status, class: classes } = renderState.scene.marks.get(item.id) ?? {};
    this.showClasses(classes);
    if (this.shownStatus && this.shownStatus !== status) this.setState(`status-${this.shownStatus}`, false);
    if ((this.shownStatus = status)) this.setState(`status-${status}`, true);
    const drawing = markDrawingOf(renderState.scene, item);
    if (drawing) (this.itemMarks ??= new ItemMarks(this)).draw(item, drawing, status, this.origin);
    else this.itemMarks = void this.itemMarks?.element.remove();
  }

  /** @internal */
  protected setId(id: string | number | null | undefined): void {
    this.idProperty = id == null ? undefined : String(id);
    this.fieldsChanged();
  }

  /** @internal */
  protected fieldsChanged(): void {
    this.registrar?.changed(this as unknown as ItemElement);
  }

  /**
   * The diagram point that its CSS position is measured from.
   * @internal
   */
  get origin(): Point {
    const { container } = this;
    if (container instanceof FlowItem && container.isPassing) return container.origin;
    return container?.innerCorner ?? ORIGIN;
  }
}
