import type { Change } from '../../core/model/changes.js';
import { changesBetween } from '../../core/model/diff.js';
import { sameJson } from '../../core/model/json.js';
import type { Notice } from '../../core/model/transactions.js';
import { extrasOf, readFor } from '../../core/model/load.js';
import type { Diagram } from '../../core/model/records.js';
import type { Loader } from '../../elements/canvas/loader.js';
import { restore } from '../../elements/canvas/restore.js';
import { withChanges } from './merge.js';
import type { Scope } from './scopes.js';

/** Works out what a canvas has changed since it last agreed with the store, and gives it what the store has gained. */
export class Reconciler {
  /** What was saved of the canvas when it last agreed with the store. */
  base: Diagram;
  /** Once the canvas has gone on to something else: its last document, which stands in for it. */
  private lastDocument: Diagram | undefined;
  private readonly ownNotices = new WeakSet<Notice>();

  constructor(
    private readonly loader: Loader,
    private readonly scope: Scope,
    start: Diagram,
  ) {
    this.base = scope.savedPartOf(start);
  }

  /** What there is to save just now, and how that differs from `base`. */
  unsaved(): { diagram: Diagram; changes: Change[] } {
    const diagram = this.scope.savedPartOf(this.document);
    return { diagram, changes: changesBetween(this.base, diagram) };
  }

  /** Whether a notice tells of what `merge` did, and so needs no saving. */
  hasMade(notice: Notice): boolean {
    return this.ownNotices.has(notice);
  }

  /** Puts what is stored in place of the starting diagram. */
  restore(stored: Diagram): void {
    this.base = this.scope.interpret(stored, this.base);
    restore(this.loader, { ...this.scope.applyTo(this.document, this.base), viewport: undefined });
  }

  /** Brings the store's changes to the canvas. With `isEdited`, the canvas's own stay on top of them. */
  merge(stored: Diagram, isEdited: boolean): void {
    const { base, scope } = this;
    const own = isEdited ? this.unsaved().changes : [];
    this.base = scope.interpret(stored, base);
    const merged = scope.applyTo(this.document, withChanges(this.base, own));
    if (this.lastDocument) return void (this.lastDocument = merged);
    if (!sameJson(extrasOf(base), extrasOf(this.base))) this.loader.view.transactions.store.extras = extrasOf(merged);
    this.show(merged);
  }

  /** Leaves the canvas alone from now on. What it holds now can still be saved. */
  detach(): void {
    this.lastDocument = this.document;
  }

  private get document(): Diagram {
    return this.lastDocument ?? this.loader.snapshot(false);
  }

  /** The changes have happened already, so no rule, veto or history sees them. */
  private show(wanted: Diagram): void {
    const { transactions, navigator, host } = this.loader.view;
    const { store } = transactions;
    const checked = readFor(store, wanted, host.report);
    const isUnrelated = !checked.nodes.some(({ id }) => store.nodes.has(id));
    const changes = store.apply(changesBetween(store.snapshot(), checked, { keepsOrder: true }));
    if (!changes.length) return;
    const notice = { changes, cause: 'remote' };
    this.ownNotices.add(notice);
    transactions.announce(notice);
    if (isUnrelated && host.settings.fit) navigator.reset();
  }
}
