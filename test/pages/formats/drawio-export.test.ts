// What is exported to draw.io, as mxGraph decodes and draws it.
import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { writeDiagram } from '../../../src/formats.js';
import { stillScene } from '../../../src/formats/common/still-scene.js';
import { layoutDiagram } from '../../../src/layout.js';
import {
  cellsIn,
  differingCells,
  edited,
  modelsIn,
  pagesIn,
  samples,
  SHOP,
  withSamples,
} from '../../support/drawio-files.js';
import { button, openFile, ready, useFolder } from '../../support/editor.js';
import { read } from '../../support/formats.js';
import { drag, SCRIPT, settle, usePages } from '../../support/pages.js';

const open = usePages({
  '/mxClient.js': readFileSync('node_modules/mxgraph/javascript/mxClient.min.js', 'utf8'),
  '/mxgraph': `<!doctype html><script>mxLoadResources = mxLoadStylesheets = false</script><script src="/mxClient.js"></script><div></div>`,
  '/editor': `<!doctype html>${SCRIPT}<flow-editor style="height: 760px"><flow-canvas persist="shop"></flow-canvas></flow-editor>`,
});
const folder = useFolder();

/** For each page: its cells in the order of mxGraph's model, each with where it is drawn, if it is. */
const decoded = (tab, text) =>
  tab.evaluate((models) => {
    const [mxGraph, mxCodec, mxUtils] = ['mxGraph', 'mxCodec', 'mxUtils'].map((name) => globalThis[name]);
    return models.map((xml) => {
      const graph = new mxGraph(document.querySelector('div'));
      const parsed = mxUtils.parseXml(xml);
      new mxCodec(parsed).decode(parsed.documentElement, graph.model);
      const cells = graph.model.getDescendants(graph.model.root).map((cell) => {
        const { id, style, value, parent, source, target, geometry, visible, collapsed } = cell;
        const state = graph.view.getState(cell);
        return {
          ...{ id, style, visible, collapsed, parent: parent?.id, source: source?.id, target: target?.id },
          value: value?.attributes ? [...value.attributes].map((each) => `${each.name}=${each.value}`) : value,
          geometry: JSON.stringify(geometry),
          box: cell.vertex && state ? [state.x, state.y, state.width, state.height].map(Math.round) : undefined,
          points: state?.absolutePoints?.map(({ x, y }) => [x, y]),
        };
      });
      graph.destroy();
      return cells;
    });
  }, modelsIn(text));

/** Each node that we show is where mxGraph has it, and mxGraph shows no other. */
async function expectSamePlaces(tab, diagram) {
  const [[cells], scene] = [await decoded(tab, await writeDiagram(diagram, 'drawio')), await stillScene(diagram)];
  const byId = Object.fromEntries(cells.map((cell) => [cell.id, cell]));
  for (const { id, x, y, width, height, hidden } of scene.nodes.values()) {
    const { box, collapsed } = byId[id] ?? {};
    // A collapsed cell has a size of its own.
    const length = collapsed ? 2 : 4;
    expect(box?.slice(0, length), id).to.eql(
      hidden ? undefined : [x, y, width, height].map(Math.round).slice(0, length),
    );
  }
  return byId;
}

describe('mxGraph', () => {
  async function expectOneLabelChanged(tab, name, given) {
    const { id } = (await read(given)).nodes.find(({ label }) => label) ?? {};
    const { text } = await edited(given, (graph) => id && graph.updateNode(id, { label: 'Renamed' }));
    const [before, after] = [await decoded(tab, given), await decoded(tab, text)];
    const [old, renamed] = [before, after].map(([cells]) => cells.find((cell) => cell.id === id));
    if (id) {
      expect(String(renamed.value), name).to.contain('Renamed');
      renamed.value = old.value;
    }
    expect(before[0].filter(({ box }) => box).length, name).to.be.above(1);
    expect(after, name).to.eql(before);
  }

  it('has the same model and draws the same, but for an edited label', async () =>
    expectOneLabelChanged((await open('/mxgraph')).page, 'shop', SHOP));

  it('does so for the real files', withSamples, async () => {
    const { page } = await open('/mxgraph');
    for (const [name, given] of samples()) await expectOneLabelChanged(page, name, given);
  });

  it('has the nodes where a layout has put them, and the edges square', async () => {
    const { page } = await open('/mxgraph');
    const diagram = await layoutDiagram((await read(SHOP)).diagram, { algorithm: 'flow' });
    const { points } = (await expectSamePlaces(page, diagram)).pays;
    expect(points.slice(1).every(([x, y], at) => x === points[at][0] || y === points[at][1])).to.equal(true);
  });

  it('hides what is in a collapsed group, which lies inside it once that is opened', async () => {
    const { page } = await open('/mxgraph');
    const nodes = (collapsed) => [
      { id: 'outer', label: 'Outer', group: true, x: 50, y: 50, collapsed },
      { id: 'inner', label: 'Inner', group: true, parent: 'outer', x: 300, y: 200, collapsed },
      { id: 'a', label: 'A', parent: 'inner', x: -80, y: 150 },
      { id: 'b', label: 'B', parent: 'outer', x: 700, y: 0 },
    ];
    await expectSamePlaces(page, { nodes: nodes(true) });
    // As a click on each group's button does it.
    const swapped = (await writeDiagram({ nodes: nodes(true) }, 'drawio')).replace(
      / collapsed="1"><mxGeometry [^>]*><mxRectangle ([^>]*) as="alternateBounds"\/>/g,
      '><mxGeometry $1 as="geometry">',
    );
    const [[opened], wanted] = [await decoded(page, swapped), await expectSamePlaces(page, { nodes: nodes(false) })];
    expect(opened.map(({ box }) => box)).to.eql(opened.map(({ id }) => wanted[id].box));
  });
});

describe('the editor', () => {
  async function opening(text) {
    const opened = await open('/editor');
    const { page } = opened;
    await ready(page);
    await openFile(page, folder.write('shop.drawio', text));
    return opened;
  }

  async function exported(page) {
    await page.evaluate(() => {
      globalThis.offered = new Promise((resolve) => {
        URL.createObjectURL = (blob: Blob) => (resolve(blob.text()), '#');
        HTMLAnchorElement.prototype.click = () => {};
      });
    });
    await page.click(button('Export'));
    await (await page.waitForSelector('::-p-aria([name="draw.io"][role="menuitem"])')).click();
    return page.evaluate(() => globalThis.offered);
  }

  async function press(page, key) {
    await page.keyboard.down('Control');
    await page.keyboard.press(key);
    await page.keyboard.up('Control');
    await settle(page);
  }

  it('opens a file, renames a node, and exports the rest as it was', async () => {
    const { page, complaints } = await opening(SHOP);
    await page.click('[node-id="milk"]', { count: 2 });
    await page.waitForSelector('flow-canvas >>> textarea, flow-canvas >>> [contenteditable]');
    await page.keyboard.type('Cream\n');
    await settle(page);
    const text = await exported(page);
    expect([differingCells(SHOP, text), differingCells(SHOP, text, 1), complaints]).to.eql([['milk'], [], []]);
    expect(cellsIn(text).milk).to.include({ value: 'Cream', style: 'html=1;' });
  });

  it('still has the file after a reload, and moves a group by its own cell alone', async () => {
    const { page } = await opening(SHOP);
    await page.click('[node-id="store"]', { offset: { x: 200, y: 8 } });
    await page.keyboard.press('ArrowRight');
    await settle(page);
    await page.reload();
    await ready(page);
    await page.waitForSelector('[node-id="store"]');
    const text = await exported(page);
    expect([differingCells(SHOP, text), differingCells(SHOP, text, 1)]).to.eql([['store'], []]);
    expect(pagesIn(text)[0].settings).to.eql(pagesIn(SHOP)[0].settings);
  });

  it('adds nothing of its own to a real file', withSamples, async () => {
    for (const [name, given] of samples().filter(([name]) =>
      /bpmn-pools|gantt|classes|functional_flowchart_1/.test(name),
    ))
      expect(differingCells(given, await exported((await opening(given)).page)), name).to.eql([]);
  });

  it('gives a duplicate its style, and undoes a move and a deletion', async () => {
    const { page } = await opening(SHOP);
    await drag(page, '[node-id="store"]', { x: 0, y: 30 });
    await press(page, 'z');
    await page.click('[node-id="bank"]');
    await page.keyboard.press('Delete');
    await press(page, 'z');
    await page.click('[node-id="bank"]');
    await press(page, 'd');
    const text = await exported(page);
    const [copy, ...others] = differingCells(SHOP, text);
    expect([cellsIn(text)[copy].style, others]).to.eql([cellsIn(SHOP).bank.style, []]);
  });
});
