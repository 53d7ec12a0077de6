import { expect } from 'chai';
import { describe, it } from 'node:test';
import { sceneOf } from '../../../../src/extend.js';
import { layoutDiagram } from '../../../../src/layout.js';
import { Graph } from '../../../../src/model.js';

const BOOK = {
  nodes: [
    { id: 'a', page: 'intro' },
    { id: 'two', page: true, x: 900, y: 900 },
    { id: 'box', group: true, parent: 'two', x: 10, y: 20 },
    { id: 'b', parent: 'box', x: 30, y: 40 },
    { id: 'c', parent: 'two', x: -500, y: 0 },
    { id: 'three', page: true },
  ],
  edges: [
    { id: 'bc', source: 'b', target: 'c' },
    { id: 'on-edge', sourcePoint: { x: 0, y: 0 }, target: 'bc' },
    { id: 'free', sourcePoint: { x: 0, y: 0 }, targetPoint: { x: 9, y: 9 }, parent: 'three' },
  ],
};

describe('a document with pages', () => {
  it('lists them, and knows the page of each node and edge', () => {
    const graph = new Graph(BOOK);
    expect(graph.pages.map(({ id }) => id)).to.eql(['two', 'three']);
    const scopes = ['a', 'two', 'b', 'bc', 'on-edge', 'free'].map((id) => graph.scopeOf(id));
    expect(scopes).to.eql([undefined, undefined, 'two', 'two', 'two', 'three']);
    graph.changeId('three', 'last');
    graph.reorder('last', 'two');
    expect([graph.pages[0].id, graph.scopeOf('free')]).to.eql(['last', 'last']);
  });

  it('has a scene for each, in which the page’s own position counts for nothing', () => {
    expect([...sceneOf(BOOK).nodes.keys()]).to.eql(['a']);
    const scene = sceneOf(BOOK, { scope: 'two' });
    expect([...scene.nodes.keys(), ...scene.edges.keys()]).to.eql(['box', 'b', 'c', 'bc', 'on-edge']);
    expect(scene.nodes.get('b')).to.include({ x: 40, y: 60 });
    expect(() => sceneOf(BOOK, { scope: 'a' })).to.throw('There is no page or subgraph "a".');
  });

  it('is laid out page by page', async () => {
    const laidOut = await layoutDiagram(BOOK, { algorithm: 'layered' });
    const { nodes } = sceneOf(laidOut, { scope: 'two' });
    expect(nodes.get('c').x).to.be.above(nodes.get('b').x);
    expect(laidOut.nodes[0].x).to.be.a('number');
    expect(laidOut.nodes.filter(({ page }) => page === true)).to.eql([BOOK.nodes[1], BOOK.nodes[5]]);
  });
});
