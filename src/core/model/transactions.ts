import { invert, squash, type Cause, type Change, type Edit } from './changes.js';
import { checkDefinitions } from './definition-rules.js';
import { FlowError, guarded } from './errors.js';
import { DEFAULT_HISTORY_LIMIT, History, type Proposal, type Way } from './history.js';
import type { EdgeRecord } from './records.js';
import { RuleBook, type RuleSettings } from './rules.js';
import { Store } from './store.js';

export interface TransactionSettings extends RuleSettings {
  readonly historyLimit?: number;
}

/** Changes that have happened to a document. */
export interface DocumentUpdate {
  changes: readonly Change[];
  /** That of the edit. With none, they are no edit: the page has made them, as by markup or `diagram`. */
  cause?: Cause;
  /** They only fill in what the page has left open, as the `layout` option does. */
  isLayout?: boolean;
}

/** An update, with what the canvas's own parts must know of it besides. */
export interface Notice extends DocumentUpdate {
  /** The records' order changed too. When the page changes it, no change tells of that. */
  reordered?: boolean;
  /** They were read from elements, and so need not be written to any. */
  isFromMarkup?: boolean;
  /** They are an edit that replaces the whole document, or the undoing of one. */
  isReplacement?: boolean;
}

/** What has a say in each edit before it is dispatched. Undo, redo and remote changes pass it by. */
export interface Reviewer {
  /** Gives further fields for an edge that is being added. */
  fieldsForEdge(edge: EdgeRecord, edit: OpenEdit): Partial<EdgeRecord> | undefined;
  /** Stages what must change with the edit. */
  amend(edit: OpenEdit): void;
  /** Throws to refuse it. */
  check(edit: OpenEdit): void;
}

/** An edit that is being drafted. The store holds its changes. */
export interface OpenEdit extends Edit {
  readonly byPerson: boolean;
  /** It is drafted only to see whether it would be refused. */
  readonly isTrial: boolean;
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
  reviewer: Reviewer | undefined;
  /** The changes to a record that an app which owns the data was asked for, and has yet to apply. */
  requestsFor: (id: string) => Change[] = () => [];
  /** How many shared rooms keep the store in step with others. */
  rooms = 0;

  private draft: Change[] | undefined;
  private openEdit: OpenEdit | undefined;
  /** Those in the draft that belong to an earlier request. */
  private readonly assumed = new Set<Change>();
  private readonly watchers = new Set<(notice: Notice) => void>();
  private readonly listeners = new Set<(notice: Notice) => void>();
  private readonly unheard: Notice[] = [];

  constructor(settings: TransactionSettings) {
    this.rules = new RuleBook(this.store, settings);
    this.history = new History(() => settings.historyLimit ?? DEFAULT_HISTORY_LIMIT, this.store);
  }

  get isInBatch(): boolean {
    return this.draft !== undefined;
  }

  /** Whether the edit that is being drafted is a person's. */
  get isByPerson(): boolean {
    return this.openEdit?.byPerson ?? false;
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
  watch(watcher: (notice: Notice) => void): () => void {
    this.watchers.add(watcher);
    return () => this.watchers.delete(watcher);
  }

  /** Listeners hear of changes in the order in which they happened, even if one of them makes an edit. */
  listen(listener: (notice: Notice) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Runs `run`, whose calls of `stage` become one edit. If it throws, they are all taken back. */
  transact<Result>(cause: Cause, run: () => Result): Result {
    const { result, changes } = this.dryRun({ cause }, run);
    if (changes.length) this.dispatch({ changes, cause });
    return result;
  }

  /**
   * Runs `run`, has the edit amended and checked, and gives its changes with the store as it was. Inside a batch they
   * stay staged instead, as a part of that.
   */
  dryRun<Result>(
    { cause, byPerson = false, isTrial = false }: Pick<Proposal, 'cause' | 'byPerson'> & { isTrial?: boolean },
    run: () => Result,
    amends = true,
  ): { result: Result; changes: readonly Change[] } {
    if (this.draft) return { result: this.runStep(run), changes: [] };
    const store = this.current;
    const draft: Change[] = (this.draft = []);
    let squashed: Change[] = [];
    let last: Change | undefined;
    const changesSoFar = (): Change[] => {
      if (last !== draft.at(-1)) squashed = squash(draft.filter((each) => !this.assumed.has(each)));
      last = draft.at(-1);
      return squashed;
    };
    const edit = (this.openEdit = {
      cause,
      byPerson,
      isTrial,
      get changes() {
        return changesSoFar();
      },
    });
    try {
      const result = this.runStep(run);
      if (amends && edit.changes.length) this.reviewer?.amend(edit);
      const { changes } = edit;
      checkDefinitions(store, changes);
      if (changes.length) this.reviewer?.check(edit);
      return { result, changes };
    } finally {
      this.draft = this.openEdit = undefined;
      this.assumed.clear();
      // The dispatcher must see things as they were, and may never let the edit through.
      store.apply(invert(draft));
    }
  }

  /** Throws if a person's edit would be refused, and changes nothing. Inside a batch, only the rules are asked. */
  tryOut(cause: Cause, run: () => void): void {
    const { draft } = this;
    const start = draft?.length ?? 0;
    this.dryRun({ cause, byPerson: true, isTrial: true }, run);
    if (draft) this.store.apply(invert(draft.splice(start)));
  }

  /** Throws if the open edit would be refused as it stands. */
  checkSoFar(): void {
    if (this.openEdit?.changes.length) this.reviewer?.check(this.openEdit);
  }

  stage(change: Change): void {
    this.draft!.push(...this.store.apply([change]));
  }

  /** Lets the open edit build on a record that the app has been asked to add, and has not added yet. */
  assume(id: string | undefined): void {
    if (id === undefined || this.store.has(id)) return;
    for (const change of this.store.apply(this.requestsFor(id))) {
      this.draft!.push(change);
      this.assumed.add(change);
      const { parent, instanceOf, source, target } = (change.after ?? {}) as Record<string, string | undefined>;
      for (const other of [parent, instanceOf, source, target]) this.assume(other);
    }
  }

  fieldsForEdge(edge: EdgeRecord): Partial<EdgeRecord> | undefined {
    return this.reviewer?.fieldsForEdge(edge, this.openEdit!);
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

  announce(news: Notice): void {
    const notice = news.changes.some(({ reorder }) => reorder) ? { ...news, reordered: true } : news;
    for (const watcher of this.watchers) watcher(notice);
    if (this.unheard.push(notice) > 1) return;
    for (const next of this.unheard) for (const listener of [...this.listeners]) guarded(() => listener(next));
    this.unheard.length = 0;
  }

  refuseInBatch(action: string): void {
    if (this.draft) throw new FlowError('in-batch', `Cannot ${action} inside a batch.`);
  }

  /** If `run` throws, what it has staged is taken back. */
  private runStep<Result>(run: () => Result): Result {
    const draft = this.draft!;
    const start = draft.length;
    try {
      const result = run();
      if (result instanceof Promise) throw new FlowError('async-batch', 'A batch cannot wait: await before it starts.');
      return result;
    } catch (error) {
      this.store.apply(invert(draft.splice(start)));
      throw error;
    }
  }
}
