import { expect } from 'chai';
import { describe, it } from 'node:test';
import { settle, undo } from '../../../support/pages.js';
import { shows, until, useRooms } from '../../../support/room-pages.js';

const rooms = useRooms();
const field = (name) => `[node-id=sum] >>> [data-flow-control=${name}]`;
const holds = (page, a, b) =>
  until(
    page,
    (wanted) =>
      [...document.querySelector('[node-id=sum]').shadowRoot.querySelectorAll('input')]
        .map(({ value }) => value)
        .join() === wanted,
    `${a},${b}`,
  );

describe('controls in a room', () => {
  it('keep the values of two people who type in one node at once, and each undoes their own', async () => {
    const { url } = await rooms.server();
    const [ann, bob] = [await rooms.enter({ url }), await rooms.enter({ url })];
    await ann.page.$eval('flow-canvas', ({ graph }) => {
      const ports = ['a', 'b'].map((name) => ({ name, kind: 'in', control: { type: 'text' } }));
      graph.addNode({ id: 'sum', x: 160, y: 130, label: 'Sum', ports });
    });
    for (const [{ page }, name] of [
      [ann, 'a'],
      [bob, 'b'],
    ]) {
      await shows(page, field(name));
      await settle(page);
      await page.focus(field(name));
    }
    await Promise.all([
      ann.page.keyboard.type('from Ann', { delay: 30 }),
      bob.page.keyboard.type('from Bob', { delay: 30 }),
    ]);
    for (const { page } of [ann, bob]) await page.keyboard.press('Enter');
    for (const { page } of [ann, bob]) await holds(page, 'from Ann', 'from Bob');

    await undo(ann.page);
    for (const { page } of [ann, bob]) await holds(page, '', 'from Bob');
    expect([ann.complaints, bob.complaints]).to.eql([[], []]);
  });
});
