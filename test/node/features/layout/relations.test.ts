import { expect } from 'chai';
import { describe, it } from 'node:test';
import { layoutDiagram } from '../../../../src/layout.js';

const card = (id, fields?) => ({ id, width: 200, height: 60, ...fields });
const link = (source, target, fields?) => ({ id: `${source}>${target}`, source, target, ...fields });

async function laidOut(nodes, edges, direction = 'down') {
  const done = await layoutDiagram({ nodes, edges }, { algorithm: 'flow', direction });
  return Object.fromEntries([...done.nodes, ...done.edges].map((record) => [record.id, record]));
}

describe('flow, with the relations of classes and entities', () => {
  const inherits = { markerEnd: 'hollowTriangle' };

  it('puts a parent class above its children, whichever way the edge was drawn', async () => {
    const edges = [
      link('dog', 'animal', inherits),
      link('animal', 'cat', { markerStart: 'hollowTriangle', markerEnd: 'none' }),
    ];
    const {
      dog,
      cat,
      animal,
      'dog>animal': edge,
    } = await laidOut(
      ['dog', 'cat', 'animal'].map((id) => card(id)),
      edges,
    );
    expect(dog.y).to.equal(cat.y).and.be.above(animal.y);
    expect(edge.source).to.equal('dog');
    expect(edge.waypoints.map(({ x }) => x)).to.eql([dog.x + 100, animal.x + 100]);
  });

  it('leaves inheritance to run with any other direction', async () => {
    const { dog, animal } = await laidOut([card('dog'), card('animal')], [link('dog', 'animal', inherits)], 'up');
    expect(dog.y).to.be.above(animal.y);
  });

  it("gives each crow's foot a place of its own, in the order of where it leads, and plain ends one place", async () => {
    const shiftsWith = async (fields) => {
      const names = ['a', 'b', 'c'];
      const all = await laidOut(
        ['hub', ...names].map((id) => card(id)),
        names.map((id) => link('hub', id, fields)),
      );
      return names
        .sort((a, b) => all[a].x - all[b].x)
        .map((id) => parseFloat(all[`hub>${id}`].sourceAnchor?.dx ?? 0) * 2);
    };
    expect(await shiftsWith({ markerStart: 'one' })).to.eql([-36, 0, 36]);
    expect(await shiftsWith({})).to.eql([0, 0, 0]);
  });

  it('puts a note that shares a layer with its node right beside it, with the source first', async () => {
    const nodes = [card('top'), card('a'), card('b', { sameLayer: 'b' }), card('c')];
    const notes = ['after', 'before'].map((id) => card(id, { sameLayer: 'b' }));
    const edges = [...['a', 'b', 'c'].map((id) => link('top', id)), link('b', 'after'), link('before', 'b')];
    const all = await laidOut([...nodes, ...notes], edges);
    const row = ['a', 'b', 'c', 'after', 'before'].sort((one, other) => all[one].x - all[other].x);
    expect(row.join(' ')).to.contain('before b after');
    expect([all['b>after'].waypoints, all['before>b'].waypoints]).to.eql([undefined, undefined]);
  });
});
