import { expect } from 'chai';
import '../../../../src/index.js';
import '../../../../src/widgets.js';
import { applyChanges } from '../../../../src/model.js';
import {
  edge,
  expectAttached,
  expectOneStep,
  frame,
  isShown,
  listen,
  mount,
  node,
  nodeOf,
  positionOf,
} from '../../../support/canvas.js';
import { click, dragBy, key } from '../../../support/input.js';
import {
  enter,
  input,
  nest,
  open,
  output,
  portNamesOf,
  reasonOn,
  row,
  saidBy,
  socketsIn,
  step,
  unnest,
  wire,
  wiresOf,
} from '../../../support/nesting.js';

const recordsOf = ({ diagram: { nodes, edges } }) => ({ nodes, edges });

async function expectRoundTrip(canvas, ids) {
  const before = recordsOf(canvas);
  const id = nest(canvas, ids);
  expect(canvas.graph.getNode(id).nested, reasonOn(canvas)).to.equal(true);
  await canvas.settled;
  unnest(canvas, id);
  await canvas.settled;
  expect(recordsOf(canvas)).to.eql(before);
}

function expectRefused(canvas, ids, reason) {
  const before = canvas.diagram;
  nest(canvas, ids);
  expect(reasonOn(canvas)).to.contain(reason);
  expect(canvas.diagram).to.eql(before);
}

describe('nest', () => {
  it('packs the selection by key, as one step that is announced, and unpacks it by key', async () => {
    const canvas = await open(row());
    const before = recordsOf(canvas);
    await click(nodeOf(canvas, 'b'));
    await click(nodeOf(canvas, 'c'), { modifiers: ['Shift'] });
    await key('Control+Alt+g');
    await canvas.settled;
    const [id] = canvas.selection.nodes;
    expect(saidBy(canvas)).to.contain('Packed into a subgraph.');
    expect(['a', 'b', 'c', 'd', id].map((each) => isShown(nodeOf(canvas, each)))).to.eql([
      true,
      false,
      false,
      true,
      true,
    ]);
    expectAttached(canvas, 2);
    expect(canvas.graph.history.steps).to.eql(['nest']);
    await expectOneStep(canvas, () => key('Control+Alt+Shift+G'));
    expect(recordsOf(canvas)).to.eql(before);
    expectAttached(canvas, 3);
  });

  it('works in markup', async () => {
    const canvas = await mount(
      node('a', 20, 60) + node('b', 220, 60) + node('c', 420, 60) + edge('a', 'b') + edge('b', 'c'),
    );
    await expectRoundTrip(canvas, ['b']);
    expectAttached(canvas, 2);
    await expectOneStep(canvas, () => nest(canvas, ['a', 'b']));
  });

  it('asks an app that owns the data, and selects the subgraph once that has come', async () => {
    const canvas = await open(row(), 'controlled');
    const [before, requests] = [recordsOf(canvas), listen(canvas, 'flow-change')];
    const grant = async () => {
      expect(requests).to.have.length(1);
      canvas.diagram = applyChanges(canvas.diagram, requests.pop().changes);
      await canvas.settled;
    };
    nest(canvas, ['b', 'c']);
    expect(recordsOf(canvas)).to.eql(before);
    await grant();
    expect(canvas.graph.getNode(canvas.selection.nodes[0]).nested).to.equal(true);
    canvas.run('unnest');
    await grant();
    expect(recordsOf(canvas)).to.eql(before);
    expect(canvas.graph.history.steps).to.eql(['nest', 'unnest']);
  });

  it('makes each port like the inner one, in the order in which the wires arrive', async () => {
    const gain = input('gain', { dataType: 'number', whenFull: 'replace', control: { type: 'number', default: 1 } });
    const canvas = await open({
      nodes: [
        step('low', 20, 360),
        step('high', 20, 40),
        step('mid', 20, 200),
        step('Blur', 300, 60),
        step('Mix', 300, 280, { ports: [input('in'), gain], data: { gain: 4 } }),
      ],
      edges: [wire('low.out Mix.gain'), wire('high.out Blur.in'), wire('mid.out Mix.in')],
    });
    const id = nest(canvas, ['Blur', 'Mix'], 'Look');
    expect(canvas.graph.getNode(id)).to.deep.include({
      label: 'Look',
      ports: [
        input('in', { label: 'Blur' }),
        input('in-2', { label: 'Mix' }),
        { ...gain, label: 'gain', control: { type: 'number', default: 4 } },
      ],
    });
  });

  it('labels ports after their nodes where they would have the same label', async () => {
    const diagram = row();
    for (const each of diagram.nodes)
      each.ports = [input('in', { label: 'Image' }), output('out', { label: 'Result' })];
    diagram.edges.push(wire('a.out c.in'));
    const canvas = await open(diagram);
    const { ports } = canvas.graph.getNode(nest(canvas, ['b', 'c']));
    expect(ports.map(({ label }) => label)).to.eql(['b', 'c', 'Result']);
  });

  it('names a port after a node that has none, and after a row of a table', async () => {
    const canvas = await open({
      nodes: [
        { id: 'a', x: 0, y: 0 },
        { id: 'b', x: 200, y: 0, label: 'Check stock' },
        { id: 't', x: 200, y: 200, label: 'Users', rows: [{ name: 'r1', cells: ['email', 'text'] }] },
      ],
      edges: [wire('a b'), wire('t.r1 a')],
    });
    expect(canvas.graph.getNode(nest(canvas, ['b', 't'])).ports).to.eql([
      input('check-stock', { label: 'Check stock' }),
      output('r1', { label: 'email' }),
    ]);
  });

  for (const [direction, near, far] of [
    ['right', 'right', 'left'],
    ['down', 'bottom', 'top'],
  ])
    it(`puts the sockets clear of the nodes and of each other, going ${direction}`, async () => {
      const diagram = row();
      diagram.edges.push(wire('a.out c.in'), wire('b.out d.in'));
      const canvas = await open(diagram, `direction="${direction}"`);
      const id = nest(canvas, ['b', 'c']);
      await enter(canvas, id);
      const boxOf = (each) => nodeOf(canvas, each).getBoundingClientRect();
      const [ins, outs] = ['in', 'out'].map((way) =>
        socketsIn(canvas, id).flatMap((socket) => (socket.socket === way ? boxOf(socket.id) : [])),
      );
      for (const box of ins) expect(box[near]).to.be.below(boxOf('b')[far]);
      for (const box of outs) expect(box[far]).to.be.above(boxOf('c')[near]);
      for (const [a, b] of [ins, outs]) expect(a.bottom < b.top || a.right < b.left).to.equal(true);
      expectAttached(canvas, 5);
    });

  it('keeps what an edge says outside, and takes in only its waypoints among the nodes', async () => {
    const diagram = row();
    const waypoints = [
      { x: 100, y: 40 },
      { x: 190, y: 220 },
    ];
    Object.assign(diagram.edges[0], { label: 'yes', data: { weight: 2 }, waypoints });
    const canvas = await open(diagram);
    nest(canvas, ['b']);
    expect(canvas.graph.getEdge('ab')).to.deep.include({
      label: 'yes',
      data: { weight: 2 },
      waypoints: [waypoints[0]],
    });
    const [inner] = canvas.graph.edgesOf('b', { direction: 'in' });
    expect([inner.label, inner.data, inner.waypoints]).to.eql([undefined, undefined, [waypoints[1]]]);
  });

  it('leaves selected sockets where they are', async () => {
    const canvas = await open(row());
    const outer = nest(canvas, ['b', 'c']);
    await enter(canvas, outer);
    canvas.selection = { nodes: socketsIn(canvas, outer).map(({ id }) => id) };
    expect(canvas.can('nest')).to.equal(false);
    canvas.run('select-all');
    canvas.run('nest');
    expect(socketsIn(canvas, outer)).to.have.length(2);
    expect(canvas.graph.getNode(canvas.selection.nodes[0]).parent).to.equal(outer);
  });

  it('works on a page, and in a lane', async () => {
    const { nodes, edges } = row();
    const lane = (id, y) => ({ id, label: id, group: true, parent: 'pool', x: 32, y, width: 760, height: 300 });
    const canvas = await open({
      nodes: [
        { id: 'page', page: true },
        { id: 'pool', parent: 'page', group: true, stack: 'rows', x: 10.5, y: 10 },
        lane('one', 0),
        lane('two', 300),
        ...nodes.map((each) => ({ ...each, x: each.x + 30, parent: each.id === 'd' ? 'two' : 'one' })),
      ],
      edges,
    });
    await enter(canvas, 'page');
    await expectRoundTrip(canvas, ['b', 'c']);
    await expectRoundTrip(canvas, ['pool']);
    expectRefused(canvas, ['c', 'd'], 'the same group or lane');
    expectRefused(canvas, ['one'], 'cannot leave its pool');
  });

  it('takes the place of a branch in a tree', async () => {
    const ranks = { r: 0, a: 0, b: 1, c: 2, p: 0, q: 1 };
    const diagram = {
      nodes: Object.entries(ranks).map(([id, order]) => ({ id, label: id, order })),
      edges: ['r a', 'r b', 'r c', 'b p', 'b q'].map((ends) => wire(ends)),
    };
    const canvas = await open(diagram, '', '<flow-tree></flow-tree>');
    await expectRoundTrip(canvas, ['b', 'p', 'q']);
    await expectRoundTrip(canvas, ['b']);
    await expectRoundTrip(canvas, ['r']);
    expectRefused(canvas, ['a', 'p'], 'In a tree, select one step');
    expectRefused(canvas, ['r', 'p'], 'In a tree, select one step');
    expect(canvas.graph.getNode(nest(canvas, ['b', 'p'])).order).to.equal(1);
  });

  it('refuses a locked node, and takes locked edges along', async () => {
    const diagram = row();
    diagram.nodes[3].locked = true;
    for (const each of diagram.edges) each.locked = true;
    const canvas = await open(diagram);
    expectRefused(canvas, ['c', 'd'], 'd is locked.');
    await expectRoundTrip(canvas, ['b', 'c']);
  });

  it('refuses to make a loop only where loops are ruled out', async () => {
    await expectRoundTrip(await open(row()), ['a', 'c']);
    expectRefused(await open(row(), 'rules="no-cycles"'), ['a', 'c'], 'leaves these nodes and comes back');
  });

  it("shows an app's rules the nodes beyond the border", async () => {
    const diagram = row();
    diagram.nodes.push(step('x', 20, 400));
    const canvas = await open(diagram);
    const allowed = ['ab', 'bc', 'cd'];
    canvas.use({
      rules: [({ source, target }) => allowed.includes(source.id + target.id) || `No ${source.id} to ${target.id}.`],
    });
    await expectRoundTrip(canvas, ['b', 'c']);
    const id = nest(canvas, ['b', 'c']);
    const { graph } = canvas;
    expect(graph.checkEdge(wire(`a.out ${id}.in`))).to.equal(undefined);
    expect(graph.checkEdge(wire(`x.out ${id}.in`)).message).to.equal('No x to b.');
    expect(graph.checkEdge(wire(`${socketsIn(canvas, id)[0].id}.in c.in`)).message).to.equal('No a to c.');
  });
});

describe("an app's rules", () => {
  it('see through an instance, and from its definition to the nodes around every instance', async () => {
    const canvas = await open({
      nodes: [
        ...['a', 'b', 'z'].map((id, index) => step(id, 0, index * 100)),
        { id: 's', group: true, nested: true, definition: true, ports: [input('i'), output('o')] },
        { id: 'si', parent: 's', socket: 'in', ports: [output('i')] },
        { id: 'so', parent: 's', socket: 'out', ports: [input('o')] },
        step('p', 200, 0, { parent: 's' }),
        ...['one', 'two'].map((id, index) => ({ id, instanceOf: 's', x: 300, y: index * 150 })),
      ],
      edges: ['a.out one.i', 'b.out two.i', 'si.i so.o'].map((ends) => wire(ends)),
    });
    const asked = [];
    canvas.use({ rules: [({ source, target }) => void asked.push(source.id + target.id)] });
    const pairsFor = (ends) => (canvas.graph.checkEdge(wire(ends)), asked.splice(0));
    expect(pairsFor('two.o z.in')).to.eql(['bz']);
    expect(pairsFor('si.i p.in')).to.have.members(['ap', 'bp']);
    expect(pairsFor('p.out so.o')).to.eql([]);
  });
});

describe('unnest', () => {
  /** a and b feed the input of s, and its output feeds y and z. */
  const around = (inside, edges, ports = [input('i'), output('o')]) => ({
    nodes: [
      step('a', 0, 0),
      step('b', 0, 100),
      step('y', 600, 0),
      step('z', 600, 100),
      { id: 's', group: true, nested: true, x: 300, y: 50, ports },
      { id: 'si', parent: 's', socket: 'in', x: 0, y: 0, ports: [output('i')] },
      { id: 'so', parent: 's', socket: 'out', x: 600, y: 0, ports: [input('o')] },
      ...inside.map((each) => ({ ...each, parent: 's' })),
    ],
    edges: edges.map((ends) => wire(ends)),
  });

  it('brings the nodes and their waypoints along to where the subgraph was moved', async () => {
    const diagram = row();
    diagram.edges[1].waypoints = [{ x: 360, y: 120 }];
    const canvas = await open(diagram, 'no-guides');
    const id = nest(canvas, ['b', 'c']);
    await canvas.settled;
    const from = positionOf(canvas, id);
    await dragBy(nodeOf(canvas, id), 30, 150);
    const to = positionOf(canvas, id);
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    expect(dy).to.be.above(100);
    canvas.run('unnest');
    expect(positionOf(canvas, 'c')).to.eql({ x: 400 + dx, y: 200 + dy });
    expect(canvas.graph.getEdge('bc').waypoints).to.eql([{ x: 360 + dx, y: 120 + dy }]);
    expect(canvas.selection.nodes).to.have.members(['b', 'c']);
  });

  it('joins each edge outside to each inside', async () => {
    const inside = [step('p', 300, 0), step('q', 300, 100)];
    const canvas = await open(
      around(inside, ['a.out s.i', 'b.out s.i', 'si.i p.in', 'si.i q.in', 'p.out so.o', 's.o y.in', 's.o z.in']),
    );
    await expectOneStep(canvas, () => unnest(canvas, 's'));
    expect(wiresOf(canvas)).to.eql([
      'a.out p.in',
      'a.out q.in',
      'b.out p.in',
      'b.out q.in',
      'p.out y.in',
      'p.out z.in',
    ]);
  });

  it('joins through a socket that is wired straight to a socket', async () => {
    const canvas = await open(around([], ['a.out s.i', 'si.i so.o', 's.o y.in', 's.o z.in']));
    unnest(canvas, 's');
    expect(wiresOf(canvas)).to.eql(['a.out y.in', 'a.out z.in']);
  });

  it('refuses to put more edges on a port than that takes', async () => {
    const inside = [step('p', 300, 0, { ports: [input('in', { max: 1 })] })];
    const canvas = await open(around(inside, ['a.out s.i', 'b.out s.i', 'si.i p.in']));
    unnest(canvas, 's');
    expect(reasonOn(canvas)).to.contain('is full');
    expect(canvas.graph.getNode('s').nested).to.equal(true);
  });

  it('says how many edges led nowhere', async () => {
    const canvas = await open(around([step('p', 300, 0)], ['a.out s.i', 'p.out so.o']));
    unnest(canvas, 's');
    await frame();
    expect(wiresOf(canvas)).to.eql([]);
    expect(reasonOn(canvas)).to.equal('Removed edges and values that led nowhere: 1.');
  });

  it('hands the value of an unconnected input to the inputs that it fed', async () => {
    const control = { type: 'number', default: 1 };
    const inside = [step('p', 300, 0, { ports: [input('gain', { control })], data: { other: true } })];
    const canvas = await open(around(inside, ['si.i p.gain'], [input('i', { control }), output('o')]));
    canvas.graph.mergeData('s', { i: 7 });
    unnest(canvas, 's');
    expect(canvas.graph.getNode('p').data).to.eql({ other: true, gain: 7 });
  });

  it('unpacks a copy for an instance, and leaves the others their definition', async () => {
    const diagram = around(
      [step('p', 300, 0)],
      ['a.out one.i', 'one.o y.in', 'b.out two.i', 'si.i p.in', 'p.out so.o'],
    );
    Object.assign(diagram.nodes[4], { definition: true });
    diagram.nodes.push(...['one', 'two'].map((id, index) => ({ id, instanceOf: 's', x: 300, y: index * 150 })));
    const canvas = await open(diagram);
    await expectOneStep(canvas, () => unnest(canvas, 'one'));
    const [copy] = canvas.graph.neighborsOf('a');
    expect(copy).to.include({ label: 'p', x: 300, y: 0 });
    expect(wiresOf(canvas)).to.have.members([
      `a.out ${copy.id}.in`,
      `${copy.id}.out y.in`,
      'b.out two.i',
      'si.i p.in',
      'p.out so.o',
    ]);
  });

  it('unpacks two subgraphs that are wired to each other', async () => {
    const canvas = await open(row());
    const before = recordsOf(canvas);
    const ids = [nest(canvas, ['a', 'b']), nest(canvas, ['c', 'd'])];
    expect(ids.map((id) => portNamesOf(canvas, id))).to.eql([['out'], ['in']]);
    canvas.selection = { nodes: ids };
    canvas.run('unnest');
    expect(recordsOf(canvas)).to.eql(before);
  });
});
