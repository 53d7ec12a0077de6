import { html, nothing, svg, type TemplateResult } from 'lit/html.js';
import type { Point } from '../../core/geometry/box.js';
import type { Line } from '../../core/geometry/lines.js';
import { schemas } from '../../core/model/fields.js';
import {
  EDGE_ENDS,
  type EdgeRecord,
  type LabelPlace,
  type LabelRecord,
  type LayerRecord,
  type Strategy,
  type Stroke,
  type Waypoint,
} from '../../core/model/records.js';
import type { Route, SceneEdge } from '../../core/scene/items.js';
import { lacksPort } from '../../core/scene/missing-ports.js';
import { arrowheadsOf, dashesOf, DEFAULT_EDGE_WIDTH } from '../../core/scene/routes.js';
import type { FullRoute } from '../../core/scene/routing.js';
import type { RenderState } from '../../core/view/host.js';
import { nameOfEdge } from '../../core/view/messages.js';
import { FlowItem } from '../item-element.js';
import { StyleWriter } from '../../core/view/style-sheets.js';
import { holdsContent } from '../../core/view/dom-tree.js';
import { upgradeProperties } from '../upgrade.js';
import { clipPathOf } from './clip-path.js';
import { HALO_MARGIN, HIT_MARGIN, styles, zIndexOf } from './styles.js';

/** Among the template's paths. All the others follow the line. */
const MARKER_INDEX = 1;

/** All that the template shows. It leaves out the route, which changes far more often. */
interface Drawing {
  record: EdgeRecord;
  isSelected: boolean;
  label: string | undefined;
  hasContent: boolean;
  /** Content may come to it later: from the page, or from its type. */
  hasSlot: boolean;
  /** The paths that it has made, and what they were last given. */
  paths?: Element[];
  route?: Route;
}

/**
 * A line from a node, a port, a point or another edge, to another.
 *
 * @tag flow-edge
 * @slot - HTML to show in the label, and `<flow-edge-label>` elements.
 * @csspart path - The SVG path of the line.
 * @csspart reverse-path - The SVG path of a `bidirectional` edge's way back.
 * @csspart layer - The SVG path of each of its `layers`.
 * @csspart marker - The SVG of the markers.
 * @csspart label - Each label.
 * @csspart status - The mark of a decoration's `status`.
 * @csspart badge - A decoration's `badge`.
 * @cssstate status-running - Its decoration has this `status`. Any other word gives a state too, such as `status-failed`.
 * @cssstate selected - It is selected.
 * @cssstate trunk - It shares a port with other edges, and runs as one line with them from there.
 * @cssstate loose - A port that it names is missing.
 * @cssprop --flow-edge-color - The line, unless `color` is set.
 */
export class FlowEdge<Data = unknown> extends FlowItem {
  static {
    this.defineFields(schemas.edge);
  }

  /**
   * The id of the node, or the edge, where it starts.
   * @attr source
   */
  declare source: string | undefined;
  /**
   * The name of the port where it starts. With none, it meets the node's outline on the facing side.
   * @attr source-port
   */
  declare sourcePort: string | undefined;
  /**
   * Where it starts if it has no `source`, in diagram coordinates.
   * @attr source-point
   */
  declare sourcePoint: Point | undefined;
  /**
   * The id of the node, or the edge, where it ends.
   * @attr target
   */
  declare target: string | undefined;
  /**
   * The name of the port where it ends.
   * @attr target-port
   */
  declare targetPort: string | undefined;
  /**
   * Where it ends if it has no `target`.
   * @attr target-point
   */
  declare targetPoint: Point | undefined;
  /**
   * The id of the page that it is on, if neither end is on a node. Default: the page that it sits in.
   * @attr parent
   */
  declare parent: string | undefined;
  /**
   * `bezier`, `straight`, `step`, `smoothstep` or `avoid`. Default: the canvas's.
   * @attr line
   */
  declare line: Line | undefined;
  /**
   * Finds the corners of its route, in place of the line's own router.
   * @attr router
   */
  declare router: Strategy | undefined;
  /**
   * Draws the route, in place of the line's own connector.
   * @attr connector
   */
  declare connector: Strategy | undefined;
  /**
   * Points that it passes through, in diagram coordinates.
   * @attr waypoints
   */
  declare waypoints: Waypoint[] | undefined;
  /**
   * The point on its source that it aims at. Default: the port, or the middle of the facing side.
   * @attr source-anchor
   */
  declare sourceAnchor: Strategy | undefined;
  /**
   * The same on its target.
   * @attr target-anchor
   */
  declare targetAnchor: Strategy | undefined;
  /**
   * Where it stops on its way to the source's anchor. Default: on a node, the outline.
   * @attr source-connection-point
   */
  declare sourceConnectionPoint: Strategy | undefined;
  /**
   * The same on its target.
   * @attr target-connection-point
   */
  declare targetConnectionPoint: Strategy | undefined;
  /**
   * The marker at its source. Default: `none`.
   * @attr marker-start
   */
  declare markerStart: Strategy | undefined;
  /**
   * The marker at its target. Default: `classic`, an arrowhead.
   * @attr marker-end
   */
  declare markerEnd: Strategy | undefined;
  /**
   * The marker at each of its corners and waypoints.
   * @attr marker-mid
   */
  declare markerMid: Strategy | undefined;
  /**
   * Shown as text half way along.
   * @attr label
   */
  declare label: string | undefined;
  /**
   * Text beside its start, such as a role or a multiplicity.
   * @attr source-label
   */
  declare sourceLabel: string | undefined;
  /**
   * The same beside its end.
   * @attr target-label
   */
  declare targetLabel: string | undefined;
  /**
   * Where `label` lies, if not half way along.
   * @attr label-at
   */
  declare labelAt: LabelPlace | undefined;
  /**
   * Further labels.
   * @attr labels
   */
  declare labels: (LabelRecord | string)[] | undefined;
  /**
   * Fields that each of its labels has unless it says otherwise.
   * @attr label-defaults
   */
  declare labelDefaults: LabelRecord | undefined;
  /**
   * `solid` (the default), `dashed` or `dotted`.
   * @attr stroke
   */
  declare stroke: Stroke | undefined;
  /**
   * A CSS colour.
   * @attr color
   */
  declare color: string | undefined;
  /**
   * The line's width. Default: 1.5.
   * @attr width
   */
  declare width: number | undefined;
  /**
   * Further strokes under the line, each with its `color`, `width` and `stroke`.
   * @attr layers
   */
  declare layers: LayerRecord[] | undefined;
  /**
   * Colours that the line runs through, from its source to its target.
   * @attr gradient
   */
  declare gradient: string[] | undefined;
  /**
   * Only this many pixels are drawn at each end. A negative number leaves a gap of that length in the middle.
   * @attr stubs
   */
  declare stubs: number | undefined;
  /**
   * What `stubs` would leave out is drawn, and the rest is not.
   * @attr stubs-reversed
   */
  declare stubsReversed: boolean;
  /**
   * Dashes flow along it, unless it is out of view or the person asks for reduced motion.
   * @attr animated
   */
  declare animated: boolean;
  /**
   * It is drawn as two lanes, one each way.
   * @attr bidirectional
   */
  declare bidirectional: boolean;
  /**
   * The label of the lane that runs back.
   * @attr reverse-label
   */
  declare reverseLabel: string | undefined;
  /**
   * Where `reverse-label` lies, if not beside the middle of its lane. It is measured as `label-at` is.
   * @attr reverse-label-at
   */
  declare reverseLabelAt: LabelPlace | undefined;
  /**
   * The colour of the lane that runs back. Default: `color`.
   * @attr reverse-color
   */
  declare reverseColor: string | undefined;
  /**
   * A higher one is drawn on top. At the same `z`, nodes cover edges.
   * @attr z
   */
  declare z: number | undefined;
  /**
   * People cannot change it, or delete it other than with one of its nodes.
   * @attr locked
   */
  declare locked: boolean;
  /**
   * The name of the layer that it is on.
   * @attr layer
   */
  declare layer: string | undefined;
  /**
   * People cannot select it.
   * @attr no-select
   */
  declare noSelect: boolean;
  /**
   * People cannot delete it other than with one of its nodes.
   * @attr no-delete
   */
  declare noDelete: boolean;
  /**
   * Hides it.
   * @attr hidden
   */
  declare hidden: boolean;
  /**
   * The name of its edge type.
   * @attr type
   */
  declare type: string | undefined;
  /**
   * The app's own JSON.
   * @attr data
   */
  declare data: Data | undefined;

  /** @internal */
  readonly recordKind = 'edge';

  private drawing: Drawing | undefined;
  private hadContent = false;
  private onSlotChange: (() => void) | undefined;
  private lineStyle: StyleWriter | undefined;

  constructor() {
    super();
    upgradeProperties(this, ['edgeId']);
  }

  /**
   * Its id in the diagram. Default: the element's `id`, or else one that the kit makes up.
   * @attr edge-id
   */
  get edgeId(): string | undefined {
    return this.wantedId;
  }

  set edgeId(id: string | undefined) {
    this.setId(id);
  }

  /** @internal */
  draw(edge: SceneEdge, renderState: RenderState): void {
    if (!this.isAwake) this.wake();
    const { record } = edge;
    const route: FullRoute = renderState.scene.routeOf(edge);
    const isSelected = renderState.isSelected(edge);
    const isTyped = this.isGenerated && renderState.hasTypedContent(edge);
    const hasContent = (this.hadContent = holdsContent(this));
    const hasSlot = isTyped || !this.isGenerated;
    if (hasSlot) this.shadowRoot!.addEventListener('slotchange', (this.onSlotChange ??= () => this.followContent()));
    this.setState('shown', true);
    this.setState('selected', isSelected);
    this.setState('trunk', !!route.isOnTrunk);
    this.setState(
      'loose',
      EDGE_ENDS.some((end) => lacksPort(renderState.scene, edge, end)),
    );
    this.describe(nameOfEdge(renderState, edge));
    this.drawMarks(edge, renderState);
    if (hasContent && this.querySelector('flow-edge-label')) void renderState.scene.need('edges');
    if (renderState.drawEdge?.(this, edge)) return void (this.drawing = this.lineStyle = undefined);
    const was = this.drawing;
    const isSame = was?.record === record && was.isSelected === isSelected;
    if (!isSame || was.hasContent !== hasContent || was.hasSlot !== hasSlot) {
      this.drawing = { record, isSelected, label: isTyped ? undefined : record.label, hasContent, hasSlot };
      this.renderNow();
    }
    this.position(edge, route, this.drawing!);
  }

  /** @internal */
  protected get baseStyles(): string {
    return styles;
  }

  /** @internal */
  protected render(): TemplateResult | typeof nothing {
    if (!this.drawing) return nothing;
    const { record, isSelected, label, hasContent, hasSlot } = this.drawing;
    const width = record.width ?? DEFAULT_EDGE_WIDTH;
    const halo = isSelected ? svg`<path class="halo" stroke-width=${width + HALO_MARGIN}></path>` : nothing;
    const tag = html`<div class="label" part="label"><span class="text" dir="auto">${label}</span><slot></slot></div>`;
    // prettier-ignore
    return html`<svg aria-hidden="true" stroke-width=${width}><path part="path" stroke-dasharray=${dashesOf(record).join(' ') || nothing
      }></path><path class="marker" part="marker"></path><path class="hit" stroke-width=${width + HIT_MARGIN}></path>${halo}</svg>${
      label || hasContent ? tag : hasSlot ? html`<slot></slot>` : nothing}`;
  }

  /** A framework fills in a type's content after the edge is drawn, and may take it out again. */
  private followContent(): void {
    if (!this.isGenerated || holdsContent(this) !== this.hadContent) this.fieldsChanged();
  }

  private position(edge: SceneEdge, route: Route, drawing: Drawing): void {
    const { record, layer } = edge;
    const { x, y } = this.origin;
    const paths = (drawing.paths ??= [...this.shadowRoot!.querySelectorAll('path')]);
    if (drawing.route !== route) {
      const [line, markers] = [route.path.toSvg(), arrowheadsOf(record, route).map((path) => path.toSvg())];
      paths.forEach((path, index) => {
        const data = index === MARKER_INDEX ? markers.join('') : line;
        // The browser styles and paints a path again even for the same data.
        if (path.getAttribute('d') !== data) path.setAttribute('d', data);
      });
      drawing.route = route;
    }
    (this.lineStyle ??= new StyleWriter(this.shadowRoot!.querySelector('svg')!)).write({
      transform: x || y ? `translate(${-x}px, ${-y}px)` : '',
      'z-index': zIndexOf(edge, route),
      'clip-path': clipPathOf(edge, route),
      // Only the `color` property gets it, so it can be nothing but a colour.
      color: record.color ?? '',
    });
    if (!drawing.label && !drawing.hasContent) return;
    const { style } = this.shadowRoot!.querySelector('div')!;
    const middle = route.path.flatten().pointAt(route.path.flatten().length / 2);
    style.transform = `translate(${middle.x - x}px, ${middle.y - y}px) translate(-50%, -50%)`;
    style.zIndex = String(layer + 1);
  }
}
