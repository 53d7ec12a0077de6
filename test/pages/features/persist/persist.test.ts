import { expect } from 'chai';
import { describe, it } from 'node:test';
import { anotherTab, crash, diagramOf, drag, HELLO, SCRIPT, settle, undo, usePages } from '../../../support/pages.js';
import { asksBeforeLeaving, fillStorage, stored, untilSaveStatus } from '../../../support/storage.js';
import { nestedDiagram } from '../../../support/subgraphs.js';

const named = (id) => JSON.stringify({ nodes: [{ id, x: 50, y: 50, label: id }] });
const page = (body) =>
  `<!doctype html>${SCRIPT}<script>errors = []; addEventListener('flow-error', (e) => errors.push(e.detail))</script>${body}`;
const hello = (attributes) => HELLO.replace('<flow-canvas', `<flow-canvas ${attributes}`);
const large = JSON.stringify({
  nodes: Array.from({ length: 3000 }, (_, id) => ({ id: `n${id}`, x: id * 200, y: 50, label: 'Node' })),
});

/** What the app's server holds. */
let served = '';
const OWN_STORE = `<script type="module">
  Object.assign(document.querySelector('flow-canvas'), {
    persistStore: {
      getItem: async () => (await (await fetch('/store')).text()) || null,
      setItem: (key, body) => fetch('/store', { method: 'PUT', body }),
    },
    persist: 'plan',
  });
</script>`;

const open = usePages({
  '/hello': page(HELLO),
  '/large.json': large,
  '/persist': page(hello('persist="plan"')),
  '/positions': page(hello('persist="plan" persist-scope="positions"')),
  '/persist-empty': page('<flow-canvas persist="plan"></flow-canvas>'),
  '/persist-large': page('<flow-canvas persist="plan" src="/large.json"></flow-canvas>'),
  '/room': page(
    hello('persist="plan"').replace('</flow-canvas>', '<flow-collab room="plan"></flow-collab></flow-canvas>'),
  ),
  '/controlled': page(`<flow-canvas controlled persist="plan"></flow-canvas><script type="module">
    import { applyChanges } from '/dist/cdn/model.js';
    const canvas = document.querySelector('flow-canvas');
    canvas.diagram = window.state = ${named('first')};
    canvas.addEventListener('flow-change', ({ detail }) => (canvas.diagram = state = applyChanges(state, detail.changes)));
  </script>`),
  '/own-store': page(HELLO + OWN_STORE),
  '/store': async (request, response) => {
    const body = (await request.toArray()).join('');
    await new Promise((resolve) => setTimeout(resolve, 40));
    if (body.includes('Forbidden')) return response.writeHead(403).end();
    if (request.method === 'PUT') served = body;
    response.writeHead(200, { 'cache-control': 'no-store' }).end(served);
  },
});

const idsOf = async (tab) => (await diagramOf(tab)).nodes.map(({ id }) => id);
const codesOf = (tab) => tab.evaluate('errors.map(({ code }) => code)');
const set = (tab, properties) =>
  tab.$eval('flow-canvas', (canvas, given) => void Object.assign(canvas, given), properties);
const edit = (tab, method, ...given) =>
  tab.$eval('flow-canvas', ({ graph }, name, all) => void graph[name](...all), method, given);
/** Waits until an expression about `graph` holds. */
const until = (tab, expression) =>
  tab.waitForFunction(`(({ graph }) => ${expression})(document.querySelector('flow-canvas'))`, { polling: 20 });
const xOf = async (tab, index = 0) => (await diagramOf(tab)).nodes[index].x;
const reload = (tab) => tab.reload().then(() => settle(tab));

async function pan(tab) {
  await tab.$eval('flow-canvas', (canvas) => {
    window.rested = new Promise((resolve) => canvas.addEventListener('flow-viewport', () => resolve()));
  });
  await tab.mouse.move(700, 440);
  await tab.mouse.down();
  await tab.mouse.move(760, 460, { steps: 3 });
  await tab.mouse.up();
  await tab.evaluate('rested');
}

async function twoTabs(path) {
  const { page: a } = await open(path);
  return [a, await anotherTab(a)];
}

describe('persist', () => {
  it('comes back into a shared subgraph after a reload, by the same instance', async () => {
    const { page: tab } = await open('/persist-empty');
    await edit(tab, 'replace', nestedDiagram());
    await set(tab, { scopePath: ['two'] });
    await settle(tab);
    await reload(tab);
    expect(await tab.$eval('flow-canvas', ({ scope, scopePath }) => [scope, ...scopePath])).to.eql(['shared', 'two']);
  });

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
    const makeRoom = await fillStorage(tab);
    await edit(tab, 'updateNode', 'paid', { data: 'x'.repeat(100) });
    await drag(tab, '#order', { x: 30, y: 0 });
    await untilSaveStatus(tab, 'failed');
    await settle(tab);
    expect([await codesOf(tab), await stored(tab)]).to.eql([['storage-full'], before]);
    expect(await asksBeforeLeaving(tab)).to.equal(true);
    await makeRoom();
    await untilSaveStatus(tab, 'saved');
    expect(JSON.parse(await stored(tab)).nodes[0].x).to.equal(100);
    expect(await asksBeforeLeaving(tab)).to.equal(false);
  });

  it('keeps the view without writing records', async () => {
    const { page: tab } = await open('/persist');
    for (const before of [() => {}, () => drag(tab, '#order', { x: 30, y: 0 })]) {
      await before();
      const text = await stored(tab);
      await pan(tab);
      const { viewport } = await diagramOf(tab);
      await reload(tab);
      expect([await stored(tab), (await diagramOf(tab)).viewport]).to.eql([text, viewport]);
    }
  });

  it('saves a large diagram while edits keep coming, so that a crash keeps all that was shown as saved', async () => {
    const { page: tab } = await open('/persist-large');
    // No pause is long enough to be saved in.
    const count = await tab.$eval(
      'flow-canvas',
      (canvas) =>
        new Promise((resolve) => {
          let x = 0;
          canvas.addEventListener('flow-save-state', ({ detail }) => detail.status === 'saved' && resolve(x));
          setInterval(() => canvas.graph.updateNode('n0', { x: ++x }), 150);
        }),
    );
    await crash(tab);
    expect(count).to.be.at.most(2000 / 150);
    expect(await xOf(await anotherTab(tab))).to.be.at.least(count);
  });

  it('moves a diagram that outgrows local storage to IndexedDB and back, with another tab following', async () => {
    const [a, b] = await twoTabs('/persist');
    await edit(a, 'updateNode', 'paid', { data: 'x'.repeat(6e6) });
    await until(b, 'graph.getNode("paid").data?.length === 6e6');
    await edit(b, 'updateNode', 'order', { x: 7 });
    await untilSaveStatus(b, 'saved');
    await reload(b);
    expect(await b.$eval('flow-canvas', ({ graph }) => [graph.nodes[0].x, graph.nodes[1].data.length])).to.eql([
      7, 6e6,
    ]);
    await edit(b, 'updateNode', 'paid', { data: 'small' });
    expect(JSON.parse(await stored(b)).nodes.map(({ x, data }) => data ?? x)).to.eql([7, 'small']);
    expect([await codesOf(a), await codesOf(b)]).to.eql([[], []]);
  });

  it('keeps a label that is being typed when the page is reloaded', async () => {
    const { page: tab } = await open('/persist');
    await tab.click('#paid', { count: 2 });
    await tab.waitForSelector('flow-canvas >>> textarea', { visible: true });
    await tab.keyboard.type('Settled?');
    await reload(tab);
    expect((await diagramOf(tab)).nodes[1].label).to.equal('Settled?');
  });

  it('saves the last edit under its own key when the app goes on to another', async () => {
    const { page: tab } = await open('/persist-large');
    await tab.$eval('flow-canvas', (canvas) => {
      canvas.graph.updateNode('n0', { x: 7 });
      Object.assign(canvas, { persist: 'other', diagram: { nodes: [{ id: 'other' }] } });
    });
    await settle(tab);
    expect([JSON.parse(await stored(tab)).nodes[0].x, await idsOf(tab)]).to.eql([7, ['other']]);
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

  it('is not saved while the app’s server refuses', async () => {
    served = '';
    const { page: tab } = await open('/own-store');
    await edit(tab, 'updateNode', 'paid', { label: 'Forbidden' });
    await untilSaveStatus(tab, 'failed');
    expect(await tab.$eval('flow-canvas', ({ saveState }) => saveState.problem.message)).to.contain('403');
    await edit(tab, 'updateNode', 'paid', { label: 'Allowed' });
    await untilSaveStatus(tab, 'saved');
    expect(JSON.parse(served).nodes[1].label).to.equal('Allowed');
  });

  it('does not write a diagram that would be too large to read again', async () => {
    const { page: tab } = await open('/persist');
    const state = await tab.$eval('flow-canvas', (canvas) => {
      canvas.graph.updateMeta({ notes: 'x'.repeat(65 * 2 ** 20) });
      return canvas.saveState;
    });
    expect([state.status, state.problem.code, await stored(tab)]).to.eql(['failed', 'too-large', null]);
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

describe('two tabs with one key', () => {
  it('follow each other, and a pan in one loses nothing of the other’s', async () => {
    const [a, b] = await twoTabs('/persist');
    for (let index = 0; index < 20; index++) await edit(a, 'addNode', { id: `n${index}`, x: 60, y: 900 + index * 60 });
    await pan(b);
    await until(b, 'graph.nodes.length === 22');
    expect(JSON.parse(await stored(b)).nodes).to.eql((await diagramOf(a)).nodes);
    expect((await diagramOf(b)).nodes).to.eql((await diagramOf(a)).nodes);
  });

  it('merge by field, and each undoes only its own edit', async () => {
    const [a, b] = await twoTabs('/persist');
    await drag(b, '#paid', { x: 30, y: 0 });
    await edit(a, 'updateNode', 'paid', { label: 'From A' });
    await until(b, 'graph.getNode("paid").label === "From A"');
    await undo(b);
    await until(a, 'graph.getNode("paid").x === 320 && !graph.canRedo');
    await reload(b);
    expect((await diagramOf(b)).nodes[1]).to.include({ x: 320, label: 'From A' });
  });

  it('keep the socket that each adds at the same moment, and a definition that one removes while the other uses it', async () => {
    const tabs = await twoTabs('/persist-empty');
    await edit(tabs[0], 'replace', nestedDiagram());
    await edit(tabs[0], 'remove', ['one', 'two']);
    await until(tabs[1], 'graph.definitions.length && !graph.getNode("one")');
    const editAt = ({ graph }, time, index) => {
      while (Date.now() < time);
      graph.addNode({ parent: 'outer', socket: 'in', label: `Tab ${index}` });
      if (index) graph.addNode({ id: 'new', instanceOf: 'shared', x: 0, y: 300 });
      else graph.removeNode('shared');
    };
    const time = Date.now() + 500;
    await Promise.all(tabs.map((tab, index) => tab.$eval('flow-canvas', editAt, time, index)));
    for (const tab of tabs) {
      await until(tab, 'graph.getNode("outer").ports.length === 4 && graph.getPort("new", "in")');
      await until(tab, 'graph.childrenOf("shared").length === 3 && graph.edgesOf("core").length === 2');
    }
  });

  it('give a node its HTML back when the other tab undoes its deletion', async () => {
    const [a, b] = await twoTabs('/persist');
    await edit(a, 'removeNode', 'order');
    await until(b, '!graph.getNode("order")');
    await edit(a, 'undo');
    await b.waitForSelector('#order h3', { visible: true });
    expect((await diagramOf(b)).nodes).to.eql((await diagramOf(a)).nodes);
  });

  for (const path of ['/persist', '/persist-large', '/own-store']) {
    it(`keep every edit that both make at the same moment, in ${path}`, async () => {
      served = '';
      const tabs = await twoTabs(path);
      const total = (await idsOf(tabs[0])).length + 60;
      const addMany = async ({ graph }, tab) => {
        for (let index = 0; index < 30; index++) {
          graph.addNode({ id: `${tab}-${index}`, x: tab * 200, y: 900 + index * 60 });
          await new Promise((resolve) => setTimeout(resolve, 3));
        }
      };
      await Promise.all(tabs.map((tab, index) => tab.$eval('flow-canvas', addMany, index)));
      for (const tab of tabs) await until(tab, `graph.nodes.length === ${total}`);
      for (const tab of tabs) await untilSaveStatus(tab, 'saved');
      const third = await anotherTab(tabs[0]);
      await until(third, `graph.nodes.length === ${total}`);
      expect((await Promise.all(tabs.map(codesOf))).flat()).to.eql([]);
    });
  }

  it('say so if one changes the first page while the other saves, and not if they take turns', async () => {
    served = '';
    const [a, b] = await twoTabs('/own-store');
    const codes = async () => [...(await codesOf(a)), ...(await codesOf(b))];
    const swapPages = (canvas) => (canvas.run('move-page', { page: 1, to: 0 }), canvas.saveNow());
    const addNode = (canvas, id) => (canvas.graph.addNode({ id }), canvas.saveNow());
    await edit(a, 'addNode', { id: 'two', page: true });
    await settle(a);
    await a.$eval('flow-canvas', swapPages);
    await until(b, 'graph.firstPage.id === "two"');
    await b.$eval('flow-canvas', addNode, 'in-turn');
    await until(a, 'graph.getNode("in-turn")');
    expect(await codes()).to.eql([]);

    await Promise.all([a.$eval('flow-canvas', swapPages), b.$eval('flow-canvas', addNode, 'at-once')]);
    for (const tab of [a, b]) await until(tab, 'graph.getNode("at-once") && graph.getNode("two")');
    const isOnItsPage = await b.$eval('flow-canvas', ({ graph }) => graph.scopeOf('at-once') === 'two');
    // On a slow machine the two may take turns after all.
    if (!isOnItsPage) expect(await codes()).to.include('pages-mixed');
  });

  it('keep in step when the app owns the data', async () => {
    const [a, b] = await twoTabs('/controlled');
    await edit(a, 'addNode', { id: 'from-a', x: 50, y: 200 });
    await b.waitForFunction('state.nodes.length === 2', { polling: 20 });
    await drag(b, '[node-id=first]', { x: 30, y: 0 });
    await a.waitForFunction('state.nodes[0].x === 80', { polling: 20 });
    await reload(b);
    expect(await b.evaluate('state.nodes')).to.eql(await a.evaluate('state.nodes'));
  });

  it('take edits from a room alone, where they are in one', async () => {
    const [a, b] = await twoTabs('/room');
    for (const tab of [a, b]) await until(tab, 'graph.isShared');
    await edit(a, 'addNode', { id: 'from-a', x: 50, y: 300 });
    await until(b, 'graph.getNode("from-a")');
    await edit(b, 'updateNode', 'from-a', { label: 'From B' });
    await until(a, 'graph.getNode("from-a").label === "From B"');
    await edit(a, 'undo');
    await until(b, '!graph.getNode("from-a") && !localStorage.plan.includes("from-a")');
    expect(await idsOf(a)).to.eql(['order', 'paid']);
  });

  it('share positions alone, where only those are kept', async () => {
    const [a, b] = await twoTabs('/positions');
    await edit(a, 'updateNode', 'paid', { x: 500, label: 'Only in A' });
    await drag(b, '#order', { x: 30, y: 0 });
    await until(a, 'graph.getNode("order").x === 70');
    await until(b, 'graph.getNode("paid").x === 500');
    expect([(await diagramOf(a)).nodes[1].label, (await diagramOf(b)).nodes[1].label]).to.eql(['Only in A', 'Paid?']);
  });

  it('say so when the other clears the storage, and save again with the next edit', async () => {
    const [a, b] = await twoTabs('/persist');
    await drag(b, '#order', { x: 30, y: 0 });
    await until(a, 'graph.getNode("order").x === 70');
    await a.evaluate('localStorage.clear()');
    await untilSaveStatus(b, 'failed');
    await drag(b, '#paid', { x: 30, y: 0 });
    expect([await codesOf(b), JSON.parse(await stored(b)).nodes.map(({ x }) => x)]).to.eql([
      ['storage-cleared'],
      [70, 350],
    ]);
  });
});
