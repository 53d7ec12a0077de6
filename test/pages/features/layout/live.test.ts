// A live layout that two canvases each run on one document.
import { expect } from 'chai';
import { describe, it } from 'node:test';
import { anotherTab, diagramOf, SCRIPT, settle, usePages } from '../../../support/pages.js';
import { until, useRooms } from '../../../support/room-pages.js';

const open = usePages({
  '/live': `<!doctype html>${SCRIPT}
    <flow-canvas fit persist="live" layout='{ "live": true }' style="height: 500px">
      <flow-node id="a" label="A"></flow-node><flow-node id="b" label="B"></flow-node>
      <flow-edge source="a" target="b"></flow-edge>
    </flow-canvas>`,
});
const { server, enter } = useRooms();

const placesIn = async (page) =>
  Object.fromEntries((await diagramOf(page)).nodes.map(({ id, x, y }) => [id, { x, y }]));

/** Adds a node after the last in one page, and expects both to show it there with nothing else moved. */
async function expectSameAfterAdding(one, other) {
  await one.bringToFront();
  const before = await placesIn(one);
  const last = Object.keys(before).at(-1);
  await one.$eval(
    'flow-canvas',
    ({ graph }, source) => {
      graph.addNode({ id: 'new', label: 'New' });
      graph.addEdge({ source, target: 'new' });
    },
    last,
  );
  await settle(one);
  await other.bringToFront();
  await until(other, () => document.querySelector('flow-canvas').graph.getNode('new')?.x !== undefined);
  await settle(other);
  const { new: added, ...rest } = await placesIn(other);
  expect(rest).to.eql(before);
  expect(added.x).to.be.above(before[last].x);
  expect(await placesIn(one)).to.eql({ ...before, new: added });
}

describe('a live layout', () => {
  it('keeps one picture in two tabs', async () => {
    const { page } = await open('/live');
    await expectSameAfterAdding(await anotherTab(page), page);
  });

  it('keeps one picture in a room', async () => {
    const { url } = await server();
    const pages = (await Promise.all([enter({ url, user: 'Ada' }), enter({ url, user: 'Max' })])).map(
      ({ page }) => page,
    );
    for (const page of pages) {
      await page.$eval('flow-canvas', (canvas) => void (canvas.layout = { live: true }));
      await settle(page);
    }
    await expectSameAfterAdding(...pages);
  });
});
