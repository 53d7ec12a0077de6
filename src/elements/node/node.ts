import type { TemplateResult } from 'lit/html.js';
import type { Point } from '../../core/geometry/box.js';
import type { NodeTools } from '../../core/view/options/tools.js';
import { schemas } from '../../core/model/fields.js';
import type { NodeRecord, PortRecord, Strategy, Stroke, TableRow } from '../../core/model/records.js';
import type { SceneNode } from '../../core/scene/items.js';
import { inputOf } from '../../core/scene/node-style.js';
import { insideMarkOf } from '../../core/scene/port-row-look.js';
import { windowOf, type RenderState, type Measurement } from '../../core/view/host.js';
import { measurePorts } from '../../core/view/inline-ports.js';
import { nodeKey, provide, retryOrphans } from '../contexts.js';
import { FlowItem } from '../item-element.js';
import type { FlowPort } from '../port/port.js';
import { createStyleSheet, placement, StyleWriter } from '../../core/view/style-sheets.js';
import { holdsContent } from '../../core/view/dom-tree.js';
import { upgradeProperties } from '../upgrade.js';
import { lookOf, type Look } from './look.js';
import { matchesFonts, readFonts, type PageFonts } from './page-fonts.js';
import { PortSet } from './port-set.js';
import { renderNode, type Shown } from './render-node.js';
import { styles } from './styles.js';

const NO_INSET: Point = { x: 0, y: 0 };

/**
 * A node. It holds any HTML, and is as big as that unless `width` and `height` say otherwise.
 *
 * @tag flow-node
 * @slot - The content, with `<flow-port>` elements at any depth.
 * @csspart body - The box that holds the label, the description and the content.
 * @csspart label - The label.
 * @csspart description - The description.
 * @csspart icon - The SVG of its `icon`.
 * @csspart link - The anchor of its `href`.
 * @csspart node-link - In an embed, the anchor that covers it.
 * @csspart outline - The SVG path of a shape other than the rectangle.
 * @csspart detail - The SVG path of the lines on a shape, such as a database's rim.
 * @csspart image - The picture of the `image` shape.
 * @csspart port-row - A row of one or two ports.
 * @csspart port-label - A port's label in its row.
 * @csspart control - The field of an input's `control`.
 * @csspart inside - The mark of a subgraph or an instance.
 * @csspart header - The ground of the header over rows, or the header of a pool or a lane.
 * @csspart row - A row of a table.
 * @csspart cell - A cell of a table.
 * @csspart toggle - The button that collapses and expands a group or a table.
 * @csspart count - How many nodes a collapsed group holds.
 * @csspart status - The mark of a decoration's `status`.
 * @csspart badge - A decoration's `badge`.
 * @cssstate status-running - Its decoration has this `status`. Any other word gives a state too, such as `status-failed`.
 * @cssstate selected - It is selected.
 * @cssstate dragging - It is being dragged.
 * @cssstate valid - It has no ports, and the connection that is being drawn could end on it.
 * @cssstate target - The connection that is being drawn would end on it, or the dragged nodes would be dropped into it.
 * @cssstate cut - Not all of its text fits, so that ends in an ellipsis.
 * @cssstate table - It is a table, and has a row.
 * @cssstate port-rows - It is drawn as a header with a row for each port.
 * @cssstate pool - It is an open pool that is no lane.
 * @cssstate lane - It is a lane.
 * @cssstate group - It is a group.
 * @cssstate collapsed - It is collapsed.
 * @cssprop --flow-node-background - The fill.
 * @cssprop --flow-node-border-color - The border.
 * @cssprop [--flow-node-radius=10px] - The corners.
 * @cssprop [--flow-node-padding=12px 16px] - The room around the content.
 * @cssprop --flow-node-shadow - The shadow, as for `box-shadow`.
 */
export class FlowNode<Data = unknown> extends FlowItem {
  static {
    this.defineFields(schemas.node);
  }

  /**
   * Its left side, relative to its parent. With neither `x` nor `y`, the kit places it.
   * @attr x
   */
  declare x: number | undefined;
  /**
   * Its top, relative to its parent.
   * @attr y
   */
  declare y: number | undefined;
  /**
   * Default: as wide as its content, from 120 to 360 pixels.
   * @attr width
   */
  declare width: number | undefined;
  /**
   * Default: as high as its content.
   * @attr height
   */
  declare height: number | undefined;
  /**
   * A higher one is drawn on top. Among equals, the later one is.
   * @attr z
   */
  declare z: number | undefined;
  /**
   * A title, shown as text.
   * @attr label
   */
  declare label: string | undefined;
  /**
   * A quieter line under the label.
   * @attr description
   */
  declare description: string | undefined;
  /**
   * `rectangle` (the default), `pill`, `ellipse`, `circle`, `decision`, `database`, `cloud`, `note`, `hexagon`, `parallelogram`, `image`, `text`, `polygon`, `path`, `ink`, a shape of a set such as `uml.actor`, or a registered shape.
   * @attr shape
   */
  declare shape: Strategy | undefined;
  /**
   * Turns it about its middle, in degrees clockwise. A node that holds other nodes stays upright.
   * @attr rotation
   */
  declare rotation: number | undefined;
  /**
   * A CSS colour that tints the fill and the border.
   * @attr color
   */
  declare color: string | undefined;
  /**
   * Its border: `solid` (the default), `dashed` or `dotted`.
   * @attr stroke
   */
  declare stroke: Stroke | undefined;
  /**
   * The size of its text in pixels. The text is then set tight, to suit a small box.
   * @attr font-size
   */
  declare fontSize: number | undefined;
  /**
   * `top`, `right`, `bottom` or `left` puts its text outside it, and `corner` in its top left.
   * @attr label-position
   */
  declare labelPosition: NodeRecord['labelPosition'];
  /**
   * The CSS colour of its inside, whatever the theme. With no `textColor`, the text is dark or light to suit it.
   * @attr fill
   */
  declare fill: string | undefined;
  /**
   * The CSS colour of its border.
   * @attr border-color
   */
  declare borderColor: string | undefined;
  /**
   * The width of its border in pixels, from 0 for none to 24. Default: `1`.
   * @attr border-width
   */
  declare borderWidth: number | undefined;
  /**
   * From 0 to 1. The nodes in it keep their own. Default: `1`.
   * @attr opacity
   */
  declare opacity: number | undefined;
  /**
   * The CSS colour of its text and its icon.
   * @attr text-color
   */
  declare textColor: string | undefined;
  /**
   * `left`, `center` or `right`. Default: a lone label is centred, and other text starts where its script does.
   * @attr text-align
   */
  declare textAlign: NodeRecord['textAlign'];
  /**
   * `top`, `middle` or `bottom`. Default: `middle`, or `top` if it holds other nodes.
   * @attr vertical-align
   */
  declare verticalAlign: NodeRecord['verticalAlign'];
  /**
   * The weight of its label: `normal`, `bold`, or from 100 to 900.
   * @attr font-weight
   */
  declare fontWeight: NodeRecord['fontWeight'];
  /**
   * `normal` or `italic`.
   * @attr font-style
   */
  declare fontStyle: NodeRecord['fontStyle'];
  /**
   * Font names, as in CSS. The kit loads no font.
   * @attr font-family
   */
  declare fontFamily: string | undefined;
  /**
   * The size of its description, in pixels. That then has the label's colour. Default: a little smaller and quieter.
   * @attr description-size
   */
  declare descriptionSize: number | undefined;
  /**
   * `underline` or `line-through`, for its label.
   * @attr text-decoration
   */
  declare textDecoration: NodeRecord['textDecoration'];
  /**
   * Its text is never cut short, and may run over its border. Lines break between `words`, or with `none` only where typed.
   * @attr text-wrap
   */
  declare textWrap: NodeRecord['textWrap'];
  /**
   * The room between its box and its text, whatever its shape: one length, or a JSON list of top, right, bottom and left.
   * @attr text-padding
   */
  declare textPadding: NodeRecord['textPadding'];
  /**
   * Its text reads upwards. It needs a `width` and a `height`.
   * @attr text-upright
   */
  declare textUpright: boolean;
  /**
   * The CSS colour of the header of a table, a pool or a lane. With a `header-size`, it gives any other group a header.
   * @attr header-fill
   */
  declare headerFill: string | undefined;
  /**
   * The name of the layer that it is on, with all that is in it.
   * @attr layer
   */
  declare layer: string | undefined;
  /**
   * The name of an icon to show before its label. `listIcons()` has the names.
   * @attr icon
   */
  declare icon: string | undefined;
  /**
   * A link: `http`, `https`, `mailto` or relative. Any other is not followed.
   * @attr href
   */
  declare href: string | undefined;
  /**
   * The id of the node that it moves with. Default: the `<flow-node>` that it sits in.
   * @attr parent
   */
  declare parent: string | undefined;
  /**
   * Nodes can be dropped into it. With no `width` and `height`, it wraps the nodes in it.
   * @attr group
   */
  declare group: boolean;
  /**
   * Hides the nodes in it, or a table's rows. Their edges end on its border.
   * @attr collapsed
   */
  declare collapsed: boolean;
  /**
   * On a group, `rows` or `columns`: it is a pool, and the groups in it are lanes that are stacked this way.
   * @attr stack
   */
  declare stack: NodeRecord['stack'];
  /**
   * On a group that is no pool, `right`, `down`, `left` or `up`: the way that the nodes in it flow, and their ports face.
   * @attr direction
   */
  declare direction: NodeRecord['direction'];
  /**
   * The `flow` layout puts siblings that have the same name here in one layer.
   * @attr same-layer
   */
  declare sameLayer: string | undefined;
  /**
   * Makes it a table or a class: a JSON list of `{ name, cells, divider }`. Each row is also the port of its `name`.
   * @attr rows
   */
  declare rows: TableRow[] | undefined;
  /**
   * The widths of a table's columns, as a JSON list. They then have lines between them.
   * @attr column-widths
   */
  declare columnWidths: number[] | undefined;
  /**
   * The thickness of the header of a table, a pool or a lane. Default: to suit its text.
   * @attr header-size
   */
  declare headerSize: number | undefined;
  /**
   * It is a further page: it is never drawn, and the nodes in it show while it is the canvas's `scope`.
   * @attr page
   */
  declare page: boolean;
  /**
   * With `group`, it is a subgraph: it is drawn as one node with ports, and the nodes in it show while it is the canvas's `scope`.
   * @attr nested
   */
  declare nested: boolean;
  /**
   * `in` or `out`. In a subgraph, it stands for the subgraph's port that has the name of its own one port.
   * @attr socket
   */
  declare socket: 'in' | 'out' | undefined;
  /**
   * With `group` and `nested`, it is a shared subgraph, which only its instances show.
   * @attr definition
   */
  declare definition: boolean;
  /**
   * The id of the shared subgraph that it is an instance of.
   * @attr instance-of
   */
  declare instanceOf: string | undefined;
  /**
   * It is a dot that wires pass through, so that they share a path.
   * @attr reroute
   */
  declare reroute: boolean;
  /**
   * It is drawn as a header with a row for each port. A subgraph always is, and so is a node with a `control`.
   * @attr port-rows
   */
  declare portRows: boolean;
  /**
   * In a `<flow-tree>`: its place among its siblings, lowest first. Default: after those that have one.
   * @attr order
   */
  declare order: number | undefined;
  /**
   * In a `<flow-tree>`: the branch below it is hidden.
   * @attr folded
   */
  declare folded: boolean;
  /**
   * It is a comment or ink: layout, routing and guides pass it by, and it is hit only where it is drawn.
   * @attr annotation
   */
  declare annotation: boolean;
  /**
   * Its colour in a `<flow-minimap>`. Default: `color`.
   * @attr minimap-color
   */
  declare minimapColor: string | undefined;
  /**
   * The room between a group's border and the nodes in it. Default: `20`.
   * @attr padding
   */
  declare padding: number | undefined;
  /**
   * The nodes in it cannot be dragged out.
   * @attr confine
   */
  declare confine: boolean;
  /**
   * Its handles, in place of the canvas's `node-tools`.
   * @attr tools
   */
  declare tools: NodeTools | undefined;
  /**
   * People cannot move it.
   * @attr no-drag
   */
  declare noDrag: boolean;
  /**
   * People cannot select it.
   * @attr no-select
   */
  declare noSelect: boolean;
  /**
   * People cannot start or end an edge on it.
   * @attr no-connect
   */
  declare noConnect: boolean;
  /**
   * People cannot delete it.
   * @attr no-delete
   */
  declare noDelete: boolean;
  /**
   * People cannot move, change or delete it.
   * @attr locked
   */
  declare locked: boolean;
  /**
   * Hides it, with its edges and the nodes inside it.
   * @attr hidden
   */
  declare hidden: boolean;
  /**
   * The name of its node type.
   * @attr type
   */
  declare type: string | undefined;
  /**
   * The app's own JSON.
   * @attr data
   */
  declare data: Data | undefined;
  /**
   * Ports as JSON, besides its `<flow-port>` elements.
   * @attr ports
   */
  declare ports: PortRecord[] | undefined;

  /** @internal */
  readonly recordKind = 'node';
  /** @internal */
  readonly provides = nodeKey;
  /** @internal */
  readonly portSet = new PortSet(this);

  private keepAliveProperty: boolean | undefined;
  private corner: Point = NO_INSET;
  private inset: Point = NO_INSET;
  private place: StyleWriter | undefined;
  private shown: Shown = {};
  private angle = 0;
  private fittedFonts: PageFonts | undefined;
  /** Set once they have turned out to differ from those that the text was fitted to. */
  private pageFonts: PageFonts | undefined;

  constructor() {
    super();
    upgradeProperties(this, ['nodeId', 'keepAlive']);
    provide(this, nodeKey, this);
  }

  /**
   * Its id in the diagram. Default: the element's `id`.
   * @attr node-id
   */
  get nodeId(): string | undefined {
    return this.wantedId;
  }

  set nodeId(id: string | undefined) {
    this.setId(id);
  }

  /**
   * It is never culled.
   * @attr keep-alive
   */
  get keepAlive(): boolean {
    return this.keepAliveProperty ?? this.hasAttribute('keep-alive');
  }

  set keepAlive(isOn: boolean) {
    this.keepAliveProperty = isOn;
    this.fieldsChanged();
  }

  /** Focuses the node as a whole, and pans to it if it is out of view. */
  override focus(options?: FocusOptions): void {
    this.registrar?.showNow(this);
    const body = this.shadowRoot?.querySelector<HTMLElement>('.body');
    if (!body) return;
    // It is focusable only for now, so that a click on it focuses the canvas, which outlives any node.
    body.tabIndex = -1;
    body.addEventListener('blur', () => body.removeAttribute('tabindex'), { once: true });
    body.focus(options);
  }

  /** @internal */
  get innerCorner(): Point {
    return { x: this.corner.x + this.inset.x, y: this.corner.y + this.inset.y };
  }

  /** @internal */
  override connectedCallback(): void {
    this.portSet.recheck();
    super.connectedCallback();
    retryOrphans();
  }

  /** @internal */
  portsChanged(): void {
    this.fieldsChanged();
  }

  /** @internal */
  declaredPorts(): FlowPort[] {
    return this.portSet.inOrder();
  }

  /** @internal */
  measuredPorts(): FlowPort[] {
    return this.portSet.toMeasure();
  }

  /** @internal */
  draw(node: SceneNode, renderState: RenderState): void {
    if (!this.isAwake) this.wake();
    const { outline, table, portRows } = node;
    const { scene } = renderState;
    const isTyped = this.isGenerated && renderState.hasTypedContent(node);
    const content = isTyped ? { title: '' } : this.holdsOwnContent(node) ? {} : undefined;
    const { words, states, properties, fittedFonts } = lookOf(
      scene,
      node,
      inputOf(scene, node, content),
      this.pageFonts,
    );
    this.fittedFonts = fittedFonts;
    const insideMark = insideMarkOf(node);
    const extras = renderState.renderShape?.(this, node, scene);
    const shown = {
      ...words,
      outline: outline?.path.toSvg(),
      hasHalo: states.exact!,
      extras,
      table,
      portRows,
      insideMark,
    };
    if ((Object.keys(shown) as (keyof Shown)[]).some((name) => shown[name] !== this.shown[name])) {
      this.shown = shown;
      this.renderNow();
    }
    for (const name in states) this.setState(name, states[name]!);
    this.setState('shown', true);
    this.setState('shaped', !!outline);
    this.setState('selected', renderState.isSelected(node));
    this.setState('dragging', !!node.preview && !node.preview.isGliding);
    for (const role of ['target', 'valid']) this.setState(role, renderState.roleOf(node) === role);
    this.setState('fixed', !renderState.settings.allows('drag', node));
    this.describe(renderState.nameOf(node));
    this.position(node, renderState, properties);
    this.portSet.draw(node, renderState, this.inset);
    this.drawMarks(node, renderState);
  }

  /** @internal */
  measure(): Measurement | undefined {
    if (this.isFilling || !this.getClientRects().length) return undefined;
    // Computed lengths have fractions, and no transform touches them.
    const style = windowOf(this).getComputedStyle(this);
    const size = { width: parseFloat(style.width), height: parseFloat(style.height) };
    if (Number.isNaN(size.width + size.height)) return undefined;
    const inset = { x: parseFloat(style.borderLeftWidth), y: parseFloat(style.borderTopWidth) };
    const hasNewInset = inset.x !== this.inset.x || inset.y !== this.inset.y;
    if (hasNewInset) this.inset = inset;
    const fonts = this.fittedFonts && readFonts(this.shadowRoot!);
    const hasNewFonts = !!fonts && !matchesFonts(fonts, this.fittedFonts!);
    if (hasNewFonts) this.pageFonts = fonts;
    const needsRedraw = hasNewInset || hasNewFonts;
    return { size, needsRedraw, ...(this.measuredPorts().length && measurePorts(this, size, this.angle)) };
  }

  /** @internal */
  protected get baseStyles(): string {
    return styles;
  }

  /** @internal */
  protected override adoptStyles(base: CSSStyleSheet): void {
    const own = this.isGenerated ? [] : [createStyleSheet(this.ownerDocument, '')];
    this.place = new StyleWriter(own[0] ?? this, 'important');
    this.shadowRoot!.adoptedStyleSheets = [base, ...own];
  }

  /** @internal */
  protected render(): TemplateResult {
    return renderNode(this.shown);
  }

  /** The nodes and edges in a subgraph's element are seen only by entering it. */
  private holdsOwnContent({ id, inside }: SceneNode): boolean {
    if (inside !== id || this.isGenerated) return holdsContent(this, 'flow-port');
    return !!this.querySelector(':scope > :not(flow-port, flow-node, flow-edge)');
  }

  private position(node: SceneNode, renderState: RenderState, look: Look['properties']): void {
    const { origin } = this;
    const { knownSize } = node;
    this.corner = { x: node.x, y: node.y };
    this.angle = node.angle;
    const values: Record<string, string> = {
      ...placement(node.x - origin.x, node.y - origin.y, !!node.preview),
      rotate: node.angle ? `${node.angle}deg` : '',
      'z-index': String(node.layer),
      ...look,
    };
    for (const length of ['width', 'height'] as const) {
      const given = knownSize[length] === undefined ? '' : `${knownSize[length]}px`;
      for (const bound of ['', 'min-', 'max-']) values[bound + length] = given;
      if (node.portRows && !given) values[`min-${length}`] = `${node.portRows[length]}px`;
    }

    // A side must be long enough to keep its ports apart.
    const onSide = { left: 0, right: 0, top: 0, bottom: 0 };
    for (const port of renderState.scene.portsOf(node)) if (!port.inline && !port.record.layout) onSide[port.side]++;
    const most = (a: number, b: number): string => (Math.max(a, b) > 1 ? String(Math.max(a, b)) : '');
    values['--_rows'] = most(onSide.left, onSide.right);
    values['--_columns'] = most(onSide.top, onSide.bottom);
    this.place?.write(values);
  }
}
