import type { Change } from '../model/changes.js';
import { raise } from '../model/errors.js';
import { update } from '../model/operations.js';
import { hasFreeEnds, type EdgeRecord } from '../model/records.js';
import { affectedBy, lookupBefore, opensScope, scopeFaultOf, scopeOf } from '../model/scopes.js';
import { isNeverDrawn } from '../model/structure.js';
import type { OpenEdit, Reviewer } from '../model/transactions.js';
import type { View } from '../view/view.js';
import { wordsFor } from '../view/words.js';

/** The causes of edits that say for themselves which scope things go to, such as `move-to-page`. */
const ACROSS_SCOPES = /(^|-)(page|scope)$/;
/** The causes of edits that copy what is there, with any edge that crosses a border. */
const COPYING = /^(paste|duplicate(-page)?|(un)?share)$/;

/**
 * Keeps an edit in the scope on show, around what the extensions have to say. To a gesture or a command, the outermost
 * nodes of any scope have no parent, and here "no parent" becomes that scope.
 */
export class ScopeReview implements Reviewer {
  constructor(
    private readonly view: View,
    private readonly others: Reviewer,
  ) {}

  fieldsForEdge(edge: EdgeRecord, edit: OpenEdit): Partial<EdgeRecord> | undefined {
    return this.others.fieldsForEdge(edge, edit);
  }

  amend(edit: OpenEdit): void {
    if (!this.view.scene.contents.openers.size) return this.others.amend(edit);
    const isAcross = ACROSS_SCOPES.test(edit.cause);
    // Code means what it says, but an amendment of its edit goes by the scene.
    const exempt = new Set(edit.byPerson ? [] : this.strays(edit.changes));
    if (edit.byPerson && !isAcross) this.adopt(this.strays(edit.changes));
    this.others.amend(edit);
    const isOnShow = edit.byPerson || edit.changes.some(({ id }) => this.view.scene.get(id));
    if (isOnShow && !isAcross) this.adopt(this.strays(edit.changes).filter((id) => !exempt.has(id)));
    this.keepFreeEdges(edit.changes);
  }

  check(edit: OpenEdit): void {
    const { transactions, scene, host } = this.view;
    const { store } = transactions;
    const { changes } = edit;
    const hasScopes =
      scene.contents.openers.size || changes.some(({ kind, after }) => kind === 'node' && opensScope(after));
    if (edit.byPerson && hasScopes) {
      const before = lookupBefore(store, changes);
      for (const id of affectedBy(store, changes)) {
        const fault = scopeFaultOf(store, id);
        if (fault === 'crosses-border' && COPYING.test(edit.cause)) continue;
        // What came in broken can still be edited.
        if (fault && fault !== scopeFaultOf(before, id)) raise({ code: fault, message: wordsFor(host, fault), id });
      }
    }
    this.others.check(edit);
  }

  /** What is new or was on show, and now has nothing to hold it in a scope. */
  private strays(changes: readonly Change[]): string[] {
    const { scene } = this.view;
    if (scene.scope === undefined) return [];
    return changes.flatMap(({ kind, id, before, after }) => {
      if (kind === 'meta' || !after) return [];
      if (kind === 'edge')
        return !before && hasFreeEnds(after) && !opensScope(scene.store.nodes.get(after.parent!)) ? id : [];
      return after.parent === undefined && !isNeverDrawn(after) && (!before || scene.nodes.has(id)) ? id : [];
    });
  }

  private adopt(ids: readonly string[]): void {
    const { transactions, scene } = this.view;
    for (const id of ids)
      update(transactions, transactions.store.nodes.has(id) ? 'node' : 'edge', id, { parent: scene.scope });
  }

  /** An edge that comes off its last node stays in its scope, and one that gets a node needs no `parent` any more. */
  private keepFreeEdges(changes: readonly Change[]): void {
    const { transactions } = this.view;
    const { store } = transactions;
    let earlier: ReturnType<typeof lookupBefore> | undefined;
    for (const { kind, id, before, after } of changes) {
      if (kind !== 'edge' || !before || !after || hasFreeEnds(before) === hasFreeEnds(after)) continue;
      if (before.parent !== after.parent) continue;
      const hasOwnUse = after.parent !== undefined && !opensScope(store.nodes.get(after.parent));
      const parent = hasFreeEnds(after) ? scopeOf((earlier ??= lookupBefore(store, changes)), id) : undefined;
      if (parent !== after.parent && (parent !== undefined || !hasOwnUse)) update(transactions, 'edge', id, { parent });
    }
  }
}
