import { expect } from 'chai';
import '../../../../src/index.js';
import { expectInside, expectOneStep, mount, node, nodeOf, partOf } from '../../../support/canvas.js';
import { click, key } from '../../../support/input.js';

const PEN = node('pen', 40, 40, 'group confine width="340" height="240"', node('a', 30, 60) + node('b', 180, 150));
const open = () => mount(PEN + node('out', 560, 100), 'node-tools="resize"');
const parentOf = (canvas, id) => canvas.graph.getNode(id).parent;

describe('a confining group', () => {
  it('keeps its node from being grouped with one outside, and says why', async () => {
    const canvas = await open();
    const before = canvas.diagram;
    await click(nodeOf(canvas, 'a'));
    await click(nodeOf(canvas, 'out'), { modifiers: ['Shift'] });
    await key('Control+g');
    expect([canvas.diagram, partOf(canvas, 'reason').textContent]).to.eql([before, 'a cannot leave pen.']);
  });

  it('lets its nodes be grouped inside it, and itself be dissolved', async () => {
    const canvas = await open();
    await click(nodeOf(canvas, 'a'));
    await click(nodeOf(canvas, 'b'), { modifiers: ['Shift'] });
    await expectOneStep(canvas, () => key('Control+g'));
    expect(parentOf(canvas, parentOf(canvas, 'a'))).to.equal('pen');
    canvas.selection = { nodes: ['pen'] };
    await expectOneStep(canvas, () => key('Control+Shift+g'));
    expect(canvas.graph.getNode('pen')).to.equal(undefined);
  });

  it("holds against align, a resize by key and any extension's edit, but not against code", async () => {
    const canvas = await open();
    let attempt;
    canvas.use({ setup: (context) => ({ attempt } = context) });
    canvas.selection = { nodes: ['a', 'out'] };
    canvas.run('align', 'right');
    canvas.selection = { nodes: ['b'] };
    canvas.run('resize', { x: 500, y: 500 });
    attempt('fling', () => canvas.graph.updateNode('a', { y: -900 }));
    attempt('fling', () => canvas.graph.updateNode('a', { parent: undefined }));
    await canvas.settled;
    expect(canvas.graph.history.steps).to.eql(['align', 'resize', 'fling']);
    for (const id of ['a', 'b']) expectInside(nodeOf(canvas, id), nodeOf(canvas, 'pen'));
    canvas.graph.updateNode('a', { parent: undefined });
    expect(parentOf(canvas, 'a')).to.equal(undefined);
  });
});
