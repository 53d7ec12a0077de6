import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { fromRows, Graph, toRows } from '../../../../src/model.js';

const byId = (rows) => rows.toSorted((a, b) => String(a.id).localeCompare(String(b.id)));

describe('rows', () => {
  it('come back as they went in, whatever their order', () => {
    const tables = fc
      .array(fc.tuple(fc.nat(), fc.integer(), fc.string(), fc.boolean()), { maxLength: 30 })
      .map((seeds) =>
        seeds.map(([up, rank, name, isRoot], id) => ({
          id,
          boss: id && !isRoot ? up % id : null,
          rank,
          type: 'person',
          name,
          x: name,
        })),
      )
      .chain((rows) => fc.shuffledSubarray(rows, { minLength: rows.length }));
    fc.assert(
      fc.property(tables, (rows) => {
        const diagram = JSON.parse(JSON.stringify(fromRows(rows, { parent: 'boss', order: 'rank' })));
        expect(diagram.nodes.filter((node) => 'x' in node || 'y' in node)).to.eql([]);
        const back = toRows(diagram);
        expect(byId(back)).to.eql(byId(rows));
        back.forEach(({ boss }, index) => expect(back.findIndex(({ id }) => id === boss)).to.be.below(index));
      }),
      { seed: 6 },
    );
  });

  it('give a node its type and data, and keep further columns', () => {
    const rows = [
      { id: 'b', parent: '__proto__', order: 0, type: 'mail', data: { to: 'all' }, tenant: 7 },
      { id: '__proto__', parent: null, order: 0, type: 'start', label: 'Start', data: { at: 9 }, tenant: 7 },
    ];
    const diagram = fromRows(rows);
    expect(diagram.nodes[0]).to.deep.include({ id: 'b', type: 'mail', data: { to: 'all' } });
    expect(diagram.edges.map(({ source, target }) => [source, target])).to.eql([['__proto__', 'b']]);
    expect(toRows(diagram)).to.eql(rows.toReversed());
  });

  it('read text as a database or a CSV file gives it', () => {
    const diagram = fromRows([
      { id: '1', parent: '', order: '10', data: '{"n":1}' },
      { id: '2', parent: 1, order: '', data: null },
    ]);
    expect(diagram.nodes).to.eql([{ id: '1', order: 10, data: { n: 1 } }, { id: '2' }]);
    expect(toRows(diagram)).to.eql([
      { id: '1', parent: null, order: 10, data: '{"n":1}' },
      { id: '2', parent: '1', order: 0, data: null },
    ]);
  });

  it('name the row that is at fault', () => {
    const faults = [
      [[{ id: 1 }, { id: 2, parent: 9 }], 'Row 2 (id "2"): its parent is 9, and no row has that id.'],
      [
        [
          { id: 'x', parent: 'a' },
          { id: 'a', parent: 'b' },
          { id: 'b', parent: 'a' },
        ],
        'Row 2 (id "a"): it is its own ancestor: a → b → a.',
      ],
      [[{ id: 1, parent: 1 }], 'Row 1 (id "1"): it is its own ancestor: 1 → 1.'],
      [[{ id: 1 }, { id: '1' }], 'Row 2 (id "1"): row 1 has this id too.'],
      [[{ key: 1 }], 'Row 1: its id must be text or a number, not undefined.'],
      [[{ id: 1, order: 'first' }], 'Row 1 (id "1"): its order must be a number, not "first".'],
      [[{ id: 1, data: '{oops' }], 'Row 1 (id "1"): its data is not JSON'],
      [[null], 'Row 1 must be an object'],
      [{}, 'must be a list'],
    ];
    for (const [rows, message] of faults) expect(() => fromRows(rows)).to.throw(message);
  });

  it('are refused for a diagram that is no tree', () => {
    const graph = new Graph(fromRows([{ id: 'a' }, { id: 'b', parent: 'a' }, { id: 'c', parent: 'a' }]));
    graph.addEdge({ id: 'e', source: 'b', target: 'c' });
    expect(() => toRows(graph.toJSON())).to.throw('Node "c" has more than one parent, by edge "e".');
    graph.updateEdge('e', { target: 'a' });
    expect(() => toRows(graph.toJSON())).to.throw('is its own ancestor');
  });

  it('can be a chain 20,000 deep', () => {
    const rows = Array.from({ length: 20_000 }, (_, id) => ({ id, parent: id ? id - 1 : null, order: 0 }));
    expect(toRows(fromRows(rows.toReversed()))).to.eql(rows);
  });
});
