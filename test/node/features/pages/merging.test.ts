import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { listPages } from '../../../../src/extend.js';
import { stageName, stageOrder, stageRemoval } from '../../../../src/features/pages/order.js';
import { mergeWithPages } from '../../../../src/features/persist/page-merge.js';
import { Graph } from '../../../../src/model.js';
import { client, send, sync } from '../../../support/rooms.js';

const BOOK = {
  nodes: [
    { id: 'a' },
    { id: 'two', page: true, label: 'Two' },
    { id: 'g', group: true, parent: 'two' },
    { id: 'three', page: true, label: 'Three' },
    { id: 'c', parent: 'three' },
    { id: 'four', page: true, label: 'Four' },
  ],
  edges: [],
  meta: { firstPage: { label: 'One' } },
};

const pageOf = (graph, id) => listPages(graph).find(({ scope }) => scope === graph.scopeOf(id));
const idsOn = (graph, { scope }) =>
  [...graph.nodes, ...graph.edges].flatMap(({ id, page }) => (!page && graph.scopeOf(id) === scope ? id : []));
/** Each page's name, and the ids of what is on it. */
const seen = (graph) => listPages(graph).map((page) => [page.name, ...idsOn(graph, page).sort()].join(' '));

const move = (from, to) => (graph) => graph.batch(() => stageOrder(graph, listPages(graph), from, to));
const remove = (index) => (graph) => graph.batch(() => stageRemoval(graph, listPages(graph), index));
const rename = (index, label) => (graph) => stageName(graph, listPages(graph)[index], label);
const add = (id, parent) => (graph) => graph.addNode({ id, parent });
const draw = (id, parent) => (graph) =>
  graph.addEdge({ id, parent, sourcePoint: { x: 0, y: 0 }, targetPoint: { x: 9, y: 9 } });

/** Of two who write one key, Yjs prefers the greater client id. */
function pair(winner = 0) {
  const both = [client(BOOK), client()];
  sync(...both);
  for (const [index, { doc }] of both.entries()) doc.clientID = index === winner ? 2 : 1;
  return both;
}

function agreed(one, two) {
  const late = client();
  sync(one, two);
  send(one, late);
  for (const other of [two, late]) expect(other.graph.toJSON()).to.eql(one.graph.toJSON());
  expect([one, two, late].flatMap(({ problems }) => problems)).to.eql([]);
  return one.graph;
}

function inRoom(first, second, winner) {
  const [one, two] = pair(winner);
  first(one.graph);
  second(two.graph);
  return agreed(one, two);
}

function inTabs(first, second) {
  const [stored, own] = [new Graph(BOOK), new Graph(BOOK)];
  const base = own.toJSON();
  first(stored);
  second(own);
  return new Graph(mergeWithPages(base, own.toJSON(), stored.toJSON()));
}

const CLASHES = {
  'a new first page, and a node on the old one': [move(1, 0), add('n'), 'Two g, One a n, Three c, Four'],
  'a new first page, and a line on the old one': [move(1, 0), draw('n'), 'Two g, One a n, Three c, Four'],
  'a new first page, and a node on that': [move(1, 0), add('n', 'two'), 'Two g n, One a, Three c, Four'],
  'a new first page, and its new name': [move(1, 0), rename(1, '2'), '2 g, One a, Three c, Four'],
  'a new first page, and the old one’s new name': [move(1, 0), rename(0, '1'), 'Two g, 1 a, Three c, Four'],
  'two new first pages': [move(1, 0), move(3, 0), 'Two g, One a, Three c, Four'],
  'the first page deleted, and another brought forward': [remove(0), move(2, 0), 'Two g, Three c, Four'],
  'the first page deleted, and a node on it': [remove(0), add('n'), 'Two g, One n, Three c, Four'],
  'a page deleted, and a node on it': [remove(2), add('n', 'three'), 'One a, Two g, Three n, Four'],
  'a page deleted, and a line on it': [remove(3), draw('n', 'four'), 'One a, Two g, Three c, Four n'],
};

describe('two people’s edits of pages', () => {
  for (const [name, [one, other, expected]] of Object.entries(CLASHES)) {
    it(`keep everything on its page: ${name}`, () => {
      const merged = [inRoom(one, other, 0), inRoom(one, other, 1), inTabs(one, other), inTabs(other, one)];
      for (const [index, graph] of merged.entries())
        expect(seen(graph), `way ${index}`).to.have.members(expected.split(', '));
    });
  }

  it('keep a deleted page for a node in one of its groups, also once that has left', () => {
    expect(seen(inTabs(remove(1), add('n', 'g')))).to.contain('Two g n');
    const [one, two] = pair();
    remove(1)(one.graph);
    add('n', 'g')(two.graph);
    expect(seen(agreed(one, two))).to.eql(['One a', 'Two n', 'Three c', 'Four']);
    two.graph.updateNode('n', { parent: 'four' });
    expect(seen(agreed(one, two))).to.eql(['One a', 'Two', 'Three c', 'Four n']);
  });

  it('undo a reordering or a new page, and leave what the other has done since on its page', () => {
    const [one, two] = pair();
    one.graph.addNode({ id: 'five', page: true, label: 'Five' });
    move(1, 0)(one.graph);
    sync(one, two);
    for (const act of [add('n'), rename(0, '2'), add('m', 'five')]) act(two.graph);
    sync(one, two);
    one.graph.goTo(0);
    expect(seen(agreed(one, two))).to.eql(['One a', '2 g n', 'Three c', 'Four', 'Five m']);
  });

  it('are undone and redone in the same way outside a room', () => {
    const graph = new Graph(BOOK);
    graph.addNode({ id: 'five', page: true, label: 'Five' });
    move(1, 0)(graph);
    const line = { id: 'line', sourcePoint: { x: 0, y: 0 }, targetPoint: { x: 9, y: 9 } };
    const nodes = [{ id: 'n' }, { id: 'm', parent: 'five' }, { id: 'o', parent: 'first-page' }];
    graph.applyRemote([
      ...nodes.map((after) => ({ kind: 'node', id: after.id, after })),
      { kind: 'edge', id: 'line', after: line },
    ]);
    const pages = ['One a o', 'Two g line n', 'Three c', 'Four', 'Five m'];
    graph.undo();
    expect(seen(graph)).to.eql(pages);
    graph.redo();
    expect(seen(graph)).to.eql([pages[1], pages[0], ...pages.slice(2)]);
    graph.goTo(0);
    expect(seen(graph)).to.eql(pages);
  });

  it('undo a reordering after the other has brought an empty page to the front', () => {
    const [one, two] = pair();
    move(1, 0)(one.graph);
    sync(one, two);
    move(3, 0)(two.graph);
    sync(one, two);
    one.graph.undo();
    expect(seen(agreed(one, two))).to.eql(['One a', 'Two g', 'Three c', 'Four']);
  });

  it('take a new id of the first page, or none, for the same page', () => {
    const [one, two] = pair();
    move(1, 0)(one.graph);
    for (const id of ['other', undefined, 'c']) {
      one.graph.updateMeta({ firstPage: { id, label: 'Two' } });
      expect(seen(agreed(one, two))).to.eql(['Two g', 'One a', 'Three c', 'Four']);
    }
  });

  const step = fc.tuple(fc.nat(1), fc.constantFrom('move', 'remove', 'add', 'undo', 'sync'), fc.nat(3), fc.nat(3));
  function take(graph, [, action, ...numbers], id) {
    const pages = listPages(graph);
    const [from, to] = numbers.map((number) => number % pages.length);
    if (action === 'add') add(id, pages[from].scope)(graph);
    if (action === 'move' && from !== to) move(from, to)(graph);
    if (action === 'remove' && pages.length > 1) remove(from)(graph);
    if (action === 'undo') graph.undo();
  }

  it('are just as they would be outside a room, while only one edits', () => {
    const law = (steps) => {
      const [[one, two], alone] = [pair(), new Graph(BOOK)];
      for (const [index, each] of steps.entries())
        for (const graph of [one.graph, alone]) take(graph, each, `n${index}`);
      expect(agreed(one, two).toJSON()).to.eql(alone.toJSON());
    };
    fc.assert(fc.property(fc.array(step, { maxLength: 12, size: 'max' }), law), { seed: 3, numRuns: 60 });
  });

  it('never bring a node to another page, whatever their order', () => {
    const law = (steps, winner) => {
      const both = pair(winner);
      const homes = { a: 'One', g: 'Two', c: 'Three' };
      for (const [index, each] of steps.entries()) {
        const { graph } = both[each[0]];
        take(graph, each, `n${index}`);
        if (each[1] === 'add') homes[`n${index}`] = pageOf(graph, `n${index}`).name;
        if (each[1] === 'sync') sync(...both);
      }
      const graph = agreed(...both);
      for (const { id, page } of graph.nodes) if (!page) expect(pageOf(graph, id).name, id).to.equal(homes[id]);
    };
    fc.assert(fc.property(fc.array(step, { maxLength: 14, size: 'max' }), fc.nat(1), law), { seed: 3, numRuns: 100 });
  });
});
