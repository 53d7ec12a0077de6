import { isSized } from '../scene/estimate.js';
import type { SceneNode } from '../scene/items.js';
import type { Scene } from '../scene/scene.js';
import { windowOf, type NodeElement } from './host.js';
import { watchPorts } from './inline-ports.js';

export interface MeasurerHooks {
  /** Something needs measuring before the next paint. */
  requestFrame(): void;
  /** Layout has just run and something's size has changed. There is no frame left to wait for. */
  drawNow(): void;
  redraw(node: SceneNode): void;
}

interface Watch {
  node: SceneNode;
  ports: readonly Element[];
  stop?: () => void;
}

/** Nothing signals that an ancestor's transform has grown from zero, so such a node is looked at again. */
const RETRY_MS = 50;

/** Tells the scene how big the shown nodes are, and where their inline ports. It reads them all in one batch. */
export class Measurer {
  /** The canvas itself may have changed size. */
  isSurfaceStale = true;
  private readonly watched = new Map<NodeElement, Watch>();
  private readonly stale = new Set<NodeElement>();
  private readonly nodeOfPort = new WeakMap<Element, NodeElement>();
  private observer: ResizeObserver | undefined;
  /** Observing from inside the observer's callback raises a loop error, so it waits for the next frame. */
  private readonly unobserved = new Set<Element>();
  private isInObserver = false;
  private retry: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly surface: HTMLElement,
    private readonly scene: Scene,
    private readonly hooks: MeasurerHooks,
  ) {}

  start(): void {
    this.observer = new (windowOf(this.surface).ResizeObserver)((entries) => this.onResize(entries));
    this.observer.observe(this.surface);
    for (const [element, { ports }] of this.watched)
      for (const target of [element, ...ports]) this.unobserved.add(target);
    this.invalidateAll();
  }

  stop(): void {
    this.observer?.disconnect();
    this.observer = undefined;
    clearTimeout(this.retry);
  }

  /** Starts measuring a node, or takes note that what it shows has changed. */
  watch(element: NodeElement, node: SceneNode): void {
    const known = this.watched.get(element);
    const watch: Watch = { node, ports: element.measuredPorts() };
    if (known) this.unwatchPorts(known);
    // Its size may have just changed, which inside the callback would raise the same error.
    if (known && this.isInObserver) this.unobserve(element);
    if (!known || this.isInObserver) this.unobserved.add(element);
    this.watched.set(element, watch);
    this.stale.add(element);
    if (!watch.ports.length) return;

    watch.stop = watchPorts(element, watch.ports, () => this.invalidate(element));
    for (const port of watch.ports) {
      this.nodeOfPort.set(port, element);
      this.unobserved.add(port);
    }
  }

  unwatch(element: NodeElement): void {
    const watch = this.watched.get(element);
    if (!watch) return;
    this.unwatchPorts(watch);
    this.unobserve(element);
    this.watched.delete(element);
    this.stale.delete(element);
  }

  invalidateAll(): void {
    this.isSurfaceStale = true;
    // One of the kit's own elements that has a given size and no ports has nothing to tell.
    for (const [element, { node }] of this.watched)
      if (!element.isGenerated || node.record.ports || !isSized(node.knownSize)) this.stale.add(element);
  }

  /** Measures what is stale. Returns whether anything must be drawn again. */
  flush(): boolean {
    if (!this.isInObserver) {
      for (const target of this.unobserved) this.observer?.observe(target, { box: 'border-box' });
      this.unobserved.clear();
    } else if (this.unobserved.size) {
      this.hooks.requestFrame();
    }
    let hasNews = false;
    for (const element of [...this.stale]) {
      const { node } = this.watched.get(element)!;
      const found = element.measure();
      if (found?.collapsed) {
        clearTimeout(this.retry);
        this.retry = setTimeout(() => this.hooks.requestFrame(), RETRY_MS);
      } else {
        this.stale.delete(element);
      }
      if (!found) continue;
      if (found.needsRedraw) this.hooks.redraw(node);
      const portBoxes = found.collapsed ? node.portBoxes : found.portBoxes;
      if (this.scene.setMeasured(node, found.size, portBoxes) || found.needsRedraw) hasNews = true;
    }
    return hasNews;
  }

  private invalidate(element: NodeElement): void {
    if (!this.watched.has(element)) return;
    this.stale.add(element);
    this.hooks.requestFrame();
  }

  private onResize(entries: readonly ResizeObserverEntry[]): void {
    for (const { target, borderBoxSize } of entries) {
      const element = this.nodeOfPort.get(target) ?? (target as NodeElement);
      const known = element === target ? this.watched.get(element)?.node.measured : undefined;
      const { inlineSize, blockSize } = borderBoxSize[0]!;
      if (known && Math.abs(known.width - inlineSize) + Math.abs(known.height - blockSize) < 0.05) continue;
      if (target === this.surface) this.isSurfaceStale = true;
      else if (this.watched.has(element)) this.stale.add(element);
    }
    if (!this.stale.size && !this.isSurfaceStale) return;
    this.isInObserver = true;
    try {
      this.hooks.drawNow();
    } finally {
      this.isInObserver = false;
    }
  }

  private unwatchPorts({ ports, stop }: Watch): void {
    stop?.();
    for (const port of ports) this.unobserve(port);
  }

  private unobserve(target: Element): void {
    if (!this.unobserved.delete(target)) this.observer?.unobserve(target);
  }
}
