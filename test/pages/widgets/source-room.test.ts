import { expect } from 'chai';
import { describe, it } from 'node:test';
import { button } from '../../support/editor.js';
import { diagramOf } from '../../support/pages.js';
import { useRooms } from '../../support/room-pages.js';
import { hasField, hasText, retype, select, taken, textOf } from '../../support/source.js';

const { server, enter } = useRooms();

describe('the Mermaid text in a room', () => {
  it('ends up with what two people type at once', async () => {
    const { url } = await server();
    const [{ page: ada }, { page: max }] = await Promise.all(
      ['Ada', 'Max'].map((user) => enter({ url, user, editor: true })),
    );
    for (const page of [ada, max]) {
      await page.click(button('Mermaid text'));
      await hasField(page);
    }
    await retype(ada, undefined, '%% one\n%% two\n');
    await hasText(max, '%% two');
    await select(ada, 'one');
    await select(max, 'two');
    await Promise.all([
      ada.keyboard.type('from Ada\npaid --> ship', { delay: 170 }),
      max.keyboard.type('from Max\npaid --> wait', { delay: 170 }),
    ]);
    for (const page of [ada, max]) {
      for (const words of ['%% from Ada', '%% from Max', 'paid --> ship', 'paid --> wait']) await hasText(page, words);
      await taken(page);
    }
    expect(await textOf(ada)).to.equal(await textOf(max));
    for (const page of [ada, max]) {
      const { nodes, edges } = await diagramOf(page);
      expect(nodes.map(({ id }) => id)).to.have.members(['order', 'paid', 'ship', 'wait']);
      expect(edges.map(({ target }) => target)).to.have.members(['paid', 'ship', 'wait']);
    }
  });
});
