import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { check } from '../../../support/arbitraries.js';
import { bendsOf, judge, overlapOf, passesThrough, piecesOf, scatter } from '../../../support/scattered.js';
import { openScene, routed } from '../../../support/scenes.js';

const SIDES = { left: [-1, 0], right: [1, 0], top: [0, -1], bottom: [0, 1] };
const PORTS = Object.keys(SIDES).map((side) => ({ name: side, side }));
const side = fc.constantFrom(...Object.keys(SIDES));
const box = (id, x, y, width = 100, height = 40) => ({ id, x, y, width, height, ports: PORTS });
const across = (source, target, more) => ({
  id: source + target,
  source,
  sourcePort: 'right',
  target,
  targetPort: 'left',
  ...more,
});

/** Nodes that are apart, and edges with or without ports. */
const apart = fc
  .tuple(
    fc.integer({ min: 1, max: 1e6 }),
    fc.array(fc.option(side, { nil: undefined, freq: 3 }), { minLength: 7, maxLength: 7 }),
  )
  .map(([seed, sides]) => {
    const { nodes, edges } = scatter(20, seed);
    return {
      nodes: nodes.map((node) => ({ ...node, ports: PORTS })),
      edges: edges.map((edge, index) => ({
        ...edge,
        sourcePort: sides[index % 7],
        targetPort: sides[(index * 3 + 1) % 7],
      })),
    };
  });

/** Nodes that may overlap or have no size, and edges that may be loops, parallel, or led by waypoints. */
const near = fc.integer({ min: 0, max: 300 });
const jumble = fc.record({
  nodes: fc
    .array(fc.record({ x: near, y: near, width: fc.nat(200), height: fc.nat(120) }), { minLength: 6, maxLength: 6 })
    .map((boxes) => boxes.map((each, id) => ({ ...each, id: `n${id}`, ports: PORTS }))),
  edges: fc.array(
    fc.record(
      {
        source: fc.nat(5).map((id) => `n${id}`),
        target: fc.nat(5).map((id) => `n${id}`),
        sourcePort: side,
        targetPort: side,
        waypoints: fc.array(fc.record({ x: near, y: near }), { maxLength: 2 }),
      },
      { requiredKeys: ['source', 'target'] },
    ),
    { minLength: 1 },
  ),
});

function expectOrthogonal(points) {
  for (const [a, b] of piecesOf(points)) {
    expect(Math.min(Math.abs(a.x - b.x), Math.abs(a.y - b.y)), JSON.stringify(points)).to.be.below(1e-6);
  }
}

function expectOnEnds({ graph, pointsOf }, { id, source, sourcePort, target, targetPort }, leaves) {
  const points = pointsOf(id);
  for (const [name, port, [end, next]] of [
    [source, sourcePort, points],
    [target, targetPort, points.toReversed()],
  ]) {
    const { x = 0, y = 0, width, height } = graph.getNode(name);
    const [dx, dy] = [end.x - x - width / 2, end.y - y - height / 2];
    if (!port) {
      expect(Math.max(Math.abs(dx) - width / 2, Math.abs(dy) - height / 2)).to.be.closeTo(0, 1e-6);
      continue;
    }
    const [outX, outY] = SIDES[port];
    expect(Math.hypot(dx - (outX * width) / 2, dy - (outY * height) / 2)).to.be.below(1e-6);
    if (leaves) expect((next.x - end.x) * outX + (next.y - end.y) * outY).to.be.above(0);
  }
}

function expectSound(opened, clearance) {
  const { graph, pointsOf } = opened;
  for (const edge of graph.edges) {
    expectOrthogonal(pointsOf(edge.id));
    expectOnEnds(opened, edge, true);
    for (const node of graph.nodes) {
      const isOwn = node.id === edge.source || node.id === edge.target;
      const margin = isOwn ? -0.01 : clearance;
      expect(passesThrough(pointsOf(edge.id), { x: 0, y: 0, ...node }, margin), `${edge.id} in ${node.id}`).to.equal(
        false,
      );
    }
  }
}

const passes = (points, { x, y }) => passesThrough(points, { x, y, width: 0, height: 0 }, 0.01);
const withRouter = (scene, router) => ({ ...scene, edges: scene.edges.map((edge) => ({ ...edge, router })) });

describe('routes round nodes', () => {
  for (const router of ['avoid', 'manhattan']) {
    it(`by ${router} are orthogonal, leave their ports by their sides, and touch no node`, () => {
      check(
        fc.property(apart, (scene) => expectSound(routed(withRouter(scene, router)), 0.4)),
        60,
      );
    });
  }

  it('by metro run level, plumb or at 45 degrees, and touch no node', () => {
    let diagonals = 0;
    check(
      fc.property(apart, (scene) => {
        const { pointsOf } = routed(withRouter(scene, 'metro'));
        const routes = scene.edges.map(({ id }) => pointsOf(id));
        expect(judge(scene.nodes, routes).crossing).to.equal(0);
        for (const [a, b] of routes.flatMap(piecesOf)) {
          const [dx, dy] = [Math.abs(a.x - b.x), Math.abs(a.y - b.y)];
          expect(Math.min(dx, dy, Math.abs(dx - dy))).to.be.below(1e-6);
          if (dx && dy) diagonals++;
        }
      }),
      20,
    );
    expect(diagonals).to.be.above(100);
  });

  for (const router of ['avoid', 'manhattan', 'orth']) {
    it(`by ${router} are drawn in bounded work, through the waypoints that no node covers, whatever overlaps or has no size`, () => {
      check(
        fc.property(jumble, (scene) => {
          const opened = openScene(withRouter(scene, router));
          expect(opened.settle(5000)).to.be.below(5000);
          for (const edge of opened.graph.edges) {
            const points = opened.pointsOf(edge.id);
            expect(opened.routeOf(edge.id).path.toSvg()).to.match(/^M[-\d. LC]+$/);
            expectOrthogonal(points);
            expectOnEnds(opened, edge, false);
            for (const point of edge.waypoints ?? [])
              if (!scene.nodes.some((node) => passesThrough([point, point], node, -0.01)))
                expect(passes(points, point), JSON.stringify(points)).to.equal(true);
          }
        }),
        300,
      );
    });
  }

  it('stay sound as nodes move, come and go, also in the middle of a search', () => {
    const step = fc.tuple(
      fc.nat(19),
      fc.nat(1100),
      fc.nat(700),
      fc.constantFrom('move', 'move', 'add', 'remove'),
      fc.nat(12),
    );
    check(
      fc.property(apart, fc.array(step, { minLength: 4 }), (scene, steps) => {
        const opened = routed(scene);
        const { graph } = opened;
        for (const [index, x, y, kind, slices] of steps) {
          const { id } = graph.nodes[index % graph.nodes.length];
          const isFree = graph.nodes.every((node) => Math.abs(node.x - x) > 150 || Math.abs(node.y - y) > 78);
          if (kind === 'remove') graph.removeNode(id);
          else if (isFree && kind === 'add') graph.addNode({ x, y, width: 120, height: 48 });
          else if (isFree) graph.updateNode(id, { x, y });
          opened.settle(slices);
        }
        opened.settle();
        expectSound(opened, 0.4);
      }),
      60,
    );
  });

  it('keep 10 pixels or their `padding` from a node that is dropped across them, and straighten when it goes', () => {
    for (const [router, padding] of [
      ['avoid', 10],
      [{ name: 'avoid', padding: 40 }, 40],
    ]) {
      const { graph, settle, pointsOf } = routed({
        nodes: [box('a', 0, 0), box('b', 500, 0)],
        edges: [across('a', 'b', { router })],
      });
      const wall = graph.addNode(box('wall', 250, -50, 60, 140));
      settle();
      expect(passesThrough(pointsOf('ab'), wall, padding)).to.equal(false);
      expect(bendsOf(pointsOf('ab'))).to.equal(4);
      graph.updateNode('wall', { y: 400 });
      settle();
      expect(pointsOf('ab')).to.eql([
        { x: 100, y: 20 },
        { x: 500, y: 20 },
      ]);
    }
  });

  for (const router of ['avoid', 'manhattan']) {
    it(`by ${router} go round a node that is put on a slid segment or a waypoint, and come back when it leaves`, () => {
      const offset = fc.integer({ min: -45, max: 45 });
      check(
        fc.property(fc.constantFrom('x', undefined), offset, offset, fc.boolean(), (along, dx, dy, isPair) => {
          const opened = routed({
            nodes: [box('a', 0, 0), box('b', 700, 0), box('c', 350, 900), box('d', 380, 1000)],
            edges: [across('a', 'b', { router, waypoints: [{ x: 400, y: 200, along }] })],
          });
          const before = opened.pointsOf('ab');
          opened.graph.updateNode('c', { x: 350 + dx, y: 180 + dy / 3 });
          if (isPair) opened.graph.updateNode('d', { y: 130 + dy / 3 });
          opened.settle();
          expectSound(opened, 9);
          for (const id of ['c', 'd']) {
            opened.graph.updateNode(id, { y: 900 });
            opened.settle();
          }
          expect(opened.pointsOf('ab')).to.eql(before);
        }),
        40,
      );
    });
  }

  for (const line of ['avoid', 'step']) {
    it(`by ${line} keep out of their own node when that is put on a slid segment`, () => {
      const edges = [across('a', 'b', { waypoints: [{ x: 300, y: 200, along: 'x' }] })];
      const opened = routed({ nodes: [box('a', 0, 0), box('b', 700, 0)], edges }, line);
      opened.graph.updateNode('a', { x: 260, y: 185 });
      opened.settle();
      expectSound(opened, 9);
    });
  }

  it('are left alone by a move that is far from them', () => {
    const { scene, graph, settle } = routed(scatter(400));
    scene.takeChanged();
    graph.updateNode('n0', ({ x }) => ({ x: x + 12 }));
    settle();
    const moved = scene.nodes.get('n0');
    const changed = new Set(scene.takeChanged().filter(({ kind }) => kind === 'edge'));
    expect(changed.size).to.be.within(1, 20);
    for (const { bounds } of changed) expect(Math.hypot(bounds.x - moved.x, bounds.y - moved.y)).to.be.below(900);
  });

  it('bend half way, whether they go up or down', () => {
    for (const y of [-400, -60, 60, 400]) {
      const { pointsOf } = routed({ nodes: [box('a', 0, 0), box('b', 300, y)], edges: [across('a', 'b')] });
      expect(pointsOf('ab').map(({ x }) => x)).to.eql([100, 200, 200, 300]);
    }
  });

  it('slide an end along its side sooner than step aside', () => {
    const nodes = [box('a', 0, 0, 100, 60), box('b', 600, 0, 100, 60), box('c', 300, 36, 100, 400)];
    expect(bendsOf(routed({ nodes, edges: [{ id: 'e', source: 'a', target: 'b' }] }).pointsOf('e'))).to.equal(0);
  });

  it('that share a corridor take evenly spaced lanes, and do not cross', () => {
    const rows = [0, 1, 2, 3];
    const { pointsOf } = routed({
      nodes: rows.flatMap((row) => [box(`a${row}`, 0, row * 60), box(`b${row}`, 400, 400 + row * 60)]),
      edges: rows.map((row) => across(`a${row}`, `b${row}`)),
    });
    expect(rows.map((row) => pointsOf(`a${row}b${row}`)[1].x)).to.eql([268, 256, 244, 232]);
  });

  it('do not lie on each other in a crowd, other than out of a port that they share', () => {
    const scene = scatter(200);
    const loose = routed(scene);
    expect(
      judge(
        scene.nodes,
        scene.edges.map(({ id }) => loose.pointsOf(id)),
      ),
    ).to.include({ crossing: 0, overlap: 0 });
    const nodes = scene.nodes.map((node) => ({ ...node, ports: PORTS }));
    const { pointsOf } = routed({ nodes, edges: scene.edges.map(({ source, target }) => across(source, target)) });
    const routes = scene.edges.map(({ source, target }) => pointsOf(source + target));
    const { length } = judge(nodes, routes);
    let overlap = 0;
    scene.edges.forEach((a, index) => {
      scene.edges.slice(0, index).forEach((b, other) => {
        if (a.source !== b.source && a.target !== b.target)
          overlap += overlapOf([routes[index], routes[other]].map((points) => points.slice(1, -1)));
      });
    });
    expect(overlap).to.be.below(length * routes.length * 0.01);
  });

  it('give a walled-in port a simple path, and a real one once the wall opens', () => {
    const walls = [
      box('n', -60, -60, 220, 30),
      box('s', -60, 70, 220, 30),
      box('w', -60, -60, 30, 160),
      box('e', 130, -60, 30, 160),
    ];
    for (const router of ['avoid', 'manhattan']) {
      const opened = openScene({
        nodes: [box('a', 0, 0), box('b', 500, 200), ...walls],
        edges: [across('a', 'b', { router })],
      });
      expect(opened.settle()).to.be.below(20);
      expect(bendsOf(opened.pointsOf('ab'))).to.equal(2);
      expect(opened.flawsOf('ab').map(([code]) => code)).to.eql(router === 'avoid' ? [] : ['no-route']);
      opened.graph.removeNode('w');
      opened.settle();
      expectSound(opened, 0.4);
    }
  });

  it('show a simple path until they are found', () => {
    const opened = openScene({
      nodes: [box('a', 0, 0), box('b', 500, 0), box('c', 250, 0)],
      edges: [across('a', 'b')],
    });
    opened.settle(0);
    expect([opened.router.isBusy, bendsOf(opened.pointsOf('ab'))]).to.eql([true, 0]);
    opened.settle();
    expect(bendsOf(opened.pointsOf('ab'))).to.equal(4);
  });

  it('take manhattan’s step, directions and exclusions', () => {
    const nodes = [box('a', 3, 3), box('b', 503, 3), { ...box('c', 251, -31, 63, 107), type: 'zone' }];
    const route = (args) =>
      routed({
        nodes,
        edges: [{ id: 'e', source: 'a', target: 'b', router: { name: 'manhattan', ...args } }],
      }).pointsOf('e');
    expect(route({ step: 25, startDirections: ['bottom'], endDirections: ['bottom'] })).to.eql([
      { x: 53, y: 43 },
      { x: 53, y: 100 },
      { x: 553, y: 100 },
      { x: 553, y: 43 },
    ]);
    for (const args of [{ excludeNodes: ['c'] }, { excludeShapes: ['zone'] }]) expect(route(args)).to.have.length(2);
  });
});

it('edges that end on routed edges come to rest', () => {
  const riders = fc.array(fc.tuple(fc.nat(5), fc.nat()), { minLength: 1, maxLength: 6 });
  check(
    fc.property(fc.integer({ min: 1, max: 1e6 }), riders, (seed, ends) => {
      const { nodes, edges } = scatter(6, seed);
      for (const [node, edge] of ends)
        edges.push({ id: `r${edges.length}`, source: nodes[node].id, target: edges[edge % edges.length].id });
      const { router, settle } = openScene({ nodes, edges });
      for (let rounds = 0; rounds < 30 && (!rounds || router.isBusy); rounds++) settle();
      expect(router.isBusy).to.equal(false);
    }),
  );
});

it('an edge whose end is being dragged onto a routed edge is not taken for one in a circle', () => {
  const nodes = ['a', 'b', 'c', 'd'].map((id, index) => ({
    id,
    x: (index % 2) * 400,
    y: index * 100,
    width: 80,
    height: 40,
  }));
  const edges = [
    { id: 'host', source: 'a', target: 'b' },
    { id: 'held', source: 'c', target: 'd' },
  ];
  const { scene, settle, flawsOf } = routed({ nodes, edges });
  const [host, held] = scene.edges.values();
  for (const edge of [held, host]) scene.invalidate(edge);
  held.record = { ...held.record, target: 'host' };
  settle();
  expect([flawsOf('held'), held.hidden]).to.eql([[], false]);
});
