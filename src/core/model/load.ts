import { change, type Cause, type Change } from './changes.js';
import { changesBetween } from './diff.js';
import type { Report } from './errors.js';
import { sameJson, type Fields } from './json.js';
import type { Transactions } from './transactions.js';
import { readDocument } from './parse.js';
import type { Diagram, RecordKind } from './records.js';
import type { Store } from './store.js';

export interface Loaded {
  viewport: Diagram['viewport'];
  changed: boolean;
  /** No node of the earlier document is left, so this is another diagram, not a later state of the same. */
  unrelated: boolean;
}

function removalsFor(store: Store, kind: RecordKind, records: readonly { id: string }[]): Change[] {
  const list = store.list(kind);
  if (!list.size || records.reduce((kept, { id }) => kept + Number(list.has(id)), 0) === list.size) return [];
  const wanted = new Set(records.map(({ id }) => id));
  return [...list].filter(({ id }) => !wanted.has(id)).map((record) => change(kind, record.id, record));
}

/** The changes that turn the store's records into the document's. Their order is not among them. */
export function changesTo(store: Store, { nodes, edges, meta = {} }: Diagram): Change[] {
  const changes = removalsFor(store, 'edge', edges).concat(removalsFor(store, 'node', nodes));
  for (const [kind, records] of [
    ['node', nodes],
    ['edge', edges],
  ] as const) {
    const list = store.list(kind);
    for (const record of records) {
      const current = list.size ? list.get(record.id) : undefined;
      if (!sameJson(current, record)) changes.push(change(kind, record.id, current, record));
    }
  }
  if (!sameJson(store.meta, meta)) changes.push(change('meta', 'meta', store.meta, Object.freeze(meta)));
  return changes;
}

/** Reads a document that is meant for a store. Records that the store has already are reused, and not read again. */
export function readFor(store: Store, input: unknown, report: Report): Diagram {
  return readDocument(input, report, (kind, id) => store.list(kind).get(id));
}

const KNOWN_FIELDS = ['version', 'nodes', 'edges', 'viewport', 'meta'];

/** A document's top-level fields that the kit does not know. */
export function unknownFieldsOf(diagram: Diagram): Fields {
  return Object.fromEntries(Object.entries(diagram).filter(([name]) => !KNOWN_FIELDS.includes(name)));
}

/**
 * Makes the store hold `input` by one edit. As with a load, the rules are not asked.
 * @throws {FlowError} If `input` cannot be read, or the edit is refused. Nothing has changed then.
 */
export function replace(transactions: Transactions, input: unknown, cause: Cause, report: Report): void {
  transactions.refuseInBatch('replace the diagram');
  const store = transactions.current;
  const diagram = readFor(store, input, report);
  const changes = changesBetween(store.snapshot(), diagram, { keepsOrder: true });
  const extras = { before: store.extras, after: unknownFieldsOf(diagram) };
  if (changes.length) transactions.dispatch({ changes, cause, extras });
  else store.extras = extras.after;
}

/**
 * Makes the store hold `input`, changing only the records that differ. This is the owner speaking, not an edit.
 * @throws {FlowError} If `input` cannot be read. Nothing has changed then.
 */
export function load(transactions: Transactions, input: unknown, report: Report): Loaded {
  transactions.refuseInBatch('load a diagram');
  const { changes, reordered, ...loaded } = fill(transactions.current, input, report);
  if (loaded.changed) transactions.announce({ changes, reordered });
  return loaded;
}

/** The same for a store that nobody edits or watches. */
export function fill(store: Store, input: unknown, report: Report): Loaded & { changes: Change[]; reordered: boolean } {
  const diagram = readFor(store, input, report);
  const { nodes, edges, viewport, meta } = diagram;
  const unrelated = !store.nodes.size || !nodes.some(({ id }) => store.nodes.has(id));
  const changes = changesTo(store, { version: 1, nodes, edges, meta });
  for (const each of changes) store.write(each);
  store.extras = unknownFieldsOf(diagram);

  const reordered = [store.nodes.arrange(nodes), store.edges.arrange(edges)].includes(true);
  return { viewport, changed: changes.length > 0 || reordered, unrelated, changes, reordered };
}
