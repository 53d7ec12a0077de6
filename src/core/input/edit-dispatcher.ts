import type { Cause, Change } from '../model/changes.js';
import { FlowError, problemFrom } from '../model/errors.js';
import type { Proposal } from '../model/history.js';
import { differingFields } from '../model/json.js';
import type { Transactions, Notice } from '../model/transactions.js';
import { replay } from '../model/operations.js';
import type { Refusal } from '../model/rules.js';
import type { Host } from '../view/host.js';
import { createEvent } from '../view/dom-events.js';

const VETOED: Refusal = { code: 'vetoed', message: 'A flow-before-change listener refused the edit.' };
const READONLY: Refusal = { code: 'readonly', message: 'The diagram is read-only.' };
/** An app that has not applied a request by the time of so many later ones, or this much later, never will. */
const MOST_OPEN_REQUESTS = 50;
export const APP_PATIENCE_MS = 5000;

/** Hears how an edit has ended: why it was refused, or else its changes. */
export type Done = (refusal: Refusal | undefined, changes: readonly Change[]) => void;

/** Whether the owner's change to a record is of the kind that was asked for. It may have adjusted the values. */
function grants(made: Change | undefined, asked: Change): boolean {
  if (!made || !made.before !== !asked.before || !made.after !== !asked.after) return false;
  if (!asked.before || !asked.after) return true;
  const changed = differingFields(made.before!, made.after!);
  return differingFields(asked.before, asked.after).some((name) => changed.includes(name));
}

/** Puts each edit to the app: first for a veto, then as news or, if the app owns the data, as a request. */
export class EditDispatcher {
  /** What a controlled canvas has asked for. A request enters the history once the app is seen to apply it. */
  private requests: (Proposal & { time: number })[] = [];
  /** The outcome of the last edit, if that is waiting for the app. */
  private deferred: Promise<Refusal | undefined> | undefined;

  constructor(
    private readonly host: Host,
    private readonly transactions: Transactions,
  ) {
    transactions.dispatch = (proposal) => this.admit(proposal);
    transactions.requestsFor = (id) =>
      this.requests.flatMap(({ changes, time }) =>
        performance.now() - time < APP_PATIENCE_MS ? changes.filter((each) => each.id === id) : [],
      );
    transactions.watch((notice) => this.confirm(notice));
    transactions.listen(({ changes, cause }) => cause !== undefined && host.emit('flow-change', { changes, cause }));
  }

  /** Makes an edit whose refusal is an answer and not an error. `done` runs later if the app defers it. */
  attempt(cause: Cause, edit: () => void, byPerson: boolean, done?: Done): void {
    const { transactions } = this;
    if (byPerson && this.host.settings.readonly) return done?.(READONLY, []);
    let changes: readonly Change[] = [];
    const submit = (): void => {
      ({ changes } = transactions.dryRun({ cause, byPerson }, edit));
      if (changes.length) transactions.dispatch({ changes, cause, byPerson });
    };
    this.settle(submit, (refusal) => done?.(refusal, refusal ? [] : changes));
  }

  /** Runs what dispatches an edit, and tells `done` of its refusal, if any. */
  settle(submit: () => void, done?: (refusal?: Refusal) => void): void {
    this.deferred = undefined;
    try {
      submit();
    } catch (error) {
      const refusal = problemFrom(error);
      return done?.(refusal);
    }
    const deferred = this.deferred as Promise<Refusal | undefined> | undefined;
    if (deferred) void deferred.then(done);
    else done?.();
  }

  private admit(proposal: Proposal): void {
    const { revision } = this.transactions.store;
    const answers: PromiseLike<boolean>[] = [];
    const event = createEvent('flow-before-change', { changes: proposal.changes, cause: proposal.cause });
    const waitUntil = (answer: PromiseLike<boolean>): void => {
      if (event.eventPhase === event.NONE)
        throw new FlowError('too-late', 'Call waitUntil while the event is being dispatched.');
      answers.push(answer);
    };
    if (!this.host.element.dispatchEvent(Object.assign(event, { waitUntil })))
      throw new FlowError(VETOED.code, VETOED.message);
    if (!answers.length) return this.pass(proposal, revision);

    this.deferred = Promise.all(answers)
      .then(
        (all) => (all.every((answer) => answer === true) ? void this.pass(proposal, revision) : VETOED),
        () => VETOED,
      )
      .catch((error: unknown) => {
        // The caller is long gone, so this is the only way left to tell of it.
        const refusal = problemFrom(error);
        this.host.report(refusal);
        return refusal;
      });
  }

  /** `revision` is the store's when the edit was checked. */
  private pass(asked: Proposal, revision: number): void {
    const { transactions } = this;
    const isStale = transactions.current.revision !== revision && !asked.step && !asked.extras;
    const proposal = isStale
      ? { ...asked, changes: transactions.dryRun(asked, () => replay(transactions, asked.changes), false).changes }
      : asked;
    if (!proposal.changes.length) return;
    if (!this.host.settings.controlled) return transactions.commit(proposal);

    // A later request for a record takes the place of an earlier one, unless it builds on that one's addition.
    const latest = new Map(proposal.changes.map((each) => [each.id, each]));
    const isOutdated = ({ id, before }: Change): boolean => latest.has(id) && !(latest.get(id)!.before && !before);
    const others = this.requests.filter(({ changes }) => !changes.some(isOutdated));
    this.requests = [...others.slice(1 - MOST_OPEN_REQUESTS), { ...proposal, time: performance.now() }];
    this.host.emit('flow-change', { changes: proposal.changes, cause: proposal.cause });
  }

  private confirm({ changes, cause, reordered }: Notice): void {
    if (cause !== undefined || !this.requests.length) return;
    const made = new Map(changes.map((change) => [change.id, change]));
    const isMoved = ({ kind, id, reorder }: Change): boolean =>
      !!reordered && !!reorder && kind !== 'meta' && this.transactions.store.list(kind).idAfter(id) === reorder.to;
    this.requests = this.requests.filter((request) => {
      const granted = request.changes.filter((asked) => grants(made.get(asked.id), asked) || isMoved(asked));
      if (granted.length) this.transactions.history.record(request, request.changes);
      return !granted.length;
    });
  }
}
