// A layout in a room, with real pages and the real server.
import { expect } from 'chai';
import { describe, it } from 'node:test';
import { diagramOf, settle, undo } from '../../../support/pages.js';
import { shows, until, useRooms } from '../../../support/room-pages.js';

const { server, enter } = useRooms();

const TOGGLE = 'flow-node >>> [part~=toggle]';
const DIAGRAM = {
  nodes: [
    { id: 'a', label: 'a' },
    { id: 'g', label: 'g', group: true, collapsed: true },
    { id: 'p', label: 'p', parent: 'g', x: 20, y: 44 },
    { id: 'q', label: 'q', parent: 'g', x: 220, y: 44 },
    { id: 'b', label: 'b' },
  ],
  edges: ['ap', 'pq', 'qb'].map(([source, target]) => ({ id: source + target, source, target })),
};

const isCollapsed = (page, wanted) =>
  until(page, (each) => !!document.querySelector('flow-canvas').graph.getNode('g')?.collapsed === each, wanted);
const recordsOf = async (page) => diagramOf(page).then(({ nodes, edges }) => ({ nodes, edges }));

describe('making room in a room', () => {
  it('is one edit by whoever expands the group, though another made the layout', async () => {
    const { url } = await server();
    const [ada, max] = await Promise.all([enter({ url, user: 'Ada' }), enter({ url, user: 'Max' })]);
    await ada.page.$eval(
      'flow-canvas',
      async (canvas, { nodes, edges }) => {
        for (const node of nodes) canvas.graph.addNode(node);
        for (const edge of edges) canvas.graph.addEdge(edge);
        await canvas.layOut({ duration: 0 });
      },
      DIAGRAM,
    );
    await until(max.page, () => document.querySelector('flow-canvas').graph.getNode('g')?.laidOut);
    await settle(max.page);
    const before = await recordsOf(max.page);
    for (const { page } of [ada, max]) await page.evaluate('causes.length = 0');

    await shows(max.page, TOGGLE);
    await max.page.click(TOGGLE);
    await isCollapsed(ada.page, false);
    await Promise.all([settle(ada.page), settle(max.page)]);
    const [g, b] = await ada.page.$eval('flow-canvas', (canvas) => [canvas.boundsOf('g'), canvas.boundsOf('b')]);
    expect(b.x).to.be.above(g.x + g.width);
    expect(await recordsOf(ada.page)).to.eql(await recordsOf(max.page));
    expect(await ada.page.evaluate('causes')).to.eql(['remote']);

    await undo(max.page);
    await isCollapsed(ada.page, true);
    expect(await recordsOf(ada.page)).to.eql(before);
  });
});
