import { expect } from 'chai';
import '../../../src/index.js';
import '../../../src/widgets.js';
import { centerOf, frame, nodeOf, portOf } from '../../support/canvas.js';
import { click, key } from '../../support/input.js';
import { fieldOf, mountWith } from '../../support/widgets.js';

const CONTENT = `
  <flow-node id="g" group x="20" y="20" direction="down">
    <flow-node id="a" label="A" x="20" y="50" same-layer="top"><flow-port name="out" kind="out"></flow-port></flow-node>
    <flow-node id="b" label="B" x="20" y="150"></flow-node>
  </flow-node>
  <flow-node id="c" label="C" x="300" y="20"></flow-node>`;

async function open() {
  const canvas = await mountWith('<flow-inspector></flow-inspector>', { content: CONTENT });
  const select = async (...nodes) => {
    canvas.selection = { nodes };
    await frame();
  };
  return { canvas, select };
}

describe('the inspector’s fields for layout', () => {
  it('has a direction for a group, which turns the ports in it', async () => {
    const { canvas, select } = await open();
    const offset = (axis) =>
      Math.sign(Math.round(centerOf(portOf(canvas, 'a', 'out'))[axis] - centerOf(nodeOf(canvas, 'a'))[axis])) + 0;
    await select('c');
    expect(fieldOf('direction')).to.equal(undefined);
    await select('g');
    expect([fieldOf('direction').value, offset('x'), offset('y')]).to.eql(['down', 0, 1]);
    fieldOf('direction').focus();
    await key('b');
    await canvas.settled;
    expect([canvas.graph.getNode('g').direction, offset('x'), offset('y')]).to.eql(['up', 0, -1]);
  });

  it('holds siblings to one layer, and lets one go', async () => {
    const { canvas, select } = await open();
    const layers = () => [...'ab'].map((id) => canvas.graph.getNode(id).sameLayer);
    await select('b', 'c');
    expect(fieldOf('sameLayer')).to.equal(undefined);
    await select('a', 'b');
    expect([fieldOf('sameLayer').indeterminate, ...layers()]).to.eql([true, 'top', undefined]);
    await click(fieldOf('sameLayer'));
    const [name] = layers();
    expect([typeof name, ...layers()]).to.eql(['string', name, name]);
    await select('b');
    await click(fieldOf('sameLayer'));
    expect(layers()).to.eql([name, undefined]);
  });
});
