import { expect } from 'chai';
import { describe, it } from 'node:test';
import { diagramOf, settle } from '../../../support/pages.js';
import { hasMark, until, useRooms } from '../../../support/room-pages.js';

const { server, enter, bot } = useRooms();

/** Waits until the tabs say this: each name, with the initials of who is there, and a star on the current one. */
const hasTabs = (page, wanted) =>
  until(
    page,
    (text) => {
      const strip = document.querySelector('flow-editor').shadowRoot.querySelector('flow-pages');
      const said = [...strip.shadowRoot.querySelectorAll('[role=tab]')].map(
        (tab) =>
          [...tab.querySelectorAll('.name, .person')].map(({ textContent }) => textContent).join(':') +
          (tab.ariaSelected === 'true' ? '*' : ''),
      );
      return said.join() === text;
    },
    wanted,
  );
const run = (page, ...command) => page.$eval('flow-canvas', (canvas, given) => canvas.run(...given), command);

describe('pages in a room', () => {
  it('shows each person on their own page, keeps them with its content, and follows one across pages', async () => {
    const { url } = await server();
    const [ada, max] = await Promise.all(['Ada', 'Max'].map((user) => enter({ url, user, editor: true })));
    await ada.page.click('#paid');
    await hasMark(max.page, 'cursor');
    await ada.page.click('flow-editor >>> [part=add]');
    await ada.page.mouse.move(400, 300);
    await hasTabs(max.page, 'Page 1*,Page 2:A');
    await hasMark(max.page, 'cursor', 0);
    await hasMark(max.page, 'selection', 0);

    await run(ada.page, 'move-page', { to: 0 });
    await hasTabs(max.page, 'Page 2:A,Page 1*');
    await hasTabs(ada.page, 'Page 2*,Page 1:M');
    await settle(max.page);
    expect(await max.page.$eval('#paid', (node) => node.checkVisibility())).to.equal(true);

    await max.page.click('flow-collab >>> button.person');
    await hasTabs(max.page, 'Page 2:A*,Page 1');
    await hasMark(max.page, 'cursor');
    await run(ada.page, 'next-page');
    await hasTabs(max.page, 'Page 2,Page 1:A*');
    // A click on a tab ends the following.
    await max.page.click('flow-editor >>> [role=tab]');
    await run(ada.page, 'duplicate-page');
    await hasTabs(max.page, 'Page 2*,Page 1,Page 1 copy:A');

    // A client that knows nothing of pages is on the first.
    const { provider } = await bot(url);
    provider.awareness.setLocalState({ user: { name: 'Old' }, flow: { cursor: { x: 9, y: 9 } } });
    await hasTabs(max.page, 'Page 2:O*,Page 1,Page 1 copy:A');
    await run(ada.page, 'delete-page', 0);
    await hasTabs(max.page, 'Page 1:O*,Page 1 copy:A');
    const [one, two] = [await diagramOf(ada.page), await diagramOf(max.page)];
    expect([one.nodes, one.edges, one.meta]).to.eql([two.nodes, two.edges, two.meta]);
    expect([...ada.complaints, ...max.complaints]).to.eql([]);
  });
});
