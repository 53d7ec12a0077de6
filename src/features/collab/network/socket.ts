// Hocuspocus's messages, over one WebSocket. Its own provider sends a document before the server has let it in, and
// all offline edits as one message, so it cannot be used where either may be refused.
import * as decoding from 'lib0/decoding';
import * as encoding from 'lib0/encoding';
import type { ServerNotice } from './protocol.js';

const MESSAGE = { sync: 0, awareness: 1, auth: 2, stateless: 5, close: 7, receipt: 8 };
const SYNC = { stateVector: 0, missing: 1, update: 2 };
const AUTH = { token: 0, refused: 1, admitted: 2 };
/** The WebSocket close code. */
const TOO_LARGE = 1009;

export type Access = 'write' | 'read';

export interface SocketListener {
  admitted(access: Access): void;
  refused(reason: string): void;
  tokenWanted(): void;
  notice(notice: ServerNotice): void;
  /** What the server has. */
  stateVector(vector: Uint8Array): void;
  /** What it has beyond the state vector that it was sent. */
  missing(update: Uint8Array): void;
  update(update: Uint8Array): void;
  awareness(update: Uint8Array): void;
  /** One for each update that was sent, in order. */
  receipt(isApplied: boolean): void;
  /** If a message was too large, `refusedBytes` is a size that the server does not take. */
  closed(refusedBytes?: number): void;
}

function readNotice(text: string): ServerNotice | undefined {
  try {
    const notice = JSON.parse(text) as ServerNotice;
    return notice.type === 'flow-server' && notice.limit > 0 ? notice : undefined;
  } catch {
    return undefined;
  }
}

export class RoomSocket {
  private readonly socket: WebSocket;
  private readonly stay = new AbortController();
  private largestBytes = 0;

  /** @throws {DOMException} If the browser does not allow the address. */
  constructor(
    url: string,
    private readonly room: string,
    token: string,
    private readonly listener: SocketListener,
  ) {
    const { signal } = this.stay;
    const socket = (this.socket = new WebSocket(url.replace(/\/+$/, '')));
    socket.binaryType = 'arraybuffer';
    socket.addEventListener('open', () => this.sendToken(token), { signal });
    socket.addEventListener('message', ({ data }) => this.receive(new Uint8Array(data as ArrayBuffer)), { signal });
    socket.addEventListener(
      'close',
      ({ code }) => listener.closed(code === TOO_LARGE ? this.largestBytes : undefined),
      {
        signal,
      },
    );
  }

  /** The bytes that have yet to leave. */
  get backlog(): number {
    return this.socket.bufferedAmount;
  }

  sendToken(token: string): void {
    this.send([MESSAGE.auth, AUTH.token], new TextEncoder().encode(token));
  }

  sendStateVector(vector: Uint8Array): void {
    this.send([MESSAGE.sync, SYNC.stateVector], vector);
  }

  sendUpdate(update: Uint8Array): void {
    this.send([MESSAGE.sync, SYNC.update], update);
  }

  sendAwareness(update: Uint8Array): void {
    this.send([MESSAGE.awareness], update);
  }

  /** The listener hears no more. On a hung link, the socket's own `close` event may take minutes. */
  close(): void {
    this.stay.abort();
    this.socket.close();
  }

  private send(types: number[], body: Uint8Array): void {
    if (this.socket.readyState !== WebSocket.OPEN) return;
    const message = encoding.encode((encoder) => {
      encoding.writeVarString(encoder, this.room);
      for (const type of types) encoding.writeVarUint(encoder, type);
      encoding.writeVarUint8Array(encoder, body);
    });
    this.largestBytes = Math.max(this.largestBytes, message.length);
    this.socket.send(message);
  }

  private receive(message: Uint8Array): void {
    const { listener } = this;
    const decoder = decoding.createDecoder(message);
    if (decoding.readVarString(decoder) !== this.room) return;
    switch (decoding.readVarUint(decoder)) {
      case MESSAGE.sync:
        return this.receiveSync(decoding.readVarUint(decoder), decoding.readVarUint8Array(decoder));
      case MESSAGE.awareness:
        return listener.awareness(decoding.readVarUint8Array(decoder));
      case MESSAGE.auth:
        return this.receiveAuth(decoder);
      case MESSAGE.stateless: {
        const notice = readNotice(decoding.readVarString(decoder));
        return notice && listener.notice(notice);
      }
      case MESSAGE.receipt:
        return listener.receipt(decoding.readVarUint(decoder) === 1);
      // The server has left the room, as with `closeConnections`, and keeps the socket open.
      case MESSAGE.close:
        return listener.closed();
    }
  }

  private receiveSync(type: number, body: Uint8Array): void {
    if (type === SYNC.stateVector) this.listener.stateVector(body);
    else if (type === SYNC.missing) this.listener.missing(body);
    else this.listener.update(body);
  }

  private receiveAuth(decoder: decoding.Decoder): void {
    const type = decoding.readVarUint(decoder);
    if (type === AUTH.token) this.listener.tokenWanted();
    else if (type === AUTH.refused) this.listener.refused(decoding.readVarString(decoder));
    else this.listener.admitted(decoding.readVarString(decoder) === 'readonly' ? 'read' : 'write');
  }
}
