// What a person does with another tool's file once it is open.
import { expect } from 'chai';
import { describe, it } from 'node:test';
import { button, notesOf, noteWith, openFile, pick, ready, useFolder } from '../../support/editor.js';
import { diagramOf, settle, usePages } from '../../support/pages.js';

const openPage = usePages({
  '/': '<!doctype html><script type="module" src="/dist/cdn/flow-elements.js"></script><flow-editor style="height: 96vh"></flow-editor>',
});
const folder = useFolder();

const box = (id, parent, x, style = '') =>
  `<mxCell id="${id}" value="${id}" style="${style}" vertex="1" parent="${parent}"><mxGeometry x="${x}" y="40" width="100" height="50" as="geometry"/></mxCell>`;
const LAYERED = `<mxGraphModel><root><mxCell id="0"/><mxCell id="1" value="Plan" parent="0"/>
  <mxCell id="2" value="Remarks" parent="0" visible="0"/>
  ${box('Shed', 1, 0, 'fillColor=#003366;fontColor=#ffffff')}${box('Leaky', 2, 200)}</root></mxGraphModel>`;

async function opened(name, text) {
  const { page } = await openPage('/');
  await page.setViewport({ width: 1300, height: 900 });
  await ready(page);
  await openFile(page, folder.write(name, text));
  await settle(page);
  return page;
}

const elementOf = (page, id) =>
  page.evaluateHandle((wanted) => document.querySelector('flow-canvas').elementOf(wanted), id);
const isSeen = (page, id) =>
  page.evaluate((wanted) => !!document.querySelector('flow-canvas').elementOf(wanted)?.checkVisibility(), id);

async function select(page, id) {
  await (await elementOf(page, id)).click();
  await settle(page);
}

async function undo(page) {
  await page.click(button('Undo'));
  await settle(page);
}

describe('a table of staff in the editor', () => {
  it('shows its other columns in the inspector, where they can be changed', async () => {
    const page = await opened('staff.csv', 'ID;Name;Manager;Title;Cost (EUR);Desk no.\n1;Ada;;Director;007;B.2\n');
    await select(page, '1');
    const field = await page.$('flow-editor >>> flow-inspector >>> [name="data.Desk no."]');
    expect(
      await field.evaluate((each) => [each.closest('label').querySelector('span').textContent, each.value]),
    ).to.eql(['Desk no.', 'B.2']);
    await field.click({ count: 3 });
    await page.keyboard.press('Backspace');
    await page.keyboard.press('Enter');
    await settle(page);
    await field.type('C4');
    expect((await diagramOf(page)).nodes[0].data).to.eql({ 'Cost (EUR)': '007', 'Desk no.': 'C4' });
  });
});

describe('a draw.io file in the editor', () => {
  it('has a menu that shows and hides its layers', async () => {
    const page = await opened('plan.drawio', LAYERED);
    const seen = async () => [await isSeen(page, 'Shed'), await isSeen(page, 'Leaky')];
    expect(await seen()).to.eql([true, false]);
    await pick(page, 'Layers', 'Remarks');
    expect(await seen()).to.eql([true, true]);
    await pick(page, 'Layers', 'Plan');
    expect(await seen()).to.eql([false, true]);
    await undo(page);
    expect(await seen()).to.eql([true, true]);
  });

  it('says when a layout takes nodes out of a box that was drawn round them', async () => {
    const region = box('Region', 1, -20, 'fillColor=none').replace(
      'y="40" width="100" height="50"',
      'y="0" width="400" height="130"',
    );
    const page = await opened('plan.drawio', LAYERED.replace('</root>', `${region}${box('Barn', 1, 200)}</root>`));
    const before = await diagramOf(page);
    await pick(page, 'Layout', 'Grid');
    await noteWith(page, 'only drawn round them');
    await page.click('flow-editor >>> .notice:last-of-type ::-p-text(Undo)');
    await settle(page);
    expect((await diagramOf(page)).nodes).to.eql(before.nodes);
    expect((await notesOf(page)).join()).not.to.contain('only drawn round');
  });

  it('says nothing of boxes after a layout that has none to break', async () => {
    const page = await opened('plan.drawio', LAYERED.replace('</root>', `${box('Barn', 1, 900)}</root>`));
    await pick(page, 'Layout', 'Grid');
    await page.waitForFunction(() => document.querySelector('flow-canvas').graph.getNode('Barn').x < 900);
    await settle(page);
    expect((await notesOf(page)).join()).not.to.contain('only drawn round');
  });

  it('shows a fill as it was chosen, and takes a new colour in its place', async () => {
    const page = await opened('plan.drawio', LAYERED);
    await select(page, 'Shed');
    expect(await page.$eval('flow-editor >>> flow-inspector >>> [name=fill]', ({ value }) => value)).to.equal(
      '#003366',
    );
    await page.click('flow-editor >>> flow-inspector >>> .swatch[aria-label=Amber]');
    const [{ color, fill, textColor }] = (await diagramOf(page)).nodes;
    expect([color, fill, textColor]).to.eql(['#f59e0b', undefined, undefined]);
  });
});
