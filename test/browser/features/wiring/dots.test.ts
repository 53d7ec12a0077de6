import { expect } from 'chai';
import '../../../../src/index.js';
import {
  centerOf,
  edge,
  edgeOf,
  expectNear,
  expectOneStep,
  frame,
  handlesOf,
  mount,
  node,
  nodeOf,
  plus,
  pointOn,
  portOf,
  positionOf,
} from '../../../support/canvas.js';
import { click, drag, dragBy, hold, key, pixelAt, release, slide, tap, touch } from '../../../support/input.js';
import { input, NODES, output, reasonOf, saidBy, wiresOf } from './parts.js';

const THROUGH = `${NODES}<flow-node id="dot" reroute x="344" y="124"></flow-node>
  <flow-edge id="in" source="a" source-port="out" target="dot"></flow-edge>
  <flow-edge id="out" source="dot" target="y" target-port="in"></flow-edge>`;
const MIDDLE = { x: 350, y: 130 };
const dotOf = (canvas) => canvas.graph.nodes.find(({ reroute }) => reroute);

async function slideFinger(start, end) {
  await touch('Start', start);
  await slide([start, end]);
  await touch('End');
}

describe('a reroute dot', () => {
  for (const line of ['bezier', 'straight', 'smoothstep', 'avoid'])
    it(`is small, and ${line} wires meet in its middle`, async () => {
      const canvas = await mount(THROUGH, `line="${line}"`);
      expect(nodeOf(canvas, 'dot').getBoundingClientRect()).to.include({ width: 12, height: 12 });
      expectNear(pointOn(edgeOf(canvas, 'in'), 1), centerOf(nodeOf(canvas, 'dot')));
      expectNear(pointOn(edgeOf(canvas, 'out'), 0), centerOf(nodeOf(canvas, 'dot')));
      expect(canvas.graph.getNode('dot')).to.eql({ id: 'dot', reroute: true, x: 344, y: 124 });
    });

  it('has the colour of its wire, and no arrowhead points at it', async () => {
    const canvas = await mount(THROUGH, `type-colors='{"image":"rgb(200, 0, 100)"}'`);
    const middle = centerOf(nodeOf(canvas, 'dot'));
    expect(await pixelAt(plus(middle, 0, 3))).to.eql([200, 0, 100]);
    expect(canvas.inspect(['in'])[0].record.markerEnd).to.equal('none');
    canvas.graph.updateNode('dot', { reroute: undefined });
    await canvas.settled;
    expect(canvas.inspect(['in'])[0].record.markerEnd).to.equal(undefined);
  });

  it('is made by Alt and a click, where the wire was clicked', async () => {
    const canvas = await mount(NODES + edge('a', 'z', 'label="Raw"'));
    const point = pointOn(edgeOf(canvas, 'az'), 0.25);
    await expectOneStep(canvas, () => click(point, { modifiers: ['Alt'] }));
    expectNear(centerOf(nodeOf(canvas, dotOf(canvas).id)), point, 2);
    expect(wiresOf(canvas)).to.eql(['a>•', '•>z']);
    expect(canvas.graph.edges.map(({ label }) => label)).to.eql(['Raw', undefined]);
  });

  it('is not made by a click on an edge with no ports, nor on a locked or read-only one', async () => {
    const plain = '<flow-edge id="plain" source="b" target="z"></flow-edge>';
    const canvas = await mount(NODES + edge('a', 'y', 'locked') + plain);
    for (const id of ['ay', 'plain']) await click(pointOn(edgeOf(canvas, id), 0.3), { modifiers: ['Alt'] });
    expect([dotOf(canvas), canvas.can('add-reroute')]).to.eql([undefined, true]);
    expect(() => canvas.run('add-reroute', { at: 'here' })).to.throw('add-reroute takes a point');
    canvas.readonly = true;
    expect(canvas.can('add-reroute')).to.equal(false);
  });

  it('is not made in a tree', async () => {
    const nodes = '<flow-node id="a" label="a"></flow-node><flow-node id="b" label="b"></flow-node>';
    const canvas = await mount(`<flow-tree></flow-tree>${nodes}<flow-edge id="ab" source="a" target="b"></flow-edge>`);
    expect(canvas.can('add-reroute', { edge: 'ab' })).to.equal(false);
  });

  it('is made and wired from by keyboard', async () => {
    const canvas = await mount(NODES + edge('a', 'y'));
    canvas.focus();
    canvas.run('go-to', { id: 'ay' });
    await key('Alt+j');
    await frame();
    expect(saidBy(canvas)).to.include('Reroute dot added.');
    await key('c');
    canvas.run('go-to', { id: 'z' });
    await key('Enter');
    await frame();
    expect(wiresOf(canvas)).to.eql(['a>•', '•>y', '•>z']);
    expect(saidBy(canvas)).to.include('Edge from Reroute dot to z');
  });

  it('joins the group that it is made in, and leaves each bend with its half', async () => {
    const group = node('g', 20, 20, 'group width="740" height="400"', output('a', 20, 60) + input('y', 560, 60));
    const canvas = await mount(
      group + edge('a', 'y', `line="straight" waypoints='[{"x":250,"y":300},{"x":500,"y":300}]'`),
    );
    canvas.run('add-reroute', { edge: 'ay', at: { x: 380, y: 310 } });
    expect(dotOf(canvas)).to.include({ parent: 'g', x: 354, y: 274 });
    expect(canvas.graph.edges.map(({ waypoints }) => waypoints)).to.eql([[{ x: 250, y: 300 }], [{ x: 500, y: 300 }]]);
  });

  it('moves by its middle, and draws a wire from its ring', async () => {
    const canvas = await mount(THROUGH);
    await drag(plus(MIDDLE, 0, 14), portOf(canvas, 'z', 'in'));
    expect([wiresOf(canvas), positionOf(canvas, 'dot')]).to.eql([['a>•', '•>y', '•>z'], { x: 344, y: 124 }]);
    await dragBy(plus(MIDDLE, 0, 7), 30, 40);
    expect(positionOf(canvas, 'dot')).to.eql({ x: 374, y: 164 });
  });

  it('moves by finger, and draws a wire from its handle', async () => {
    const canvas = await mount(THROUGH);
    await slideFinger(plus(MIDDLE, 0, 12), plus(MIDDLE, 40, 52));
    expect(positionOf(canvas, 'dot')).to.eql({ x: 384, y: 164 });
    await tap(nodeOf(canvas, 'dot'));
    await slideFinger(centerOf(handlesOf(canvas, 'wire')[0]), centerOf(portOf(canvas, 'z', 'in')));
    expect(wiresOf(canvas)).to.eql(['a>•', '•>y', '•>z']);
  });

  it('takes a wire from near by: from an input as a branch, and from an output as its source', async () => {
    const canvas = await mount(THROUGH);
    await drag(portOf(canvas, 'z', 'in'), plus(MIDDLE, 10, 20));
    await drag(portOf(canvas, 'b', 'out'), plus(MIDDLE, -10, 20));
    expect(wiresOf(canvas)).to.eql(['b>•', '•>y', '•>z']);
  });

  it('refuses a type that does not fit what lies beyond it, either way', async () => {
    const canvas = await mount(THROUGH);
    await hold(portOf(canvas, 't', 'out'), MIDDLE);
    expect(reasonOf(canvas)).to.equal('This gives text, but that takes image.');
    await release();
    await drag(portOf(canvas, 'l', 'in'), MIDDLE);
    expect([reasonOf(canvas), wiresOf(canvas)]).to.eql(['This gives image, but that takes text.', ['a>•', '•>y']]);
  });

  it('leaves its wires joined when it is deleted', async () => {
    const canvas = await mount(`${THROUGH}<flow-edge source="dot" target="z" target-port="in"></flow-edge>`);
    await click(MIDDLE);
    await expectOneStep(canvas, () => key('Delete'));
    expect(wiresOf(canvas)).to.eql(['a>y', 'a>z']);
  });

  it('is laid out between the ends of its wire', async () => {
    const canvas = await mount(THROUGH.replace('x="344" y="124"', 'x="0" y="450"'));
    await canvas.layOut();
    await canvas.settled;
    const [a, dot, y] = ['a', 'dot', 'y'].map((id) => centerOf(nodeOf(canvas, id)));
    expect([a.x < dot.x, dot.x < y.x]).to.eql([true, true]);
    expectNear(pointOn(edgeOf(canvas, 'in'), 1), dot);
    expectNear({ x: a.y, y: y.y }, { x: dot.y, y: dot.y });
  });
});
