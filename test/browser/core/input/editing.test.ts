import { expect } from 'chai';
import '../../../../src/index.js';
import {
  centerOf,
  edge,
  edgeOf,
  expectAttached,
  expectNear,
  IN_OUT,
  isSelected,
  listen,
  mount,
  node,
  nodeOf,
  partOf,
  pause,
  plus,
  pointOn,
  portOf,
  positionOf,
  THREE,
  until,
  pointAlong,
} from '../../../support/canvas.js';
import { click, drag, dragBy, hold, key, moveTo, release } from '../../../support/input.js';

describe('selecting', () => {
  it('goes by the keys that `toggle-on` and `select-on` name', async () => {
    const canvas = await mount(THREE, 'toggle-on="ctrl+shift" select-on="ctrl"');
    await click(nodeOf(canvas, 'a'));
    await click(nodeOf(canvas, 'b'), { modifiers: ['Shift'] });
    expect(canvas.selection.nodes).to.eql(['b']);
    await click(nodeOf(canvas, 'a'), { modifiers: ['Shift', 'Control'] });
    expect(canvas.selection.nodes).to.eql(['b', 'a']);
    await drag({ x: 700, y: 450 }, nodeOf(canvas, 'c'), { modifiers: ['Control'] });
    await canvas.settled;
    expect([canvas.selection.nodes, canvas.viewport.x]).to.eql([['b', 'a', 'c'], 0]);
    await dragBy({ x: 700, y: 450 }, -30, 0, { modifiers: ['Shift'] });
    expect(canvas.viewport.x).to.equal(-30);
  });

  it('selects by click, adds by Shift-click, and clears on the empty canvas', async () => {
    const canvas = await mount();
    const selections = listen(canvas, 'flow-select');
    await click(nodeOf(canvas, 'a'));
    await click(nodeOf(canvas, 'c'), { modifiers: ['Shift'] });
    await click(plus(pointOn(edgeOf(canvas, 'ab'), 0.5), 0, 6), { modifiers: ['Shift'] });
    expect(canvas.selection).to.eql({ nodes: ['a', 'c'], edges: ['ab'] });
    expect([...canvas.children].map(isSelected)).to.eql([true, false, true, true]);
    await click(nodeOf(canvas, 'a'), { modifiers: ['Shift'] });
    expect(canvas.selection.nodes).to.eql(['c']);
    await click({ x: 100, y: 400 });
    expect([...canvas.children].some(isSelected)).to.equal(false);
    expect(selections).to.have.length(5);
  });

  it('comes back from a deletion in the order that it had', async () => {
    const canvas = await mount(THREE + node('d', 60, 280) + edge('d', 'c') + edge('a', 'c'));
    const before = canvas.diagram;
    canvas.selection = { nodes: ['d', 'b', 'a'] };
    canvas.focus();
    await key('Delete');
    expect(canvas.graph.nodes.map(({ id }) => id)).to.eql(['c']);
    await key('Control+z');
    expect(canvas.diagram).to.eql(before);
  });

  it('selects what a rubber band touches, and Escape takes that back', async () => {
    const canvas = await mount();
    await hold({ x: 600, y: 400 }, { x: 400, y: 120 }, { modifiers: ['Shift'] });
    expect(partOf(canvas, 'band').getBoundingClientRect()).to.include({ x: 400, y: 120, width: 200, height: 280 });
    expect(canvas.selection).to.eql({ nodes: ['b', 'c'], edges: [] });
    await key('Escape');
    await release();
    expect(canvas.selection.nodes).to.eql([]);
    await drag({ x: 240, y: 40 }, { x: 300, y: 200 }, { modifiers: ['Shift'] });
    expect(canvas.selection).to.eql({ nodes: [], edges: ['ab'] });
    expect(partOf(canvas, 'band')).to.equal(null);
  });

  it('does not take a click on the corner of a diamond’s box for a click on the diamond', async () => {
    const canvas = await mount(node('d', 100, 100, 'shape="decision"'));
    await click({ x: 108, y: 108 });
    expect(canvas.selection.nodes).to.eql([]);
    await click({ x: 164, y: 112 });
    expect(canvas.selection.nodes).to.eql(['d']);
  });
});

describe('moving', () => {
  it('begins only past `drag-threshold`', async () => {
    const canvas = await mount(THREE, 'drag-threshold="20"');
    await dragBy(nodeOf(canvas, 'a'), 15, 0);
    expect([positionOf(canvas, 'a').x, canvas.selection.nodes]).to.eql([60, ['a']]);
    await dragBy(nodeOf(canvas, 'a'), 25, 0);
    expect(positionOf(canvas, 'a').x).to.equal(85);
  });

  it('gives way to a pan only while all the keys of a chord in `pan-on` are held', async () => {
    const canvas = await mount(THREE, 'pan-on="ctrl+shift"');
    await dragBy(nodeOf(canvas, 'a'), 20, 0, { modifiers: ['Shift'] });
    await dragBy(nodeOf(canvas, 'a'), 30, 0, { modifiers: ['Shift', 'Control'] });
    expect([positionOf(canvas, 'a').x, canvas.viewport.x]).to.eql([80, 30]);
  });

  it('previews a drag with its edges, and commits once, at the end', async () => {
    const canvas = await mount();
    const changes = listen(canvas, 'flow-change');
    const a = nodeOf(canvas, 'a');
    const start = centerOf(a);
    await hold(start, plus(start, 40, 150));
    expectNear(centerOf(a), plus(start, 40, 150));
    expectAttached(canvas);
    expect(changes).to.eql([]);
    await release();
    expect(changes.map(({ cause }) => cause)).to.eql(['move']);
    expect([a.getAttribute('x'), a.getAttribute('y')]).to.eql(['100', '210']);
    await key('Control+z');
    expectNear(centerOf(a), start);
    expect(a.getAttribute('x')).to.equal('60');
    await key('Control+Shift+Z');
    expect(positionOf(canvas, 'a')).to.eql({ x: 100, y: 210 });
  });

  it('moves the whole selection as one step, but not what is locked', async () => {
    const canvas = await mount(THREE + node('fixed', 60, 280, 'locked'));
    canvas.selection = { nodes: ['a', 'b', 'fixed'] };
    await dragBy(nodeOf(canvas, 'b'), 30, 20);
    expect(['a', 'b', 'c', 'fixed'].map((id) => positionOf(canvas, id).x)).to.eql([90, 390, 360, 60]);
    await key('Control+z');
    expect(['a', 'b'].map((id) => positionOf(canvas, id).x)).to.eql([60, 360]);
    expect(canvas.can('undo')).to.equal(false);
  });

  it('carries nested nodes along, once', async () => {
    const canvas = await mount(node('outer', 100, 100, 'width="300" height="200"', node('inner', 50, 80)));
    expect(nodeOf(canvas, 'inner').getBoundingClientRect()).to.include({ x: 150, y: 180 });
    canvas.selection = { nodes: ['outer', 'inner'] };
    await dragBy({ x: 350, y: 130 }, 20, 10);
    expect(nodeOf(canvas, 'inner').getBoundingClientRect()).to.include({ x: 170, y: 190 });
    expect(canvas.graph.getNode('inner')).to.include({ x: 50, y: 80, parent: 'outer' });
  });

  it('snaps drags and nudges to the grid, and then to an extension', async () => {
    const canvas = await mount(node('a', 63, 61), 'snap="20"');
    expect(positionOf(canvas, 'a')).to.eql({ x: 63, y: 61 });
    await dragBy(nodeOf(canvas, 'a'), 33, 44);
    expect(positionOf(canvas, 'a')).to.eql({ x: 100, y: 100 });
    await key('ArrowRight');
    expect(positionOf(canvas, 'a')).to.eql({ x: 120, y: 100 });
    canvas.use({ snap: ({ x }) => ({ x, y: 7 }) });
    await dragBy(nodeOf(canvas, 'a'), 41, 44);
    expect(positionOf(canvas, 'a')).to.eql({ x: 160, y: 7 });
  });

  it('puts the node back on Escape', async () => {
    const canvas = await mount();
    const start = centerOf(nodeOf(canvas, 'a'));
    await hold(start, plus(start, 80, 80));
    await key('Escape');
    await moveTo(plus(start, 90, 90));
    await release();
    expectNear(centerOf(nodeOf(canvas, 'a')), start);
    expect(canvas.can('undo')).to.equal(false);
  });

  it('moves a node that has a handle only by that handle', async () => {
    const canvas = await mount(node('a', 60, 60, '', '<header data-flow-handle>Grip</header><p>Body</p>'));
    await dragBy(canvas.querySelector('p'), 50, 50);
    expect(positionOf(canvas, 'a')).to.eql({ x: 60, y: 60 });
    await dragBy(canvas.querySelector('header'), 50, 50);
    expect(positionOf(canvas, 'a')).to.eql({ x: 110, y: 110 });
  });

  it('gives the same kind of change by pointer, key and API, and none for selecting or measuring', async () => {
    const canvas = await mount();
    const changes = listen(canvas, 'flow-change');
    await click(nodeOf(canvas, 'a'));
    nodeOf(canvas, 'a').append('more and more text');
    await canvas.settled;
    expect(changes).to.eql([]);
    await dragBy(nodeOf(canvas, 'a'), 10, 0);
    await key('Shift+ArrowRight');
    canvas.graph.updateNode('a', { x: 90 });
    const record = canvas.graph.getNode('a');
    const move = (from) => [
      { kind: 'node', id: 'a', before: { ...record, x: from }, after: { ...record, x: from + 10 } },
    ];
    expect(changes).to.eql([
      { cause: 'move', changes: move(60) },
      { cause: 'move', changes: move(70) },
      { cause: 'api', changes: move(80) },
    ]);
  });

  for (const [what, grab] of [
    ['node', (canvas) => nodeOf(canvas, 'c')],
    ['new edge', (canvas) => portOf(canvas, 'c', 'out')],
  ]) {
    it(`pans while a ${what} is held at the border, and stops on release`, async () => {
      const canvas = await mount();
      const border = { x: 790, y: 300 };
      await hold(grab(canvas), border);
      await until(() => canvas.viewport.x < -100);
      const line = partOf(canvas, 'connection')?.firstElementChild;
      const tip = () => pointAlong(line, 1);
      expectNear(what === 'node' ? centerOf(nodeOf(canvas, 'c')) : tip(), border);
      await release();
      const { x } = canvas.viewport;
      await pause(100);
      expect(canvas.viewport.x).to.equal(x);
    });
  }
});

describe('deleting', () => {
  it('removes a node with its edges, and undo brings back the same elements with their state', async () => {
    const canvas = await mount(node('a', 60, 60, '', `<input>${IN_OUT}`) + node('b', 360, 100) + edge('a', 'b'));
    const [markup, diagram, children] = [canvas.innerHTML, canvas.diagram, [...canvas.children]];
    canvas.querySelector('input').value = 'typed';
    await click({ x: 100, y: 66 });
    await key('Delete');
    expect([...canvas.children].map(({ id }) => id)).to.eql(['b']);
    expect(canvas.selection.nodes).to.eql([]);
    await key('Control+z');
    expect([...canvas.children]).to.have.ordered.members(children);
    expect(canvas.querySelector('input').value).to.equal('typed');
    expect([canvas.innerHTML, canvas.diagram]).to.eql([markup, diagram]);
    expectAttached(canvas);
  });

  it('leaves locked nodes, on select all and delete', async () => {
    const canvas = await mount(THREE + node('fixed', 60, 280, 'locked'));
    await click({ x: 700, y: 450 });
    await key('Control+a');
    await key('Backspace');
    expect(canvas.diagram.nodes.map(({ id }) => id)).to.eql(['fixed']);
  });

  it('keeps as many steps as history-limit says', async () => {
    const canvas = await mount(THREE, 'history-limit="2"');
    await click(nodeOf(canvas, 'a'));
    for (const name of ['ArrowDown', 'ArrowDown', 'ArrowDown', 'Control+z', 'Control+z', 'Control+z']) await key(name);
    expect(positionOf(canvas, 'a').y).to.equal(61);
  });
});

describe('readonly and disabled', () => {
  it('readonly lets people select and pan, and code edit, and nothing else', async () => {
    const canvas = await mount(THREE, 'readonly');
    const { nodes, edges } = canvas.diagram;
    await click(nodeOf(canvas, 'a'));
    expect(canvas.selection.nodes).to.eql(['a']);
    await key('Delete');
    await key('ArrowRight');
    await dragBy(nodeOf(canvas, 'a'), 30, 0);
    expect(canvas.viewport.x).to.equal(30);
    await drag(portOf(canvas, 'a', 'out'), portOf(canvas, 'c', 'in'));
    expect(canvas.diagram).to.deep.include({ nodes, edges });
    canvas.graph.removeNode('c');
    await key('Control+z');
    expect(nodeOf(canvas, 'c')).to.equal(undefined);
  });
});
