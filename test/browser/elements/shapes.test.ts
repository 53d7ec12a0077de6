import { expect } from 'chai';
import '../../../src/index.js';
import {
  centerOf,
  edgeOf,
  expectAttached,
  expectNear,
  mount,
  node,
  nodeOf,
  partOf,
  pointOn,
  portOf,
  takeErrors,
  until,
  matrixOf,
  pointAlong,
} from '../../support/canvas.js';
import { click, dragBy, pixelAt } from '../../support/input.js';
import { bitmapsOf, grid, load, spotOn } from '../../support/large.js';

const SHAPES = [
  ...'pill ellipse circle decision database cloud note hexagon parallelogram image'.split(' '),
  '{"name":"polygon","points":"0,9 5,0 9,9"}',
  '{"name":"path","d":"M0 0H40V22C28 16 14 32 0 24Z"}',
];
const outlineOf = (element) => element.shadowRoot.querySelector('svg:not(.detail) path');

function isInside(path, { x, y }) {
  return path.isPointInFill(new DOMPoint(x, y).matrixTransform(matrixOf(path).inverse()));
}

function gapToOutline(path, point) {
  const matrix = matrixOf(path);
  const places = Array.from({ length: 600 }, (_, step) => pointAlong(path, step / 600, matrix));
  return Math.min(...places.map(({ x, y }) => Math.hypot(x - point.x, y - point.y)));
}

describe('shapes', () => {
  for (const shape of SHAPES) {
    it(`keep their text inside: ${shape}`, async () => {
      const labels = ['Hi', 'Check the order and then tell the customer what was found', 'Internationalisation'];
      const canvas = await mount(
        labels
          .map((label, index) => `<flow-node x="${index * 250}" y="20" shape='${shape}' label="${label}"></flow-node>`)
          .join(''),
      );
      for (const element of canvas.querySelectorAll('flow-node')) {
        const text = new Range();
        text.selectNodeContents(partOf(element, 'label'));
        expect(text.getClientRects().length).to.be.above(0);
        for (const { left, right, top, bottom } of text.getClientRects()) {
          for (const corner of [left, right].flatMap((x) => [top, bottom].map((y) => ({ x, y }))))
            expect(isInside(outlineOf(element), corner), element.label).to.equal(true);
        }
      }
    });
  }

  it('carry their ports and edges on the outline, also when turned and dragged', async () => {
    for (const shape of ['ellipse', 'cloud', 'parallelogram']) {
      const ports = ['p', 'q', 'out'].map((name) => `<flow-port name="${name}"></flow-port>`).join('');
      const canvas = await mount(
        node('a', 100, 150, `shape="${shape}" rotation="30" width="180" height="120"`, ports) +
          node('b', 500, 100) +
          '<flow-edge source="a" source-port="out" target="b" target-port="in"></flow-edge>',
      );
      await dragBy(nodeOf(canvas, 'a'), 30, 40);
      expect(canvas.graph.getNode('a')).to.include({ x: 130, y: 190 });
      expectAttached(canvas);
      const outline = outlineOf(nodeOf(canvas, 'a'));
      for (const name of ['p', 'q', 'out'])
        expect(gapToOutline(outline, centerOf(portOf(canvas, 'a', name)))).to.be.below(1.5);
      canvas.graph.addEdge({ id: 'loose', source: 'b', target: 'a' });
      await canvas.settled;
      expect(gapToOutline(outline, pointOn(edgeOf(canvas, 'loose'), 1))).to.be.below(1.5);
    }
  });

  it('are round at both ends as a pill, and as high as wide as a circle', async () => {
    const canvas = await mount(
      node('p', 50, 50, 'shape="pill" width="200" height="60"', '') + node('round one', 300, 50, 'shape="circle"', ''),
    );
    for (const x of [57, 243]) expect(isInside(outlineOf(nodeOf(canvas, 'p')), { x, y: 57 })).to.equal(false);
    const { width, height } = canvas.boundsOf('round one');
    expect(width).to.be.closeTo(height, 0.5);
  });

  it('take a click inside their outline, and not in the corner of their box', async () => {
    const canvas = await mount(node('a', 100, 100, 'shape="ellipse" width="200" height="120"', ''));
    await click({ x: 108, y: 108 });
    expect(canvas.selection.nodes).to.eql([]);
    await click({ x: 108, y: 160 });
    expect(canvas.selection.nodes).to.eql(['a']);
  });

  it('show their image', async () => {
    const canvas = await mount(node('a', 100, 100, `shape='{"name":"image","src":"/stories/hills.svg"}'`, ''));
    await until(() => partOf(nodeOf(canvas, 'a'), 'image').complete);
    expect(await pixelAt({ x: 130, y: 112 })).to.eql([0xba, 0xe6, 0xfd]);
  });

  it('that cannot be drawn say why, and are a plain box', async () => {
    const canvas = await mount(
      node('a', 0, 0, 'shape="blob"') + node('b', 200, 0, `shape='{"name":"polygon","points":"1 2"}'`),
    );
    const errors = takeErrors();
    expect(errors.map(({ code }) => code)).to.eql(['unknown-shape', 'invalid-shape']);
    expect(errors[1].message).to.include('three or more pairs');
    expectNear(centerOf(portOf(canvas, 'a', 'out')), { x: 120, y: 22 });
  });

  it('are painted far out with the same outlines, turns and markers', async () => {
    const diagram = grid(40, 40, { width: 160, height: 56 });
    const big = { width: 400, height: 400, color: 'red' };
    diagram.nodes.push(
      { id: 'round', x: 0, y: -700, ...big, shape: 'ellipse' },
      { id: 'turned', x: 700, y: -700, ...big, rotation: 45 },
    );
    diagram.edges = [
      {
        id: 'e',
        sourcePoint: { x: 1400, y: -500 },
        targetPoint: { x: 2000, y: -500 },
        color: 'blue',
        markerEnd: { name: 'block', size: 200 },
      },
    ];
    const canvas = await load(diagram, { viewport: { x: 30, y: 145, zoom: 0.2 } });
    expect(bitmapsOf(canvas).length).to.be.above(0);
    const isRed = async (...spot) =>
      (await pixelAt(spotOn(canvas, ...spot))).reduce((r, g, index) => (index === 1 ? r - g : r)) > 10;
    for (const id of ['round', 'turned'])
      expect([await isRed(id, 0.5, 0.12), await isRed(id, 0.08, 0.08)]).to.eql([true, false]);
    expect(await pixelAt(canvas.toClientPoint({ x: 1830, y: -550 }))).to.eql([0, 0, 255]);
  });
});
