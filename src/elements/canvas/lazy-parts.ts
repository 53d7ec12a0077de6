import type { Change } from '../../core/model/changes.js';
import { formatMessage, problemFrom } from '../../core/model/errors.js';
import { loadPart } from '../../core/model/load-part.js';
import type { ShapeSet } from '../../core/geometry/shapes/shape-set.js';
import { loadedSets, SHAPE_SETS } from '../../core/scene/shape-sets.js';
import { isPlaced } from '../../core/model/records.js';
import { isNeverDrawn } from '../../core/model/structure.js';
import { windowOf } from '../../core/view/host.js';
import type { View } from '../../core/view/view.js';
import type { BuiltIns, Extension } from './extension.js';

interface LazyPart {
  /** What it is for, in words for people. */
  purpose: string;
  /** Until it has come, the picture is one of stand-ins. */
  movesNodes?: boolean;
  /** The set of shapes that it is. */
  shapeSet?: string;
  load: () => Promise<{ install?(view: View): void; extension?: Extension; shapes?: ShapeSet }>;
}

const CORE_PARTS: Readonly<Record<string, LazyPart>> = {
  edges: { purpose: 'routed edges', movesNodes: true, load: () => import('../lazy/edges.js') },
  shapes: { purpose: 'shapes', movesNodes: true, load: () => import('../lazy/shapes.js') },
  icons: { purpose: 'icons', load: () => import('../lazy/icons.js') },
  painter: { purpose: 'the far view', load: () => import('../lazy/painter.js') },
  ...Object.fromEntries(
    Object.entries(SHAPE_SETS).map(([name, part]) => [`${name} shapes`, { ...part, movesNodes: true, shapeSet: name }]),
  ),
};

/**
 * Loads each part of the kit when it is first needed. One that fails is named in the canvas until it has come. Drawing
 * asks for parts in every frame, so only a new use asks again: a press, a key, a call, or the network's return.
 */
export class LazyParts {
  private readonly parts: Readonly<Record<string, LazyPart>>;
  private readonly loads = new Map<string, Promise<unknown>>();
  private readonly missing = new Set<string>();
  /** Those of the missing that are not on their way. */
  private readonly failed = new Set<string>();
  private page: Window | undefined;

  constructor(
    private readonly view: View,
    private readonly features: BuiltIns['onUse'],
    private readonly use: (extension: Extension) => unknown,
  ) {
    const { scene, host, transactions } = view;
    this.parts = { ...CORE_PARTS, ...features };
    scene.need = (name) => this.need(name);
    for (const type of ['pointerdown', 'keydown'])
      host.element.addEventListener(type, this.retry, { capture: true, passive: true });
    const needForScene = (): void => this.needForItems([...scene.nodes.keys(), ...scene.edges.keys()]);
    view.scopes.afterChange.push(needForScene);
    transactions.watch(({ changes }) => {
      this.needForItems(changes.map(({ id }) => id));
      // A node that comes from another page brings along what is in it.
      const hasMoved = ({ kind, before, after }: Change): boolean =>
        kind === 'node' && !!before && !!after && before.parent !== after.parent;
      if (scene.contents.openers.size && changes.some(hasMoved)) needForScene();
    });
  }

  /** Resolves once the part has loaded, or failed to. */
  need(name: string): Promise<unknown> {
    return this.loads.get(name) ?? this.start(name);
  }

  needForOption(option: string): void {
    for (const [name, { options }] of Object.entries(this.features))
      if (options?.some((each) => each === option)) void this.need(name);
  }

  needForTags(canvas: Element): void {
    for (const [name, { tag }] of Object.entries(this.features))
      if (tag && canvas.querySelector(tag)) void this.need(name);
  }

  readonly retry = (): void => {
    for (const name of [...this.failed]) void this.start(name);
  };

  connect(): void {
    (this.page = windowOf(this.view.host.element)).addEventListener('online', this.retry);
  }

  disconnect(): void {
    this.page?.removeEventListener('online', this.retry);
  }

  /** Nodes that are not on show need nothing yet, except for those that open a scope. */
  private needForItems(ids: readonly string[]): void {
    const { view } = this;
    const { store, nodes, edges, contents } = view.scene;
    const records = ids
      .map((id) => (contents.openers.has(id) ? store.nodes.get(id) : nodes.get(id)?.record))
      .filter((record) => record !== undefined);
    for (const [name, { meta, needsNode, needsEdge }] of Object.entries(this.features)) {
      if (this.loads.has(name)) continue;
      if (needsNode && records.some(needsNode)) void this.need(name);
      if (needsEdge && ids.some((id) => edges.has(id) && needsEdge(edges.get(id)!.record))) void this.need(name);
      if (
        meta !== undefined &&
        meta in store.meta &&
        records.some((record) => !isPlaced(record) && !isNeverDrawn(record))
      )
        void this.need(name).then(view.hide());
    }
  }

  private start(name: string): Promise<unknown> {
    const loading = this.view.wait(this.load(name));
    this.failed.delete(name);
    this.loads.set(name, loading);
    return loading;
  }

  private async load(name: string): Promise<void> {
    const { view } = this;
    const part = this.parts[name]!;
    view.scene.awaitedParts++;
    // The first picture must not be one of plain stand-ins.
    const show = !view.isReady && part.movesNodes ? view.hide() : undefined;
    try {
      const loaded = await loadPart(part.purpose, part.load);
      loaded.install?.(view);
      if (part.shapeSet && loaded.shapes) loadedSets.set(part.shapeSet, loaded.shapes);
      if (loaded.extension) this.use(loaded.extension);
      if (this.missing.delete(name)) this.showMissing();
    } catch (error) {
      const problem = problemFrom(error);
      if (!this.missing.has(name)) view.host.report(problem);
      this.failed.add(name);
      this.missing.add(name);
      this.showMissing();
    } finally {
      view.scene.awaitedParts--;
      show?.();
      if (part.movesNodes && name in CORE_PARTS) view.refresh();
    }
  }

  private showMissing(): void {
    const { layers, host } = this.view;
    const parts = [...this.missing].map((name) => this.parts[name]!.purpose).join(', ');
    layers.missing.textContent = parts && formatMessage(host.settings.messages.missing, { parts });
  }
}
