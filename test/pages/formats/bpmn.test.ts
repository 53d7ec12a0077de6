import { expect } from 'chai';
import { describe, it } from 'node:test';
import { BAKERY, model, plane, processOf, shape } from '../../support/bpmn.js';
import { openFile, pick, ready, useFolder } from '../../support/editor.js';
import { pairsOf, read } from '../../support/formats.js';
import { diagramOf, drag, middleOf, SCRIPT, settle, undo, usePages } from '../../support/pages.js';

const POLICY = "default-src 'self'; require-trusted-types-for 'script'";

const open = usePages({
  '/bakery.bpmn': BAKERY,
  '/strict': (_, response) =>
    response
      .writeHead(200, { 'content-type': 'text/html', 'content-security-policy': POLICY })
      .end(`<!doctype html>${SCRIPT}<flow-canvas fit src="/bakery.bpmn"></flow-canvas>`),
  '/editor': `<!doctype html><html lang="en">${SCRIPT}<body style="margin: 0"><flow-editor style="height: 100vh"></flow-editor>`,
});
const folder = useFolder();

const nodeNamed = (label) => `flow-node[label="${label}"]`;
const recordOf = async (page, id) => (await diagramOf(page)).nodes.find((node) => node.id === id);
const boundsOf = (page, id) => page.$eval('flow-canvas', (canvas, it) => canvas.graph.boundsOf([it]), id);

async function editorWith(text) {
  const tab = await open('/editor', (page) => page.setViewport({ width: 1500, height: 800 }));
  await ready(tab.page);
  await openFile(tab.page, folder.write('bakery.bpmn', text));
  return tab;
}

describe('a BPMN model in a page', () => {
  it('opens under a strict policy', async () => {
    const { page, complaints } = await open('/strict');
    expect(await boundsOf(page, 'bake')).to.eql({ x: 520, y: 300, width: 100, height: 80 });
    expect(complaints).to.eql([]);
  });

  it('can be edited and exported', async () => {
    const { page, complaints } = await editorWith(BAKERY);
    const opened = await diagramOf(page);
    const [from, to] = [await middleOf(page, nodeNamed('Pack')), await middleOf(page, nodeNamed('Bake'))];
    await drag(page, nodeNamed('Pack'), { x: 0, y: to.y - from.y });
    const [pack, late] = [await boundsOf(page, 'pack'), await boundsOf(page, 'late')];
    expect((await recordOf(page, 'pack')).parent).to.equal('Oven');
    expect([late.x - pack.x, late.y - pack.y]).to.eql([62, 62]);

    await page.click(nodeNamed('Bake'), { count: 2 });
    await settle(page);
    await page.keyboard.type('Bake rye\n');
    await settle(page);
    await drag(page, 'flow-canvas >>> [part=arrow][data-side=top]', nodeNamed('Sold'));
    const edited = await diagramOf(page);
    expect(pairsOf(edited)).to.include('bake>done');

    const exported = (format, name) => folder.download(page, () => pick(page, 'Export', format), name);
    expect(await exported('SVG', 'bakery.svg')).to.include('Bake rye');
    const again = await read(await exported('draw.io', 'bakery.drawio'));
    expect(pairsOf(again)).to.have.members(pairsOf(edited));
    for (const { id, shape, parent, label } of edited.nodes.filter((node) => node.shape?.name.startsWith('bpmn.')))
      expect(again.node[id], id).to.deep.include({ shape, parent, ...(label && { label }) });

    await page.focus('flow-canvas');
    for (let step = 0; step < 3; step++) await undo(page);
    const { nodes, edges } = await diagramOf(page);
    expect([nodes, edges, complaints]).to.eql([opened.nodes, opened.edges, []]);
  });

  it('keeps a boundary event on its task when it is dragged along the border', async () => {
    const { page } = await editorWith(BAKERY);
    await drag(page, nodeNamed('Late'), { x: -50, y: 0 });
    const late = await recordOf(page, 'late');
    expect([late.parent, late.x < 40]).to.eql(['pack', true]);
  });

  it('can be worked on through a group, and keeps an event on the border of a subprocess', async () => {
    const { page } = await editorWith(
      model(
        processOf(
          '<subProcess id="sub"><task id="taste" name="Taste"/></subProcess><group id="frame"/>',
          '<boundaryEvent id="late" name="Late" attachedToRef="sub"/>',
        ),
        plane(
          'process',
          ...[shape('sub', [0, 0, 400, 200], 'isExpanded="true"'), shape('taste', [40, 40, 100, 80])],
          ...[shape('late', [300, 182, 36, 36]), shape('frame', [-40, -40, 500, 320])],
        ),
      ),
    );
    await drag(page, nodeNamed('Taste'), { x: 100, y: 0 });
    await drag(page, nodeNamed('Late'), { x: -100, y: 4 });
    const [taste, late, sub] = await Promise.all(['taste', 'late', 'sub'].map((id) => recordOf(page, id)));
    expect([taste.x > 100, late.x < 250, late.parent, sub.height]).to.eql([true, true, 'sub', 200]);

    const { x, y, height } = await (await page.$('flow-node[annotation]')).boundingBox();
    await page.mouse.click(x + 2, y + height / 2);
    await settle(page);
    const found = await page.$eval('flow-canvas', ({ graph, selection }) => [
      selection.nodes,
      ...[-38, -20].map((at) => graph.nodesAt({ x: at, y: 100 }).map(({ id }) => id)),
    ]);
    expect(found).to.eql([['frame'], ['frame'], []]);
  });

  it('leads from a collapsed subprocess to its inside', async () => {
    const { page } = await editorWith(
      model(
        processOf('<subProcess id="sub" name="Check"><task id="taste" name="Taste"/></subProcess>'),
        plane('process', shape('sub', [0, 0, 100, 80], 'isExpanded="false"')),
        plane('sub', shape('taste', [0, 0, 100, 80])),
      ),
    );
    await page.click(`${nodeNamed('Check')} >>> a`);
    await settle(page);
    expect(await page.$eval('flow-canvas', ({ scope }) => scope)).to.equal('sub-diagram');
  });
});
