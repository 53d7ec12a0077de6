import { expect } from 'chai';
import '../../../../src/index.js';
import { partOf, pathOf, pointAlong } from '../../../support/canvas.js';
import { click, drag, pixelAt } from '../../../support/input.js';
import { at, laneOrder, openPool } from './pool.js';

let canvas;
const stuck = () => [...canvas.shadowRoot.querySelectorAll('[part=lane-header]')];

function textBoxOf(id) {
  const range = document.createRange();
  range.selectNodeContents(partOf(canvas.elementOf(id), 'label'));
  return range.getBoundingClientRect();
}

describe('the headers of a pool', () => {
  it('have upright text in their strips', async () => {
    canvas = await openPool();
    for (const [id, left] of [
      ['pool', 40],
      ['two', 76],
    ]) {
      const text = textBoxOf(id);
      expect(text.height).to.be.above(text.width * 2);
      expect(canvas.toDiagramPoint(text).x).to.be.within(left, left + 36 - text.width);
    }
  });

  it('look the same far out as near', async () => {
    const nodes = Array.from({ length: 1500 }, (_, index) => ({
      id: `n${index}`,
      x: 900 + (index % 30) * 60,
      y: Math.floor(index / 30) * 30,
      width: 40,
      height: 20,
    }));
    canvas = await openPool({ two: { color: 'red' } }, '', { nodes });
    const colors = async () => [await pixelAt(at(canvas, 94, 152)), await pixelAt(at(canvas, 540, 190))];
    const near = await colors();
    expect(near[0][1]).to.be.below(near[1][1] - 20);
    canvas.viewport = { x: 0, y: 0, zoom: 0.25 };
    await canvas.settled;
    expect(canvas.querySelectorAll('flow-node:state(shown)').length).to.be.below(10);
    (await colors()).flat().forEach((value, index) => expect(value).to.be.closeTo(near.flat()[index], 6));
  });

  it('stay in view along a long pool, and still select and drag their lanes', async () => {
    canvas = await openPool({ pool: { width: 3000 } });
    expect(stuck()).to.eql([]);
    canvas.viewport = { x: -1000, y: 0, zoom: 1 };
    await canvas.settled;
    const lefts = stuck().map((each) => [each.textContent, Math.round(each.getBoundingClientRect().right)]);
    const { left } = canvas.getBoundingClientRect();
    expect(Object.fromEntries(lefts).Sorting - left).to.be.closeTo(72, 2);
    expect(lefts).to.have.length(4);
    await click(at(canvas, 1054, 190));
    expect(canvas.selection.nodes).to.eql(['two']);
    await drag(at(canvas, 1054, 190), at(canvas, 1054, 70));
    expect(laneOrder(canvas)).to.equal('Sorting,Window,Van');
    canvas.viewport = { x: -3100, y: 0, zoom: 1 };
    await canvas.settled;
    expect(stuck()).to.eql([]);
  });

  for (const line of ['bezier', 'step', 'straight', 'avoid']) {
    it(`have no ${line} edge through their text`, async () => {
      const nodes = [{ id: 'out', x: -160, y: 170, width: 100, height: 40 }];
      canvas = await openPool({}, `line="${line}"`, { nodes, edges: [{ id: 'e', source: 'out', target: 'b' }] });
      const path = pathOf(canvas.elementOf('e'));
      const points = Array.from({ length: 200 }, (_, index) => pointAlong(path, index / 199));
      for (const { left, right, top, bottom } of ['pool', 'two'].map(textBoxOf))
        expect(points.filter(({ x, y }) => x > left && x < right && y > top && y < bottom)).to.eql([]);
    });
  }

  it('do not make an edge go round a lane that it crosses', async () => {
    canvas = await openPool({ b: { parent: 'three', x: 80 } }, 'line="avoid"');
    expect(pathOf(canvas.elementOf('e')).getTotalLength()).to.be.below(170);
  });
});
