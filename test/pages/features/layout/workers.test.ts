import { expect } from 'chai';
import { readFile } from 'node:fs/promises';
import { after, before, describe, it } from 'node:test';
import { serve } from '../../../../scripts/serve.mjs';
import { diagramBy, expectLaidOut, ONE_OF_EACH_ENGINE, watchWorkers } from '../../../support/layouts.js';
import { SCRIPT, usePages } from '../../../support/pages.js';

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
    const { page } = await expectLaidOut(open, '/same', 4);
    expect(await page.evaluate('work.most')).to.equal(2);
  });
  it('run in workers from another origin', () => expectLaidOut(open, '/other', 4));
  for (const path of ['/none', '/other-none', '/trusted'])
    it(`fall back to the main thread under the policy of ${path}`, () => expectLaidOut(open, path, 0));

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
