import { change, withReorder, type Change } from './changes.js';
import { FlowError, quote } from './errors.js';
import { toText } from './fields.js';
import { randomId } from './ids.js';
import { isObject } from './json.js';
import type { Transactions } from './transactions.js';
import { checkRecordCount, MAX_DEPTH, tooDeep } from './limits.js';
import { describe, readRecord } from './read-record.js';
import {
  EDGE_ENDS,
  type Diagram,
  type DiagramInput,
  type EdgeRecord,
  type NodeRecord,
  type RecordKind,
  type RecordOf,
} from './records.js';
import { opensScope, scopeOf } from './scopes.js';
import type { Store } from './store.js';

// The checked steps that edits are made of. Each must run inside `transactions.transact`.

export function existing<Kind extends RecordKind>(store: Store, kind: Kind, id: string): RecordOf[Kind] {
  const record = store.list(kind).get(String(id));
  if (!record) throw new FlowError(`unknown-${kind}`, `There is no ${kind} ${quote(id)}.`, id);
  return record;
}

function rewires(before: EdgeRecord | undefined, after: EdgeRecord): boolean {
  const lacksEnd = EDGE_ENDS.some((end) => after[end.node] === undefined && !after[end.point]);
  return (
    !before ||
    lacksEnd ||
    EDGE_ENDS.some((end) => before[end.node] !== after[end.node] || before[end.port] !== after[end.port])
  );
}

/** Throws if the rules refuse an edge, and otherwise removes those that it takes the place of. */
function makeRoomFor(transactions: Transactions, edge: EdgeRecord): void {
  const { rules, isByPerson } = transactions;
  const refusal = rules.check(edge, isByPerson);
  if (refusal) throw new FlowError(refusal.code, `${describe('edge', edge.id)}: ${refusal.message}`, edge.id);
  const displaced = rules.displacedBy(edge, isByPerson).map(({ id }) => id);
  if (displaced.length) removeAll(transactions, displaced);
}

function checkParent(store: Store, { id, parent }: NodeRecord): void {
  if (parent === undefined) return;
  const ancestors = new Set<string>();
  for (let at: NodeRecord | undefined = existing(store, 'node', parent); at && !ancestors.has(at.id);) {
    if (at.id === id) throw new FlowError('parent-cycle', `${describe('node', id)} cannot be inside itself.`, id);
    ancestors.add(at.id);
    at = at.parent === undefined ? undefined : store.nodes.get(at.parent);
  }
  let depth = ancestors.size;
  for (let level = [id]; level.length; level = level.flatMap((each) => [...store.childIdsOf(each)])) {
    if (++depth > MAX_DEPTH) throw tooDeep(describe('node', id), id);
  }
}

/** The ids of the nodes that have a node's ports: itself, and its instances if it is a definition. */
export function selfAndInstances(store: Store, id: string): string[] {
  return [id, ...store.instancesOf(id).map((instance) => instance.id)];
}

/** Removes the edges on those of a node's ports that match. */
export function removeEdgesOn(transactions: Transactions, id: string, matches: (port: string) => boolean): void {
  const isOnOne = (edge: EdgeRecord): boolean =>
    EDGE_ENDS.some((end) => edge[end.node] === id && edge[end.port] !== undefined && matches(edge[end.port]!));
  const edges = transactions.store.edgesOf(id).filter(isOnOne);
  removeAll(
    transactions,
    edges.map((edge) => edge.id),
  );
}

/** One invalid row makes a table a plain node, and must not cost the other rows their edges. */
function listsRow(store: Store, node: NodeRecord, name: string): boolean {
  const rows: unknown = store.complete('node', node).rows;
  return Array.isArray(rows) && rows.some((row) => isObject(row) && row.name === name);
}

function losesPort(store: Store, before: NodeRecord, after: NodeRecord, name: string): boolean {
  const origin = store.originOfPort(before, name);
  if (origin === 'row') return !listsRow(store, after, name);
  // A function that fails has taken nothing away.
  if (origin === 'function' && before.type === after.type && !store.knowsPortsOf(after)) return false;
  if (!store.portOf(after, name)) return !!store.portOf(before, name);
  // Content that shows the port has yet to be rendered again.
  return origin === 'function' && store.originOfPort(after, name) === 'content' && before.type === after.type;
}

/** A port that is declared for a row goes with that row, or it would turn up as a dot. */
function withoutPortsOfLostRows(store: Store, before: NodeRecord, after: NodeRecord): NodeRecord {
  if (!after.ports || !store.complete('node', before).rows) return after;
  const ports = after.ports.filter(
    ({ name }) => store.originOfPort(before, name) !== 'row' || listsRow(store, after, name),
  );
  return ports.length === after.ports.length ? after : readRecord('node', after.id, { ...after, ports });
}

function write<Kind extends RecordKind>(
  transactions: Transactions,
  kind: Kind,
  id: string,
  fields: object,
  before?: RecordOf[Kind],
): RecordOf[Kind] {
  const { store } = transactions;
  let after = readRecord(kind, id, fields);
  if (kind === 'node' && before) after = withoutPortsOfLostRows(store, before, after);
  const next = change(kind, id, before, after);
  const { parent, instanceOf, source, target } = after as NodeRecord & EdgeRecord;
  for (const other of kind === 'node' ? [parent, instanceOf] : [source, target]) transactions.assume(other);
  if (next.kind === 'edge' && rewires(next.before, next.after!)) makeRoomFor(transactions, next.after!);
  if (next.kind === 'node') {
    if (next.before?.parent !== next.after!.parent) checkParent(store, next.after!);
    const [was, is] = [next.before, next.after!];
    if (was && (was.ports ?? was.rows ?? was.type ?? was.instanceOf) !== undefined)
      for (const holder of selfAndInstances(store, id))
        removeEdgesOn(transactions, holder, (name) => losesPort(store, was, is, name));
  }
  transactions.stage(next);
  return after;
}

function freeId(store: Store, kind: RecordKind, given: unknown): string {
  const id = given == null ? randomId(kind) : toText(given);
  if (id === undefined) throw new FlowError('invalid-field', `An id must be text or a number, not ${quote(given)}.`);
  if (store.has(id))
    throw new FlowError('duplicate-id', `${describe(kind, id)}: another node or edge has this id.`, id);
  return id;
}

export function add<Kind extends RecordKind>(transactions: Transactions, kind: Kind, input: unknown): RecordOf[Kind] {
  if (!isObject(input)) throw new FlowError('invalid-field', `A ${kind} must be an object, not ${quote(input)}.`);
  const { store } = transactions;
  const named = { ...input, id: freeId(store, kind, input.id) };
  const further = kind === 'edge' ? transactions.fieldsForEdge(named) : undefined;
  checkRecordCount(store.nodes.size + store.edges.size + 1);
  return write(
    transactions,
    kind,
    freeId(store, kind, further?.id ?? named.id),
    further ? { ...input, ...further } : input,
  );
}

/** Adds nodes, in any order of parents and children, and then edges. */
export function addAll(
  transactions: Transactions,
  { nodes = [], edges = [] }: DiagramInput,
): Pick<Diagram, 'nodes' | 'edges'> {
  const added = nodes.map((node) => add(transactions, 'node', { ...node, parent: undefined }));
  return {
    nodes: nodes.map(({ parent }, index) =>
      parent == null ? added[index]! : update(transactions, 'node', added[index]!.id, { parent }),
    ),
    edges: edges.map((edge) => add(transactions, 'edge', edge)),
  };
}

export function update<Kind extends RecordKind>(
  transactions: Transactions,
  kind: Kind,
  id: string,
  patch: object | ((record: RecordOf[Kind]) => object),
): RecordOf[Kind] {
  transactions.assume(String(id));
  const before = existing(transactions.store, kind, id);
  const fields = { ...before, ...(typeof patch === 'function' ? (patch(before) as object) : patch) };
  if (String(fields.id) !== before.id) {
    throw new FlowError('invalid-field', `${describe(kind, before.id)}: use changeId to change the id.`, before.id);
  }
  return write(transactions, kind, before.id, fields, before);
}

/** Sets a field of each end that is on a node, or on one port of it. The connections stay the same ones, so the rules are not asked. */
export function renameOnEdges(
  transactions: Transactions,
  id: string,
  field: 'node' | 'port',
  from: string,
  to: string,
): void {
  for (const edge of transactions.store.edgesOf(id)) {
    const renamed = { ...edge };
    for (const end of EDGE_ENDS) if (edge[end.node] === id && edge[end[field]] === from) renamed[end[field]] = to;
    transactions.stage(change('edge', edge.id, edge, readRecord('edge', edge.id, renamed)));
  }
}

/** The edges with two free ends that are on a page. Only their `parent` ties them to it. */
function freeEdgesOn(store: Store, id: string): string[] {
  if (!opensScope(store.nodes.get(id))) return [];
  return [...store.edges].flatMap((edge) => (edge.parent === id && scopeOf(store, edge.id) === id ? edge.id : []));
}

export function changeId(transactions: Transactions, from: string, given: string): void {
  const { store } = transactions;
  const kind = store.edges.has(from) ? 'edge' : 'node';
  const id = freeId(store, kind, given);
  transactions.stage(change(kind, id, undefined, readRecord(kind, id, existing(store, kind, from))));
  for (const child of [...store.childIdsOf(from)]) update(transactions, 'node', child, { parent: id });
  for (const instance of store.instancesOf(from)) update(transactions, 'node', instance.id, { instanceOf: id });
  for (const edge of freeEdgesOn(store, from)) update(transactions, 'edge', edge, { parent: id });
  renameOnEdges(transactions, from, 'node', from, id);
  remove(transactions, kind, from);
}

/** Moves a record before another of its kind, or else to the end. */
export function reorder(transactions: Transactions, id: string, beforeId: string | undefined): void {
  const { store } = transactions;
  for (const each of [id, beforeId]) transactions.assume(each);
  const kind = store.edges.has(id) ? 'edge' : 'node';
  const record = existing(store, kind, id);
  if (beforeId !== undefined) existing(store, kind, beforeId);
  transactions.stage(withReorder(change(kind, id, record, record), { to: beforeId }));
}

/** The changes that remove records with all that depends on them: descendants, and the edges on any of them. */
function removalsOf(store: Store, ids: Iterable<string>): Change[] {
  const all = store.withDescendants(ids);
  for (const id of [...all]) for (const edgeId of freeEdgesOn(store, id)) all.add(edgeId);
  for (const id of all) for (const edgeId of store.edgeIdsOf(id)) all.add(edgeId);
  const changes: Change[] = [];
  const lastFirst = [...all].reverse();
  for (const kind of ['edge', 'node'] as const) {
    const list = store.list(kind);
    // What follows a record when it goes is what `precedes` must name, and some will have gone before it.
    const followers = new Map<string | undefined, string | undefined>();
    for (const id of lastFirst) {
      const record = list.get(id);
      if (!record) continue;
      let next = list.idAfter(id);
      while (followers.has(next)) next = followers.get(next);
      followers.set(id, next);
      changes.push(change(kind, id, record, undefined, next));
    }
  }
  return changes;
}

export function remove(transactions: Transactions, kind: RecordKind, id: string): void {
  transactions.assume(String(id));
  removeAll(transactions, [existing(transactions.store, kind, id).id]);
}

/** Ids that are gone are skipped. */
export function removeAll(transactions: Transactions, ids: readonly string[]): void {
  for (const id of ids) transactions.assume(id);
  for (const each of removalsOf(transactions.store, ids)) transactions.stage(each);
}

/** Makes changes again that had to wait, checking them against whatever has happened meanwhile. */
export function replay(transactions: Transactions, changes: readonly Change[]): void {
  for (const wanted of changes) {
    const now = transactions.store.resolve(wanted);
    if (!now) continue;
    if (now.kind === 'meta') transactions.stage(now);
    else if (now.after) write(transactions, now.kind, now.id, now.after, now.before);
    else remove(transactions, now.kind, now.id);
    if (now.reorder) reorder(transactions, now.id, now.reorder.to);
  }
}
