import axe from 'axe-core';
import { expect } from 'chai';
import { describe, it } from 'node:test';
import { button, openFile, pick, ready, useFolder } from '../../support/editor.js';
import { diagramOf, HELLO, middleOf, SCRIPT, settle, usePages } from '../../support/pages.js';

const pageWith = (body) =>
  `<!doctype html><html lang="en"><title>Editor</title><meta name="viewport" content="width=device-width">${SCRIPT}<main><h1>Plan</h1>${body}</main>`;
const NODES = HELLO.replace(/<\/?flow-canvas[^>]*>/g, '').replaceAll('h3', 'h2');
const POLICY = "default-src 'self'; require-trusted-types-for 'script'; trusted-types lit-html";

const openPage = usePages({
  '/empty': pageWith('<flow-editor persist="plan"></flow-editor>'),
  '/strict': (_, response) =>
    response
      .writeHead(200, { 'content-type': 'text/html', 'content-security-policy': POLICY })
      .end(pageWith(`<flow-editor>${NODES}</flow-editor>`)),
  '/form': pageWith(
    '<form><flow-editor name="plan" src="/stories/orders.json" readonly theme="forest"></flow-editor></form>',
  ),
  '/custom': pageWith(
    `<flow-editor hide="minimap history save">${HELLO}<flow-toolbar slot="toolbar" items="select-all"></flow-toolbar></flow-editor>`,
  ),
  '/widget': pageWith(HELLO.replace('</flow-canvas>', '<flow-minimap></flow-minimap></flow-canvas>')),
});
const folder = useFolder();

async function open(path, prepare) {
  const opened = await openPage(path, prepare);
  await ready(opened.page);
  return opened;
}

const named = (name) => `::-p-aria([name="${name}"])`;
const nodeNamed = (label) => `flow-node[label="${label}"]`;

async function dragTo(page, from, to) {
  const [start, end] = [await middleOf(page, from), typeof to === 'string' ? await middleOf(page, to) : to];
  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  await page.mouse.move(end.x, end.y, { steps: 5 });
  await page.mouse.up();
  await settle(page);
}

describe('<flow-editor>', () => {
  it('builds a flowchart from nothing through its interface, and has it unchanged after a reload and from a file', async () => {
    const { page, complaints } = await open('/empty', (tab) => tab.setViewport({ width: 1400, height: 800 }));
    await page.waitForSelector('flow-editor >>> ::-p-text(Start your diagram)');
    await dragTo(page, button('Input'), { x: 320, y: 300 });
    expect((await middleOf(page, nodeNamed('Input'))).x).to.be.closeTo(320, 6);
    await dragTo(page, button('Decision'), { x: 560, y: 300 });
    await page.click('flow-editor >>> [name=label]', { count: 3 });
    await page.keyboard.type('Paid?');
    await dragTo(page, button('Output'), { x: 850, y: 220 });
    const dragArrow = async (label, side, to) => {
      await page.click(nodeNamed(label));
      await settle(page);
      await dragTo(page, `flow-canvas >>> [part=arrow][data-side=${side}]`, to);
    };
    await dragArrow('Input', 'right', nodeNamed('Paid?'));
    await dragArrow('Paid?', 'right', nodeNamed('Output'));
    await pick(page, 'Line', 'Rounded steps');
    await dragArrow('Paid?', 'bottom', { x: 850, y: 450 });
    await page.click('flow-editor >>> .popup ::-p-text(Process)');
    await pick(page, 'Layout', 'Flow');

    const built = await diagramOf(page);
    const labelOf = (id) => built.nodes.find((node) => node.id === id).label;
    expect(
      built.edges.map(
        ({ source, label = 'to', target, line }) => `${labelOf(source)} ${label} ${labelOf(target)} ${line}`,
      ),
    ).to.eql(['Input to Paid? smoothstep', 'Paid? Yes Output smoothstep', 'Paid? No Process smoothstep']);
    expect(built.nodes[0].x).to.equal(40);

    const saved = folder.pathOf('diagram.json');
    expect(JSON.parse(await folder.download(page, 'Save', 'diagram.json'))).to.eql(built);
    await page.reload();
    await ready(page);
    expect(await diagramOf(page)).to.eql(built);
    expect(complaints).to.eql([]);

    const other = await open('/empty');
    await openFile(other.page, saved);
    await other.page.reload();
    await ready(other.page);
    expect(await diagramOf(other.page)).to.eql(built);
  });

  it('opens a file in UTF-16, can take that back, and keeps its diagram when a file is broken', async () => {
    const { page } = await open('/strict');
    const { nodes } = await diagramOf(page);
    const broken = folder.write('broken.json', '{\n"nodes": [oops]}');
    const wide = folder.write('wide.json', '\ufeff{"nodes": [{"id": 1, "label": "Größe"}]}\r\n', 'utf16le');
    expect(await openFile(page, broken)).to.match(/^Could not open broken.json. .*JSON/);
    expect((await diagramOf(page)).nodes).to.eql(nodes);
    await openFile(page, wide);
    expect((await diagramOf(page)).nodes).to.eql([{ id: '1', label: 'Größe' }]);
    await page.click('flow-editor >>> .notice .action');
    await settle(page);
    expect((await diagramOf(page)).nodes).to.eql(nodes);
    expect(await page.$eval('#order', ({ innerText }) => innerText)).to.equal('Order placed');
  });

  it('takes markup and switches themes under a strict policy, and passes axe-core with its panels in use', async () => {
    const { page, complaints } = await open('/strict');
    const colors = () =>
      page.$eval('flow-editor', (editor) => [editor, editor.canvas].map((each) => getComputedStyle(each).color));
    await page.click(button('Theme'));
    await page.hover('flow-editor >>> .popup ::-p-text(Dark themes)');
    await page.click('flow-editor >>> .popup ::-p-text(Ember)');
    await settle(page);
    expect(await colors()).to.eql(['rgb(251, 234, 226)', 'rgb(251, 234, 226)']);
    await pick(page, 'Theme', 'System');
    expect(await colors()).to.eql(['rgb(27, 30, 39)', 'rgb(27, 30, 39)']);
    await page.click('#paid', { button: 'right' });
    expect(complaints).to.eql([]);
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
    expect(violations.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id} ${target}`))).to.eql([]);
  });

  it("passes on the canvas's attributes", async () => {
    const { page } = await open('/form');
    const seen = await page.$eval('flow-editor', (editor) => ({
      posted: JSON.parse(new FormData(editor.parentNode).get('plan')).nodes.length,
      nodes: editor.diagram.nodes.length,
      canvas: [editor.canvas.readonly, editor.canvas.theme],
    }));
    expect(seen).to.eql({ posted: 12, nodes: 12, canvas: [true, 'forest'] });
    expect(await page.$(button('Decision'))).to.equal(null);
  });

  it("uses the page's own canvas, and hides or replaces parts", async () => {
    const { page } = await open('/custom');
    for (const gone of ['flow-editor >>> flow-minimap', 'flow-editor >>> flow-history', button('Save'), button('Undo')])
      expect(await page.$(gone), gone).to.equal(null);
    await page.click(button('Select all'));
    expect(await page.$$eval('flow-canvas', (all) => all.map(({ selection }) => selection.nodes))).to.eql([
      ['order', 'paid'],
    ]);
  });

  it('is usable by touch at 390 pixels', async () => {
    const { page } = await open('/empty', (tab) =>
      tab.setViewport({ width: 390, height: 780, hasTouch: true, isMobile: true }),
    );
    await (await page.waitForSelector(button('Process'))).tap();
    await page.waitForSelector(nodeNamed('Process'));
    await page.tap(button('Properties'));
    await (await page.waitForSelector('flow-editor >>> [name=description]', { visible: true })).tap();
    await page.keyboard.type('Hi');
    expect((await diagramOf(page)).nodes[0].description).to.equal('Hi');
    for (const name of ['Undo', 'Delete', 'Layout', 'Line', 'Open', 'Save', 'Theme', 'Zoom in', 'Find a node']) {
      const { x, width, height } = await (await page.$(named(name))).boundingBox();
      expect([x >= 0 && x + width <= 390, height >= 38], name).to.eql([true, true]);
    }
    expect(await page.evaluate('document.documentElement.scrollWidth')).to.equal(390);
  });
});

describe('the script tag', () => {
  it('fetches the widgets for a page that has one, and the editor once one is added', async () => {
    const { page, requests } = await openPage('/widget');
    await page.waitForSelector('flow-minimap >>> canvas', { visible: true });
    expect(requests.join()).to.include('/cdn/widgets-').and.not.include('/cdn/editor');
    await page.evaluate(() =>
      document.body.append(
        Object.assign(document.createElement('flow-editor'), { diagram: { nodes: [{ id: 'early' }] } }),
      ),
    );
    await page.waitForSelector('flow-editor [node-id=early]');
  });
});
