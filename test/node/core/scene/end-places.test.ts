import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { boxAround, distance, encloses, inflate, segmentMeets } from '../../../../src/core/geometry/box.js';
import { needPlacing } from '../../../../src/core/scene/loose-ends.js';
import { createScene } from '../../../../src/core/scene/scene-of.js';
import { stillScene } from '../../../../src/formats/common/still-scene.js';
import { check } from '../../../support/arbitraries.js';
import { piecesOf } from '../../../support/scattered.js';
import { routed } from '../../../support/scenes.js';

const LINES = ['bezier', 'straight', 'step', 'smoothstep', 'avoid'];
const box = (id, x, y, more) => ({ id, x: x - 60, y: y - 20, width: 120, height: 40, ...more });
const decision = (id, x, y) => ({ id, x: x - 70, y: y - 40, width: 140, height: 80, shape: 'decision' });
const edgesOf = (...pairs) => pairs.map((id) => ({ id, source: id[0], target: id[1] }));
const endsOf = ({ source, target }) => [source, target].flatMap(({ x, y }) => [Math.round(x) + 0, Math.round(y) + 0]);
const meets = ({ path }, area) => piecesOf(path.flatten().points).some(([a, b]) => segmentMeets(a, b, area));

describe('a top-down flowchart with no ports', () => {
  const chart = {
    nodes: [
      box('a', 0, 0),
      box('b', 0, 110, { x: -80, width: 160 }),
      decision('c', 0, 240),
      box('d', 220, 240),
      decision('e', 0, 390),
      decision('f', 0, 540),
      box('g', -170, 670),
      box('h', 170, 670),
    ],
    edges: edgesOf('ab', 'bc', 'cd', 'db', 'ce', 'ea', 'ef', 'fg', 'fh'),
  };

  for (const line of LINES) {
    it(`has straight lines down, branches from the corners, and loops round the side: ${line}`, () => {
      const { scene, routeOf } = routed(chart, line);
      expect(Object.fromEntries(chart.edges.map(({ id }) => [id, endsOf(routeOf(id))]))).to.eql({
        ab: [0, 20, 0, 90],
        bc: [0, 130, 0, 200],
        cd: [70, 240, 160, 240],
        db: [220, 220, 80, 110],
        ce: [0, 280, 0, 350],
        ea: [-70, 390, -60, 0],
        ef: [0, 430, 0, 500],
        fg: [-70, 540, -170, 650],
        fh: [70, 540, 170, 650],
      });
      for (const id of ['ab', 'bc', 'ce', 'ef']) expect(routeOf(id).path.hull().width).to.equal(0);
      for (const { id } of chart.edges)
        for (const node of scene.nodes.values()) expect(meets(routeOf(id), inflate(node, -1)), id).to.equal(false);
    });

    it(`leads a decision back to the step before it by a corner of its own: ${line}`, () => {
      const { routeOf } = routed({ nodes: [box('a', 0, 0), decision('b', 0, 130)], edges: edgesOf('ab', 'ba') }, line);
      expect(['ab', 'ba'].map(routeOf).map(endsOf)).to.eql([
        [0, 20, 0, 90],
        [-70, 130, -60, 0],
      ]);
    });
  }

  it('keeps a straight branch on its corner when another routed edge arrives beside it', () => {
    const nodes = [box('a', 0, -140), decision('b', 0, 0), box('c', 300, 0), box('d', 300, -70), box('e', 300, 70)];
    const { routeOf } = routed({ nodes, edges: edgesOf('bc', 'ac') }, 'avoid');
    expect(endsOf(routeOf('bc'))).to.eql([70, 0, 240, 0]);
    expect(endsOf(routeOf('ac')).slice(2)).to.eql([240, -10]);
  });

  it('has no step between nodes that are all but in line, and keeps to a decision’s corner', () => {
    for (const line of ['step', 'avoid']) {
      const { pointsOf } = routed({ nodes: [box('a', 5, 0), decision('b', 0, 130)], edges: edgesOf('ab') }, line);
      expect(pointsOf('ab').map(({ x }) => x)).to.eql([0, 0]);
    }
  });
});

describe('ends with different markers on one side', () => {
  const tables = (markers, line) => ({
    nodes: ['a', 'b', 'c', 'd'].map((id) => ({ id, label: id })),
    edges: edgesOf('ab', 'ac', 'ad').map((edge, index) => ({ ...edge, line, markerStart: markers[index] })),
    meta: { layout: { algorithm: 'layered', direction: 'right' } },
  });
  const routesOf = async (diagram) => {
    const scene = await stillScene(diagram);
    return [...scene.edges.values()].map((edge) => scene.routeOf(edge)).sort((a, b) => a.target.y - b.target.y);
  };

  for (const line of LINES) {
    it(`lie 12 pixels apart or more, in the order of where they lead: ${line}`, async () => {
      const [first, second, third] = (await routesOf(tables(['one', 'many', 'zeroOrOne'], line))).map(
        ({ source }) => source,
      );
      expect(Math.min(second.y - first.y, third.y - second.y)).to.be.at.least(12);
      expect(second.y).to.equal((first.y + third.y) / 2);
      expect([first.x, third.x]).to.eql([second.x, second.x]);
    });
  }

  it('share the middle if the markers are the same', async () => {
    const routes = await routesOf(tables(['one', 'one', 'one'], 'step'));
    expect(new Set(routes.map(({ source }) => source.y)).size).to.equal(1);
  });

  it('go back to the middle when the node has too many edges to part', () => {
    const { graph, settle, routeOf } = routed(
      { nodes: [box('a', 0, 0), box('b', 400, -15), box('c', 400, 30), box('d', -400, 0)], edges: edgesOf('ab', 'ca') },
      'bezier',
    );
    expect(distance(routeOf('ab').source, routeOf('ca').target)).to.be.at.least(12);
    for (let count = 0; count < 30; count++) graph.addEdge({ source: 'a', target: 'd' });
    settle();
    expect(endsOf(routeOf('ab')).slice(0, 2)).to.eql([60, 0]);
  });
});

describe('the places of ends', () => {
  const spot = fc.record({ x: fc.nat(3).map((column) => column * 200), y: fc.nat(5).map((row) => row * 130) });
  const id = fc.nat(6).map((index) => `n${index}`);
  const link = fc.record({ source: id, target: id, markerEnd: fc.constantFrom('classic', 'classic', 'none') });
  const diagram = fc.record({
    nodes: fc
      .array(fc.tuple(spot, fc.boolean()), { minLength: 7, maxLength: 7 })
      .map((all) => all.map(([{ x, y }, isDecision], index) => (isDecision ? decision : box)(`n${index}`, x, y))),
    edges: fc
      .array(link, { minLength: 2, maxLength: 9 })
      .map((all) => all.map((edge, index) => ({ ...edge, id: `e${index}` }))),
  });

  it('are after any edits what they are in a diagram that is opened afresh', () => {
    const edit = fc.tuple(fc.constantFrom('move', 'move', 'add', 'remove', 'rewire', 'reshape'), link, spot, fc.nat());
    check(
      fc.property(diagram, fc.constantFrom('bezier', 'step'), fc.array(edit), (start, line, edits) => {
        const opened = routed(start, line);
        const { graph } = opened;
        const drawn = ({ routeOf }) => graph.edges.map((edge) => routeOf(edge.id).path.toSvg());
        for (const [kind, ends, { x, y }, index] of edits) {
          drawn(opened);
          const edge = graph.edges[index % graph.edges.length];
          if (kind === 'move') graph.updateNode(ends.source, { x: x - 60, y: y - 20 });
          else if (kind === 'reshape') graph.updateNode(ends.source, { shape: index % 2 ? 'decision' : undefined });
          else if (kind === 'add' || !edge) graph.addEdge(ends);
          else if (kind === 'remove') graph.removeEdge(edge.id);
          else graph.updateEdge(edge.id, ends);
          opened.settle();
          expect(drawn(opened)).to.eql(drawn(routed({ nodes: graph.nodes, edges: graph.edges }, line)));
        }
      }),
      200,
    );
  });

  it('are the plain ones wherever the main script does not ask for the router', () => {
    let seen = 0;
    check(
      fc.property(diagram, (given) => {
        const scene = createScene(given);
        const edges = [...scene.edges.values()];
        const isFanned = ({ record }) => record.source === record.target || scene.store.parallelsOf(record).length > 1;
        if (needPlacing(scene, edges) || edges.some(isFanned)) return;
        seen++;
        const { routeOf } = routed(given, 'bezier');
        for (const edge of edges) expect(routeOf(edge.id).path.toSvg()).to.equal(scene.routeOf(edge).path.toSvg());
      }),
      400,
    );
    expect(seen).to.be.above(20);
  });
});

describe('an edge between a node and its own group', () => {
  const SIDES = ['left', 'right', 'top', 'bottom'];
  const ports = SIDES.map((side) => ({ name: side, side }));
  const group = { id: 'g', group: true, x: 60, y: 40, width: 420, height: 240, ports };
  const child = { id: 'a', parent: 'g', x: 40, y: 90, width: 120, height: 44, ports };

  for (const line of LINES) {
    it(`runs straight to the nearest border that no other node hides: ${line}`, () => {
      const opened = routed({ nodes: [group, child], edges: edgesOf('ag') }, line);
      expect(endsOf(opened.routeOf('ag'))).to.eql([100, 152, 60, 152]);
      opened.graph.addNode({ parent: 'g', x: 5, y: 100, width: 20, height: 20 });
      opened.settle();
      expect(endsOf(opened.routeOf('ag'))).to.eql([160, 130, 160, 40]);
    });

    it(`stays inside the group and clear of the node, both ways and from any port: ${line}`, () => {
      const port = fc.option(fc.constantFrom(...SIDES), { nil: undefined, freq: 2 });
      const place = fc.record({ x: fc.integer({ min: 20, max: 280 }), y: fc.integer({ min: 20, max: 176 }) });
      check(
        fc.property(place, port, port, fc.constantFrom('ag', 'ga'), (at, sourcePort, targetPort, id) => {
          const edges = [{ ...edgesOf(id)[0], sourcePort, targetPort }];
          const { scene, routeOf } = routed({ nodes: [group, { ...child, ...at }], edges }, line);
          const route = routeOf(id);
          for (const point of route.path.flatten().points)
            expect(encloses(inflate(group, 1e-6), boxAround(point))).to.equal(true);
          expect(meets(route, inflate(scene.nodes.get('a'), -2)), route.path.toSvg()).to.equal(false);
        }),
        200,
      );
    });
  }

  it('has its label off the node, where the line is too short to hold that', () => {
    const nodes = [{ id: 'g', group: true }, child];
    const { scene } = routed({ nodes, edges: [{ ...edgesOf('ga')[0], label: 'start again' }] }, 'bezier');
    const [{ x, y }] = scene.labelPointsOf(scene.edges.get('ga'));
    const pill = { x: x - 40, y: y - 9, width: 80, height: 18 };
    const { y: top, height } = scene.nodes.get('a');
    expect(pill.y >= top + height || pill.y + pill.height <= top).to.equal(true);
    expect(meets(scene.routeOf(scene.edges.get('ga')), pill)).to.equal(false);
  });
});
