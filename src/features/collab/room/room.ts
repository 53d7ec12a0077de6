// The stored format of a room, which docs/collab.md describes.
import type * as Y from 'yjs';
import {
  differingFields,
  FlowError,
  frozenCopy,
  getField,
  isObject,
  messageOf,
  quote,
  readRecord,
  setField,
  type Diagram,
  type Fields,
  type Report,
} from '../../../extend.js';
import type { Entry } from './order.js';
import { readStartingDiagrams, startingDiagramText, type StartingDiagrams } from './starting-diagrams.js';

const VERSION = '1';

export const MAPS = {
  versions: 'flow.versions',
  starts: 'flow.seeds',
  records: 'flow.records',
  fields: 'flow.fields',
  removed: 'flow.removed',
};

/** A record's id, or `null` for the document's `meta`. */
export type RecordId = string | null;
/** A field, or a key of `data`. */
export type Path = [field: string] | [field: 'data', key: string];

export const keyOf = (recordId: RecordId, path: Path): string => JSON.stringify([recordId, ...path]);

export function parseKey(key: string): [RecordId, Path] | undefined {
  try {
    const [recordId, ...path] = JSON.parse(key) as [RecordId, ...Path];
    const isPath = path.every((part) => typeof part === 'string') && (path.length === 1 || path[0] === 'data');
    const isSound = isPath && path.length && path.length < 3 && (recordId === null || typeof recordId === 'string');
    return isSound && keyOf(recordId, path) === key ? [recordId, path] : undefined;
  } catch {
    return undefined;
  }
}

/** Each field in which two records differ, and each such key of `data`, with its new value. */
export function differences(before: object, after: object, isRecord: boolean): [Path, unknown][] {
  return differingFields(before, after).flatMap((field): [Path, unknown][] => {
    const [was = {}, is] = [getField(before, field), getField(after, field)];
    const keys = isRecord && field === 'data' && isObject(was) && isObject(is) ? differingFields(was, is) : [];
    return keys.length ? keys.map((key) => [['data', key], getField(is as Fields, key)]) : [[[field], is]];
  });
}

/** An empty text stands for a field that has been taken away. */
function setPath(fields: Fields, [field, key]: Path, text: unknown): void {
  if (typeof text !== 'string') throw new FlowError('invalid-field', 'a value must be JSON text.');
  const value: unknown = text ? frozenCopy(JSON.parse(text)) : undefined;
  if (key !== undefined && !text && !isObject(fields.data)) return;
  const holder = key === undefined ? fields : (fields.data = { ...(isObject(fields.data) && fields.data) });
  if (value === undefined) delete holder[key ?? field];
  else setField(holder, key ?? field, value);
}

/** Reads and writes the maps of a Yjs document. It hands out each record as all edits have left it, valid or not. */
export class Room {
  private readonly versions: Y.Map<unknown>;
  private readonly startTexts: Y.Map<unknown>;
  private readonly records: Y.Map<unknown>;
  private readonly fields: Y.Map<unknown>;
  private readonly removed: Y.Map<unknown>;
  private starts: StartingDiagrams;
  /** The keys in `fields` that each record has, or has had. */
  private readonly paths = new Map<RecordId, Map<string, Path>>();

  constructor(
    private readonly doc: Y.Doc,
    private readonly report: Report,
  ) {
    this.versions = doc.getMap(MAPS.versions);
    this.startTexts = doc.getMap(MAPS.starts);
    this.records = doc.getMap(MAPS.records);
    this.fields = doc.getMap(MAPS.fields);
    this.removed = doc.getMap(MAPS.removed);
    this.checkVersion();
    this.starts = readStartingDiagrams(this.startTexts.entries(), report);
    for (const key of this.fields.keys()) this.index(key);
  }

  get isEmpty(): boolean {
    return !this.starts.first && !this.records.size;
  }

  /** Every id that the room has a record for, removed or not. */
  get ids(): string[] {
    return [...this.starts.entries.keys(), ...this.records.keys()];
  }

  get meta(): Fields {
    return this.edited(null, this.starts.first?.meta ?? {}, Object.freeze);
  }

  /** @throws {FlowError} If a later flow-elements has written to the room. */
  checkVersion(): void {
    const other = [...this.versions.keys()].find((version) => version !== VERSION);
    if (other === undefined) return;
    const message = `The room has version ${quote(other)}, and this flow-elements reads version ${VERSION}. Update it.`;
    throw new FlowError('newer-version', message);
  }

  /** What a transaction has touched: these records, or after a new starting diagram, anything. */
  takeIn({ changed }: Y.Transaction): { recordIds: Set<RecordId>; hasNewStart: boolean } {
    const keysOf = (map: Y.Map<unknown>): string[] =>
      [...((changed as Map<unknown, Set<string | null>>).get(map) ?? [])].filter((key) => key !== null);
    const recordIds = new Set([
      ...keysOf(this.records),
      ...keysOf(this.removed),
      ...keysOf(this.fields).flatMap((key) => this.index(key)),
    ]);
    const hasNewStart = keysOf(this.startTexts).length > 0;
    if (hasNewStart) this.starts = readStartingDiagrams(this.startTexts.entries(), this.report);
    return { recordIds, hasNewStart };
  }

  /** Nothing, if there is no such record or it is malformed. */
  entryOf(id: string): Entry | undefined {
    try {
      const text = this.records.get(id);
      const { kind, rank, record } = (
        text === undefined ? this.starts.entries.get(id) : JSON.parse(text as string)
      ) as Entry;
      if ((kind !== 'node' && kind !== 'edge') || !Number.isFinite(rank) || !isObject(record))
        throw new Error('it needs a kind, a rank and a record.');
      const read = (fields: Fields): Fields => readRecord(kind, id, fields) as unknown as Fields;
      return { kind, rank, record: this.edited(id, text === undefined ? record : read(record), read) as never };
    } catch (error) {
      if (this.has(id)) this.complain(`Record ${quote(id)}`, error, id);
      return undefined;
    }
  }

  has(id: string): boolean {
    return this.records.has(id) || this.starts.entries.has(id);
  }

  /** Of a starting diagram that has lost, only what somebody has edited is in the diagram. */
  isRemoved(id: string): boolean {
    return this.removed.has(id) || (this.starts.spare.has(id) && !this.records.has(id) && !this.pathsOf(id).length);
  }

  isEdited(recordId: RecordId, path: Path): boolean {
    return this.fields.has(keyOf(recordId, path));
  }

  /** The stored text of an edited field. */
  textAt(key: string): unknown {
    return this.fields.get(key);
  }

  /** The keys and paths of a record's edited fields, with those in `data` last. */
  pathsOf(recordId: RecordId): [string, Path][] {
    const paths = [...(this.paths.get(recordId) ?? [])].filter(([key]) => this.fields.has(key));
    return paths.sort(([a, { length }], [b, other]) => length - other.length || (a < b ? -1 : 1));
  }

  addStartingDiagram(diagram: Diagram, isSure: boolean): void {
    this.versions.set(VERSION, true);
    this.startTexts.set(String(this.doc.clientID), startingDiagramText(diagram, isSure));
    this.starts = readStartingDiagrams(this.startTexts.entries(), this.report);
  }

  /** With `keepsEdits`, those that were made to an earlier record of this id still count. */
  put(entry: Entry, keepsEdits: boolean): void {
    const { id } = entry.record;
    this.records.set(id, JSON.stringify(entry));
    if (this.removed.has(id)) this.removed.delete(id);
    if (!keepsEdits) for (const [key] of this.pathsOf(id)) this.fields.delete(key);
  }

  remove(id: string): void {
    this.removed.set(id, true);
  }

  set(recordId: RecordId, path: Path, value: unknown): void {
    if (path.length === 1 && path[0] === 'data')
      for (const [key, { length }] of this.pathsOf(recordId)) if (length > 1) this.fields.delete(key);
    const key = keyOf(recordId, path);
    this.fields.set(key, JSON.stringify(value) ?? '');
    this.index(key);
  }

  /** `base` with the record's edits. One that `read` refuses is left out. */
  private edited(recordId: RecordId, base: Fields, read: (fields: Fields) => Fields): Fields {
    let result = base;
    for (const [key, path] of this.pathsOf(recordId)) {
      try {
        const next = { ...result };
        setPath(next, path, this.fields.get(key));
        result = read(next);
      } catch (error) {
        this.complain(`The edit ${key.slice(0, 80)}`, error, recordId ?? undefined);
      }
    }
    return result;
  }

  private index(key: string): RecordId[] {
    const [recordId, path] = parseKey(key) ?? [];
    if (recordId === undefined || !path) {
      this.complain(`The edit ${quote(key)}`, 'its key names no field.');
      return [];
    }
    this.paths.set(recordId, (this.paths.get(recordId) ?? new Map<string, Path>()).set(key, path));
    return [recordId];
  }

  private complain(what: string, error: unknown, id?: string): void {
    this.report({ code: 'invalid-remote', message: `${what} in the room is ignored: ${messageOf(error)}`, id });
  }
}
