import { FlowError } from '../../core/model/errors.js';
import { shortestWay, stopFor } from './shortest-way.js';
import { windowOf } from '../../core/view/host.js';
import { eachFrame } from '../../core/view/ticking.js';
import type { View } from '../../core/view/view.js';
import { Fleet } from './fleet.js';
import type { PacketSettings } from './options.js';
import { PacketPainter } from './packet-painter.js';

export interface PacketsDetail {
  /** Milliseconds of script for moving and drawing them. */
  duration: number;
  /** How many are on their way, and how many of those are in view. */
  packets: number;
  drawn: number;
}

const MOST_PACKETS = 20_000;
/** How long a route is lit in place of a journey, for people who ask for reduced motion. */
const LINGER_MS = 500;

/** Sends packets over a canvas, and asks for frames only while there are any. */
export class Packets {
  readonly fleet: Fleet;
  private readonly painter: PacketPainter;
  private readonly calm: MediaQueryList;
  private stopTicking: (() => void) | undefined;
  /** Milliseconds spent on this frame so far, if it has packets in it. */
  private spent: number | undefined;

  /** It works until `signal` aborts. */
  constructor(
    private readonly view: View,
    private readonly tell: (detail: PacketsDetail) => void,
    signal: AbortSignal,
  ) {
    const { element } = view.host;
    const page = element.ownerDocument;
    this.fleet = new Fleet(view.scene);
    this.painter = new PacketPainter(view, this.fleet);
    this.calm = windowOf(element).matchMedia('(prefers-reduced-motion: reduce)');
    // After the canvas's own drawing, so that packets are on their edges as those are in this frame.
    element.addEventListener('flow-render', () => this.paint(), { signal });
    page.addEventListener('visibilitychange', () => page.hidden && this.endAll(true), { signal });
    signal.addEventListener('abort', () => this.endAll(false));
  }

  /** @throws {FlowError} At once, if there is no route. */
  send(from: unknown, to: unknown, settings: PacketSettings): Promise<boolean> {
    const { view, fleet } = this;
    const { scene } = view;
    if (fleet.packets.size >= MOST_PACKETS)
      throw new FlowError('too-large', `${MOST_PACKETS} packets are on their way already.`);
    view.updateScene();
    const stops = [from, ...settings.via, to].map((id) => stopFor(scene, id));
    const hops = stops.slice(1).flatMap((stop, index) => shortestWay(scene, stops[index]!, stop));
    // Nobody would see it, and it must not wait for them.
    if (view.host.element.ownerDocument.hidden) return Promise.resolve(true);
    this.stopTicking ??= eachFrame(view.frames, (elapsed) => this.tick(elapsed));
    const linger = this.calm.matches ? LINGER_MS : undefined;
    return new Promise((end) =>
      fleet.packets.add({ settings, hops, target: stops.at(-1)!, hop: 0, share: 0, linger, end }),
    );
  }

  endAll(hasArrived: boolean): void {
    this.stopTicking?.();
    this.stopTicking = undefined;
    this.fleet.endAll(hasArrived);
    this.painter.paint();
  }

  private tick(elapsed: number): boolean {
    const start = performance.now();
    this.view.updateScene();
    this.fleet.advance(elapsed);
    this.spent = performance.now() - start;
    if (this.fleet.isEmpty) this.stopTicking = undefined;
    return !this.fleet.isEmpty;
  }

  private paint(): void {
    if (this.spent === undefined) return;
    const start = performance.now() - this.spent;
    this.spent = undefined;
    const drawn = this.painter.paint();
    this.tell({ duration: performance.now() - start, packets: this.fleet.packets.size, drawn });
  }
}
