// What people tell each other through Yjs's awareness. None of it is stored, and none of it is trusted.
import type { Awareness } from 'y-protocols/awareness';
import { isObject, isPage, MAX_NUMBER, subgraphIn, type Graph, type Point } from '../../extend.js';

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
  /** Their `scopePath`, if they are in a subgraph. All else is then in there. */
  path?: string[];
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

/** The scopes that somebody has gone through, from their page in, as far as this copy of the document has them. */
function scopesOfPeer(graph: Graph, { page, path = [] }: Activity): (string | undefined)[] {
  const record = page === undefined ? undefined : graph.getNode(page);
  // The first page's id is no record's.
  const scopes = [record && isPage(record) ? page : undefined];
  for (const id of path) {
    const node = graph.getNode(id);
    const inside = node && graph.scopeOf(id) === scopes.at(-1) && subgraphIn(node, (each) => graph.getNode(each));
    if (!inside) break;
    scopes.push(inside.id);
  }
  return scopes;
}

/** What `canvas.scope` is for somebody. */
export function scopeOfPeer(graph: Graph, activity: Activity): string | undefined {
  return scopesOfPeer(graph, activity).at(-1);
}

/** What `canvas.scopePath` is for somebody. */
export function pathOfPeer(graph: Graph, activity: Activity): string[] {
  return activity.path?.slice(0, scopesOfPeer(graph, activity).length - 1) ?? [];
}

/** Somebody as they show in a scope. Whoever is in one of its subgraphs shows as having selected that. */
export function seenFrom<P extends Activity>(graph: Graph, scope: string | undefined, peer: P): P | undefined {
  const depth = scopesOfPeer(graph, peer).indexOf(scope);
  const entered = peer.path?.[depth];
  if (entered === undefined) return depth < 0 ? undefined : peer;
  return { ...peer, cursor: undefined, drag: undefined, typing: [], selection: [entered] };
}

/** The others that show a canvas, or have a name. */
export function peersIn(awareness: Awareness): (Peer & Activity)[] {
  return [...awareness.getStates()].flatMap(([id, state]) => {
    if (id === awareness.clientID || !isObject(state) || !(state.flow ?? state.user)) return [];
    const { cursor, selection, typing, drag, view, page, path } = isObject(state.flow)
      ? state.flow
      : ({} as Record<string, unknown>);
    return {
      ...personOf(id, state.user),
      page: typeof page === 'string' ? page : undefined,
      path: idsIn(path),
      cursor: isPoint(cursor) ? cursor : undefined,
      selection: idsIn(selection),
      typing: idsIn(typing),
      drag: isPoint(drag) ? { x: drag.x, y: drag.y, ids: idsIn(drag.ids) } : undefined,
      view:
        isPoint(view) && isNumber(view.zoom) && view.zoom > 0 ? { x: view.x, y: view.y, zoom: view.zoom } : undefined,
    };
  });
}
