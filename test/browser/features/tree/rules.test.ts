import { expect } from 'chai';
import fc from 'fast-check';
import '../../../../src/index.js';
import '../../../../src/widgets.js';
import { applyChanges, toRows } from '../../../../src/model.js';
import {
  centerOf,
  edgeOf,
  expectNear,
  expectOneStep,
  handlesOf,
  isShown,
  listen,
  mount,
  nodeOf,
  partOf,
  plus,
  pointOn,
  portOf,
  takeErrors,
} from '../../../support/canvas.js';
import { click, drag, hold, key, release, type } from '../../../support/input.js';
import { fieldOf, nameOf, shownIn } from '../../../support/widgets.js';

const PORTS = [
  { name: 'in', kind: 'in' },
  { name: 'out', kind: 'out' },
];
const NOTE = { id: 'note', label: 'note', annotation: true, x: 40, y: 400 };
const noChildOf = (label) => (node, parent) => parent?.label !== label || `Nothing under ${label}.`;

/** r has a, b and c; a has p and q. */
function diagramOf({ ports, nodes = [], edges = [] } = {}) {
  const ranks = { r: 0, a: 0, b: 1, c: 2, p: 0, q: 1 };
  const onPorts = ports && { sourcePort: 'out', targetPort: 'in' };
  return {
    nodes: [...Object.entries(ranks).map(([id, order]) => ({ id, label: id, order, width: 80, ports })), ...nodes],
    edges: ['ra', 'rb', 'rc', 'ap', 'aq', ...edges].map((id) => ({ id, source: id[0], target: id[1], ...onPorts })),
  };
}

/** The tree as text, from its rows, which must have no position and no rank twice among siblings. */
function outlineOf(canvas) {
  const rows = toRows(canvas.diagram);
  const write = (id) => {
    const siblings = rows.filter(({ parent }) => parent === id);
    expect(new Set(siblings.map(({ order }) => order)).size, `ranks under ${id}`).to.equal(siblings.length);
    return siblings.map((row) => row.label + write(row.id).replace(/.+/, '($&)')).join(' ');
  };
  expect(canvas.graph.nodes.filter((node) => !node.annotation && ('x' in node || 'y' in node))).to.eql([]);
  return write(null);
}

for (const mode of ['', 'controlled']) {
  describe(`the rules of a tree ${mode}`, () => {
    let canvas, tree;
    const at = (id) => centerOf(nodeOf(canvas, id));

    async function start({ attributes = '', widgets = '', ...records } = {}) {
      canvas = await mount(`<flow-tree></flow-tree>${widgets}`, `${mode} ${attributes}`);
      tree = canvas.querySelector('flow-tree');
      canvas.diagram = diagramOf(records);
      if (mode)
        canvas.addEventListener(
          'flow-change',
          ({ detail }) => (canvas.diagram = applyChanges(canvas.diagram, detail.changes)),
        );
      await canvas.settled;
    }

    async function dragEnd(edge, end, to) {
      await click(pointOn(edgeOf(canvas, edge), 0.7));
      canvas.selection = { edges: [edge] };
      await canvas.settled;
      await drag(handlesOf(canvas, 'end')[end === 'source' ? 0 : 1], to);
    }

    async function expectTree(act, outline) {
      await expectOneStep(canvas, act);
      expect(outlineOf(canvas)).to.equal(outline);
    }

    async function expectRefused(act, reason) {
      const [before, changes] = [canvas.diagram, listen(canvas, 'flow-change')];
      await act();
      expect([partOf(canvas, 'reason').textContent, changes, canvas.diagram]).to.eql([reason, [], before]);
      await canvas.settled;
    }

    it("refuses an edge's end a second parent, a loop, the empty canvas and another edge", async () => {
      await start({ attributes: 'drop-on="canvas edge"' });
      const loose = 'An edge in a tree must join two nodes.';
      await expectRefused(() => dragEnd('rc', 'target', at('p')), 'p already has a parent.');
      await expectRefused(() => dragEnd('ra', 'source', at('q')), 'a cannot go below itself.');
      await expectRefused(() => dragEnd('aq', 'target', at('r')), 'r cannot go below itself.');
      await expectRefused(() => dragEnd('rc', 'target', { x: 700, y: 400 }), loose);
      await expectRefused(() => dragEnd('rc', 'target', pointOn(edgeOf(canvas, 'ap'), 0.6)), loose);
      await click(at('b'));
      await expectRefused(() => canvas.run('detach'), loose);
    });

    it("moves a branch by its edge's start, to the end of a parent that accepts it", async () => {
      await start();
      tree.accepts = noChildOf('c');
      await expectRefused(() => dragEnd('ap', 'source', at('c')), 'Nothing under c.');
      await expectTree(() => dragEnd('ap', 'source', at('r')), 'r(a(q) b c p)');
      canvas.graph.updateNode('a', { folded: true });
      await canvas.settled;
      await expectTree(() => dragEnd('rb', 'source', at('a')), 'r(a(q b) c p)');
      expect(isShown(nodeOf(canvas, 'b'))).to.equal(true);
    });

    it('connects a port to a root, and to no other node', async () => {
      await start({ ports: PORTS, nodes: [{ id: 's', label: 's', order: 1, ports: PORTS }] });
      tree.accepts = noChildOf('c');
      await hold(portOf(canvas, 'b', 'out'), at('q'));
      expect(partOf(canvas, 'reason').textContent).to.equal('q already has a parent.');
      await expectRefused(release, 'q already has a parent.');
      await expectRefused(() => drag(portOf(canvas, 'c', 'out'), at('s')), 'Nothing under c.');
      await expectTree(() => drag(portOf(canvas, 'b', 'out'), at('s')), 'r(a(p q) b(s) c)');
    });

    it("adds a menu's node on a new edge, if the parent accepts it", async () => {
      await start({ ports: PORTS, widgets: '<flow-menu></flow-menu>' });
      tree.accepts = noChildOf('c');
      canvas.querySelector('flow-menu').connectItems = [{ label: 'Step', node: { label: 'n', ports: PORTS } }];
      const dropFrom = (id) => drag(portOf(canvas, id, 'out'), { x: 680, y: 400 });
      const addFrom = async (id) => {
        await dropFrom(id);
        await click(shownIn(canvas, '[role^=menuitem]').find((each) => nameOf(each) === 'Step'));
      };
      await expectRefused(() => dropFrom('c'), 'Nothing under c.');
      await expectTree(() => addFrom('b'), 'r(a(p q) b(n) c)');
    });

    it('ranks the children of a deleted or cut node after the other roots', async () => {
      await start();
      tree.accepts = (node, parent) => !!parent;
      await click(at('a'));
      await expectTree(() => key('Delete'), 'r(b c) p q');
      await click(at('r'));
      await expectTree(() => canvas.run('cut'), 'p q b c');
    });

    it('puts a duplicate beside its original, and what is pasted under the selected node', async () => {
      await start();
      tree.accepts = noChildOf('c');
      await click(at('b'));
      await expectTree(() => key('Control+d'), 'r(a(p q) b b c)');
      const text = JSON.stringify({
        nodes: ['x', 'y'].map((id) => ({ id, label: id, x: 5, y: 5, order: 0 })),
        edges: [
          { source: 'x', target: 'y' },
          { sourcePoint: { x: 0, y: 0 }, target: 'x' },
        ],
      });
      await click(at('c'));
      await expectRefused(() => canvas.run('paste', { text }), 'Nothing under c.');
      await click(at('a'));
      await expectTree(() => canvas.run('paste', { text }), 'r(a(p q x(y)) b b c)');
      await key('Escape');
      await expectTree(() => canvas.run('paste', { text }), 'r(a(p q x(y)) b b c) x(y)');
      expect(canvas.graph.edges.filter(({ source }) => !source)).to.eql([]);
    });

    it('refuses to group or to align its nodes, and says why', async () => {
      await start();
      await click(at('p'));
      await click(at('c'), { modifiers: ['Shift'] });
      await expectRefused(() => key('Control+g'), 'The nodes of a tree cannot be grouped.');
      await expectRefused(() => canvas.run('align', 'left'), 'The tree places its nodes by itself.');
    });

    it('gives a spliced node the place of the child below it', async () => {
      await start({
        attributes: 'splice node-tools="move"',
        nodes: [{ id: 's', label: 's', order: 1, width: 30, height: 20 }],
      });
      await click(at('s'));
      const [grip, from, to] = [centerOf(handlesOf(canvas, 'move')[0]), at('s'), pointOn(edgeOf(canvas, 'ap'), 0.75)];
      await expectTree(() => drag(grip, plus(grip, to.x - from.x, to.y - from.y)), 'r(a(s(p) q) b c)');
    });

    it('keeps the inspector from making a parent that does not accept its children', async () => {
      await start({ widgets: '<flow-inspector></flow-inspector>' });
      tree.accepts = noChildOf('!');
      await click(at('a'));
      await click(fieldOf('label'));
      fieldOf('label').select();
      await expectRefused(() => type('!'), 'Nothing under !.');
      fieldOf('label').select();
      await expectTree(() => type('z'), 'r(z(p q) b c)');
    });

    it('does not let `accepts` count the node that it is asked about', async () => {
      await start();
      tree.accepts = (node, parent) => canvas.graph.edgesOf(parent.id, { direction: 'out' }).length < 1 || 'Full.';
      await expectTree(() => drag(at('p'), at('b')), 'r(a(q) b(p) c)');
      await expectRefused(() => dragEnd('aq', 'source', at('b')), 'Full.');
      await expectTree(() => dragEnd('aq', 'source', at('c')), 'r(a b(p) c(q))');
    });

    it('reports an `accepts` that throws, and changes nothing', async () => {
      await start();
      tree.accepts = (node) => node.data.kind;
      await expectRefused(() => drag(at('p'), at('b')), 'It cannot go here.');
      expect(takeErrors()[0].message).to.include('accepts failed');
    });

    it('lets code build what people may not, and people mend that', async () => {
      await start();
      const { graph } = canvas;
      tree.accepts = noChildOf('c');
      graph.addNode({ id: 's', label: 's', order: 7 });
      graph.addEdge({ source: 'c', target: 's' });
      graph.addEdge({ id: 'bq', source: 'b', target: 'q' });
      await canvas.settled;
      expect(graph.getNode('s').order).to.equal(7);
      await expectOneStep(canvas, () => drag(at('p'), at('b')));
      await expectOneStep(canvas, () => dragEnd('bq', 'source', at('p')));
      await expectTree(() => key('Delete'), 'r(a(q) b(p) c(s))');
      await expectTree(() => graph.removeNode('a'), 'r(b(p) c(s)) q');
      await expectTree(() => graph.batch(() => tree.attach('c', undefined, 0)), 'c(s) r(b(p)) q');
    });

    it('leaves an annotation out, where it is, and free to move', async () => {
      await start({ nodes: [NOTE] });
      canvas.graph.addEdge({ source: 'note', target: 'p' });
      await canvas.settled;
      expectNear(nodeOf(canvas, 'note').getBoundingClientRect(), NOTE);
      await expectTree(() => drag(at('note'), plus(at('note'), 30, 0)), 'r(a(p q) b c)');
      await expectTree(() => key('ArrowDown'), 'r(a(p q) b c)');
      expect(canvas.graph.getNode('note')).to.include({ x: 70, y: 401 });
    });
  });
}

describe('a tree', () => {
  it('stays sound through any edits by a person, and undoes to its start', async () => {
    const canvas = await mount('<flow-tree></flow-tree>');
    const { graph } = canvas;
    let context;
    canvas.use({ setup: (given) => (context = given) });
    const nodeAt = (index) => graph.nodes[index % graph.nodes.length].id;
    const edgeAt = (index) => graph.edges[index % graph.edges.length]?.id;
    const edit = (run) => (a, b) => context.attempt('edit', () => run(a, b));
    const command = (name, argument) => (a, b) => {
      canvas.selection = { nodes: a % 3 ? [nodeAt(b)] : [nodeAt(a), nodeAt(b)] };
      canvas.run(name, argument);
    };
    const edits = {
      connect: edit((a, b) => graph.addEdge({ source: nodeAt(a), target: nodeAt(b) })),
      source: edit((a, b) => graph.updateEdge(edgeAt(a), { source: nodeAt(b) })),
      target: edit((a, b) => graph.updateEdge(edgeAt(a), { target: nodeAt(b) })),
      disconnect: edit((a) => graph.removeEdge(edgeAt(a))),
      add: edit((a, b) => graph.addNode({ label: 'n', x: a, order: b % 3 })),
      order: edit((a, b) => graph.updateNode(nodeAt(a), { order: b % 3 })),
      paste: command('paste', { text: JSON.stringify(diagramOf()) }),
      align: command('align', 'left'),
      ...Object.fromEntries(['delete', 'duplicate', 'group', 'detach', 'fold'].map((name) => [name, command(name)])),
      nudge: (a, b) => command('nudge', { [a % 2 ? 'x' : 'y']: b % 2 ? 1 : -1 })(1, a + b),
    };
    const steps = fc.array(fc.tuple(fc.constantFrom(...Object.keys(edits)), fc.nat(40), fc.nat(40)), {
      maxLength: 12,
      size: 'max',
    });
    const staysSound = fc.property(steps, (all) => {
      canvas.diagram = diagramOf();
      graph.clearHistory();
      const start = graph.toJSON();
      for (const [name, a, b] of all) {
        if (graph.nodes.length) edits[name](a, b);
        outlineOf(canvas);
      }
      graph.goTo(0);
      expect(graph.toJSON()).to.eql(start);
    });
    fc.assert(staysSound, { seed: 19, numRuns: 100 });
    await canvas.settled;
  });
});
