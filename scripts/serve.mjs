import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
};

/**
 * Serves the project's files as they are, on a free port of this machine. `routes` maps a path to a page's
 * HTML, or to a function that answers the request. `fileHeaders` go with each file.
 */
export async function serve(routes = {}, root = ROOT, fileHeaders = {}) {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, 'http://localhost');
    const route = routes[pathname];
    if (typeof route === 'function') return route(request, response);
    const path = pathname.endsWith('/') ? `${pathname}index.html` : pathname;
    const body = route ?? (await readFile(join(root, path)).catch(() => undefined));
    const status = body !== undefined ? 200 : path === '/favicon.ico' ? 204 : 404;
    const type = `${TYPES[extname(path)] ?? 'text/html'}; charset=utf-8`;
    response.writeHead(status, { 'content-type': type, ...(route === undefined && fileHeaders) }).end(body);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}

/** A port of this machine that is free now, for a program that cannot pick its own. */
export async function freePort() {
  const { origin, close } = await serve();
  close();
  return Number(new URL(origin).port);
}
