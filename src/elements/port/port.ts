import { html, nothing, type TemplateResult } from 'lit/html.js';
import type { Point } from '../../core/geometry/box.js';
import { schemas } from '../../core/model/fields.js';
import type { PortControl, PortKind, PortRecord, Strategy } from '../../core/model/records.js';
import type { PlacedPort, SceneNode } from '../../core/scene/items.js';
import { isLabelledInRow } from '../../core/scene/port-rows.js';
import { dotsOf, placePortLabel, PORT_RADIUS } from '../../core/scene/ports.js';
import type { RenderState } from '../../core/view/host.js';
import { typeTipOf } from '../../core/view/port-type.js';
import { ask, nodeKey, orphans, type ParentNodeElement } from '../contexts.js';
import { FieldsElement } from '../fields-element.js';
import { placement, sharedStyleSheet } from '../../core/view/style-sheets.js';
import { holdsContent, isInside } from '../../core/view/dom-tree.js';
import { styles } from './styles.js';

const ROLES = ['source', 'target', 'valid', 'invalid'] as const;
const ANCHOR_SHIFTS = { start: '0', middle: '-50%', end: '-100%' };

/**
 * A place on a node where edges start and end. Empty, it shows a dot; with content, that content is the port.
 *
 * @tag flow-port
 * @slot - What to show in place of the dot.
 * @csspart dot - The dot.
 * @csspart label - The label.
 * @cssstate connected - An edge starts or ends on it.
 * @cssstate source - A connection is being drawn from it.
 * @cssstate valid - The connection that is being drawn could end on it.
 * @cssstate invalid - The connection that is being drawn could not end on it.
 * @cssstate target - The connection that is being drawn would end on it.
 * @cssprop --flow-port-color - The dot's ring.
 */
export class FlowPort extends FieldsElement {
  static {
    this.defineFields(schemas.port);
  }

  /**
   * What edges call it. Unique in its node. Default: its `kind`, or `port`.
   * @attr name
   */
  declare name: string | undefined;
  /**
   * `in`, `out` or `both` (the default).
   * @attr kind
   */
  declare kind: PortKind | undefined;
  /**
   * `left`, `right`, `top`, `bottom`, or `auto`: left or right, whichever faces each edge's other end. Default: by the `direction` of its group or the canvas, upstream for an input and downstream for any other.
   * @attr side
   */
  declare side: PortRecord['side'];
  /**
   * A port layout, or `inline` to stay where CSS puts it. Default: that of its side.
   * @attr layout
   */
  declare layout: Strategy | undefined;
  /**
   * Ports of a group are placed together. Default: the layout's name.
   * @attr group
   */
  declare group: string | undefined;
  /**
   * Replaces the layout's x: pixels, a percentage, or a fraction between 0 and 1.
   * @attr x
   */
  declare x: number | string | undefined;
  /**
   * Replaces the layout's y.
   * @attr y
   */
  declare y: number | string | undefined;
  /**
   * Pixels to the right of where the layout puts it.
   * @attr dx
   */
  declare dx: number | undefined;
  /**
   * Pixels below where the layout puts it.
   * @attr dy
   */
  declare dy: number | undefined;
  /**
   * In an ellipse layout, pixels outward from the centre.
   * @attr dr
   */
  declare dr: number | undefined;
  /**
   * Turns it, in degrees clockwise.
   * @attr angle
   */
  declare angle: number | undefined;
  /**
   * Shown as text beside it.
   * @attr label
   */
  declare label: string | undefined;
  /**
   * A port label layout. Default: outside the node, clear of the edge.
   * @attr label-layout
   */
  declare labelLayout: Strategy | undefined;
  /**
   * Two ports that both have one connect only if it is the same, or an extension's `compatible` says so. `*` fits any.
   * @attr data-type
   */
  declare dataType: string | undefined;
  /**
   * The most edges that it takes.
   * @attr max
   */
  declare max: number | undefined;
  /**
   * With `replace`, a new edge takes the place of the oldest, and a drag from the port picks its edge up.
   * @attr when-full
   */
  declare whenFull: 'refuse' | 'replace' | undefined;
  /**
   * What an input shows while nothing is connected, such as `{"type": "number"}`. It edits `data[name]` of its node.
   * @attr control
   */
  declare control: PortControl | undefined;

  /** @internal */
  readonly recordKind = 'port';
  /** @internal */
  boundName: string | undefined;
  /** @internal */
  wraps = false;

  private node: ParentNodeElement | undefined;
  private placed: PlacedPort | undefined;
  private inset: Point | undefined;
  private shownLabel: string | undefined;
  /** The colour and the tooltip that its dots were last given. */
  private shownType: string | undefined;
  /** The rules that place it and its label. Ports in the same place on their nodes share a sheet. */
  private rules: string | undefined;

  /** @internal */
  get record(): PortRecord | undefined {
    return this.placed?.record;
  }

  /**
   * Only the page can tell where an inline port is, or how big one that wraps its content.
   * @internal
   */
  get needsMeasuring(): boolean {
    return this.placed?.inline === true || this.wraps;
  }

  /** @internal */
  join(): void {
    if (this.isGenerated) return;
    const node = ask(this, nodeKey);
    if (node !== this.node) this.leave();
    if (!node) return void orphans.add(this);
    orphans.delete(this);
    this.node = node;
    node.portSet.add(this);
    node.portsChanged();
  }

  /** @internal */
  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // When the whole node leaves the page, it keeps its ports.
    if (this.node && !isInside(this, this.node)) this.leave();
  }

  /** @internal */
  draw(placed: PlacedPort, node: SceneNode, renderState: RenderState, inset: Point): void {
    if (!this.isAwake) this.wake();
    this.setState('row', false);
    if (placed !== this.placed || inset !== this.inset) {
      const label = placed.record.label && !isLabelledInRow(node, placed.record) ? placed.record.label : undefined;
      const needsRender =
        !this.placed || label !== this.shownLabel || dotsOf(placed).length !== dotsOf(this.placed).length;
      this.placed = placed;
      this.inset = inset;
      this.shownLabel = label;
      if (needsRender) {
        this.renderNow();
        this.shownType = undefined;
      }
      this.checkContent();
      this.setState('placed', !placed.inline);
      const rules = rulesFor(placed, node, inset, this.wraps);
      if (rules !== this.rules) {
        this.rules = rules;
        this.adoptStyles(sharedStyleSheet(this.ownerDocument, styles));
      }
    }
    this.showType(renderState.scene.typeTints.colorOf(placed.record.dataType), typeTipOf(renderState, placed.record));
    const role = renderState.roleOf(node, placed.record.name);
    for (const state of ROLES) this.setState(state, state === role);
    this.setState('fixed', !renderState.settings.allows('connect', node, placed.record));
  }

  /**
   * It only gives its rules to the row of its name, and shows nothing.
   * @internal
   */
  hideForRow(): void {
    if (!this.isAwake) this.wake();
    this.placed = undefined;
    this.setState('row', true);
    if (this.rules === '') return;
    this.rules = '';
    this.adoptStyles(sharedStyleSheet(this.ownerDocument, styles));
  }

  /** @internal */
  protected fieldsChanged(): void {
    this.node?.portsChanged();
  }

  /** @internal */
  protected get baseStyles(): string {
    return styles;
  }

  /** @internal */
  protected override adoptStyles(base: CSSStyleSheet): void {
    if (this.rules !== undefined)
      this.shadowRoot!.adoptedStyleSheets = [base, sharedStyleSheet(this.ownerDocument, this.rules)];
  }

  /** @internal */
  protected render(): TemplateResult {
    const label = this.shownLabel;
    const twin = this.placed?.twin?.radius ? html`<span class="dot twin" part="dot"></span>` : nothing;
    // prettier-ignore
    return html`<span class="dot" part="dot"></span>${twin}<slot @slotchange=${() => this.onSlotChange()}></slot>${
      label ? html`<span class="label" part="label" dir="auto">${label}</span>` : nothing}`;
  }

  private showType(color = '', tip = ''): void {
    if (this.shownType === color + tip) return;
    this.shownType = color + tip;
    this.setState('typed', !!color);
    for (const dot of this.shadowRoot!.querySelectorAll<HTMLElement>('.dot')) {
      dot.style.color = color;
      if (tip) dot.title = tip;
      else dot.removeAttribute('title');
    }
  }

  private onSlotChange(): void {
    const wrapped = this.wraps;
    this.checkContent();
    if (this.wraps === wrapped) return;
    this.inset = undefined;
    this.fieldsChanged();
  }

  private checkContent(): void {
    this.wraps = holdsContent(this);
    this.setState('wraps', this.wraps);
  }

  private leave(): void {
    this.node?.portSet.delete(this);
    this.fieldsChanged();
    this.node = undefined;
  }
}

/** Only numbers go into these rules, never text from the document. */
function rulesFor(port: PlacedPort, node: SceneNode, inset: Point, wraps: boolean): string {
  const turn = (angle: unknown): string => `rotate(${Number(angle) || 0}deg)`;
  const move = (x: unknown, y: unknown): string => `translate(${Number(x) || 0}px,${Number(y) || 0}px)`;
  let rules = '';
  if (!port.inline) {
    // The dot's size is known. Only a transform can centre what has a size of its own.
    const reach = wraps ? 0 : PORT_RADIUS;
    const transform = wraps || port.angle ? `${wraps ? 'translate(-50%,-50%)' : ''} ${turn(port.angle)}` : '';
    const properties = Object.entries({ ...placement(port.x - inset.x - reach, port.y - inset.y - reach), transform });
    rules = `:host{${properties.map(([name, value]) => value && `${name}:${value}!important`).join(';')}}`;
  }
  if (port.twin?.radius)
    rules += `.twin{transform:${turn(-port.angle)} ${move(port.twin.x - port.x, port.twin.y - port.y)}}`;
  if (port.record.label) {
    const { x, y, angle, textAnchor } = placePortLabel(port, node);
    const shift = Object.hasOwn(ANCHOR_SHIFTS, textAnchor) ? ANCHOR_SHIFTS[textAnchor] : ANCHOR_SHIFTS.middle;
    rules += `.label{transform:${turn(-port.angle)} ${move(x, y)} ${turn(angle)} translate(${shift},-50%)}`;
  }
  return rules;
}
