import {
  boxAround,
  centerOf,
  css,
  distance,
  html,
  normalOf,
  nothing,
  pointAhead,
  render,
  tokens,
  type DrawnEdge,
  type DrawnRoute,
  type ExtensionContext,
  type Point,
} from '../../extend.js';
import { isOpenGroup } from '../base/connecting.js';
import { icon } from '../base/icons.js';
import { roundButton } from '../base/round-button.js';
import { say } from '../base/words.js';

// In screen pixels.
/** How far the mouse may stray from an edge and keep its button. */
const HOVER_REACH = 40;
/** How far the button keeps from a handle or a label, and how far from the line it is if it cannot be on it. */
const CLEARANCE = 24;
const LABEL_ROOM = { x: 36, y: 20 };
/** A shorter edge would be hidden by its button. */
const SHORTEST = 28;
/** Where on the line it may go if its middle is taken, best first. */
const FRACTIONS = [0.62, 0.38, 0.74, 0.26, 0.84];

const styles = css`
  ${roundButton('insert')}
  [part='insert'] {
    border: 1px solid ${tokens.accent};
    background: ${tokens.node};
    box-shadow: 0 1px 3px #0f152a1f;
  }
  [part='insert'] svg {
    width: 16px;
    height: 16px;
    stroke-width: 2.4;
  }
  [part='insert'][aria-expanded='true'] {
    background: ${tokens.accent};
    color: ${tokens.node};
  }
  @media (pointer: coarse) {
    [part='insert']::before {
      content: '';
      position: absolute;
      inset: -6px;
      border-radius: 50%;
    }
  }
`;

/** Whether a person may put a node into an edge. The line to a comment is no part of the flow. */
export function takesNodes({ input }: ExtensionContext, edge: DrawnEdge): boolean {
  const isAside = [edge.source, edge.target].some((end) => end?.record.annotation === true);
  return !input.isReadonly && !edge.hidden && !edge.record.locked && !isAside;
}

/** Draws the "+" of the edge under the mouse, or else of the selected one. */
export class EdgeButton {
  /** The edge that the picker is open for, and where. Its button stays for as long. */
  opened: { edge: DrawnEdge; point: Point } | undefined;
  private readonly layer: HTMLElement;
  private hovered: string | undefined;
  private known: { route: DrawnRoute; zoom: number; isSelected: boolean; point: Point | undefined } | undefined;

  constructor(
    private readonly context: ExtensionContext,
    private readonly isWanted: () => boolean,
    private readonly onClick: (edge: DrawnEdge, point: Point) => void,
  ) {
    const { canvas, view, signal } = context;
    const on = <Type extends keyof HTMLElementEventMap>(
      type: Type,
      listener: (event: HTMLElementEventMap[Type]) => void,
    ): void => canvas.addEventListener(type, listener, { signal });
    this.layer = view.addLayer('diagram');
    view.addStyles(styles);
    context.use({ afterDraw: () => this.draw() });
    on('flow-hover', ({ target, detail }) => target === canvas && detail.edge !== undefined && this.hover(detail.edge));
    on('pointermove', (event) => this.hovered !== undefined && !this.isNearHovered(event) && this.hover(undefined));
    // A finger leaves no hover behind, and someone who types no longer means where the mouse was left.
    for (const type of ['pointerleave', 'keydown'] as const) on(type, () => this.hover(undefined));
    on('flow-tool', () => view.requestFrame());
    on('flow-gesture-start', () => (this.layer.hidden = true));
    on('flow-gesture-end', () => {
      this.layer.hidden = false;
      view.requestFrame();
    });
  }

  private hover(id: string | undefined): void {
    if (id !== this.hovered) this.context.view.requestFrame();
    this.hovered = id;
  }

  private isNearHovered(event: PointerEvent): boolean {
    const { canvas, scene, view } = this.context;
    const [edge, point] = [scene.edges.get(this.hovered!), canvas.toDiagramPoint(event)];
    if (!edge || edge.hidden) return false;
    return distance(scene.routeOf(edge).path.flatten().nearest(point), point) * view.viewport.zoom <= HOVER_REACH;
  }

  /** The best place on an edge that has no label, node or handle, and if there is one, that no other edge shares. */
  private findSpot(edge: DrawnEdge, isSelected: boolean): Point | undefined {
    const { canvas, scene, view } = this.context;
    const { zoom } = view.viewport;
    const line = scene.routeOf(edge).path.flatten();
    if (line.length * zoom < SHORTEST) return undefined;
    const tools = isSelected ? canvas.shadowRoot!.querySelectorAll('[part~=handle], [part=remove]') : [];
    const handles = [...tools].map((each) => canvas.toDiagramPoint(centerOf(each.getBoundingClientRect())));
    const labels = scene.labelPointsOf(edge);
    const isFree = (spot: Point): boolean =>
      handles.every((handle) => distance(handle, spot) * zoom >= CLEARANCE) &&
      labels.every(({ x, y }) => Math.abs(x - spot.x) > LABEL_ROOM.x || Math.abs(y - spot.y) > LABEL_ROOM.y) &&
      scene.nodesIn(boxAround(spot, 8 / zoom)).every(({ record }) => isOpenGroup(record));
    const isOwn = (spot: Point): boolean => scene.edgesTouching(boxAround(spot, 2 / zoom)).length < 2;
    // Half way along may be on a trunk that it shares.
    const middle = scene.middleOf(edge);
    const onLine = [middle, ...FRACTIONS.map((fraction) => line.length * fraction)].map((along) => line.pointAt(along));
    const normal = normalOf(line.tangentAt(middle));
    const beside = [1, -1, 2, -2].map((way) => pointAhead(onLine[0]!, normal, (way * (CLEARANCE + 2)) / zoom));
    const free = onLine.filter(isFree);
    return free.find(isOwn) ?? free[0] ?? beside.find(isFree) ?? onLine[0];
  }

  private spotOf(edge: DrawnEdge): Point | undefined {
    const { scene, view, input } = this.context;
    const [route, { zoom }, isSelected] = [scene.routeOf(edge), view.viewport, input.onlySelected === edge];
    const { known } = this;
    if (known?.route === route && known.zoom === zoom && known.isSelected === isSelected) return known.point;
    return (this.known = { route, zoom, isSelected, point: this.findSpot(edge, isSelected) }).point;
  }

  private get shown(): { edge: DrawnEdge; point: Point } | undefined {
    const { context } = this;
    if (this.opened) return this.opened;
    const edge = context.scene.edges.get(this.hovered!) ?? context.input.onlySelected;
    if (edge?.kind !== 'edge' || context.canvas.tool !== undefined || !this.isWanted() || !takesNodes(context, edge))
      return undefined;
    const point = this.spotOf(edge);
    return point && { edge, point };
  }

  private draw(): void {
    const { context, layer } = this;
    if (layer.hidden) return;
    const { shown } = this;
    if (!shown) return void (layer.firstElementChild && render(nothing, layer));
    const { edge, point } = shown;
    const label = say(context.canvas, 'picker-insert');
    const click = ({ altKey }: MouseEvent): void => {
      // It lies over the middle of the edge, where Alt and a click asks for a reroute dot.
      const dot = { edge: edge.id, at: point };
      if (!altKey || !context.canvas.can('add-reroute', dot)) return this.onClick(edge, point);
      // This button is about to go.
      context.canvas.focus({ preventScroll: true });
      context.canvas.run('add-reroute', dot);
    };
    // A key does what this does, so the canvas stays one tab stop.
    // prettier-ignore
    render(html`<button type="button" tabindex="-1" part="insert" aria-haspopup="dialog" aria-expanded=${!!this.opened} aria-label=${label} title=${label
      } @click=${click}>${icon('zoom-in')}</button>`, layer);
    const { style } = layer.querySelector('button')!;
    style.transform = `translate(${point.x}px, ${point.y}px) scale(${1 / context.view.viewport.zoom})`;
  }
}
