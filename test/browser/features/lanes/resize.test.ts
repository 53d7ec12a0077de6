import { expect } from 'chai';
import '../../../../src/index.js';
import { applyChanges } from '../../../../src/model.js';
import { expectOneStep, mount } from '../../../support/canvas.js';
import { click, drag, hold, key, release } from '../../../support/input.js';
import { at, openPool, said, shownBox } from './pool.js';

let canvas;
const box = (id) => shownBox(canvas, id);
const pull = (x, y, dx, dy) => drag(at(canvas, x, y), at(canvas, x + dx, y + dy));

describe('resizing a lane', () => {
  for (const stack of ['', 'stack="rows"']) {
    it(`moves the next with its nodes, in markup ${stack || 'of plain groups'}`, async () => {
      canvas = await mount(
        `<flow-node id="pool" group ${stack} x="30" y="30" width="500" height="270" label="Farm">
          <flow-node id="field" group x="0" y="30" width="500" height="120" label="Field"></flow-node>
          <flow-node id="barn" group x="0" y="150" width="500" height="120" label="Barn">
            <flow-node id="hay" x="200" y="50" label="Hay"></flow-node>
          </flow-node>
        </flow-node>`,
        'node-tools="resize"',
      );
      await click(at(canvas, 400, 120));
      await expectOneStep(canvas, () => pull(280, 185, 0, 60));
      expect([box('pool'), box('barn'), box('hay')[1]]).to.eql([[30, 30, 500, 330], [30, 240, 500, 120], 290]);
      expect(canvas.querySelector('#barn').getAttribute('y')).to.equal('210');
      expect(canvas.graph.getNode('pool').stack).to.equal(stack ? 'rows' : undefined);
    });
  }

  it('shows the outcome during the drag, and Escape takes it back', async () => {
    canvas = await openPool();
    const before = canvas.diagram;
    await click(at(canvas, 94, 90));
    await hold(at(canvas, 358, 145), at(canvas, 358, 195));
    expect([box('b')[1], box('pool')[3], canvas.diagram]).to.eql([220, 350, before]);
    await key('Escape');
    await release();
    expect([box('b')[1], box('pool')[3], canvas.diagram]).to.eql([170, 300, before]);
  });

  it('leaves every node where it is when the top left is pulled', async () => {
    canvas = await openPool();
    const b = box('b');
    await click(at(canvas, 94, 190));
    await expectOneStep(canvas, () => pull(71, 135, -20, -30));
    expect([box('pool'), box('two'), box('b'), box('a').slice(0, 2)]).to.eql([
      [20, 10, 620, 330],
      [56, 110, 584, 130],
      b,
      [156, 40],
    ]);
  });

  it('stops at the nodes of any lane, and a pool shrinks by its last lane', async () => {
    canvas = await openPool();
    await click(at(canvas, 58, 190));
    await pull(645, 345, -400, -30);
    expect([box('pool'), box('three')[3]]).to.eql([[40, 40, 396, 270], 70]);
  });

  it('works by key in a lane of a lane, and takes waypoints along', async () => {
    const nodes = ['in', 'out'].map((id) => ({ id, parent: 'three', group: true, height: 60, label: id }));
    const edges = [{ id: 'e', source: 'a', target: 'b', waypoints: [{ x: 200, y: 190 }] }];
    canvas = await openPool({ three: { stack: 'rows' } }, '', { nodes, edges });
    await click(at(canvas, 130, 270));
    await expectOneStep(canvas, () => key('Control+Shift+ArrowDown'));
    expect([box('out')[1], box('three')[3], box('pool')[3]]).to.eql([310, 130, 330]);
    await click(at(canvas, 94, 90));
    await key('Control+Shift+ArrowDown');
    await canvas.settled;
    expect([said(canvas), canvas.graph.getEdge('e').waypoints]).to.eql([
      'Resized to 564 by 110.',
      [{ x: 200, y: 200 }],
    ]);
  });

  it('works down the page too, and only asks when the app owns the data', async () => {
    const column = { height: undefined, width: 200 };
    const pool = { stack: 'columns', width: undefined, height: 300 };
    canvas = await openPool(
      { pool, one: column, two: column, three: column, a: { y: 60 }, b: { x: 50, y: 60 } },
      'controlled',
    );
    await click(at(canvas, 140, 94));
    await pull(245, 208, 40, 0);
    expect(box('two')[0]).to.equal(240);
    canvas.addEventListener(
      'flow-change',
      ({ detail }) => (canvas.diagram = applyChanges(canvas.diagram, detail.changes)),
    );
    await pull(245, 208, 40, 0);
    expect([box('two')[0], box('b')[0], box('pool')[2]]).to.eql([280, 330, 640]);
  });

  it('follows a size that a person sets in any other way', async () => {
    canvas = await openPool();
    let attempt;
    canvas.use({ setup: (context) => ({ attempt } = context) });
    await expectOneStep(canvas, () => attempt('edit', () => canvas.graph.updateNode('two', { width: 700 })));
    await expectOneStep(canvas, () => attempt('edit', () => canvas.graph.updateNode('pool', { height: 360 })));
    expect([box('pool'), box('three')]).to.eql([
      [40, 40, 736, 360],
      [76, 240, 700, 160],
    ]);
    await expectOneStep(canvas, () => attempt('edit', () => canvas.graph.updateNode('pool', { stack: 'columns' })));
    expect([box('pool')[3], box('a')[1] < box('b')[1], box('a')[0] < box('b')[0]]).to.eql([736, true, true]);
  });
});
