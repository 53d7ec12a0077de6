import {
  centerOf,
  isNeverDrawn,
  type Box,
  type DrawnEdge,
  type DrawnScene,
  type ExtensionContext,
  type FlowCanvas,
  type Point,
  type Side,
} from '../../extend.js';

/** What a pin says of its place. */
export interface Pin {
  readonly x: number | undefined;
  readonly y: number | undefined;
  readonly node: string | undefined;
  readonly side: Side | 'center' | undefined;
}

/** Puts a pin's content at a point of the layer, in pixels, or with none hides it. */
type Place = (point: Point | undefined) => void;

export const SLOT = 'pins';

const layers = new WeakMap<FlowCanvas, PinLayer>();

/**
 * The pins of one canvas. They lie over the diagram and not in it, so that a zoom never scales their text. Their layer
 * pans with the view, so a pan moves one element however many there are.
 */
export class PinLayer {
  static of(canvas: FlowCanvas): PinLayer {
    return layers.get(canvas) ?? layers.set(canvas, new PinLayer()).get(canvas)!;
  }

  readonly pins = new Map<Pin, Place>();
  /** A pin can join a canvas before the canvas has taken up the extension. */
  private context: ExtensionContext | undefined;

  start(context: ExtensionContext): void {
    const layer = Object.assign(context.view.addLayer('screen'), { className: 'pins' });
    layer.append(Object.assign(layer.ownerDocument.createElement('slot'), { name: SLOT }));
    layer.toggleAttribute('data-flow-ignore');
    context.view.addStyles('.pins{position:absolute;top:0;left:0;will-change:transform}.waiting .pins{opacity:0}');
    context.use({ afterDraw: () => this.draw(context, layer) });
    this.context = context;
  }

  requestDraw(): void {
    this.context?.view.requestFrame();
  }

  private draw(context: ExtensionContext, layer: HTMLElement): void {
    if (!this.pins.size) return;
    const { scene, view } = context;
    const { x, y, zoom } = view.viewport;
    // Text is sharp only on whole device pixels.
    const density = layer.ownerDocument.defaultView!.devicePixelRatio;
    const sharp = (length: number): number => Math.round(length * density) / density;
    layer.style.transform = `translate(${sharp(x)}px, ${sharp(y)}px)`;
    for (const [pin, place] of this.pins) {
      const point = pointOf(scene, pin);
      place(point && { x: sharp(point.x * zoom), y: sharp(point.y * zoom) });
    }
  }
}

/** The diagram point that a pin follows, if it has one just now. */
function pointOf(scene: DrawnScene, { node, x = 0, y = 0, side = 'top' }: Pin): Point | undefined {
  // A point is on the page that `node` names, and with none on the first.
  if (node === scene.scope && (node === undefined || isNeverDrawn(scene.records.nodes.get(node)!))) return { x, y };
  if (node === undefined) return undefined;
  const item = scene.get(node);
  if (!item || item.hidden) return undefined;
  const anchor = item.kind === 'node' ? middleOf(item.bounds, side) : halfWayAlong(scene, item);
  return { x: anchor.x + x, y: anchor.y + y };
}

function middleOf(box: Box, side: Side | 'center'): Point {
  const { x, y } = centerOf(box);
  const across = side === 'left' ? box.x : side === 'right' ? box.x + box.width : x;
  return { x: across, y: side === 'top' ? box.y : side === 'bottom' ? box.y + box.height : y };
}

function halfWayAlong(scene: DrawnScene, edge: DrawnEdge): Point {
  const line = scene.routeOf(edge).path.flatten();
  return line.pointAt(line.length / 2);
}
