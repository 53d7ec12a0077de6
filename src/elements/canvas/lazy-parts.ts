import { fillIn, problemFrom } from '../../core/model/errors.js';
import { loadPart, missingPart } from '../../core/model/load-part.js';
import type { PartName } from '../../core/scene/scene.js';
import { windowOf } from '../../core/view/host.js';
import type { CanvasServices } from './services.js';

/** What a part is for, in words for people, and its import. */
type LazyPart = [purpose: string, load: () => Promise<{ install(services: CanvasServices): void }>];

/** Until one of these has come, the picture is one of stand-ins. */
const SHAPING = {
  edges: ['routed edges', () => import('../lazy/edges.js')],
  layout: ['layout', () => import('../../features/layout/index.js')],
  shapes: ['shapes', () => import('../lazy/shapes.js')],
  sheet: ['the sheet', () => import('../../features/sheet/index.js')],
  tree: ['trees', () => import('../../features/tree/index.js')],
} satisfies Record<string, LazyPart>;

const PARTS: Record<PartName, LazyPart> = {
  ...SHAPING,
  packets: ['packets', () => import('../../features/packets/index.js')],
  painter: ['the far view', () => import('../lazy/painter.js')],
  pictures: ['pictures', () => import('../lazy/pictures.js')],
};

/**
 * Loads each part of the kit when it is first needed. One that fails is named in the canvas until it has come. Drawing
 * asks for parts in every frame, so only a new use asks again: a press, a key, a call, or the network's return.
 */
export class LazyParts {
  private readonly loads = new Map<PartName, Promise<unknown>>();
  private readonly missing = new Set<PartName>();
  /** Those of the missing that are not on their way. */
  private readonly failed = new Set<PartName>();
  private page: Window | undefined;

  constructor(private readonly services: CanvasServices) {
    const { scene, host } = services.view;
    scene.need = (name) => this.loads.get(name) ?? this.start(name);
    for (const type of ['pointerdown', 'keydown'])
      host.element.addEventListener(type, this.retry, { capture: true, passive: true });
  }

  readonly retry = (): void => {
    for (const name of [...this.failed]) void this.start(name);
  };

  /** @throws {FlowError} If the part does not load. */
  async require(name: PartName): Promise<void> {
    this.retry();
    await this.services.view.scene.need(name);
    if (this.missing.has(name)) throw missingPart(PARTS[name][0]);
  }

  connect(): void {
    (this.page = windowOf(this.services.view.host.element)).addEventListener('online', this.retry);
  }

  disconnect(): void {
    this.page?.removeEventListener('online', this.retry);
  }

  private start(name: PartName): Promise<unknown> {
    const loading = this.services.view.wait(this.load(name));
    this.failed.delete(name);
    this.loads.set(name, loading);
    return loading;
  }

  private async load(name: PartName): Promise<void> {
    const { view } = this.services;
    const { classList } = view.layers.surface;
    const changesGeometry = name in SHAPING;
    view.scene.awaitedParts++;
    // The first picture must not be one of plain stand-ins.
    if (!view.isReady && changesGeometry) classList.add('waiting');
    try {
      (await loadPart(...PARTS[name])).install(this.services);
      if (this.missing.delete(name)) this.showMissing();
    } catch (error) {
      const problem = problemFrom(error);
      if (!this.missing.has(name)) view.host.report(problem);
      this.failed.add(name);
      this.missing.add(name);
      this.showMissing();
    } finally {
      if (!--view.scene.awaitedParts) classList.remove('waiting');
      if (changesGeometry && name !== 'layout') view.refresh();
    }
  }

  private showMissing(): void {
    const { layers, host } = this.services.view;
    const parts = [...this.missing].map((name) => PARTS[name][0]).join(', ');
    layers.missing.textContent = parts && fillIn(host.settings.messages.missing, { parts });
  }
}
