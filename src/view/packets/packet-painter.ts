import { inflate, overlaps } from '../../geometry/box.js';
import { cornersOfBox } from '../../geometry/routing/polylines.js';
import type { SceneNode } from '../../scene/items.js';
import { Palette } from '../far/palette.js';
import { windowOf } from '../host.js';
import type { View } from '../view.js';
import type { Flash, Fleet } from './fleet.js';
import { trackOf, type Track } from './track.js';

/** A tail is strokes of these shares of its length and of the packet's width, one on another. A crowd gets only the first. */
const TAIL = [
  { length: 1, width: 0.45 },
  { length: 0.6, width: 0.7 },
  { length: 0.3, width: 0.95 },
];
const TAIL_OPACITY = 0.25;
const CROWD = 300;
/** However far out the view is, a packet keeps this radius in screen pixels. */
const LEAST_RADIUS = 1.5;
const GLOW = { width: 7, opacity: 0.3 };

/** Draws packets on one bitmap over the diagram. It is in the page only while there are any. */
export class PacketPainter {
  private readonly layer: HTMLElement;
  private readonly bitmap: HTMLCanvasElement;
  private readonly palette: Palette;

  constructor(
    private readonly view: View,
    private readonly fleet: Fleet,
  ) {
    const page = view.host.element.ownerDocument;
    this.layer = page.createElement('div');
    this.bitmap = Object.assign(page.createElement('canvas'), { part: 'packets', ariaHidden: 'true' });
    const cover = { position: 'absolute', inset: 0, width: '100%', height: '100%', pointerEvents: 'none' };
    for (const { style } of [this.layer, this.bitmap]) Object.assign(style, cover);
    this.palette = new Palette(this.layer, () => {});
    this.layer.append(this.bitmap);
  }

  /** Returns how many packets were in view. */
  paint(): number {
    const { view, fleet, bitmap, layer } = this;
    const { viewport, size, visible } = view.camera;
    if (fleet.isEmpty || !view.camera.hasSize) {
      layer.remove();
      this.palette.forget();
      return (bitmap.width = 0);
    }
    if (!layer.parentNode) view.layers.world.after(layer);
    const density = windowOf(layer).devicePixelRatio;
    const [width, height] = [Math.round(size.width * density), Math.round(size.height * density)];
    if (bitmap.width !== width || bitmap.height !== height) Object.assign(bitmap, { width, height });
    const context = bitmap.getContext('2d')!;
    const scale = viewport.zoom * density;
    context.reset();
    context.setTransform(scale, 0, 0, scale, viewport.x * density, viewport.y * density);
    this.paintRoutes(context);
    for (const [node, flash] of fleet.flashes) this.paintFlash(context, node, flash);

    const area = inflate(visible, 20);
    const tails = fleet.packets.size > CROWD ? TAIL.slice(0, 1) : TAIL;
    let [drawn, fill, stroke] = [0, '', ''];
    for (const { settings, hops, hop, share, linger } of fleet.packets) {
      const track = linger === undefined && hops[hop] && trackOf(view.scene, hops[hop]);
      if (!track || !overlaps(track.bounds, area)) continue;
      const along = track.length * share;
      const radius = Math.max(settings.radius, LEAST_RADIUS / viewport.zoom);
      if (settings.trail) {
        if (stroke !== settings.trailColor) context.strokeStyle = this.palette.edge((stroke = settings.trailColor));
        context.globalAlpha = TAIL_OPACITY;
        for (const tail of tails) {
          context.lineWidth = radius * 2 * tail.width;
          context.beginPath();
          track.trace(context, Math.max(along - settings.trailLength * tail.length, 0), along);
          context.stroke();
        }
      }
      const { x, y } = track.pointAt(along);
      if (fill !== settings.color) context.fillStyle = this.palette.edge((fill = settings.color));
      context.globalAlpha = 1;
      context.beginPath();
      context.arc(x, y, radius, 0, Math.PI * 2);
      context.fill();
      drawn++;
    }
    return drawn;
  }

  private paintRoutes(context: CanvasRenderingContext2D): void {
    const lit = new Map<Track | undefined, string>();
    for (const { settings, hops, linger } of this.fleet.packets) {
      if (settings.highlight !== 'route' && linger === undefined) continue;
      for (const hop of hops) lit.set(trackOf(this.view.scene, hop), settings.color);
    }
    Object.assign(context, { lineWidth: GLOW.width, globalAlpha: GLOW.opacity, lineJoin: 'round' });
    for (const [track, color] of lit) {
      context.strokeStyle = this.palette.edge(color);
      context.beginPath();
      track?.trace(context, 0, track.length);
      context.stroke();
    }
  }

  private paintFlash(context: CanvasRenderingContext2D, node: SceneNode, { color, age }: Flash): void {
    const reach = 2 + age * 5;
    Object.assign(context, { lineWidth: 2.5, globalAlpha: 1 - age, strokeStyle: this.palette.edge(color) });
    context.beginPath();
    if (node.outline || node.angle) {
      const { width, height } = node;
      for (const { x, y } of node.outline?.points ?? cornersOfBox({ x: 0, y: 0, width, height })) {
        const point = node.toDiagram({ x: x + (x / width - 0.5) * reach * 2, y: y + (y / height - 0.5) * reach * 2 });
        context.lineTo(point.x, point.y);
      }
      context.closePath();
    } else {
      const { x, y, width, height } = inflate(node, reach);
      context.roundRect(x, y, width, height, 10 + reach);
    }
    context.stroke();
  }
}
