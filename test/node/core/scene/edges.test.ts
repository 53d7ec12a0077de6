import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { distance } from '../../../../src/core/geometry/box.js';
import { markers } from '../../../../src/core/geometry/marker-shapes.js';
import { Polyline } from '../../../../src/core/geometry/path.js';
import { readPathData } from '../../../../src/core/geometry/path-data.js';
import { anchors } from '../../../../src/core/geometry/routing/anchors.js';
import { connectionPoints } from '../../../../src/core/geometry/routing/connection-points.js';
import { connectors } from '../../../../src/core/geometry/routing/connectors.js';
import { shapes } from '../../../../src/core/geometry/shapes/built-in.js';
import * as strategies from '../../../../src/core/geometry/strategies.js';
import { check } from '../../../support/arbitraries.js';
import { passesThrough } from '../../../support/scattered.js';
import { routed } from '../../../support/scenes.js';

const LINES = ['bezier', 'straight', 'step', 'smoothstep', 'avoid'];
const PORTS = [
  { name: 'in', kind: 'in' },
  { name: 'out', kind: 'out' },
];
const A = { id: 'a', x: 0, y: 0, width: 100, height: 60, ports: PORTS };
const B = { id: 'b', x: 300, y: 200, width: 100, height: 60, ports: PORTS };
const rounded = ({ x, y }) => [x, y].map((value) => Math.round(value * 10) / 10 + 0);
const namesOf = (family) => strategies[`${family}Registry`].laterNames.split(' ');

function draw(fields, a = {}, others = []) {
  const opened = routed(
    { nodes: [{ ...A, ...a }, B], edges: [...others, { id: 'e', source: 'a', target: 'b', ...fields }] },
    'straight',
  );
  const route = opened.routeOf('e');
  const drawing = opened.router.drawingOf(opened.scene.edges.get('e'), route);
  return { ...opened, route, drawing, points: opened.pointsOf('e').map(rounded), flaws: opened.flawsOf('e') };
}

describe('strategies', () => {
  it('are known by name before they have loaded', () => {
    const tables = {
      shape: shapes,
      connector: connectors,
      anchor: anchors,
      connectionPoint: connectionPoints,
      marker: markers,
    };
    for (const [family, table] of Object.entries(tables)) expect(namesOf(family)).to.have.members(Object.keys(table));
    for (const router of namesOf('router')) expect(draw({ router }).flaws).to.eql([]);
    expect(() => strategies.registerRouter('metro', () => [])).to.throw('exists already');
  });

  it('that are unknown, or are given what they cannot take, say so and leave a line', () => {
    const cases = [
      [{ router: 'maze' }, 'unknown-router', '"maze"'],
      [{ router: 'constructor' }, 'unknown-router', '"constructor"'],
      [{ router: { name: 'manhattan', step: 0 } }, 'invalid-router', 'step must be a number from 1 up, not 0'],
      [{ connector: { name: 'rounded', radius: 'big' } }, 'invalid-connector', 'radius'],
      [{ sourceAnchor: 'ratio' }, 'invalid-anchor', 'another edge'],
      [{ targetConnectionPoint: 'skin' }, 'unknown-connection-point', '"skin"'],
      [{ markerEnd: { name: 'path', d: 'M0 0 banana' } }, 'invalid-marker', 'path'],
      [{ labels: [{ text: 'x', distance: 'far' }] }, 'invalid-field', 'labels[0]'],
    ];
    for (const [fields, code, words] of cases) {
      const { flaws, route } = draw(fields);
      expect(
        flaws.map(([each]) => each),
        JSON.stringify(fields),
      ).to.eql([code]);
      expect(flaws[0][1]).to.include(words);
      expect(route.path.flatten().length).to.be.above(200);
    }
  });

  it('draw a finite line, whatever their arguments', () => {
    const words =
      'padding step spacing offset min radius size width height r dx dy side direction type ratio length d points rotate selector fallbackRouter excludeNodes startDirections';
    const value = fc.oneof(
      fc.double(),
      fc.integer({ min: -50, max: 300 }),
      fc.jsonValue({ maxDepth: 1 }),
      fc.constantFrom('50%', 'H', 'gap', 'top', 'center'),
    );
    const named = (family) =>
      fc
        .tuple(
          fc.constantFrom(...namesOf(family)),
          fc.dictionary(fc.constantFrom(...words.split(' ')), value, { maxKeys: 4 }),
        )
        .map(([name, args]) => JSON.parse(JSON.stringify({ ...args, name })));
    const fields = fc.record(
      {
        router: named('router'),
        connector: named('connector'),
        sourceAnchor: named('anchor'),
        targetConnectionPoint: named('connectionPoint'),
        markerEnd: named('marker'),
        markerMid: named('marker'),
        target: fc.constantFrom('a', 'b'),
        bidirectional: fc.boolean(),
        stubs: fc.integer({ min: -500, max: 500 }),
      },
      { requiredKeys: [] },
    );
    const node = fc.record(
      { shape: named('shape'), rotation: fc.nat(360), width: fc.nat(200), height: fc.nat(200) },
      { requiredKeys: [] },
    );
    check(
      fc.property(fields, node, (given, a) => {
        const { route, drawing } = draw(given, a);
        const drawn = [route.path, ...(drawing?.strokes.flatMap(({ paths }) => paths) ?? [])].map((path) =>
          path.toSvg(),
        );
        expect(`${drawn} ${drawing?.markers.map(({ x, y, angle, d }) => [x, y, angle, d])}`).not.to.match(
          /NaN|Infinity/,
        );
      }),
      1500,
    );
  });

  it('can be the page’s own, and a router that looked at nodes runs again when they move', () => {
    strategies.registerRouter('over', (_waypoints, { by }, { source, target, nodesIn }) => {
      const y = Math.min(...nodesIn({ x: -1000, y: -1000, width: 2000, height: 2000 }).map((node) => node.y)) - by;
      return [source, target].map(({ x }) => ({ x, y }));
    });
    strategies.registerConnector(
      'wire',
      (start, end, points) => `M${[start, ...points, end].map(({ x, y }) => `${x} ${y}`).join('L')}`,
    );
    strategies.registerAnchor('third', ({ box }) => ({ x: box.x + box.width / 4, y: box.y }));
    strategies.registerConnectionPoint('short', ({ anchor }) => ({ x: anchor.x, y: anchor.y - 5 }));
    const { graph, settle, routeOf } = draw({
      router: { name: 'over', by: 30 },
      connector: 'wire',
      sourceAnchor: 'third',
      targetAnchor: 'third',
      targetConnectionPoint: 'short',
    });
    expect(routeOf('e').path.toSvg()).to.equal('M25 0L25 -30L325 -30L325 195');
    graph.addNode({ x: 150, y: -100 });
    settle();
    expect(routeOf('e').path.toSvg()).to.equal('M25 0L25 -130L325 -130L325 195');
  });
});

describe('path data', () => {
  it('is read with its arcs and relative commands, or refused with an error', () => {
    const [half] = readPathData('m10,0 a10 10 0 0 1 -20 0');
    expect(half.flatten().length).to.be.closeTo(Math.PI * 10, 0.1);
    const token = fc.oneof(
      fc.constantFrom(...'MLHVCSQTAZmlhvcsqtaz,-.e'),
      fc.integer({ min: -9, max: 9 }),
      fc.constantFrom(0, 1, '1e999'),
    );
    let read = 0;
    check(
      fc.property(fc.array(token, { maxLength: 9 }), (tokens) => {
        let paths;
        try {
          paths = readPathData(`M1 1L2 2 ${tokens.join(' ')}`);
        } catch (error) {
          return void expect(error.message).to.match(/path/);
        }
        read++;
        for (const path of paths) expect(path.toSvg()).not.to.match(/NaN|Infinity/);
      }),
      2000,
    );
    expect(read).to.be.above(100);
  });
});

describe('routers and connectors', () => {
  it('give their corners', () => {
    const between = (fields) => draw(fields).points;
    expect(between({ router: 'normal', waypoints: [{ x: 200, y: 30 }] })).to.eql([
      [100, 30],
      [200, 30],
      [350, 200],
    ]);
    expect(between({ router: 'orth' })).to.eql([
      [100, 30],
      [200, 30],
      [200, 230],
      [300, 230],
    ]);
    expect(between({ router: 'oneSide' })).to.eql([
      [50, 60],
      [50, 280],
      [350, 280],
      [350, 260],
    ]);
    expect(between({ router: { name: 'oneSide', side: 'left', padding: 5 } })).to.eql([
      [0, 30],
      [-5, 30],
      [-5, 230],
      [300, 230],
    ]);
    expect(between({ router: 'er' })).to.eql([
      [100, 30],
      [132, 30],
      [268, 230],
      [300, 230],
    ]);
    expect(between({ router: { name: 'er', direction: 'V', offset: 'center' } })).to.eql([
      [50, 60],
      [50, 130],
      [350, 130],
      [350, 200],
    ]);
  });

  for (const line of ['step', 'smoothstep', 'avoid']) {
    it(`cross a narrow gap with two bends, and keep crow’s feet square: ${line}`, () => {
      const feet = fc.constantFrom('one', 'many', 'zeroOrOne', 'zeroOrMany', 'oneOrMany');
      const places = [fc.integer({ min: 56, max: 90 }), fc.integer({ min: 20, max: 300 })];
      const property = fc.property(feet, feet, ...places, (markerStart, markerEnd, gap, drop) => {
        const fields = { line, sourcePort: 'out', targetPort: 'in', markerStart, markerEnd };
        const { points, drawing } = draw(fields, { x: 200 - gap, y: 200 - drop });
        const xs = points.map(([x]) => x);
        expect(xs)
          .to.have.length(4)
          .and.eql(xs.toSorted((a, b) => a - b));
        expect(drawing.markers.map(({ y, angle }) => rounded({ x: angle, y }))).to.eql([
          [0, 230 - drop],
          [180, 230],
        ]);
      });
      check(property);
      const tight = draw({ line, sourcePort: 'out', targetPort: 'in', markerEnd: 'zeroOrMany' }, { x: 136, y: 120 });
      expect(tight.points).to.have.length(4);
    });
  }

  it('round a corner by their radius, and curve through waypoints', () => {
    const gapTo = (fields, point) => distance(draw(fields).route.path.flatten().nearest(point), point);
    const corner = { x: 200, y: 30 };
    expect(gapTo({ line: 'step' }, corner)).to.equal(0);
    expect(gapTo({ router: 'orth', connector: { name: 'rounded', radius: 20 } }, corner)).to.be.closeTo(
      20 * (Math.SQRT2 - 1),
      0.1,
    );
    expect(gapTo({ line: 'bezier', waypoints: [{ x: 250, y: -80 }] }, { x: 250, y: -80 })).to.equal(0);
  });

  it('hop over what they cross, and of two that hop only the later does', () => {
    const free = (id, from, to, connector) => ({ id, sourcePoint: from, targetPoint: to, connector });
    const edges = (connector) => [
      free('v', { x: 50, y: -50 }, { x: 50, y: 50 }, 'jumpover'),
      free('h', { x: 0, y: 0 }, { x: 100, y: 0 }, connector),
    ];
    const { routeOf, graph, settle } = routed({ edges: edges('jumpover') }, 'straight');
    expect(routeOf('v').path.flatten().bounds().width).to.equal(0);
    expect(routeOf('h').path.flatten().bounds()).to.eql({ x: 0, y: -5, width: 100, height: 5 });
    graph.removeEdge('v');
    settle();
    expect(routeOf('h').path.flatten().bounds().height).to.equal(0);
    expect(routed({ edges: edges({ name: 'jumpover', type: 'gap' }) }, 'straight').routeOf('h').gaps).to.eql([
      [45, 55],
    ]);
  });
});

describe('ends', () => {
  it('aim at their anchors, and stop at their connection points', () => {
    const start = (sourceAnchor, sourceConnectionPoint = 'anchor', a) =>
      draw({ sourceAnchor, sourceConnectionPoint, waypoints: [{ x: 250, y: 50 }] }, a).points[0];
    expect(['center', 'top', 'bottomLeft', 'midSide', 'orth'].map((name) => start(name))).to.eql([
      [50, 30],
      [50, 0],
      [0, 60],
      [100, 30],
      [50, 50],
    ]);
    expect(start({ name: 'topRight', dx: '-10%', dy: 5 })).to.eql([90, 5]);
    expect(start({ name: 'top', rotate: true }, 'anchor', { rotation: 90 })).to.eql([80, 30]);
    expect(start('center', 'bbox')).to.eql([100, 35]);
    expect(start('orth', { name: 'boundary', offset: 8 })).to.eql([108, 50]);
    expect(start('center', 'rect', { rotation: 90 })).to.eql([80, 33]);
    const [x, y] = start('center', 'boundary', { shape: 'ellipse' });
    expect(Math.hypot((x - 50) / 50, (y - 30) / 30)).to.be.closeTo(1, 0.005);
  });

  it('sit on the true outline of any shape, however it is turned', () => {
    const shape = fc.constantFrom(
      ...Object.keys(shapes).filter((name) => !['rectangle', 'polygon', 'path', 'ink'].includes(name)),
      { name: 'polygon', points: '0,9 5,0 9,9' },
    );
    check(
      fc.property(
        shape,
        fc.nat(359),
        fc.constantFrom(...LINES),
        fc.option(fc.constantFrom('in', 'out'), { nil: undefined }),
        (shape, rotation, line, sourcePort) => {
          const { scene, route } = draw({ line, sourcePort }, { shape, rotation });
          const node = scene.nodes.get('a');
          const border = new Polyline(
            [...node.outline.points, node.outline.points[0]].map((point) => node.toDiagram(point)),
          );
          expect(distance(border.nearest(route.source), route.source)).to.be.below(0.01);
        },
      ),
      400,
    );
  });

  it('ride on another edge, follow it, and go with it', () => {
    const dependent = (targetAnchor) => ({ id: 'r', sourcePoint: { x: 150, y: 300 }, target: 'e', targetAnchor });
    const endOf = (anchor) => rounded(draw({ line: 'step' }, {}, [dependent(anchor)]).routeOf('r').target);
    expect([undefined, { name: 'ratio', ratio: 0.1 }, 'length', 'closest', 'orth'].map(endOf)).to.eql([
      [200, 130],
      [140, 30],
      [120, 30],
      [200, 230],
      [150, 30],
    ]);
    const { graph, settle, routeOf } = draw({ line: 'step' }, {}, [dependent()]);
    graph.updateNode('b', { x: 400 });
    settle();
    expect(rounded(routeOf('r').target)).to.eql([250, 130]);
    graph.removeNode('a');
    expect(graph.edges).to.eql([]);
  });

  it('that ride on each other in a circle are not drawn, and say so', () => {
    const { scene, flawsOf } = routed({
      nodes: [A],
      edges: [
        { id: 'x', source: 'a', target: 'y' },
        { id: 'y', source: 'a', target: 'x' },
      ],
    });
    expect([scene.edges.get('x').hidden, flawsOf('x')[0][0]]).to.eql([true, 'edge-cycle']);
  });
});

describe('edges that would lie on each other', () => {
  for (const line of LINES) {
    for (const ends of [{}, { sourcePort: 'out', targetPort: 'in' }]) {
      const how = `${line}, ${ends.sourcePort ? 'on' : 'without'} ports`;
      it(`fan out: ${how}`, () => {
        const back = { source: 'b', target: 'a', sourcePort: ends.targetPort, targetPort: ends.sourcePort };
        const edges = [ends, back, ends].map((more, id) => ({ id: `e${id}`, source: 'a', target: 'b', ...more }));
        const nodes = (y) =>
          [A, { ...B, y }].map((node) => ({ ...node, ports: [{ name: 'in', side: 'left' }, { name: 'out' }] }));
        for (const y of [0, 20, 200]) {
          const { routeOf } = routed({ nodes: nodes(y), edges }, line);
          const lines = edges.map(({ id }) => routeOf(id).path.flatten());
          lines.forEach((one, index) => {
            const others = lines.toSpliced(index, 1);
            const room = (point) => Math.min(...others.map((other) => distance(other.nearest(point), point)));
            expect(
              Math.max(...[0.4, 0.5, 0.6].map((t) => room(one.pointAt(one.length * t)))),
              `${y} ${index}`,
            ).to.be.at.least(9);
          });
        }
      });

      it(`loop outside their node and apart: ${how}`, () => {
        const edges = ['x', 'y'].map((id) => ({ id, source: 'a', target: 'a', ...ends }));
        const { routeOf } = routed({ nodes: [A], edges }, line);
        const [inner, outer] = edges.map(({ id }) => routeOf(id).path.flatten());
        for (const { points } of [inner, outer]) expect(passesThrough(points, A)).to.equal(false);
        const middle = outer.pointAt(outer.length / 2);
        expect(distance(inner.nearest(middle), middle)).to.be.at.least(10);
      });
    }
  }
});

describe('figures', () => {
  const level = { source: undefined, target: undefined, sourcePoint: { x: 0, y: 0 }, targetPoint: { x: 200, y: 0 } };
  const spans = ({ paths }) => paths.map((path) => [path.start.x, path.flatten().points.at(-1).x].map(Math.round));

  it('place labels by fraction, pixels and offset, and keep them legible', () => {
    const places = [
      { distance: 0.25 },
      { distance: 30 },
      { distance: -30 },
      { distance: '1px' },
      { distance: '75%', offset: 10 },
      { offset: { x: 3, y: -4 } },
    ];
    const labels = places.map((place) => ({ text: 'x', ...place }));
    expect(
      draw({ ...level, labels })
        .drawing.labels.slice(1)
        .map(rounded),
    ).to.eql([
      [50, 0],
      [30, 0],
      [170, 0],
      [1, 0],
      [150, 10],
      [103, -4],
    ]);
    const angleOf = (place) =>
      draw({ ...level, targetPoint: { x: -100, y: -100 }, label: 'x', labelAt: place }).drawing.labels[0].angle;
    expect(
      [{ distance: 0.4 }, { keepGradient: true }, { keepGradient: true, ensureLegibility: false }]
        .map(angleOf)
        .map(Math.round),
    ).to.eql([0, 45, -135]);
  });

  it('stop the line short of a hollow marker, and leave out what `stubs` says', () => {
    const drawn = (fields) => spans(draw({ ...level, ...fields }).drawing.strokes.at(-1));
    expect(drawn({ markerEnd: { name: 'block', hollow: true, size: 20 } })).to.eql([[0, 179]]);
    expect(drawn({ stubs: 30 })).to.eql([
      [0, 30],
      [170, 200],
    ]);
    expect(drawn({ stubs: -40 })).to.eql([
      [0, 80],
      [120, 200],
    ]);
    expect(drawn({ stubs: 30, stubsReversed: true })).to.eql([[30, 170]]);
  });

  it('repeat `markerMid` at each corner', () => {
    const { markers } = draw({ line: 'step', markerEnd: 'none', markerMid: 'dot' }).drawing;
    expect(markers.map((marker, index) => Math.round(distance(marker, { x: 200, y: 30 + index * 200 })))).to.eql([
      3, 3,
    ]);
  });
});
