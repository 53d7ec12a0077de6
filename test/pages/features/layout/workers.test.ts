import { expect } from 'chai';
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { promisify } from 'node:util';
import { build, createServer } from 'vite';
import webpack from 'webpack';
import { serve } from '../../../../scripts/serve.mjs';
import { SCRIPT, settle, usePages } from '../../../support/pages.js';

const diagramBy = (algorithm) => `<flow-canvas layout="${algorithm}">
  <flow-node node-id="a" label="a"></flow-node><flow-node node-id="b" label="b"></flow-node>
  <flow-edge source="a" target="b"></flow-edge></flow-canvas>`;
const ONE_OF_EACH_ENGINE = ['layered', 'dagre', 'tree'].map(diagramBy).join('');

let elsewhere;
const under =
  (policy, script = () => SCRIPT) =>
  (_, response) =>
    response
      .writeHead(200, { 'content-type': 'text/html', ...(policy && { 'content-security-policy': policy }) })
      .end(`<!doctype html>${script()}${ONE_OF_EACH_ENGINE}`);
const fromElsewhere = () => SCRIPT.replace('/dist', `${elsewhere.origin}/dist`);

const open = usePages({
  '/same': under("default-src 'self'"),
  '/other': under('', fromElsewhere),
  '/none': under("worker-src 'none'"),
  '/other-none': under("worker-src 'self'", fromElsewhere),
  '/trusted': under("default-src 'self'; require-trusted-types-for 'script'"),
  '/dagre': `<!doctype html>${SCRIPT}${diagramBy('dagre')}`,
  '/packets': `<!doctype html>${SCRIPT}${diagramBy('grid').replace('>', '><flow-packets></flow-packets>')}`,
});

/** Counts the workers that are alive, and the layouts that they hand back. */
const watchWorkers = (page) =>
  page.evaluateOnNewDocument(`
    window.work = { alive: 0, most: 0, layouts: 0 };
    window.Worker = class extends Worker {
      constructor(...given) {
        super(...given);
        work.most = Math.max(work.most, ++work.alive);
        this.addEventListener('message', ({ data }) => data.arrangement && work.layouts++);
      }
      terminate() { work.alive--; super.terminate(); }
    };`);

async function expectLaidOut(path, inWorkers) {
  const opened = await open(path, watchWorkers);
  await opened.page.waitForSelector('flow-node:state(shown)');
  await settle(opened.page);
  const gaps = await opened.page.$$eval('flow-canvas', (all) =>
    all.map(({ diagram: { nodes } }) => nodes[1].x - nodes[0].x),
  );
  expect(gaps).to.eql([184, 184, 184]);
  expect(await opened.page.evaluate('work.layouts')).to.equal(inWorkers);
  if (inWorkers) expect(opened.complaints).to.eql([]);
  return opened;
}

describe('layouts from a script tag', () => {
  before(async () => {
    const shared = async ({ url }, response) =>
      response
        .writeHead(200, { 'content-type': 'text/javascript', 'access-control-allow-origin': '*' })
        .end(await readFile(`.${url}`));
    elsewhere = await serve(new Proxy({}, { get: (_, path) => (path.startsWith('/dist/cdn/') ? shared : undefined) }));
  });
  after(() => elsewhere.close());

  it('run in workers, two at a time', async () => {
    const { page } = await expectLaidOut('/same', 3);
    expect(await page.evaluate('work.most')).to.equal(2);
  });
  it('run in workers from another origin', () => expectLaidOut('/other', 3));
  for (const path of ['/none', '/other-none', '/trusted'])
    it(`fall back to the main thread under the policy of ${path}`, () => expectLaidOut(path, 0));

  it('fetch only the library that is used', async () => {
    const { requests } = await open('/dagre');
    expect(requests.flatMap((path) => /cdn\/(elk|dagre|d3)-/.exec(path)?.[1] ?? [])).to.eql(['dagre']);
  });

  it('keep to the size that the pool is given, tell their progress, and stop their worker when called off', async () => {
    const { page } = await open('/dagre', watchWorkers);
    const seen = await page.evaluate(`(async () => {
      const { layoutDiagram, setLayoutWorkers } = await import('/dist/cdn/layout.js');
      const nodes = Array.from({ length: 3000 }, (_, id) => ({ id }));
      const large = { nodes, edges: nodes.slice(1).map(({ id }) => ({ source: id >> 1, target: id })) };
      setLayoutWorkers(1);
      const stop = new AbortController();
      const onProgress = (done) => done > 0 && done < 1 && stop.abort();
      const [first] = await Promise.all([
        layoutDiagram(large, { algorithm: 'force', signal: stop.signal, onProgress }).catch(({ name }) => name),
        layoutDiagram(large, { algorithm: 'grid' }),
      ]);
      const { alive, most } = work;
      setLayoutWorkers(0);
      await document.querySelector('flow-canvas').layOut({ algorithm: 'tree' });
      return { first, alive, most, layouts: work.layouts };
    })()`);
    // One layout is the canvas's, from when the page opened. It has the same pool.
    expect(seen).to.eql({ first: 'AbortError', alive: 1, most: 1, layouts: 2 });
  });
});

describe('layouts in an app that is bundled', () => {
  // It lies in the project's node_modules, so that the kit's own dependencies are found.
  const APP = 'node_modules/.cache/bundled-app';
  const root = resolve(APP);
  const pageWith = (script) => `<!doctype html><link rel="icon" href="data:,">${script}${ONE_OF_EACH_ENGINE}`;
  before(() => {
    rmSync(root, { recursive: true, force: true });
    mkdirSync(root, { recursive: true });
    for (const each of ['dist', 'package.json'])
      cpSync(each, `${root}/node_modules/flow-elements/${each}`, { recursive: true });
    writeFileSync(`${root}/package.json`, '{ "type": "module" }');
    writeFileSync(`${root}/main.js`, "import 'flow-elements';");
    writeFileSync(`${root}/index.html`, pageWith('<script type="module" src="./main.js"></script>'));
  });
  after(() => rmSync(root, { recursive: true }));

  it('run in workers after a Vite build', async () => {
    await build({ root, base: './', configFile: false, logLevel: 'error', build: { outDir: 'by-vite' } });
    await expectLaidOut(`/${APP}/by-vite/`, 3);
  });

  it("run in workers under Vite's dev server", async () => {
    const server = await createServer({
      root,
      configFile: false,
      logLevel: 'error',
      optimizeDeps: { include: ['flow-elements'] },
      server: { host: '127.0.0.1', port: 0, watch: null, fs: { allow: [resolve('node_modules')] } },
    });
    try {
      await server.listen();
      await expectLaidOut(server.resolvedUrls.local[0], 3);
    } finally {
      await server.close();
    }
  });

  it('run in workers after a webpack build', async () => {
    const output = { path: `${root}/by-webpack` };
    const stats = await promisify(webpack)({
      mode: 'production',
      context: root,
      entry: './main.js',
      output,
      optimization: { minimize: false },
      performance: false,
    });
    expect([...stats.compilation.errors, ...stats.compilation.warnings].map(({ message }) => message)).to.eql([]);
    writeFileSync(`${output.path}/index.html`, pageWith('<script defer src="main.js"></script>'));
    await expectLaidOut(`/${APP}/by-webpack/`, 3);
  });
});

describe('packets in a hidden tab', () => {
  it('arrive at once, and build no backlog', async () => {
    const { page } = await open('/packets');
    await page.evaluate(
      `window.packets = document.querySelector('flow-packets'); void (window.slow = packets.send('a', 'b', { speed: 1 }))`,
    );
    await (await page.browserContext().newPage()).bringToFront();
    await page.waitForFunction('document.hidden', { polling: 20 });
    const seen = await page.evaluate(`(async () => {
      for (let count = 0; count < 1000; count++) packets.dispatch({ from: 'a', to: 'b' });
      return [packets.count, await slow, await packets.send('a', 'b')];
    })()`);
    expect(seen).to.eql([0, true, true]);
  });
});
