import { expect } from 'chai';
import '../../../../src/index.js';
import { applyChanges } from '../../../../src/model.js';
import {
  centerOf,
  edge,
  edgeOf,
  expectAttached,
  expectNear,
  expectOneStep,
  isShown,
  mount,
  node,
  nodeOf,
  partOf,
  pause,
  pointOn,
  show,
  until,
} from '../../../support/canvas.js';
import { click, drag, dragBy, hold, key, moveTo, pixelAt, release } from '../../../support/input.js';
import { bitmapsOf, grid, load, spotOn } from '../../../support/large.js';

const group = (id, x, y, attributes, content = '') => node(id, x, y, `group ${attributes}`, content);
/** outer wraps a and inner, which wraps b. c and d are loose. */
const MARKUP =
  group('outer', 60, 60, '', node('a', 20, 44) + group('inner', 200, 60, '', node('b', 20, 44))) +
  node('c', 620, 100) +
  node('d', 100, 400) +
  edge('a', 'b') +
  edge('b', 'c');
const parentOf = (canvas, id) => canvas.graph.getNode(id).parent;
const header = (canvas, id) => canvas.toClientPoint({ x: canvas.boundsOf(id).x + 70, y: canvas.boundsOf(id).y + 18 });
const holds = (canvas, outer, inner) =>
  canvas.graph.nodesIn(canvas.boundsOf(outer), { strict: true }).some(({ id }) => id === inner);

const OPENERS = {
  markup: () => mount(MARKUP),
  data: async () => load((await mount(MARKUP)).diagram),
  async controlled() {
    let state = (await mount(MARKUP)).diagram;
    const canvas = await load(state, { attributes: 'controlled' });
    canvas.addEventListener(
      'flow-change',
      ({ detail }) => (canvas.diagram = state = applyChanges(state, detail.changes)),
    );
    return canvas;
  },
};

for (const [name, open] of Object.entries(OPENERS)) {
  describe(`groups in ${name}`, () => {
    it('wrap their nodes, with padding and room for a label', async () => {
      const canvas = await open();
      expect(nodeOf(canvas, 'inner').getBoundingClientRect()).to.include({ x: 260, y: 120, width: 160, height: 108 });
      expect(nodeOf(canvas, 'outer').getBoundingClientRect()).to.include({ x: 60, y: 60, width: 380, height: 188 });
      expect(canvas.graph.getNode('outer')).not.to.have.property('width');
      expectAttached(canvas, 2);
    });

    it('take a node that is dragged in, and let it out, with no jump', async () => {
      const canvas = await open();
      const inside = { x: 400, y: 222 };
      await expectOneStep(canvas, async () => {
        await hold(nodeOf(canvas, 'd'), inside);
        expect([...canvas.querySelectorAll(':state(target)')].map(({ nodeId }) => nodeId)).to.eql(['inner']);
        await release();
      });
      expectNear(centerOf(nodeOf(canvas, 'd')), inside);
      expect([parentOf(canvas, 'd'), holds(canvas, 'inner', 'd'), holds(canvas, 'outer', 'inner')]).to.eql([
        'inner',
        true,
        true,
      ]);
      await expectOneStep(canvas, () => drag(nodeOf(canvas, 'b'), { x: 600, y: 400 }));
      expectNear(centerOf(nodeOf(canvas, 'b')), { x: 600, y: 400 });
      expect(parentOf(canvas, 'b')).to.equal(undefined);
      expectAttached(canvas, 2);
    });

    it('no longer carry a node once its drop is undone', async () => {
      const canvas = await open();
      await drag(nodeOf(canvas, 'd'), { x: 150, y: 210 });
      await key('Control+z');
      await dragBy(header(canvas, 'outer'), 30, 20);
      expect([canvas.boundsOf('d').x, canvas.boundsOf('b').x]).to.eql([100, 310]);
    });

    it('are made and dissolved by key, and nothing moves', async () => {
      const canvas = await open();
      const places = () => [...'abcd'].map((id) => canvas.boundsOf(id));
      const before = places();
      await click(nodeOf(canvas, 'c'));
      await click(nodeOf(canvas, 'b'), { modifiers: ['Shift'] });
      await expectOneStep(canvas, () => key('Control+g').then(() => canvas.settled));
      const made = parentOf(canvas, 'c');
      expect([parentOf(canvas, 'b'), parentOf(canvas, made), places()]).to.eql([made, undefined, before]);
      canvas.selection = { nodes: [made, 'outer'] };
      await expectOneStep(canvas, () => key('Control+Shift+g'));
      expect([
        canvas.graph.nodes.filter(({ parent }) => parent),
        canvas.getElementsByTagName('flow-node').length,
        places(),
      ]).to.eql([[], 5, before]);
      expectAttached(canvas, 2);
    });

    it('collapse to a card that takes their edges, and expand as they were', async () => {
      const canvas = await open();
      const before = canvas.boundsOf('outer');
      await expectOneStep(canvas, () => click(partOf(nodeOf(canvas, 'outer'), 'toggle')));
      const card = nodeOf(canvas, 'outer').getBoundingClientRect();
      expect([card.x, card.y, card.height, isShown(nodeOf(canvas, 'b')), isShown(edgeOf(canvas, 'ab'))]).to.eql([
        60,
        60,
        44,
        false,
        false,
      ]);
      expectNear(pointOn(edgeOf(canvas, 'bc'), 0), { x: card.right, y: 82 });
      await click(partOf(nodeOf(canvas, 'outer'), 'toggle'));
      await canvas.settled;
      expect(canvas.boundsOf('outer')).to.eql(before);
      expectAttached(canvas, 2);
    });

    it('open while a node is held over them, and stay open only if it is dropped there', async () => {
      const canvas = await open();
      canvas.graph.updateNode('outer', { collapsed: true });
      await canvas.settled;
      await hold(nodeOf(canvas, 'd'), { x: 130, y: 90 });
      await until(() => isShown(nodeOf(canvas, 'a')));
      await moveTo({ x: 600, y: 400 });
      expect(isShown(nodeOf(canvas, 'a'))).to.equal(false);
      await moveTo({ x: 130, y: 90 });
      await until(() => isShown(nodeOf(canvas, 'a')));
      await moveTo({ x: 150, y: 210 });
      await expectOneStep(canvas, release);
      expect([parentOf(canvas, 'd'), canvas.graph.getNode('outer').collapsed]).to.eql(['outer', undefined]);
    });

    it('go with all that is in them, and come back exactly', async () => {
      const canvas = await open();
      const before = canvas.diagram;
      await click(header(canvas, 'outer'));
      await key('Delete');
      for (let round = 0; round < 2; round++) {
        expect([canvas.graph.nodes.map(({ id }) => id), canvas.graph.edges]).to.eql([['c', 'd'], []]);
        await key('Control+z');
        await canvas.settled;
        expect(canvas.diagram).to.eql(before);
        expectAttached(canvas, 2);
        await key('Control+y');
      }
    });
  });
}

describe('groups', () => {
  it('confine their nodes within their padding, by drag and by key', async () => {
    const canvas = await mount(
      group('g', 100, 100, 'confine width="300" height="200" padding="30"', node('a', 50, 80)),
    );
    await hold(nodeOf(canvas, 'a'), { x: 700, y: 450 });
    expect(nodeOf(canvas, 'a').getBoundingClientRect()).to.include({ right: 370, bottom: 270 });
    await release();
    await key('Shift+ArrowRight');
    expect(canvas.graph.getNode('a')).to.include({ x: 150, y: 126, parent: 'g' });
  });

  it('that confine and have no size grow with a node as it is dragged', async () => {
    const canvas = await mount(group('g', 100, 100, 'confine', node('a', 20, 44) + node('b', 20, 120)));
    await hold(nodeOf(canvas, 'a'), { x: 600, y: 400 });
    expect(nodeOf(canvas, 'g').getBoundingClientRect()).to.include({ right: 680, bottom: 442 });
  });

  it('take no node that `allow` refuses, and none if they are locked', async () => {
    const canvas = await mount(
      group('g', 50, 50, 'width="300" height="200"') +
        group('h', 400, 50, 'locked width="300" height="200"') +
        node('a', 50, 400),
    );
    canvas.use({ allow: (action, _node, into) => !(action === 'nest' && into.id === 'g') });
    for (const x of [200, 550]) {
      await drag(nodeOf(canvas, 'a'), { x, y: 150 });
      expect(parentOf(canvas, 'a')).to.equal(undefined);
    }
  });

  it('show their own edges above them, and are covered whole by a later group', async () => {
    const opaque = (color) => `width="500" height="200" style="background: ${color}"`;
    const canvas = await mount(
      group('g', 50, 50, opaque('white')) +
        node('a', 20, 80, 'parent="g"') +
        node('b', 360, 80, 'parent="g"') +
        edge('a', 'b', 'color="red" width="6" label="x"') +
        group('h', 50, 280, opaque('blue')),
      'edge-tools="none"',
    );
    const spot = pointOn(edgeOf(canvas, 'ab'), 0.25);
    await click(header(canvas, 'g'));
    expect(await pixelAt(spot)).to.eql([255, 0, 0]);
    await click(partOf(edgeOf(canvas, 'ab'), 'label'));
    expect(canvas.selection.edges).to.eql(['ab']);
    canvas.graph.updateNode('h', { y: 60 });
    await canvas.settled;
    expect([await pixelAt(spot), await pixelAt(centerOf(nodeOf(canvas, 'a')))]).to.eql([
      [0, 0, 255],
      [0, 0, 255],
    ]);
    canvas.selection = { nodes: ['g'] };
    canvas.run('to-front');
    await canvas.settled;
    expect(await pixelAt(spot)).to.eql([255, 0, 0]);
  });

  it('do not cover a node that is held over them, though it comes first', async () => {
    const held = node('held', 40, 40, 'width="120" height="80" style="background: rgb(0, 0, 200)"', '');
    const canvas = await mount(held + node('box', 300, 150, 'group width="400" height="300"', ''));
    await hold(nodeOf(canvas, 'held'), { x: 500, y: 300 });
    expect(await pixelAt({ x: 500, y: 328 })).to.eql([0, 0, 200]);
    await key('Escape');
    await release();
    canvas.graph.updateNode('held', { x: 440, y: 260 });
    await canvas.settled;
    expect(await pixelAt({ x: 500, y: 328 })).not.to.eql([0, 0, 200]);
  });

  it('leave a rubber band inside them to their nodes', async () => {
    const canvas = await mount(MARKUP);
    await drag({ x: 70, y: 230 }, { x: 120, y: 120 }, { modifiers: ['Shift'] });
    await canvas.settled;
    expect(canvas.selection.nodes).to.eql(['a']);
  });

  it('grow with their content in several canvases at once, with no error from the resize observer', async () => {
    const errors = [];
    const note = (event) => errors.push(event.message);
    addEventListener('error', note);
    const inner =
      '<flow-node x="0" y="0"><div style="width: 100px; height: 20px; transition: all 80ms"></div></flow-node>';
    const first = await show(
      `<flow-canvas fit style="height: 200px">${group('g', 0, 0, '', group('h', 0, 0, '', inner))}</flow-canvas>`.repeat(
        3,
      ),
    );
    for (const each of first.parentNode.querySelectorAll('flow-node div')) each.style.width = '300px';
    await pause(200);
    removeEventListener('error', note);
    expect([errors, first.boundsOf('g').width]).to.eql([[], 412]);
  });

  it('work far out, where only the painter draws', async () => {
    const diagram = grid(40, 40);
    diagram.nodes.unshift({ id: 'g', x: 0, y: -1200, width: 1500, height: 1000, group: true, color: 'red' });
    const canvas = await load(diagram, { viewport: { x: 60, y: 200, zoom: 0.12 } });
    expect(bitmapsOf(canvas).length).to.be.above(0);
    await expectOneStep(canvas, () => drag(spotOn(canvas, '3,3'), spotOn(canvas, 'g')));
    expect(parentOf(canvas, '3,3')).to.equal('g');
    const tinted = async (point) => (await pixelAt(point)).reduce((r, g, index) => (index === 1 ? r - g : r)) > 10;
    const corner = spotOn(canvas, 'g', 0.9, 0.2);
    expect([await tinted(corner), await tinted(spotOn(canvas, '3,3', 0.2, 0.25))]).to.eql([true, false]);
    canvas.graph.updateNode('g', { collapsed: true });
    await canvas.settled;
    expect(await tinted(corner)).to.equal(false);
  });
});
