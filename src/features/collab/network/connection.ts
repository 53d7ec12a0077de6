import { applyAwarenessUpdate, encodeAwarenessUpdate, type Awareness } from 'y-protocols/awareness';
import type * as Y from 'yjs';
import { messageOf, type Report } from '../../../extend.js';
import { byteLength } from '../room/edit-size.js';
import { SERVER_FAULTS, type ServerFault, type ServerNotice } from './protocol.js';
import { forgetOthers, renew } from './awareness.js';
import { Exchange } from './exchange.js';
import { RoomSocket, type Access, type SocketListener } from './socket.js';
import type { Unsent } from './unsent.js';

/** Why a connection is down. The last two are on this side: no token, or an address that the browser does not allow. */
export type Outage = 'unreachable' | ServerFault | 'token-failed' | 'address-failed';

export interface ConnectionHooks {
  token(): Promise<string>;
  /** Nothing of the document is sent until this resolves. */
  admitted(access: Access, token: string): Promise<void>;
  /** There is no further attempt until `open`. */
  refused(reason: string, token: string): void;
  merging(unsent: Unsent[]): void;
  live(): void;
  down(outage: Outage, detail?: string): void;
  /** `limit`, `isStoring` or `hasUnsent` may have changed. */
  changed(): void;
  report: Report;
}

const RETRY_MS = { first: 250, longest: 5000 };
/** Seconds without an answer after which to ask for one, to say that the link is down, and to open another. */
const SILENCE = { ping: 2, down: 6, reopen: 12 };
/** What a message takes besides its update and the room's name, at most. */
const HEADER_BYTES = 16;

/** Keeps a document connected to a room on a server, through outages, and knows how much of it has arrived. */
export class Connection {
  /** The largest update that the server is known to take, in bytes. */
  limit = Infinity;
  /** Whether the server can write the room to its disk. */
  isStoring = true;
  /** Whether the server has yet to confirm some edits. */
  hasUnsent = false;

  private attempt: AbortController | undefined;
  private socket: RoomSocket | undefined;
  private exchange: Exchange | undefined;
  private isAdmitted = false;
  private failures = 0;
  /** It grows while attempts run out of time, so that a large room arrives over a slow link in the end. */
  private patience = SILENCE.reopen;
  /** Counted in ticks, since a page that was busy or asleep has not been listening. */
  private silence = 0;
  private backlog = 0;
  /** What a server that has closed the socket on a message cannot take. A proxy's limit may be below the server's. */
  private refusedBytes = Infinity;

  constructor(
    private readonly url: string,
    private readonly room: string,
    private readonly awareness: Awareness,
    private readonly hooks: ConnectionHooks,
  ) {
    awareness.doc.on('update', (update: Uint8Array, origin: unknown, _: Y.Doc, { local }: Y.Transaction) => {
      if (origin instanceof Exchange) return;
      this.hasUnsent ||= local;
      this.exchange?.send(update);
    });
    awareness.on('update', (changes: Record<string, number[]>) => {
      if (Object.values(changes).some((ids) => ids.includes(awareness.clientID))) this.sendPresence();
    });
  }

  /** Connects now, in place of any socket that there is. */
  open(): void {
    this.close();
    const { signal } = (this.attempt = new AbortController());
    const timer = setInterval(() => this.tick(), 1000);
    signal.addEventListener('abort', () => clearInterval(timer));
    this.silence = this.backlog = 0;
    this.isStoring = true;
    this.hooks.token().then(
      (token) => signal.aborted || this.connect(token, signal),
      (error: unknown) => signal.aborted || this.retry('token-failed', messageOf(error)),
    );
  }

  close(): void {
    // The server takes away by itself only a state that it first saw on this socket.
    this.sendPresence(new Map());
    this.attempt?.abort();
    this.socket?.close();
    this.attempt = this.socket = this.exchange = undefined;
    this.isAdmitted = false;
    forgetOthers(this.awareness);
  }

  private connect(token: string, signal: AbortSignal): void {
    const { hooks } = this;
    try {
      this.socket = new RoomSocket(this.url, this.room, token, this.listenerFor(token, signal));
    } catch (error) {
      return this.retry('address-failed', messageOf(error));
    }
    this.exchange = new Exchange(this.awareness.doc, this.socket, {
      limit: () => this.limit,
      merging: (unsent) => hooks.merging(unsent),
      synced: () => signal.aborted || this.heard(),
      report: hooks.report,
    });
  }

  private listenerFor(token: string, signal: AbortSignal): SocketListener {
    const { hooks } = this;
    return {
      admitted: (access) => {
        this.isAdmitted = true;
        void hooks.admitted(access, token).then(() => signal.aborted || this.enter(access));
      },
      refused: (reason) => {
        const fault = SERVER_FAULTS.find((each) => each === reason);
        // After it has let a client in, Hocuspocus refuses only because the room did not load.
        if (fault ?? this.isAdmitted) return this.retry(fault ?? 'room-unreadable');
        this.close();
        hooks.refused(reason, token);
      },
      tokenWanted: () =>
        void hooks.token().then(
          (fresh) => signal.aborted || this.socket!.sendToken(fresh),
          (error: unknown) => signal.aborted || this.retry('token-failed', messageOf(error)),
        ),
      notice: (notice) => this.takeNotice(notice),
      stateVector: (vector) => this.exchange!.takeStateVector(vector),
      missing: (update) => this.exchange!.takeMissing(update),
      update: (update) => this.exchange!.takeUpdate(update),
      awareness: (update) => applyAwarenessUpdate(this.awareness, update, this),
      receipt: (isApplied) => this.takeReceipt(isApplied),
      closed: (refusedBytes) => {
        if (refusedBytes) this.setLimit((this.refusedBytes = refusedBytes) - 1);
        this.retry('unreachable');
      },
    };
  }

  private enter(access: Access): void {
    this.exchange!.start(access === 'write');
    renew(this.awareness);
  }

  private takeNotice({ limit, isStoring }: ServerNotice): void {
    // On another server, a client could send such a notice too. It cannot get in before the room does.
    if (!this.exchange!.isLive) this.setLimit(Math.min(limit, this.refusedBytes - 1));
    this.isStoring = isStoring;
    this.hooks.changed();
  }

  private setLimit(messageBytes: number): void {
    this.limit = messageBytes - byteLength(this.room) - HEADER_BYTES;
  }

  private takeReceipt(isApplied: boolean): void {
    const exchange = this.exchange!;
    // The server has taken away the right to write. The next attempt is told so.
    if (exchange.takeReceipt() && !isApplied) return this.retry('unreachable');
    if (exchange.isDelivered) {
      this.failures = 0;
      this.patience = SILENCE.reopen;
      this.hasUnsent = false;
    }
    this.heard();
  }

  /** Only an answer shows that the link works both ways. */
  private heard(): void {
    this.silence = 0;
    if (this.exchange!.isLive) this.hooks.live();
  }

  private tick(): void {
    const backlog = this.socket?.backlog ?? 0;
    const isUploading = backlog > 0 && backlog < this.backlog;
    this.backlog = backlog;
    this.silence = isUploading ? 0 : this.silence + 1;
    if (this.silence >= SILENCE.ping) this.exchange?.ping();
    // A large room arrives as one message, with no sign of its progress.
    const isLoading = this.isAdmitted && !this.exchange!.isLive;
    if (this.silence === SILENCE.down && !isLoading) this.hooks.down('unreachable');
    if (this.silence < this.patience) return;
    if (this.isAdmitted) this.patience *= 2;
    this.retry('unreachable');
  }

  private retry(outage: Outage, detail?: string): void {
    this.close();
    // The random part keeps the clients of a restarted server from all coming at once.
    const delay = Math.min(RETRY_MS.first * 2 ** this.failures++, RETRY_MS.longest) * (0.5 + Math.random() / 2);
    const timer = setTimeout(() => this.open(), delay);
    this.attempt = new AbortController();
    this.attempt.signal.addEventListener('abort', () => clearTimeout(timer));
    this.hooks.down(outage, detail);
  }

  private sendPresence(states = this.awareness.states): void {
    const { awareness, isAdmitted, socket } = this;
    if (!isAdmitted) return;
    const update = encodeAwarenessUpdate(awareness, [awareness.clientID], states);
    if (update.length <= this.limit) socket!.sendAwareness(update);
  }
}
