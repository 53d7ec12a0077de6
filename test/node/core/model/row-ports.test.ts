import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { Graph } from '../../../../src/model.js';
import { link, rowsNamed, table } from '../../../support/row-ports.js';

const schema = (fields) =>
  new Graph({
    nodes: [table('p', 0, 0, fields), table('q', 400, 0)],
    edges: [link('pa', 'p.a', 'q.id'), link('pb', 'q.a', 'p.b'), link('whole', 'p', 'q')],
  });
const edgeIds = (graph) => graph.toJSON().edges.map(({ id }) => id);

describe('a row', () => {
  it('is a port that no record lists', () => {
    const graph = schema();
    expect(graph.getPort('p', 'a')).to.eql({ name: 'a', side: 'auto' });
    expect(() => graph.addEdge(link('e', 'p.c', 'q.id'))).to.throw('"c"');
    graph.addPort('p', { name: 'extra' });
    expect(graph.getNode('p').ports).to.eql([{ name: 'extra' }]);
  });

  it('takes its rules from a port of its name, which goes with it', () => {
    const graph = schema({ ports: [{ name: 'a', max: 1 }] });
    expect(() => graph.addEdge(link('e', 'p.a', 'q.b'))).to.throw();
    graph.addEdge(link('e', 'p.b', 'q.b'));
    graph.updateNode('p', { rows: rowsNamed('id', 'b') });
    expect(graph.getNode('p')).not.to.have.property('ports');
  });

  it('is removed by removePort and renamed by updatePort', () => {
    const graph = schema();
    graph.updatePort('p', 'b', { name: 'c' });
    expect(graph.getEdge('pb').targetPort).to.equal('c');
    expect(() => graph.updatePort('p', 'c', { name: 'id' })).to.throw('two ports are named "id"');
    graph.removePort('p', 'a');
    expect(graph.getNode('p').rows.map(({ name }) => name)).to.eql(['id', 'c']);
    expect(edgeIds(graph)).to.eql(['pb', 'whole']);
  });

  it('takes its edges with it, and no others, however the list changes', () => {
    fc.assert(
      fc.property(fc.array(fc.constantFrom('id', 'a', 'b', 'new'), { maxLength: 5 }), (names) => {
        const graph = schema();
        graph.updateNode('p', { rows: rowsNamed(...names) });
        const kept = ['a', 'b'].filter((name) => names.includes(name)).map((name) => `p${name}`);
        expect(edgeIds(graph)).to.eql([...kept, 'whole']);
      }),
      { seed: 3 },
    );
  });

  it('keeps its edges when a slip makes another row invalid', () => {
    const graph = schema();
    graph.updateNode('p', { rows: [...rowsNamed('id', 'a'), { name: 'c' }] });
    expect(edgeIds(graph)).to.eql(['pa', 'whole']);
  });
});
