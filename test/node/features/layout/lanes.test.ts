import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { centerOf, encloses, endOf, inflate, sceneOf, segmentMeets, segmentsOf } from '../../../../src/extend.js';
import { stillScene } from '../../../../src/formats/common/still-scene.js';
import { layoutDiagram, registerLayout } from '../../../../src/layout.js';
import { read } from '../../../support/formats.js';
import { edgesOf, lane, misplacedIn, pool, step } from '../../../support/pools.js';

/** The document that is laid out, its drawn nodes by id, and the points of an edge's line. */
async function laidOut(nodes, edges, options = {}) {
  const done = await layoutDiagram(
    { nodes, edges: edgesOf(edges).map((edge) => ({ ...edge, line: 'step' })) },
    options,
  );
  const scene = await stillScene(done);
  const lineOf = (id) => scene.routeOf(scene.get(id)).path.flatten().points;
  return { done, lineOf, ...Object.fromEntries(scene.nodes) };
}

function assertInOrder(axis, ...nodes) {
  for (const [index, node] of nodes.slice(1).entries())
    assert.ok(endOf(nodes[index], axis) <= node[axis], `${node.id} is not after ${nodes[index].id} on ${axis}`);
}
const assertNear = (a, b) => assert.ok(Math.abs(a - b) < 1, `${a} is not ${b}`);

const library = (stack = 'rows', changes = {}) =>
  [
    pool('library', { stack }),
    lane('reader', 'library'),
    lane('desk', 'library'),
    step('leave', 'reader'),
    step('ask', 'reader'),
    step('find', 'desk'),
  ].map((node) => ({ ...node, ...changes[node.id] }));
const VISIT = 'ask>find find>leave';

describe('the flow in a pool', () => {
  for (const [stack, direction, along, isReversed] of [
    ['rows', 'right', 'x'],
    ['rows', 'down', 'x'],
    ['rows', 'left', 'x', true],
    ['columns', 'right', 'y'],
    ['columns', 'up', 'y', true],
  ])
    it(`runs along ${stack} when the layout goes ${direction}`, async () => {
      const { done, ask, find, leave, reader, desk } = await laidOut(library(stack), VISIT, { direction });
      assertInOrder(along, ...(isReversed ? [leave, find, ask] : [ask, find, leave]));
      const across = along === 'x' ? 'y' : 'x';
      assert.deepEqual([desk[along], desk[across]], [reader[along], endOf(reader, across)]);
      assert.deepEqual(misplacedIn(done), []);
    });

  for (const algorithm of ['layered', 'dagre', 'tree', 'grid'])
    it(`runs along the lanes under ${algorithm}, which places the pool among the rest`, async () => {
      const { done, ask, find, leave } = await laidOut([...library(), step('home')], `${VISIT} leave>home`, {
        algorithm,
      });
      assertInOrder('x', ask, find, leave);
      assert.deepEqual(misplacedIn(done), []);
    });

  it("is left alone by an app's own layout", async () => {
    registerLayout('corner', ({ nodes }) => nodes.map(() => ({ x: 500, y: 500 })));
    const nodes = library('rows', { ask: { x: 300, y: 20 }, find: { x: 60, y: 20 }, leave: { x: 60, y: 20 } });
    const { done, library: moved } = await laidOut(nodes, VISIT, { algorithm: 'corner' });
    assert.deepEqual([moved.x, done.nodes.slice(1)], [500, nodes.slice(1)]);
  });

  it('has the nodes of a lane in line, though it leaves the lane between them', async () => {
    const { ask, leave, reader } = await laidOut(library('rows', { leave: { height: 90 } }), VISIT);
    for (const node of [ask, leave]) assertNear(centerOf(node).y, centerOf(reader).y);
  });

  it('keeps the length that a pool was given, and the thickness of a locked lane', async () => {
    const changes = {
      library: { width: 900 },
      reader: { height: 300 },
      desk: { x: 36, y: 300, height: 250, locked: true },
    };
    const { library: whole, reader, desk } = await laidOut(library('rows', changes), VISIT);
    assert.deepEqual([whole.width, reader.height, desk.height], [900, 120, 250]);
  });

  it('passes through a collapsed lane in order, and leaves what is in that alone', async () => {
    const nodes = library('rows', { desk: { collapsed: true, height: 170 }, find: { x: 70, y: 30 } });
    const { done, ask, leave, desk, lineOf } = await laidOut(nodes, VISIT);
    assertInOrder('x', ask, leave);
    assert.deepEqual([desk.height, done.nodes[2].height, done.nodes[5]], [32, 170, nodes[5]]);
    for (const { x } of lineOf('ask>find')) assertNear(x, centerOf(ask).x);
  });

  it('leads an edge from a collapsed lane round a node that is in its way', async () => {
    const lanes = [lane('shut', 'shop', { collapsed: true }), lane('van', 'shop'), lane('bike', 'shop')];
    const steps = [step('pick', 'shut', { x: 900, y: 20 }), step('drive', 'van'), step('ride', 'bike')];
    const { done, shop, drive, ride, lineOf } = await laidOut(
      [pool('shop'), ...lanes, ...steps],
      'pick>drive pick>ride',
    );
    assert.equal(done.nodes[0].width, shop.width);
    for (const [from, to] of segmentsOf(lineOf('pick>ride')))
      for (const node of [drive, ride]) assert.ok(!segmentMeets(from, to, inflate(node, -2)), `it crosses ${node.id}`);
  });

  it('takes in a step that lies on a lane, and leaves its parent as it is', async () => {
    const changes = { library: { x: 0, y: 0 }, find: { parent: undefined, x: 100, y: 180 } };
    const { done, ask, find, leave, desk } = await laidOut(library('rows', changes), VISIT);
    assertInOrder('x', ask, find, leave);
    assert.deepEqual([encloses(desk, find), done.nodes[5].parent], [true, undefined]);
  });

  it('goes through the phases of a grid in their order', async () => {
    const row = (id) => [lane(id, 'grid', { stack: 'columns' }), lane(`${id}1`, id), lane(`${id}2`, id)];
    const steps = [step('a', 'top1'), step('b', 'low1'), step('c', 'top1'), step('d', 'low2'), step('e', 'top2')];
    const laid = await laidOut([pool('grid'), ...row('top'), ...row('low'), ...steps], 'a>b b>c c>d d>e');
    const { done, a, b, c, d, e, top2, low2 } = laid;
    assertInOrder('x', a, b, c, d, e);
    assert.deepEqual([top2.x, top2.width, misplacedIn(done)], [low2.x, low2.width, []]);
  });

  it('keeps a boundary event on its task, and leads its edge away from that', async () => {
    const event = step('late', 'find', { x: 60, y: 25, width: 30, height: 30, label: '' });
    const nodes = [...library(), event, step('excuse', 'desk')];
    const { done, find, late, excuse, desk, lineOf } = await laidOut(nodes, `${VISIT} late>excuse`);
    assert.deepEqual([done.nodes[6], encloses(desk, late)], [event, true]);
    assertInOrder('x', find, excuse);
    for (const { y } of lineOf('late>excuse')) assert.ok(y >= endOf(late, 'y') - 1);
    assertNear(lineOf('late>excuse')[0].x, centerOf(late).x);
  });

  it('stacks pools whose only placed nodes are boundary events', async () => {
    const event = step('late', 'find', { x: 60, y: 25, width: 30, height: 30, label: '' });
    const nodes = [...library(), event, pool('press'), step('print', 'press')];
    const { library: upper, press } = await laidOut(nodes, `${VISIT} find>print`, { keep: 'placed' });
    assert.deepEqual([press.x, press.width], [upper.x, upper.width]);
    assertInOrder('y', upper, press);
  });

  for (const algorithm of ['flow', 'layered', 'dagre'])
    for (const parent of ['desk', undefined])
      it(`keeps a boundary event on the border of a group ${parent ? 'in a lane' : 'alone'} under ${algorithm}`, async () => {
        const nodes = [
          ...(parent ? library() : []),
          { id: 'order', parent, group: true, width: 120, height: 90 },
          ...['write', 'send'].map((id) => step(id, 'order')),
          step('late', 'order', { x: 75, y: 75, width: 30, height: 30, label: '' }),
          ...['wait', 'excuse'].map((id) => step(id, parent)),
        ];
        const edges = 'write>send order>wait late>excuse';
        const { order, late, write, send, lineOf } = await laidOut(nodes, edges, { algorithm, keep: 'placed' });
        assertInOrder('x', write, send);
        assertNear(centerOf(late).y, endOf(order, 'y'));
        assertNear(centerOf(late).x, order.x + order.width * 0.75);
        const [start, next] = lineOf('late>excuse');
        assertNear(start.x, centerOf(late).x);
        assert.ok(next.y > endOf(late, 'y'));
      });

  it('moves only the chosen nodes', async () => {
    const { done: before } = await laidOut(library(), VISIT);
    const nodes = before.nodes.map((node) => (node.id === 'leave' ? { ...node, x: 66 } : node));
    const { done } = await laidOut(nodes, VISIT, { nodes: ['leave'] });
    const others = ({ nodes }) => nodes.filter(({ id }) => id !== 'leave');
    assert.deepEqual([others(done), misplacedIn(done)], [others(before), []]);
  });

  it('stays where people have put it in a stable layout', async () => {
    const nodes = library('rows', {
      library: { x: 10, y: 10, width: 1000 },
      reader: { height: 200 },
      desk: { height: 160 },
      ask: { x: 150, y: 120 },
      find: { x: 400, y: 30 },
      leave: { x: 700, y: 120 },
    });
    const { done } = await laidOut(nodes, VISIT, { stable: true });
    assert.deepEqual(done.nodes.slice(3), nodes.slice(3));
  });
});

describe('pools with messages between them', () => {
  const guest = (stack) => [pool('guest', { stack }), step('order', 'guest'), step('eat', 'guest')];
  const cafe = (stack) => [pool('cafe', { stack }), ...['note', 'cook', 'serve'].map((id) => step(id, 'cafe'))];

  for (const [stack, along, across] of [
    ['rows', 'x', 'y'],
    ['columns', 'y', 'x'],
  ])
    it(`are stacked as ${stack}, and the messages run straight across`, async () => {
      const edges = 'order>eat note>cook cook>serve order>note serve>eat';
      const laid = await laidOut([...guest(stack), ...cafe(stack)], edges);
      assertNear(endOf(laid.guest, across) + 48, laid.cafe[across]);
      assert.deepEqual([laid.guest[along], endOf(laid.guest, along)], [laid.cafe[along], endOf(laid.cafe, along)]);
      for (const point of laid.lineOf('order>note')) assertNear(point[along], centerOf(laid.order)[along]);
      for (const point of laid.lineOf('serve>eat')) assertNear(point[along], centerOf(laid.eat)[along]);
    });

  it('keep their own flows in order when an answer comes back to the one who asked', async () => {
    const edges = 'order>eat note>cook cook>serve order>note serve>order';
    const laid = await laidOut([...guest('rows'), ...cafe('rows')], edges);
    assertInOrder('x', laid.note, laid.cook, laid.serve);
    const corners = laid.lineOf('serve>order').slice(1, -1);
    assert.ok(corners.length && corners.every(({ y }) => y > endOf(laid.guest, 'y') && y < laid.cafe.y));
  });

  it('may have nothing in them', async () => {
    const { guest, serve, lineOf } = await laidOut(
      [pool('guest'), ...cafe('rows')],
      'note>cook cook>serve serve>guest',
    );
    for (const { x } of lineOf('serve>guest')) assertNear(x, centerOf(serve).x);
    assertNear(lineOf('serve>guest').at(-1).y, endOf(guest, 'y'));
  });
});

const SAMPLES = '../shared/data/drawio';

describe("draw.io's templates with lanes", { skip: !existsSync(SAMPLES) && `${SAMPLES} is missing` }, () => {
  const charts = [1, 2, 4, 5].map((number) => `flowcharts-cross_functional_flowchart_${number}`);
  for (const name of ['basic-cross', 'business-bpmn_2', 'business-swimlane', 'uml-activity_diagram_4', ...charts])
    it(`${name} has each node in its lane`, async () => {
      const { diagram } = await read(readFileSync(`${SAMPLES}/${name}.xml`, 'utf8'));
      const done = await layoutDiagram(diagram);
      const parentsIn = ({ nodes }) => nodes.map(({ parent }) => parent);
      assert.deepEqual(parentsIn(done), parentsIn(diagram));
      const inLanes = new Set(
        [...sceneOf(done).nodes.values()].filter(({ parent }) => parent?.laneHeader).map(({ id }) => id),
      );
      assert.deepEqual(
        misplacedIn(done).filter((fault) => inLanes.has(fault.split(' ')[0])),
        [],
      );
    });
});
