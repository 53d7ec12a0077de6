import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { boxAround, distance, inflate, overlaps, segmentMeets } from '../../../../src/core/geometry/box.js';
import { segmentsOf } from '../../../../src/core/geometry/routing/polylines.js';
import { sceneOf } from '../../../../src/extend.js';
import { layoutInputFor } from '../../../../src/features/layout/layout-input.js';
import { routeFields } from '../../../../src/features/layout/routes/route-fields.js';
import { run } from '../../../../src/features/layout/run.js';
import { withSocketsOutside } from '../../../../src/features/layout/sockets.js';
import { layoutDiagram } from '../../../../src/layout.js';
import { routed } from '../../../support/scenes.js';

const LINES = ['bezier', 'straight', 'step', 'smoothstep', 'avoid'];
const ALGORITHMS = ['flow', 'layered', 'dagre'];
const RUNS = { seed: 3, numRuns: Number(process.env.RUNS ?? 15), endOnFailure: true };

const card = (id, fields) => ({ id, width: 100, height: 40, ...fields });
const link = (source, target, fields) => ({ id: source + target, source, target, ...fields });
/** The edge `ad` has to pass `b` and `c`. */
const PASSING = {
  nodes: [...'abcd'].map((id) => card(id)),
  edges: [link('a', 'b'), link('b', 'c'), link('c', 'd'), link('a', 'd', { label: 'skip' })],
};

const lineOf = (opened, id) => opened.routeOf(id).path.flatten();
const labelOf = ({ scene }, id) => scene.labelPointsOf(scene.edges.get(id))[0];

/** Each edge that is drawn through a node, with that node. */
function crossingsIn(opened) {
  const { nodes, edges } = opened.scene;
  return [...edges.keys()].flatMap((id) =>
    [...nodes.values()]
      .filter((node) => !node.record.group)
      .filter((node) => segmentsOf(lineOf(opened, id).points).some(([a, b]) => segmentMeets(a, b, inflate(node, -1))))
      .map((node) => `${id} through ${node.id}`),
  );
}

const diagrams = fc
  .record({
    sizes: fc.array(fc.tuple(fc.integer({ min: 60, max: 300 }), fc.integer({ min: 40, max: 160 })), {
      minLength: 2,
      maxLength: 10,
      size: 'max',
    }),
    links: fc.array(fc.tuple(fc.nat(), fc.nat(), fc.constantFrom(undefined, undefined, 'yes', 'a longer label')), {
      maxLength: 14,
      size: 'max',
    }),
  })
  .map(({ sizes, links }) => ({
    nodes: sizes.map(([width, height], index) => ({ id: `n${index}`, width, height })),
    // Separate parts are packed by their nodes alone, so there is only one.
    edges: [...sizes.slice(1).map((_, index) => [index >> 1, index + 1]), ...links]
      .map(([a, b, label], index) => ({
        id: `e${index}`,
        source: `n${a % sizes.length}`,
        target: `n${b % sizes.length}`,
        label,
      }))
      .filter(({ source, target }) => source !== target),
  }));

/** The same with the later nodes in two groups, and an edge to one of those. */
const grouped = diagrams
  .filter(({ nodes }) => nodes.length > 3)
  .map(({ nodes, edges }) => ({
    nodes: [
      ...['g0', 'g1'].map((id) => ({ id, group: true, label: 'A long title' })),
      ...nodes.map((node, index) => (index < 2 ? node : { ...node, parent: `g${index % 2}` })),
    ],
    edges: [...edges, link('n0', 'g0')],
  }));

describe('a layout’s routes', () => {
  for (const algorithm of ALGORITHMS) {
    it(`of ${algorithm} go round the nodes in every line style, with each label on its spot`, () =>
      fc.assert(
        fc.asyncProperty(diagrams, fc.constantFrom('right', 'down', 'left', 'up'), async (diagram, direction) => {
          const laid = await layoutDiagram(diagram, { algorithm, direction });
          for (const line of LINES) {
            const opened = routed(laid, line);
            expect(crossingsIn(opened), line).to.eql([]);
            for (const { id, waypoints } of laid.edges.filter(({ label }) => label)) {
              const [drawn, spot] = [labelOf(opened, id), waypoints.find(({ label }) => label)];
              // An end may step aside for another, and takes its first piece along.
              expect(distance(drawn, spot), `${line} ${id}`).to.be.at.most(32);
              expect(laid.nodes.filter((node) => overlaps(node, boxAround(drawn, 9)))).to.eql([]);
            }
          }
        }),
        RUNS,
      ));
  }

  it('of flow are drawn corner by corner as lines with steps, also into groups and onto them', () =>
    fc.assert(
      fc.asyncProperty(grouped, fc.constantFrom('right', 'down', 'left', 'up'), async (diagram, direction) => {
        const input = layoutInputFor(sceneOf(diagram, { direction }), { direction });
        const { routes } = await run(input, {});
        const laid = await layoutDiagram(diagram, { direction });
        for (const line of ['step', 'avoid']) {
          const opened = routed(laid, line);
          input.job.edges.forEach(({ id }, index) => {
            const planned = routes[index]?.points ?? [];
            if (opened.routeOf(id).fan?.count > 1) return;
            // Ends with different markers step apart on their side.
            for (const point of planned)
              expect(distance(lineOf(opened, id).nearest(point), point), `${line} ${id}`).to.be.at.most(25);
          });
        }
      }),
      RUNS,
    ));

  it('hold an end where it was planned, off the middle of its side', () => {
    const [source, target] = [card('a', { x: 0, y: 10 }), card('b', { x: 200, y: 0, height: 300 })];
    const route = {
      points: [
        { x: 100, y: 30 },
        { x: 200, y: 30 },
      ],
      sourceSide: 'right',
      targetSide: 'left',
    };
    const fields = routeFields(link('a', 'b'), route, { source, target, direction: 'right', obstaclesIn: () => [] });
    for (const line of LINES) {
      const { points } = lineOf(routed({ nodes: [source, target], edges: [link('a', 'b', fields)] }, line), 'ab');
      for (const { y } of points) expect(y, line).to.be.closeTo(30, 0.01);
    }
  });

  it('are the same whichever line the canvas has', async () => {
    const [first, ...others] = await Promise.all(LINES.map((line) => layoutDiagram(PASSING, { line })));
    for (const other of others) expect(other).to.eql(first);
  });

  it('draw one step between neighbours as the plain curve, and as one straight line', async () => {
    const fork = { nodes: [...'abc'].map((id) => card(id)), edges: [link('a', 'b'), link('a', 'c')] };
    const laid = await layoutDiagram(fork);
    expect(laid.edges[0].waypoints).to.have.length(2);
    for (const line of ['bezier', 'straight']) {
      const [drawn, plain] = [laid, { ...laid, edges: fork.edges }].map((each) => routed(each, line).routeOf('ab'));
      expect(drawn.path.toSvg()).to.equal(plain.path.toSvg());
    }
  });

  it('keep edges between the same two nodes apart', async () => {
    const edges = [link('a', 'b'), link('a', 'b', { id: 'twin' }), link('a', 'c')];
    const laid = await layoutDiagram({ nodes: [...'abc'].map((id) => card(id)), edges });
    for (const line of LINES) {
      const opened = routed(laid, line);
      const [one, other] = [lineOf(opened, 'ab'), lineOf(opened, 'twin')];
      const middle = one.pointAt(one.length / 2);
      expect(distance(other.nearest(middle), middle), line).to.be.at.least(5);
    }
  });

  it('keep the straight way for one of several edges between two nodes', async () => {
    const labels = [undefined, 'yes', 'a longer label'];
    const edges = labels.map((label, index) => link('a', 'b', { id: `e${index}`, label }));
    const laid = await layoutDiagram({ nodes: [card('a'), card('b')], edges });
    const opened = routed(laid, 'step');
    for (const { id, waypoints = [] } of laid.edges)
      expect(opened.pointsOf(id).slice(1, -1), id).to.have.length(waypoints.filter(({ label }) => !label).length);
  });

  it('come square into a node after a flat step, so that the arrowhead does not lie along it', () => {
    const [source, target] = [card('a', { x: 0, y: 0 }), card('b', { x: 0, y: 200 })];
    const wall = { x: 0, y: 120, width: 240, height: 48 };
    const points = [
      [50, 40],
      [50, 80],
      [250, 80],
      [250, 180],
      [50, 180],
      [50, 200],
    ].map(([x, y]) => ({ x, y }));
    const around = { source, target, direction: 'down', obstaclesIn: (area) => (overlaps(area, wall) ? [wall] : []) };
    const fields = routeFields(link('a', 'b'), { points, sourceSide: 'bottom', targetSide: 'top' }, around);
    const laid = { nodes: [source, target], edges: [link('a', 'b', fields)] };
    for (const line of LINES) {
      const drawn = lineOf(routed(laid, line), 'ab');
      const [tail, tip] = [drawn.pointAt(drawn.length - 8), drawn.pointAt(drawn.length)];
      expect(Math.abs(tail.x - tip.x), line).to.be.below(1);
    }
  });

  it('are dropped for a socket that has to be moved out of the other nodes', () => {
    const boxes = [0, 200, 400].map((x) => ({ x, y: 0, width: 100, height: 40 }));
    const nodes = boxes.map((box, index) => ({ ...box, role: 'free', socket: index === 2 ? 'in' : undefined }));
    const edges = [0, 2].map((source) => ({ source, target: 1 }));
    const settings = { direction: 'right', spacing: 30, layerSpacing: 60 };
    const routes = [{ points: [] }, { points: [] }];
    const done = withSocketsOutside({ nodes, edges, settings }, { boxes, routes });
    expect(done.boxes[2].x).to.equal(-160);
    expect(done.routes).to.eql([routes[0], undefined]);
  });

  it('keep a loop where it was planned, beside the other loops of its node', () => {
    const corners = [
      [108, 20],
      [108, 60],
      [50, 60],
    ].map(([x, y]) => ({ x, y }));
    const waypoints = corners.map((corner) => ({ ...corner, auto: true, sweep: [4, 4] }));
    const edges = [link('a', 'a', { waypoints }), link('a', 'a', { id: 'other' })];
    const opened = routed({ nodes: [card('a', { x: 0, y: 0 })], edges }, 'step');
    expect(opened.pointsOf('aa').slice(1, -1)).to.eql(corners);
  });

  it('leave a label where a person has put it', async () => {
    const laid = await layoutDiagram({
      ...PASSING,
      edges: PASSING.edges.with(3, { ...PASSING.edges[3], labelAt: { distance: 0.1 } }),
    });
    const opened = routed(laid, 'step');
    const line = lineOf(opened, 'ad');
    expect(distance(labelOf(opened, 'ad'), line.pointAt(line.length / 10))).to.be.below(0.01);
  });

  it('stay square on a node that measures a little more than the layout guessed', async () => {
    const laid = await layoutDiagram(PASSING);
    const grown = { ...laid, nodes: laid.nodes.map((node) => ({ ...node, width: 106, height: 46 })) };
    const opened = routed(grown, 'step');
    expect(opened.pointsOf('ad')).to.have.length(routed(laid, 'step').pointsOf('ad').length);
    expect(segmentsOf(opened.pointsOf('ad')).filter(([a, b]) => a.x !== b.x && a.y !== b.y)).to.eql([]);
    expect(crossingsIn(opened)).to.eql([]);
  });

  it('are not drawn once a node is somewhere else, though no edit took them away', async () => {
    const laid = await layoutDiagram(PASSING);
    const nodes = laid.nodes.with(3, { ...laid.nodes[3], x: 300, y: 500 });
    const edges = laid.edges.map((edge) => ({ ...edge, waypoints: undefined }));
    const [stale, plain] = [laid.edges, edges].map((each) => routed({ nodes, edges: each }, 'bezier'));
    expect(stale.routeOf('ad').path.toSvg()).to.equal(plain.routeOf('ad').path.toSvg());
    expect(labelOf(stale, 'ad')).to.include({ x: labelOf(plain, 'ad').x });
  });
});

describe('the room that a layout keeps in a group', () => {
  const GROUPED = {
    nodes: [
      { id: 'outer', group: true, label: 'Outer' },
      { id: 'g', group: true, label: 'Inner', parent: 'outer' },
      ...PASSING.nodes.map((node) => ({ ...node, parent: 'g' })),
    ],
    edges: [...PASSING.edges, link('d', 'a', { label: 'again' })],
  };
  const boxOf = ({ scene }, id) => {
    const { x, y, width, height } = scene.nodes.get(id);
    return { x, y, width, height };
  };

  it('holds the edges between its nodes, below its title', async () => {
    const opened = routed(await layoutDiagram(GROUPED), 'step');
    const box = boxOf(opened, 'g');
    const inside = inflate({ ...box, y: box.y + 24, height: box.height - 24 }, -8);
    for (const { id } of GROUPED.edges)
      expect(
        opened.pointsOf(id).filter((point) => !overlaps(inside, boxAround(point, 0.1))),
        id,
      ).to.eql([]);
  });

  it('goes along with a node that is moved, and is replaced by the next layout', async () => {
    const laid = await layoutDiagram(GROUPED);
    const opened = routed(laid, 'step');
    const before = [boxOf(opened, 'g'), boxOf(opened, 'outer')];
    opened.graph.updateNode('d', ({ x }) => ({ x: x + 70 }));
    opened.settle();
    expect([boxOf(opened, 'g'), boxOf(opened, 'outer')]).to.eql(
      before.map((box) => ({ ...box, width: box.width + 70 })),
    );
    const again = await layoutDiagram({ ...laid, edges: [] }, { algorithm: 'grid' });
    expect(again.nodes.filter(({ layoutRoom }) => layoutRoom)).to.eql([]);
  });
});
