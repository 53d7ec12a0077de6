// The stored format of a room, which docs/collab.md describes.
import type * as Y from 'yjs';
import {
  differingFields,
  FlowError,
  frozenCopy,
  getField,
  isObject,
  isSubgraph,
  messageOf,
  quote,
  readRecord,
  setField,
  type Diagram,
  type Fields,
  type NodeRecord,
  type Report,
} from '../../../extend.js';
import type { Entry } from './order.js';
import { EditedRows, isListField, isRowPath, listIn, LISTS, type ListField, type RowPath } from './row-edits.js';
import { readStartingDiagrams, startingDiagramText, type StartingDiagrams } from './starting-diagrams.js';

const VERSION = '1';

export const MAPS = {
  versions: 'flow.versions',
  starts: 'flow.seeds',
  records: 'flow.records',
  fields: 'flow.fields',
  removed: 'flow.removed',
  pages: 'flow.pages',
};

/** A record's id, or `null` for the document's `meta`. */
export type RecordId = string | null;
/** A field, a key of `data`, or a part of `rows` or of `ports`. */
export type Path = [field: string] | [field: 'data', key: string] | RowPath;

/** Which page is the first, once that has changed, and which was until then. Records with no parent are on `home`. */
export interface PageRoles {
  first: string;
  home: string;
}

export const keyOf = (recordId: RecordId, path: Path): string => JSON.stringify([recordId, ...path]);

export function parseKey(key: string): [RecordId, Path] | undefined {
  try {
    const [recordId, ...path] = JSON.parse(key) as [RecordId, ...Path];
    const isPath = path.length === 1 || (path.length === 2 && path[0] === 'data') || isRowPath(path);
    const isText = path.every((part) => typeof part === 'string');
    const isSound = isPath && isText && (recordId === null || typeof recordId === 'string');
    return isSound && keyOf(recordId, path) === key ? [recordId, path] : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Each field in which two records differ, each such key of `data` and each such part of `rows`, with its new value.
 * So it is with a subgraph's `ports`. `edited` gives what the room has made a list of `before` from.
 */
export function differences(
  before: object,
  after: object,
  isRecord: boolean,
  edited?: (field: ListField) => EditedRows | undefined,
): [Path, unknown][] {
  // Clients from before there were subgraphs read the ports of other nodes only as one value.
  const hasSockets = [before, after].every((record) => isSubgraph(record as NodeRecord));
  return differingFields(before, after).flatMap((field): [Path, unknown][] => {
    if (isRecord && isListField(field) && (field === 'rows' || hasSockets)) {
      const [oldRows, rows] = [before, after].map((record) => listIn(record, field));
      if (oldRows && rows) return (edited?.(field) ?? new EditedRows(oldRows, field)).editsTo(rows);
    }
    const [was = {}, is] = [getField(before, field), getField(after, field)];
    const keys = isRecord && field === 'data' && isObject(was) && isObject(is) ? differingFields(was, is) : [];
    return keys.length ? keys.map((key) => [['data', key], getField(is as Fields, key)]) : [[[field], is]];
  });
}

/** An empty text stands for a field that has been taken away. */
function valueOf(text: unknown): unknown {
  if (typeof text !== 'string') throw new FlowError('invalid-field', 'a value must be JSON text.');
  return text ? frozenCopy(JSON.parse(text)) : undefined;
}

function setPath(fields: Fields, [field, key]: Path, text: unknown): void {
  const value = valueOf(text);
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
  private readonly pages: Y.Map<unknown>;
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
    this.pages = doc.getMap(MAPS.pages);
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

  get pageRoles(): PageRoles | undefined {
    const [first, home] = [this.pages.get('first'), this.pages.get('home')];
    return typeof first === 'string' && typeof home === 'string' ? { first, home } : undefined;
  }

  set pageRoles({ first, home }: PageRoles) {
    this.pages.set('first', first);
    if (this.pages.get('home') !== home) this.pages.set('home', home);
  }

  /** @throws {FlowError} If a later flow-elements has written to the room. */
  checkVersion(): void {
    const other = [...this.versions.keys()].find((version) => version !== VERSION);
    if (other === undefined) return;
    const message = `The room has version ${quote(other)}, and this flow-elements reads version ${VERSION}. Update it.`;
    throw new FlowError('newer-version', message);
  }

  /** What a transaction has touched: these records, or after a new starting diagram or first page, anything. */
  takeIn({ changed }: Y.Transaction): { recordIds: Set<RecordId>; touchesAll: boolean } {
    const keysOf = (map: Y.Map<unknown>): string[] =>
      [...((changed as Map<unknown, Set<string | null>>).get(map) ?? [])].filter((key) => key !== null);
    const recordIds = new Set([
      ...keysOf(this.records),
      ...keysOf(this.removed),
      ...keysOf(this.fields).flatMap((key) => this.index(key)),
    ]);
    const hasNewStart = keysOf(this.startTexts).length > 0;
    if (hasNewStart) this.starts = readStartingDiagrams(this.startTexts.entries(), this.report);
    return { recordIds, touchesAll: hasNewStart || keysOf(this.pages).length > 0 };
  }

  /** Nothing, if there is no such record or it is malformed. */
  entryOf(id: string): Entry | undefined {
    try {
      const { kind, rank, record } = this.storedOf(id)!;
      if ((kind !== 'node' && kind !== 'edge') || !Number.isFinite(rank) || !isObject(record))
        throw new Error('it needs a kind, a rank and a record.');
      const read = (fields: Fields): Fields => readRecord(kind, id, fields) as unknown as Fields;
      const fields = this.edited(id, this.records.has(id) ? read(record) : record, read);
      const lists = this.editedListsOf(id).flatMap((field) => {
        const value = this.editedRows(id, fields, field)?.value;
        return value ? [[field, value] as const] : [];
      });
      return {
        kind,
        rank,
        record: (lists.length ? read({ ...fields, ...Object.fromEntries(lists) }) : fields) as never,
      };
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

  /** The id of the definition that a record was removed along with, if it was. */
  removedWith(id: string): string | undefined {
    const mark = this.removed.get(id);
    return typeof mark === 'string' ? mark : undefined;
  }

  isTakenBack(id: string): boolean {
    return this.removed.get(id) === false;
  }

  isEdited(recordId: RecordId, path: Path): boolean {
    return this.fields.has(keyOf(recordId, path));
  }

  /** Those of a record's `rows` and `ports` that have edits within them. */
  editedListsOf(id: string): ListField[] {
    const paths = [...(this.paths.get(id) ?? [])];
    return LISTS.filter((field) =>
      paths.some(([key, path]) => path[0] === field && isRowPath(path) && this.fields.has(key)),
    );
  }

  /** The edits that make `after` of a record or `meta` that the room has as `before`. */
  editsFor(recordId: RecordId, before: object, after: object): [Path, unknown][] {
    if (recordId === null || !this.editedListsOf(recordId).length) return differences(before, after, recordId !== null);
    const fields = this.edited(recordId, { ...this.storedOf(recordId)!.record }, (each) => each);
    return differences(before, after, true, (field) => this.editedRows(recordId, fields, field));
  }

  /** The stored text of an edited field. */
  textAt(key: string): unknown {
    return this.fields.get(key);
  }

  /** The keys and paths of a record's edited fields, with those within a field last. */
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
    // The edits of rows count from the places that those had at first.
    const lists = keepsEdits ? this.editedListsOf(id) : [];
    const starts =
      lists.length && this.entryOf(id) ? lists.map((field) => [field, this.storedOf(id)!.record[field]] as const) : [];
    this.records.set(id, JSON.stringify({ ...entry, record: { ...entry.record, ...Object.fromEntries(starts) } }));
    if (this.removed.has(id)) this.removed.delete(id);
    if (!keepsEdits) for (const [key] of this.pathsOf(id)) this.fields.delete(key);
  }

  /** `mark` is the id of the definition that it goes along with, or `false` if an undo takes a copy back. */
  remove(id: string, mark: string | boolean = true): void {
    this.removed.set(id, mark);
  }

  set(recordId: RecordId, path: Path, value: unknown): void {
    const [field, name] = path;
    // A whole value takes the place of the edits within it, and a row's rank that of its swaps.
    const isOutdated = (other: Path): boolean =>
      other[0] === field && (name === undefined ? other.length > 1 : other[1] === name && other[2] === 'swap');
    if (path.length === 1 || (path.length === 2 && isListField(field)))
      for (const [key, other] of this.paths.get(recordId) ?? []) if (isOutdated(other)) this.fields.delete(key);
    const key = keyOf(recordId, path);
    this.fields.set(key, JSON.stringify(value) ?? '');
    this.index(key);
  }

  private storedOf(id: string): Entry | undefined {
    const text = this.records.get(id);
    return text === undefined ? this.starts.entries.get(id) : (JSON.parse(text as string) as Entry);
  }

  /** A list of `fields` with the record's edits to it, if it is one that merges. */
  private editedRows(id: string, fields: Fields, field: ListField): EditedRows | undefined {
    const start = listIn(fields, field);
    const rows = start && new EditedRows(start, field);
    for (const [key, path] of this.pathsOf(id)) {
      try {
        if (path[0] !== field || !isRowPath(path)) continue;
        const value = valueOf(this.fields.get(key));
        // One bad field of a port must not cost the whole record.
        if (field === 'ports' && path.length === 3) readRecord('node', id, { ports: [{ [path[2]]: value }] });
        rows?.apply(path as RowPath, value);
      } catch (error) {
        this.complain(`The edit ${key.slice(0, 80)}`, error, id);
      }
    }
    return rows;
  }

  /** `base` with the record's edits, but for those within a list. One that `read` refuses is left out. */
  private edited(recordId: RecordId, base: Fields, read: (fields: Fields) => Fields): Fields {
    let result = base;
    for (const [key, path] of this.pathsOf(recordId)) {
      if (isRowPath(path)) continue;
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
