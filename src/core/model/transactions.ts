import { invert, squash, type Cause, type Change } from './changes.js';
import { FlowError, guarded } from './errors.js';
import { DEFAULT_HISTORY_LIMIT, History, type Proposal, type Way } from './history.js';
import { RuleBook, type RuleSettings } from './rules.js';
import { Store } from './store.js';

export interface TransactionSettings extends RuleSettings {
  readonly historyLimit?: number;
}

/** Changes that have happened. With no cause they are the owner's own word, and not an edit. */
export interface Notice {
  changes: readonly Change[];
  cause?: Cause;
  /** The records' order changed too, which changes cannot tell. */
  reordered?: boolean;
  /** They were read from elements, and so need not be written to any. */
  isFromMarkup?: boolean;
  /** The canvas's `layout` made them, so they are no new document. */
  isLayout?: boolean;
  /** They are an edit that replaces the whole document, or the undoing of one. */
  isReplacement?: boolean;
}

/** The one way into the store: edits are drafted, put to the dispatcher, applied, recorded and announced. */
export class Transactions {
  readonly store = new Store();
  readonly rules: RuleBook;
  readonly history: History;
  /** Decides what becomes of an edit. It may commit it now or later, pass it on, or throw. */
  dispatch: (proposal: Proposal) => void = (proposal) => this.commit(proposal);
  /** Lets the owner hand over what it has not said yet. */
  askOwner: () => void = () => {};
  /** How many shared rooms keep the store in step with others. */
  rooms = 0;

  private draft: Change[] | undefined;
  private readonly watchers = new Set<(notice: Notice) => void>();
  private readonly listeners = new Set<(notice: Notice) => void>();
  private readonly unheard: Notice[] = [];

  constructor(settings: TransactionSettings) {
    this.rules = new RuleBook(this.store, settings);
    this.history = new History(
      () => settings.historyLimit ?? DEFAULT_HISTORY_LIMIT,
      (change) => this.store.resolve(change) !== undefined,
    );
  }

  get isInBatch(): boolean {
    return this.draft !== undefined;
  }

  /** The store, up to date. Inside a batch it holds the batch's changes so far. */
  get current(): Store {
    this.catchUp();
    return this.store;
  }

  /** Runs before anybody reads or edits. A batch is not disturbed, since it may yet be taken back. */
  catchUp(): void {
    if (!this.draft) this.askOwner();
  }

  /** For the kit's own parts, which must all be up to date before any listener runs. */
  watch(watcher: (notice: Notice) => void): void {
    this.watchers.add(watcher);
  }

  /** Listeners hear of changes in the order in which they happened, even if one of them makes an edit. */
  listen(listener: (notice: Notice) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Runs `run`, whose calls of `stage` become one edit. If it throws, they are all taken back. */
  transact<Result>(cause: Cause, run: () => Result): Result {
    const { result, changes } = this.dryRun(run);
    if (changes.length) this.dispatch({ changes, cause });
    return result;
  }

  /** Makes an edit of changes that need no checking. Outside a batch, that spares them the dry run. */
  propose(cause: Cause, changes: readonly Change[]): void {
    if (this.draft) for (const each of changes) this.stage(each);
    else if (changes.length) this.dispatch({ changes, cause });
  }

  /** Runs `run`, and gives what it staged with the store as it was. Inside a batch, they stay staged instead. */
  dryRun<Result>(run: () => Result): { result: Result; changes: Change[] } {
    const store = this.current;
    const isOutermost = !this.draft;
    const draft = (this.draft ??= []);
    const start = draft.length;
    let result: Result;
    try {
      result = run();
      if (result instanceof Promise) throw new FlowError('async-batch', 'A batch cannot wait: await before it starts.');
    } catch (error) {
      store.apply(invert(draft.splice(start)));
      throw error;
    } finally {
      if (isOutermost) this.draft = undefined;
    }
    if (!isOutermost) return { result, changes: [] };
    // The dispatcher must see things as they were, and may never let the edit through.
    store.apply(invert(draft));
    return { result, changes: draft.length > 1 ? squash(draft) : draft };
  }

  stage(change: Change): void {
    this.draft!.push(...this.store.apply([change]));
  }

  canUndoOrRedo(way: Way): boolean {
    this.catchUp();
    return this.history.propose(way) !== undefined;
  }

  /** Undoes or redoes steps, and returns whether there were any. */
  undoOrRedo(way: Way, stride?: number): boolean {
    this.refuseInBatch(way);
    this.catchUp();
    const proposal = this.history.propose(way, stride);
    if (proposal) this.dispatch(proposal);
    return proposal !== undefined;
  }

  commit(proposal: Proposal): void {
    const changes = this.store.apply(proposal.changes);
    if (proposal.extras) this.store.extras = proposal.extras.after;
    if (!changes.length) return;
    this.history.record(proposal, changes);
    this.announce({ changes, cause: proposal.cause, isReplacement: !!proposal.extras });
  }

  announce(notice: Notice): void {
    for (const watcher of this.watchers) watcher(notice);
    if (this.unheard.push(notice) > 1) return;
    for (const next of this.unheard) for (const listener of [...this.listeners]) guarded(() => listener(next));
    this.unheard.length = 0;
  }

  refuseInBatch(action: string): void {
    if (this.draft) throw new FlowError('in-batch', `Cannot ${action} inside a batch.`);
  }
}
