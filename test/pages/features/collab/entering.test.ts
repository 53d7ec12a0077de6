import { expect } from 'chai';
import { describe, it } from 'node:test';
import { settle } from '../../../support/pages.js';
import { hasMark, until, useRooms } from '../../../support/room-pages.js';
import { nestedDiagram } from '../../../support/subgraphs.js';

const { server, enter } = useRooms();

const hasPath = (page, path) =>
  until(page, (wanted) => document.querySelector('flow-canvas').scopePath.join() === wanted, path);
const titleOf = (id) => `[node-id=${id}] >>> [part=label]`;

describe('going into subgraphs in a room', () => {
  it('marks the subgraph that somebody is in, follows them there, and leads out of one that they delete', async () => {
    const { url } = await server();
    const [ada, max] = await Promise.all(['Ada', 'Max'].map((user) => enter({ url, user, editor: true })));
    await ada.page.$eval(
      'flow-canvas',
      (canvas, diagram) => {
        canvas.graph.remove(canvas.graph.nodes.map(({ id }) => id));
        canvas.graph.add(diagram);
        return canvas.fitView({ duration: 0 });
      },
      nestedDiagram(),
    );
    await settle(ada.page);
    await ada.page.click(titleOf('two'), { count: 2 });
    await hasPath(ada.page, 'two');
    await ada.page.mouse.move(500, 200);
    await hasMark(max.page, 'cursor', 0);
    await hasMark(max.page, 'selection');

    await max.page.click('flow-collab >>> button.person');
    await hasPath(max.page, 'two');
    await hasMark(max.page, 'cursor');

    await max.page.$eval('flow-canvas', (canvas) => void (canvas.scope = 'inner'));
    await ada.page.$eval('flow-canvas', (canvas) => canvas.graph.removeNode('inner'));
    await hasPath(max.page, 'outer');
    expect(await max.page.evaluate('errors')).to.eql([]);
  });
});
