import { expect } from 'chai';
import '../../../../src/index.js';
import {
  centerOf,
  edgeOf,
  expectNear,
  isShown,
  listen,
  mount,
  node,
  nodeOf,
  plus,
  pointOn,
  takeErrors,
  THREE,
} from '../../../support/canvas.js';
import { click, drag, dragBy, key, type, wheel } from '../../../support/input.js';
import { bitmapsOf, grid, load, spotOn } from '../../../support/large.js';

const BOX = '<div style="width: 40px; height: 20px"></div>';
const pin = (attributes, content = BOX) => `<flow-pin ${attributes}>${content}</flow-pin>`;
const contentOf = (canvas) => canvas.querySelector('flow-pin').firstElementChild;

describe('<flow-pin>', () => {
  it('lies on a point, beside a node, or by the middle of an edge', async () => {
    const canvas = await mount(THREE + pin('x="100" y="300"'));
    const element = canvas.querySelector('flow-pin');
    expectNear(centerOf(contentOf(canvas)), { x: 100, y: 300 });
    for (const [properties, expected] of [
      [{ node: 'b', x: undefined, y: undefined }, plus(spotOn(canvas, 'b', 0.5, 0), 0, -18)],
      [{ side: 'bottom' }, plus(spotOn(canvas, 'b', 0.5, 1), 0, 18)],
      [{ side: 'left' }, plus(spotOn(canvas, 'b', 0, 0.5), -28, 0)],
      [{ side: 'right', y: 5 }, plus(spotOn(canvas, 'b', 1, 0.5), 28, 5)],
      [{ node: 'ab', side: 'center', y: 0 }, pointOn(edgeOf(canvas, 'ab'), 0.5)],
    ]) {
      Object.assign(element, properties);
      await canvas.settled;
      expectNear(centerOf(contentOf(canvas)), expected);
    }
    expect(canvas.diagram.nodes).to.have.length(3);
  });

  for (const [range, zoom] of [
    ['near', 1],
    ['far out', 0.15],
  ]) {
    it(`keeps its size and its place in every frame of a drag, a pan and a zoom, ${range}`, async () => {
      const canvas = await load(grid(40, 40), { children: pin('node="2,2" side="bottom"') });
      canvas.viewport = { x: 0, y: 0, zoom };
      await canvas.settled;
      expect(bitmapsOf(canvas).length > 0).to.equal(zoom < 1);
      const frames = [];
      canvas.addEventListener('flow-render', () => {
        const { x, y, width, height } = contentOf(canvas).getBoundingClientRect();
        frames.push([{ x: x + width / 2, y: y - 8 }, spotOn(canvas, '2,2', 0.5, 1), Math.round(height)]);
      });
      await dragBy(spotOn(canvas, '2,2'), 60, 40);
      await dragBy({ x: 600, y: 400 }, -44, 20, { button: 'middle' });
      expect(canvas.viewport).to.eql({ x: -44, y: 20, zoom });
      await wheel({ x: 400, y: 250 }, -40, { modifiers: ['Control'] });
      await canvas.settled;
      expect(canvas.viewport.zoom).to.be.above(zoom);
      expect(new Set(frames.map(([{ x }]) => x)).size).to.be.above(4);
      for (const [actual, expected, height] of frames) {
        expectNear(actual, expected, 1.5);
        expect(height).to.equal(20);
      }
    });
  }

  it('is hidden while its item is hidden, gone or yet to come', async () => {
    const canvas = await mount(THREE + pin('node="d"'));
    const { graph } = canvas;
    const shown = [isShown(contentOf(canvas))];
    for (const edit of [
      () => graph.addNode({ id: 'd', x: 100, y: 300 }),
      () => graph.updateNode('d', { hidden: true }),
      () => graph.undo(),
      () => graph.remove(['d']),
      () => graph.undo(),
    ]) {
      edit();
      await canvas.settled;
      shown.push(isShown(contentOf(canvas)));
    }
    expect(shown).to.eql([false, true, false, true, false, true]);
  });

  it('keeps the pointer and the keys, also from a tool', async () => {
    const canvas = await mount(THREE + pin('node="c"', '<span>Note</span><input><button>Send</button>'));
    const [before, clicks, starts] = [canvas.diagram, listen(canvas.querySelector('button'), 'click'), []];
    await click(nodeOf(canvas, 'c'));
    await drag(contentOf(canvas), { x: 100, y: 400 });
    canvas.use({ tools: { pen: { start: (pointer) => void starts.push(pointer) } } });
    canvas.tool = 'pen';
    await click(canvas.querySelector('input'));
    await type('all f');
    for (const name of ['Backspace', 'ArrowLeft', 'Delete']) await key(name);
    await click(canvas.querySelector('button'));
    expect([canvas.querySelector('input').value, clicks.length, starts]).to.eql(['all', 1, []]);
    expect([canvas.diagram, canvas.selection.nodes]).to.eql([before, ['c']]);
  });

  it('can be added later, and moved to another canvas', async () => {
    const canvas = await mount();
    canvas.insertAdjacentHTML('beforeend', pin('node="a" side="center"'));
    await canvas.settled;
    const content = contentOf(canvas);
    expectNear(centerOf(content), centerOf(nodeOf(canvas, 'a')));
    const other = await mount(node('a', 400, 300));
    other.append(content.parentNode);
    await other.settled;
    expectNear(centerOf(content), centerOf(nodeOf(other, 'a')));
  });

  it('reports a bad attribute, and a place inside a node', async () => {
    await mount(node('a', 60, 60, '', pin('')) + pin('x="far"'));
    expect(takeErrors().map(({ message }) => message)).to.have.members([
      '<flow-pin> must be a child of the canvas. Its node attribute names what it follows.',
      '<flow-pin>: x must be a number, not "far".',
    ]);
  });
});
