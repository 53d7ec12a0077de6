// The server for <flow-collab>: Hocuspocus, with each room in a file.
import { IncomingMessage, MessageType, Server, type Connection, type Extension } from '@hocuspocus/server';
import { once } from 'node:events';
import { mkdir } from 'node:fs/promises';
import type { ServerNotice } from '../../features/collab/network/protocol.js';
import { accessControl, isLocal } from './access.js';
import { importPeer } from './peers.js';
import { RoomFiles } from './room-files.js';

export interface ServerOptions {
  port: number;
  host: string;
  rooms: string;
  /** The largest message, in bytes. */
  limit: number;
  auth: string | undefined;
  redis: string | undefined;
}

/** A room is written after a pause in its edits, or at the latest after the longer time. */
const WRITE_DELAYS_MS = { debounce: 500, maxDebounce: 2000 };
const REDIS_PORT = 6379;

async function overRedis(url: string): Promise<Extension> {
  const { Redis } = await importPeer('@hocuspocus/extension-redis', () => import('@hocuspocus/extension-redis'));
  const { hostname, port, username, password, protocol } = new URL(url);
  const [user, secret] = [username, password].map((each) => decodeURIComponent(each) || undefined);
  const options = { username: user, password: secret, tls: protocol === 'rediss:' ? {} : undefined };
  return new Redis({ host: hostname, port: Number(port || REDIS_PORT), options });
}

function isBroadcast(bytes: Uint8Array): boolean {
  const message = new IncomingMessage(bytes);
  message.readVarString();
  return message.readVarUint() === Number(MessageType.BroadcastStateless);
}

/** Has `notify` speak to each client before anything else answers it, and lets no client speak in the server's name. */
function notices(notify: (client: Connection) => void): Extension {
  const greeted = new WeakSet<Connection>();
  return {
    beforeHandleMessage({ connection, update }) {
      if (isBroadcast(update)) return Promise.reject(new Error('A client may not broadcast.'));
      if (!greeted.has(connection)) notify(connection);
      greeted.add(connection);
      return Promise.resolve();
    },
  };
}

export async function startServer({ port, host, rooms, limit, auth, redis }: ServerOptions): Promise<void> {
  const access = await accessControl(auth, host);
  await mkdir(rooms, { recursive: true });
  const files = new RoomFiles(rooms, (room) => room.getConnections().forEach(notify));
  function notify(client: Connection): void {
    const notice: ServerNotice = { type: 'flow-server', limit, isStoring: !files.unwritten.has(client.document.name) };
    client.sendStateless(JSON.stringify(notice));
  }
  const extensions = [access, files, notices(notify), ...(redis ? [await overRedis(redis)] : [])];
  const server = new Server({ quiet: true, ...WRITE_DELAYS_MS, extensions }, { maxPayload: limit });

  // Its own `listen` takes no host, and so would listen on every address.
  await once(server.httpServer.listen(port, host), 'listening');
  const stop = async (): Promise<void> => {
    files.isClosing = true;
    await server.destroy();
    for (const name of files.unwritten)
      console.error(`The last edits of room ${JSON.stringify(name)} are not written.`);
    process.exit(files.unwritten.size ? 1 : 0);
  };
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void stop());

  const { address, port: taken } = server.address;
  console.log(`Rooms in ${rooms} are at ws://${address.includes(':') ? `[${address}]` : address}:${taken}`);
  if (!auth && !isLocal(host)) console.warn('With no --auth, anybody who can reach it can edit every room.');
}
