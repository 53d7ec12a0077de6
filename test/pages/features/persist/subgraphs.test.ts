// Two tabs that edit one subgraph before either hears of the other.
import { expect } from 'chai';
import { describe, it } from 'node:test';
import { anotherTab, diagramOf, SCRIPT, settle, usePages } from '../../../support/pages.js';
import { until } from '../../../support/room-pages.js';
import { joined, step, subgraph, wire } from '../../../support/subgraphs.js';

const START = joined(subgraph('sub', 'b', { x: 200, y: 40 }), {
  nodes: [
    step('a', 0, 40),
    step('b', 200, 0, { parent: 'sub' }),
    step('z', 450, 40),
    step('e', 0, 200),
    step('f', 250, 200, { ports: [{ name: 'in', kind: 'in', whenFull: 'replace' }] }),
  ],
  edges: [wire('a', 'sub'), wire('sub', 'z')],
});

/** A store of the page's own is read only after word from another tab, which `held` keeps back. */
const STORE = `<script type="module">
  const post = BroadcastChannel.prototype.postMessage;
  BroadcastChannel.prototype.postMessage = function (data) {
    if (window.held) held.push(() => post.call(this, data));
    else post.call(this, data);
  };
  window.canvas = Object.assign(document.querySelector('flow-canvas'), {
    persistStore: { getItem: (key) => fetch('/store').then((answer) => answer.text()).then((text) => text || null), setItem: (key, body) => fetch('/store', { method: 'PUT', body }) },
    persist: 'plan',
  });
</script>`;
const CANVAS = '<flow-canvas src="/start.json"></flow-canvas>';

let stored = '';
const open = usePages({
  '/start.json': JSON.stringify(START),
  '/canvas': `<!doctype html>${SCRIPT}${CANVAS}${STORE}`,
  '/editor': `<!doctype html>${SCRIPT}<flow-editor style="height: 700px">${CANVAS}</flow-editor>${STORE}`,
  '/store': async (request, response) => {
    const body = (await request.toArray()).join('');
    if (request.method === 'PUT') stored = body;
    response.writeHead(200, { 'cache-control': 'no-store' }).end(stored);
  },
});

const command = (name, ...nodes) => `canvas.selection = { nodes: ${JSON.stringify(nodes)} }; canvas.run('${name}')`;
const connect = (source, target) => `canvas.graph.addEdge(${JSON.stringify(wire(source, target))})`;
const isSaved = (tab) => until(tab, `canvas.saveState.status === 'saved'`);

async function twoTabs(path = '/editor') {
  stored = '';
  const { page } = await open(path);
  const tabs = [page, await anotherTab(page)];
  for (const tab of tabs) await isSaved(tab);
  return tabs;
}

async function edit(tab, script) {
  await tab.bringToFront();
  await settle(tab);
  await tab.evaluate(script);
  await isSaved(tab);
}

async function atOnce(tabs, ...scripts) {
  for (const [index, tab] of tabs.entries()) await edit(tab, `held = []; ${scripts[index]}`);
  for (const tab of tabs) await tab.evaluate('{ const all = held; held = undefined; for (const post of all) post() }');
}

/** Waits until one of the tabs has this text in a note of its editor, or else on its canvas. */
const oneSays = (tabs, text) =>
  Promise.any(
    tabs.map((tab) =>
      until(tab, (wanted) => (canvas.closest('flow-editor') ?? canvas).shadowRoot.textContent.includes(wanted), text),
    ),
  );

async function haveWires(tabs, ...wires) {
  const expression = `canvas.graph.edges.map((edge) => edge.source + '>' + edge.target).sort().join()`;
  for (const tab of tabs) {
    await until(tab, `${expression} === '${wires.sort()}'`).catch(() => {});
    expect(await tab.evaluate(expression)).to.equal(String(wires));
  }
}

describe('subgraphs in two tabs', () => {
  for (const path of ['/editor', '/canvas'])
    it(`show that an edge has lost its subgraph, in ${path}`, async () => {
      const tabs = await twoTabs(path);
      await atOnce(tabs, command('unnest', 'sub'), connect('e', 'sub'));
      await oneSays([tabs[1]], 'Your edge from "E" to "SUB" is gone');
    });

  it('show that both have packed one node', async () => {
    const tabs = await twoTabs();
    await atOnce(tabs, command('nest', 'e', 'f'), command('nest', 'e'));
    await oneSays(tabs, 'Another tab packed "E"');
  });

  for (const names of [
    ['share', 'unnest'],
    ['unnest', 'share'],
  ])
    it(`keep the inside of a subgraph through ${names.join(' and ')}, and detach it once`, async () => {
      const tabs = await twoTabs();
      const outer = ['a>sub-instance', 'sub-instance>z', 'sub-in>b', 'b>sub-out'];
      await atOnce(tabs, ...names.map((name) => command(name, 'sub')));
      await haveWires(tabs, ...outer);
      for (const tab of tabs) await until(tab, `canvas.graph.getNode('b').parent === 'sub'`);
      await atOnce(
        tabs,
        ...tabs.map((_, index) => `${command('unshare', 'sub-instance')}; canvas.graph.addNode({ id: 'n${index}' })`),
      );
      for (const tab of tabs) {
        await until(tab, `canvas.graph.getNode('n0') && canvas.graph.getNode('n1')`);
        expect((await diagramOf(tab)).nodes.filter(({ parent }) => parent === 'sub-instance')).to.have.length(3);
      }
    });

  it("keep the other tab's later edge when an undo would refill its port", async () => {
    const tabs = await twoTabs();
    const fixed = ['a>sub', 'sub>z', 'sub-in>b', 'b>sub-out'];
    await edit(tabs[0], `${connect('a', 'f')}; canvas.graph.removeEdge('a-f')`);
    await edit(tabs[1], connect('e', 'f'));
    await haveWires(tabs, ...fixed, 'e>f');
    await edit(tabs[0], `canvas.undo(); ${connect('z', 'e')}`);
    await haveWires(tabs, ...fixed, 'e>f', 'z>e');
  });
});
