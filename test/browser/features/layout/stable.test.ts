import { expect } from 'chai';
import '../../../../src/index.js';
import { expectOneStep, mount, nodeOf } from '../../../support/canvas.js';
import { click, key } from '../../../support/input.js';

const edgesOf = (links) => links.split(' ').map(([source, target]) => ({ id: source + target, source, target }));
const nodesOf = (ids) => [...ids].map((id) => ({ id, label: id }));
/** A tree from a, and apart from it a pair. */
const TREE = { nodes: nodesOf('abcdefyz'), edges: edgesOf('ab ac bd be cf yz') };

const placesOn = (canvas, ids = 'abcdefyz') => [...ids].map((id) => ({ id, ...canvas.boundsOf(id) }));

async function live(attributes = '', options = {}) {
  const canvas = await mount('', attributes);
  canvas.layout = { live: true, duration: 0, ...options };
  canvas.diagram = TREE;
  await canvas.settled;
  return canvas;
}

async function addChild(canvas, parent, fields = {}) {
  canvas.graph.addNode({ id: 'n', label: 'n', ...fields });
  await canvas.settled;
  canvas.graph.addEdge({ source: parent, target: 'n' });
  await canvas.settled;
}

/** Has the nodes b and c change places, with what follows them. A fresh layout would put them back. */
async function mirror(canvas) {
  for (const id of 'abcdef') canvas.graph.updateNode(id, { y: -canvas.graph.getNode(id).y });
  await canvas.settled;
}

describe('a stable layout', () => {
  it('is what live does: a node that has room moves no other, and not the view', async () => {
    const canvas = await live();
    await mirror(canvas);
    const [before, viewport] = [placesOn(canvas), canvas.viewport];
    await addChild(canvas, 'f');
    expect(placesOn(canvas)).to.eql(before);
    expect(canvas.viewport).to.eql(viewport);
    const [f, n] = placesOn(canvas, 'fn');
    expect(n.y).to.equal(f.y);
    expect(n.x).to.be.above(f.x + f.width);
  });

  it('can be turned off', async () => {
    const canvas = await live('', { stable: false });
    await mirror(canvas);
    await addChild(canvas, 'f');
    expect(canvas.boundsOf('b').y).to.be.below(canvas.boundsOf('c').y);
  });

  it('leaves a node where it was put until it gets an edge, and then takes it to its neighbour', async () => {
    const canvas = await live();
    const before = placesOn(canvas);
    canvas.graph.addNode({ id: 'n', label: 'n', x: 900, y: 700 });
    await canvas.settled;
    expect(canvas.boundsOf('n')).to.include({ x: 900, y: 700 });
    canvas.graph.addEdge({ source: 'f', target: 'n' });
    await canvas.settled;
    expect(canvas.boundsOf('n').y).to.equal(canvas.boundsOf('f').y);
    expect(placesOn(canvas)).to.eql(before);
  });

  it('leaves a fitted view alone when a person deletes a node', async () => {
    const canvas = await live('fit');
    const [before, viewport] = [placesOn(canvas, 'abcdefy'), canvas.viewport];
    await click(nodeOf(canvas, 'z'));
    await key('Delete');
    await canvas.settled;
    expect(canvas.graph.getNode('z')).to.equal(undefined);
    expect(placesOn(canvas, 'abcdefy')).to.eql(before);
    expect(canvas.viewport).to.eql(viewport);
  });

  it('gives the earlier picture back on undo', async () => {
    const canvas = await live();
    const before = placesOn(canvas);
    canvas.graph.addEdge({ source: 'b', target: 'c' });
    await canvas.settled;
    expect(canvas.boundsOf('c').x).to.be.above(canvas.boundsOf('b').x);
    canvas.undo();
    await canvas.settled;
    expect(placesOn(canvas)).to.eql(before);
  });

  it('begins afresh for another direction', async () => {
    const canvas = await live();
    canvas.direction = 'down';
    await canvas.settled;
    const [a, b, c] = placesOn(canvas, 'abc');
    expect([b.y > a.y, b.y]).to.eql([true, c.y]);
  });

  it('keeps the picture of an app that owns the data', async () => {
    const canvas = await live('controlled');
    const before = placesOn(canvas);
    // First in the document, where a fresh layout would have all others make way.
    canvas.diagram = { nodes: [...nodesOf('n'), ...TREE.nodes], edges: [...edgesOf('fn'), ...TREE.edges] };
    await canvas.settled;
    expect(placesOn(canvas)).to.eql(before);
    expect(canvas.boundsOf('n').y).to.equal(canvas.boundsOf('f').y);
  });

  it('is one step when it is asked for', async () => {
    const canvas = await mount();
    canvas.diagram = TREE;
    await canvas.layOut({ duration: 0 });
    await mirror(canvas);
    canvas.graph.updateNode('c', { y: canvas.boundsOf('b').y - 10 });
    await expectOneStep(canvas, () => canvas.layOut({ stable: true, duration: 0 }));
    const [b, c] = placesOn(canvas, 'bc');
    expect(c.y + c.height).to.be.below(b.y);
  });
});
