// One sign-in's time in a room: a Yjs document, its offline copy, and its connection. This loads when a page first joins one.
import { Awareness } from 'y-protocols/awareness';
import { Doc } from 'yjs';
import { quote, type Problem, type Report } from '../../extend.js';
import { Connection, type Outage } from './network/connection.js';
import type { Access } from './network/socket.js';
import { Tabs } from './network/tabs.js';
import type { Denial } from './offline/copy-store.js';
import { OfflineCopy } from './offline/offline-copy.js';
import { signInKey, unknownKey } from './offline/sign-in.js';
import { SERVER_FAULTS, type ServerFault } from './network/protocol.js';
import { MAPS } from './room/room.js';

/** `local` is among the tabs of this browser. `refused` is final, until an attribute changes. */
export type CollabStatus = 'connecting' | 'connected' | 'offline' | 'refused' | 'local';

/** A function is called each time that the element connects. */
export type CollabToken = string | (() => string | Promise<string>);

/** What is wrong on the server. */
export type ServerProblem = ServerFault | 'room-unwritable';

export interface DeniedToken {
  denial: Denial;
  token: string;
}

export interface SessionOptions {
  url: string | undefined;
  room: string;
  token: CollabToken | undefined;
  userId: string | undefined;
  name: string;
  /** The server's last answer to this `token`, if that was a denial. */
  denied?: DeniedToken;
  /** The page's window. */
  page: EventTarget;
}

export interface SessionHooks {
  /** Something that the session tells of may have changed. */
  changed: () => void;
  /** The room has been heard from, and may be written to. */
  synced: () => void;
  /** These edits of fields, by their keys in the room, are about to meet what others did meanwhile. */
  merging: (keys: string[]) => void;
  /** The document holds what this visitor must not see or send. Yjs cannot forget, so a new session must follow. */
  restart: (denied?: DeniedToken) => void;
  report: Report;
}

const RECHECK_MS = 1000;
const MESSAGES: Record<Exclude<Outage, 'unreachable'> | ServerProblem, string> = {
  'auth-failed': 'The server could not check the sign-in. It will be asked again.',
  'room-damaged': 'The room’s file on the server is damaged. Edits are not shared until it is mended.',
  'room-unreadable': 'The server cannot read the room. Edits are not shared until it can.',
  'room-unwritable': 'The server cannot save the room. It keeps trying, and edits are still shared.',
  'token-failed': 'There is no token to join the room with.',
  'address-failed': 'The browser does not allow the server’s address.',
};

export class Session {
  readonly doc = new Doc();
  readonly awareness = new Awareness(this.doc);
  status: CollabStatus = 'connecting';
  /** Set while this visitor may not write. */
  denial: Denial | undefined;
  /** The largest edit, in bytes. Offline, it is the limit that the server had last. */
  limit = Infinity;

  private readonly copy: OfflineCopy;
  private readonly connection: Connection | undefined;
  private outage: Outage | undefined;
  /** The code of the last problem with the connection, which is told only once. */
  private reportedCode: string | undefined;
  /** Resolves once the copy for the present token is open. */
  private signedIn: Promise<void> | undefined;
  /** Whether the server has let in the present token, and whether it has any token of this session. */
  private isAdmitted = false;
  private wasAdmitted = false;
  /** The name of the writer whose document this is. */
  private writerName: string | undefined;
  private reconnects = 0;
  private recheck: ReturnType<typeof setTimeout> | undefined;
  private isEnding = false;

  constructor(
    private readonly options: SessionOptions,
    private readonly hooks: SessionHooks,
    private readonly signal: AbortSignal,
  ) {
    const { url, room, name, denied, page } = options;
    this.denial = denied?.denial;
    this.copy = new OfflineCopy(this.doc, { url: url ?? '', room }, name, hooks);
    const link = url ? (this.connection = this.connectionTo(url)) : new Tabs(room, this.awareness);
    const reopen = (): void => void (this.status === 'refused' || this.isEnding || link.open());
    const resume = (): void => {
      if (this.status === 'connected') this.setStatus('connecting');
      reopen();
    };
    this.doc.on('update', (...[, , , { local }]) => local && hooks.changed());
    // A page in the back/forward cache is frozen, and comes back with no new script.
    page.addEventListener('pagehide', () => link.close(), { signal });
    page.addEventListener('pageshow', (event) => (event as PageTransitionEvent).persisted && resume(), { signal });
    page.addEventListener('online', () => this.status === 'offline' && reopen(), { signal });
    signal.addEventListener('abort', () => {
      link.close();
      this.copy.close();
      this.doc.destroy();
    });

    if (this.denial === 'refused') this.status = 'refused';
    else if (!url) void this.openLocalCopy();
    else void this.copy.readLimit().then((limit) => (this.limit = limit ?? Infinity));
    reopen();
  }

  get serverProblem(): ServerProblem | undefined {
    const { outage, status, connection } = this;
    if (status === 'connected') return connection!.isStoring ? undefined : 'room-unwritable';
    return SERVER_FAULTS.find((fault) => fault === outage);
  }

  /** Whether there are edits that would end with the page. */
  get isUnsaved(): boolean {
    const { connection, copy } = this;
    return copy.lacksEdits && (!connection || connection.hasUnsent || !connection.isStoring);
  }

  /** Whether the browser has edits from a sign-in that the server never accepted, which this writer may send. */
  get hasHeldEdits(): boolean {
    return this.status === 'connected' && !this.denial && this.copy.held.length > 0;
  }

  settleHeldEdits(keeps: boolean): void {
    void this.copy.settleHeld(keeps);
  }

  /** Connects again with the same document, so that its edits and their undo stay as they are. */
  setToken(token: CollabToken | undefined): void {
    const earlier = this.options.token;
    this.options.token = token;
    // A framework makes an inline function anew for each render, and a change of status causes a render.
    if (typeof token !== 'function' || String(token) !== String(earlier)) this.reconnect();
    else if (this.status === 'refused') this.recheck ??= setTimeout(() => void this.retryIfRenewed(), RECHECK_MS);
  }

  setName(name: string): void {
    this.options.name = name;
    if (this.connection) this.copy.rename(name, !this.denial);
    if (!this.denial && this.writerName !== undefined) this.writerName = name;
  }

  private connectionTo(url: string): Connection {
    const { hooks, copy, doc } = this;
    const connection: Connection = new Connection(url, this.options.room, this.awareness, {
      token: () => this.prepareToken(),
      admitted: (access, token) => this.admit(access, token),
      refused: (reason, token) => void this.refuse(reason, token),
      merging: (unsent) =>
        hooks.merging(unsent.filter(({ map }) => map === doc.getMap(MAPS.fields)).map(({ key }) => key)),
      live: () => {
        if (connection.limit !== this.limit) copy.keepLimit((this.limit = connection.limit));
        if (this.status !== 'connected' && !this.denial) hooks.synced();
        this.outage = undefined;
        this.setStatus('connected');
        this.reportOnce(this.serverProblem);
      },
      down: (outage, detail) => {
        const isNews = outage !== this.outage;
        this.outage = outage;
        if (isNews && outage === 'unreachable' && !this.wasAdmitted && !this.denial) void copy.showUnowned();
        this.setStatus('offline');
        if (outage !== 'unreachable') this.reportOnce(outage, detail);
      },
      changed: () => {
        hooks.changed();
        if (this.status === 'connected') this.reportOnce(this.serverProblem);
      },
      report: hooks.report,
    });
    return connection;
  }

  /** Tabs ask no server, so all who use the browser share one copy. */
  private async openLocalCopy(): Promise<void> {
    this.status = 'local';
    await this.copy.accept('tabs');
    if (!this.signal.aborted) this.hooks.synced();
  }

  private async readToken(): Promise<string> {
    const { token } = this.options;
    const given: unknown = (typeof token === 'function' ? await token() : token) ?? '';
    if (typeof given !== 'string') throw new Error(`Its function gave ${quote(given)}, and not text.`);
    return given;
  }

  /** Gives the token, once the copy is open. The later tokens of one function are the same person's. */
  private async prepareToken(): Promise<string> {
    const { userId } = this.options;
    const { reconnects } = this;
    const signIn = (key: string): Promise<void> | undefined =>
      reconnects === this.reconnects ? (this.signedIn ??= this.openCopy(key)) : undefined;
    if (userId) await signIn(signInKey(userId, ''));
    const token = await this.readToken().catch((error: unknown) => {
      void signIn(unknownKey());
      throw error;
    });
    await signIn(signInKey(userId, token));
    return token;
  }

  private async openCopy(key: string): Promise<void> {
    // What is on show stays read-only until the server says otherwise.
    if (this.denial && this.wasAdmitted) return;
    const denial = (await this.copy.signIn(key)) ?? this.options.denied?.denial;
    if (this.signal.aborted) return;
    if (denial && this.doc.store.clients.size) return this.hooks.restart();
    this.denial = denial;
    this.hooks.changed();
  }

  private async admit(access: Access, token: string): Promise<void> {
    const { options, copy } = this;
    const key = signInKey(options.userId, token);
    this.isAdmitted = this.wasAdmitted = true;
    if (access === 'read') {
      if (this.denial === 'read') return void copy.deny(key, 'read');
      const message = 'You may only read this room, so the edits that were made here are not shared.';
      const problem = this.connection!.hasUnsent ? { code: 'edits-not-shared', message, isLoss: true } : undefined;
      return this.end({ denial: 'read', token }, problem);
    }
    // Somebody else has signed in after a refusal, and must not send what the refused person left.
    const isOther = !options.userId && (this.writerName ?? options.name) !== options.name;
    if (this.denial && isOther) return this.end();
    if ((await copy.accept(key)) === 'held') return this.end();
    if (this.isEnding) return;
    this.denial = options.denied = undefined;
    this.writerName = options.name;
  }

  private async refuse(reason: string, token: string): Promise<void> {
    const { options, hooks } = this;
    const kept = this.connection!.hasUnsent && !this.isUnsaved ? ' The latest edits stay in this browser.' : '';
    const problem = {
      code: 'collab-refused',
      message: `The server has refused room "${options.room}": ${reason}.${kept}`,
    };
    const denied: DeniedToken = { denial: 'refused', token };
    if (!this.isAdmitted) return this.end(denied, problem);
    // A token that has run out. Its person has seen the room, and may go on with a new one.
    options.denied = denied;
    this.denial ??= 'refused';
    void this.copy.deny(signInKey(options.userId, token), 'refused');
    this.setStatus('refused');
    hooks.report(problem);
  }

  /** Gives way to a new session, once the server's answer is stored. */
  private async end(denied?: DeniedToken, problem?: Problem): Promise<void> {
    const { options, hooks, reconnects } = this;
    this.isEnding = true;
    this.connection!.close();
    if (denied) await this.copy.deny(signInKey(options.userId, denied.token), denied.denial);
    if (this.signal.aborted) return;
    hooks.restart(reconnects === this.reconnects ? denied : undefined);
    if (problem) hooks.report(problem);
  }

  private reconnect(): void {
    this.reconnects++;
    if (!this.connection || this.isEnding) return;
    this.signedIn = this.outage = this.reportedCode = this.options.denied = undefined;
    this.isAdmitted = false;
    this.connection.open();
    this.setStatus('connecting');
  }

  private async retryIfRenewed(): Promise<void> {
    const refused = this.options.denied?.token;
    const token = await this.readToken().catch(() => refused);
    this.recheck = undefined;
    if (token !== refused && this.status === 'refused' && !this.signal.aborted) this.reconnect();
  }

  private setStatus(status: CollabStatus): void {
    this.status = status;
    this.hooks.changed();
  }

  /** Reports a problem once, however many attempts meet it. With no `code`, it is over. */
  private reportOnce(code: keyof typeof MESSAGES | undefined, detail = ''): void {
    const isNews = code && code !== this.reportedCode;
    this.reportedCode = code;
    if (isNews) this.hooks.report({ code, message: `${MESSAGES[code]} ${detail}`.trim() });
  }
}
