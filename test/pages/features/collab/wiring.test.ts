// Two people who wire the same input.
import { expect } from 'chai';
import { describe, it } from 'node:test';
import { diagramOf } from '../../../support/pages.js';
import { eventually, until, useRooms } from '../../../support/room-pages.js';

const { server, enter, bot } = useRooms();

const IN = { name: 'in', kind: 'in', whenFull: 'replace' };
const wire = (source, target = 'sink') => ({
  id: source.toUpperCase(),
  source,
  target,
  ...(target === 'sink' && { targetPort: 'in' }),
});
const NODES = [...'abc'].map((id, index) => ({ id, label: id, x: 0, y: 200 + index * 80 }));
const edit = (page, method, argument?) =>
  page.$eval('flow-canvas', ({ graph }, name, given) => void graph[name](given), method, argument);
const wiresIn = ({ edges }) => edges.filter(({ source }) => source !== 'order').map(({ id }) => id);
const hasWires = (page, count) =>
  until(page, (n) => document.querySelector('flow-canvas').graph.edges.length === n + 1, count);

async function meet() {
  const { url } = await server();
  const [ada, max] = [(await enter({ url, user: 'Ada' })).page, (await enter({ url, user: 'Max' })).page];
  const ends = [
    { id: 'sink', x: 400, y: 240, ports: [IN] },
    { id: 'dot', x: 300, y: 400, reroute: true },
  ];
  await edit(ada, 'add', { nodes: [...NODES, ...ends] });
  await until(max, () => document.querySelector('flow-canvas').graph.getNode('dot'));
  return { ada, max, watcher: await bot(url) };
}

/** What each page sends is held back until all have edited. */
async function atOnce(edits) {
  for (const [page, edge] of edits) {
    await page.evaluate(
      'held = []; send = WebSocket.prototype.send; WebSocket.prototype.send = function (data) { held.push([this, data]) }',
    );
    await edit(page, 'addEdge', edge);
  }
  for (const [page] of edits)
    await page.evaluate('WebSocket.prototype.send = send; for (const [socket, data] of held) socket.send(data)');
}

describe('wiring in a room', () => {
  for (const target of ['sink', 'dot'])
    it(`leaves one edge on a ${target} that two people wire at once, the same for all`, async () => {
      const { ada, max, watcher } = await meet();
      await atOnce([
        [ada, wire('a', target)],
        [max, wire('b', target)],
      ]);
      await Promise.any([ada, max].map((page) => until(page, () => causes.includes('replace-edge'))));
      await Promise.all([ada, max].map((page) => hasWires(page, 1)));
      const left = wiresIn(await diagramOf(ada));
      await eventually(() => String(wiresIn(watcher.graph.toJSON())) === String(left));
      expect(wiresIn(await diagramOf(max))).to.eql(left);
      expect(await max.$eval('flow-canvas', ({ graph }) => graph.history.steps)).to.eql(['api']);
    });

  it('keeps the later edge of somebody else when an undo would refill their port, and tells who undid', async () => {
    const { ada, max } = await meet();
    for (const source of 'ab') await edit(ada, 'addEdge', wire(source));
    await until(max, () => document.querySelector('flow-canvas').graph.getEdge('B'));
    await edit(max, 'addEdge', wire('c'));
    await until(ada, () => document.querySelector('flow-canvas').graph.getEdge('C'));
    await edit(ada, 'undo');
    expect(await ada.$eval('flow-canvas >>> [part=reason]', (reason) => reason.textContent)).to.contain(
      'their edge stays',
    );
    await edit(ada, 'updateMeta', { isDone: true });
    await until(max, () => document.querySelector('flow-canvas').diagram.meta?.isDone);
    for (const page of [ada, max]) expect(wiresIn(await diagramOf(page))).to.eql(['C']);
  });

  it('leaves a port alone that came too full', async () => {
    const { ada, max, watcher } = await meet();
    await eventually(() => watcher.graph.getNode('sink'));
    const diagram = watcher.graph.toJSON();
    watcher.graph.replace({ ...diagram, edges: [...diagram.edges, wire('a'), wire('b')] });
    await Promise.all([ada, max].map((page) => hasWires(page, 2)));
    await edit(ada, 'updateMeta', { isDone: true });
    await until(max, () => document.querySelector('flow-canvas').diagram.meta?.isDone);
    expect(wiresIn(await diagramOf(max))).to.eql(['A', 'B']);
  });
});
