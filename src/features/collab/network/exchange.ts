import * as Y from 'yjs';
import type { Report } from '../../../extend.js';
import { trimOversized } from './oversized.js';
import type { RoomSocket } from './socket.js';
import { bytesOf, splitUpdate } from './split.js';
import { unsentIn, type Unsent } from './unsent.js';

/** No structs and no deletions. The server answers it with a receipt, and tells nobody else. */
const EMPTY_UPDATE = new Uint8Array([0, 0]);
const EMPTY_VECTOR = new Uint8Array([0]);

export interface ExchangeHooks {
  /** The largest update that can be sent, in bytes. */
  limit(): number;
  /** These are about to meet what others did meanwhile. */
  merging(unsent: Unsent[]): void;
  synced(): void;
  report: Report;
}

/** Brings a document and the server's to the same state over one socket, and keeps them there. */
export class Exchange {
  /** `trimming` waits for the server's whole room, to take out a value that is too large. */
  private phase: 'waiting' | 'syncing' | 'trimming' | 'live' = 'waiting';
  private isWriter = false;
  private serverVector: Uint8Array = EMPTY_VECTOR;
  /** For each receipt to come, whether it is for edits. */
  private readonly awaited: boolean[] = [];

  constructor(
    private readonly doc: Y.Doc,
    private readonly socket: RoomSocket,
    private readonly hooks: ExchangeHooks,
  ) {}

  get isLive(): boolean {
    return this.phase === 'live';
  }

  /** Whether the server has confirmed all that the document holds. */
  get isDelivered(): boolean {
    return this.isLive && !this.awaited.includes(true);
  }

  /** Until now, nothing of the document has been sent. A reader's never is. */
  start(isWriter: boolean): void {
    this.isWriter = isWriter;
    this.phase = 'syncing';
    this.socket.sendStateVector(Y.encodeStateVector(this.doc));
  }

  /** Asks for a sign of life, unless one is due. */
  ping(): void {
    if (!this.isLive || this.awaited.length) return;
    this.awaited.push(false);
    this.socket.sendUpdate(EMPTY_UPDATE);
  }

  send(update: Uint8Array): void {
    if (!this.isLive || !this.isWriter) return;
    const limit = this.hooks.limit();
    const pieces = splitUpdate(update, limit);
    if (pieces.some(({ length }) => length > limit)) return this.startTrimming();
    this.sendPieces(pieces);
  }

  takeStateVector(vector: Uint8Array): void {
    this.serverVector = vector;
  }

  takeMissing(update: Uint8Array): void {
    const { doc, hooks, phase } = this;
    if (phase === 'syncing' && this.isWriter) hooks.merging(unsentIn(doc, this.serverVector));
    Y.applyUpdate(doc, update, this);
    if (this.isWriter) {
      const limit = hooks.limit();
      const oversized = unsentIn(doc, this.serverVector).filter(({ item }) => bytesOf(item) > limit);
      if (oversized.length && phase !== 'trimming') return this.startTrimming();
      if (oversized.length) this.trim(oversized, update);
      this.sendPieces(splitUpdate(Y.encodeStateAsUpdate(doc, this.serverVector), limit));
    }
    this.phase = 'live';
    hooks.synced();
  }

  /** One that comes before the rest of the room would be shown alone. The rest includes it. */
  takeUpdate(update: Uint8Array): void {
    if (this.isLive) Y.applyUpdate(this.doc, update, this);
  }

  /** Returns whether the receipt is for edits. */
  takeReceipt(): boolean {
    return this.awaited.shift() ?? false;
  }

  private sendPieces(pieces: Uint8Array[]): void {
    for (const piece of pieces) {
      this.awaited.push(true);
      this.socket.sendUpdate(piece);
    }
  }

  private startTrimming(): void {
    this.phase = 'trimming';
    this.socket.sendStateVector(EMPTY_VECTOR);
  }

  private trim(oversized: Unsent[], wholeRoom: Uint8Array): void {
    const server = new Y.Doc();
    Y.applyUpdate(server, wholeRoom);
    const problem = trimOversized(this.doc, oversized, server, this.hooks.limit());
    if (problem) this.hooks.report(problem);
  }
}
