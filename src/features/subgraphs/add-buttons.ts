import {
  boxAround,
  encloses,
  html,
  inflate,
  nothing,
  render,
  type Box,
  type ConnectEndDetail,
  type EdgeRecord,
  type ExtensionContext,
  type Point,
} from '../../extend.js';
import { portLike } from './border-ports.js';
import { isMatched } from './match.js';
import { addSocket, editableSubgraph } from './socket-commands.js';
import { nextPlaceFor } from './socket-places.js';
import { WAYS, type Way } from './sockets.js';

/** Further out, the buttons keep the size on the screen that they have at this zoom. */
const LEAST_ZOOM = 0.7;
/** Further out than this they would hide the subgraph. */
const HIDING_ZOOM = 0.25;
/** How far around a button a dropped wire still hits it, in screen pixels. */
const DROP_REACH = 10;

interface Layout {
  subgraph: string;
  revision: number;
  isMatched: boolean;
  places: Record<Way, Point | undefined>;
}

/** A wire that is being drawn, as an edge that lacks only a socket of this way. One from a whole node suits both ways. */
function wireFor(way: Way, edge: EdgeRecord): EdgeRecord | undefined {
  if (way === 'out') return edge.target === undefined ? edge : undefined;
  if (edge.source === undefined) return edge;
  return edge.target === undefined && edge.sourcePort === undefined ? { id: edge.id, target: edge.source } : undefined;
}

/** The buttons inside a subgraph that add a socket, each where that will be. A wire can be dropped on them. */
export class AddButtons {
  private readonly layer: HTMLElement;
  private layout: Layout | undefined;
  private wire: EdgeRecord | undefined;

  constructor(private readonly context: ExtensionContext) {
    const { canvas, view, signal } = context;
    this.layer = view.addLayer('diagram');
    canvas.addEventListener(
      'flow-connect-start',
      ({ target, detail }) => {
        if (target === canvas && !detail.previous) this.wire = detail.edge;
      },
      { signal },
    );
    // Capturing comes before the listeners that would offer a new node for the wire.
    canvas.addEventListener('flow-connect-end', (event) => this.drop(event), { signal, capture: true });
  }

  draw(): void {
    const { canvas, view, message } = this.context;
    const isIdle = canvas.tool === undefined && view.viewport.zoom >= HIDING_ZOOM;
    const layout = (this.layout = isIdle ? this.layOut() : undefined);
    if (!layout) return void (this.layer.firstElementChild && render(nothing, this.layer));
    const button = (way: Way): unknown => {
      const command = layout.isMatched ? (`add-${way}put` as const) : 'match-sockets';
      if (!layout.places[way] || (!layout.isMatched && way === 'out')) return nothing;
      const takesWire = layout.isMatched && !!this.wire && !!wireFor(way, this.wire);
      // Keys do what they do, so the canvas stays one tab stop.
      // prettier-ignore
      return html`<button type="button" tabindex="-1" part="add-socket ${command}" data-way=${way} ?data-ready=${takesWire} @click=${() => this.run(command)}>${message(command)}</button>`;
    };
    render(WAYS.map(button), this.layer);
    for (const way of WAYS) {
      const [element, at] = [this.buttonFor(way), layout.places[way]];
      if (element && at) element.style.transform = `translate(${at.x}px, ${at.y}px) scale(${this.scale})`;
    }
  }

  private get scale(): number {
    return Math.max(LEAST_ZOOM / this.context.view.viewport.zoom, 1);
  }

  private buttonFor(way: Way): HTMLElement | null {
    return this.layer.querySelector(`[data-way=${way}]`);
  }

  /** In a small subgraph the buttons follow each frame. In a large one that would be too slow, so they follow each edit. */
  private layOut(): Layout | undefined {
    const { context, layout } = this;
    const subgraph = editableSubgraph(context);
    if (subgraph === undefined) return undefined;
    const { revision } = context.doc;
    if (layout?.subgraph === subgraph && layout.revision === revision && !context.scene.isSmall) return layout;
    const placeOf = (socket: Way): Point | undefined => nextPlaceFor(context, { id: '', parent: subgraph, socket });
    const places = { in: placeOf('in'), out: placeOf('out') };
    return { subgraph, revision, places, isMatched: isMatched(context, subgraph) };
  }

  private run(command: string): void {
    const { canvas } = this.context;
    canvas.focus({ preventScroll: true });
    canvas.run(command);
  }

  /** In diagram coordinates. */
  private boxOf(way: Way): Box | undefined {
    const [element, at] = [this.buttonFor(way), this.layout?.places[way]];
    if (!element || !at) return undefined;
    return { ...at, width: element.offsetWidth * this.scale, height: element.offsetHeight * this.scale };
  }

  private drop(event: CustomEvent<ConnectEndDetail>): void {
    const { context } = this;
    const { edge, point, reason, previous } = event.detail;
    this.wire = undefined;
    context.view.requestFrame();
    if (event.target !== context.canvas || reason?.code !== 'no-target' || previous || !this.layout?.isMatched) return;
    for (const way of WAYS) {
      const [box, wire] = [this.boxOf(way), wireFor(way, edge)];
      if (!box || !wire || !encloses(inflate(box, DROP_REACH / context.view.viewport.zoom), boxAround(point))) continue;
      event.preventDefault();
      return addSocket(context, way, portLike(context, wire, way === 'in' ? 'target' : 'source').port, wire);
    }
  }
}
