// The `serve` command. The server's libraries are optional peers, so nothing here may import them at the top.
import { parseArgs } from 'node:util';
import { importPeer } from './peers.js';
import type { ServerOptions } from './server.js';

const HELP = `Runs the server for <flow-collab>, with each room in a file.

Usage: flow-elements serve [options]

  --port <number>     Default: 1234
  --host <address>    Default: 127.0.0.1
  --rooms <folder>    Where the rooms are kept. Default: rooms
  --limit <MB>        The largest edit. Default: 16
  --auth <file>       A module whose default export takes { token, room, headers }
                      and gives 'write', 'read', or nothing to refuse
  --redis <url>       Shares rooms with the other servers that use this Redis
  -h, --help          Shows this
`;
const MEGABYTE = 2 ** 20;
const LAST_PORT = 65_535;

/** Nothing, if help is asked for. */
function readOptions(args: string[]): ServerOptions | undefined {
  const { values } = parseArgs({
    args,
    options: {
      port: { type: 'string', default: '1234' },
      host: { type: 'string', default: '127.0.0.1' },
      rooms: { type: 'string', default: 'rooms' },
      limit: { type: 'string', default: '16' },
      auth: { type: 'string' },
      redis: { type: 'string' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  const { port, host, rooms, limit, auth, redis, help } = values;
  if (help) return undefined;
  if (!/^\d+$/.test(port) || Number(port) > LAST_PORT)
    throw new Error(`--port must be a whole number up to ${LAST_PORT}, not "${port}".`);
  if (!(Number(limit) > 0)) throw new Error(`--limit must be a number above zero, not "${limit}".`);
  if (redis && !/^rediss?:\/\//.test(redis)) throw new Error('--redis must begin with redis:// or rediss://.');
  // The socket library keeps its limit in 32 bits, and takes zero for none.
  const bytes = Math.min(Math.ceil(Number(limit) * MEGABYTE), 2 ** 31 - 1);
  return { port: Number(port), host, rooms, limit: bytes, auth, redis };
}

export async function serve(args: string[]): Promise<void> {
  const options = readOptions(args);
  if (!options) return void process.stdout.write(HELP);
  const { startServer } = await importPeer('@hocuspocus/server', () => import('./server.js'));
  await startServer(options);
}
