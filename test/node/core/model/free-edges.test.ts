import { expect } from 'chai';
import { describe, it } from 'node:test';
import { Graph } from '../../../../src/model.js';

const free = (id, parent) => ({ id, parent, sourcePoint: { x: 0, y: 0 }, targetPoint: { x: 90, y: 0 } });

describe('an edge with two free ends', () => {
  it('follows its page to a new id, and is removed with it', () => {
    const graph = new Graph({ nodes: [{ id: 'two', page: true }], edges: [free('first'), free('second', 'two')] });
    graph.changeId('two', 'other');
    expect(graph.getEdge('second').parent).to.equal('other');
    graph.removeNode('other');
    expect(graph.toJSON().edges.map(({ id }) => id)).to.eql(['first']);
  });
});
