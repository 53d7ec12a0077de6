import {
  boxAround,
  css,
  encloses,
  html,
  inflate,
  isReroute,
  render,
  tokens,
  type DrawnNode,
  type ExtensionContext,
} from '../../extend.js';
import { icon } from '../base/icons.js';
import { roundButton } from '../base/round-button.js';
import { say } from '../base/words.js';
import { spotsOf, type Spot } from './spots.js';

/** How far the mouse may stray from a node and keep its arrows, in screen pixels. */
const HOVER_REACH = 56;
const ANGLES = { right: 0, bottom: 90, left: 180, top: 270 };
const ARROW = 'M6 12h12M13 7l5 5-5 5';

const styles = css`
  ${roundButton('arrow')}
  [part='arrow'] {
    border: 0;
    background: color-mix(in srgb, ${tokens.accent} 14%, ${tokens.background});
  }
  [part='arrow']::before {
    content: '';
    position: absolute;
    inset: -3px;
    border-radius: 50%;
  }
  [part='arrow'] svg {
    width: 18px;
    height: 18px;
    stroke-linejoin: round;
    stroke-width: 2.2;
  }
  @media (pointer: coarse) {
    [part='arrow']::before {
      inset: -6px;
    }
  }
  @media (forced-colors: active) {
    [part='arrow'] {
      border: 1px solid;
    }
  }
`;

/** Draws the arrows of the selected node, and of the one under the mouse. */
export class ArrowLayer {
  private readonly layer: HTMLElement;
  private spots: Spot[] = [];
  private hovered: string | undefined;

  constructor(
    private readonly context: ExtensionContext,
    private readonly onClick: (spot: Spot) => void,
  ) {
    const { canvas, view, signal } = context;
    const on = <Type extends keyof HTMLElementEventMap>(
      type: Type,
      listener: (event: HTMLElementEventMap[Type]) => void,
    ): void => canvas.addEventListener(type, listener, { signal });
    this.layer = view.addLayer('diagram');
    view.addStyles(styles);
    context.use({ afterDraw: () => this.draw() });
    on('flow-hover', ({ target, detail }) => target === canvas && this.enter(detail.node));
    on('pointermove', (event) => this.hovered !== undefined && !this.isNearHovered(event) && this.hover(undefined));
    // A finger leaves no hover behind, and someone who types no longer means where the mouse was left.
    for (const type of ['pointerleave', 'keydown'] as const) on(type, () => this.hover(undefined));
    // A name that is being typed is kept only with the click, since its node may grow and take the arrow away.
    this.layer.addEventListener('mousedown', (event) => event.preventDefault());
    on('flow-tool', () => view.requestFrame());
    // The arrows stay in the page, since a finger's drag may have begun on one.
    on('flow-gesture-start', () => (this.layer.hidden = true));
    on('flow-gesture-end', () => (this.layer.hidden = false));
  }

  /** The arrow that one of these is. */
  among(elements: readonly EventTarget[]): Spot | undefined {
    return this.spots[[...this.layer.children].findIndex((each) => elements.includes(each))];
  }

  /** The way to an arrow may lead over the ground or the node's group, and neither ends the hover. */
  private enter(id: string | undefined): void {
    const record = this.context.scene.nodes.get(id!)?.record;
    if (record && (!record.group || record.collapsed)) this.hover(id);
  }

  private hover(id: string | undefined): void {
    if (id !== this.hovered) this.context.view.requestFrame();
    this.hovered = id;
  }

  private isNearHovered(event: PointerEvent): boolean {
    const { canvas, scene, view } = this.context;
    const node = scene.nodes.get(this.hovered!);
    const reach = HOVER_REACH / view.viewport.zoom;
    return !!node && encloses(inflate(node.bounds, reach), boxAround(canvas.toDiagramPoint(event)));
  }

  private get nodes(): DrawnNode[] {
    const { canvas, input, scene } = this.context;
    if (canvas.tool !== undefined) return [];
    const items = new Set([input.onlySelected, scene.nodes.get(this.hovered!)]);
    const nodes = [...items].filter((item) => item?.kind === 'node');
    // A tree places its nodes by itself, and has its own button where an arrow would be. A dot has its own handle.
    return nodes.filter(({ givenPlace, record }) => !givenPlace?.isArranged && !record.locked && !isReroute(record));
  }

  private draw(): void {
    const { context, layer } = this;
    if (layer.hidden) return;
    const spots = this.nodes.flatMap((node) => spotsOf(context, node));
    if (!spots.length && !this.spots.length) return;
    this.spots = spots;
    const button = (spot: Spot): unknown => {
      const label = say(context.canvas, `arrow-${spot.side}`);
      // A double click adds one node.
      const click = ({ detail }: MouseEvent): void => void (detail > 1 || this.onClick(spot));
      // Keys do what these do, so the canvas stays one tab stop.
      // prettier-ignore
      return html`<button type="button" tabindex="-1" part="arrow" data-flow-handle data-side=${spot.side} aria-label=${label} title=${label} @click=${click}>${icon(ARROW)}</button>`;
    };
    render(spots.map(button), layer);
    spots.forEach(({ x, y, side }, index) => {
      const { style } = layer.children[index] as HTMLElement;
      style.transform = `translate(${x}px, ${y}px) scale(${1 / context.view.viewport.zoom}) rotate(${ANGLES[side]}deg)`;
    });
  }
}
