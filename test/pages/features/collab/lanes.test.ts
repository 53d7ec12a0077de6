import { expect } from 'chai';
import { describe, it } from 'node:test';
import { settle } from '../../../support/pages.js';
import { until, useRooms } from '../../../support/room-pages.js';

const { server, enter } = useRooms();

const NODES = [
  { id: 'pool', group: true, stack: 'rows', x: 0, y: 300, width: 500 },
  ...['k', 'l', 'm'].map((id) => ({ id, parent: 'pool', group: true, height: 100 })),
];

/** Waits until the pool's lanes have these ids, tops and heights. */
const hasLanes = (page, wanted) =>
  until(
    page,
    (text) => {
      const { graph } = document.querySelector('flow-canvas');
      const boxes = graph.childrenOf('pool').map(({ id }) => ({ id, ...graph.boundsOf([id]) }));
      return String(boxes.sort((a, b) => a.y - b.y).map(({ id, y, height }) => `${id} ${y} ${height}`)) === text;
    },
    wanted,
  );

/** Runs a command at a given time, so that two people's edits cross on their way. */
const runAt = (page, time, id, ...command) =>
  page.$eval(
    'flow-canvas',
    (canvas, when, node, given) => {
      canvas.nodeTools = 'resize';
      canvas.selection = { nodes: [node] };
      while (Date.now() < when);
      canvas.run(...given);
    },
    time,
    id,
    command,
  );

describe('lanes in a room', () => {
  it('keep both of two edits that are made at once, with no gap', async () => {
    const { url } = await server();
    const [ada, max] = await Promise.all(['Ada', 'Max'].map(async (user) => (await enter({ url, user })).page));
    await ada.$eval('flow-canvas', ({ graph }, nodes) => void graph.add({ nodes }), NODES);
    const both = async (one, other, wanted) => {
      const time = Date.now() + 300;
      await Promise.all([runAt(ada, time, ...one), runAt(max, time, ...other)]);
      for (const page of [ada, max]) await hasLanes(page, wanted);
    };
    await hasLanes(max, 'k 300 100,l 400 100,m 500 100');
    for (const page of [ada, max]) await settle(page);
    await both(['k', 'resize', { y: 20 }], ['l', 'resize', { y: 50 }], 'k 300 120,l 420 150,m 570 100');
    await both(['m', 'move-lane-back'], ['k', 'collapse'], 'k 300 32,m 332 100,l 432 150');
    await ada.$eval('flow-canvas', (canvas) => canvas.undo());
    await hasLanes(max, 'k 300 32,l 332 150,m 482 100');
    expect(await max.evaluate('errors')).to.eql([]);
  });
});
