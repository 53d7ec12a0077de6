import { describe, it } from 'node:test';
import { anotherTab, SCRIPT, settle, usePages } from '../../../support/pages.js';
import { hasNotes, typeIn, until, useRooms } from '../../../support/room-pages.js';

const rows = ['id', 'ring'].map((name) => ({ name, cells: [name, 'text'] }));
const { server, enter } = useRooms();
const open = usePages({
  '/persist': `<!doctype html>${SCRIPT}<flow-canvas persist="birds" style="height: 500px"></flow-canvas>`,
});

const cell = (row, column) => `.birds >>> [part=row]:nth-child(${row}) [part=cell]:nth-child(${column})`;
const shows = (page, wanted) =>
  until(
    page,
    (text) => {
      const cells = document.querySelector('.birds')?.shadowRoot?.querySelectorAll('[part=cell]') ?? [];
      return [...cells].map(({ textContent }) => textContent).join() === text;
    },
    wanted,
  );

async function addTable(pages) {
  // In view, or else a click would scroll first, and come before the canvas has made a pan of that.
  const table = { id: 'birds', x: 120, y: 150, label: 'birds', class: 'birds', rows };
  await pages[0].$eval('flow-canvas', ({ graph }, record) => void graph.addNode(record), table);
  for (const page of pages) await shows(page, 'id,text,ring,text');
}

describe('one table', () => {
  it('takes the cells and rows of two people who type at once, and tells of a text that lost', async () => {
    const { url } = await server();
    const [{ page: ada }, { page: max }] = [await enter({ url, user: 'Ada' }), await enter({ url, user: 'Max' })];
    await addTable([ada, max]);
    for (const page of [ada, max]) await settle(page);
    await typeIn(ada, cell(2, 1), 'tag');
    await typeIn(max, cell(2, 2), 'int');
    await max.keyboard.press('Tab');
    await max.keyboard.type('wing');
    await ada.keyboard.press('Enter');
    await shows(max, 'id,text,tag,int,,');
    await max.keyboard.press('Enter');
    await shows(ada, 'id,text,tag,int,wing,');
    await max.$eval('flow-canvas', (canvas) => canvas.undo());
    await shows(ada, 'id,text,tag,int');

    await typeIn(max, cell(2, 1), 'band\n');
    await hasNotes(ada, 'Somebody else’s edit replaced your text: “tag”');
  });

  it('takes the cells of two tabs, each of which undoes only its own', async () => {
    const { page: one } = await open('/persist');
    await addTable([one]);
    await settle(one);
    await typeIn(one, cell(1, 1), 'key\n');
    const two = await anotherTab(one);
    await shows(two, 'key,text,ring,text');
    await typeIn(two, cell(1, 2), 'uuid\n');
    await one.bringToFront();
    await shows(one, 'key,uuid,ring,text');
    await one.$eval('flow-canvas', (canvas) => canvas.undo());
    await two.bringToFront();
    await shows(two, 'id,uuid,ring,text');
  });
});
