import { expect } from 'chai';
import { describe, it } from 'node:test';
import { button, noteWith, openFile, pick, ready, useFolder } from '../../support/editor.js';
import { anotherTab, diagramOf, SCRIPT, settle, usePages } from '../../support/pages.js';
import {
  boxesOf,
  dragNode,
  errorOf,
  hasField,
  hasText,
  press,
  retype,
  select,
  taken,
  textOf,
} from '../../support/source.js';

const TEXT = `flowchart LR
  %% the usual way
  A[Order] --> B{Paid?}
  B -->|yes| C[Ship]
  B -->|no| D[Remind]
`;
const POLICY = "default-src 'self'; require-trusted-types-for 'script'; trusted-types lit-html";
const pageWith = (options = '', own = '') =>
  `<!doctype html>${SCRIPT}<script type="module" src="/dist/cdn/widgets.js"></script>
  <flow-source for="c" ${own}>\n${TEXT.replace(/^/gm, '    ')}</flow-source><flow-canvas id="c" fit ${options}></flow-canvas>`;

const openPage = usePages({
  '/': (_, response) =>
    response.writeHead(200, { 'content-type': 'text/html', 'content-security-policy': POLICY }).end(pageWith()),
  '/hidden': pageWith('readonly', 'hidden'),
  '/rules': pageWith('rules="no-cycles"'),
  '/persist': pageWith('persist="text"'),
  '/controlled': `${pageWith('controlled')}<script type="module">
    import { applyChanges } from '/dist/cdn/model.js';
    const canvas = document.querySelector('flow-canvas');
    let state = { nodes: [], edges: [] };
    canvas.addEventListener('flow-change', ({ detail }) => {
      const { nodes, edges } = applyChanges(state, detail.changes);
      setTimeout(() => (canvas.diagram = state = { nodes, edges }));
    });</script>`,
  '/editor': `<!doctype html>${SCRIPT}<flow-editor style="height: 96vh"></flow-editor>`,
});
const folder = useFolder();

async function open(path = '/') {
  const opened = await openPage(path, (page) => page.setViewport({ width: 1200, height: 1000 }));
  await hasField(opened.page);
  await hasText(opened.page, 'Order');
  return opened;
}

const nodeOf = async (page, id) => (await diagramOf(page)).nodes.find((node) => node.id === id);
const recordsOf = async (page) => {
  const { nodes, edges } = await diagramOf(page);
  return Object.fromEntries([...nodes, ...edges].map((record) => [record.id, record]));
};
const edit = (page, work) => page.$eval('flow-canvas', work).then(() => settle(page));

function expectNoOverlap(boxes) {
  const apart = (a, b) => a.x + a.width <= b.x || a.y + a.height <= b.y;
  for (const [one, a] of Object.entries(boxes))
    for (const [other, b] of Object.entries(boxes))
      expect(one === other || apart(a, b) || apart(b, a), `${one} and ${other}`).to.equal(true);
}

describe('<flow-source>', () => {
  it('fills a canvas under a strict policy, lays out what is typed, and undoes a burst as one step', async () => {
    const { page, complaints } = await open();
    expect(await textOf(page)).to.equal(TEXT);
    const first = await recordsOf(page);
    await select(page);
    await page.keyboard.type('  C --> E[Done]', { delay: 170 });
    await taken(page);
    const boxes = await boxesOf(page);
    expect(Object.keys(boxes)).to.have.members([...'ABCDE']);
    expect(boxes.E.x).to.be.above(boxes.C.x + boxes.C.width);
    expect(boxes.E.y).to.be.closeTo(boxes.C.y, 2);
    expectNoOverlap(boxes);
    await press(page, 'z');
    await hasText(page, 'E', false);
    expect([await textOf(page), await recordsOf(page)]).to.eql([TEXT, first]);
    // Nobody has moved a node, so the others make room for one that comes first.
    await retype(page, undefined, '  Z --> A');
    expect((await nodeOf(page, 'Z')).x).to.equal(first.A.x);
    await page.keyboard.press('Tab');
    expect(await page.evaluate(() => globalThis.source.shadowRoot.querySelector('.field:focus-within'))).to.equal(null);
    // This policy refuses a layout its worker, and it then runs in the page.
    expect(complaints.filter((text) => !text.includes('TrustedScriptURL'))).to.eql([]);
  });

  it('keeps places and fields through a new id, a cut line, another direction and an emptied text', async () => {
    const { page } = await open();
    await dragNode(page, 'D', { x: 40, y: 60 });
    await edit(page, ({ graph }) => graph.update(['B', 'D', 'edge-B-D'], { data: { owner: 'Ada' } }));
    const before = await recordsOf(page);
    const isAsBefore = async (id, was = id) =>
      expect(await nodeOf(page, id)).to.deep.include({ x: before[was].x, y: before[was].y, data: { owner: 'Ada' } });

    for (const mention of ['B{', 'B -->|y', 'B -->|n']) await retype(page, mention, mention.replace('B', 'paid'));
    await isAsBefore('paid', 'B');
    expect((await diagramOf(page)).nodes).to.have.length(4);
    await select(page, '  paid -->|no| D[Remind]\n');
    await press(page, 'x');
    await taken(page);
    expect(await nodeOf(page, 'D')).to.equal(undefined);
    await select(page, '  A[');
    await page.keyboard.press('ArrowLeft');
    await press(page, 'v');
    await taken(page);
    await isAsBefore('D');
    expect((await diagramOf(page)).edges.find(({ target }) => target === 'D').data).to.eql({ owner: 'Ada' });

    await retype(page, 'LR', 'TD');
    const turned = await boxesOf(page);
    expect(turned.D.y).to.be.above(turned.paid.y + turned.paid.height);
    await retype(page, 'TD', 'LR');
    await isAsBefore('D');

    await retype(page, undefined, '  paid --> E[Ask]');
    await isAsBefore('D');
    expectNoOverlap(await boxesOf(page));
    await page.mouse.click(5, 5);
    const [text, records] = [await textOf(page), await recordsOf(page)];
    await select(page);
    await press(page, 'a');
    await page.keyboard.press('Delete');
    await taken(page);
    expect(await recordsOf(page)).to.eql({});
    await press(page, 'z');
    await hasText(page, 'Order');
    expect([await textOf(page), await recordsOf(page)]).to.eql([text, records]);
  });

  it('follows drawing, marks an error at its line, and loses neither when both happen', async () => {
    const { page } = await open();
    await edit(page, ({ graph }) => graph.updateNode('C', { label: 'Send' }));
    await hasText(page, 'Send');
    expect(await textOf(page)).to.equal(TEXT.replace('Ship', 'Send'));
    await retype(page, 'Order]', 'Basket');
    expect(await errorOf(page)).to.match(/^Line 3: /);
    expect(await page.$eval('body >>> .cm-line.error', (line) => line.textContent)).to.contain('Basket');
    expect(await nodeOf(page, 'A')).to.include({ label: 'Order' });
    await edit(page, ({ graph }) => graph.updateNode('D', { label: 'Call' }));
    await select(page, 'Basket');
    await page.keyboard.type('Basket]');
    await hasText(page, 'Call');
    expect(await textOf(page)).to.equal(
      TEXT.replace('Ship', 'Send').replace('Order', 'Basket').replace('Remind', 'Call'),
    );
    expect(await nodeOf(page, 'A')).to.include({ label: 'Basket' });
  });

  it('has the last words in the document once the focus has left and the canvas has settled', async () => {
    const { page } = await open();
    await select(page);
    await page.keyboard.type('  D --> Last');
    const ids = await page.$eval('flow-canvas', async (canvas) => {
      canvas.focus();
      await canvas.settled;
      return canvas.graph.nodes.map(({ id }) => id);
    });
    expect(ids).to.include('Last');
  });

  it('obeys rules and locks, and says why', async () => {
    const { page } = await open('/rules');
    await retype(page, undefined, '  C --> A');
    expect(await errorOf(page)).to.match(/^The picture was not changed\. .*(cycle|loop|circle)/);
    expect((await diagramOf(page)).edges).to.have.length(3);
    await page.click(button('Discard changes'));
    await hasText(page, 'C --> A', false);
    await edit(page, ({ graph }) => graph.updateNode('C', { locked: true }));
    await retype(page, 'Ship', 'Send');
    expect(await errorOf(page)).to.contain('locked');
    expect(await nodeOf(page, 'C')).to.include({ label: 'Ship' });
  });

  it('loads its editor only when shown, tells of a failed load, and cannot change a read-only canvas', async () => {
    const { page, requests } = await openPage('/hidden');
    await page.waitForFunction(() => document.querySelector('flow-canvas').graph.nodes.length === 4);
    await settle(page);
    expect(requests.filter((path) => path.includes('code-field'))).to.eql([]);
    await page.setOfflineMode(true);
    await page.$eval('flow-source', (source) => ((globalThis.source = source).hidden = false));
    expect(await errorOf(page)).to.contain('did not load');
    await page.setOfflineMode(false);
    await page.click(button('Try again'));
    await hasField(page);
    await select(page);
    await page.keyboard.type('X');
    expect(await textOf(page)).to.equal(TEXT);
    await page.$eval('flow-source', (source) => (source.value += '  D --> E\n'));
    await taken(page);
    expect(Object.keys(await boxesOf(page))).to.have.members([...'ABCDE']);
  });

  it('keeps comments and a half-typed line through a reload, and shows them in a second tab', async () => {
    const { page } = await open('/persist');
    await retype(page, undefined, '  %% mine\nC --> E[');
    const text = await textOf(page);
    await page.$eval('flow-canvas', (canvas) => canvas.saveNow());
    await page.reload();
    for (const tab of [page, await anotherTab(page)]) {
      await tab.bringToFront();
      await hasField(tab);
      expect([await textOf(tab), Object.keys(await boxesOf(tab)).length]).to.eql([text, 4]);
      expect(await errorOf(tab)).to.match(/^Line 7/);
    }
  });

  it('asks an app that owns the data, and keeps the comments though that has only the records', async () => {
    const { page } = await open('/controlled');
    await select(page);
    await page.keyboard.type('  C --> E[Done] ');
    await page.waitForFunction(() => document.querySelector('flow-canvas').graph.getNode('E')?.label === 'Done');
    await settle(page);
    expect(await textOf(page)).to.equal(`${TEXT}  C --> E[Done] `);
    expect((await diagramOf(page)).edges).to.have.length(4);
  });
});

describe('the Mermaid text in the editor', () => {
  it('is an opened file’s own, stays with its page, and is exported with its comments', async () => {
    const { page } = await openPage('/editor');
    await ready(page);
    await openFile(page, folder.write('order.mmd', `\uFEFF${TEXT.replaceAll('\n', '\r\n')}`, 'utf16le'));
    await page.click(button('Mermaid text'));
    await hasField(page);
    expect(await textOf(page)).to.equal(TEXT);
    await page.click('flow-editor >>> [part=add]');
    await hasText(page, 'Order', false);
    await retype(page, undefined, 'flowchart TD\n%% second\nA[Again] --> B');
    expect(await nodeOf(page, 'A')).to.include({ label: 'Order' });
    await edit(page, (canvas) => canvas.run('move-page', { to: 0 }));
    await hasText(page, 'A[Again] --> B');
    await edit(page, (canvas) => canvas.run('next-page'));
    await hasText(page, 'Order');
    await edit(page, (canvas) => canvas.run('lay-out', 'down'));
    await hasText(page, 'LR', false);
    await page.click(button('Mermaid text'));
    await edit(page, ({ graph }) => graph.updateNode('C', { label: 'Send' }));
    const exported = await folder.download(page, () => pick(page, 'Export', 'Mermaid'), 'order - Page 1.mmd');
    expect(exported.replace('TB', 'TD')).to.equal(TEXT.replace('Ship', 'Send').replace('LR', 'TD'));
    await noteWith(page, 'Page 1');
  });

  it('is a pasted text’s own', async () => {
    const { page } = await openPage('/editor');
    await ready(page);
    const paste = (text) => page.$eval('flow-canvas', (canvas, given) => canvas.run('paste', { text: given }), text);
    await paste(TEXT);
    await page.click(button('Mermaid text'));
    await hasField(page);
    await hasText(page, 'Order');
    expect(await textOf(page)).to.equal(TEXT);
    await paste('graph TD\n  %% more\n  X --> Y\n');
    await hasText(page, 'X');
    expect(await textOf(page)).to.equal(`${TEXT}\n  %% more\n  X --> Y\n`);
  });
});
