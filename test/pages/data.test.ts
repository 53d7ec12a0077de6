import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { gzipSync } from 'node:zlib';
import { diagramOf, drag, HELLO, SCRIPT, settle, usePages } from '../support/pages.js';

const named = (id) => JSON.stringify({ nodes: [{ id, x: 50, y: 50, label: id }] });
const page = (body) =>
  `<!doctype html>${SCRIPT}<script>errors = []; addEventListener('flow-error', (e) => errors.push(e.detail))</script>${body}`;
const hello = (attributes) => HELLO.replace('<flow-canvas', `<flow-canvas ${attributes}`);
const large = JSON.stringify({
  nodes: Array.from({ length: 3000 }, (_, id) => ({ id: `n${id}`, x: id * 200, y: 50, label: 'Node' })),
});

let held;
const open = usePages({
  '/hello': page(HELLO),
  '/empty': page('<flow-canvas></flow-canvas>'),
  '/src': page('<flow-canvas src="/first.json"></flow-canvas>'),
  '/first.json': named('first'),
  '/utf16.json': Buffer.from(`\uFEFF${named('日本')}\r\n`, 'utf16le'),
  '/broken.json': '{ "nodes": [ oops',
  '/large.json': large,
  '/held.json': (_, response) => (held = response),
  '/huge.json': (_, response) =>
    response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(Buffer.alloc(65 * 1024 * 1024, ' '))),
  '/persist': page(hello('persist="plan"')),
  '/positions': page(hello('persist="plan" persist-scope="positions"')),
  '/persist-empty': page('<flow-canvas persist="plan"></flow-canvas>'),
  '/persist-large': page('<flow-canvas persist="plan" src="/large.json"></flow-canvas>'),
});

const idsOf = async (tab) => (await diagramOf(tab)).nodes.map(({ id }) => id);
const codesOf = (tab) => tab.evaluate('errors.map(({ code }) => code)');
const statusOf = (tab) => tab.$eval('flow-canvas >>> [part=status]', (status) => status.textContent);
const set = (tab, properties) =>
  tab.$eval('flow-canvas', (canvas, given) => void Object.assign(canvas, given), properties);
const stored = (tab) => tab.evaluate('localStorage.getItem("plan")');
const xOf = async (tab, index = 0) => (await diagramOf(tab)).nodes[index].x;
const reload = (tab) => tab.reload().then(() => settle(tab));

async function requestHeld(tab) {
  held = undefined;
  await set(tab, { src: '/held.json' });
  while (!held) await new Promise((resolve) => setTimeout(resolve, 10));
}

describe('the hello page', () => {
  it('fetches at most 85 kB, gzipped', async () => {
    const { page: tab, requests } = await open('/hello');
    await drag(tab, '#order', { x: 20, y: 20 });
    const scripts = requests.filter((path) => path.startsWith('/dist/')).map((path) => readFileSync(`.${path}`));
    expect([HELLO, ...scripts].reduce((sum, file) => sum + gzipSync(file, { level: 9 }).length, 0)).to.be.within(
      20_000,
      85_000,
    );
  });
});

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

describe('persist', () => {
  it('keeps edits and the view through a reload straight after, with the markup’s content', async () => {
    const { page: tab } = await open('/persist');
    expect(await stored(tab)).to.equal(null);
    await drag(tab, '#order', { x: 30, y: 0 });
    await tab.$eval('flow-canvas', (canvas) => canvas.panBy(25, 0));
    const [edited] = await Promise.all([
      tab.$eval(
        'flow-canvas',
        (canvas) => (canvas.graph.removeNode('paid'), setTimeout(() => location.reload()), canvas.diagram),
      ),
      tab.waitForNavigation(),
    ]);
    await settle(tab);
    expect(await diagramOf(tab)).to.eql(edited);
    expect([edited.nodes[0].x, await (await tab.$('h3')).isVisible(), await tab.$('#paid')]).to.eql([70, true, null]);
  });

  it('keeps an edit to a large diagram from src through a reload straight after', async () => {
    const { page: tab } = await open('/persist-large');
    await Promise.all([
      tab.$eval('flow-canvas', (canvas) => (canvas.graph.updateNode('n0', { x: 7 }), location.reload())),
      tab.waitForNavigation(),
    ]);
    await settle(tab);
    expect(await xOf(tab)).to.equal(7);
  });

  it('outranks a starting diagram that the page sets late, but not one that a person then opens', async () => {
    const { page: tab } = await open('/persist-empty');
    const give = (id) => set(tab, { diagram: named(id) }).then(() => settle(tab));
    await give('start');
    await drag(tab, 'flow-node', { x: 30, y: 0 });
    await reload(tab);
    await give('start');
    expect([await xOf(tab), JSON.parse(await stored(tab)).nodes[0].x]).to.eql([80, 80]);
    await reload(tab);
    await tab.mouse.click(600, 700);
    await give('opened');
    await reload(tab);
    expect(await idsOf(tab)).to.eql(['opened']);
  });

  it('can keep positions alone, also for nodes that come later', async () => {
    const { page: tab } = await open('/positions');
    const addLate = () =>
      tab
        .$eval('flow-canvas', (canvas) =>
          canvas.insertAdjacentHTML('beforeend', '<flow-node id="late" x="40" y="200" label="Late"></flow-node>'),
        )
        .then(() => settle(tab));
    await addLate();
    await drag(tab, '#order', { x: 30, y: 0 });
    await drag(tab, '#late', { x: 50, y: 0 });
    await tab.$eval('flow-canvas', (canvas) => canvas.graph.updateNode('paid', { label: 'Secret' }));
    expect(await stored(tab)).to.not.contain('Secret');
    await reload(tab);
    await addLate();
    expect((await diagramOf(tab)).nodes.map(({ x, label }) => [x, label])).to.eql([
      [70, undefined],
      [320, 'Paid?'],
      [90, 'Late'],
    ]);
  });

  for (const text of ['{"nodes": [', '{"version": 9}', 'another app’s note']) {
    it(`reports ${text}, and never writes over it`, async () => {
      const { page: tab } = await open('/persist');
      await tab.evaluate((each) => localStorage.setItem('plan', each), text);
      await reload(tab);
      await drag(tab, '#order', { x: 30, y: 0 });
      expect([await codesOf(tab), await stored(tab), await xOf(tab)]).to.eql([['storage-corrupt'], text, 70]);
    });
  }

  it('reports a full store once, keeps its last state, and saves again when there is room', async () => {
    const { page: tab } = await open('/persist');
    await drag(tab, '#order', { x: 30, y: 0 });
    const before = await stored(tab);
    await tab.$eval('flow-canvas', (canvas) => canvas.graph.updateNode('paid', { data: 'x'.repeat(6e6) }));
    await drag(tab, '#order', { x: 30, y: 0 });
    expect([await codesOf(tab), await stored(tab)]).to.eql([['storage-full'], before]);
    await tab.$eval('flow-canvas', (canvas) => void canvas.graph.updateNode('paid', { data: undefined }));
    expect(JSON.parse(await stored(tab)).nodes[0].x).to.equal(100);
  });

  it('uses the app’s own slow store, and ends with the latest state', async () => {
    const { page: tab } = await open('/hello');
    await tab.evaluate(`
      saved = { plan: ${JSON.stringify(named('kept'))} };
      let delay = 90;
      const after = (ms, act) => new Promise((resolve) => setTimeout(() => resolve(act()), ms));
      void Object.assign(document.querySelector('flow-canvas'), {
        persist: 'plan',
        persistStore: { getItem: (key) => after(50, () => saved[key]), setItem: (key, text) => after((delay /= 3), () => (saved[key] = text)) },
      })`);
    await settle(tab);
    await tab.$eval('flow-canvas', ({ graph }) => [1, 2, 3].forEach((x) => graph.updateNode('kept', { x })));
    await tab.evaluate('new Promise((resolve) => setTimeout(resolve, 300))');
    expect([await tab.evaluate('JSON.parse(saved.plan).nodes[0].x'), await stored(tab)]).to.eql([3, null]);
  });

  it('asks a controlled app to restore', async () => {
    const { page: tab } = await open('/persist');
    await drag(tab, '#order', { x: 30, y: 0 });
    await tab.goto(tab.url().replace('persist', 'hello'));
    await tab.evaluate(
      'asked = []; addEventListener("flow-change", ({ detail }) => asked.push([detail.cause, detail.changes[0].after.x]))',
    );
    await set(tab, { controlled: true, persist: 'plan' });
    await settle(tab);
    expect([await tab.evaluate('asked'), await xOf(tab)]).to.eql([[['restore', 70]], 40]);
  });
});
