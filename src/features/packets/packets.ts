import { FlowError, quote, type ExtensionContext } from '../../extend.js';
import type { PacketSettings } from './options.js';
import { PacketPainter } from './packet-painter.js';
import { shortestWay, stopFor } from './shortest-way.js';
import { Simulation } from './simulation.js';

export interface PacketsDetail {
  /** Milliseconds of script for moving and drawing them. */
  duration: number;
  /** How many are on their way, and how many of those are in view. */
  packets: number;
  drawn: number;
}

const MOST_PACKETS = 20_000;
/** How long a route is lit in place of a journey, for people who ask for reduced motion. */
const LIT_MS = 500;

/** Sends packets over a canvas, and asks for frames only while there are any. */
export class Packets {
  readonly simulation = new Simulation();
  /** It is in the page only while there is something to draw. */
  private painter: PacketPainter | undefined;
  private readonly reducedMotion: MediaQueryList;
  private stopTicking: (() => void) | undefined;
  /** Milliseconds spent on this frame so far, if it has packets in it. */
  private spent: number | undefined;

  constructor(
    private readonly context: ExtensionContext,
    private readonly tell: (detail: PacketsDetail) => void,
  ) {
    const { canvas, signal } = context;
    const page = canvas.ownerDocument;
    this.reducedMotion = canvas.ownerDocument.defaultView!.matchMedia('(prefers-reduced-motion: reduce)');
    // After the canvas's own drawing, so that packets are on their edges as those are in this frame.
    canvas.addEventListener('flow-render', () => this.endFrame(), { signal });
    page.addEventListener('visibilitychange', () => page.hidden && this.endAll(true), { signal });
    canvas.addEventListener('flow-scope', ({ target }) => target === canvas && this.endAll(true), { signal });
    signal.addEventListener('abort', () => this.endAll(false));
  }

  /** @throws {FlowError} At once, if there is no route. */
  send(from: unknown, to: unknown, settings: PacketSettings): Promise<boolean> {
    const { simulation } = this;
    const { scene, view, canvas } = this.context;
    if (simulation.packets.size >= MOST_PACKETS)
      throw new FlowError('too-large', `${MOST_PACKETS} packets are on their way already.`);
    const ids = [from, ...settings.via, to];
    if (this.areElsewhere(ids)) return Promise.resolve(true);
    const stops = ids.map((id) => stopFor(scene, id));
    const hops = stops.slice(1).flatMap((stop, index) => shortestWay(scene, stops[index]!, stop));
    // Nobody would see it, and it must not wait for them.
    if (canvas.ownerDocument.hidden) return Promise.resolve(true);
    this.stopTicking ??= view.eachFrame((elapsed) => this.tick(elapsed));
    const litFor = this.reducedMotion.matches ? LIT_MS : undefined;
    return new Promise((end) =>
      simulation.packets.add({ settings, hops, target: stops.at(-1)!, hop: 0, share: 0, litFor, end }),
    );
  }

  endAll(hasArrived: boolean): void {
    this.stopTicking?.();
    this.stopTicking = undefined;
    this.simulation.endAll(hasArrived);
    this.draw();
  }

  /** Whether these nodes are on a page that is not on show, where nobody would see a packet. */
  private areElsewhere(ids: readonly unknown[]): boolean {
    const { graph, canvas } = this.context;
    if (!ids.every((id) => graph.getNode(id as string))) return false;
    const [scope, ...others] = ids.map((id) => graph.scopeOf(id as string));
    if (others.some((other) => other !== scope))
      throw new FlowError('no-route', `No edges lead from ${quote(ids[0])} to another page.`, String(ids[0]));
    return scope !== canvas.scope;
  }

  private tick(elapsed: number): boolean {
    const start = performance.now();
    this.simulation.advance(this.context.scene, elapsed);
    this.spent = performance.now() - start;
    if (this.simulation.isEmpty) this.stopTicking = undefined;
    return !this.simulation.isEmpty;
  }

  /** Returns how many packets were in view. */
  private draw(): number {
    const { view } = this.context;
    if (!this.simulation.isEmpty && view.size.width && view.size.height)
      return (this.painter ??= new PacketPainter(view, this.simulation)).paint(this.context.scene);
    this.painter?.remove();
    this.painter = undefined;
    return 0;
  }

  private endFrame(): void {
    if (this.spent === undefined) return;
    const start = performance.now() - this.spent;
    this.spent = undefined;
    const drawn = this.draw();
    this.tell({ duration: performance.now() - start, packets: this.simulation.packets.size, drawn });
  }
}
