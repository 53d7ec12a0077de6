import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { check } from '../../../support/arbitraries.js';
import { overlapOf, passesThrough } from '../../../support/scattered.js';
import { openScene, routed } from '../../../support/scenes.js';

const PORTS = [
  { name: 'in', side: 'left' },
  { name: 'out', side: 'right' },
];
const box = (id, x, y, more?) => ({ id, x, y, width: 80, height: 40, ports: PORTS, ...more });
const wire = (source, target, more?) => ({
  id: `${source}-${target}`,
  source,
  sourcePort: 'out',
  target,
  targetPort: 'in',
  ...more,
});
/** From the port at (80, 20), to nodes with these corners. */
const fanOut = (places, more?) => ({
  nodes: [box('s', 0, 0), ...places.map(([x, y], index) => box(`t${index}`, x, y))],
  edges: places.map((_, index) => wire('s', `t${index}`, more)),
});
const SCATTERED = [
  [400, -200],
  [280, -100],
  [360, 100],
  [500, 200],
];
const ROUTERS = ['orth', 'avoid', 'manhattan'];
const flat = (points) => points.flatMap(({ x, y }) => [x, y]);
const forksOf = ({ graph, pointsOf }, at = 1) => graph.edges.map(({ id }) => pointsOf(id).at(at).x);
const drawingOf = ({ router, scene, routeOf }, id) => router.drawingOf(scene.edges.get(id), routeOf(id));

describe('edges that share a port', () => {
  for (const router of ROUTERS) {
    it(`by ${router} fork at one bus, half way to the nearest node, whichever way they run`, () => {
      const turns = { right: [1, 0, 'left'], left: [-1, 0, 'right'], bottom: [0, 1, 'top'], top: [0, -1, 'bottom'] };
      for (const [side, [dx, dy, opposite]] of Object.entries(turns)) {
        for (const isInward of [false, true]) {
          const at = (ahead, aside) => ({ x: dx ? ahead * dx : aside, y: dy ? ahead * dy : aside });
          const square = (id, ahead, aside, facing) => {
            const { x, y } = at(ahead, aside);
            return { id, x: x - 20, y: y - 20, width: 40, height: 40, ports: [{ name: 'p', side: facing }] };
          };
          const leaves = SCATTERED.map(([ahead, aside], index) => square(`t${index}`, ahead, aside, opposite));
          const edges = leaves.map(({ id }) => ({
            id: `e${id}`,
            [isInward ? 'target' : 'source']: 's',
            [isInward ? 'source' : 'target']: id,
            sourcePort: 'p',
            targetPort: 'p',
            router,
          }));
          const { pointsOf } = routed({ nodes: [square('s', 0, 0, side), ...leaves], edges });
          SCATTERED.forEach(([ahead, aside], index) => {
            const wanted = [at(20, 0), at(140, 0), at(140, aside), at(ahead - 20, aside)];
            expect(flat(pointsOf(`et${index}`))).to.eql(flat(isInward ? wanted.reverse() : wanted));
          });
        }
      }
    });

    it(`by ${router} have a bus before each column, so that no branch runs through a node`, () => {
      const places = [200, 500].flatMap((x) => [-100, 100].map((y) => [x, y]));
      expect(forksOf(routed(fanOut(places, { router })))).to.eql([140, 140, 390, 390]);
    });

    it(`by ${router} turn back from that bus, by one way on each side`, () => {
      const places = [
        [280, -100],
        [-100, 140],
        [-200, 300],
      ];
      const opened = routed(fanOut(places, { router }));
      expect(forksOf(opened)).to.eql([180, 180, 180]);
      expect(opened.pointsOf('s-t2')[2]).to.eql(opened.pointsOf('s-t1')[2]);
    });

    it(`by ${router} keep off the bus of another port, and off an edge that is alone`, () => {
      const nodes = [...['a', 'b', 'c'].map((id, row) => box(id, 0, row * 100))];
      for (let row = 0; row < 5; row++) nodes.push(box(`t${row}`, 400, 330 + row * 60));
      const pairs = ['a0', 'a3', 'b1', 'b4', 'c2'];
      const [a, a2, b, b2, c] = forksOf(
        routed({ nodes, edges: pairs.map(([from, to]) => wire(from, `t${to}`, { router })) }),
      );
      expect([a, b]).to.eql([a2, b2]);
      for (const gap of [a - b, b - c, a - c]) expect(Math.abs(gap)).to.be.at.least(12);
    });
  }

  it('by metro share their first diagonal', () => {
    const { pointsOf } = routed(fanOut(SCATTERED, { router: 'metro' }));
    expect(pointsOf('s-t0').slice(0, 3)).to.eql(pointsOf('s-t1').slice(0, 3));
  });

  it('do not join two outputs that have one input in common', () => {
    const nodes = [box('a', 0, 0), box('b', 0, 200), box('x', 300, -100), box('y', 300, 100), box('z', 300, 300)];
    const edges = [wire('a', 'x'), wire('a', 'y'), wire('b', 'y'), wire('b', 'z')];
    const [ax, ay, by, bz] = forksOf(routed({ nodes, edges }, 'step'));
    expect([ax - ay, by - bz, Math.abs(ax - bz)]).to.eql([0, 0, 16]);
  });

  it('fork before a node in their way, and go round it as one line', () => {
    const scene = fanOut([
      [500, 30],
      [560, -20],
      [520, 90],
    ]);
    scene.nodes.push({ id: 'wall', x: 240, y: -400, width: 80, height: 560 });
    const { pointsOf } = routed(scene);
    for (const id of ['s-t1', 's-t2']) expect(pointsOf(id).slice(0, 3)).to.eql(pointsOf('s-t0').slice(0, 3));
    expect(pointsOf('s-t0')[1].x).to.equal(160);
  });

  it('leave the bus for a node that is put on it, and come back', () => {
    const opened = routed(fanOut(SCATTERED));
    const node = opened.graph.addNode({ x: 160, y: 60, width: 40, height: 30 });
    opened.settle();
    expect(new Set(forksOf(opened)).size).to.equal(1);
    for (const { id } of opened.graph.edges) expect(passesThrough(opened.pointsOf(id), node, 9)).to.equal(false);
    opened.graph.removeNode(node.id);
    opened.settle();
    expect(forksOf(opened)).to.eql([180, 180, 180, 180]);
  });

  it('fork outside a group that they lead into', () => {
    const group = { id: 'g', group: true, x: 280, y: -200, width: 500, height: 500 };
    const nodes = [box('s', 0, 0), group, box('a', 200, 60, { parent: 'g' }), box('b', 300, 400, { parent: 'g' })];
    expect(forksOf(routed({ nodes, edges: [wire('s', 'a'), wire('s', 'b')] }, 'step'))).to.eql([180, 180]);
  });

  it('share a trunk at a reroute dot, and at the row of a table', () => {
    const { nodes, edges } = fanOut(SCATTERED, { sourcePort: undefined });
    nodes[0] = { id: 's', reroute: true, x: 74, y: 14 };
    expect(forksOf(routed({ nodes, edges }, 'step'))).to.eql([180, 180, 180, 180]);

    const rows = [{ name: 'id', cells: ['id'] }];
    const tables = [0, 1, 2].map((index) => ({ id: `t${index}`, x: 0, y: index * 120, width: 100 + index * 30, rows }));
    const keys = ['t1', 't2'].map((id) => wire(id, 't0', { sourcePort: 'id', targetPort: 'id' }));
    expect(forksOf(routed({ nodes: tables, edges: keys }, 'step'))).to.eql([-30, -30]);
  });

  it('let an edge with waypoints, and edges with no port, go their own way', () => {
    const scene = fanOut(SCATTERED);
    scene.edges[0].waypoints = [{ x: 120, y: -60, along: 'y' }];
    expect(forksOf(routed(scene, 'step'))).to.eql([120, 180, 180, 180]);
    const loose = fanOut(SCATTERED.slice(1, 3), { sourcePort: undefined, targetPort: undefined });
    expect(forksOf(routed(loose, 'step'))).to.eql([180, 220]);
  });

  it("fork where a layout's edges do, also after a move has taken the waypoints from one", () => {
    const scene = fanOut(SCATTERED);
    for (const index of [0, 1, 2])
      scene.edges[index].waypoints = [20, SCATTERED[index][1] + 20].map((y) => ({ x: 120, y, auto: true }));
    for (const line of ['step', 'avoid']) expect(forksOf(routed(scene, line))).to.eql([120, 120, 120, 120]);
  });

  it('have their labels on their own branches', () => {
    const opened = routed(fanOut([...SCATTERED, [300, 0]], { label: 'yes' }), 'smoothstep');
    const places = opened.graph.edges.map(({ id }) => drawingOf(opened, id).labels[0]);
    expect(flat(places).map(Math.round)).to.eql([290, -180, 230, -80, 270, 120, 340, 220, 240, 20]);
  });

  it('draw each dashed stretch once, and one arrowhead at an input, also after the edge that drew them has gone', () => {
    const nodes = [box('t', 600, 0), ...SCATTERED.map(([x, y], index) => box(`s${index}`, 500 - x, y))];
    const edges = SCATTERED.map((_, index) => wire(`s${index}`, 't', { stroke: 'dashed' }));
    const opened = routed({ nodes, edges }, 'step');
    for (const gone of edges.slice(0, 3)) {
      const ids = opened.graph.edges.map(({ id }) => id);
      const drawings = ids.map((id) => drawingOf(opened, id));
      const lines = ids.flatMap((id, index) => drawings[index]?.strokes[0].paths ?? opened.routeOf(id).path);
      expect(overlapOf(lines.map((path) => path.flatten().points))).to.be.below(0.01);
      expect(drawings.filter((drawing) => !drawing?.markers[0].isCovered)).to.have.length(1);
      for (const point of ids.flatMap((id) => opened.pointsOf(id).slice(0, -1))) {
        const gaps = lines
          .map((path) => path.flatten().nearest(point))
          .map(({ x, y }) => Math.hypot(x - point.x, y - point.y));
        expect(Math.min(...gaps)).to.be.below(0.01);
      }
      opened.graph.removeEdge(gone.id);
      opened.settle();
    }
  });

  it('move their bus no further than the node that is dragged', () => {
    const opened = routed(fanOut(SCATTERED), 'smoothstep');
    let [before] = forksOf(opened);
    for (let x = 160; x < 460; x += 4) {
      opened.graph.updateNode('t1', { x });
      opened.settle();
      const forks = forksOf(opened);
      expect(new Set(forks).size).to.equal(1);
      if (x > 160) expect(forks[0] - before).to.be.within(0, 2);
      [before] = forks;
    }
  });

  for (const line of ['step', 'avoid']) {
    it(`by ${line}, a thousand of them, are left alone when one far node moves`, () => {
      const places = Array.from({ length: 1000 }, (_, index) => [400, index * 60 - 30_030]);
      const opened = routed(fanOut(places, { label: 'x' }), line);
      expect(new Set(forksOf(opened))).to.eql(new Set([240]));
      opened.scene.takeChanged();
      opened.graph.updateNode('t7', { x: 700 });
      opened.settle();
      const changed = opened.scene.takeChanged().filter(({ kind }) => kind === 'edge');
      expect([...new Set(changed.map(({ id }) => id))]).to.eql(['s-t7']);
    });
  }
});

describe('trunks in any diagram', () => {
  const COUNT = 9;
  const index = fc.nat(COUNT - 1);
  const place = fc.record({ x: fc.nat(900), y: fc.nat(600) });
  const edit = fc.oneof(
    fc.record({ move: index, to: place }),
    fc.record({ from: fc.nat(3), to: index, stroke: fc.constantFrom(undefined, 'dashed') }),
    fc.record({ from: index, to: fc.nat(3) }),
    fc.record({ remove: fc.nat() }),
  );

  it('are the same after any edits as when the outcome is loaded, in another order', () => {
    const places = fc.array(place, { minLength: COUNT, maxLength: COUNT });
    check(
      fc.property(places, fc.array(edit, { minLength: 12, maxLength: 30 }), (corners, edits) => {
        const opened = routed({ nodes: corners.map(({ x, y }, id) => box(`n${id}`, x, y)) }, 'smoothstep');
        const { graph } = opened;
        const shown = ({ routeOf }) =>
          graph.edges.map(({ id }) => routeOf(id)).map(({ path, own, covered }) => [path.toSvg(), own, covered]);
        for (const { move, from, to, stroke, remove } of edits) {
          const edge = wire(`n${from}`, `n${move === undefined ? to : ''}`, { stroke, label: 'go' });
          if (move !== undefined) graph.updateNode(`n${move}`, { ...to });
          else if (from !== undefined && !graph.getEdge(edge.id)) graph.addEdge(edge);
          else if (remove !== undefined && graph.edges.length)
            graph.removeEdge(graph.edges[remove % graph.edges.length].id);
          opened.settle();
          shown(opened);
        }
        const loaded = routed({ nodes: graph.nodes.toReversed(), edges: graph.edges.toReversed() }, 'smoothstep');
        expect(shown(opened)).to.eql(shown(loaded));
      }),
      150,
    );
  });

  it('are the same in a long column, whichever edge is asked for first', () => {
    const rows = Array.from({ length: 40 }, (_, row) => row);
    const diagram = {
      nodes: rows.flatMap((row) => [box(`s${row}`, 0, row * 100), box(`t${row}`, 400, row * 100 + 50)]),
      edges: rows.slice(0, -2).flatMap((row) => [wire(`s${row}`, `t${row}`), wire(`s${row}`, `t${row + 2}`)]),
    };
    const { pointsOf } = routed(diagram, 'smoothstep');
    const inOrder = diagram.edges.map(({ id }) => pointsOf(id));
    expect(diagram.edges.map(({ id }) => routed(diagram, 'smoothstep').pointsOf(id))).to.eql(inOrder);
  });

  for (const router of ROUTERS) {
    it(`by ${router} are one for each port, and never lie on another port's`, () => {
      const leaf = fc.record({ from: fc.nat(3), x: fc.integer({ min: 400, max: 470 }) });
      check(
        fc.property(fc.array(leaf, { minLength: 4, maxLength: 12 }), (leaves) => {
          const nodes = [0, 1, 2, 3].map((row) => box(`s${row}`, 0, row * 120));
          nodes.push(...leaves.map(({ x }, row) => box(`t${row}`, x, row * 60 - 90)));
          // Edges that are alone on their ports are not kept off each other by every router.
          const edges = leaves.flatMap(({ from }, row) =>
            leaves.filter((each) => each.from === from).length > 1 ? wire(`s${from}`, `t${row}`, { router }) : [],
          );
          const opened = openScene({ nodes, edges });
          opened.settle();
          for (const a of edges) {
            for (const b of edges) {
              const lines = [a, b].map(({ id }) => opened.pointsOf(id));
              if (a.source === b.source) expect(lines[0][1]).to.eql(lines[1][1]);
              else expect(overlapOf(lines), `${a.id} on ${b.id}`).to.equal(0);
            }
          }
        }),
        60,
      );
    });
  }
});
