import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { mergeChanges } from '../../../../src/core/model/merge.js';
import { applyChanges, Graph } from '../../../../src/model.js';
import { client, sync } from '../../../support/rooms.js';

const row = (name, ...cells) => ({ name, cells: cells.length ? cells : [name, 'int'] });
const PLAN = {
  nodes: [
    { id: 't', x: 0, y: 0, label: 'birds', rows: [...'abcde'].map((name) => row(name)) },
    { id: 'n', x: 400, y: 0 },
  ],
  edges: [],
};

const rowsIn = (graph) => graph.getNode('t').rows;
const shown = (graph) => rowsIn(graph).map(({ cells, divider }) => (divider ? '|' : '') + cells.join(':'));
const names = (graph) => rowsIn(graph).reduce((all, { name }) => all + name, '');
const edit = (change) => (graph) => graph.updateNode('t', { rows: change(rowsIn(graph)) });
const patch = (name, fields) =>
  edit((rows) => rows.map((each) => (each.name === name ? { ...each, ...fields(each) } : each)));
const write = (name, column, text) => patch(name, ({ cells }) => ({ cells: cells.with(column, text) }));
const add = (name, index) => edit((rows) => rows.toSpliced(index, 0, row(name)));
const remove = (name) => edit((rows) => rows.filter((each) => each.name !== name));
const move = (name, index) =>
  edit((rows) =>
    rows.filter((each) => each.name !== name).toSpliced(index, 0, ...rows.filter((each) => each.name === name)),
  );
const addColumn = (column) =>
  edit((rows) => rows.map((each) => ({ ...each, cells: each.cells.toSpliced(column, 0, '') })));

function pair() {
  const [one, two] = [client(PLAN), client()];
  sync(one, two);
  return [one, two];
}

function inRoom(first, second) {
  const [one, two] = pair();
  first(one.graph);
  second(two.graph);
  sync(one, two);
  expect(one.graph.toJSON()).to.eql(two.graph.toJSON());
  expect([...one.problems, ...two.problems]).to.eql([]);
  return one.graph;
}

function changesOf(graph, act) {
  const changes = [];
  graph.subscribe((made) => changes.push(...made.changes));
  act(graph);
  return changes;
}

/** As `persist` lays one tab's changes over what another has stored. */
function inTabs(first, second) {
  const stored = new Graph(PLAN);
  first(stored);
  return new Graph(mergeChanges(stored.toJSON(), changesOf(new Graph(PLAN), second)));
}

for (const [where, merge] of Object.entries({ 'in a room': inRoom, 'in two tabs': inTabs })) {
  describe(`two edits of one table ${where}`, () => {
    const eitherWay = (one, other, read) => [merge(one, other), merge(other, one)].map(read);

    it('keep both cells of a row, and its divider', () => {
      const both = (graph) => (write('b', 0, 'wing')(graph), patch('b', () => ({ divider: true }))(graph));
      expect(eitherWay(both, write('b', 1, 'text'), (graph) => shown(graph)[1])).to.eql(['|wing:text', '|wing:text']);
    });

    for (const [what, one, other, order] of [
      ['two new rows', add('x', 1), add('y', 4), 'axbcdye'],
      ['a new row and a removal', add('x', 2), remove('b'), 'axcde'],
      ['two removals', remove('a'), remove('d'), 'bce'],
      ['two moves', move('a', 2), move('e', 0), 'ebcad'],
      ['a step up and a move of the row that it passed', move('b', 0), move('a', 4), 'bcdea'],
      ['a step down and a move of the row that it passed', move('a', 1), move('b', 4), 'acdeb'],
      ['a step down and the removal of the row that it passed', move('a', 1), remove('b'), 'acde'],
    ])
      it(`keep ${what}`, () => expect(eitherWay(one, other, names)).to.eql([order, order]));

    it('keep two rows that are added at the end', () => {
      expect(names(merge(add('x', 5), add('y', 5)))).to.be.oneOf(['abcdexy', 'abcdeyx']);
    });

    it('keep a text in its row and its column when those move', () => {
      const first = (graph) => shown(graph)[0];
      expect(eitherWay(move('d', 0), write('d', 1, 'date'), first)).to.eql(['d:date', 'd:date']);
      expect(eitherWay(addColumn(0), write('a', 1, 'date'), first)).to.eql([':a:date', ':a:date']);
    });
  });
}

describe('a table in a room', () => {
  /** One person edits, the other edits after seeing that, and the first undoes. */
  function undone(mine, theirs) {
    const [one, two] = pair();
    mine(one.graph);
    sync(one, two);
    theirs(two.graph);
    sync(one, two);
    one.graph.undo();
    sync(one, two);
    expect(one.graph.toJSON()).to.eql(two.graph.toJSON());
    return one.graph;
  }

  it("undoes one's own work, and no cell or row of another's", () => {
    expect(shown(undone(write('a', 0, 'mine'), write('a', 1, 'theirs')))[0]).to.equal('a:theirs');
    expect(shown(undone(write('a', 0, 'mine'), write('a', 0, 'theirs')))[0]).to.equal('theirs:int');
    expect(shown(undone(add('x', 0), write('x', 0, 'theirs')))[0]).to.equal('theirs:int');
    expect(shown(undone(addColumn(2), write('a', 2, 'theirs'))).slice(0, 2)).to.eql(['a:int:theirs', 'b:int']);
    expect(names(undone(add('x', 0), add('y', 3)))).to.equal('abycde');
    expect(names(undone(remove('b'), move('e', 0)))).to.equal('eabcd');
    expect(names(undone(write('a', 0, 'mine'), remove('a')))).to.equal('bcde');
  });

  it('hides an edge to a row that somebody has removed, until that is undone', () => {
    const [one, two] = pair();
    remove('b')(one.graph);
    two.graph.addEdge({ id: 'e', source: 'n', target: 't', targetPort: 'b' });
    sync(one, two);
    expect(two.graph.edges).to.eql([]);
    one.graph.undo();
    sync(one, two);
    expect(two.graph.edges).to.have.length(1);
  });

  it('keeps its rows when it is deleted and brought back, or changes its place among the records', () => {
    const [one, two] = pair();
    for (const act of [addColumn(0), move('e', 0), remove('b'), write('c', 0, 'PK')]) act(one.graph);
    const rows = rowsIn(one.graph);
    one.graph.removeNode('t');
    one.graph.undo();
    one.graph.reorder('t');
    sync(one, two);
    expect([rowsIn(one.graph), rowsIn(two.graph)]).to.eql([rows, rows]);
  });

  it('takes any number of rows in one place', () => {
    const [one, two] = pair();
    for (let index = 1; index < 80; index++) add(`r${index}`, index)(one.graph);
    sync(one, two);
    expect(names(two.graph)).to.equal(`a${Array.from({ length: 79 }, (_, index) => `r${index + 1}`).join('')}bcde`);
  });

  it('shares as one value what are no rows, and rows of one name', () => {
    const [one, two] = pair();
    write('a', 0, 'old')(one.graph);
    for (const rows of [3, [row('a'), row('a', 'twin')], [row('a')]]) {
      one.graph.updateNode('t', { rows });
      sync(one, two);
      expect(rowsIn(two.graph)).to.eql(rows);
    }
  });
});

describe('any rows', () => {
  const anyRow = fc.record(
    {
      name: fc.constantFrom(...'abcdef'),
      cells: fc.array(fc.constantFrom('', 'p', 'q'), { maxLength: 3 }),
      divider: fc.constant(true),
    },
    { requiredKeys: ['name', 'cells'], noNullPrototype: true },
  );
  const anyRows = fc.uniqueArray(anyRow, { selector: ({ name }) => name, maxLength: 6 });

  it('reach a room as they were written, are undone there, and end up alike for all', () => {
    const property = fc.property(fc.array(anyRows, { maxLength: 5 }), anyRows, anyRows, (steps, mine, theirs) => {
      const [one, two] = pair();
      for (const rows of steps) {
        edit(() => rows)(one.graph);
        sync(one, two);
        expect([rowsIn(one.graph), rowsIn(two.graph)]).to.eql([rows, rows]);
      }
      while (one.graph.undo());
      expect(rowsIn(one.graph)).to.eql(PLAN.nodes[0].rows);
      edit(() => mine)(one.graph);
      edit(() => theirs)(two.graph);
      sync(one, two);
      expect(rowsIn(one.graph)).to.eql(rowsIn(two.graph));
    });
    fc.assert(property, { seed: 21, numRuns: 150 });
  });

  it('are left in the order of a change that meets only an edited cell', () => {
    const property = fc.property(anyRows, anyRows, (before, after) => {
      const diagramOf = (rows) => ({ nodes: [{ id: 't', rows: [...rows, row('z')] }], edges: [] });
      const changes = changesOf(
        new Graph(diagramOf(before)),
        edit(() => diagramOf(after).nodes[0].rows),
      );
      const current = { nodes: [{ id: 't', rows: [...before, row('z', 'new', 'int')] }], edges: [] };
      expect(applyChanges(current, changes).nodes[0].rows).to.eql([...after, row('z', 'new', 'int')]);
    });
    fc.assert(property, { seed: 21, numRuns: 300 });
  });
});
