// Serves articles and the project's files as a content network would: gzipped, over HTTP/2.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createSecureServer } from 'node:http2';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { TYPES } from '../../../scripts/serve.mjs';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

/** Browsers speak HTTP/2 only over TLS. */
function makeCertificate() {
  const folder = mkdtempSync(join(tmpdir(), 'flow-bench-'));
  try {
    const command = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -keyout key -out cert';
    execFileSync('openssl', command.split(' '), { cwd: folder, stdio: 'ignore' });
    return { key: readFileSync(join(folder, 'key')), cert: readFileSync(join(folder, 'cert')) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** `texts` maps a path to its content. `sent` lists the answers, to the page and its workers alike. */
export async function serveGzipped(texts) {
  const [bodies, sent] = [new Map(), []];
  const server = createSecureServer(makeCertificate(), (request, response) => {
    const { pathname: path } = new URL(request.url, 'https://localhost');
    if (!(path in texts) && !existsSync(join(ROOT, path))) return response.writeHead(404).end();
    if (!bodies.has(path)) bodies.set(path, gzipSync(texts[path] ?? readFileSync(join(ROOT, path)), { level: 9 }));
    sent.push({ path, bytes: bodies.get(path).length });
    const type = `${TYPES[extname(path)] ?? 'text/plain'}; charset=utf-8`;
    response.writeHead(200, { 'content-type': type, 'content-encoding': 'gzip' }).end(bodies.get(path));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { origin: `https://127.0.0.1:${server.address().port}`, sent, close: () => server.close() };
}
