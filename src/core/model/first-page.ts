// The first page has no record: it is the nodes with no parent, and `meta.firstPage`.
import { change, type Change } from './changes.js';
import { isObject } from './json.js';
import { hasFreeEnds, type EdgeRecord, type NodeRecord, type RecordKind } from './records.js';
import type { Store } from './store.js';
import { isNeverDrawn, isPage } from './structure.js';

/**
 * The id that the first page has as a record, once another comes before it: that of `meta.firstPage`, or else a free
 * one. It is not random, so that two people who reorder the pages at once agree on it.
 */
export function firstPageIdOf(firstPage: unknown, isTaken: (id: string) => boolean): string {
  const given = isObject(firstPage) ? firstPage.id : undefined;
  let id = typeof given === 'string' && given.trim() ? given : 'first-page';
  for (let number = 2; isTaken(id); number++) id = `first-page-${number}`;
  return id;
}

function addsOrRemovesPage({ kind, before, after }: Change): boolean {
  return kind === 'node' && !(before && after) && isPage((before ?? after)!);
}

function saysWhere({ kind, before, after }: Change): boolean {
  return kind !== 'meta' && (!before || !after || before.parent !== after.parent);
}

/**
 * The changes of an undo or a redo, made to suit what has come from elsewhere since. That stays on its page when another
 * becomes the first, and keeps its page from being removed.
 */
export function keepingPages(store: Store, changes: Change[]): Change[] {
  const pages = new Map(changes.filter(addsOrRemovesPage).map(({ id, after }) => [id, !!after]));
  if (!pages.size) return changes;
  const willExist = (id: string): boolean => pages.get(id) ?? store.has(id);
  const meta = changes.findLast((each) => each.kind === 'meta')?.after ?? store.meta;
  const firstNow = firstPageIdOf(store.meta.firstPage, (id) => store.has(id));
  const firstThen = firstPageIdOf(meta.firstPage, willExist);
  const [isDemoted, isPromoted] = [pages.get(firstNow) === true, pages.get(firstThen) === false];

  const placed = new Set(changes.filter(saysWhere).map(({ id }) => id));
  const pagesInUse = new Set<string>();
  const moves: Change[] = [];
  const follow = (kind: RecordKind, record: NodeRecord | EdgeRecord): void => {
    const { id, parent } = record;
    const losesPlace = parent === undefined ? isDemoted : pages.get(parent) === false;
    if (!losesPlace || placed.has(id)) return;
    if (parent !== undefined && !(isPromoted && parent === firstThen)) return void pagesInUse.add(parent);
    const moved = { ...record };
    if (parent === undefined) moved.parent = firstNow;
    else delete moved.parent;
    moves.push(change(kind, id, record, Object.freeze(moved)));
  };
  for (const node of store.nodes) if (!isNeverDrawn(node)) follow('node', node);
  for (const edge of store.edges) if (hasFreeEnds(edge)) follow('edge', edge);
  return [...changes.filter(({ id }) => !pagesInUse.has(id)), ...moves];
}
