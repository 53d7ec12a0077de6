import { expect } from 'chai';
import { describe, it } from 'node:test';
import { layoutDiagram } from '../../../../src/layout.js';

const ALGORITHMS = ['flow', 'layered', 'dagre', 'tree', 'radial', 'force', 'organic', 'stress', 'grid', 'circular'];

const card = (id, fields) => ({ id, width: 100, height: 40, ...fields });
const link = (source, target, fields) => ({ id: `${source}>${target}`, source, target, ...fields });
const note = (id, fields) => card(id, { annotation: true, x: 45, y: 50, ...fields });

const PLAIN = {
  nodes: [
    ...[...'abc'].map((id) => card(id)),
    { id: 'open', group: true },
    card('d', { parent: 'open' }),
    { id: 'shut', group: true, collapsed: true },
    card('e', { parent: 'shut', x: 20, y: 44 }),
  ],
  edges: [link('a', 'b'), link('b', 'd')],
};
const ANNOTATIONS = {
  nodes: [
    note('loose'),
    note('unplaced', { x: undefined, y: undefined }),
    note('inOpen', { parent: 'open' }),
    note('inShut', { parent: 'shut' }),
    note('frame', { group: true }),
    card('inFrame', { parent: 'frame', x: 5, y: 5 }),
  ],
  edges: [
    link('b', 'loose', { waypoints: [{ x: 7, y: 7 }] }),
    link('loose', 'c'),
    link('c', 'inOpen'),
    link('c', 'inShut'),
    link('inFrame', 'a'),
  ],
};

describe('annotations in a layout', () => {
  for (const algorithm of ALGORITHMS) {
    it(`stay as they are under ${algorithm}, and the rest goes where it would without them`, async () => {
      const options = { algorithm, keep: 'none' };
      const without = await layoutDiagram(PLAIN, options);
      const { nodes, edges } = await layoutDiagram(
        { nodes: [...ANNOTATIONS.nodes, ...PLAIN.nodes], edges: [...ANNOTATIONS.edges, ...PLAIN.edges] },
        options,
      );
      expect(nodes).to.eql([...JSON.parse(JSON.stringify(ANNOTATIONS.nodes)), ...without.nodes]);
      expect(edges).to.eql([...ANNOTATIONS.edges, ...without.edges]);
    });
  }

  it('stay even when they are named, or are all that there is', async () => {
    const nodes = [note('only')];
    expect((await layoutDiagram({ nodes })).nodes).to.eql(nodes);
    expect((await layoutDiagram({ nodes }, { nodes: ['only'] })).nodes).to.eql(nodes);
  });
});
