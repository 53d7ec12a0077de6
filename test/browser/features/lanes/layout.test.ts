import { expect } from 'chai';
import '../../../../src/index.js';
import { expectOneStep, mount } from '../../../support/canvas.js';
import { laneOrder, openPool, shownBox } from './pool.js';

/** Whether a node's element lies wholly on another's. */
function liesOn(canvas, id, lane) {
  const [[x, y, width, height], [left, top, length, thickness]] = [id, lane].map((each) => shownBox(canvas, each));
  return x >= left && y >= top && x + width <= left + length && y + height <= top + thickness;
}

describe('a layout of lanes', () => {
  it('is one undo step, in which a lane grows and no node leaves its own', async () => {
    const nodes = ['c', 'd', 'e'].map((id) => ({ id, parent: 'two', x: 80, y: 30, label: id }));
    const edges = ['b', 'c', 'd', 'e'].map((target) => ({ source: 'a', target }));
    const canvas = await openPool({ a: { x: 420 } }, '', { nodes, edges });
    await expectOneStep(canvas, () => canvas.layOut({ duration: 0 }));
    expect(laneOrder(canvas)).to.equal('Window,Sorting,Van');
    expect(shownBox(canvas, 'two')[3]).to.be.above(250);
    for (const id of 'bcde') {
      expect([canvas.graph.getNode(id).parent, liesOn(canvas, id, 'two')]).to.eql(['two', true]);
      expect(shownBox(canvas, id)[0]).to.be.above(shownBox(canvas, 'a')[0] + 100);
    }
  });

  it('places markup that has no positions, and makes room for a new node while it is live', async () => {
    const canvas = await mount(
      `<flow-node id="pool" group stack="rows" label="Bakery">
        <flow-node id="shop" group label="Shop"><flow-node id="sell" label="Sell"></flow-node></flow-node>
        <flow-node id="oven" group label="Oven">
          <flow-node id="rye" label="Rye"></flow-node>
          <flow-node id="wheat" label="Wheat"></flow-node>
        </flow-node>
      </flow-node>
      <flow-edge source="rye" target="sell"></flow-edge>
      <flow-edge source="wheat" target="sell"></flow-edge>`,
      `layout='{"live":true,"duration":0}'`,
    );
    await canvas.settled;
    const [x] = shownBox(canvas, 'rye');
    expect(shownBox(canvas, 'sell')[0]).to.be.above(x + 100);
    canvas.graph.add({
      nodes: [{ id: 'spelt', parent: 'oven', label: 'Spelt' }],
      edges: [{ source: 'spelt', target: 'sell' }],
    });
    await canvas.settled;
    const loaves = ['rye', 'wheat', 'spelt'];
    expect(loaves.map((id) => [shownBox(canvas, id)[0], liesOn(canvas, id, 'oven')])).to.eql(
      loaves.map(() => [x, true]),
    );
    expect(new Set(loaves.map((id) => shownBox(canvas, id)[1])).size).to.equal(3);
  });
});
