import type * as Y from 'yjs';
import {
  applyChanges,
  EDGE_ENDS,
  getField,
  firstPageIdOf,
  invert,
  isObject,
  problemFrom,
  sameJson,
  type Change,
  type Diagram,
  type Edit,
  type Fields,
  type Graph,
  type Report,
} from '../../extend.js';
import { checkSize } from './room/edit-size.js';
import { firstPageMoveIn, metaOf, namesPage, toRoom, writeFirstPage, type FirstPageMove } from './room/first-page.js';
import type { Entry } from './room/order.js';
import { ConflictResolver } from './room/conflict-resolver.js';
import { removedWithDefinitions } from './room/kept-definitions.js';
import { OwnCopies } from './room/own-copies.js';
import { keyOf, MAPS, Room, type Path, type RecordId } from './room/room.js';
import { isPlace } from './room/row-edits.js';
import { ShownRecords } from './room/shown-records.js';
import { SubgraphClashes } from './room/subgraph-clashes.js';

/** The text that each graph last wrote to each field. It lasts as long as the graph's history, which outlives a binding. */
const writtenBy = new WeakMap<Graph, Map<string, unknown>>();

function entriesOf({ nodes, edges }: Diagram): Entry[] {
  return [
    ...nodes.map((record, rank): Entry => ({ kind: 'node', rank, record })),
    ...edges.map((record, rank): Entry => ({ kind: 'edge', rank, record })),
  ];
}

/** Keeps a graph equal to what a room comes to, and writes its edits there. */
export class Binding {
  /** The room takes nothing from this client, so its edits are taken back. */
  isReadOnly = false;
  /** So is a change of more bytes than this that the page makes by markup or `diagram`, which no veto sees. */
  limit = Infinity;
  private readonly room: Room;
  private readonly resolver: ConflictResolver;
  private readonly shown = new ShownRecords();
  private readonly clashes: SubgraphClashes;
  private readonly copies: OwnCopies;
  private meta: Fields = {};
  private readonly written: Map<string, unknown>;
  /** The page's own diagram, before the room's took its place. */
  private start: Diagram | undefined;
  private readonly unsubscribe: () => void;
  /** Until then the graph holds the page's starting diagram, and the room nothing. */
  private isJoined = false;
  private isSure = false;

  /** @throws {FlowError} If the room is of a later version. */
  constructor(
    private readonly graph: Graph,
    private readonly doc: Y.Doc,
    private readonly hooks: { report: Report; joined?: (isOther: boolean) => void },
  ) {
    this.room = new Room(doc, hooks.report);
    this.resolver = new ConflictResolver(this.room);
    this.clashes = new SubgraphClashes(this.resolver, this.shown);
    this.copies = new OwnCopies(this.room, this.shown);
    this.written = writtenBy.get(graph) ?? new Map<string, unknown>();
    writtenBy.set(graph, this.written);
    this.unsubscribe = graph.subscribe((edit) => this.push(edit));
    doc.on('afterTransaction', this.pull);
    if (!this.room.isEmpty) this.join();
  }

  /** Brings the graph's diagram to the room, if that is empty. With `isSure`, the provider has said that it is. */
  offer(isSure: boolean): void {
    this.isSure ||= isSure;
    const diagram = this.graph.toJSON();
    if (this.isJoined || this.isReadOnly || !(diagram.nodes.length + diagram.edges.length)) return;
    this.doc.transact(() => this.room.addStartingDiagram(diagram, this.isSure), this);
    this.join();
  }

  stop(): void {
    this.unsubscribe();
    this.doc.off('afterTransaction', this.pull);
  }

  /** Takes in edits that the graph has had since it held the starting diagram, before there was a room to tell. */
  catchUp(changes: readonly Change[]): void {
    if (changes.length) this.push({ changes, cause: 'api' });
  }

  /** Stops, and leaves nothing of the room in the graph or its history. */
  withdraw(): void {
    this.stop();
    if (!this.start) return;
    const entries = new Map(entriesOf(this.start).map((entry) => [entry.record.id, entry]));
    this.graph.clearHistory();
    this.show([...entries.keys(), ...this.shown.entries.keys()], (id) => entries.get(id), this.start.meta ?? {});
  }

  private join(): void {
    this.adopt();
    const isOther = this.show([...this.resolver.refresh(this.room.ids), ...this.shown.entries.keys()]);
    this.hooks.joined?.(isOther);
  }

  /** Takes the graph's records as those that are shown. */
  private adopt(): void {
    const { nodes, edges } = this.graph;
    this.start = { version: 1, nodes, edges, meta: this.graph.toJSON().meta };
    for (const entry of entriesOf(this.start)) this.shown.add(entry);
    this.meta = this.start.meta ?? {};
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
    const { recordIds, touchesAll } = this.room.takeIn(transaction);
    if (!this.isJoined) return void (this.room.isEmpty || this.join());
    const ids = [...recordIds, ...(touchesAll ? [...this.room.ids, ...this.shown.entries.keys()] : [])];
    const undone = this.isReadOnly ? [] : this.copies.undoneAmong(recordIds);
    if (undone.length) this.doc.transact(() => this.copies.writeAgain(undone), this);
    const touched = this.resolver.refresh([...ids, ...undone].filter((id) => id !== null));
    // Reading has the canvas take in what the page has just changed in its markup.
    this.graph.getNode('');
    const problems = this.clashes.problemsAmong(touched);
    this.show(touched);
    for (const problem of problems) this.hooks.report(problem);
  };

  private push({ changes, cause }: Edit): void {
    if (cause === 'remote') return;
    if (!this.isJoined && cause === 'owner') return void (this.isSure && this.offer(true));
    const tooLarge = cause === 'owner' && !this.isReadOnly && checkSize({ changes, cause }, this.limit);
    const isKept = !this.isReadOnly && !tooLarge;
    if (this.isJoined) this.share({ changes, cause }, isKept);
    else if (isKept) this.startWith(changes);
    else this.graph.applyRemote(invert(changes));
    if (tooLarge) this.hooks.report(tooLarge);
  }

  /** An edit that is not kept is noted as shown, and then set right from the room. */
  private share({ changes, cause }: Edit, isKept: boolean): void {
    const isUndo = cause === 'undo' || cause === 'redo';
    const ids = changes.flatMap(({ kind, id }) => (kind === 'meta' ? [] : id));
    const write = (): void => {
      const move = isKept ? this.preparePages(changes, isUndo, ids) : undefined;
      const definitions = removedWithDefinitions(changes);
      for (const each of changes) this.write(each, isUndo, isKept, definitions.get(each.id));
      for (const each of isKept ? changes : []) this.clashes.noteOwn(each);
      if (isKept) this.copies.noteOwn({ changes, cause });
      // An edge that an undo brings back to a port that is taken has left again already, and nobody is to see it.
      for (const { kind, id, after } of isKept && isUndo ? changes : [])
        if (kind === 'edge' && after && !this.graph.getEdge(id) && !this.room.isRemoved(id)) this.room.remove(id);
      if (isKept) ids.push(...this.removeHiddenEdges(new Set(definitions.values())));
      if (cause === 'owner' && isKept) ids.push(...this.writeOrder());
      if (isKept && changes.some(({ kind }) => kind === 'meta')) ids.push(...this.writeFirstPageName(isUndo));
      // An undo knows nothing of what others have put on the first page since, and that stays with its page.
      if (move && !(isUndo && move.isExchange)) this.writeOutermost();
      if (move) for (const id of this.room.ids) ids.push(id);
    };
    this.doc.transact(write, this);
    this.show(this.resolver.refresh(ids));
  }

  /** An edge that a conflict has hidden would pass for new work in a removed definition, and so keep that. */
  private removeHiddenEdges(definitions: Iterable<string>): string[] {
    const isHidden = (id: string): boolean => !this.shown.entries.has(id) && !this.room.isRemoved(id);
    const hidden = [...definitions].flatMap((id) => this.resolver.edgesIn(id).filter(isHidden));
    for (const id of hidden) this.room.remove(id);
    return hidden;
  }

  /** Notes which page an edit makes the first, if another. A deleted page or definition that people go on with is there for good. */
  private preparePages(changes: readonly Change[], isUndo: boolean, touched: string[]): FirstPageMove | undefined {
    const { room, shown } = this;
    for (const id of this.resolver.kept) {
      room.put(room.entryOf(id)!, true);
      touched.push(id);
    }
    const move = firstPageMoveIn(changes, room.pageRoles, this.meta, (id) => shown.entries.has(id));
    if (!move) return undefined;
    // A step of the history that expects another first page has nothing to say of this one, which only makes way.
    if (isUndo && room.pageRoles && move.from.id !== this.written.get(MAPS.pages))
      move.isExchange = move.isOldKept = true;
    writeFirstPage(room, move);
    this.written.set(MAPS.pages, move.to.id);
    return move;
  }

  /** The first page's name is a field of its record too, so that it outlasts somebody else's reordering. */
  private writeFirstPageName(isUndo: boolean): string[] {
    const { room } = this;
    const { firstPage } = this.meta;
    const label = isObject(firstPage) && typeof firstPage.label === 'string' ? firstPage.label : undefined;
    if (!room.pageRoles && !this.graph.pages.length) return [];
    const id = room.pageRoles?.first ?? firstPageIdOf(firstPage, (each) => this.shown.entries.has(each));
    // With no record to compare with, even having no name must be written.
    this.writeFields(id, { label: room.has(id) ? room.entryOf(id)?.record.label : null }, { label }, isUndo);
    return [id];
  }

  /** Puts all that has no parent in the graph on the room's first page. */
  private writeOutermost(): void {
    for (const entry of this.shown.entries.values()) {
      const raw = entry.record.parent === undefined && namesPage(entry) && this.room.entryOf(entry.record.id);
      if (!raw) continue;
      const { id, parent } = toRoom(entry, this.room.pageRoles).record;
      this.writeFields(id, { parent: raw.record.parent }, { parent }, false);
    }
  }

  /** An edit has come before the room was heard from. It is kept apart from the starting diagram, which may yet lose. */
  private startWith(changes: readonly Change[]): void {
    const now = this.graph.toJSON();
    const start = (this.start = applyChanges(now, invert(changes)));
    this.doc.transact(() => this.room.addStartingDiagram(start, this.isSure), this);
    for (const id of this.resolver.refresh(this.room.ids)) this.shown.add(this.resolver.rawOf(id)!);
    this.meta = start.meta ?? {};
    this.isJoined = true;
    this.share({ changes, cause: 'api' }, true);
  }

  /** `definition` is the one that the record is removed along with. */
  private write(
    { kind, id, before, after, precedes, reorder }: Change,
    isUndo: boolean,
    isKept: boolean,
    definition?: string,
  ): void {
    const { room } = this;
    if (kind === 'meta') {
      this.meta = after ?? {};
      return void (isKept && this.writeFields(null, room.meta, this.meta, isUndo));
    }
    const known = this.shown.delete(id);
    const roles = room.pageRoles;
    // A page that has become the first keeps its record in the room.
    if (!after) return void (isKept && id !== roles?.first && room.remove(id, definition));
    const next = this.shown.entries.get((reorder ? reorder.to : precedes)!);
    const rank = before && known && !reorder ? known.rank : this.shown.orders[kind].rankBefore(next);
    const entry = { kind, rank, record: after };
    this.shown.add(entry);
    if (!isKept) return;
    const { record } = toRoom(entry, roles);
    if (!before) room.put({ ...entry, record }, isUndo);
    else if (reorder) room.put({ ...entry, record: room.entryOf(id)?.record ?? record }, true);
    // Compared with the room's own record, an edit to one whose conflict was resolved makes that outcome last.
    const raw = room.entryOf(id);
    if (raw) this.writeFields(id, raw.record, record, isUndo, kind === 'edge');
  }

  /** An edge's end that moves takes its port along, since somebody else's port is that of another node. */
  private withWholeEnds(id: string, edits: [Path, unknown][], after: object, isUndo: boolean): [Path, unknown][] {
    let whole = edits;
    for (const { node, port } of EDGE_ENDS) {
      if (!edits.some(([[field]]) => field === node)) continue;
      whole = whole.filter(([[field]]) => field !== port);
      if (!isUndo || !this.isForeign(keyOf(id, [node]))) whole.push([[port], getField(after, port)]);
    }
    return whole;
  }

  private writeFields(recordId: RecordId, before: object, after: object, isUndo: boolean, isEdge = false): void {
    const { room } = this;
    // An undo that takes `data` away takes only its own keys.
    const isShared =
      isUndo &&
      room.pathsOf(recordId).some(([key, path]) => path[0] === 'data' && path.length > 1 && this.isForeign(key));
    const edits = room.editsFor(recordId, before, isShared ? { data: {}, ...after } : after);
    for (const [path, value] of isEdge ? this.withWholeEnds(recordId!, edits, after, isUndo) : edits) {
      const key = keyOf(recordId, path);
      // The graph's undo has already left others' rows in their places.
      if (isUndo && !isPlace(path) && this.isForeign(key)) continue;
      room.set(recordId, path, value);
      this.written.set(key, room.textAt(key));
    }
  }

  /** Whether somebody else wrote a field last, so that an undo must leave it alone. */
  private isForeign(key: string): boolean {
    const text = this.room.textAt(key);
    return text !== undefined && text !== this.written.get(key);
  }

  /** The page can reorder records, which no change tells of. Gives the ids that have a new rank. */
  private writeOrder(): string[] {
    return (['node', 'edge'] as const).flatMap((kind) => {
      const [records, { entries }] = [this.graph[`${kind}s`], this.shown.orders[kind]];
      const isSame = records.every(({ id }, index) => id === entries[index]?.record.id);
      if (isSame || records.length !== entries.length) return [];
      return records.map(({ id }, rank) => {
        const entry = { ...this.shown.delete(id)!, rank };
        this.shown.add(entry);
        this.room.put(toRoom(entry, this.room.pageRoles), true);
        return id;
      });
    });
  }

  /** Makes the graph hold what the room comes to for these ids, and for `meta`. Returns whether that changed it. */
  private show(
    ids: Iterable<string>,
    wanted = (id: string) => this.resolver.shownOf(id),
    meta = metaOf(this.room),
  ): boolean {
    const changes = this.shown.changeTo(ids, wanted);
    if (!sameJson(this.meta, meta))
      changes.push({ kind: 'meta', id: 'meta', before: this.meta, after: (this.meta = meta) });
    if (changes.length) this.graph.applyRemote(changes);
    return changes.length > 0;
  }
}
