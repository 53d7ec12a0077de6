import { expect } from 'chai';
import { toSvg } from '../../../../src/image.js';
import '../../../../src/index.js';
import { centerOf, deepAll, expectInside, expectNear, mount, nodeOf, portOf } from '../../../support/canvas.js';
import { doubleClick, key, pixelAt, type } from '../../../support/input.js';

const PORTS = [
  { name: 'image', kind: 'in', label: 'Picture' },
  { name: 'radius', kind: 'in', label: 'Radius of the blur', control: { type: 'number', default: 37 } },
  { name: 'tint', kind: 'in', control: { type: 'color', default: '#ff0000' } },
  { name: 'out', kind: 'out', label: 'Result' },
];
const BLUR = { id: 'n', x: 100, y: 60, label: 'Blur', ports: PORTS };

let canvas;

async function open(nodes, attributes = '') {
  canvas = await mount('', attributes);
  canvas.diagram = { nodes };
  await canvas.settled;
  return nodeOf(canvas, 'n');
}

const labelsOf = (element) => [...element.shadowRoot.querySelectorAll('[part=port-label]')];
const labelOf = (element, text) => labelsOf(element).find(({ textContent }) => textContent === text);

describe('a node with rows of ports', () => {
  it('has each label whole and inside it, level with its dot', async () => {
    const element = await open([BLUR]);
    expect(labelsOf(element).map(({ textContent }) => textContent)).to.eql([
      'Picture',
      'Result',
      'Radius of the blur',
      'tint',
    ]);
    const { left, right } = element.getBoundingClientRect();
    for (const { name, kind, label = name } of PORTS) {
      const shown = labelOf(element, label);
      expectInside(shown, element);
      expect(shown.scrollWidth).to.be.at.most(shown.clientWidth);
      expectNear(centerOf(portOf(canvas, 'n', name)), { x: kind === 'in' ? left : right, y: centerOf(shown).y });
    }
    expect(deepAll(element, '[part=label]')).to.have.length(1);
  });

  it('is asked for with portRows, and not by a control of the app’s own', async () => {
    const ports = [
      { name: 'a', kind: 'in', label: 'A', control: { type: 'knob' } },
      { name: 'b', control: 'remote' },
    ];
    const element = await open([{ ...BLUR, ports }]);
    expect([labelsOf(element), canvas.diagram.nodes[0].ports]).to.eql([[], ports]);
    canvas.graph.updateNode('n', { portRows: true });
    await canvas.settled;
    expect([labelsOf(element).length, deepAll(element, 'input')]).to.eql([2, []]);
  });

  it('has its content under the rows, and is never too low for those', async () => {
    const element = await open([
      { ...BLUR, type: 'shown' },
      { ...BLUR, id: 'low', x: 450, height: 20 },
    ]);
    canvas.nodeTypes = { shown: { render: () => Object.assign(document.createElement('canvas'), { width: 280 }) } };
    await canvas.settled;
    const picture = element.querySelector('canvas');
    expectInside(picture, element);
    expect(picture.getBoundingClientRect().top).to.be.above(labelOf(element, 'tint').getBoundingClientRect().bottom);
    expectNear(centerOf(portOf(canvas, 'n', 'out')), {
      x: element.getBoundingClientRect().right,
      y: centerOf(labelOf(element, 'Result')).y,
    });
    expectInside(labelOf(nodeOf(canvas, 'low'), 'tint'), nodeOf(canvas, 'low'));
  });

  it('is renamed in its header, though its type gives it content', async () => {
    const element = await open([{ ...BLUR, type: 'shown' }]);
    canvas.nodeTypes = { shown: { render: () => 'A preview' } };
    await canvas.settled;
    await doubleClick(element.shadowRoot.querySelector('[part=label]'));
    await type('Soften');
    await key('Enter');
    expect(canvas.graph.getNode('n').label).to.equal('Soften');
  });

  it('keeps its ports on top and below in a flow that goes down, with rows for the controls', async () => {
    const element = await open([BLUR], 'direction="down"');
    expect(labelsOf(element).map(({ textContent }) => textContent)).to.eql(['Radius of the blur', 'tint']);
    expect(centerOf(portOf(canvas, 'n', 'radius')).y).to.be.closeTo(element.getBoundingClientRect().top, 1);
  });

  it('shows in a picture the value of each input that has no edge', async () => {
    await open([BLUR, { id: 's', x: 0, y: 300 }]);
    const textsOf = async () =>
      [...new DOMParser().parseFromString(await toSvg(canvas), 'image/svg+xml').querySelectorAll('text')].map(
        (text) => text.textContent,
      );
    expect(await textsOf()).to.have.members(['Blur', 'Picture', 'Result', 'Radius of the blur', '37', 'tint']);
    canvas.graph.addEdge({ source: 's', target: 'n', targetPort: 'radius' });
    expect(await textsOf()).to.not.contain('37');
  });

  it('shows its values far out, until an edge comes', async () => {
    const element = await open([BLUR]);
    const swatch = canvas.toDiagramPoint(centerOf(element.shadowRoot.querySelector('[type=color]')));
    const crowd = Array.from({ length: 3000 }, (_, index) => ({
      id: `c${index}`,
      x: 400 + (index % 60) * 30,
      y: Math.floor(index / 60) * 30,
      width: 20,
      height: 20,
    }));
    canvas.diagram = { nodes: [BLUR, ...crowd] };
    canvas.viewport = { x: 0, y: 0, zoom: 0.3 };
    await canvas.settled;
    expect(nodeOf(canvas, 'n')).to.equal(undefined);
    expect(await pixelAt(canvas.toClientPoint(swatch))).to.eql([255, 0, 0]);
    canvas.graph.addEdge({ source: 'c0', target: 'n', targetPort: 'tint' });
    await canvas.settled;
    expect((await pixelAt(canvas.toClientPoint(swatch)))[1]).to.be.above(100);
  });
});
