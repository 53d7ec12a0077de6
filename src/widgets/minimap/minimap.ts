import { html, nothing, unsafeCSS } from 'lit';
import {
  boxAround,
  centerOf,
  defineElement,
  encloses,
  fitViewport,
  inflate,
  setTransform,
  stackOf,
  toDiagram,
  toScreen,
  unionOf,
  type Box,
  type FlowCanvas,
  type Point,
  type Viewport,
} from '../../extend.js';
import { contextOf, isDisabled, onViewMove } from '../base/canvas-state.js';
import { FlowWidget } from '../base/widget.js';
import { say } from '../base/words.js';
import { PLAIN_NODE, styles } from './styles.js';

const PADDING = { left: 8, right: 8, top: 8, bottom: 8 };
/** A diagram with up to this many nodes is painted as it changes. A larger one waits for a pause. */
const FEW = 300;
const PAUSE_MS = 150;
/** In doublings. */
const MOST_STRETCH = 0.7;
const SMALLEST_TO_RESIZE = 20;
const KEY_STEP = 60;
const KEYS: Readonly<Record<string, [number, number]>> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/**
 * The page on show in small, with a frame for what is in view. A click or a drag moves the view. The wheel, or a drag of the frame's corner, zooms.
 *
 * @tag flow-minimap
 * @csspart view - The frame.
 */
export class FlowMinimap extends FlowWidget {
  /** @internal */
  static override styles = unsafeCSS(styles);

  protected override readonly defaultPosition = 'bottom-right';
  /** What each node colour is for a 2D canvas. It is cleared when the theme changes. */
  private readonly fills = new Map<string | undefined, string>();
  /** The box around all nodes, and how the bitmap shows that. */
  private painted: { content: Box; mapping: Viewport } | undefined;
  /** From the diagram to the minimap. It stands still while the frame is held. */
  private mapping: Viewport = { x: 0, y: 0, zoom: 1 };
  /** From the pointer to the middle of the view, or to its corner, in diagram units, while the frame is held. */
  private grip: Point | undefined;
  /** The frame's top left, in diagram coordinates, while it is held by the opposite corner. */
  private anchor: Point | undefined;
  private size = { width: 0, height: 0 };
  private frameWidth = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private isLarge = false;
  private isMoving = false;

  protected override canvasConnected(canvas: FlowCanvas, signal: AbortSignal): void {
    const repaint = (): void => {
      clearTimeout(this.timer);
      if (this.isLarge) this.timer = setTimeout(() => this.paint(), PAUSE_MS);
      else this.paint();
    };
    let [seen, isStale] = [canvas.viewport, true];
    const onFrame = (): void => {
      const { viewport } = canvas;
      const hasMoved = viewport.x !== seen.x || viewport.y !== seen.y || viewport.zoom !== seen.zoom;
      seen = viewport;
      // A frame in which the view stands still was drawn for something else, such as a drag or a node that has grown.
      if (isStale || (!hasMoved && !this.isLarge)) repaint();
      isStale = false;
      this.place();
    };
    canvas.addEventListener('flow-render', onFrame, { signal });
    // Another page must not wait for a pause, or be shown in the last one's frame.
    canvas.addEventListener('flow-scope', () => ([isStale, this.isLarge] = [true, false]), { signal });
    this.isMoving = false;
    this.fills.clear();
    onViewMove(canvas, signal, (isMoving) => (this.isMoving = isMoving));
    signal.addEventListener(
      'abort',
      canvas.graph.subscribe(() => (isStale = true)),
    );
    const observer = new this.ownerDocument.defaultView!.ResizeObserver(([entry]) => {
      this.size = { width: entry!.contentRect.width, height: entry!.contentRect.height };
      this.paint();
    });
    observer.observe(this);
    signal.addEventListener('abort', () => {
      observer.disconnect();
      clearTimeout(this.timer);
    });
  }

  protected override render(): unknown {
    const { canvas } = this;
    if (!canvas) return nothing;
    const pointAt = (event: MouseEvent): Point => {
      const { x, y, width } = this.getBoundingClientRect();
      const scale = this.size.width / width;
      return toDiagram(this.mapping, { x: (event.clientX - x) * scale, y: (event.clientY - y) * scale });
    };
    const move = (event: PointerEvent): void => {
      const { x, y } = pointAt(event);
      const { grip, anchor } = this;
      if (!grip) return;
      if (!anchor) return void canvas.centerOn({ x: x + grip.x, y: y + grip.y });
      const { width, height } = canvas.visibleArea;
      const stretch = Math.max((x + grip.x - anchor.x) / width, (y + grip.y - anchor.y) / height, 1e-3);
      void canvas.zoomTo(canvas.viewport.zoom / stretch, { around: anchor });
    };
    const press = (event: PointerEvent): void => {
      if (event.button) return;
      const [point, view] = [pointAt(event), canvas.visibleArea];
      const isOnCorner = (event.target as Element).matches('.corner');
      const isOnFrame = isOnCorner || encloses(view, boxAround(point));
      const held = isOnCorner
        ? { x: view.x + view.width, y: view.y + view.height }
        : isOnFrame
          ? centerOf(view)
          : point;
      this.grip = { x: held.x - point.x, y: held.y - point.y };
      this.anchor = isOnCorner ? view : undefined;
      (event.currentTarget as Element).setPointerCapture(event.pointerId);
      if (!isOnFrame) move(event);
    };
    const release = (): void => {
      this.grip = undefined;
      this.place();
    };
    const wheel = (event: WheelEvent): void => {
      if (canvas.wheel === 'sideways' && !event.ctrlKey) return;
      event.preventDefault();
      void canvas.zoomTo(
        canvas.viewport.zoom *
          canvas.wheelFactor ** -Math.max(Math.min(event.deltaY / (event.deltaMode ? 3 : 100), 2), -2),
      );
    };
    const key = (event: KeyboardEvent): void => {
      const [step, command] = [KEYS[event.key], { '+': 'zoom-in', '=': 'zoom-in', '-': 'zoom-out' }[event.key]];
      if (step) void canvas.panBy(step[0] * KEY_STEP, step[1] * KEY_STEP);
      if (command) canvas.run(command);
      if (step ?? command) event.preventDefault();
    };
    const recolor = (): void => {
      this.fills.clear();
      this.paint();
    };
    // prettier-ignore
    return html`<div class="map" ?data-sideways=${canvas.wheel === 'sideways'} ?inert=${isDisabled(canvas)} tabindex="0" role="application" aria-label=${say(canvas, 'minimap')} @pointerdown=${press} @pointermove=${move
      } @lostpointercapture=${release} @wheel=${wheel} @keydown=${key}><canvas></canvas><div class="view" part="view"><div class="corner"></div></div><div class="colors" @transitionend=${recolor}><i></i></div></div>`;
  }

  protected override updated(): void {
    this.place();
  }

  private paint(): void {
    const { canvas, size } = this;
    const bitmap = this.shadowRoot!.querySelector('canvas');
    if (!canvas || !bitmap || !size.width) return;
    const { scene } = contextOf(canvas);
    const nodes = [...scene.nodes.values()].filter(({ hidden, record }) => !hidden && record.annotation !== true);
    const content = unionOf(nodes.map(({ bounds }) => bounds));
    const density = this.ownerDocument.defaultView!.devicePixelRatio;
    Object.assign(bitmap, { width: size.width * density, height: size.height * density });
    this.isLarge = nodes.length > FEW;
    this.painted = content && { content, mapping: fitViewport(content, size, PADDING, 0, 1) };
    if (this.painted) {
      const { x, y, zoom } = this.painted.mapping;
      const context = bitmap.getContext('2d')!;
      const fillBox = (box: Box): void => {
        if (this.isLarge) return context.fillRect(box.x, box.y, box.width, box.height);
        context.beginPath();
        context.roundRect(box.x, box.y, box.width, box.height, 2.5);
        context.fill();
      };
      let fill = '';
      context.scale(density, density);
      for (const { record, bounds, table, parent } of nodes) {
        const color = this.fillFor(record.minimapColor ?? record.color);
        if (color !== fill) context.fillStyle = fill = color;
        const isLane = record.group && parent && stackOf(parent.record);
        context.globalAlpha = record.group ? 0.25 : table?.rows.length ? 0.5 : 0.85;
        const box = {
          x: bounds.x * zoom + x,
          y: bounds.y * zoom + y,
          width: Math.max(bounds.width * zoom, 1),
          height: Math.max(bounds.height * zoom, 1),
        };
        // Lanes touch, and would be one block.
        if (isLane) fillBox(inflate(box, -0.5));
        else fillBox(box);
        if (table?.rows.length) fillBox({ ...box, height: Math.max(table.header * zoom, 1) });
      }
    }
    this.place();
  }

  /** The browser works out variables and `light-dark()`, on an element that shows nothing. */
  private fillFor(color: string | undefined): string {
    if (!this.fills.has(color)) {
      const probe = this.renderRoot.querySelector('i')!;
      // With what is no colour, it inherits that of edges.
      probe.style.color = '';
      probe.style.color = color || PLAIN_NODE;
      this.fills.set(color, this.ownerDocument.defaultView!.getComputedStyle(probe).color);
    }
    return this.fills.get(color)!;
  }

  /** Makes room for both the nodes and the view. The bitmap is only scaled for that. */
  private place(): void {
    const { canvas, painted, renderRoot: root } = this;
    const [bitmap, frame] = [root.querySelector('canvas'), root.querySelector<HTMLElement>('.view')];
    if (!canvas || !bitmap || !frame || !this.size.width) return;
    const view = canvas.visibleArea;
    if (!this.grip) this.mapping = fitViewport(unionOf([painted?.content ?? view, view])!, this.size, PADDING, 0, 1);
    const { mapping } = this;
    const corner = toScreen(mapping, view);
    const width = view.width * mapping.zoom;
    // A new size has the browser regroup the page's layers, so in a gesture the frame is stretched for as long as that does not show.
    if (!this.isMoving || !(Math.abs(Math.log2(width / this.frameWidth)) < MOST_STRETCH)) {
      this.frameWidth = width;
      frame.classList.toggle('small', width < SMALLEST_TO_RESIZE);
      Object.assign(frame.style, { width: `${width}px`, height: `${view.height * mapping.zoom}px` });
    }
    setTransform(frame, `translate(${corner.x}px, ${corner.y}px) scale(${width / this.frameWidth})`, this.isMoving);
    if (!painted) return;
    const origin = toScreen(mapping, toDiagram(painted.mapping, { x: 0, y: 0 }));
    setTransform(
      bitmap,
      `translate(${origin.x}px, ${origin.y}px) scale(${mapping.zoom / painted.mapping.zoom})`,
      this.isMoving,
    );
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'flow-minimap': FlowMinimap;
  }
}

defineElement('flow-minimap', FlowMinimap);
