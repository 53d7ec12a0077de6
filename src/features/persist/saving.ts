import {
  applyChanges,
  createEvent,
  invert,
  loadPart,
  problemFrom,
  sameJson,
  type Diagram,
  type DocumentUpdate,
  type ExtensionContext,
  type SaveOptions,
  type SaveState,
} from '../../extend.js';
import type { Persistence, PersistenceOwner } from './persistence.js';
import type { PersistOptions } from './stored-diagram.js';

/** After a failure, the wait before the next try doubles from the first of these to the second. */
const FIRST_RETRY_MS = 2000;
const LONGEST_RETRY_MS = 60_000;

/**
 * Saves a canvas under one `persist` key. This half is in the main script, so that it can say so, and warn a person
 * who leaves, even if the code that does the saving has not loaded.
 */
export class Saving implements PersistenceOwner {
  state: SaveState = { status: 'loading' };
  beforeEarlyEdits: Diagram | undefined;
  hasHadInput = false;

  private readonly stopListening: () => void;
  private persistence: Persistence | undefined;
  private loading: Promise<unknown> | undefined;
  private show: (() => void) | undefined;
  private isRestored = false;
  private isStopped = false;
  /** The page is listened to only while the canvas is in it, since it would keep the canvas alive. */
  private connection: AbortController | undefined;
  private retryMs = FIRST_RETRY_MS;
  private retryTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly context: ExtensionContext,
    private readonly options: PersistOptions,
  ) {
    this.stopListening = context.doc.subscribe((update) => this.follow(update));
  }

  /** Restores what is stored, and from then on saves. */
  start(): void {
    const { view } = this.context;
    // The starting diagram must not flash by before the stored one replaces it.
    this.show = view.hide();
    this.connect();
    view.wait(this.load().finally(this.show));
  }

  connect(): void {
    if (this.connection) return;
    const page = this.context.canvas.ownerDocument.defaultView!;
    const { signal } = (this.connection = new page.AbortController());
    for (const type of ['pointerdown', 'keydown', 'drop'])
      page.addEventListener(type, () => (this.hasHadInput = true), { signal, capture: true });
    page.addEventListener('beforeunload', (event) => this.beforeUnload(event), { signal });
    page.addEventListener('pagehide', () => this.flush(), { signal });
    page.addEventListener('online', () => this.retry(), { signal });
    // A page that was out of sight may have been frozen, and deaf to the other tabs.
    const onVisibility = (): void => (page.document.hidden ? this.flush() : void this.persistence?.sync());
    page.document.addEventListener('visibilitychange', onVisibility, { signal });
    this.persistence?.watch(signal);
    // Not now: the canvas's children may be yet to come back.
    if (this.persistence)
      void this.context.view.nextFrame().then(() => (signal.aborted ? undefined : this.persistence?.sync()));
  }

  disconnect(): void {
    this.flush();
    this.connection?.abort();
    this.connection = undefined;
    clearTimeout(this.retryTimer);
  }

  stop(): void {
    this.isStopped = true;
    this.stopListening();
    this.persistence?.stop();
    this.persistence = undefined;
    this.disconnect();
    this.show?.();
  }

  /** Resolves to whether all is saved. */
  async save(options: SaveOptions): Promise<boolean> {
    if (!this.persistence) await this.load();
    this.context.doc.catchUp();
    await this.persistence?.save(options);
    return this.state.status === 'saved';
  }

  onRestored(): void {
    this.isRestored = true;
    this.beforeEarlyEdits = undefined;
    this.hasHadInput = false;
  }

  onState(state: SaveState): void {
    const { canvas, report } = this.context;
    const before = this.state;
    if (this.isStopped) return;
    clearTimeout(this.retryTimer);
    if (state.status === 'saved') this.retryMs = FIRST_RETRY_MS;
    if (state.problem && this.connection) this.retryTimer = setTimeout(() => this.retryLater(), this.retryMs);
    if (sameJson(before, state)) return;
    this.state = state;
    if (state.problem && state.problem.code !== before.problem?.code) report(state.problem);
    canvas.dispatchEvent(createEvent('flow-save-state', { ...state }));
  }

  private load(): Promise<unknown> {
    const load = async (): Promise<void> => {
      const { Persistence } = await loadPart('saving', () => import('./persistence.js'));
      await this.context.doc.started();
      if (this.isStopped) return;
      this.persistence = new Persistence(this.context, this.options, this);
      if (this.connection) this.persistence.watch(this.connection.signal);
      this.context.doc.catchUp();
      await this.persistence.sync();
    };
    return (this.loading ??= load()
      .catch((error: unknown) => this.onState({ status: 'failed', problem: problemFrom(error) }))
      .finally(() => (this.loading = undefined)));
  }

  private follow(update: DocumentUpdate): void {
    if (this.isRestored) return this.persistence?.follow(update);
    if (!this.beforeEarlyEdits) this.noteEarlyEdit(update);
    if (this.beforeEarlyEdits) this.retry();
  }

  /** Until the store has been read, changes may be the page's making of its starting diagram, which the stored one replaces. */
  private noteEarlyEdit({ changes, cause, isLayout }: DocumentUpdate): void {
    const hasFailed = this.state.status === 'failed';
    if (isLayout || !(hasFailed || (this.hasHadInput && cause !== undefined))) return;
    const before = applyChanges(this.context.doc.snapshot({ catchUp: false }), invert(changes));
    if (cause !== undefined || before.nodes.length) this.beforeEarlyEdits = before;
  }

  private retry(): void {
    if (this.state.status === 'failed') void (this.persistence ? this.persistence.sync() : this.load());
  }

  private retryLater(): void {
    this.retryMs = Math.min(this.retryMs * 2, LONGEST_RETRY_MS);
    this.retry();
  }

  private get hasUnsaved(): boolean {
    return !!this.beforeEarlyEdits || !!this.persistence?.hasUnsaved;
  }

  private flush(): void {
    if (this.hasUnsaved) void this.persistence?.sync();
  }

  private beforeUnload(event: BeforeUnloadEvent): void {
    this.context.doc.commitTyping();
    this.context.doc.catchUp();
    this.flush();
    if (this.hasUnsaved) event.preventDefault();
  }
}
