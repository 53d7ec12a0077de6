import { ColorResolver, inflate, overlaps, type DrawnNode, type DrawnScene, type ViewApi } from '../../extend.js';
import type { PacketSettings } from './options.js';
import { Pixels } from './pixels.js';
import type { Flash, Simulation } from './simulation.js';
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
// prettier-ignore
const UNIT_SQUARE = [[0, 0], [1, 0], [1, 1], [0, 1]] as const;

/** A packet that is in view, and how far along its track. `radius` is in diagram units. */
interface VisiblePacket {
  settings: PacketSettings;
  track: Track;
  along: number;
  radius: number;
}

const COVER = { position: 'absolute', inset: 0, width: '100%', height: '100%', pointerEvents: 'none' };

/** Draws packets on one bitmap over the diagram. */
export class PacketPainter {
  private readonly layer: HTMLElement;
  private readonly bitmap: HTMLCanvasElement;
  private readonly colors: ColorResolver;
  private pixels: Pixels | undefined;

  constructor(
    private readonly view: ViewApi,
    private readonly simulation: Simulation,
  ) {
    this.layer = view.addLayer('screen');
    this.bitmap = Object.assign(this.layer.ownerDocument.createElement('canvas'), {
      part: 'packets',
      ariaHidden: 'true',
    });
    for (const { style } of [this.layer, this.bitmap]) Object.assign(style, COVER);
    this.colors = new ColorResolver(this.layer);
    this.layer.append(this.bitmap);
  }

  remove(): void {
    this.layer.remove();
    // That frees its memory at once.
    this.bitmap.width = 0;
  }

  /** Returns how many packets were in view. */
  paint(scene: DrawnScene): number {
    const { simulation, bitmap } = this;
    const { viewport, size } = this.view;
    const seen = this.inView(scene);
    const isCrowded = seen.length > CROWD;
    const density = isCrowded ? 1 : bitmap.ownerDocument.defaultView!.devicePixelRatio;
    const [width, height] = [Math.ceil(size.width * density), Math.ceil(size.height * density)];
    if (bitmap.width !== width || bitmap.height !== height) Object.assign(bitmap, { width, height });
    const context = bitmap.getContext('2d')!;
    const scale = viewport.zoom * density;
    context.reset();
    context.setTransform(scale, 0, 0, scale, viewport.x * density, viewport.y * density);
    if (isCrowded) context.putImageData(this.crowdOf(seen), 0, 0);
    else for (const each of seen) this.paintPacket(context, each);
    context.globalCompositeOperation = 'destination-over';
    this.paintRoutes(context, scene);
    for (const [node, flash] of simulation.flashes) this.paintFlash(context, node, flash);
    return seen.length;
  }

  private inView(scene: DrawnScene): VisiblePacket[] {
    const { visibleArea, viewport } = this.view;
    const area = inflate(visibleArea, 20);
    const seen: VisiblePacket[] = [];
    for (const { settings, hops, hop, share, litFor } of this.simulation.packets) {
      const track = litFor === undefined && hops[hop] && trackOf(scene, hops[hop]);
      const radius = Math.max(settings.radius, LEAST_RADIUS / viewport.zoom);
      if (track && overlaps(track.bounds, area)) seen.push({ settings, track, along: track.length * share, radius });
    }
    return seen;
  }

  private paintPacket(context: CanvasRenderingContext2D, { settings, track, along, radius }: VisiblePacket): void {
    context.strokeStyle = this.colors.resolve(settings.trailColor);
    context.globalAlpha = TAIL_OPACITY;
    for (const tail of settings.trail ? TAIL : []) {
      context.lineWidth = radius * 2 * tail.width;
      context.beginPath();
      track.trace(context, Math.max(along - settings.trailLength * tail.length, 0), along);
      context.stroke();
    }
    const { x, y } = track.pointAt(along);
    context.fillStyle = this.colors.resolve(settings.color);
    context.globalAlpha = 1;
    context.beginPath();
    context.arc(x, y, radius, 0, Math.PI * 2);
    context.fill();
  }

  private crowdOf(seen: readonly VisiblePacket[]): ImageData {
    const { width, height } = this.bitmap;
    const { x: left, y: top, zoom } = this.view.viewport;
    if (this.pixels?.image.width !== width || this.pixels.image.height !== height)
      this.pixels = new Pixels(width, height);
    const { pixels, colors } = this;
    pixels.clear();
    for (const { settings, track, along, radius } of seen) {
      const discs = settings.trail ? Math.min(Math.ceil(settings.trailLength / radius), MOST_DISCS) : 0;
      const [head, tail] = [
        pixels.pixelOf(colors.resolve(settings.color)),
        pixels.pixelOf(colors.resolve(settings.trailColor)),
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

  private paintRoutes(context: CanvasRenderingContext2D, scene: DrawnScene): void {
    const lit = new Map<Track | undefined, string>();
    for (const { settings, hops, litFor } of this.simulation.packets) {
      if (settings.highlight !== 'route' && litFor === undefined) continue;
      for (const hop of hops) lit.set(trackOf(scene, hop), settings.color);
    }
    Object.assign(context, { lineWidth: GLOW.width, globalAlpha: GLOW.opacity, lineJoin: 'round' });
    for (const [track, color] of lit) {
      context.strokeStyle = this.colors.resolve(color);
      context.beginPath();
      track?.trace(context, 0, track.length);
      context.stroke();
    }
  }

  private paintFlash(context: CanvasRenderingContext2D, node: DrawnNode, { color, age }: Flash): void {
    const reach = 2 + age * 5;
    Object.assign(context, { lineWidth: 2.5, globalAlpha: 1 - age, strokeStyle: this.colors.resolve(color) });
    context.beginPath();
    if (node.outline || node.angle) {
      const { width, height } = node;
      for (const { x, y } of node.outline?.points ?? UNIT_SQUARE.map(([x, y]) => ({ x: x * width, y: y * height }))) {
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
