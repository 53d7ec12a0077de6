import { IdMaker } from './ids.js';
import { differingFields, getField, sameJson, setField, thawedCopy, type Fields } from './json.js';
import { mergeData } from './merge-data.js';
import { mergePorts } from './merge-ports.js';
import { mergeRows } from './merge-rows.js';
import { RecordList } from './record-list.js';
import type { Diagram, EdgeRecord, NodeRecord, RecordKind } from './records.js';
import { isSubgraph } from './structure.js';

interface ChangeOf<Kind extends string, Value> {
  kind: Kind;
  id: string;
  /** Absent for an addition. */
  before?: Value;
  /** Absent for a removal. */
  after?: Value;
  /** On a removal, and on the addition that undoes it: the id that comes next in paint order. */
  precedes?: string;
  /** On an update that moves the record in paint order: the id that came next, and the one that now does. None is the end. */
  reorder?: { from?: string; to?: string };
}

/** One record before and after an edit. Applying it writes only the fields in which the two differ. */
export type Change<N = unknown, E = unknown> =
  ChangeOf<'node', NodeRecord<N>> | ChangeOf<'edge', EdgeRecord<E>> | ChangeOf<'meta', Record<string, unknown>>;

/** Why an edit was made. Apps and plug-ins may add their own words. */
export type Cause = 'move' | 'connect' | 'delete' | 'undo' | 'redo' | 'api' | (string & {});

/** An atomic list of changes. */
export interface Edit<N = unknown, E = unknown> {
  changes: readonly Change<N, E>[];
  cause: Cause;
}

export function change(kind: Change['kind'], id: string, before?: object, after?: object, precedes?: string): Change {
  const made: ChangeOf<string, object> = !before
    ? { kind, id, after }
    : after
      ? { kind, id, before, after }
      : { kind, id, before };
  if (precedes !== undefined) made.precedes = precedes;
  return made as Change;
}

/** An update that also moves its record in paint order, if `reorder` is given. */
export function withReorder(update: Change, reorder: Change['reorder']): Change {
  return reorder ? { ...update, reorder } : update;
}

/** Whether a record differs from an earlier one in nothing but its position. */
export function isAtMostMoved(before: object | undefined, after: object): boolean {
  return before === after || (!!before && differingFields(before, after).every((name) => name === 'x' || name === 'y'));
}

/** The changes that undo `changes`. */
export function invert(changes: readonly Change[]): Change[] {
  return changes
    .map(({ kind, id, before, after, precedes, reorder }) =>
      withReorder(change(kind, id, after, before, precedes), reorder && { from: reorder.to, to: reorder.from }),
    )
    .reverse();
}

type Merge = (current: unknown, before: unknown, after: unknown, revives: boolean) => unknown;

/** The fields that merge part by part. Only a subgraph's `ports` do. */
const MERGES = new Map<string, Merge>(Object.entries({ data: mergeData, rows: mergeRows, ports: mergePorts }));

/**
 * What a change makes of the record as it is now: `current` itself if nothing, `undefined` if it is gone.
 * With `revives`, a table's row or a subgraph's port that is gone comes back if the change edits it.
 */
export function outcome<R extends object>(
  current: R | undefined,
  before?: R,
  after?: R,
  revives = false,
): R | undefined {
  if (!after) return undefined;
  if (!before) return current ?? after;
  if (!current) return undefined;
  if (current === before) return sameJson(current, after) ? current : after;
  const merged = { ...current } as Fields;
  const hasSockets = [current, before, after].every((record) => isSubgraph(record as NodeRecord));
  for (const name of differingFields(before, after)) {
    const wanted = getField(after, name);
    const merge = name === 'ports' && !hasSockets ? undefined : MERGES.get(name);
    const value = merge ? merge(merged[name], getField(before, name), wanted, revives) : wanted;
    if (value === undefined) delete merged[name];
    else setField(merged, name, value);
  }
  return sameJson(current, merged) ? current : (Object.freeze(merged) as R);
}

/** Folds the updates of a record into the change before them, and drops those that came to nothing. */
export function squash(changes: readonly Change[]): Change[] {
  const squashed: Change[] = [];
  const latest = new Map<string, number>();
  for (const next of changes) {
    const index = next.after && latest.get(next.id);
    const earlier = index === undefined ? undefined : squashed[index];
    // A move in paint order names a neighbour, which may not be there any sooner.
    if (earlier?.kind === next.kind && !next.reorder) {
      // Somebody else may have changed the record between the two, and that is no part of this step.
      const isStraight = !next.before || !earlier.after || earlier.after === next.before;
      const after = isStraight ? next.after : outcome<object>(earlier.after, next.before, next.after, true);
      const folded = change(next.kind, next.id, earlier.before, after, earlier.precedes);
      squashed[index!] = withReorder(folded, earlier.reorder);
      continue;
    }
    if (next.after) latest.set(next.id, squashed.length);
    else latest.delete(next.id);
    squashed.push(next);
  }
  return squashed.filter(({ before, after, reorder }) => reorder ?? !sameJson(before, after));
}

/**
 * The diagram that follows from `changes`, for an app that owns the data. It leaves `diagram` alone and
 * shares the untouched records with it. Changes to records that are gone are skipped.
 */
export function applyChanges<N, E>(diagram: Diagram<N, E>, changes: readonly Change<N, E>[]): Diagram<N, E> {
  let given: Set<string> | undefined;
  const ids = new IdMaker((id) =>
    (given ??= new Set([...(diagram.nodes ?? []), ...(diagram.edges ?? [])].map((each) => String(each.id)))).has(id),
  );
  const applyTo = <R extends { id: string }>(records: R[] = [], kind: RecordKind): R[] => {
    const own = changes.filter((each) => each.kind === kind) as ChangeOf<string, unknown>[] as ChangeOf<string, R>[];
    if (!own.length) return records;
    const list = new RecordList<R>();
    for (const record of records) {
      // A record with no id goes by the one that reading it gave it, and keeps that from now on.
      const named = record.id == null ? { ...record, id: ids.for(kind, record) } : record;
      list.set(list.has(String(named.id)) ? ids.like(String(named.id)) : String(named.id), named);
    }
    for (const { id, before, after, precedes, reorder } of own) {
      const current = list.get(id);
      const next = outcome(current, before, after);
      if (!next) list.delete(id);
      else if (next !== current) list.set(id, thawedCopy(next), precedes);
      if (reorder) list.move(id, reorder.to);
    }
    return [...list];
  };
  const next = { ...diagram, nodes: applyTo(diagram.nodes, 'node'), edges: applyTo(diagram.edges, 'edge') };
  for (const each of changes) {
    if (each.kind !== 'meta') continue;
    next.meta = thawedCopy(outcome(next.meta ?? {}, each.before ?? {}, each.after ?? {}));
    if (!Object.keys(next.meta!).length) delete next.meta;
  }
  return next;
}
