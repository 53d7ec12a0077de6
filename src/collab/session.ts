// One stay in a room: a Yjs document, its copy in IndexedDB, and a provider. This loads when a page first joins one.
import { HocuspocusProvider } from '@hocuspocus/provider';
import { IndexeddbPersistence } from 'y-indexeddb';
import { Awareness } from 'y-protocols/awareness';
import { WebsocketProvider } from 'y-websocket';
import { Doc } from 'yjs';
import type { Report } from '../model/errors.js';

/** `local` is among the tabs of this browser. `refused` is final, until an attribute changes. */
export type CollabStatus = 'connecting' | 'connected' | 'offline' | 'refused' | 'local';

export interface SessionOptions {
  url: string | undefined;
  room: string;
  token: string | undefined;
  /** Whether to keep the room in IndexedDB. */
  isCached: boolean;
  onStatus: (status: CollabStatus) => void;
  /** The server has let this client in. */
  onAccess: (isReadOnly: boolean) => void;
  report: Report;
}

export interface Session {
  doc: Doc;
  awareness: Awareness;
  synced: Promise<unknown>;
}

/** The WebSocket close code. */
const TOO_LARGE = 1009;
const LONGEST_RETRY_MS = 5000;

function connect(doc: Doc, awareness: Awareness, options: SessionOptions, signal: AbortSignal): Promise<void> {
  const { url, room, token, onStatus, onAccess, report } = options;
  const socket = { url: url!, maxDelay: LONGEST_RETRY_MS };
  const provider = new HocuspocusProvider({ ...socket, name: room, document: doc, awareness, token: token ?? '' });
  const refuse = (code: string, message: string): void => {
    provider.destroy();
    onStatus('refused');
    report({ code, message });
  };
  // It would send each state that it hears straight back, which in a full room is most of the traffic.
  awareness.off('update', provider.boundAwarenessUpdateHandler);
  awareness.on('update', (changes: unknown, origin: unknown) => {
    if (origin !== provider && provider.isAuthenticated) provider.awarenessUpdateHandler(changes, origin);
  });
  provider.on('authenticated', ({ scope }: { scope: string }) => {
    // A state counts only if its clock is past the one at which it was last taken away.
    awareness.setLocalState(awareness.getLocalState());
    onAccess(scope === 'readonly');
  });
  provider.on('authenticationFailed', ({ reason }: { reason: string }) =>
    refuse('collab-refused', `The server has refused room "${room}": ${reason}.`),
  );
  provider.on('close', ({ event }: { event: CloseEvent }) => {
    for (const id of awareness.meta.keys()) if (id !== doc.clientID) awareness.meta.delete(id);
    if (event.code === TOO_LARGE)
      refuse('too-large', 'An edit is larger than the server takes. It is kept in this browser.');
    else onStatus('offline');
  });
  signal.addEventListener('abort', () => provider.destroy());
  return new Promise((resolve) => provider.on('synced', () => resolve(onStatus('connected'))));
}

/** y-websocket also syncs the tabs of a browser, and can do so with no socket. */
function connectTabs(doc: Doc, awareness: Awareness, { room, onStatus }: SessionOptions, signal: AbortSignal): void {
  const provider = new WebsocketProvider('flow-elements', room, doc, { connect: false, awareness });
  provider.connectBc();
  signal.addEventListener('abort', () => provider.destroy());
  onStatus('local');
}

function cache(doc: Doc, { url = '', room, report }: SessionOptions): Promise<unknown> {
  const store = new IndexeddbPersistence(`flow-elements ${url} ${room}`, doc);
  return store._db.then(
    () => store.whenSynced,
    () =>
      report({ code: 'storage-failed', message: 'IndexedDB cannot be opened, so offline edits end with the page.' }),
  );
}

export function openSession(options: SessionOptions, signal: AbortSignal): Session {
  const doc = new Doc();
  const awareness = new Awareness(doc);
  const loaded = options.isCached && cache(doc, options);
  const heard = options.url ? connect(doc, awareness, options, signal) : connectTabs(doc, awareness, options, signal);
  signal.addEventListener('abort', () => doc.destroy());
  return { doc, awareness, synced: Promise.all([loaded, heard]) };
}
