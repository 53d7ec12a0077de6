import type { Point } from '../../geometry/box.js';
import { messageOf, quote } from '../../model/errors.js';
import type { Notice } from '../../model/ledger.js';
import type { Diagram, NodeRecord } from '../../model/records.js';
import { windowOf } from '../../view/host.js';
import type { View } from '../../view/view.js';
import type { Loader } from './loader.js';
import { restore } from './restore.js';
import { started } from './started.js';

/** Where `persist` keeps its text. `localStorage` is one; either method may also return a promise. */
export interface PersistStore {
  getItem(key: string): string | null | undefined | PromiseLike<string | null | undefined>;
  setItem(key: string, text: string): unknown;
}

/** `positions` keeps only where the nodes are, and the view. */
export type PersistScope = 'diagram' | 'positions';

export interface PersistOptions {
  key: string;
  scope: PersistScope;
  store: PersistStore | undefined;
}

/** Up to this many records are saved with every edit. More wait for a pause, or for the page to be left. */
const MOST_TO_SAVE_AT_ONCE = 2000;
const QUIET_MS = 500;

/** The document outlives the canvas, so its listener must not hold on to it. */
function forgetter(persistence: WeakRef<Persistence>): () => void {
  return () => {
    const alive = persistence.deref();
    if (alive) alive.outranksLoad = undefined;
  };
}

/** Keeps a canvas's diagram in a store. It never writes over what it could not read. */
export class Persistence {
  /** The stored diagram, while a load may still be the page's late start. */
  outranksLoad: Diagram | undefined;
  private readonly stopped = new AbortController();
  private store: PersistStore | undefined;
  /** Stored positions stay known, since the app may bring their nodes only later. */
  private positions = new Map<string, Partial<Point>>();
  private isDirty = false;
  private isWriting = false;
  private hasFailed = false;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly view: View,
    private readonly loader: Loader,
    private readonly options: PersistOptions,
  ) {}

  /** Restores what is stored, and from then on saves. */
  async start(): Promise<void> {
    const { view, loader } = this;
    const { key } = this.options;
    const { signal } = this.stopped;
    let text;
    try {
      this.store = this.options.store ?? windowOf(view.host.element).localStorage;
      text = await this.store.getItem(key);
    } catch (error) {
      return this.complain('storage-failed', 'cannot be read, so nothing is saved', error);
    }
    await started(view, loader);
    if (signal.aborted) return;
    try {
      const stored = text == null ? undefined : loader.read(text);
      const hasStarted = view.ledger.current.nodes.size > 0 || view.host.settings.controlled;
      if (stored) this.restore(stored);
      if (!hasStarted) this.awaitStart(stored);
    } catch (error) {
      return this.complain('storage-corrupt', 'is left as it is, and nothing is saved', error);
    }

    const { element } = view.host;
    signal.addEventListener(
      'abort',
      view.ledger.listen((notice) => this.follow(notice)),
    );
    element.addEventListener('flow-viewport', ({ target }) => target === element && this.onRest(), { signal });
  }

  /** Saves now what is waiting. */
  readonly flush = (): void => {
    clearTimeout(this.timer);
    this.watchPage('removeEventListener');
    if (this.isDirty && !this.isWriting) void this.write();
  };

  stop(): void {
    this.flush();
    this.stopped.abort();
  }

  /**
   * A page that fetches its starting diagram hands it over late, and that must not wipe out the stored one.
   * What is loaded once a person has done anything on the page is their choice, such as a file that they opened.
   */
  private awaitStart(stored: Diagram | undefined): void {
    if (this.options.scope !== 'positions') this.outranksLoad = stored;
    const { signal } = this.stopped;
    const forget = forgetter(new WeakRef(this));
    for (const type of ['pointerdown', 'keydown', 'drop']) {
      this.view.host.element.ownerDocument.addEventListener(type, forget, { signal, once: true, capture: true });
    }
  }

  private restore(stored: Diagram & { scope?: unknown }): void {
    const { view, loader } = this;
    if (this.options.scope === 'positions' || stored.scope === 'positions') {
      this.positions = new Map(stored.nodes.map(({ id, x, y }) => [id, { x, y }]));
      this.restorePositions(() => true);
    } else {
      restore(loader, stored, 'restore');
    }
    if (stored.viewport) view.navigator.jumpTo(stored.viewport);
  }

  private restorePositions(isWanted: (id: string) => boolean): void {
    const current = this.loader.snapshot();
    const placed = (node: NodeRecord): NodeRecord =>
      isWanted(node.id) ? { ...node, ...this.positions.get(node.id) } : node;
    restore(this.loader, { ...current, nodes: current.nodes.map(placed) }, 'restore');
  }

  private follow({ changes, cause }: Notice): void {
    const stored = this.outranksLoad;
    this.outranksLoad = undefined;
    if (stored && cause === undefined) return void this.view.wait(Promise.resolve().then(() => this.restore(stored)));
    const arrivals = changes.filter(({ id, before }) => cause === undefined && !before && this.positions.has(id));
    const ids = new Set(arrivals.map(({ id }) => id));
    // Not now: the load that brought them is not over.
    if (ids.size)
      void this.view.wait(
        Promise.resolve()
          .then(() => this.restorePositions((id) => ids.has(id)))
          .then(() => this.save()),
      );
    else this.save();
  }

  private onRest(): void {
    if (this.view.navigator.isChosen) this.save();
  }

  private save(): void {
    const { nodes, edges } = this.view.ledger.store;
    this.isDirty = true;
    if (nodes.size + edges.size <= MOST_TO_SAVE_AT_ONCE) return this.flush();
    clearTimeout(this.timer);
    this.timer = setTimeout(this.flush, QUIET_MS);
    this.watchPage('addEventListener');
  }

  private watchPage(method: 'addEventListener' | 'removeEventListener'): void {
    const { ownerDocument } = this.view.host.element;
    ownerDocument.defaultView?.[method]('pagehide', this.flush);
    ownerDocument[method]('visibilitychange', this.flush);
  }

  private serialize(): string {
    const diagram = this.loader.snapshot(false);
    if (this.options.scope !== 'positions') return JSON.stringify(diagram);
    for (const { id, x, y } of diagram.nodes) if (x !== undefined || y !== undefined) this.positions.set(id, { x, y });
    const nodes = [...this.positions].map(([id, position]) => ({ id, ...position }));
    return JSON.stringify({ version: diagram.version, scope: 'positions', nodes, viewport: diagram.viewport });
  }

  /** One write at a time, so that a slow store cannot end up with an older state. */
  private async write(): Promise<void> {
    this.isDirty = false;
    try {
      const result = this.store!.setItem(this.options.key, this.serialize());
      this.isWriting = result !== undefined;
      if (this.isWriting) await result;
      this.hasFailed = false;
    } catch (error) {
      const isFull = (error as Partial<Error> | undefined)?.name === 'QuotaExceededError';
      if (!this.hasFailed)
        this.complain(isFull ? 'storage-full' : 'storage-failed', 'was not saved, and keeps its last state', error);
      this.hasFailed = true;
    }
    this.isWriting = false;
    if (this.isDirty) this.flush();
  }

  private complain(code: string, what: string, error: unknown): void {
    this.view.host.report({
      code,
      message: `The diagram stored as ${quote(this.options.key)} ${what}. ${messageOf(error)}`,
    });
  }
}
