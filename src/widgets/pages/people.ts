import { html, nothing } from 'lit';
import type { FlowCollab, Peer } from '../../collab.js';
import type { FlowCanvas, PageInfo } from '../../extend.js';
import { say } from '../base/words.js';

const MOST_FACES = 3;

/** Calls `listener` with the others in the canvas's room, now and whenever they change, until `signal` aborts. */
export function watchPeers(canvas: FlowCanvas, signal: AbortSignal, listener: (peers: Peer[]) => void): void {
  const known = new WeakSet<EventTarget>();
  const watch = (element: EventTarget | undefined): void => {
    const collab = element as FlowCollab;
    if (known.has(collab) || collab.canvas !== canvas) return;
    known.add(collab);
    // One that has left the page says so only to its own listeners.
    collab.addEventListener('flow-presence', () => listener(collab.canvas === canvas ? collab.peers : []), { signal });
    listener(collab.peers);
  };
  listener([]);
  for (const each of (canvas.getRootNode() as ParentNode).querySelectorAll('flow-collab')) watch(each);
  canvas.ownerDocument.addEventListener('flow-presence', (event) => watch(event.composedPath()[0]), { signal });
}

/** Those who are on a page. Whoever names no further page is on the first. */
export function peersOn(peers: readonly Peer[], pages: readonly PageInfo[], page: PageInfo): Peer[] {
  return peers.filter((peer) => (pages.find(({ id }) => id === peer.page) ?? pages[0]) === page);
}

const nameOf = (canvas: FlowCanvas, { name }: Peer): string =>
  name || canvas.messages['collab-guest'] || say(canvas, 'option-guest');

export function namesOf(canvas: FlowCanvas, peers: readonly Peer[]): string {
  return say(canvas, 'page-people', { names: peers.map((peer) => nameOf(canvas, peer)).join(', ') });
}

export function faces(canvas: FlowCanvas, peers: readonly Peer[]): unknown {
  const face = (peer: Peer): unknown =>
    html`<b class="person" part="person" data-color=${peer.color}>${[...nameOf(canvas, peer)][0]!.toUpperCase()}</b>`;
  const more = peers.length > MOST_FACES ? `+${peers.length - MOST_FACES}` : nothing;
  // prettier-ignore
  return peers.length ? html`<span class="people" aria-hidden="true">${peers.slice(0, MOST_FACES).map(face)}${more}</span>` : nothing;
}
