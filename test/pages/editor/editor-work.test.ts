// What `<flow-editor>` does so that nobody loses work.
import axe from 'axe-core';
import { expect } from 'chai';
import { describe, it } from 'node:test';
import { button, chooseFile, notesOf, noteWith, openFile, pick, ready, useFolder } from '../../support/editor.js';
import { anotherTab, diagramOf, drag, SCRIPT, settle, undo, usePages } from '../../support/pages.js';
import { asksBeforeLeaving, fillStorage, stored, untilSaveStatus } from '../../support/storage.js';

const row = (...labels) => ({
  nodes: labels.map((label, index) => ({ id: label, x: index * 200, y: 0, label })),
  edges: [],
});
const editor = (attributes, content = '') =>
  `<!doctype html><html lang="en"><title>Editor</title>${SCRIPT}<main><h1>Plan</h1><flow-editor ${attributes}>
    <script type="application/json">${JSON.stringify(row('Mine', 'Too'))}</script>${content}</flow-editor></main>`;

const openPage = usePages({
  '/persist': editor('persist="plan"'),
  '/form': editor('persist="plan"')
    .replace('<main>', '<main><form>')
    .replace('</main>', '<input type="reset"></form></main>'),
  '/plain': editor(''),
  '/room': editor('', '<flow-collab room="plan"></flow-collab>'),
});
const folder = useFolder();

async function open(path, prepare) {
  const { page } = await openPage(path, prepare);
  await ready(page);
  return page;
}

const idsOf = async (page) => (await diagramOf(page)).nodes.map(({ id }) => id);
const statusOf = (page) => page.$eval('flow-editor >>> [part=save-status]', ({ innerText }) => innerText);
const reload = (page) => page.reload().then(() => ready(page));
const moveDown = (page, id) => drag(page, `[node-id="${id}"]`, { x: 0, y: 120 });
const untilIds = (page, ids) =>
  page.waitForFunction(
    (wanted) =>
      String(
        document
          .querySelector('flow-canvas')
          .graph.nodes.map(({ id }) => id)
          .sort(),
      ) === wanted,
    { polling: 20 },
    String(ids.toSorted()),
  );

describe('the editor’s save status', () => {
  it('is there only with persist', async () => {
    expect(await (await open('/plain')).$('flow-editor >>> [part=save-status]')).to.equal(null);
  });

  it('says that the storage is full, offers the work as a file, and clears once there is room', async () => {
    const page = await open('/persist');
    expect(await statusOf(page)).to.equal('Saved');
    const makeRoom = await fillStorage(page);
    await moveDown(page, 'Mine');
    await untilSaveStatus(page, 'failed');
    await settle(page);
    expect([await statusOf(page), await notesOf(page)]).to.eql(['Not saved', ['Not saved: the storage is full.']]);
    expect(JSON.parse(await folder.download(page, 'Download my work', 'diagram.json'))).to.eql(await diagramOf(page));
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
    expect(violations.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id} ${target}`))).to.eql([]);

    await page.click(button('Close'));
    await page.click(button('Not saved'));
    await noteWith(page, 'the storage is full');
    await makeRoom();
    await untilSaveStatus(page, 'saved');
    expect([await statusOf(page), await notesOf(page)]).to.eql(['Saved', []]);
    expect(JSON.parse(await stored(page)).nodes[0].y).to.equal(120);
  });

  it('says that the stored text is damaged, and saves over it only when told, after handing it over', async () => {
    const page = await open('/persist');
    await page.evaluate(`localStorage.setItem('plan', '{"nodes": [{"id": "Half')`);
    await reload(page);
    expect([await statusOf(page), (await notesOf(page)).join()]).to.satisfy(
      ([status, note]) => status === 'Not saved' && note.includes('damaged'),
    );
    await moveDown(page, 'Mine');
    expect(await asksBeforeLeaving(page)).to.equal(true);
    const handed = await folder.download(page, 'Save over it, keeping a copy', 'plan-unreadable.txt');
    expect([handed, await statusOf(page)]).to.eql(['{"nodes": [{"id": "Half', 'Saved']);
    await reload(page);
    expect((await diagramOf(page)).nodes[0].y).to.equal(120);
  });

  it('says that its code did not load, and later merges the edits with what was stored', async () => {
    const page = await open('/persist');
    await moveDown(page, 'Too');
    let isDown = true;
    await page.setRequestInterception(true);
    page.on('request', (request) =>
      isDown && request.url().includes('/persistence-') ? request.abort() : request.continue(),
    );
    await reload(page);
    await moveDown(page, 'Mine');
    expect(await notesOf(page)).to.eql(['Not saved: the code for saving did not load. Check the connection.']);
    expect(await asksBeforeLeaving(page)).to.equal(true);
    isDown = false;
    await page.click(button('Try again'));
    await untilSaveStatus(page, 'saved');
    expect(JSON.parse(await stored(page)).nodes.map(({ y }) => y)).to.eql([120, 120]);
    expect((await diagramOf(page)).nodes.map(({ y }) => y)).to.eql([120, 120]);
  });
});

describe('the editor’s notes', () => {
  it('tell of what is wrong with a record until it is gone, and not of the page’s own mistakes', async () => {
    const page = await open('/plain');
    await page.$eval('flow-canvas', (canvas) => {
      canvas.snap = 'wide';
      canvas.graph.updateNode('Too', { shape: 'blob' });
    });
    await noteWith(page, 'blob');
    expect(await notesOf(page)).to.have.length(1);
    await page.click('[node-id=Too]');
    await page.keyboard.press('Delete');
    await settle(page);
    expect(await notesOf(page)).to.eql([]);
  });
});

describe('opening another diagram', () => {
  const wrong = () => folder.write('wrong.json', { ...row('Wrong', 'File'), author: 'Ada' });

  it('is an undo step that a refused file does not take away', async () => {
    const page = await open('/persist');
    await moveDown(page, 'Mine');
    const mine = await diagramOf(page);
    await openFile(page, wrong());
    expect((await diagramOf(page)).author).to.equal('Ada');
    await openFile(page, folder.write('broken.json', '{"nodes": ['));
    expect((await notesOf(page)).map((text) => text.slice(0, 20))).to.eql([
      'Opened wrong.json.',
      'Could not open broke',
    ]);
    await page.click('flow-editor >>> .notice .action');
    await settle(page);
    expect({ ...(await diagramOf(page)), viewport: undefined }).to.eql({ ...mine, viewport: undefined });
    expect(JSON.parse(await stored(page)).nodes).to.eql(mine.nodes);
    expect(await (await page.$('[node-id=Mine]')).isIntersectingViewport()).to.equal(true);
    await folder.download(page, 'Save', 'diagram.json');
    await undo(page);
    await page.click('[node-id=Too]');
    await undo(page);
    expect((await diagramOf(page)).nodes[0].y).to.equal(0);
  });

  it('offers Undo in its note only until the next edit', async () => {
    const page = await open('/plain');
    await openFile(page, wrong());
    await moveDown(page, 'Wrong');
    expect(await notesOf(page)).to.eql([]);
    await undo(page);
    expect(await idsOf(page)).to.eql(['Wrong', 'File']);
    await undo(page);
    expect(await idsOf(page)).to.eql(['Mine', 'Too']);
  });

  it('keeps the old one past a reload, however many wrong files follow', async () => {
    const page = await open('/persist');
    await moveDown(page, 'Mine');
    const { nodes } = await diagramOf(page);
    for (let index = 0; index < 10; index++)
      await openFile(page, folder.write(`try${index}.json`, row(`Try ${index}`)));
    await page.click(button('New'));
    await noteWith(page, 'Started a new diagram.');
    await reload(page);
    expect(await idsOf(page)).to.eql([]);
    await page.waitForSelector(button('Earlier diagrams'), { visible: true });
    await pick(page, 'Earlier diagrams', 'Mine, Too · 2 nodes');
    await noteWith(page, 'Restored the diagram.');
    expect(JSON.parse(await stored(page)).nodes).to.eql(nodes);
  });

  it('keeps what a form’s reset has replaced', async () => {
    const page = await open('/form');
    await moveDown(page, 'Mine');
    await page.click('[type=reset]');
    await page.waitForSelector(button('Earlier diagrams'), { visible: true });
    await reload(page);
    expect((await diagramOf(page)).nodes[0].y).to.equal(0);
    await page.waitForSelector(button('Earlier diagrams'), { visible: true });
    await pick(page, 'Earlier diagrams', 'Mine, Too');
    await noteWith(page, 'Restored the diagram.');
    expect((await diagramOf(page)).nodes[0].y).to.equal(120);
  });

  it('shows in the other tab, which says where the old one is', async () => {
    const a = await open('/persist');
    const b = await anotherTab(a);
    await ready(b);
    await a.bringToFront();
    await openFile(a, wrong());
    await b.bringToFront();
    await noteWith(b, 'replaced elsewhere');
    expect(await idsOf(b)).to.eql(['Wrong', 'File']);
    await b.waitForSelector(button('Earlier diagrams'), { visible: true });
    await pick(b, 'Earlier diagrams', 'Mine, Too');
    await untilIds(a, ['Mine', 'Too']);
  });

  it('asks first in a room, and its undo leaves what others have added since', async () => {
    const a = await open('/room');
    const b = await anotherTab(a);
    await ready(b);
    await a.bringToFront();
    await a.waitForFunction('document.querySelector("flow-collab").peers?.length === 1');
    await chooseFile(a, wrong());
    await a.waitForSelector('flow-editor >>> dialog', { visible: true });
    await a.keyboard.press('Enter');
    await a.waitForSelector('flow-editor >>> dialog', { hidden: true });
    expect(await idsOf(a)).to.eql(['Mine', 'Too']);

    await chooseFile(a, wrong());
    await (await a.waitForSelector('flow-editor >>> dialog .yes', { visible: true })).click();
    await untilIds(b, ['Wrong', 'File']);
    await b.$eval('flow-canvas', ({ graph }) => void graph.addNode({ id: 'Theirs', x: 0, y: 200 }));
    await untilIds(a, ['Wrong', 'File', 'Theirs']);
    await a.click('flow-editor >>> .notice .action');
    for (const tab of [a, b]) await untilIds(tab, ['Mine', 'Too', 'Theirs']);
  });
});
