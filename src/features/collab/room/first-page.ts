// In a graph, the records with no parent are on whichever page is the first. In a room a record must stay on its page
// while somebody else reorders them. So there, no parent means the page that was the first at the start, and from the
// time that another is, every page has a record. These functions translate between the two.
import {
  firstPageIdOf,
  hasFreeEnds,
  isNeverDrawn,
  isObject,
  isPage,
  type Change,
  type Fields,
} from '../../../extend.js';
import type { Entry } from './order.js';
import type { PageRoles, Room } from './room.js';

/** Whether an entry's `parent` says which page it is on. An edge's does only if it ends on nothing, and a definition is on none. */
export function namesPage({ kind, record }: Entry): boolean {
  return kind === 'node' ? !isNeverDrawn(record) : hasFreeEnds(record);
}

function replaceParent(entry: Entry, from: string | undefined, to: string | undefined): Entry {
  if (entry.record.parent !== from || !namesPage(entry)) return entry;
  const record = { ...entry.record, parent: to };
  if (to === undefined) delete record.parent;
  return { ...entry, record: Object.freeze(record) };
}

/** An entry of a graph, as the room stores it. */
export function toRoom(entry: Entry, roles: PageRoles | undefined): Entry {
  return roles ? replaceParent(replaceParent(entry, undefined, roles.first), roles.home, undefined) : entry;
}

/** A stored entry, with its page spelt out. */
export function fromRoom(entry: Entry | undefined, roles: PageRoles | undefined): Entry | undefined {
  return entry && roles ? replaceParent(entry, undefined, roles.home) : entry;
}

/** An entry whose page is spelt out, as a graph has it. */
export function withoutFirstPage(entry: Entry, roles: PageRoles | undefined): Entry | undefined {
  if (!roles) return entry;
  return entry.record.id === roles.first ? undefined : replaceParent(entry, roles.first, undefined);
}

/** The room's `meta`, with a `firstPage` that tells of the page that has ended up first. */
export function metaOf(room: Room): Fields {
  const { meta, pageRoles } = room;
  const record = pageRoles && room.entryOf(pageRoles.first)?.record;
  if (!record) return meta;
  const named = isObject(meta.firstPage) ? meta.firstPage : {};
  const isTaken = (id: string): boolean => id !== record.id && room.has(id) && !room.isRemoved(id);
  const isOwn = named.id === undefined ? firstPageIdOf(named, isTaken) === record.id : named.id === record.id;
  if (isOwn && named.label === record.label) return meta;
  const fields = Object.entries(isOwn ? { ...named, label: record.label } : { ...record, page: undefined });
  const firstPage = Object.freeze(Object.fromEntries(fields.filter(([, value]) => value !== undefined)));
  return Object.freeze({ ...meta, firstPage });
}

/** The first page's id and label, before an edit and after it. */
export interface FirstPageMove {
  from: { id: string; label?: string };
  to: { id: string; label?: string };
  /** A page has got a record or given one up. Otherwise the first page has only another id. */
  isExchange: boolean;
  /** The old first page stays, as a further page. */
  isOldKept: boolean;
}

/** How changes alter which page is the first, if the room must know. `meta` and `had` tell of the graph before them. */
export function firstPageMoveIn(
  changes: readonly Change[],
  roles: PageRoles | undefined,
  meta: Fields,
  had: (id: string) => boolean,
): FirstPageMove | undefined {
  const last = new Map(changes.flatMap((each) => (each.kind === 'meta' ? [] : [[each.id, each]])));
  const has = (id: string): boolean => (last.has(id) ? !!last.get(id)!.after : had(id));
  const isOfPage = (id: string): boolean => {
    const change = last.get(id);
    return change?.kind === 'node' && had(id) !== has(id) && isPage((change.after ?? change.before)!);
  };
  const pageIn = ({ firstPage }: Fields, isTaken: typeof has): FirstPageMove['to'] => ({
    id: firstPageIdOf(firstPage, isTaken),
    label: isObject(firstPage) && typeof firstPage.label === 'string' ? firstPage.label : undefined,
  });
  const metaChange = changes.findLast((each) => each.kind === 'meta');
  const from = { ...pageIn(meta, had), ...(roles && { id: roles.first }) };
  const to = pageIn(metaChange ? (metaChange.after ?? {}) : meta, has);
  const isExchange = !!metaChange && (isOfPage(from.id) || isOfPage(to.id));
  return from.id !== to.id && (roles || isExchange)
    ? { from, to, isExchange, isOldKept: isOfPage(from.id) }
    : undefined;
}

/** Has the room know the new first page. The old one has a record from now on, if only as a deleted page. */
export function writeFirstPage(room: Room, { from, to, isOldKept }: FirstPageMove): void {
  room.pageRoles = { first: to.id, home: room.pageRoles?.home ?? from.id };
  for (const page of [from, to]) {
    const known = room.entryOf(page.id);
    const record = { ...page, page: true };
    if (known?.kind !== 'node' || !isPage(known.record)) room.put({ kind: 'node', rank: -1, record }, !known);
    else if (page === to && room.isRemoved(to.id)) room.put(known, true);
  }
  if (!isOldKept) room.remove(from.id);
}
