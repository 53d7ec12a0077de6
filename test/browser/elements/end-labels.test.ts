import { expect } from 'chai';
import { toSvg } from '../../../src/image.js';
import '../../../src/index.js';
import { centerOf, edgeOf, expectOneStep, mount, node, pointOn } from '../../support/canvas.js';
import { doubleClick, key, pixelAt, type } from '../../support/input.js';

const pair = (attributes, x = 400, y = 100) =>
  node('a', 100, 100, 'width="120" height="60"', '') +
  node('b', x, y, 'width="120" height="60"', '') +
  `<flow-edge id="e" source="a" target="b" ${attributes}></flow-edge>`;
const LABELS = 'source-label="<b>owner" target-label="0..*"';
const labelOf = (canvas, end) => edgeOf(canvas, 'e').shadowRoot.querySelector(`[data-label=${end}Label]`);
const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

describe('the labels at an edge’s ends', () => {
  for (const [x, y] of [
    [400, 100],
    [100, 320],
    [380, 300],
  ])
    it(`lie by their ends, off the line and the nodes, with the target at ${x}, ${y}`, async () => {
      const canvas = await mount(pair(`${LABELS} marker-start="filledDiamond"`, x, y));
      const edge = edgeOf(canvas, 'e');
      const line = Array.from({ length: 41 }, (_, index) => pointOn(edge, index / 40));
      const others = [
        ...[...canvas.querySelectorAll('flow-node')].map((each) => each.getBoundingClientRect()),
        ...line.map((point) => new DOMRect(point.x, point.y)),
      ];
      for (const [end, point] of Object.entries({ source: line[0], target: line.at(-1) })) {
        const label = labelOf(canvas, end);
        expect(Math.hypot(centerOf(label).x - point.x, centerOf(label).y - point.y)).to.be.below(50);
        expect(others.filter((box) => overlap(box, label.getBoundingClientRect()))).to.eql([]);
      }
    });

  it('are text, on the screen and in an SVG', async () => {
    const canvas = await mount(pair(LABELS));
    expect(labelOf(canvas, 'source').textContent).to.equal('<b>owner');
    const svg = new DOMParser().parseFromString(await toSvg(canvas), 'image/svg+xml');
    expect([...svg.querySelectorAll('text')].map((text) => text.textContent)).to.include.members(['<b>owner', '0..*']);
  });

  it('are edited by a double click', async () => {
    const canvas = await mount(pair(LABELS));
    await expectOneStep(canvas, async () => {
      await doubleClick(labelOf(canvas, 'target'));
      await type('1');
      await key('Enter');
    });
    expect(edgeOf(canvas, 'e').getAttribute('target-label')).to.equal('1');
  });
});

describe('UML’s markers', () => {
  for (const [marker, isFilled] of Object.entries({ hollowTriangle: false, hollowDiamond: false, filledDiamond: true }))
    it(`${marker} is ${isFilled ? 'filled' : 'empty, with no line through it'}`, async () => {
      const canvas = await mount(pair(`marker-end="${marker}" color="rgb(0, 0, 0)"`));
      const [red] = await pixelAt(canvas.toClientPoint({ x: 390, y: 130 }));
      expect(red < 128).to.equal(isFilled);
    });
});
