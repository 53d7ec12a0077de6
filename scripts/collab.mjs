// The server for <flow-collab>: Hocuspocus, with each room in a file. It needs nothing else of this project's.
import { Database } from '@hocuspocus/extension-database';
import { Server } from '@hocuspocus/server';
import { createHash } from 'node:crypto';
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';

const USAGE = `Usage: npm run collab -- [options]

  --port <number>     Default: 1234
  --host <address>    Default: 127.0.0.1
  --rooms <folder>    Where the rooms are kept. Default: rooms
  --limit <MB>        The largest message. Default: 16
  --auth <file>       A module whose default export takes { token, room, headers }
                      and gives 'write', 'read', or nothing to refuse
  --redis <url>       Shares rooms with the other servers that use this Redis`;
const LOCAL = /^(https?:\/\/)?(localhost|127\.0\.0\.1|\[?::1\]?)(:\d+)?$/;

function readOptions() {
  const text = (value) => ({ type: 'string', default: value });
  const options = { port: text('1234'), host: text('127.0.0.1'), rooms: text('rooms'), limit: text('16') };
  const { values } = parseArgs({ options: { ...options, auth: text(), redis: text(), help: { type: 'boolean' } } });
  if (!/^\d+$/.test(values.port)) throw new Error(`--port must be a whole number, not "${values.port}".`);
  if (!(values.limit > 0)) throw new Error(`--limit must be a number above zero, not "${values.limit}".`);
  if (values.redis && !/^rediss?:\/\//.test(values.redis))
    throw new Error('--redis must begin with redis:// or rediss://.');
  return values;
}

/** A room's name may be anything, and a file's may not. */
function fileOf(folder, room) {
  const hash = createHash('sha256').update(room).digest('hex').slice(0, 24);
  return join(folder, `${room.replace(/[^\w-]+/g, '_').slice(0, 40)}.${hash}.yjs`);
}

function inFiles(folder) {
  return new Database({
    fetch: ({ documentName }) =>
      readFile(fileOf(folder, documentName)).catch((error) => (error.code === 'ENOENT' ? null : Promise.reject(error))),
    // A kill must leave the old file or the new one. A failure is tried again with the next edit.
    async store({ documentName, state }) {
      const file = fileOf(folder, documentName);
      const draft = `${file}.${process.pid}.tmp`;
      await writeFile(draft, state, { flush: true })
        .then(() => rename(draft, file))
        .catch((error) => console.error(`Could not keep room ${JSON.stringify(documentName)}: ${error.message}`));
    },
  });
}

async function overRedis(url) {
  const { Redis } = await import('@hocuspocus/extension-redis');
  const { hostname, port, username, password, protocol } = new URL(url);
  const [user, secret] = [username, password].map((each) => decodeURIComponent(each) || undefined);
  const options = { username: user, password: secret, tls: protocol === 'rediss:' ? {} : undefined };
  return new Redis({ host: hostname, port: Number(port || 6379), options });
}

/** Any site that a browser on this machine shows can reach localhost, so with no hook only local pages get in. */
const openTo =
  (host) =>
  ({ headers }) =>
    (!LOCAL.test(host) || LOCAL.test(headers.origin ?? 'localhost')) && 'write';

async function start({ port, host, rooms, limit, auth, redis }) {
  const accessOf = auth ? (await import(pathToFileURL(resolve(auth)).href)).default : openTo(host);
  if (typeof accessOf !== 'function') throw new Error(`${auth} must export a function as its default.`);
  await mkdir(rooms, { recursive: true });
  const settings = {
    quiet: true,
    debounce: 500,
    maxDebounce: 2000,
    extensions: [inFiles(rooms), ...(redis ? [await overRedis(redis)] : [])],
    async onAuthenticate({ token, documentName, requestHeaders, connectionConfig }) {
      const access = await accessOf({ token, room: documentName, headers: requestHeaders });
      if (access !== 'write' && access !== 'read')
        throw new Error(`Refused a client of room ${JSON.stringify(documentName)}.`);
      connectionConfig.readOnly = access === 'read';
    },
  };
  const server = new Server(settings, { maxPayload: Math.round(limit * 2 ** 20) });
  // Its own `listen` takes no host, and so would listen on every address.
  await new Promise((done, fail) => server.httpServer.once('error', fail).listen(Number(port), host, done));
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => server.destroy().then(() => process.exit()));
  const { address, port: taken } = server.httpServer.address();
  console.log(`Rooms in ${rooms} are at ws://${address.includes(':') ? `[${address}]` : address}:${taken}`);
  if (!auth && !LOCAL.test(host)) console.warn('With no --auth, anybody who can reach it can edit every room.');
}

try {
  const options = readOptions();
  if (options.help) console.log(USAGE);
  else await start(options);
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
