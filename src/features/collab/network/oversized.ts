// A value can enter a document before the server's limit is known. Yjs applies a client's edits only in order, so
// until it is taken out again, no later edit can reach the room.
import * as Y from 'yjs';
import { getField, quote, type Problem } from '../../../extend.js';
import { byteLength, ENTRY_BYTES, sizeText } from '../room/edit-size.js';
import type { Entry } from '../room/order.js';
import { keyOf, MAPS, parseKey, Room, type RecordId } from '../room/room.js';
import { readStartingDiagrams } from '../room/starting-diagrams.js';
import type { Unsent } from './unsent.js';

const ignore = (): void => {};

class Trimmer {
  /** What has been left out, by the record that it was part of. */
  readonly dropped: { recordId: RecordId; field: string }[] = [];

  constructor(
    private readonly doc: Y.Doc,
    private readonly server: Y.Doc,
    private readonly limit: number,
  ) {}

  trim({ map, key }: Unsent): void {
    const text = map.get(key) as string;
    const name = Y.findRootTypeKey(map);
    if (name === MAPS.starts) this.splitStartingDiagram(key, text);
    map.delete(key);
    if (name === MAPS.records) this.putWhatFits(JSON.parse(text) as Entry);
    if (name === MAPS.fields) this.restoreField(key);
  }

  private fits(key: string, text: string): boolean {
    return byteLength(key) + byteLength(text) + ENTRY_BYTES <= this.limit;
  }

  /** A starting diagram is one value. As records it can go in several messages. */
  private splitStartingDiagram(key: string, text: string): void {
    const { first, entries } = readStartingDiagrams([[key, text]], ignore);
    const [own, shared] = [new Room(this.doc, ignore), new Room(this.server, ignore)];
    const [records, fields] = [this.doc.getMap(MAPS.records), this.doc.getMap(MAPS.fields)];
    for (const [id, entry] of entries)
      if (!records.has(id) && !own.isRemoved(id) && !shared.has(id)) this.putWhatFits(entry);
    for (const [field, value] of Object.entries(shared.isEmpty ? (first?.meta ?? {}) : {})) {
      const [metaKey, metaText] = [keyOf(null, [field]), JSON.stringify(value)];
      if (fields.has(metaKey)) continue;
      if (this.fits(metaKey, metaText)) fields.set(metaKey, metaText);
      else this.dropped.push({ recordId: null, field });
    }
  }

  /** The record stays, less its largest fields, so that its edges and its children do too. */
  private putWhatFits(entry: Entry): void {
    const { id } = entry.record;
    const record: Record<string, unknown> = { ...entry.record };
    const sizeOf = (field: string): number => JSON.stringify(getField(record, field)).length;
    const bySize = Object.keys(record)
      .filter((field) => field !== 'id')
      .sort((a, b) => sizeOf(a) - sizeOf(b));
    while (!this.fits(id, JSON.stringify({ ...entry, record }))) {
      const field = bySize.pop();
      if (field === undefined) return;
      delete record[field];
      this.dropped.push({ recordId: id, field });
    }
    this.doc.getMap(MAPS.records).set(id, JSON.stringify({ ...entry, record }));
  }

  /** The value that it replaced is gone from this document, but the server still has it. */
  private restoreField(key: string): void {
    const earlier = this.server.getMap(MAPS.fields).get(key);
    if (typeof earlier === 'string' && this.fits(key, earlier)) this.doc.getMap(MAPS.fields).set(key, earlier);
    const [recordId, path] = parseKey(key) ?? [];
    if (recordId !== undefined && path) this.dropped.push({ recordId, field: path.join('.') });
  }
}

/** Takes these values out of `doc`, and keeps all else. `server` is the room as the server has it. Says what is lost. */
export function trimOversized(doc: Y.Doc, values: Unsent[], server: Y.Doc, limit: number): Problem | undefined {
  const trimmer = new Trimmer(doc, server, limit);
  doc.transact(() => values.forEach((value) => trimmer.trim(value)));
  const removed = doc.getMap(MAPS.removed);
  const [first, ...others] = trimmer.dropped.filter(({ recordId }) => recordId === null || !removed.has(recordId));
  if (!first) return undefined;
  const what = `The ${quote(first.field)} of ${first.recordId === null ? 'the diagram' : quote(first.recordId)}`;
  const more = others.length ? ` So were ${others.length} more.` : '';
  const message = `${what} is larger than the server takes (${sizeText(limit)}), and was left out.${more} The other edits are kept.`;
  return { code: 'too-large', message };
}
