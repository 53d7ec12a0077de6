// A step is put between two of a tree, and taken out again.
import { expect } from 'chai';
import '../../../../src/index.js';
import '../../../../src/widgets.js';
import { edgeOf, expectOneStep, nodeOf, partOf, pointOn, until } from '../../../support/canvas.js';
import { click, drag, key, moveTo } from '../../../support/input.js';
import { link, mountFlow } from '../../../support/steps.js';
import { buttonOf } from '../../../support/widgets.js';

const DIAGRAM = {
  nodes: [...'rabcpq'].map((id) => ({ id, label: id, width: 80 })),
  edges: [link('r', 'a'), link('r', 'b', { label: 'yes' }), link('r', 'c'), link('b', 'p'), link('b', 'q')],
};
const WIDGETS = `<flow-tree layer-spacing="90"></flow-tree><flow-picker items='[{ "node": { "label": "n" } }]'></flow-picker>
  <button slot="overlay" style="position: absolute" data-flow-block>n</button>`;

/** The tree as it is drawn, from left to right. */
function outlineOf(canvas, id = 'r') {
  const children = canvas.graph.neighborsOf(id, { direction: 'out' });
  children.sort((a, b) => canvas.boundsOf(a.id).x - canvas.boundsOf(b.id).x);
  const below = children.map((each) => outlineOf(canvas, each.id)).join(' ');
  return canvas.graph.getNode(id).label + (below && `(${below})`);
}

for (const mode of ['', 'controlled']) {
  describe(`between two steps of a tree ${mode}`, () => {
    const start = (attributes = '') => mountFlow(DIAGRAM, { widgets: WIDGETS, attributes: `${mode} ${attributes}` });
    const onEdge = (canvas, id) => pointOn(edgeOf(canvas, id), 0.85);
    const takesOneChild = (canvas) => (node, parent) =>
      parent.id === 'b' || parent.id === 'r'
        ? canvas.graph.edgesOf(parent.id, { direction: 'out' }).length < (parent.id === 'r' ? 3 : 2) || 'Full.'
        : true;

    it('a block goes into an edge with `splice`, in the place of the child', async () => {
      const canvas = await start('splice');
      await expectOneStep(canvas, () => drag(buttonOf('n'), onEdge(canvas, 'r>b')));
      expect(outlineOf(canvas)).to.equal('r(a n(b(p q)) c)');
      expect(canvas.graph.getEdge('r>b')).to.include({ label: 'yes', target: canvas.graph.nodes.at(-1).id });
    });

    it('and without, where it cannot be one more child', async () => {
      const canvas = await start();
      canvas.querySelector('flow-tree').accepts = takesOneChild(canvas);
      await expectOneStep(canvas, () => drag(buttonOf('n'), onEdge(canvas, 'r>b')));
      expect(outlineOf(canvas)).to.equal('r(a n(b(p q)) c)');
    });

    it('a leaf is moved into an edge', async () => {
      const canvas = await start('splice');
      await expectOneStep(canvas, () => drag(nodeOf(canvas, 'c'), onEdge(canvas, 'b>p')));
      expect(outlineOf(canvas)).to.equal('r(a b(c(p) q))');
    });

    it('the + adds one', async () => {
      const canvas = await start();
      await moveTo(onEdge(canvas, 'r>a'));
      await click(partOf(canvas, 'insert'));
      await expectOneStep(canvas, async () => {
        await key('Enter');
        await until(() => canvas.graph.nodes.length > 6);
      });
      expect([outlineOf(canvas), canvas.graph.nodes.at(-1).x]).to.eql(['r(n(a) b(p q) c)', undefined]);
    });

    it('the children of a deleted step take its place, as far as they are accepted', async () => {
      const canvas = await start('rejoin');
      await click(nodeOf(canvas, 'b'));
      await expectOneStep(canvas, () => key('Delete'));
      expect(outlineOf(canvas)).to.equal('r(a p q c)');
      canvas.undo();
      await canvas.settled;
      canvas.querySelector('flow-tree').accepts = takesOneChild(canvas);
      await click(nodeOf(canvas, 'b'));
      await expectOneStep(canvas, () => key('Delete'));
      expect([outlineOf(canvas), partOf(canvas, 'reason').textContent]).to.eql(['r(a p c)', 'Could not rejoin q.']);
    });
  });
}
