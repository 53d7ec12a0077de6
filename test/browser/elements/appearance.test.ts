import { expect } from 'chai';
import '../../../src/index.js';
import {
  centerOf,
  edgeOf,
  expectAttached,
  expectNear,
  isShown,
  mount,
  node,
  nodeOf,
  page,
  partOf,
  pathOf,
  plus,
  pointOn,
  portOf,
} from '../../support/canvas.js';
import { click, pixelAt } from '../../support/input.js';

const bare = (id, x, y, attributes = '') => node(id, x, y, `width="120" height="60" ${attributes}`, '');
const link = (attributes = '') => `<flow-edge id="e" source="a" target="b" ${attributes}></flow-edge>`;
const PAIR = bare('a', 100, 100) + bare('b', 400, 200);
const topAt = ({ x, y }) => document.elementFromPoint(x, y).id;

describe('nodes', () => {
  it('are as big as their content, or as they are told', async () => {
    const content = '<div style="width: 200px; height: 90px"></div>';
    const canvas = await mount(
      `<flow-node id="a" x="10" y="10">${content}</flow-node>${node('b', 300, 10, 'width="50" height="500"')}`,
    );
    expect(canvas.boundsOf('a')).to.eql({ x: 10, y: 10, width: 232, height: 114 });
    expect(nodeOf(canvas, 'b').getBoundingClientRect()).to.include({ width: 50, height: 500 });
  });

  it('without a position do not lie on each other', async () => {
    const canvas = await mount('<flow-node id="a" label="A"></flow-node><flow-node id="b" label="B"></flow-node>');
    expect(canvas.boundsOf('b').x).to.be.above(canvas.boundsOf('a').x + canvas.boundsOf('a').width);
    expect(canvas.diagram.nodes[0]).to.eql({ id: 'a', label: 'A' });
  });

  it('stack by z, then by order, and over edges', async () => {
    const canvas = await mount(
      bare('a', 100, 100) + bare('b', 400, 100) + bare('c', 110, 110) + bare('d', 250, 100) + link(),
    );
    expect([topAt({ x: 150, y: 140 }), topAt({ x: 310, y: 130 })]).to.eql(['c', 'd']);
    canvas.graph.updateNode('a', { z: 1 });
    canvas.graph.updateEdge('e', { z: 1 });
    await canvas.settled;
    expect([topAt({ x: 150, y: 140 }), topAt({ x: 310, y: 130 })]).to.eql(['a', 'e']);
  });

  it('take their edges with them when hidden', async () => {
    const canvas = await mount();
    canvas.selection = { nodes: ['a'] };
    nodeOf(canvas, 'a').hidden = true;
    await canvas.settled;
    expect([...canvas.children].map(isShown)).to.eql([false, true, true, false]);
    expect(canvas.selection.nodes).to.eql([]);
    nodeOf(canvas, 'a').removeAttribute('hidden');
    await canvas.settled;
    expectAttached(canvas);
  });

  it('follow color-scheme, their colour, and the page’s custom properties', async () => {
    const canvas = await mount(bare('a', 100, 100) + bare('b', 400, 100, 'color="red"'));
    const [plain, tinted] = [
      { x: 110, y: 110 },
      { x: 410, y: 110 },
    ];
    expect(await pixelAt(plain)).to.eql([255, 255, 255]);
    const [red, green] = await pixelAt(tinted);
    expect(red - green).to.be.above(20);
    page.style.colorScheme = 'dark';
    expect(Math.max(...(await pixelAt(plain)), ...(await pixelAt({ x: 310, y: 410 })))).to.be.below(60);
    page.style.setProperty('--flow-node-background', 'rgb(1, 2, 3)');
    expect(await pixelAt(plain)).to.eql([1, 2, 3]);
    expect(canvas.querySelector('[style]')).to.equal(null);
  });
});

describe('edges', () => {
  for (const [x, y, from, to] of [
    [400, 200, { x: 220, y: 130 }, { x: 400, y: 230 }],
    [130, 350, { x: 160, y: 160 }, { x: 190, y: 350 }],
    [-200, 60, { x: 100, y: 130 }, { x: -80, y: 90 }],
  ]) {
    it(`meet a node at ${x}, ${y} on the facing sides`, async () => {
      const canvas = await mount(bare('a', 100, 100) + bare('b', x, y, 'shape="decision"') + link());
      expectNear(pointOn(canvas.lastChild, 0), from);
      expectNear(pointOn(canvas.lastChild, 1), to);
    });
  }

  it('draw each kind of line, by their own attribute or the canvas’s', async () => {
    const canvas = await mount(PAIR + link());
    const drawn = async () => (await canvas.settled, pathOf(canvas.lastChild).getAttribute('d'));
    expect(await drawn()).to.equal('M220 130C310 130 310 230 400 230');
    canvas.line = 'step';
    expect(await drawn()).to.equal('M220 130L310 130L310 230L400 230');
    canvas.lastChild.line = 'straight';
    expect(await drawn()).to.equal('M220 130L400 230');
    canvas.lastChild.line = 'smoothstep';
    expect(await drawn()).to.match(/^M220 130L300 130C.*310 140L310 220C.*320 230L400 230$/);
  });

  it('have an arrowhead that stops at the port, unless told otherwise', async () => {
    const canvas = await mount();
    const marker = partOf(edgeOf(canvas, 'ab'), 'marker');
    const { x, width } = marker.getBBox();
    expect(x + width).to.be.closeTo(portOf(canvas, 'b', 'in').getBoundingClientRect().left, 1);
    edgeOf(canvas, 'ab').setAttribute('marker-end', 'none');
    await canvas.settled;
    expect(marker.getBBox().width).to.equal(0);
  });

  it('show their label half way, and their colour, width and dashes', async () => {
    const canvas = await mount(PAIR + link('label="Yes" color="rgb(0, 128, 0)" width="6" line="straight"'));
    const element = canvas.lastChild;
    expectNear(centerOf(partOf(element, 'label')), { x: 310, y: 180 });
    expect(await pixelAt(plus(pointOn(element, 0.2), 0, 2))).to.eql([0, 128, 0]);
    expect(getComputedStyle(pathOf(element)).strokeDasharray).to.equal('none');
    element.stroke = 'dashed';
    await canvas.settled;
    expect(getComputedStyle(pathOf(element)).strokeDasharray).to.match(/^\d+px, \d+px$/);
    await click(partOf(element, 'label'));
    expect(canvas.selection.edges).to.eql(['e']);
  });
});
