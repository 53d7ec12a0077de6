// What a person sees when a layout fails, and when one takes long.
import { expect } from 'chai';
import { describe, it } from 'node:test';
import { button, chooseFile, notesOf, noteWith, pick, ready, useFolder } from '../../../support/editor.js';
import { watchWorkers } from '../../../support/layouts.js';
import { chainOf, crossLinkedTreeOf } from '../../../support/long-graphs.js';
import { diagramOf, SCRIPT, settle, usePages } from '../../../support/pages.js';

const TOO_LONG = 'The layout "dagre" failed: the paths in this diagram are too long for it. Try "flow".';
const TOO_LARGE = 'The layout "stress" takes at most 1,500 connected nodes, not 1,501. Try "flow" or "force".';
const FAILURE = 'flow-canvas >>> [part=layout-failure]';
const ELK_FILE = JSON.stringify({
  id: 'root',
  layoutOptions: { 'elk.algorithm': 'stress' },
  children: chainOf(1501).nodes,
  edges: chainOf(1501).edges.map(({ id, source, target }) => ({ id, sources: [source], targets: [target] })),
});

const pageOf = (tag, attributes, diagram) => `<!doctype html>${SCRIPT}
  <script>errors = []; addEventListener('flow-error', (event) => (event.preventDefault(), errors.push(event.detail)))</script>
  <${tag} style="height: 700px" ${attributes}><script type="application/json">${JSON.stringify(diagram)}</script></${tag}>`;

const open = usePages({
  '/attribute': pageOf('flow-canvas', 'layout="dagre"', chainOf(5000)),
  '/limit': pageOf('flow-canvas', 'layout="stress"', chainOf(1501)),
  '/small': pageOf('flow-canvas', '', chainOf(3)),
  '/tree': pageOf('flow-canvas', '', crossLinkedTreeOf(1000)),
  '/editor': pageOf('flow-editor', '', chainOf(3)),
});
const folder = useFolder();

const onCanvas = (page, use) => page.$eval('flow-canvas', use);
const failureOn = async (page) => (await page.$(`${FAILURE} span`))?.evaluate(({ textContent }) => textContent);
const isOnShow = (page) => page.$eval('flow-canvas >>> .world', (world) => getComputedStyle(world).opacity === '1');
const canUndo = (page) => onCanvas(page, (canvas) => canvas.can('undo'));

const breakFirstWorker = (page) =>
  page.evaluateOnNewDocument(`{
        const { Worker } = window;
        const script = 'postMessage({ progress: 0 }); onmessage = () => { throw new Error("out of memory"); }';
        window.Worker = function () {
          window.Worker = Worker;
          return new Worker(URL.createObjectURL(new Blob([script])));
        };
      }`);

describe('a layout attribute that fails', () => {
  it('says why, shows the diagram and changes nothing, until another algorithm is named', async () => {
    const { page } = await open('/attribute');
    expect(await page.evaluate('errors')).to.eql([{ code: 'layout-failed', message: TOO_LONG }]);
    expect([await failureOn(page), await isOnShow(page), await canUndo(page)]).to.eql([TOO_LONG, true, false]);
    expect((await diagramOf(page)).nodes).to.eql(chainOf(5000).nodes);

    await onCanvas(page, (canvas) => canvas.setAttribute('layout', 'flow'));
    await settle(page);
    expect(await failureOn(page)).to.equal(undefined);
    expect((await diagramOf(page)).nodes.at(-1).x).to.be.above(5000 * 100);
  });

  it('is closed by keyboard, and is tried again only for another structure, with the diagram in sight', async () => {
    const { page } = await open('/limit');
    expect(await failureOn(page)).to.equal(TOO_LARGE);
    await page.focus(`${FAILURE} button`);
    await page.keyboard.press('Enter');
    expect(await page.evaluate('document.activeElement.localName')).to.equal('flow-canvas');
    await onCanvas(page, ({ graph }) => void graph.updateNode('n0', { label: 'First' }));
    await settle(page);
    expect([await failureOn(page), await page.evaluate('errors.length')]).to.eql([undefined, 1]);

    const wasHidden = await onCanvas(page, async (canvas) => {
      canvas.graph.removeNode('n1500');
      canvas.graph.addNode({ id: 'first' });
      canvas.graph.addEdge({ source: 'first', target: 'n0' });
      await new Promise(requestAnimationFrame).then(() => new Promise(requestAnimationFrame));
      return !canvas.querySelector('flow-node').checkVisibility({ opacityProperty: true });
    });
    await settle(page);
    expect([wasHidden, await failureOn(page)]).to.eql([false, TOO_LARGE]);
  });
});

describe('a worker that fails in the middle of a layout', () => {
  it('rejects layOut with the cause, changes nothing, and is replaced', async () => {
    const { page } = await open('/small', breakFirstWorker);
    const layOut = () =>
      onCanvas(page, (canvas) => canvas.layOut({ algorithm: 'tree', duration: 0 }).catch(({ message }) => message));
    expect(await layOut()).to.match(
      /^The layout "tree" failed: its worker stopped \(.*out of memory\)\. Try "flow"\.$/,
    );
    expect([(await diagramOf(page)).nodes, await canUndo(page)]).to.eql([chainOf(3).nodes, false]);
    expect(await layOut()).to.equal(true);
  });
});

describe('a layout that fails in the editor', () => {
  it('is told in a note, and leaves the document and undo as they were', async () => {
    const { page } = await open('/editor', breakFirstWorker);
    await ready(page);
    const { nodes, edges } = await diagramOf(page);
    await pick(page, 'Layout', 'Radial');
    expect(await noteWith(page, 'failed')).to.match(/^The layout "radial" failed: its worker stopped/);
    expect(await diagramOf(page)).to.deep.include({ nodes, edges });
    expect(await canUndo(page)).to.equal(false);
  });

  it('is told once for a file that asks for it, which still opens', async () => {
    const { page } = await open('/editor');
    await ready(page);
    await chooseFile(page, folder.write('long.json', ELK_FILE));
    await noteWith(page, 'stress');
    expect((await notesOf(page)).filter((text) => text.includes('stress'))).to.eql([TOO_LARGE]);
    expect([await failureOn(page), await isOnShow(page)]).to.eql([undefined, true]);
    expect((await diagramOf(page)).nodes).to.have.length(1501);
  });

  it('is told for a paste, which adds nothing', async () => {
    const { page } = await open('/editor');
    await ready(page);
    await page.$eval('flow-canvas', (canvas, text) => canvas.run('paste-other', { text }), ELK_FILE);
    expect(await noteWith(page, 'stress')).to.contain(TOO_LARGE);
    expect([(await diagramOf(page)).nodes.length, await canUndo(page)]).to.eql([3, false]);
  });
});

describe('a long layout', () => {
  it('tells its progress from a worker, and is one step', async () => {
    const { page } = await open('/tree', watchWorkers);
    const told = await page.evaluate(`(async () => {
      const told = [];
      await document.querySelector('flow-canvas').layOut({ onProgress: (done) => told.push(done) });
      return told;
    })()`);
    expect(told).to.eql(told.toSorted((a, b) => a - b));
    expect([told[0] < 1, told.at(-1), await page.evaluate('work.layouts')]).to.eql([true, 1, 1]);
    expect((await diagramOf(page)).nodes.every(({ x, y }) => Number.isFinite(x + y))).to.equal(true);
    await onCanvas(page, (canvas) => canvas.run('undo'));
    expect((await diagramOf(page)).nodes).to.eql(crossLinkedTreeOf(1000).nodes);
  });

  it('stops its worker at a click on Cancel, and changes nothing', async () => {
    const { page } = await open('/tree', watchWorkers);
    // The job is kept from the worker, so that the click comes in time on any machine.
    await page.evaluate(`Worker.prototype.postMessage = () => (window.isPosted = true);
      void (window.result = document.querySelector('flow-canvas').layOut())`);
    await page.waitForFunction(
      `window.isPosted && document.querySelector('flow-canvas').shadowRoot.querySelector('[part=progress]')`,
      { polling: 20 },
    );
    await page.click(button('Cancel'));
    expect([await page.evaluate('result'), await page.evaluate('work.alive')]).to.eql([false, 0]);
    expect([(await diagramOf(page)).nodes, await canUndo(page)]).to.eql([crossLinkedTreeOf(1000).nodes, false]);
  });
});
