import {
  FlowError,
  problemFrom,
  type Diagram,
  type DocumentUpdate,
  type ExtensionContext,
  type Problem,
  type SaveOptions,
  type SaveState,
} from '../../extend.js';
import { Reconciler } from './reconciler.js';
import { SavedPage } from './saved-page.js';
import { savedView, saveView } from './saved-view.js';
import { PositionsOnly, WholeDiagram, type Scope } from './scopes.js';
import { StoredDiagram, type PersistOptions } from './stored-diagram.js';

/** Up to this many records are saved with every edit. More wait for a pause, or for the page to be left. */
const MOST_TO_SAVE_AT_ONCE = 2000;
const PAUSE_MS = 500;
/** With the time that the write itself takes, no edit waits longer than two seconds. */
const LONGEST_WAIT_MS = 1200;
/** Another tab's write is told of twice, by the browser and by that tab, in either order. */
const OTHER_TAB_MS = 50;

/** What `Persistence` asks of the canvas's `Saving`, which is there before it has loaded. */
export interface PersistenceOwner {
  /** The document as it was before the edits that were made while the store could not be read, if there were any. */
  readonly beforeEarlyEdits: Diagram | undefined;
  /** Whether a person has pressed, typed or dropped anything on the page since the last `onRestored`. */
  readonly hasHadInput: boolean;
  onRestored(): void;
  onState(state: SaveState): void;
}

/** Keeps a canvas and a store in step. Each round reads, merges, and then writes. It never writes over what it could not read. */
export class Persistence {
  private readonly scope: Scope;
  private readonly stored: StoredDiagram;
  private readonly savedPage: SavedPage;
  /** Once the store has been read. */
  private reconciler: Reconciler | undefined;
  /** The canvas began empty, so the first diagram that the page gives it may be its late start. */
  private awaitsStart = false;
  private isEdited = false;
  private isWriting = false;
  private isStopped = false;
  private problem: Problem | undefined;
  /** The round that is waiting for the store, and whether another is to follow it. */
  private round: Promise<void> | undefined;
  private isRoundDue = false;
  private mayOverwrite = false;
  private timer: ReturnType<typeof setTimeout> | undefined;
  /** By `performance.now()`. */
  private deadline = Infinity;

  constructor(
    private readonly context: ExtensionContext,
    private readonly options: PersistOptions,
    private readonly owner: PersistenceOwner,
  ) {
    this.scope = options.scope === 'positions' ? new PositionsOnly(context.doc) : new WholeDiagram();
    this.stored = new StoredDiagram(this.page, options, (text) => context.doc.read(text), context.report);
    this.savedPage = new SavedPage(context, options.key);
  }

  /** Whether leaving the page now would lose anything. */
  get hasUnsaved(): boolean {
    const { stored } = this;
    return this.isEdited || this.isWriting || stored.lacksChanges || stored.isCleared;
  }

  /** Follows the view and the other tabs, until `signal` aborts. */
  watch(signal: AbortSignal): void {
    const { canvas, view } = this.context;
    this.stored.watch(() => this.syncWithin(OTHER_TAB_MS), signal);
    canvas.addEventListener('flow-viewport', ({ target }) => target === canvas && this.saveView(), { signal });
    // Not at once: a late start takes the page away, and the restore that follows brings it back.
    const savePage = (): unknown =>
      view.nextFrame().then(() => !signal.aborted && this.reconciler && this.savedPage.save());
    canvas.addEventListener('flow-scope', ({ target }) => target === canvas && savePage(), { signal });
  }

  follow(update: DocumentUpdate): void {
    const { reconciler } = this;
    if (!reconciler) return;
    // A page that fetches its starting diagram hands it over late, and that must not wipe out the stored one.
    // What is loaded once a person has done anything on the page is their choice, such as a file that they opened.
    const isLateStart = this.awaitsStart && update.cause === undefined && !this.owner.hasHadInput;
    this.awaitsStart = false;
    if (this.owner.hasHadInput) this.savedPage.stopWaiting();
    this.savedPage.showIfThere();
    const restoring = isLateStart
      ? Promise.resolve().then(() => this.restore(reconciler, reconciler.base))
      : this.scope.restoreArrivals?.(update);
    if (restoring) this.context.view.wait(restoring.then(() => this.noteEdit()));
    else this.noteEdit();
  }

  /** Starts a round now. It is over on return, unless the store gives a promise. */
  sync(): Promise<void> | undefined {
    clearTimeout(this.timer);
    this.deadline = Infinity;
    this.isRoundDue = !!this.round;
    if (this.round) return this.round;
    try {
      this.round = this.readThenWrite()?.then(
        () => this.endRound(),
        (error: unknown) => this.failRound(error),
      );
    } catch (error) {
      return this.failRound(error);
    }
    if (!this.round) return this.endRound();
    this.reportState();
    return this.round;
  }

  /** Writes even if nothing was edited, as long as something is amiss. */
  save({ overwrite = false }: SaveOptions): Promise<void> | undefined {
    this.mayOverwrite = overwrite;
    this.isEdited ||= !!this.reconciler && !!this.problem;
    return this.sync();
  }

  /** Saves what is waiting, and has nothing more to do with the canvas. */
  stop(): void {
    this.isStopped = true;
    clearTimeout(this.timer);
    this.reconciler?.detach();
    if (this.isEdited) void this.sync();
  }

  private get page(): Window {
    return this.context.canvas.ownerDocument.defaultView!;
  }

  private noteEdit(): void {
    if (this.isStopped) return;
    this.isEdited = true;
    const isOverdue = performance.now() >= this.deadline;
    if (this.context.doc.size <= MOST_TO_SAVE_AT_ONCE || isOverdue) return void this.sync();
    this.syncWithin(PAUSE_MS);
    this.reportState();
  }

  private syncWithin(ms: number): void {
    const now = performance.now();
    this.deadline = Math.min(this.deadline, now + LONGEST_WAIT_MS);
    clearTimeout(this.timer);
    this.timer = setTimeout(
      () => {
        this.context.doc.catchUp();
        void this.sync();
      },
      Math.min(ms, this.deadline - now),
    );
  }

  private readThenWrite(): Promise<void> | undefined {
    const overwrites = this.mayOverwrite && this.stored.unreadable !== undefined;
    this.mayOverwrite = false;
    this.isEdited ||= overwrites;
    const reading = overwrites ? undefined : this.stored.read((diagram) => this.takeIn(diagram));
    return reading ? reading.then(() => this.write()) : this.write();
  }

  private takeIn(stored: Diagram): void {
    if (!this.reconciler) return this.begin(stored);
    // A room holds the diagram of all tabs, and tells them itself.
    const { graph, canvas, input, report } = this.context;
    for (const problem of graph.isShared ? [] : this.reconciler.merge(stored, this.isEdited)) {
      report(problem);
      // An editor shows it as a note.
      if (!canvas.closest('flow-editor')) input.showReason(problem.message);
    }
  }

  /** The store has been read for the first time. */
  private begin(stored: Diagram | undefined): void {
    const { context, owner } = this;
    if (this.isStopped) return;
    const { beforeEarlyEdits } = owner;
    const start = beforeEarlyEdits ?? context.doc.snapshot({ catchUp: false });
    const reconciler = new Reconciler(context.doc, this.scope, start);
    if (beforeEarlyEdits) {
      this.isEdited = true;
      if (stored) reconciler.merge(stored, true);
    } else {
      const isEmpty = !start.nodes.length && !context.canvas.controlled;
      this.awaitsStart = isEmpty && !!stored && this.options.scope === 'diagram';
      this.restore(reconciler, stored);
    }
    this.reconciler = reconciler;
    owner.onRestored();
  }

  private restore(reconciler: Reconciler, stored: Diagram | undefined): void {
    if (stored) reconciler.restore(stored);
    const viewport = savedView(this.page, this.options.key, this.stored.diagram?.viewport);
    if (viewport) this.context.doc.setViewport(viewport);
    this.savedPage.restore();
  }

  private write(): Promise<void> | undefined {
    const { stored } = this;
    if (!this.reconciler) this.begin(undefined);
    const { reconciler } = this;
    if (stored.isCleared && !this.isEdited)
      throw new FlowError(
        'storage-cleared',
        stored.explain('has been removed from storage. The next edit saves it again'),
      );
    if (!reconciler || !(this.isEdited || stored.lacksChanges)) return undefined;

    const { diagram, changes } = reconciler.unsaved();
    this.isEdited = false;
    this.isWriting = true;
    return stored.write(diagram, this.scope.serialize(diagram), changes, () => {
      reconciler.base = diagram;
      this.isWriting = false;
    });
  }

  private failRound(error: unknown): Promise<void> | undefined {
    if (error instanceof FlowError) return this.endRound(problemFrom(error));
    return this.endRound({ code: 'storage-failed', message: this.stored.explain('was not saved', error) });
  }

  private endRound(problem?: Problem): Promise<void> | undefined {
    // A write that is still not done has failed.
    this.isEdited ||= this.isWriting;
    this.isWriting = false;
    this.problem = problem;
    this.round = undefined;
    this.reportState();
    return this.isRoundDue ? this.sync() : undefined;
  }

  private reportState(): void {
    const { problem, stored } = this;
    if (this.isStopped) return;
    if (problem) this.owner.onState({ status: 'failed', problem, unreadable: stored.unreadable });
    else if (!this.reconciler) this.owner.onState({ status: 'loading' });
    else this.owner.onState({ status: this.hasUnsaved ? 'saving' : 'saved' });
  }

  private saveView(): void {
    const { canvas, view } = this.context;
    if (!this.reconciler) return;
    if (canvas.scope !== undefined) this.savedPage.save();
    else if (view.isChosen) saveView(this.page, this.options.key, view.viewport, this.stored.diagram?.viewport);
  }
}
