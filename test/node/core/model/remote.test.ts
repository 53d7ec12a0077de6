import { expect } from 'chai';
import { describe, it } from 'node:test';
import { Graph } from '../../../../src/model.js';

const START = { nodes: [{ id: 'a', label: 'A' }, { id: 'b' }] };

describe('remote changes', () => {
  it('arrive as JSON, past the rules and the history, and leave other fields alone', () => {
    const [there, here] = [new Graph(START), new Graph(START, { rules: [() => false] })];
    const causes = [];
    here.updateNode('a', { color: 'red' });
    here.subscribe(({ cause }) => causes.push(cause));
    there.subscribe(({ changes }) => here.applyRemote(JSON.parse(JSON.stringify(changes))));
    there.batch(() => {
      there.updateNode('a', { label: 'First' });
      there.addEdge({ id: 'ab', source: 'a', target: 'b', data: { weights: [1] } });
      there.updateMeta({ title: 'Plan' });
    });
    expect(here.getNode('a')).to.eql({ id: 'a', label: 'First', color: 'red' });
    expect([here.edges, here.toJSON().meta]).to.eql([there.edges, { title: 'Plan' }]);
    expect(Object.isFrozen(here.getEdge('ab').data.weights)).to.equal(true);
    expect([causes, here.history.steps]).to.eql([['remote'], ['api']]);
  });

  it('change nothing if one of their records cannot be read', () => {
    const graph = new Graph(START);
    const added = (after) => ({ kind: 'node', id: after.id, after });
    expect(() => graph.applyRemote([added({ id: 'c' }), added({ id: 'd', x: 'left' })])).to.throw(/"d"/);
    expect(graph.nodes).to.eql(START.nodes);
  });

  it('leave a graph shared until each that began sharing it has stopped', () => {
    const graph = new Graph();
    const [first, second] = [graph.beginSharing(), graph.beginSharing()];
    first();
    first();
    expect(graph.isShared).to.equal(true);
    second();
    expect(graph.isShared).to.equal(false);
  });
});
