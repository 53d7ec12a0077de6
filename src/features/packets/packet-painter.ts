import { inflate, overlaps } from '../../core/geometry/box.js';
import { cornersOfBox } from '../../core/geometry/routing/polylines.js';
import type { SceneNode } from '../../core/scene/items.js';
import { Palette } from '../../core/view/far/palette.js';
import { windowOf } from '../../core/view/host.js';
import type { View } from '../../core/view/view.js';
import type { Flash, Fleet } from './fleet.js';
import type { PacketSettings } from './options.js';
import { Pixels } from './pixels.js';
import { trackOf, type Track } from './track.js';

/** A tail is strokes of these shares of its length and of the packet's width, one on another. */
const TAIL = [
  { length: 1, width: 0.45 },
  { length: 0.6, width: 0.7 },
  { length: 0.3, width: 0.95 },
];
const TAIL_OPACITY = 0.25;
/** More packets than this in view are set pixel by pixel, on a bitmap of one pixel to each of the screen's. */
const CROWD = 300;
/** Such a packet's tail is at most this many discs. */
const MOST_DISCS = 16;
/** However far out the view is, a packet keeps this radius in screen pixels. */
const LEAST_RADIUS = 1.5;
const GLOW = { width: 7, opacity: 0.3 };

/** A packet that is in view, and how far along its track. `radius` is in diagram units. */
interface Sighting {
  settings: PacketSettings;
  track: Track;
  along: number;
  radius: number;
}

/** Draws packets on one bitmap over the diagram. It is in the page only while there are any. */
export class PacketPainter {
  private readonly layer: HTMLElement;
  private readonly bitmap: HTMLCanvasElement;
  private readonly palette: Palette;
  private pixels: Pixels | undefined;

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
    const { viewport, size } = view.camera;
    if (fleet.isEmpty || !view.camera.hasSize) {
      layer.remove();
      this.pixels = undefined;
      this.palette.forget();
      return (bitmap.width = 0);
    }
    if (!layer.parentNode) view.layers.world.after(layer);
    const seen = this.inView();
    const isCrowded = seen.length > CROWD;
    const density = isCrowded ? 1 : windowOf(layer).devicePixelRatio;
    const [width, height] = [Math.ceil(size.width * density), Math.ceil(size.height * density)];
    if (bitmap.width !== width || bitmap.height !== height) Object.assign(bitmap, { width, height });
    const context = bitmap.getContext('2d')!;
    const scale = viewport.zoom * density;
    context.reset();
    context.setTransform(scale, 0, 0, scale, viewport.x * density, viewport.y * density);
    if (isCrowded) context.putImageData(this.crowdOf(seen), 0, 0);
    else for (const each of seen) this.paintPacket(context, each);
    context.globalCompositeOperation = 'destination-over';
    this.paintRoutes(context);
    for (const [node, flash] of fleet.flashes) this.paintFlash(context, node, flash);
    return seen.length;
  }

  private inView(): Sighting[] {
    const { camera, scene } = this.view;
    const area = inflate(camera.visible, 20);
    const seen: Sighting[] = [];
    for (const { settings, hops, hop, share, linger } of this.fleet.packets) {
      const track = linger === undefined && hops[hop] && trackOf(scene, hops[hop]);
      const radius = Math.max(settings.radius, LEAST_RADIUS / camera.viewport.zoom);
      if (track && overlaps(track.bounds, area)) seen.push({ settings, track, along: track.length * share, radius });
    }
    return seen;
  }

  private paintPacket(context: CanvasRenderingContext2D, { settings, track, along, radius }: Sighting): void {
    context.strokeStyle = this.palette.edge(settings.trailColor);
    context.globalAlpha = TAIL_OPACITY;
    for (const tail of settings.trail ? TAIL : []) {
      context.lineWidth = radius * 2 * tail.width;
      context.beginPath();
      track.trace(context, Math.max(along - settings.trailLength * tail.length, 0), along);
      context.stroke();
    }
    const { x, y } = track.pointAt(along);
    context.fillStyle = this.palette.edge(settings.color);
    context.globalAlpha = 1;
    context.beginPath();
    context.arc(x, y, radius, 0, Math.PI * 2);
    context.fill();
  }

  private crowdOf(seen: readonly Sighting[]): ImageData {
    const { width, height } = this.bitmap;
    const { x: left, y: top, zoom } = this.view.camera.viewport;
    if (this.pixels?.image.width !== width || this.pixels.image.height !== height)
      this.pixels = new Pixels(width, height);
    const { pixels, palette } = this;
    pixels.clear();
    for (const { settings, track, along, radius } of seen) {
      const discs = settings.trail ? Math.min(Math.ceil(settings.trailLength / radius), MOST_DISCS) : 0;
      const [head, tail] = [
        pixels.pixelOf(palette.edge(settings.color)),
        pixels.pixelOf(palette.edge(settings.trailColor)),
      ];
      for (let disc = 0; disc <= discs; disc++) {
        const share = disc && disc / discs;
        if (along < settings.trailLength * share) break;
        const { x, y } = track.pointAt(along - settings.trailLength * share);
        const [size, opacity] = disc ? [0.9 - share * 0.4, 0.6 - share * 0.4] : [1, 1];
        pixels.disc(x * zoom + left, y * zoom + top, radius * zoom * size, disc ? tail : head, opacity);
      }
    }
    return pixels.image;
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
