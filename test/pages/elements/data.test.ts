import { expect } from 'chai';
import { describe, it } from 'node:test';
import { gzipSync } from 'node:zlib';
import { diagramOf, SCRIPT, settle, usePages } from '../../support/pages.js';

const named = (id) => JSON.stringify({ nodes: [{ id, x: 50, y: 50, label: id }] });
const page = (body) =>
  `<!doctype html>${SCRIPT}<script>errors = []; addEventListener('flow-error', (e) => errors.push(e.detail))</script>${body}`;

let held;
const open = usePages({
  '/empty': page('<flow-canvas></flow-canvas>'),
  '/src': page('<flow-canvas src="/first.json"></flow-canvas>'),
  '/first.json': named('first'),
  '/utf16.json': Buffer.from(`\uFEFF${named('日本')}\r\n`, 'utf16le'),
  '/broken.json': '{ "nodes": [ oops',
  '/held.json': (_, response) => (held = response),
  '/huge.json': (_, response) =>
    response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(Buffer.alloc(65 * 1024 * 1024, ' '))),
});

const idsOf = async (tab) => (await diagramOf(tab)).nodes.map(({ id }) => id);
const codesOf = (tab) => tab.evaluate('errors.map(({ code }) => code)');
const statusOf = (tab) => tab.$eval('flow-canvas >>> [part=status]', (status) => status.textContent);
const set = (tab, properties) =>
  tab.$eval('flow-canvas', (canvas, given) => void Object.assign(canvas, given), properties);

async function requestHeld(tab) {
  held = undefined;
  await set(tab, { src: '/held.json' });
  while (!held) await new Promise((resolve) => setTimeout(resolve, 10));
}

describe('src', () => {
  it('loads a file, also as Windows saves it', async () => {
    const { page: tab } = await open('/src');
    expect(await idsOf(tab)).to.eql(['first']);
    await set(tab, { src: '/utf16.json' });
    await settle(tab);
    expect(await idsOf(tab)).to.eql(['日本']);
  });

  it('shows that it is loading, and is ready only afterwards', async () => {
    const { page: tab } = await open('/src');
    await tab.evaluate('readies = 0; addEventListener("flow-ready", () => readies++)');
    await requestHeld(tab);
    await tab.waitForFunction(
      `getComputedStyle(document.querySelector('flow-canvas').shadowRoot.querySelector('.status')).opacity === '1'`,
    );
    expect([await statusOf(tab), await tab.evaluate('readies')]).to.eql(['Loading the diagram…', 0]);
    held.end(named('slow'));
    await settle(tab);
    expect([await idsOf(tab), await statusOf(tab), await tab.evaluate('readies')]).to.eql([['slow'], '', 1]);
  });

  for (const [src, code, words] of [
    ['/missing.json', 'load-failed', '404'],
    ['/broken.json', 'invalid-json', 'not valid JSON'],
    ['/huge.json', 'too-large', '64 MB'],
  ]) {
    it(`says in the canvas why ${src} failed, and keeps the diagram`, async () => {
      const { page: tab } = await open('/src');
      await set(tab, { src });
      await settle(tab);
      expect(await statusOf(tab))
        .to.contain(src)
        .and.contain(words);
      expect([await idsOf(tab), await codesOf(tab)]).to.eql([['first'], [code]]);
    });
  }

  for (const later of [{ src: '/first.json' }, { diagram: named('first') }]) {
    it(`gives way to a later ${Object.keys(later)}`, async () => {
      const { page: tab } = await open('/empty');
      await requestHeld(tab);
      await set(tab, later);
      await settle(tab);
      held.end(named('slow'));
      await tab.waitForNetworkIdle({ idleTime: 100 });
      expect([await idsOf(tab), await statusOf(tab), await codesOf(tab)]).to.eql([['first'], '', []]);
    });
  }
});
