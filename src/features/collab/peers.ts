// What people tell each other through Yjs's awareness. None of it is stored, and none of it is trusted.
import type { Awareness } from 'y-protocols/awareness';
import { isObject, isPage, MAX_NUMBER, type Graph, type Point } from '../../extend.js';

/** Somebody else in the room. */
export interface Peer {
  id: number;
  name: string;
  color: string;
  /** The id of the page that they are on. A first page may have none. */
  page?: string;
}

/** What is under `flow` in a client's state. Points are in diagram coordinates. */
export interface Activity {
  /** As a peer's. All else is on this page. Older clients send none. */
  page?: string;
  cursor?: Point;
  selection?: string[];
  /** The items whose text is being typed. */
  typing?: string[];
  drag?: Point & { ids: string[] };
  /** The middle of the view. */
  view?: Point & { zoom: number };
}

/** Every move sends the whole state, so it names no more than this. */
export const MOST_IDS = 200;
const LONGEST_NAME = 40;
const COLORS = ['#d6336c', '#c2410c', '#2b8a3e', '#0b7285', '#1864ab', '#7048e8', '#9c36b5', '#a16207'];

const isNumber = (value: unknown): value is number => typeof value === 'number' && Math.abs(value) <= MAX_NUMBER;
const isPoint = (value: unknown): value is Point & Record<string, unknown> =>
  isObject(value) && isNumber(value.x) && isNumber(value.y);
const idsIn = (value: unknown): string[] =>
  Array.isArray(value) ? value.slice(0, MOST_IDS).filter((id): id is string => typeof id === 'string') : [];

function colorOf(given: unknown, name: string): string {
  // The browser takes anything with a variable in it for a colour.
  const isPlain = typeof given === 'string' && /^(#\w+|[a-z]+|(rgba?|hsla?|oklch)\([^()]*\))$/i.test(given);
  if (isPlain && CSS.supports('color', given)) return given;
  return COLORS[[...name].reduce((sum, letter) => (sum * 31 + letter.codePointAt(0)!) % 9973, 0) % COLORS.length]!;
}

export function personOf(id: number, user: unknown): Peer {
  const { name: given, color } = isObject(user) ? user : ({} as Record<string, unknown>);
  const name = typeof given === 'string' ? [...given.trim().slice(0, 200)].slice(0, LONGEST_NAME).join('') : '';
  return { id, name, color: colorOf(color, name || String(id)) };
}

/** What `canvas.scope` is on somebody's page. The first page's id is no record's. */
export function scopeOfPeer(graph: Graph, { page }: Activity): string | undefined {
  const record = page === undefined ? undefined : graph.getNode(page);
  return record && isPage(record) ? page : undefined;
}

/** The others that show a canvas, or have a name. */
export function peersIn(awareness: Awareness): (Peer & Activity)[] {
  return [...awareness.getStates()].flatMap(([id, state]) => {
    if (id === awareness.clientID || !isObject(state) || !(state.flow ?? state.user)) return [];
    const { cursor, selection, typing, drag, view, page } = isObject(state.flow)
      ? state.flow
      : ({} as Record<string, unknown>);
    return {
      ...personOf(id, state.user),
      page: typeof page === 'string' ? page : undefined,
      cursor: isPoint(cursor) ? cursor : undefined,
      selection: idsIn(selection),
      typing: idsIn(typing),
      drag: isPoint(drag) ? { x: drag.x, y: drag.y, ids: idsIn(drag.ids) } : undefined,
      view:
        isPoint(view) && isNumber(view.zoom) && view.zoom > 0 ? { x: view.x, y: view.y, zoom: view.zoom } : undefined,
    };
  });
}
