import { expect } from 'chai';
import '../../../../src/index.js';
import { applyChanges } from '../../../../src/model.js';
import { expectOneStep, mount, partOf } from '../../../support/canvas.js';
import { click, doubleClick, drag, hold, key, release, slide, tap, touch, type } from '../../../support/input.js';
import { at, laneOrder, openPool, reasonOf, said, shownBox } from './pool.js';

let canvas;
const box = (id) => shownBox(canvas, id);
const parentOf = (id) => canvas.graph.getNode(id).parent;
const move = (x, y, toX, toY, options) => drag(at(canvas, x, y), at(canvas, toX, toY), options);

async function choose(...nodes) {
  canvas.focus();
  canvas.selection = { nodes };
  await canvas.settled;
}

describe('lanes', () => {
  it('are added by a tap and by a key, after the selected one', async () => {
    canvas = await openPool();
    await tap(at(canvas, 94, 90));
    await expectOneStep(canvas, () => tap(canvas.shadowRoot.querySelector('[part=add-lane]')));
    expect([laneOrder(canvas), box('b')[1], box('pool')[3]]).to.eql(['Window,Lane 4,Sorting,Van', 310, 440]);
    await choose('pool');
    await key('Alt+w');
    await canvas.settled;
    expect(laneOrder(canvas)).to.equal('Window,Lane 4,Sorting,Van,Lane 5');
    expect(said(canvas)).to.include('Lane added.');
  });

  it('leave their nodes in place when removed, and say so when deleted with them', async () => {
    canvas = await openPool();
    const before = [box('a'), box('b'), box('pool')];
    for (const [lane, node, heir] of [
      ['two', 'b', 'one'],
      ['one', 'a', 'three'],
      ['three', 'b', 'pool'],
    ]) {
      await choose(lane);
      await expectOneStep(canvas, () => key('Alt+Shift+W'));
      expect([parentOf(node), box('a'), box('b'), box('pool'), canvas.graph.edges.length]).to.eql([heir, ...before, 1]);
    }
    canvas.graph.goTo(0);
    await choose('two');
    await expectOneStep(canvas, () => key('Delete'));
    expect([reasonOf(canvas), box('three')[1], box('pool')[3]]).to.eql([
      'Sorting was deleted with what it held: 1.',
      140,
      200,
    ]);
  });

  it('are renamed on their header, collapsed, and split', async () => {
    canvas = await openPool();
    await doubleClick(at(canvas, 94, 190));
    await type('<i>Back room of the office');
    await expectOneStep(canvas, () => key('Enter'));
    expect([partOf(canvas.elementOf('two'), 'label').textContent, box('two')]).to.eql([
      '<i>Back room of the office',
      [76, 140, 564, 100],
    ]);
    await expectOneStep(canvas, () => key('['));
    expect([box('two')[3], box('three')[1], box('pool')[3]]).to.eql([32, 172, 232]);
    await expectOneStep(canvas, () => click(partOf(canvas.elementOf('two'), 'toggle')));
    expect([box('two')[3], box('b')[1]]).to.eql([100, 170]);
    await choose('two');
    await expectOneStep(canvas, () => canvas.run('split-lane'));
    expect([laneOrder(canvas, 'two'), box('b')[1], box('three')[1]]).to.eql(['Lane 1,Lane 2', 170, 380]);
  });

  it('are reordered by a drag, while the others make way', async () => {
    const edges = [{ id: 'e', source: 'a', target: 'b', waypoints: [{ x: 370, y: 90 }] }];
    canvas = await openPool({}, '', { edges });
    await expectOneStep(canvas, async () => {
      await hold(at(canvas, 94, 90), at(canvas, 300, 160));
      expect([box('one').slice(0, 2), box('two')[1]]).to.eql([[76, 110], 40]);
      await release();
    });
    expect([laneOrder(canvas), box('a')[1], box('b')[1]]).to.eql(['Sorting,Window,Van', 170, 70]);
    expect(canvas.graph.getEdge('e').waypoints).to.eql([{ x: 370, y: 190 }]);
    await move(94, 190, 94, 210);
    expect(canvas.graph.history.steps).to.have.length(1);
  });

  it('are reordered by a finger and by arrows, in markup too, with the title staying on top', async () => {
    const lane = (id, y) =>
      `<flow-node id="${id}" group x="0" y="${y}" width="500" height="100" label="${id}"></flow-node>`;
    canvas = await mount(
      `<flow-node id="pool" group stack="rows" x="40" y="10" label="P">${lane('k', 30)}${lane('l', 130)}${lane('m', 230)}</flow-node>`,
    );
    await touch('Start', at(canvas, 58, 290));
    await slide([at(canvas, 58, 290), at(canvas, 58, 60)]);
    await touch('End');
    await canvas.settled;
    expect([laneOrder(canvas), box('m')]).to.eql(['m,k,l', [40, 40, 500, 100]]);
    await choose('m');
    await expectOneStep(canvas, () => key('ArrowDown'));
    expect([...canvas.querySelectorAll('#pool > flow-node')].map(({ id }) => id).join()).to.equal('k,m,l');
    await key('ArrowDown');
    await canvas.settled;
    expect(said(canvas)).to.equal('Lane moved. Lane 3 of 3.');
    canvas.run('remove-lane', 'k');
    await canvas.settled;
    expect([box('l'), box('pool')[3]]).to.eql([[40, 40, 500, 100], 230]);
  });

  it('are reordered, added and removed for an app that owns the data', async () => {
    canvas = await openPool({}, 'controlled');
    canvas.addEventListener(
      'flow-change',
      ({ detail }) => (canvas.diagram = applyChanges(canvas.diagram, detail.changes)),
    );
    await move(94, 290, 94, 60);
    canvas.run('add-lane-before', 'two');
    canvas.run('remove-lane', 'one');
    await canvas.settled;
    expect([laneOrder(canvas), parentOf('a')]).to.eql(['Van,Lane 4,Sorting', 'three']);
    for (let step = 0; step < 3; step++) canvas.undo();
    await canvas.settled;
    expect(laneOrder(canvas)).to.equal('Window,Sorting,Van');
  });

  it('cannot be pulled out of their pool', async () => {
    canvas = await openPool();
    const before = canvas.diagram;
    await move(94, 290, 720, 460);
    await choose('two');
    for (const each of ['u', 'Control+g', 'Control+Shift+G']) await key(each);
    expect(reasonOf(canvas)).to.equal('A pool or a lane cannot be ungrouped.');
    canvas.run('cut');
    expect(reasonOf(canvas)).to.equal('Sorting cannot leave its pool.');
    await choose('one', 'three');
    canvas.run('align', 'top');
    await choose('a', 'b');
    await key('Control+g');
    expect(reasonOf(canvas)).to.equal('Nodes in different lanes cannot be grouped.');
    await choose('pool');
    await key('Control+Shift+G');
    expect(canvas.diagram).to.eql(before);
  });

  it('are ground to a drag that is not on a header', async () => {
    canvas = await openPool();
    await move(500, 300, 520, 200);
    expect([laneOrder(canvas), canvas.viewport.x]).to.eql(['Window,Sorting,Van', 20]);
    await move(600, 300, 130, 50, { modifiers: ['Shift'] });
    expect(canvas.selection.nodes).to.have.members(['a', 'b']);
  });

  it('are duplicated next to the original', async () => {
    canvas = await openPool();
    await choose('one');
    await expectOneStep(canvas, () => key('Control+d'));
    expect([laneOrder(canvas), box('pool')]).to.eql(['Window,Window,Sorting,Van', [40, 40, 600, 400]]);
  });

  it('stay as they are on a read-only canvas, and in a locked pool', async () => {
    for (const [changes, attributes] of [[{}, 'readonly'], [{ pool: { locked: true } }]]) {
      canvas = await openPool(changes, attributes);
      const before = canvas.diagram.nodes;
      await move(94, 90, 94, 290);
      await choose('one');
      for (const each of ['Alt+w', 'Alt+Shift+W', 'Control+ArrowDown', 'Delete']) await key(each);
      expect(canvas.diagram.nodes).to.eql(before);
    }
  });
});

describe('a node', () => {
  it('joins the lane that it is dropped in, which grows to hold it', async () => {
    canvas = await openPool();
    await expectOneStep(canvas, () => move(206, 90, 620, 235));
    expect([parentOf('a'), box('a'), box('two'), box('three')[1]]).to.eql([
      'two',
      [570, 215, 100, 40],
      [76, 140, 614, 135],
      275,
    ]);
    await move(620, 235, 300, 450);
    expect([parentOf('a'), box('two')[3]]).to.eql([undefined, 135]);
  });

  it('is put beside the headers that it is dropped on, and a group does not become a lane', async () => {
    const nodes = [{ id: 'g', group: true, x: 100, y: 400, width: 140, height: 60, label: 'Sacks' }];
    canvas = await openPool({}, '', { nodes });
    await move(170, 430, 58, 290);
    expect([parentOf('g'), box('g')]).to.eql(['three', [132, 260, 140, 60]]);
  });

  it('keeps its own lane when several are dragged along', async () => {
    canvas = await openPool();
    await choose('a', 'b');
    await move(206, 90, 306, 90);
    expect([parentOf('a'), parentOf('b'), box('b')[0], box('pool')[3]]).to.eql(['one', 'two', 416, 300]);
  });

  it('makes its lane and its pool grow when it gets more rows', async () => {
    const bare = { height: undefined };
    const a = { ...bare, rows: [{ name: 'r', cells: ['kg'] }] };
    canvas = await openPool({ pool: { height: 300 }, one: bare, two: bare, three: bare, a });
    const [thickness, height] = [box('three')[3], box('pool')[3]];
    let attempt;
    canvas.use({ setup: (context) => ({ attempt } = context) });
    const rows = [...'rstuv'].map((name) => ({ name, cells: [name] }));
    await expectOneStep(canvas, () => attempt('add-row', () => canvas.graph.updateNode('a', { rows })));
    expect(box('three')[3]).to.equal(thickness);
    expect(box('pool')[3]).to.be.above(height + 60);
  });

  it('joins the lane that it is pasted on, and takes no room from a lane that has no size', async () => {
    const bare = { height: undefined };
    canvas = await openPool({ pool: { height: 300 }, one: bare, two: bare, three: bare });
    const text = JSON.stringify({ nodes: [{ id: 'n', x: 400, y: 40, width: 80, height: 120 }] });
    await expectOneStep(canvas, () => canvas.run('paste', { text }));
    const { parent } = canvas.graph.nodes.at(-1);
    expect([parent, box('one')[3], box('two')[3], box('three')[3]]).to.eql(['one', 160, 100, 100]);
  });
});
