import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { Graph } from '../../../../src/model.js';
import { check, diagram, edits, perform } from '../../../support/arbitraries.js';

const ids = (records) => records.map(({ id }) => id).join(' ');
/** Each edge is named by its ends: `ab` runs from a to b. */
const graphOf = (nodes, edges) =>
  new Graph({
    nodes: nodes.map((node) => (typeof node === 'string' ? { id: node } : node)),
    edges: edges.map((edge) => (typeof edge === 'string' ? { id: edge, source: edge[0], target: edge[1] } : edge)),
  });
const flow = () => graphOf([...'abcdez'], ['ab', 'ac', 'bd', 'cd', 'de', 'ee']);
/** g holds x and h, and h holds y. */
const nested = () =>
  graphOf(
    ['o', 'g', { id: 'x', parent: 'g' }, { id: 'h', parent: 'g' }, { id: 'y', parent: 'h' }, 'p'],
    ['ox', 'xy', 'yp', 'gp'],
  );

describe('queries', () => {
  it('give edges, neighbours, roots and leaves', () => {
    const graph = flow();
    expect(['both', 'in', 'out'].map((direction) => ids(graph.edgesOf('d', { direction })))).to.eql([
      'bd cd de',
      'bd cd',
      'de',
    ]);
    expect([
      ids(graph.neighborsOf('d')),
      ids(graph.neighborsOf('e')),
      ids(graph.neighborsOf('a', { direction: 'in' })),
    ]).to.eql(['b c e', 'd', '']);
    expect([ids(graph.roots), ids(graph.leaves)]).to.eql(['a z', 'z']);
  });

  it('look into groups, and along edges that end on edges', () => {
    expect(
      [{}, { deep: true }, { deep: true, enclosed: true }].map((options) => ids(nested().edgesOf('g', options))),
    ).to.eql(['gp', 'gp ox yp', 'gp ox xy yp']);
    expect(ids(nested().neighborsOf('g', { deep: true }))).to.equal('p o');
    const graph = graphOf(
      [...'abcd'],
      ['bc', { id: 'join', source: 'a', target: 'bc' }, { id: 'fork', source: 'bc', target: 'd' }],
    );
    expect([ids(graph.successorsOf('a')), ids(graph.successorsOf('a', { indirect: true }))]).to.eql(['', 'c d']);
  });

  it('walk depth first or breadth first, and by distance', () => {
    const graph = flow();
    const walk = (options) =>
      [...graph.walk('a', { direction: 'out', ...options })].map(([{ id }, hops]) => id + hops).join(' ');
    expect([walk(), walk({ breadthFirst: true })]).to.eql(['b1 d2 e3 c1', 'b1 c1 d2 e3']);
    expect([2, [1, 3], (hops) => hops > 1].map((distance) => ids(graph.successorsOf('a', { distance })))).to.eql([
      'd',
      'b c e',
      'd e',
    ]);
    expect(ids(graph.predecessorsOf('d'))).to.equal('b c a');
  });

  it('find a path as cheap as any', () => {
    const edge = fc.record({ source: fc.nat(7), target: fc.nat(7), data: fc.nat(9) });
    check(
      fc.property(fc.array(edge, { maxLength: 20, size: 'max' }), fc.boolean(), (edges, directed) => {
        const graph = new Graph({ nodes: Array.from({ length: 8 }, (_, id) => ({ id })), edges });
        const arcs = [
          ...edges,
          ...(directed ? [] : edges.map((each) => ({ ...each, source: each.target, target: each.source }))),
        ];
        const least = [0, ...Array(7).fill(Infinity)];
        for (let round = 0; round < 8; round++)
          for (const { source, target, data } of arcs) least[target] = Math.min(least[target], least[source] + data);
        const path = graph.shortestPath('0', '7', { directed, weight: ({ data }) => data });
        const stepCost = (to, index) =>
          Math.min(
            ...arcs.filter(({ source, target }) => source == path[index] && target == to).map(({ data }) => data),
          );
        expect(
          path
            ?.slice(1)
            .map(stepCost)
            .reduce((sum, each) => sum + each) ?? Infinity,
        ).to.equal(least[7]);
      }),
    );
    expect(() => flow().shortestPath('a', 'e', { weight: () => -1 })).to.throw('zero or more');
  });

  it('go down a chain of 100,000', () => {
    const nodes = Array.from({ length: 100_000 }, (_, id) => ({ id }));
    const graph = new Graph({
      nodes,
      edges: nodes.slice(1).map(({ id }) => ({ id: `e${id}`, source: id - 1, target: id })),
    });
    expect([
      graph.successorsOf('0').length,
      [...graph.walk('99999')].length,
      graph.shortestPath('0', '99999').length,
    ]).to.eql([99_999, 99_999, 100_000]);
    expect(graph.clone(graph.nodes.map(({ id }) => id)).edges).to.have.length(99_999);
  });

  it('know the tree, also one that goes round in a circle', () => {
    const graph = nested();
    expect([
      ids(graph.childrenOf('g')),
      ids(graph.childrenOf('g', { deep: true })),
      ids(graph.ancestorsOf('y')),
    ]).to.eql(['x h', 'x h y', 'h g']);
    expect([graph.commonAncestorOf(['x', 'y']).id, graph.commonAncestorOf(['x', 'o'])]).to.eql(['g', undefined]);
    expect(
      ids(
        graphOf(
          [
            { id: 'a', parent: 'b' },
            { id: 'b', parent: 'a' },
          ],
          [],
        ).ancestorsOf('a'),
      ),
    ).to.equal('b a');
  });

  it('cut out a subgraph, and clone it with its links', () => {
    const graph = nested();
    const { nodes, edges } = graph.subgraph(['ox', 'y']);
    expect([ids(nodes), ids(edges)]).to.eql(['o x y', 'ox xy']);
    const copy = graph.clone(['g'], { deep: true });
    graph.add(copy);
    expect(graph.getNode(copy.ids.get('y')).parent).to.equal(copy.ids.get('h'));
    expect(copy.edges).to.eql([{ id: copy.ids.get('xy'), source: copy.ids.get('x'), target: copy.ids.get('y') }]);
  });

  it('find what is at a place, as the graph changes', () => {
    const box = (id, x, y, more) => ({ id, x, y, width: 100, height: 50, ...more });
    const graph = graphOf(
      [box('a', 0, 0), box('b', 50, 25, { ports: [{ name: 'out' }] }), box('c', 300, 0, { parent: 'b' })],
      ['ac'],
    );
    expect(ids(graph.nodesAt({ x: 60, y: 30 }))).to.equal('b a');
    const area = { x: -5, y: -5, width: 120, height: 60 };
    expect([ids(graph.nodesIn(area)), ids(graph.nodesIn(area, { strict: true })), ids(graph.edgesIn(area))]).to.eql([
      'b a',
      'a',
      'ac',
    ]);
    expect(graph.boundsOf(['b', 'c'])).to.eql({ x: 50, y: 25, width: 400, height: 50 });
    expect([graph.nearestNode({ x: 300, y: 50 }).id, graph.nearestNode({ x: 300, y: 50 }, 49)]).to.eql([
      'c',
      undefined,
    ]);
    graph.updateNode('b', { x: 0 });
    expect([graph.nearestPort({ x: 90, y: 60 }, 20), graph.nearestPort({ x: 0, y: 0 }, 20)]).to.eql([
      { node: 'b', port: 'out', x: 100, y: 50 },
      undefined,
    ]);
  });
});

describe('building in code', () => {
  it('chains a node and an edge', () => {
    const graph = new Graph();
    const node = graph
      .node('a')
      .label('Ingress')
      .at(120, 180)
      .size(90, 40)
      .port('out', { side: 'right' })
      .port('in')
      .locked()
      .add();
    expect(node).to.eql({
      id: 'a',
      label: 'Ingress',
      x: 120,
      y: 180,
      width: 90,
      height: 40,
      locked: true,
      ports: [{ name: 'out', side: 'right' }, { name: 'in' }],
    });
    expect(graph.edge('e').from('a', 'out').to('a').line('step').add()).to.eql({
      id: 'e',
      source: 'a',
      sourcePort: 'out',
      target: 'a',
      line: 'step',
    });
    expect(() => graph.node().width(-1).add()).to.throw('width must be');
  });

  it('adds, updates and removes many in one step each, or not at all', () => {
    const graph = new Graph();
    graph.add({
      nodes: [{ id: 'child', parent: 'g' }, { id: 'g' }],
      edges: [{ id: 'e', source: 'child', target: 'g' }],
    });
    graph.update(['g', 'e'], { color: 'red' });
    expect(() => graph.add({ nodes: [{ id: 'x' }], edges: [{ source: 'x', target: 'nowhere' }] })).to.throw(
      'no node "nowhere"',
    );
    expect([ids(graph.nodes), graph.getEdge('e').color]).to.eql(['child g', 'red']);
    graph.remove(['child', 'g', 'gone']);
    expect([graph.nodes.length, graph.edges.length, graph.history.index]).to.eql([0, 0, 3]);
  });

  it('merges into data at any depth', () => {
    const graph = graphOf([{ id: 'a', data: { keep: 1, drop: 2, list: [1, 2], deep: { x: 1, y: 2 } } }], []);
    graph.mergeData('a', { drop: undefined, list: [3], deep: { y: 5 }, ...JSON.parse('{"__proto__": {"z": 1}}') });
    expect(JSON.stringify(graph.getNode('a').data)).to.equal(
      '{"keep":1,"list":[3],"deep":{"x":1,"y":5},"__proto__":{"z":1}}',
    );
  });
});

describe('history', () => {
  it('jumps to any step, as one edit', () => {
    check(
      fc.property(diagram, edits, fc.array(fc.nat()), (start, run, jumps) => {
        const graph = new Graph(start);
        const states = [graph.toJSON()];
        for (const steps of run) {
          perform(graph, steps);
          states[graph.history.index] = graph.toJSON();
        }
        let heard = 0;
        graph.subscribe(() => heard++);
        for (const index of jumps.map((each) => each % states.length)) {
          heard = 0;
          graph.goTo(index);
          expect([graph.toJSON(), graph.history.index]).to.eql([states[index], index]);
          expect(heard).to.be.at.most(1);
        }
      }),
      400,
    );
  });

  it('names its steps, gathers edits over time, pauses and rolls back', () => {
    const graph = new Graph();
    graph.batch(() => graph.addNode({ id: 'a' }), 'Add a');
    const end = graph.beginStep('Type');
    for (const label of ['H', 'Hi']) graph.updateNode('a', { label });
    end();
    const resume = graph.pauseHistory();
    graph.updateNode('a', { color: 'red' });
    resume();
    graph.updateNode('a', { x: 5 });
    expect(graph.history).to.eql({ steps: ['Add a', 'Type', 'api'], index: 3 });
    graph.rollBack();
    graph.undo();
    expect([graph.getNode('a'), graph.history]).to.eql([
      { id: 'a', color: 'red' },
      { steps: ['Add a', 'Type'], index: 1 },
    ]);
    expect([graph.goTo(9), graph.goTo(-1), graph.goTo(NaN)]).to.eql([false, false, false]);
    graph.clearHistory();
    expect([graph.canUndo, graph.canRedo]).to.eql([false, false]);
  });
});
