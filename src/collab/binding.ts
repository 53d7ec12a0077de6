import type * as Y from 'yjs';
import { applyChanges, change, invert, type Change, type Edit } from '../model/changes.js';
import { problemFrom, type Report } from '../model/errors.js';
import { differingFields, getField, isObject, sameJson, type Fields } from '../model/json.js';
import type { Graph } from '../scene/graph.js';
import type { TakesRemote } from './link.js';
import { Mender } from './mender.js';
import { keyOf, Room, type Owner, type Path } from './room.js';
import { Shown } from './shown.js';

/** Each field in which two records differ, and each such key of `data`, with its new value. */
function differences(before: object, after: object, isRecord: boolean): [Path, unknown][] {
  return differingFields(before, after).flatMap((field): [Path, unknown][] => {
    const [was = {}, is] = [getField(before, field), getField(after, field)];
    const keys = isRecord && field === 'data' && isObject(was) && isObject(is) ? differingFields(was, is) : [];
    return keys.length ? keys.map((key) => [['data', key], getField(is as Fields, key)]) : [[[field], is]];
  });
}

/** Keeps a graph equal to what a room comes to, and writes its edits there. */
export class Binding {
  /** The room takes nothing from this client, so its edits are taken back. */
  isReadOnly = false;
  private readonly room: Room;
  private readonly mender: Mender;
  private readonly shown = new Shown();
  private meta: Fields = {};
  /** The keys that somebody else wrote last, which an undo must leave alone. */
  private readonly foreign = new Set<string>();
  private readonly unsubscribe: () => void;
  /** Until then the graph holds the page's starting diagram, and the room nothing. */
  private isJoined = false;
  private isSure = false;

  /** @throws {FlowError} If the room is of a later version. */
  constructor(
    private readonly graph: Graph & TakesRemote,
    private readonly doc: Y.Doc,
    private readonly hooks: { report: Report; joined?: () => void },
  ) {
    this.room = new Room(doc, hooks.report);
    this.mender = new Mender(this.room);
    this.unsubscribe = graph.subscribe((edit) => this.push(edit));
    doc.on('afterTransaction', this.pull);
    if (!this.room.isEmpty) this.join();
  }

  /** Brings the graph's diagram to the room, if that is empty. With `isSure`, the provider has said that it is. */
  offer(isSure: boolean): void {
    this.isSure ||= isSure;
    const diagram = this.graph.toJSON();
    if (this.isJoined || this.isReadOnly || !(diagram.nodes.length + diagram.edges.length)) return;
    this.doc.transact(() => this.room.seed(diagram, this.isSure), this);
    this.join();
  }

  stop(): void {
    this.unsubscribe();
    this.doc.off('afterTransaction', this.pull);
  }

  private join(): void {
    this.adopt();
    this.show([...this.mender.refresh(this.room.ids), ...this.shown.entries.keys()]);
    this.hooks.joined?.();
  }

  /** Takes the graph's records as those that are shown. */
  private adopt(): void {
    const { nodes, edges } = this.graph;
    for (const [kind, records] of [
      ['node', nodes],
      ['edge', edges],
    ] as const)
      records.forEach((record, rank) => this.shown.add({ kind, rank, record }));
    this.meta = this.graph.toJSON().meta ?? {};
    this.isJoined = true;
  }

  private readonly pull = (transaction: Y.Transaction): void => {
    if (transaction.origin === this || !transaction.changed.size) return;
    try {
      this.room.checkVersion();
    } catch (error) {
      this.stop();
      return this.hooks.report(problemFrom(error));
    }
    const { owners, keys, isReseeded } = this.room.takeIn(transaction);
    if (!this.isJoined) return void (this.room.isEmpty || this.join());
    for (const key of keys) this.foreign.add(key);
    const ids = [...owners, ...(isReseeded ? [...this.room.ids, ...this.shown.entries.keys()] : [])];
    const touched = this.mender.refresh(ids.filter((id) => id !== null));
    // Reading has the canvas take in what the page has just changed in its markup.
    this.graph.getNode('');
    this.show(touched);
  };

  private push({ changes, cause }: Edit): void {
    if (cause === 'remote') return;
    if (!this.isJoined) return void (cause === 'owner' ? this.isSure && this.offer(true) : this.startWith(changes));
    const isUndo = cause === 'undo' || cause === 'redo';
    const ids = changes.flatMap(({ kind, id }) => (kind === 'meta' ? [] : id));
    const write = (): void => {
      for (const each of changes) this.write(each, isUndo);
      if (cause === 'owner') ids.push(...this.writeOrder());
    };
    this.doc.transact(write, this);
    this.show(this.mender.refresh(ids));
  }

  /** An edit has come before the room was heard from. It is kept apart from the seed, which may yet lose. */
  private startWith(changes: readonly Change[]): void {
    if (this.isReadOnly) return;
    const now = this.graph.toJSON();
    const start = applyChanges(now, invert(changes));
    this.doc.transact(() => this.room.seed(start, this.isSure), this);
    for (const id of this.mender.refresh(this.room.ids)) this.shown.add(this.mender.rawOf(id)!);
    this.meta = start.meta ?? {};
    this.isJoined = true;
    this.push({ changes, cause: 'api' });
  }

  private write({ kind, id, before, after, precedes }: Change, isUndo: boolean): void {
    const { room, isReadOnly } = this;
    if (kind === 'meta') {
      this.meta = after ?? {};
      return this.writeFields(null, room.meta, this.meta, isUndo);
    }
    const known = this.shown.delete(id);
    if (!after) return void (isReadOnly || room.remove(id));
    const rank = (before && known?.rank) ?? this.shown.orders[kind].rankBefore(this.shown.entries.get(precedes!));
    const entry = { kind, rank, record: after };
    this.shown.add(entry);
    if (!before && !isReadOnly) room.put(entry, isUndo);
    // Compared with the room's own record, an edit to a mended one makes the mending last.
    const raw = room.entryOf(id);
    if (raw) this.writeFields(id, raw.record, after, isUndo);
  }

  private writeFields(owner: Owner, before: object, after: object, isUndo: boolean): void {
    if (this.isReadOnly) return;
    const { room, foreign } = this;
    // An undo that takes `data` away takes only its own keys.
    const isShared = isUndo && room.pathsOf(owner).some(([key, path]) => path.length > 1 && foreign.has(key));
    for (const [path, value] of differences(before, isShared ? { data: {}, ...after } : after, owner !== null)) {
      if (isUndo && foreign.has(keyOf(owner, path))) continue;
      foreign.delete(keyOf(owner, path));
      room.set(owner, path, value);
    }
  }

  /** The owner can reorder records, which no change tells of. Gives the ids that have a new rank. */
  private writeOrder(): string[] {
    return (['node', 'edge'] as const).flatMap((kind) => {
      const [records, { entries }] = [this.graph[`${kind}s`], this.shown.orders[kind]];
      const isSame = records.every(({ id }, index) => id === entries[index]?.record.id);
      if (isSame || this.isReadOnly || records.length !== entries.length) return [];
      return records.map(({ id }, rank) => {
        const entry = { ...this.shown.delete(id)!, rank };
        this.shown.add(entry);
        this.room.put(entry, true);
        return id;
      });
    });
  }

  /** Makes the graph hold what the room comes to for these ids, and for `meta`. */
  private show(ids: Iterable<string>): void {
    const changes = this.shown.become(ids, (id) => this.mender.shownOf(id));
    const { meta } = this.room;
    if (!sameJson(this.meta, meta)) changes.push(change('meta', 'meta', this.meta, (this.meta = meta)));
    if (changes.length) this.graph.takeRemote(changes);
  }
}
