import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { applyChanges, FlowError, Graph } from '../../../../src/model.js';
import { check, diagram, edits, id, perform } from '../../../support/arbitraries.js';

const three = (options) =>
  new Graph(
    { nodes: [{ id: 'a', x: 0 }, { id: 'b' }, { id: 'c' }], edges: [{ id: 'ab', source: 'a', target: 'b' }] },
    options,
  );

describe('Graph', () => {
  it('changes an id in one step, and all that refers to it follows', () => {
    const graph = three({ rules: ['no-duplicates'] });
    graph.updateNode('c', { parent: 'a' });
    graph.add({
      edges: [
        { id: 'loop', source: 'a', target: 'a' },
        { id: 'rider', source: 'c', target: 'ab' },
      ],
    });
    const before = graph.toJSON();
    graph.changeId('a', 'z');
    graph.changeId('ab', 'zb');
    expect([graph.getNode('z'), graph.getNode('a'), graph.getNode('c').parent]).to.eql([
      { id: 'z', x: 0 },
      undefined,
      'z',
    ]);
    expect(graph.edges.map(({ id, source, target }) => [id, source, target].join())).to.have.members([
      'zb,z,b',
      'loop,z,z',
      'rider,c,zb',
    ]);
    expect(() => graph.changeId('z', 'b')).to.throw(FlowError, 'has this id');
    expect(() => graph.changeId('gone', 'y')).to.throw(FlowError, 'no node "gone"');
    graph.goTo(graph.history.index - 2);
    expect(graph.toJSON()).to.eql(before);
  });

  it('adds a port at an index', () => {
    const graph = three();
    for (const [name, index] of [['last'], ['first', 0], ['middle', 1]]) graph.addPort('a', { name }, index);
    expect(graph.getNode('a').ports.map(({ name }) => name)).to.eql(['first', 'middle', 'last']);
  });

  it('undoes any run of edits to the start, and redoes it to the end', () => {
    check(
      fc.property(diagram, edits, (start, run) => {
        const graph = new Graph(start);
        for (const steps of run) perform(graph, steps);
        const end = graph.toJSON();
        while (graph.undo());
        expect(graph.toJSON()).to.eql(start);
        while (graph.redo());
        expect(graph.toJSON()).to.eql(end);
      }),
      500,
    );
  });

  it('changes nothing on a refused edit, and tells of the rest so that applyChanges can follow', () => {
    check(
      fc.property(diagram, edits, (start, run) => {
        const graph = new Graph(start);
        const frozen = JSON.stringify(start);
        let copy = start;
        graph.subscribe(({ changes }) => (copy = applyChanges(copy, JSON.parse(JSON.stringify(changes)))));
        for (const steps of run) {
          perform(graph, steps);
          expect(graph.toJSON()).to.eql(copy);
        }
        while (graph.undo()) expect(graph.toJSON()).to.eql(copy);
        expect(JSON.stringify(start)).to.equal(frozen);
      }),
    );
  });

  it('makes a batch one edit, which can read its own steps', () => {
    const graph = three();
    const heard = [];
    graph.subscribe((edit) => heard.push(edit));
    graph.batch(() => {
      graph.addNode({ id: 'd' });
      graph.updateNode('d', { x: 1 });
      graph.updateNode('d', ({ x }) => ({ x: x + 1 }));
    }, 'grow');
    graph.updateNode('d', { x: 2 });
    expect(heard).to.eql([{ cause: 'grow', changes: [{ kind: 'node', id: 'd', after: { id: 'd', x: 2 } }] }]);
  });

  it('takes back only the inner batch that failed', () => {
    const graph = three();
    graph.batch(() => {
      graph.removeNode('c');
      expect(() => graph.batch(() => [graph.removeNode('b'), graph.removeNode('nobody')])).to.throw(FlowError);
    });
    expect(graph.nodes.map((node) => node.id)).to.eql(['a', 'b']);
  });

  for (const [code, edit] of [
    ['duplicate-id', (graph) => graph.addNode({ id: 'ab' })],
    ['unknown-node', (graph) => graph.addEdge({ source: 'a', target: 'nobody' })],
    ['unknown-edge', (graph) => graph.removeEdge('a')],
    ['unknown-port', (graph) => graph.addEdge({ source: 'a', sourcePort: 'p', target: 'b' })],
    ['missing-end', (graph) => graph.updateEdge('ab', { target: undefined })],
    ['invalid-field', (graph) => graph.updateNode('a', { x: NaN })],
    ['invalid-field', (graph) => graph.updateNode('a', { id: 'z' })],
    [
      'parent-cycle',
      (graph) => graph.batch(() => [graph.updateNode('a', { parent: 'b' }), graph.updateNode('b', { parent: 'a' })]),
    ],
    ['async-batch', (graph) => graph.batch(async () => graph.removeNode('a'))],
    ['in-batch', (graph) => graph.batch(() => graph.undo())],
  ]) {
    it(`refuses with ${code}, and changes nothing`, () => {
      const graph = three();
      expect(() => edit(graph))
        .to.throw(FlowError)
        .with.property('code', code);
      expect([graph.toJSON(), graph.canUndo]).to.eql([three().toJSON(), false]);
    });
  }

  it('shares nothing with its callers that they could change', () => {
    const data = { list: [1] };
    const graph = new Graph();
    const added = graph.addNode({ data });
    data.list.push(2);
    graph.toJSON().nodes[0].data.list.push(3);
    expect(() => added.data.list.push(4)).to.throw(TypeError);
    expect(graph.getNode(added.id).data).to.eql({ list: [1] });
  });

  it('tells listeners of edits in order, even when one of them edits', () => {
    const graph = three();
    const heard = [];
    graph.subscribe(({ changes }) => changes[0].id === 'c' && graph.updateNode('a', { x: 5 }));
    graph.subscribe(({ changes }) => heard.push(changes[0].id));
    graph.removeNode('c');
    expect(heard).to.eql(['c', 'a']);
  });

  it('forgets what could be redone on a new edit, and steps past its limit', () => {
    const graph = three({ historyLimit: 2 });
    for (const x of [1, 2, 3]) graph.updateNode('a', { x });
    while (graph.undo());
    expect(graph.getNode('a').x).to.equal(1);
    graph.removeNode('c');
    expect(graph.canRedo).to.equal(false);
  });
});

describe('applyChanges', () => {
  it('writes only the fields that differ, and shares the untouched records', () => {
    const document = { version: 1, nodes: [{ id: 'a', x: 0, label: 'Renamed meanwhile' }, { id: 'b' }], edges: [] };
    const next = applyChanges(document, [
      { kind: 'node', id: 'a', before: { id: 'a', x: 0, label: 'A' }, after: { id: 'a', x: 9, label: 'A' } },
      { kind: 'node', id: 'gone', before: { id: 'gone' }, after: { id: 'gone', x: 1 } },
    ]);
    expect(next.nodes).to.eql([{ id: 'a', x: 9, label: 'Renamed meanwhile' }, { id: 'b' }]);
    expect(next.nodes[1]).to.equal(document.nodes[1]);
  });

  it('finds edges by the ids that the kit made up for them', () => {
    const document = {
      nodes: [{ id: 1 }, { id: 2 }],
      edges: [
        { source: 1, target: 2 },
        { source: 2, target: 1 },
      ],
    };
    const graph = new Graph(document);
    let next;
    graph.subscribe(({ changes }) => (next = applyChanges(document, changes)));
    graph.removeEdge(graph.edges[0].id);
    expect(new Graph(next).toJSON()).to.eql(graph.toJSON());
  });
});

describe('rules', () => {
  it('no-cycles refuses just the edges that would close a circle', () => {
    check(
      fc.property(fc.array(fc.tuple(id, id), { maxLength: 40, size: 'max' }), (pairs) => {
        const graph = new Graph(
          { nodes: [...new Set(pairs.flat())].map((each) => ({ id: each })) },
          { rules: ['no-cycles'] },
        );
        const leads = (from, to) =>
          from === to || graph.edges.some((edge) => edge.source === from && leads(edge.target, to));
        for (const [source, target] of pairs) {
          for (const other of graph.nodes) {
            expect(graph.checkEdge({ source, target: other.id })?.code).to.equal(
              leads(other.id, source) ? 'cycle' : undefined,
            );
          }
          perform(graph, [['addEdge', { source, target }]]);
        }
      }),
      50,
    );
  });

  it('no-cycles sees along a chain of 50,000 nodes', () => {
    const graph = new Graph(
      { nodes: Array.from({ length: 50_000 }, (_, each) => ({ id: each })) },
      { rules: ['no-cycles'] },
    );
    for (let each = 1; each < 50_000; each++) graph.addEdge({ source: each - 1, target: each });
    expect(graph.checkEdge({ source: '49999', target: '0' }).code).to.equal('cycle');
  });

  it('judge a moved edge as if it were not there', () => {
    const graph = three({ rules: ['no-cycles', 'no-duplicates'] });
    graph.updateEdge('ab', { source: 'b', target: 'a' });
    expect(graph.getEdge('ab').source).to.equal('b');
  });

  it('take a reason, a code, or a failure from the app’s own', () => {
    const answers = [undefined, true, 'Not today.', { code: 'mine', message: 'Mine.' }];
    const answerOf = (rule) => three({ rules: [rule] }).checkEdge({ source: 'a', target: 'c' });
    expect(answers.map((answer) => answerOf(() => answer))).to.eql([
      undefined,
      undefined,
      { code: 'refused', message: 'Not today.' },
      answers[3],
    ]);
    expect(answerOf(({ nothing }) => nothing.x).code).to.equal('rule-failed');
    expect(() => three({ rules: ['no-fun'] })).to.throw('no rule "no-fun"');
  });
});
