import { expect } from 'chai';
import { describe, it } from 'node:test';
import { overlaps, sceneOf } from '../../../../src/extend.js';
import { layoutDiagram } from '../../../../src/layout.js';
import { chainOf, crossLinkedTreeOf } from '../../../support/long-graphs.js';

function expectFlowing({ nodes, edges }) {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  expect(edges.filter(({ source, target }) => !(byId.get(target).x >= byId.get(source).x + 80))).to.eql([]);
  const sorted = nodes.toSorted((a, b) => a.x - b.x || a.y - b.y);
  const isOnLast = ({ x, y }, index) => index > 0 && x === sorted[index - 1].x && y < sorted[index - 1].y + 40;
  expect(sorted.filter(isOnLast)).to.eql([]);
}

describe('a layout of many nodes', () => {
  it('sets a chain that is deeper than the call stack in one line', async () => {
    const laid = await layoutDiagram(chainOf(15_000));
    expectFlowing(laid);
    expect(new Set(laid.nodes.map(({ y }) => y)).size).to.equal(1);
  });

  it('tells its progress through a tree with cross links', async () => {
    const told = [];
    expectFlowing(await layoutDiagram(crossLinkedTreeOf(5000), { onProgress: (done) => told.push(done) }));
    expect(told).to.eql(told.toSorted((a, b) => a - b));
    expect([told[0] < 1, told.at(-1)]).to.eql([true, 1]);
  });

  it('stops where it is called off', async () => {
    const stop = new AbortController();
    const told = [];
    const onProgress = (done) => (told.push(done), stop.abort());
    const work = layoutDiagram(crossLinkedTreeOf(5000), { signal: stop.signal, onProgress });
    expect(await work.catch(({ name }) => name)).to.equal('AbortError');
    expect(told).to.have.length(1);
  });

  it('keeps nodes out of other groups, down to the deepest nesting that a document may have', async () => {
    const { nodes, edges } = chainOf(99);
    const groups = nodes.map((_, index) => ({
      id: `g${index}`,
      group: true,
      parent: index ? `g${index - 1}` : undefined,
    }));
    const inside = nodes.map((node, index) => ({ ...node, parent: `g${index}` }));
    const scene = sceneOf(await layoutDiagram({ nodes: [...groups, ...inside], edges }));
    for (const { source, target } of scene.edges.values()) {
      expect(target.bounds.x).to.be.above(source.bounds.x + 80);
      expect(overlaps(source.bounds, target.parent.bounds)).to.equal(false);
    }
  });
});
