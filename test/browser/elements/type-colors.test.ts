import { expect } from 'chai';
import '../../../src/index.js';
import { toSvg } from '../../../src/image.js';
import { centerOf, edge, edgeOf, mount, node, partOf, pathOf, plus, portOf, takeErrors } from '../../support/canvas.js';
import { hold, pixelAt, release } from '../../support/input.js';

const [RED, BLUE] = ['rgb(255, 0, 0)', 'rgb(0, 0, 255)'];
const OPTION = `type-colors='{ "image": "#f00", "number": "#00f" }'`;
const typed = (id, x, y, type) =>
  node(
    id,
    x,
    y,
    '',
    ['in', 'out'].map((name) => `<flow-port name="${name}" kind="${name}" data-type="${type}"></flow-port>`).join(''),
  );
const NODES =
  typed('a', 40, 60, 'image') + typed('b', 400, 60, '*') + typed('c', 40, 260, '*') + typed('d', 400, 260, 'number');
const strokeOf = (canvas, id) => getComputedStyle(pathOf(edgeOf(canvas, id))).stroke;
const dotOf = (canvas, id, name) => partOf(portOf(canvas, id, name), 'dot');

describe('type-colors', () => {
  it('colours ports, and wires by either end, and leaves the document alone', async () => {
    const canvas = await mount(NODES + edge('a', 'b') + edge('c', 'd') + edge('c', 'b'), OPTION);
    expect([strokeOf(canvas, 'ab'), strokeOf(canvas, 'cd')]).to.eql([RED, BLUE]);
    expect((await pixelAt(centerOf(dotOf(canvas, 'a', 'in')))).join()).to.equal('255,0,0');
    expect((await pixelAt(centerOf(dotOf(canvas, 'c', 'in')))).join()).to.equal('255,255,255');
    expect([dotOf(canvas, 'a', 'in').title, dotOf(canvas, 'c', 'in').title]).to.eql(['Type: image', 'Any type']);
    expect(JSON.stringify(canvas.diagram)).not.to.include('color');
    const neutral = strokeOf(canvas, 'cb');
    canvas.typeColors = false;
    await canvas.settled;
    expect(strokeOf(canvas, 'ab')).to.equal(neutral);
    expect(dotOf(canvas, 'a', 'in').title).to.equal('');
  });

  it("yields to an edge's own colour, but not to edge-defaults", async () => {
    const edges = edge('a', 'b') + edge('c', 'd', 'color="#0f0"') + edge('c', 'b');
    const canvas = await mount(NODES + edges, `${OPTION} edge-defaults='{ "color": "#0f0" }'`);
    expect(['ab', 'cd', 'cb'].map((id) => strokeOf(canvas, id))).to.eql([RED, 'rgb(0, 255, 0)', 'rgb(0, 255, 0)']);
  });

  it('passes through reroute dots, and follows what is wired to them', async () => {
    const canvas = await mount(NODES, OPTION);
    const { graph } = canvas;
    for (const x of [220, 300]) graph.addNode({ id: `dot${x}`, reroute: true, x, y: 180 });
    graph.addEdge({ id: 'middle', source: 'dot220', target: 'dot300' });
    graph.addEdge({ id: 'last', source: 'dot300', target: 'b', targetPort: 'in' });
    const expectWires = async (color) => {
      await canvas.settled;
      expect([strokeOf(canvas, 'middle'), strokeOf(canvas, 'last')]).to.eql([color, color]);
    };
    await canvas.settled;
    const neutral = strokeOf(canvas, 'last');
    graph.addEdge({ id: 'first', source: 'a', sourcePort: 'out', target: 'dot220' });
    await expectWires(RED);
    expect((await pixelAt(canvas.toClientPoint({ x: 306, y: 189 }))).join()).to.equal('255,0,0');
    graph.updatePort('a', 'out', { dataType: 'number' });
    await expectWires(BLUE);
    graph.removeEdge('first');
    await expectWires(neutral);
    graph.updatePort('b', 'in', { dataType: 'image' });
    await expectWires(RED);
  });

  it('colours the wire that is being drawn', async () => {
    const canvas = await mount(NODES, OPTION);
    const port = portOf(canvas, 'a', 'out');
    await hold(port, plus(centerOf(port), 120, 90));
    expect(getComputedStyle(partOf(canvas, 'connection')).stroke).to.equal(RED);
    await release();
  });

  it('shows in the SVG of a canvas, and of a document', async () => {
    const canvas = await mount(NODES + edge('a', 'b'), OPTION);
    for (const svg of [await toSvg(canvas), await toSvg(canvas.diagram, { typeColors: canvas.typeColors })]) {
      const picture = new DOMParser().parseFromString(svg, 'image/svg+xml');
      expect(picture.querySelector('[data-id=ab] path').getAttribute('stroke')).to.equal('#ff0000');
      expect(picture.querySelector('[data-id=d] circle').getAttribute('fill')).to.equal('#0000ff');
    }
  });

  it('gives the common types different colours that stand out, light and dark', async () => {
    const types = 'number string boolean image color object array vector audio video file event'.split(' ');
    const luminance = (color) =>
      color
        .match(/[\d.]+/g)
        .slice(0, 3)
        .reduce(
          (sum, channel, index) => sum + [0.2126, 0.7152, 0.0722][index] * ((channel / 255 + 0.055) / 1.055) ** 2.4,
          0.05,
        );
    for (const [theme, ground] of [
      ['light', 'rgb(248, 249, 251)'],
      ['dark', 'rgb(19, 20, 25)'],
    ]) {
      const canvas = await mount(
        types.map((type, row) => typed(type, 40, row * 30, type)).join(''),
        `type-colors theme="${theme}"`,
      );
      const colors = types.map((type) => getComputedStyle(dotOf(canvas, type, 'in')).color);
      expect(new Set(colors).size).to.equal(types.length);
      for (const color of colors) {
        const ratio = luminance(color) / luminance(ground);
        expect(Math.max(ratio, 1 / ratio), color).to.be.above(3);
      }
    }
  });

  it('reports what is no colour', async () => {
    await mount(NODES, `type-colors='{ "image": "reddish" }'`);
    const [problem, ...others] = takeErrors();
    expect(others).to.eql([]);
    expect(JSON.stringify(problem)).to.match(/type-colors must be .*reddish/);
  });
});
