// What extensions do to a canvas, as a room and a store see it.
import { expect } from 'chai';
import { describe, it } from 'node:test';
import { diagramOf, drag, middleOf, settle, undo } from '../../../support/pages.js';
import { eventually, has, until, useRooms } from '../../../support/room-pages.js';

const { server, enter, bot } = useRooms();

/** Counts the moves of each node in its `data`, and refuses the label "No". The canvas also saves. */
const extend = (page) =>
  page.evaluate(`
    canvas = document.querySelector('flow-canvas');
    asked = [];
    canvas.use({
      setup(given) { context = given; },
      amend({ changes, cause, graph }) {
        asked.push('amend');
        if (cause === 'move')
          for (const { id, after } of changes) graph.mergeData(id, { moves: (after.data?.moves ?? 0) + 1 });
      },
      check({ changes }) {
        asked.push('check');
        return changes.every(({ after }) => after?.label !== 'No') || 'Not that label.';
      },
    });
    canvas.persist = 'plan';
    canvas.settled`);
const storedIn = (page) => page.evaluate(() => JSON.parse(localStorage.getItem('plan')));

async function meet() {
  const { url } = await server();
  const [ada, max] = [(await enter({ url, user: 'Ada' })).page, (await enter({ url, user: 'Max' })).page];
  await Promise.all([extend(ada), extend(max)]);
  return { ada, max, watcher: await bot(url) };
}

describe('extensions in a room', () => {
  it('keep a decoration, a preview and a refused edit from the others and from the store', async () => {
    const { ada, max, watcher } = await meet();
    const [{ nodes }, place] = [await diagramOf(max), await middleOf(ada, '#paid')];
    let updates = 0;
    watcher.doc.on('update', () => updates++);
    await ada.evaluate(`canvas.decorate('paid', { label: 'Running' }); context.previews.show('paid', { y: 300 })`);
    await settle(ada);
    expect(await ada.evaluate(`canvas.inspect(['paid'])[0].record.label`)).to.equal('Running');
    expect((await middleOf(ada, '#paid')).y).to.be.above(place.y);
    const refused = `try { canvas.graph.updateNode('paid', { label: 'No' }) } catch (error) { error.message }`;
    expect(await ada.evaluate(refused)).to.equal('Not that label.');

    // Whatever had been sent before this edit would arrive before it.
    await ada.evaluate(`canvas.graph.updateNode('paid', { color: 'red' })`);
    await has(max, '#paid[color=red]');
    await eventually(() => watcher.graph.getNode('paid').color);
    const expected = [nodes[0], { ...nodes[1], color: 'red' }];
    for (const diagram of [await diagramOf(max), watcher.graph.toJSON(), await storedIn(ada), await storedIn(max)])
      expect(diagram.nodes).to.eql(expected);
    expect(updates).to.equal(1);
  });

  it('send an amended edit whole, which the others neither amend nor check', async () => {
    const { ada, max } = await meet();
    await max.evaluate(
      `seen = []; canvas.graph.subscribe(({ changes }) => seen.push(changes.map(({ after }) => after)))`,
    );
    await drag(ada, '#paid', { x: 50, y: 0 });
    await has(max, '#paid[x="370"]');
    const moved = (await diagramOf(ada)).nodes[1];
    expect(moved).to.deep.include({ x: 370, data: { moves: 1 } });
    expect(await max.evaluate('seen')).to.eql([[moved]]);
    expect((await storedIn(max)).nodes[1]).to.eql(moved);

    await undo(ada);
    await until(max, () => document.querySelector('flow-canvas').graph.getNode('paid').x === 320);
    expect((await diagramOf(max)).nodes[1].data?.moves).to.equal(undefined);
    expect(await max.evaluate('asked')).to.eql([]);
  });
});
