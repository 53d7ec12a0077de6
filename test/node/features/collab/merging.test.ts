import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import * as Y from 'yjs';
import { bindYjs } from '../../../../src/collab.js';
import { FlowError } from '../../../../src/model.js';
import { client, send, sync } from '../../../support/rooms.js';

const PLAN = {
  nodes: [
    { id: 'a', x: 0, y: 0, label: 'A', data: { owner: 'ops' }, ports: [{ name: 'p' }] },
    { id: 'b', x: 200, y: 0, label: 'B' },
    { id: 'g', x: 0, y: 200, group: true },
    { id: 'h', x: 300, y: 200, group: true },
  ],
  edges: [{ id: 'e', source: 'a', target: 'b' }],
};
const never = new Promise(() => {});

function pair() {
  const [one, two] = [client(PLAN), client()];
  sync(one, two);
  return [one, two];
}

/** Lets two people edit apart, and gives the graph that both then have. */
function apart(first, second) {
  const [one, two] = pair();
  first(one.graph);
  second(two.graph);
  sync(one, two);
  expect(one.graph.toJSON()).to.eql(two.graph.toJSON());
  return one.graph;
}

describe('edits made apart', () => {
  it('merge field by field, and in data and meta key by key', () => {
    const graph = apart(
      (one) => (
        one.updateNode('a', { x: 50 }),
        one.mergeData('a', { due: 1 }),
        one.mergeData('b', { m: 1 }),
        one.updateMeta({ k: 1 })
      ),
      (two) => (
        two.updateNode('a', { label: 'New', data: {} }),
        two.mergeData('b', { n: 2 }),
        two.updateMeta({ l: 2 })
      ),
    );
    expect(graph.getNode('a')).to.deep.include({ x: 50, label: 'New', data: { due: 1 } });
    expect([graph.getNode('b').data, graph.toJSON().meta]).to.eql([
      { m: 1, n: 2 },
      { k: 1, l: 2 },
    ]);
  });

  it('drop an edge to a node or a port that is gone', () => {
    const toNode = apart(
      (one) => one.removeNode('g'),
      (two) => two.addEdge({ id: 'f', source: 'a', target: 'g' }),
    );
    const toPort = apart(
      (one) => one.removePort('a', 'p'),
      (two) => two.addEdge({ id: 'f', source: 'a', sourcePort: 'p', target: 'g' }),
    );
    expect([toNode, toPort].map(({ edges }) => edges.map(({ id }) => id))).to.eql([['e'], ['e']]);
  });

  it('open a circle of groups, and leave a node where it was when its group is gone', () => {
    const circle = apart(
      (one) => one.updateNode('g', { parent: 'h' }),
      (two) => two.updateNode('h', { parent: 'g' }),
    );
    expect(['g', 'h'].map((id) => circle.getNode(id).parent)).to.eql([undefined, 'g']);
    const orphan = apart(
      (one) => one.removeNode('h'),
      (two) => two.updateNode('b', { parent: 'h', x: 10, y: 20 }),
    );
    expect(orphan.getNode('b')).to.eql({ id: 'b', x: 310, y: 220, label: 'B' });
    orphan.updateNode('b', { x: 311 });
    expect(orphan.getNode('b')).to.include({ x: 311, y: 220 });
  });

  it('arrive with the cause remote, as only what they touch, and not in the history', () => {
    const [[one, two], heard] = [pair(), []];
    two.graph.subscribe((edit) => heard.push(edit));
    one.graph.updateNode('a', { x: 5 });
    sync(one, two);
    expect(heard.map(({ cause, changes }) => [cause, changes.map(({ id }) => id)])).to.eql([['remote', ['a']]]);
    expect(two.graph.canUndo).to.equal(false);
  });
});

describe('undo in a room', () => {
  it('takes back only one’s own fields and keys', () => {
    const [one, two] = pair();
    one.graph.batch(() => (one.graph.updateNode('b', { x: 1, label: 'Mine' }), one.graph.mergeData('b', { mine: 1 })));
    sync(one, two);
    two.graph.batch(
      () => (two.graph.updateNode('b', { y: 2, label: 'Theirs' }), two.graph.mergeData('b', { theirs: 1 })),
    );
    sync(one, two);
    one.graph.undo();
    sync(one, two);
    for (const { graph } of [one, two])
      expect(graph.getNode('b')).to.eql({ id: 'b', x: 200, y: 2, label: 'Theirs', data: { theirs: 1 } });
  });

  it('leaves others’ fields alone after the graph is bound anew, and still takes back its own', () => {
    const [one, two] = pair();
    one.graph.updateNode('b', { x: 1, label: 'Mine' });
    sync(one, two);
    one.stop();
    two.graph.updateNode('b', { label: 'Theirs' });
    const again = { doc: new Y.Doc() };
    send(two, again);
    bindYjs(one.graph, again.doc);
    one.graph.undo();
    sync(again, two);
    for (const { graph } of [one, two]) expect(graph.getNode('b')).to.include({ x: 200, label: 'Theirs' });
  });

  it('brings back no edge whose node somebody else has deleted', () => {
    const [one, two] = pair();
    one.graph.removeEdge('e');
    sync(one, two);
    two.graph.removeNode('b');
    sync(one, two);
    one.graph.undo();
    sync(one, two);
    for (const { graph } of [one, two]) expect([graph.edges, graph.getNode('b')]).to.eql([[], undefined]);
  });

  it('brings a deleted node back in its place, with what was done to it meanwhile', () => {
    const [one, two] = pair();
    one.graph.removeNode('a');
    two.graph.updateNode('a', { label: 'Renamed' });
    sync(one, two);
    one.graph.undo();
    sync(one, two);
    for (const { graph } of [one, two]) expect([graph.nodes[0].label, graph.edges.length]).to.eql(['Renamed', 1]);
  });
});

describe('the starting diagram', () => {
  it('is there once when two people bring it, with the edits of both', () => {
    const [one, two] = [client(PLAN), client(PLAN)];
    one.graph.updateNode('a', { x: 7 });
    two.graph.removeNode('b');
    sync(one, two);
    for (const { graph } of [one, two]) expect(graph.nodes.map(({ id, x }) => id + x)).to.eql(['a7', 'g0', 'h300']);
  });

  it('of a late joiner overwrites nothing and brings nothing back, even if it is offered before the room is heard', async () => {
    const one = client(PLAN, { synced: Promise.resolve() });
    await null;
    one.graph.removeNode('b');
    one.graph.updateNode('a', { label: 'Edited' });
    const other = { nodes: [{ id: 'g', x: 9, y: 9 }, { id: 'b' }, { id: 'extra' }] };
    const [expected, late] = [one.graph.toJSON(), [client(PLAN), client(other), client(other, { synced: never })]];
    sync(one, ...late);
    for (const { graph } of [one, ...late]) expect(graph.toJSON()).to.eql(expected);
  });

  it('keeps an edit that was made before the room was heard', async () => {
    const one = client(PLAN, { synced: Promise.resolve() });
    await null;
    const late = client({ nodes: [...PLAN.nodes, { id: 'own' }] }, { synced: never });
    late.graph.update(['a', 'own'], { color: 'red' });
    sync(one, late);
    expect(one.graph.nodes.filter(({ color }) => color).map(({ id }) => id)).to.have.members(['a', 'own']);
    expect(late.graph.toJSON()).to.eql(one.graph.toJSON());
  });
});

describe('what is wrong in a room', () => {
  it('is reported and ignored', () => {
    const [one] = pair();
    const [expected, stranger] = [one.graph.toJSON(), { doc: new Y.Doc() }];
    const [records, fields, seeds] = ['records', 'fields', 'seeds'].map((name) => stranger.doc.getMap(`flow.${name}`));
    records.set('one', '{oops');
    records.set('two', new Y.Map());
    records.set('three', JSON.stringify({ kind: 'node', rank: 1, record: { x: 'far' } }));
    fields.set('["a","x"]', '"far"');
    fields.set('["a","y"]', 5);
    fields.set('nonsense', '1');
    seeds.set('0', '[]');
    send(stranger, one);
    expect(one.graph.toJSON()).to.eql(expected);
    expect(one.problems.map(({ code }) => code)).to.eql(Array(7).fill('invalid-remote'));
    expect(one.problems.map(({ message }) => message).join()).to.contain('x must be a number');
  });

  it('pollutes nothing through __proto__', () => {
    const hostile = JSON.parse('{"id": "__proto__", "__proto__": {"bad": 1}, "data": {"__proto__": {"bad": 1}}}');
    const graph = apart(
      () => {},
      (two) => (two.addNode({ id: '__proto__' }), two.updateNode('__proto__', hostile)),
    );
    expect([JSON.stringify(graph.getNode('__proto__')), {}.bad]).to.eql([JSON.stringify(hostile), undefined]);
  });

  it('is refused by name if it is of a later version', () => {
    const doc = new Y.Doc();
    doc.getMap('flow.versions').set('2', true);
    expect(() => client(PLAN, { doc })).to.throw(FlowError, 'version "2"');
  });
});

const EDITS = [
  (graph, id) => graph.addNode({ id: `n${id}`, x: 1, y: 1, group: true, ports: [{ name: 'p' }] }),
  (graph, id, a, b) => graph.addEdge({ id: `e${id}`, source: a, target: b }),
  (graph, id, a, b) => graph.addEdge({ id: `e${id}`, source: a, sourcePort: 'p', target: b }),
  (graph, id, a) => graph.remove([a]),
  (graph, id, a) => graph.updateNode(a, { x: id }),
  (graph, id, a) => graph.update([a], { label: `L${id}` }),
  (graph, id, a) => graph.mergeData(a, { [`k${id % 3}`]: id % 4 || undefined }),
  (graph, id, a) => graph.update([a], { data: id % 2 ? id : undefined }),
  (graph, id, a, b) => graph.updateNode(a, { parent: b }),
  (graph, id, a, b) => graph.updateNode(a, { parent: b }),
  (graph, id, a, b) => graph.updateEdge(a, { target: b }),
  (graph, id, a) => graph.removePort(a, 'p'),
  (graph, id) => graph.updateMeta({ [`m${id % 2}`]: id }),
  (graph) => graph.undo(),
  (graph) => graph.undo(),
  (graph) => graph.redo(),
];

function expectValid(graph) {
  const above = (id, seen = []) => {
    const { parent, source, target } =
      graph.getNode(id) ?? graph.getEdge(id) ?? expect.fail(`${seen.at(-1)} needs ${id}`);
    expect(seen).not.to.include(id);
    for (const next of [parent, source, target]) if (next !== undefined) above(next, [...seen, id]);
  };
  for (const { id } of [...graph.nodes, ...graph.edges]) above(id);
}

it('five clients that edit at random, under delays and partitions, end with equal, valid diagrams', () => {
  const index = fc.nat(1000);
  const step = fc.record({ who: fc.nat(4), what: fc.nat(EDITS.length + 7), a: index, b: index });
  const property = fc.property(fc.array(step, { minLength: 20, maxLength: 120, size: 'max' }), (steps) => {
    const clients = Array.from({ length: 5 }, (_, id) => {
      const doc = Object.assign(new Y.Doc(), { clientID: id + 1 });
      return { ...client(id < 3 ? PLAN : undefined, { doc }), inbox: [] };
    });
    sync(clients[0], clients[1], clients[3]);
    for (const from of clients)
      from.doc.on('update', (update) => clients.forEach((to) => to !== from && to.inbox.push([from, update])));
    let cut = 0;
    const sideOf = (each) => (cut >> clients.indexOf(each)) & 1;
    for (const [count, { who, what, a, b }] of steps.entries()) {
      const own = clients[who];
      const ids = [...own.graph.nodes, ...own.graph.edges].map(({ id }) => id);
      const due = own.inbox.filter(([from], at) => sideOf(from) === sideOf(own) && (at + a) % 3);
      if (what === EDITS.length) cut = a;
      else if (what === EDITS.length + 1) send(clients[b % 5], own);
      else if (what > EDITS.length) for (const [, update] of due.reverse()) Y.applyUpdate(own.doc, update);
      else {
        try {
          EDITS[what](own.graph, count, ids[a % ids.length], ids[b % ids.length]);
        } catch (error) {
          if (!(error instanceof FlowError)) throw error;
        }
      }
    }
    const newcomer = client();
    sync(...clients, newcomer);
    for (const { graph, problems } of clients) {
      expect(graph.toJSON()).to.eql(newcomer.graph.toJSON());
      expect(problems.filter(({ code }) => code !== 'edge-lost')).to.eql([]);
    }
    expectValid(newcomer.graph);
  });
  fc.assert(property, { addStartingDiagram: 10, numRuns: Number(process.env.RUNS ?? 150), endOnFailure: true });
});
