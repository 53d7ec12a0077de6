import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { Graph } from '../../../../src/model.js';
import { check } from '../../../support/arbitraries.js';

const source = (id, dataType?, more = {}) => ({ id, ports: [{ name: 'out', kind: 'out', dataType, ...more }] });
const sink = (id, dataType?, more = {}) => ({ id, ports: [{ name: 'in', kind: 'in', dataType, ...more }] });
const dot = (id) => ({ id, reroute: true });
const REPLACES = { whenFull: 'replace' };
const isDot = (id) => id.startsWith('dot');
const wire = (from, to, more = {}) => ({
  id: `${from}>${to}`,
  source: from,
  target: to,
  ...(!isDot(from) && { sourcePort: 'out' }),
  ...(!isDot(to) && { targetPort: 'in' }),
  ...more,
});
const idsOf = (graph) => graph.edges.map(({ id }) => id);
const codeOf = (graph, edge) => graph.checkEdge(edge)?.code;

describe('data types', () => {
  const nodes = [
    source('int', 'int'),
    source('any', '*'),
    sink('float', 'float'),
    sink('ints', 'int'),
    sink('all', '*'),
  ];

  it('fit when they are the same, or one is *', () => {
    const graph = new Graph({ nodes });
    const wires = [wire('int', 'ints'), wire('int', 'all'), wire('any', 'float'), wire('int', 'float')];
    expect(wires.map((each) => codeOf(graph, each))).to.eql([undefined, undefined, undefined, 'port-type']);
  });

  it('fit as compatible says, which is not asked about *', () => {
    const asked = [];
    const compatible = (from, to) => (asked.push([from, to]), to === 'float');
    const graph = new Graph({ nodes }, { compatible });
    const wires = [wire('int', 'float'), wire('int', 'ints'), wire('int', 'all')];
    expect(wires.map((each) => codeOf(graph, each))).to.eql([undefined, 'port-type', undefined]);
    expect(asked.flat()).to.include('int').and.not.include('*');
  });

  it('fit as usual when compatible has no answer, and not at all when it fails', () => {
    const silent = new Graph({ nodes }, { compatible: () => undefined });
    expect([wire('int', 'ints'), wire('int', 'float')].map((each) => codeOf(silent, each))).to.eql([
      undefined,
      'port-type',
    ]);
    const failing = new Graph({ nodes }, { compatible: () => JSON.parse('{') });
    expect(() => failing.addEdge(wire('int', 'ints'))).to.throw('compatible failed');
  });
});

describe('a port that replaces', () => {
  const make = (port = {}, options = {}, edges = [wire('a', 'z')]) =>
    new Graph(
      { nodes: [...'abc'].map((id) => source(id)).concat(sink('z', undefined, { ...REPLACES, ...port })), edges },
      options,
    );

  it('takes one edge, and swaps it in one edit and one step', () => {
    const graph = make();
    const [before, edits] = [graph.toJSON(), []];
    graph.subscribe((edit) => edits.push(edit));
    expect(codeOf(graph, wire('b', 'z'))).to.equal(undefined);
    graph.addEdge(wire('b', 'z'));
    expect([idsOf(graph), edits.length]).to.eql([['b>z'], 1]);
    graph.undo();
    expect(graph.toJSON()).to.eql(before);
  });

  it('lets the oldest go, or else one with the same ends', () => {
    const graph = make({ max: 2 }, { rules: ['no-duplicates'] });
    expect(codeOf(graph, wire('a', 'z', { id: 'twin' }))).to.equal('duplicate-edge');
    graph.addEdge(wire('b', 'z'));
    graph.addEdge(wire('c', 'z'));
    expect(idsOf(graph)).to.eql(['b>z', 'c>z']);
    graph.addEdge(wire('c', 'z', { id: 'twin' }));
    expect(idsOf(graph)).to.eql(['b>z', 'twin']);
  });

  it('takes nothing with a max of zero', () => {
    expect(codeOf(make({ max: 0 }, {}, []), wire('a', 'z'))).to.equal('port-full');
  });

  it('keeps its edge when the new one is refused', () => {
    const graph = make({}, { rules: [({ source: from }) => from.id !== 'b'] });
    expect(() => graph.addEdge(wire('b', 'z'))).to.throw('not allowed');
    expect([idsOf(graph), graph.canUndo]).to.eql([['a>z'], false]);
  });

  it('shows a rule the graph without the old edge, and then puts that back in its place', () => {
    const seen = [];
    const rule = () => void seen.push(idsOf(graph));
    const graph = make({}, { rules: [rule] }, [wire('a', 'z'), { id: 'other', source: 'a', target: 'b' }]);
    graph.checkEdge(wire('b', 'z'));
    expect([seen, idsOf(graph)]).to.eql([[['other']], ['a>z', 'other']]);
  });

  it('sees no loop through the edge that goes', () => {
    const nodes = [{ id: 'a', ports: [{ name: 'p', ...REPLACES }] }, { id: 'b' }];
    const graph = new Graph(
      { nodes, edges: [{ source: 'a', sourcePort: 'p', target: 'b' }] },
      { rules: ['no-cycles'] },
    );
    expect(codeOf(graph, { source: 'b', target: 'a' })).to.equal('cycle');
    graph.addEdge({ id: 'back', source: 'b', target: 'a', targetPort: 'p' });
    expect(idsOf(graph)).to.eql(['back']);
  });

  it('keeps an edge that the new one starts on', () => {
    expect(codeOf(make(), { source: 'a>z', target: 'z', targetPort: 'in' })).to.equal('port-full');
  });

  it('opens a document in which it is too full, and trims it with the next edge', () => {
    const graph = make({}, {}, [wire('a', 'z'), wire('b', 'z')]);
    expect(idsOf(graph)).to.have.length(2);
    graph.addEdge(wire('c', 'z'));
    expect(idsOf(graph)).to.eql(['c>z']);
  });
});

describe('a reroute dot', () => {
  const nodes = [source('image', 'image'), source('text', 'text'), source('photo', 'image'), dot('dot1'), dot('dot2')];
  const make = (options = {}) =>
    new Graph(
      {
        nodes: [...nodes, sink('view', 'image'), sink('save', 'image'), sink('log', 'text')],
        edges: [wire('image', 'dot1'), wire('dot1', 'dot2'), wire('dot2', 'view')],
      },
      options,
    );

  it('carries the type of its source', () => {
    const graph = make();
    expect(['dot2', 'dot2>view'].map((id) => graph.dataTypeOf(id))).to.eql(['image', 'image']);
    expect(graph.dataTypeOf('log', 'in')).to.equal('text');
    expect([wire('dot2', 'save'), wire('dot2', 'log')].map((each) => codeOf(graph, each))).to.eql([
      undefined,
      'port-type',
    ]);
    graph.removeEdge('image>dot1');
    expect(graph.dataTypeOf('dot2')).to.equal(undefined);
  });

  it('takes another source in place of the first, if that fits all that lies beyond', () => {
    const graph = make();
    expect(() => graph.addEdge(wire('text', 'dot1'))).to.throw('This gives text, but that takes image.');
    graph.addEdge(wire('photo', 'dot1'));
    expect(idsOf(graph)).to.eql(['dot1>dot2', 'dot2>view', 'photo>dot1']);
  });

  it('is no way round the rules', () => {
    const rule = ({ source: from, target }) => from.id !== 'image' || target.id !== 'save';
    const graph = make({ rules: ['no-duplicates', rule] });
    const wires = [
      wire('dot2', 'save'),
      wire('image', 'view'),
      wire('dot1', 'view'),
      wire('dot2', 'dot1'),
      wire('dot1', 'dot1'),
    ];
    expect(wires.map((each) => codeOf(graph, each))).to.eql([
      'refused',
      'duplicate-edge',
      'duplicate-edge',
      'cycle',
      'cycle',
    ]);
  });

  it('is no way round the max of an output', () => {
    const graph = make();
    graph.updatePort('image', 'out', { max: 1 });
    expect(codeOf(graph, wire('dot1', 'save'))).to.equal('port-full');
    graph.updateEdge('dot2>view', { target: 'save' });
    expect(graph.getEdge('dot2>view').target).to.equal('save');
  });

  it('may be one of a long chain, or of a ring in a file', () => {
    const ids = Array.from({ length: 20_000 }, (_, index) => `dot${index}`);
    const edges = ids.map((id, index) => wire(ids[index - 1] ?? 'text', id));
    const chain = new Graph({ nodes: [source('text', 'text'), sink('view', 'image'), ...ids.map(dot)], edges });
    expect(codeOf(chain, wire(ids.at(-1), 'view'))).to.equal('port-type');
    const ring = new Graph({
      nodes: [dot('dot1'), dot('dot2'), sink('view')],
      edges: [wire('dot1', 'dot2'), wire('dot2', 'dot1')],
    });
    expect([ring.dataTypeOf('dot1'), codeOf(ring, wire('dot1', 'view'))]).to.eql([undefined, undefined]);
  });

  it('never lets a wrong type through or a port overflow, whatever is wired, and all of it undoes', () => {
    const [starts, dots, ends] = [
      ['image', 'text'],
      ['dot1', 'dot2', 'dot3'],
      ['view', 'log'],
    ];
    const step = fc.tuple(fc.constantFrom(...starts, ...dots), fc.constantFrom(...dots, ...ends), fc.option(fc.nat()));
    check(
      fc.property(fc.array(step, { maxLength: 25, size: 'max' }), (steps) => {
        const sinks = [sink('view', 'image', REPLACES), sink('log', 'text', REPLACES)];
        const graph = new Graph({ nodes: [...starts.map((id) => source(id, id)), ...dots.map(dot), ...sinks] });
        steps.forEach(([from, to, pick], index) => {
          const moved = pick === null ? undefined : graph.edges[pick % graph.edges.length];
          const edge = {
            sourcePort: undefined,
            targetPort: undefined,
            ...wire(from, to),
            id: moved?.id ?? `e${index}`,
          };
          if (graph.checkEdge(edge)) return;
          if (moved) graph.updateEdge(moved.id, edge);
          else graph.addEdge(edge);
          for (const id of [...dots, ...ends]) expect(graph.edgesOf(id, { direction: 'in' }).length).to.be.below(2);
          for (const id of ends) {
            const start = graph.predecessorsOf(id).find((each) => !each.reroute);
            if (start) expect(start.id).to.equal(graph.dataTypeOf(id, 'in'));
          }
        });
        graph.goTo(0);
        expect(graph.edges).to.eql([]);
      }),
    );
  });
});
