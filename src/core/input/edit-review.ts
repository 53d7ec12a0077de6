import type { Change } from '../model/changes.js';
import { FlowError, raise } from '../model/errors.js';
import { differingFields } from '../model/json.js';
import { update } from '../model/operations.js';
import type { EdgeRecord, NodeRecord } from '../model/records.js';
import { refusalIn } from '../model/rules.js';
import type { OpenEdit, Reviewer } from '../model/transactions.js';
import type { Graph } from '../scene/graph.js';
import type { View } from '../view/view.js';
import { wordsFor } from '../view/words.js';
import { failureOf, type Extensions, type Hooks, type PendingEdit } from './extensions.js';

/** The causes with which a person draws an edge: from a port, or along with a new node. */
const DRAWING = ['connect', 'drop'];
/** The fields of a locked item that may change, since they follow from edits of the items around it. */
const FOLLOWING = ['order', 'folded', 'hidden', 'waypoints'];
const PLACE = ['x', 'y', 'parent'];

/** Puts each edit to the extensions, and keeps people from changing what is locked. */
export class EditReview implements Reviewer {
  constructor(
    private readonly view: View,
    private readonly extensions: Extensions,
    private readonly graph: Graph,
  ) {}

  fieldsForEdge(edge: EdgeRecord, { cause, byPerson, isTrial }: OpenEdit): Partial<EdgeRecord> | undefined {
    if (!byPerson || !DRAWING.includes(cause)) return undefined;
    // An app may count its edges in `newEdge`, so a trial asks only if the app could refuse the edge for those fields.
    if (isTrial && !this.extensions.isAppChecking) return undefined;
    const fields = {};
    for (const each of this.extensions.having('newEdge'))
      Object.assign(
        fields,
        this.runOrAbort(each, 'newEdge', () => each.newEdge!({ ...edge, ...fields })),
      );
    return fields;
  }

  amend(edit: OpenEdit): void {
    this.runAmends('amend', edit);
    // A layout may give an edge the bends that it had, though its ends have moved.
    if (!edit.isTrial && edit.cause !== 'layout') this.followEnds(edit);
    this.runAmends('amendLast', edit);
  }

  private runAmends(hook: 'amend' | 'amendLast', edit: OpenEdit): void {
    for (const each of this.extensions.having(hook)) this.runOrAbort(each, hook, () => each[hook]!(this.pending(edit)));
  }

  private followEnds(edit: OpenEdit): void {
    const { scene, transactions } = this.view;
    for (const [id, waypoints] of scene.router?.bendsAfter(edit.changes) ?? [])
      update(transactions, 'edge', id, { waypoints });
  }

  check(edit: OpenEdit): void {
    if (edit.byPerson) this.checkLocks(edit.changes);
    const usual = { code: 'refused', message: wordsFor(this.view.host, 'cannot-edit') };
    for (const each of this.extensions.having('check')) {
      const refusal = refusalIn(
        this.runOrAbort(each, 'check', () => each.check!(this.pending(edit))),
        usual,
      );
      if (refusal) raise(refusal);
    }
  }

  private pending({ changes, cause, byPerson }: OpenEdit): PendingEdit {
    return { changes, cause, byPerson, graph: this.graph };
  }

  private runOrAbort<Result>(extension: Hooks, hook: string, run: () => Result): Result {
    try {
      return run();
    } catch (error) {
      const problem = failureOf(extension, hook, error);
      this.view.host.report(problem);
      throw Object.assign(new FlowError(problem.code, problem.message), { cause: error });
    }
  }

  private checkLocks(changes: readonly Change[]): void {
    const { transactions, scene, renderState, host } = this.view;
    let changed: Set<string | undefined> | undefined;
    const isChanged = (id: string | undefined): boolean =>
      (changed ??= new Set(changes.map((each) => each.id))).has(id);
    for (const { kind, id, before, after } of changes) {
      const isLocked = (record: object): boolean =>
        !!transactions.store.complete(kind as 'node', record as NodeRecord).locked;
      if (kind === 'meta' || !before || !isLocked(before) || (after && !isLocked(after))) continue;
      const { parent, source, target } = before as NodeRecord & EdgeRecord;
      // An edge goes with its ends, and a node keeps its place when the group around it is resized or dissolved.
      if (kind === 'edge' && [source, target].some(isChanged)) continue;
      // What is on the first page stays on it when that gets a record, as another page comes to the front.
      const staysOnPage =
        parent === undefined && after?.parent !== undefined && isChanged('meta') && isChanged(after.parent);
      const isFree = (name: string): boolean =>
        FOLLOWING.includes(name) || (PLACE.includes(name) && isChanged(parent)) || (name === 'parent' && staysOnPage);
      if (after && differingFields(before, after).every(isFree)) continue;
      const node = scene.nodes.get(id);
      raise({
        code: 'locked',
        message: wordsFor(host, 'is-locked', { name: node ? renderState.nameOf(node) : (before.label ?? id) }),
        id,
      });
    }
  }
}
