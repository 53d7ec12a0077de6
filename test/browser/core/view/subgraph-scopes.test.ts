import { expect } from 'chai';
import '../../../../src/index.js';
import {
  centerOf,
  edge,
  edgeOf,
  expectAttached,
  expectInside,
  expectOneStep,
  handlesOf,
  IN_OUT,
  isShown,
  listen,
  mount,
  node,
  nodeOf,
  partOf,
  pointOn,
} from '../../../support/canvas.js';
import { click, drag, dragBy, key } from '../../../support/input.js';
import { joined, nestedDiagram, step, wire } from '../../../support/subgraphs.js';

const shownIds = (canvas) =>
  [...canvas.querySelectorAll('flow-node')]
    .filter(isShown)
    .map((each) => each.nodeId)
    .sort()
    .join(' ');

async function open(extra = {}, attributes = '') {
  const canvas = await mount('', attributes);
  canvas.diagram = joined(nestedDiagram(), extra);
  await canvas.settled;
  return canvas;
}

async function go(canvas, where) {
  Object.assign(canvas, Array.isArray(where) ? { scopePath: where } : { scope: where });
  await canvas.settled;
}

describe('a subgraph as a scope', () => {
  it('is one node outside, and shows only its own nodes inside, fitted to the view', async () => {
    const canvas = await open();
    expect(shownIds(canvas)).to.equal('a one outer two z');
    expect(partOf(nodeOf(canvas, 'outer'), 'toggle')).to.equal(null);
    expect(canvas.boundsOf('outer').width).to.be.below(250);
    expectAttached(canvas, 3);
    await go(canvas, 'inner');
    expect(shownIds(canvas)).to.equal('deep inner-in inner-out');
    expect(canvas.scopePath).to.eql(['outer', 'inner']);
    for (const id of ['inner-in', 'inner-out']) expectInside(nodeOf(canvas, id), canvas);
    expectAttached(canvas, 2);
  });

  it('works in markup, where the subgraph’s own content stays outside', async () => {
    const inside = node('b', 0, 0) + node('c', 260, 0) + edge('b', 'c');
    const content = `${IN_OUT}<b>Face</b>${inside}`;
    const canvas = await mount(node('a', 20, 60) + node('sub', 300, 60, 'group nested', content) + edge('a', 'sub'));
    const isFaceSeen = () => canvas.querySelector('b').checkVisibility({ visibilityProperty: true });
    expect([shownIds(canvas), isFaceSeen()]).to.eql(['a sub', true]);
    await go(canvas, 'sub');
    expect([shownIds(canvas), isFaceSeen()]).to.eql(['b c', false]);
    expectAttached(canvas, 1);
    await expectOneStep(canvas, () => dragBy(nodeOf(canvas, 'c'), 0, 60));
    expect(canvas.graph.getNode('c').parent).to.equal('sub');
    await go(canvas, undefined);
    expect([shownIds(canvas), isFaceSeen()]).to.eql(['a sub', true]);
    expectAttached(canvas, 1);
  });

  it('takes no node that is dropped on it, and is neither ungrouped nor collapsed', async () => {
    const canvas = await open();
    await drag(nodeOf(canvas, 'a'), centerOf(nodeOf(canvas, 'outer')));
    expect(canvas.graph.getNode('a').parent).to.equal(undefined);
    canvas.selection = { nodes: ['outer'] };
    expect(['ungroup', 'collapse', 'fit-group'].filter((name) => canvas.can(name))).to.eql([]);
  });

  it('is deleted with its inside, unless something there is locked', async () => {
    const canvas = await open();
    canvas.graph.updateNode('deep', { locked: true });
    canvas.selection = { nodes: ['outer'] };
    expect(canvas.can('delete')).to.equal(false);
    canvas.graph.updateNode('deep', { locked: false });
    canvas.focus();
    await expectOneStep(canvas, () => key('Delete'));
    expect(canvas.graph.getNode('deep')).to.equal(undefined);
  });

  it('keeps select all and the reading order to the scope on show', async () => {
    const canvas = await open();
    canvas.focus();
    await key('Control+a');
    expect(canvas.selection.nodes).to.have.members(['a', 'outer', 'z', 'one', 'two']);
    await key('End');
    await key('Enter');
    expect(canvas.selection.nodes).to.eql(['two']);
  });

  it('remembers which instance led into a definition', async () => {
    const canvas = await open();
    const events = listen(canvas, 'flow-scope');
    await go(canvas, ['two']);
    expect([canvas.scope, shownIds(canvas)]).to.eql(['shared', 'core shared-in shared-out']);
    canvas.graph.updateNode('core', { label: 'x' });
    expect(canvas.scopePath).to.eql(['two']);
    await go(canvas, ['one']);
    expect(events).to.have.length(2);
    canvas.graph.removeNode('one');
    expect([canvas.scope, canvas.scopePath]).to.eql(['shared', ['two']]);
    expect(() => (canvas.scopePath = ['inner'])).to.throw(/each inside the one before/);
  });

  it('keeps each scope’s view, and undo goes to the scope of its edit', async () => {
    const canvas = await open();
    await go(canvas, 'inner');
    await canvas.panBy(30, 40);
    const { viewport } = canvas;
    await dragBy(nodeOf(canvas, 'deep'), 0, 60);
    await go(canvas, undefined);
    await key('Control+z');
    await canvas.settled;
    expect([canvas.scopePath, canvas.viewport]).to.eql([['outer', 'inner'], viewport]);
  });

  it('goes to the nearest scope that remains, on whichever page', async () => {
    const canvas = await open({ nodes: [{ id: 'p', page: true }] });
    canvas.graph.batch(() => {
      for (const id of ['a', 'outer', 'z']) canvas.graph.updateNode(id, { parent: 'p' });
    });
    await go(canvas, 'inner');
    canvas.graph.updateNode('inner', { nested: false });
    expect([canvas.scope, canvas.scopePath]).to.eql(['outer', ['outer']]);
    canvas.graph.removeNode('outer');
    expect([canvas.scope, canvas.scopePath]).to.eql(['p', []]);
  });

  describe('with an edge that crosses its border', () => {
    const CROSSING = { edges: [wire('a', 'deep')] };
    const boxOf = (canvas, id) => nodeOf(canvas, id).getBoundingClientRect();
    const endsOn = (canvas, id) => {
      const [{ x, y }, box] = [pointOn(edgeOf(canvas, 'a-deep'), 1), boxOf(canvas, id)];
      return x > box.left - 14 && x < box.right + 14 && y > box.top - 14 && y < box.bottom + 14;
    };

    it('draws it to the box, which it follows, and inside as a line with the name of its other end', async () => {
      const canvas = await open(CROSSING);
      await dragBy(partOf(nodeOf(canvas, 'outer'), 'label'), 0, 90);
      expect(endsOn(canvas, 'outer')).to.equal(true);
      for (const [scope, id] of [
        ['outer', 'inner'],
        ['inner', 'deep'],
      ]) {
        await go(canvas, scope);
        await dragBy(partOf(nodeOf(canvas, id), 'label'), 0, 90);
        await canvas.settled;
        expect(endsOn(canvas, id)).to.equal(true);
        expect(edgeOf(canvas, 'a-deep').shadowRoot.textContent).to.contain('A');
      }
      expect(canvas.graph.getEdge('a-deep')).to.eql(wire('a', 'deep'));
      await click(pointOn(edgeOf(canvas, 'a-deep'), 0.5));
      expect(handlesOf(canvas, 'handle')).to.eql([]);
      await key('Delete');
      expect(canvas.graph.getEdge('a-deep')).to.equal(undefined);
      await key('Control+z');
      expect([canvas.scope, canvas.graph.getEdge('a-deep')]).to.eql(['inner', wire('a', 'deep')]);
    });

    it('refuses a new one from a person, and says why', async () => {
      const canvas = await open({ nodes: [step('b', 20, 160)] });
      let refusal;
      canvas.use({
        setup: ({ attempt, graph }) =>
          attempt(
            'connect',
            () => graph.addEdge(wire('b', 'deep')),
            (given) => (refusal = given),
          ),
      });
      expect(refusal.message).to.match(/border of a subgraph/);
      expect(canvas.graph.getEdge('b-deep')).to.equal(undefined);
    });
  });
});
