// One suite for the five examples in stories/frameworks/, which `scripts/examples.mjs` builds against the tarball.
import { expect } from 'chai';
import { describe, it } from 'node:test';
import { EVENTS } from '../../../stories/frameworks/shared/tally.js';
import { drag, middleOf, settle, undo, useOneTab } from '../../support/pages.js';

const openPage = useOneTab();
const addressOf = (name) => `/stories/frameworks/dist/${name}/`;
const node = (id) => `[node-id="${id}"]`;
const inLoop = (id) => `#loop ${node(id)}`;
const textOf = (page, selector) => page.$eval(selector, ({ textContent }) => textContent.trim());
const loopOf = (page) => page.$eval('#loop flow-canvas', ({ diagram }) => diagram);
const tallyOf = (page) =>
  page.$$eval('#tally li', (all) => Object.fromEntries(all.map(({ dataset }) => [dataset.name, +dataset.count])));
const shows = (page, selector, text) =>
  page.waitForFunction((a, b) => document.querySelector(a).textContent.trim() === b, {}, selector, text);

/** A framework renders a little after the canvas has told it. */
async function rest(page) {
  await page.evaluate('new Promise((resolve) => setTimeout(resolve, 60))');
  await settle(page);
}

async function press(page, label) {
  await page.click(`button::-p-text(${label})`);
  await rest(page);
}

async function act(page, action) {
  await action;
  await rest(page);
}

async function open(name, prepare) {
  const opened = await openPage(addressOf(name), prepare);
  await opened.page.waitForSelector('#typed .task');
  await opened.page.waitForSelector(`flow-editor ${node('order')}`);
  await rest(opened.page);
  return opened;
}

/** Keeps the browser from fetching scripts until the returned function is called. */
async function holdScripts(page) {
  let held = [];
  await page.setRequestInterception(true);
  page.on('request', (request) =>
    held && request.resourceType() === 'script' ? held.push(request) : request.continue(),
  );
  return () => {
    for (const request of held) request.continue();
    held = undefined;
  };
}

for (const name of ['html', 'react', 'vue', 'svelte', 'angular']) {
  describe(`the ${name} example`, () => {
    it('drags, connects, deletes and undoes nodes of the app’s own', async () => {
      const { page, complaints } = await open(name);
      const [start, place] = [await loopOf(page), await middleOf(page, inLoop('pack'))];
      await act(page, drag(page, inLoop('pack'), { x: 60, y: -20 }));
      expect(await middleOf(page, inLoop('pack'))).to.eql({ x: place.x + 60, y: place.y - 20 });
      await act(page, drag(page, `${inLoop('order')} [name=out]`, `${inLoop('bill')} [name=in]`));
      expect(await page.$$eval('#loop flow-edge', (all) => all.map(({ target }) => target))).to.eql(['pack', 'bill']);
      await page.click(inLoop('pack'));
      await shows(page, '#loop output', 'At 0, selected: pack');
      await act(page, page.keyboard.press('Delete'));
      expect([await page.$(inLoop('pack')), (await page.$$('#loop flow-edge')).length]).to.eql([null, 1]);
      for (let step = 0; step < 3; step++) await act(page, undo(page));
      expect(await loopOf(page)).to.eql(start);
      expect(await middleOf(page, inLoop('pack'))).to.eql(place);
      expect(complaints).to.eql([]);
    });

    it('regroups and deletes what the framework rendered, and renders again', async () => {
      const { page, complaints } = await open(name);
      const place = await middleOf(page, inLoop('bill'));
      await page.click(inLoop('pack'));
      await page.keyboard.down('Shift');
      await page.click(inLoop('bill'));
      await page.keyboard.up('Shift');
      await act(
        page,
        page.$eval('#loop flow-canvas', async (canvas) => (await canvas.settled, canvas.run('group'))),
      );
      const { nodes } = await loopOf(page);
      const group = nodes.find((each) => each.group);
      expect(nodes.filter(({ parent }) => parent === group.id)).to.have.length(2);
      expect(await middleOf(page, inLoop('bill'))).to.eql(place);
      await page.click(inLoop('pack'));
      await act(page, page.keyboard.press('Delete'));
      await press(page, 'Reverse');
      expect((await loopOf(page)).nodes.map(({ id }) => id)).to.have.members(['order', 'bill', group.id]);
      expect(complaints).to.eql([]);
    });

    it('keeps edges, selection and history through a reorder and a move, and the view through a remount', async () => {
      const { page, complaints } = await open(name);
      await act(page, drag(page, inLoop('pack'), { x: 40, y: 0 }));
      await page.click(inLoop('bill'));
      await page.$eval('#loop flow-canvas', (canvas) => canvas.panBy(25, 0));
      await shows(page, '#loop output', 'At 25, selected: bill');
      const state = () =>
        page.$eval('#loop flow-canvas', (canvas) => [canvas.diagram.edges, canvas.selection, canvas.viewport]);
      const before = await state();
      await press(page, 'Reverse');
      expect((await loopOf(page)).nodes.map(({ id }) => id)).to.eql(['bill', 'pack', 'order']);
      await press(page, 'Swap');
      await press(page, 'Swap');
      expect(await state()).to.eql(before);
      expect(await page.$eval('#loop flow-canvas', (canvas) => canvas.can('undo'))).to.equal(true);
      expect(await page.$$('#typed .task')).to.have.length(2);

      const old = await page.$('#loop flow-canvas');
      await press(page, 'Remount');
      expect(await old.evaluate(({ isConnected }) => isConnected)).to.equal(false);
      expect(await state()).to.eql(before);
      expect(await page.$(`${inLoop('bill')}:state(selected)`)).not.to.equal(null);
      expect((await tallyOf(page))['flow-change']).to.equal(1);
      // Angular says so when a loop of one has a new key, which is how its example remounts.
      expect(complaints.filter((each) => !each.startsWith('NG0956'))).to.eql([]);
    });

    it('tells the app of each event once', async () => {
      const { page } = await open(name);
      await page.evaluate((types) => {
        document.querySelector('#tally').replaceChildren();
        const [canvas, fired] = [document.querySelector('#loop flow-canvas'), (globalThis.fired = {})];
        for (const type of types) canvas.addEventListener(type, () => (fired[type] = (fired[type] ?? 0) + 1));
        canvas.addEventListener('flow-dblclick', (event) => event.preventDefault());
      }, EVENTS);
      await act(page, drag(page, `${inLoop('order')} [name=out]`, `${inLoop('bill')} [name=in]`));
      await page.click(inLoop('pack'), { count: 2 });
      await page.click(inLoop('pack'), { button: 'right' });
      await act(page, page.keyboard.press('Delete'));
      await page.$eval('#loop flow-canvas', (canvas) => canvas.panBy(25, 0));
      await page.$eval('#loop flow-canvas', (canvas) => void (canvas.src = 'data:,not a diagram'));
      await page.waitForFunction('fired["flow-error"] && fired["flow-viewport"]');
      await rest(page);
      const fired = await page.evaluate('fired');
      expect(fired).to.have.all.keys(EVENTS);
      expect(fired).to.include({ 'flow-change': 2, 'flow-connect': 1, 'flow-dblclick': 1 });
      expect(await tallyOf(page)).to.eql(fired);
    });

    it('makes node types of its components, with their context, and binds the diagram', async () => {
      const { page, complaints } = await open(name);
      expect(await textOf(page, `${node('t1')} small`)).to.equal('Packing team');
      const end = await page.$eval('#typed flow-canvas', (canvas) =>
        canvas.toClientPoint(canvas.pathOf('to-t1').points[0]),
      );
      const port = await middleOf(page, `${node('t0')} [name=out]`);
      expect(Math.hypot(end.x - port.x, end.y - port.y)).to.be.below(8);

      const box = await page.$(`${node('t1')} input`);
      await box.click();
      await shows(page, '#typed output', '1 of 2 done');
      await act(page, drag(page, `${node('t1')} small`, { x: 20, y: 30 }));
      const second = () => page.$eval('#typed flow-canvas', (canvas) => canvas.graph.getNode('t1'));
      expect(await second()).to.deep.include({ x: 290, y: 120, data: { title: 'Task 2', done: true } });
      // A proxy cannot be cloned.
      await page.$eval('#typed flow-canvas', (canvas) => void structuredClone([...canvas.graph.nodes]));
      for (let step = 0; step < 2; step++) await press(page, 'Undo');
      expect(await second()).to.include({ x: 270, y: 90 });
      expect(await textOf(page, '#typed output')).to.equal('0 of 2 done');
      expect(await box.evaluate(({ checked, isConnected }) => [checked, isConnected])).to.eql([false, true]);
      expect(complaints).to.eql([]);
    });

    it('mounts only the components in view among 10,000, and destroys the culled', async () => {
      const { page, complaints } = await open(name);
      await press(page, '10,000');
      await shows(page, '#typed output', '0 of 10000 done');
      await page.$eval('#typed flow-canvas', (canvas) => canvas.centerOn('t5050'));
      await page.waitForFunction(() => !document.querySelector('[node-id=t0]'));
      await rest(page);
      const shown = (await page.$$('#typed .task')).length;
      expect(shown).to.be.within(3, 30);
      expect((await tallyOf(page))['tasks mounted']).to.equal(shown);
      await page.click(`${node('t5050')} input`);
      await shows(page, '#typed output', '1 of 10000 done');
      expect(complaints).to.eql([]);
    });

    it('lays components out by their real size', async () => {
      const { page } = await open(name);
      const [first, second] = await page.$eval('#typed flow-canvas', async (canvas) => {
        const nodes = Array.from({ length: 300 }, (_, index) => ({
          id: `n${index}`,
          type: 'task',
          data: { title: 'a '.repeat(40) },
        }));
        canvas.diagram = { nodes };
        await canvas.layOut({ algorithm: 'grid', duration: 0 });
        return ['n0', 'n299'].map((id) => canvas.boundsOf(id).height);
      });
      expect([first > 90, second]).to.eql([true, first]);
    });

    it('binds the editor', async () => {
      const { page, complaints } = await open(name);
      expect(await page.$$('flow-editor >>> :not(:defined)')).to.eql([]);
      expect(await page.$('flow-editor >>> flow-palette >>> button')).to.not.equal(null);
      await page.click(`flow-editor ${node('bill')}`);
      await page.keyboard.press('Delete');
      await shows(page, '#sketch', '2');
      await undo(page);
      await shows(page, '#sketch', '3');
      if (name === 'vue' || name === 'svelte') {
        await press(page, 'Rename');
        expect(await page.$eval(`flow-editor ${node('order')}`, ({ label }) => label)).to.equal('Renamed');
      } else if (name === 'angular') {
        await page.click(`flow-editor ${node('bill')}`);
        await page.keyboard.press('Delete');
        await press(page, 'Reset');
        expect(await page.$$('flow-editor flow-node')).to.have.length(3);
        await press(page, 'Disable');
        expect(await page.$eval('flow-editor flow-canvas', ({ disabled }) => disabled)).to.equal(true);
      }
      expect(complaints).to.eql([]);
    });

    it('binds the page on show', async () => {
      const { page, complaints } = await open(name);
      const state = async () => [
        await page.$eval('button::-p-text(First page)', ({ disabled }) => disabled),
        (await page.$$('flow-editor flow-node')).length,
      ];
      await act(
        page,
        page.$eval('flow-editor', ({ canvas }) => canvas.run('add-page')),
      );
      expect(await state()).to.eql([false, 0]);
      await press(page, 'First page');
      expect(await state()).to.eql([true, 3]);
      expect(complaints).to.eql([]);
    });

    it('is readable before its script comes, and then keeps the server’s elements and the page’s layout', async () => {
      const { page, complaints } = await open(name, (tab) => tab.setCacheEnabled(false));
      const release = await holdScripts(page);
      const loaded = page.reload();
      await page.waitForFunction(
        () => !customElements.get('flow-canvas') && document.querySelector('#tally') && document.styleSheets.length,
      );
      const order = await page.$(`${inLoop('order')} small`);
      expect(await order.isVisible()).to.equal(true);
      const boxes = () =>
        page.$$eval('.panels flow-canvas, flow-editor', (all) =>
          all.map((each) => each.getBoundingClientRect().toJSON()),
        );
      const before = await boxes();
      release();
      await loaded;
      await page.waitForSelector('#typed .task');
      await rest(page);
      expect(await order.evaluate(({ isConnected }) => isConnected)).to.equal(true);
      expect(await boxes()).to.eql(before);
      expect(complaints).to.eql([]);
    });
  });
}
