import {
  EDGE_ENDS,
  firstInstanceIdOf,
  isDefinition,
  isPage,
  isSubgraph,
  MAX_DEPTH,
  readRecord,
  rowsOf,
  type EdgeRecord,
} from '../../../extend.js';
import { fromRoom, namesPage, withoutFirstPage } from './first-page.js';
import { KeptDefinitions } from './kept-definitions.js';
import type { Entry } from './order.js';
import type { Path, Room } from './room.js';

/** What an entry needs to exist: a node's parent and its definition, or an edge's ends, or with none its page. */
function dependenciesOf(entry: Entry | undefined): string[] {
  const { parent, instanceOf, source, target } = entry?.record ?? {};
  const ids = entry?.kind === 'node' ? [parent, instanceOf] : entry && namesPage(entry) ? [parent] : [source, target];
  return ids.filter((id) => typeof id === 'string');
}

function portNamesOf({ record }: Entry): string[] {
  return [...(record.ports ?? []), ...(rowsOf(record) ?? [])].map(({ name }) => name);
}

/**
 * Makes a valid diagram of a room, in which edits that were each sound may clash. It goes by the room alone, so all
 * clients agree with no further word. It writes nothing, so an undo can bring back what it hides.
 */
export class ConflictResolver {
  private readonly entries = new Map<string, Entry | undefined>();
  private readonly gone = new Set<string>();
  /** All that other records depend on in each, so that a move or a new label affects no other. */
  private readonly structures = new Map<string, string>();
  private readonly dependants = new Map<string, Set<string>>();

  /** The pages that somebody has deleted, and that stay for what somebody else has put on them. */
  private readonly keptPages = new Set<string>();

  private readonly definitions: KeptDefinitions;

  constructor(private readonly room: Room) {
    this.definitions = new KeptDefinitions(room, this);
  }

  /** All that somebody has deleted, and that stays for what somebody else has done meanwhile. */
  get kept(): string[] {
    return [...this.keptPages, ...this.definitions.ids];
  }

  /** The edges in a definition, removed or not, as of the last refresh. */
  edgesIn(definition: string): string[] {
    return [...this.definitions.recordsOf(definition)].filter((id) => this.entries.get(id)?.kind === 'edge');
  }

  dependantsOf(id: string): Iterable<string> {
    return this.dependants.get(id) ?? [];
  }

  /** As the room has it, removed or not. */
  rawOf(id: string): Entry | undefined {
    return this.entries.get(id);
  }

  /** Reads these from the room again, and gives the ids that may now be shown differently. */
  refresh(ids: Iterable<string>): Set<string> {
    const [touched, affected] = [new Set(ids), new Set<string>()];
    const roles = this.room.pageRoles;
    for (const id of touched) {
      const [before, after] = [this.entries.get(id), fromRoom(this.room.entryOf(id), roles)];
      const [wasGone, isGone] = [this.gone.has(id), after ? this.room.isRemoved(id) : this.room.has(id)];
      const { type, sourcePort, targetPort } = after?.record ?? {};
      const hasNewPorts = this.room.isEdited(id, ['ports']) || this.room.editedListsOf(id).length > 0;
      const structure = JSON.stringify([
        after?.kind,
        after && isDefinition(after.record),
        dependenciesOf(after),
        type,
        sourcePort,
        targetPort,
        after && hasNewPorts && portNamesOf(after),
      ]);
      if (structure !== this.structures.get(id) || wasGone || isGone) affected.add(id);
      this.structures.set(id, structure);
      this.entries.set(id, after);
      this.gone[isGone ? 'add' : 'delete'](id);
      for (const dependency of dependenciesOf(before)) this.dependants.get(dependency)?.delete(id);
      for (const dependency of dependenciesOf(after))
        this.dependants.set(dependency, (this.dependants.get(dependency) ?? new Set<string>()).add(id));
    }
    for (const page of this.reviewPages(touched)) affected.add(page);
    for (const id of [...this.definitions.review(affected), ...(this.definitions.ids.size ? touched : [])]) {
      const isGone = this.room.isRemoved(id) && !this.definitions.ids.has(id) && !this.keptPages.has(id);
      if (!this.entries.get(id) || isGone === this.gone.has(id)) continue;
      this.gone[isGone ? 'add' : 'delete'](id);
      affected.add(id);
    }
    // An edge that ends on a definition is shown on its first instance.
    for (const id of touched) {
      const { instanceOf } = this.entries.get(id)?.record ?? {};
      if (affected.has(id) && typeof instanceOf === 'string' && id === firstInstanceIdOf(instanceOf))
        affected.add(instanceOf);
    }
    for (const id of affected) for (const dependant of this.dependants.get(id) ?? []) affected.add(dependant);
    return new Set([...touched, ...affected]);
  }

  /** As the diagram has it, if it does. */
  shownOf(id: string): Entry | undefined {
    const entry = this.entries.get(id);
    if (!entry || this.isGone(id)) return undefined;
    if (entry.kind === 'edge' && !this.hasBothEnds(id)) return undefined;
    return withoutFirstPage(
      entry.kind === 'edge' ? this.withValidEnds(entry) : this.withValidParent(entry),
      this.room.pageRoles,
    );
  }

  /** Whether an edge that nobody has removed is hidden, since a node or a port that it ends on is gone. */
  hasLostEnd(id: string): boolean {
    return this.entries.get(id)?.kind === 'edge' && !this.gone.has(id) && !this.hasBothEnds(id);
  }

  /** A socket goes with its subgraph. If it came out, it would stand for a port of the one around that. */
  private isGone(id: string): boolean {
    const { socket, parent } = this.entries.get(id)?.record ?? {};
    const holder = socket && this.gone.has(parent!) ? this.entries.get(parent!) : undefined;
    return this.gone.has(id) || (!!holder && isSubgraph(holder.record));
  }

  private definitionOf(id: string): Entry | undefined {
    const { instanceOf, group } = this.entries.get(id)?.record ?? {};
    const named = group ? undefined : this.entries.get(instanceOf!);
    return named?.kind === 'node' && isDefinition(named.record) ? named : undefined;
  }

  /** The node itself, or for a subgraph that somebody has shared, the instance that took its place. */
  private standInFor(id: string): string {
    const entry = this.entries.get(id);
    if (entry?.kind !== 'node' || !isDefinition(entry.record)) return id;
    return this.entries.get(firstInstanceIdOf(id))?.kind === 'node' ? firstInstanceIdOf(id) : id;
  }

  private withValidEnds(entry: Entry): Entry {
    const ends: Partial<EdgeRecord> = {};
    for (const { node } of EDGE_ENDS) {
      const id = entry.record[node];
      if (id !== undefined && this.standInFor(id) !== id) ends[node] = this.standInFor(id);
    }
    return Object.keys(ends).length ? { ...entry, record: Object.freeze({ ...entry.record, ...ends }) } : entry;
  }

  /** Decides anew which deleted pages stay, after these records have changed. Gives those that have come or gone. */
  private reviewPages(ids: ReadonlySet<string>): string[] {
    const first = this.room.pageRoles?.first;
    const pages = new Set(this.keptPages);
    for (const id of ids) {
      const top = this.entries.get(id) && this.entries.get(this.ancestryOf(id).at(-1)!)!;
      if (top?.kind === 'node' && isPage(top.record) && this.gone.has(top.record.id)) pages.add(top.record.id);
    }
    return [...pages].filter((id) => {
      const [wasGone, isRemoved] = [this.gone.has(id), this.room.isRemoved(id)];
      const isKept = isRemoved && !!this.entries.get(id) && (id === first || this.holdsAnything(id));
      this.keptPages[isKept ? 'add' : 'delete'](id);
      this.gone[isRemoved && !isKept ? 'add' : 'delete'](id);
      return wasGone !== this.gone.has(id);
    });
  }

  /** Whether anything on a page is still there, perhaps in a group that is not. */
  private holdsAnything(page: string): boolean {
    const holders = new Set([page]);
    for (const holder of holders)
      for (const id of this.dependants.get(holder) ?? []) {
        if (!namesPage(this.entries.get(id)!) || this.entries.get(id)!.record.parent !== holder) continue;
        if (!this.gone.has(id)) return true;
        holders.add(id);
      }
    return false;
  }

  /** A node whose group is gone stays where it was. A circle of groups opens at its least id. */
  private withValidParent(entry: Entry): Entry {
    const { id, parent } = entry.record;
    if (parent === undefined) return entry;
    // One person has shared a subgraph while another put it into something.
    if (isDefinition(entry.record))
      return { ...entry, record: readRecord('node', id, { ...entry.record, parent: undefined }) };
    const ancestry = this.ancestryOf(id);
    const isCircle = this.entries.get(ancestry.at(-1)!)?.record.parent === id;
    const isCut = (isCircle && ancestry.every((each) => id <= each)) || ancestry.length % MAX_DEPTH === 1;
    if (!this.gone.has(parent) && !(isCut && (isCircle || ancestry.length > 1))) return entry;

    const record = { ...entry.record };
    delete record.parent;
    for (const above of ancestry.slice(1)) {
      const holder = this.entries.get(above)!.record;
      // The nodes in a subgraph do not count from its corner.
      const { x = 0, y = 0 } = isSubgraph(holder) ? {} : holder;
      // Nothing tells when a living group moves, so the node goes into that.
      if (!this.gone.has(above)) {
        if (above !== parent && !this.isInCircle(ancestry)) record.parent = above;
        break;
      }
      if (record.x !== undefined) record.x += x;
      if (record.y !== undefined) record.y += y;
    }
    return { ...entry, record: Object.freeze(record) };
  }

  /** A node and the nodes above it, each once. */
  private ancestryOf(id: string): string[] {
    const ancestry = new Set([id]);
    for (const each of ancestry) {
      const { parent } = this.entries.get(each)!.record;
      if (parent !== undefined && this.entries.get(parent)?.kind === 'node') ancestry.add(parent);
    }
    return [...ancestry];
  }

  private isInCircle(ancestry: readonly string[]): boolean {
    return ancestry.includes(this.entries.get(ancestry.at(-1)!)!.record.parent!);
  }

  /** Whether an edge, and each edge that it ends on, still has both ends. An id that never was is the canvas's to report. */
  private hasBothEnds(id: string, above: readonly string[] = [], budget = { steps: MAX_DEPTH }): boolean {
    if (above.includes(id) || !budget.steps--) return false;
    const { record } = this.entries.get(id)!;
    return EDGE_ENDS.every((end) => {
      const [target, port] = [record[end.node], record[end.port]];
      if (target === undefined) return true;
      if (this.entries.get(target)?.kind !== 'edge') return this.hasPort(this.standInFor(target), port);
      return !this.gone.has(target) && this.hasBothEnds(target, [...above, id], budget);
    });
  }

  /** Whether a node is still there, and with it the port, if one is named. */
  private hasPort(id: string, port: string | undefined): boolean {
    if (this.isGone(id)) return false;
    const found = this.definitionOf(id) ?? this.entries.get(id);
    // A type may have ports that no record lists.
    if (!found || port === undefined || found.record.type !== undefined) return true;
    const paths: Path[] = [['ports'], ['ports', port], ['rows', port]];
    return !paths.some((path) => this.room.isEdited(found.record.id, path)) || portNamesOf(found).includes(port);
  }
}
