import { expect } from 'chai';
import '../../../../src/index.js';
import {
  canvasTag,
  centerOf,
  edge,
  edgeOf,
  expectInside,
  expectNear,
  frame,
  listen,
  mount,
  node,
  nodeOf,
  page,
  pathOf,
  pause,
  plus,
  show,
  THREE,
} from '../../../support/canvas.js';
import { dragBy, key, wheel } from '../../../support/input.js';

const WIDE = node('a', 0, 0) + node('b', 1500, 900) + edge('a', 'b');
const MIDDLE = { x: 400, y: 250 };

describe('the view', () => {
  it('puts a node, a box or a point at any place in it', async () => {
    const canvas = await mount(node('a', 700, 900, 'width="100" height="40"'));
    const corner = () => nodeOf(canvas, 'a').getBoundingClientRect();
    for (const [at, expected] of [
      [
        { x: '0%', y: '100%' },
        { x: 0, y: 420 },
      ],
      [{ x: '100%' }, { x: 600, y: 210 }],
      [
        { x: 30, y: -10 },
        { x: 30, y: 410 },
      ],
    ]) {
      for (const target of ['a', canvas.boundsOf('a')]) {
        canvas.viewport = { x: 0, y: 0, zoom: 1 };
        await canvas.centerOn(target, { at, zoom: 2 });
        expectNear(corner(), expected);
      }
    }
    await canvas.centerOn({ x: 700, y: 900 }, { at: { x: '25%', y: -100 } });
    expectNear(corner(), { x: 200, y: 400 });
    const refusal = await canvas.centerOn('a', { at: { x: 'left' } }).catch((error) => error);
    expect(refusal.message).to.match(/^x must be/);
    expectNear(corner(), { x: 200, y: 400 });
  });

  it('zooms around a point, and fits no further out than it is told', async () => {
    const canvas = await mount(WIDE);
    await canvas.panBy(70, 50);
    await canvas.zoomTo(3, { around: { x: 0, y: 0 } });
    expectNear(nodeOf(canvas, 'a').getBoundingClientRect(), { x: 70, y: 50 });
    await canvas.fitView({ minZoom: 0.8 });
    expect(canvas.viewport.zoom).to.equal(0.8);
  });

  it('has a size with no CSS', async () => {
    const canvas = await show(`<flow-canvas>${THREE}</flow-canvas>`);
    expect(canvas.getBoundingClientRect()).to.include({ width: page.clientWidth, height: 480 });
  });

  it('shows no unfitted frame on load, nor when nodes are added and a fit asked for at once', async () => {
    page.innerHTML = canvasTag(WIDE, 'fit');
    const canvas = page.firstChild;
    const expectFitted = () => canvas.querySelectorAll('flow-node').forEach((each) => expectInside(each, canvas));
    await frame();
    expectFitted();
    await dragBy({ x: 700, y: 50 }, 50, 50);
    canvas.insertAdjacentHTML('beforeend', node('big', -900, -700, '', '<div style="height: 900px"></div>'));
    canvas.graph.addNode({ id: 'far', x: 4000, y: 0, label: 'Far' });
    const fitted = canvas.fitView();
    await frame();
    expectFitted();
    await fitted;
    expectFitted();
  });

  it('follows its container until it is first panned', async () => {
    const canvas = await mount(WIDE, 'fit');
    const { zoom } = canvas.viewport;
    canvas.style.width = '400px';
    await frame();
    expect(canvas.viewport.zoom).to.be.below(zoom * 0.6);
    expectInside(nodeOf(canvas, 'b'), canvas);
    await dragBy({ x: 300, y: 50 }, 20, 20);
    const panned = canvas.viewport;
    canvas.style.width = '900px';
    await canvas.settled;
    expect(canvas.viewport).to.eql(panned);
  });

  it('does not refit under a person who is editing', async () => {
    const canvas = await mount(THREE, 'fit');
    const { viewport } = canvas;
    await dragBy(nodeOf(canvas, 'c'), 100, 60);
    await key('Delete');
    await canvas.settled;
    expect(canvas.viewport).to.eql(viewport);
  });

  it('fits named nodes and the edges between them, and nothing else', async () => {
    const others = node('x', 5000, 0) + node('y', -5000, 3000) + edge('b', 'x') + edge('y', 'a');
    const canvas = await mount(node('a', 1200, 0) + node('b', 0, 300) + edge('a', 'b') + others);
    await canvas.fitView({ nodes: ['a', 'b'], padding: 20 });
    const line = pathOf(edgeOf(canvas, 'ab')).getBBox();
    expect(line.x).to.be.below(-5);
    expect(canvas.toClientPoint(line).x).to.be.closeTo(20, 1.5);
    expect(canvas.toClientPoint(plus(line, line.width, 0)).x).to.be.closeTo(780, 1.5);
  });

  it('centres, reveals, zooms and pans', async () => {
    const canvas = await mount(WIDE);
    const b = nodeOf(canvas, 'b');
    expect([canvas.isVisible('a'), canvas.isVisible('b'), canvas.isVisible('nobody')]).to.eql([true, false, false]);
    await canvas.reveal('b');
    expect(b.getBoundingClientRect()).to.include({ right: 776, bottom: 476 });
    await canvas.centerOn('b');
    expectNear(centerOf(b), MIDDLE);
    await canvas.zoomTo(2);
    expectNear(centerOf(b), MIDDLE);
    expect(b.getBoundingClientRect().width).to.equal(canvas.boundsOf('b').width * 2);
    await canvas.panBy(30, -20);
    expectNear(centerOf(b), plus(MIDDLE, 30, -20));
    await canvas.centerOn({ x: 10, y: 10 });
    expect(canvas.toDiagramPoint(MIDDLE)).to.eql({ x: 10, y: 10 });
    expect(canvas.toClientPoint({ x: 20, y: 10 })).to.eql(plus(MIDDLE, 20, 0));
  });

  it('refuses bad arguments by name, and stays where it is', async () => {
    const canvas = await mount();
    const failures = await Promise.allSettled([
      canvas.centerOn('nobody'),
      canvas.zoomTo(NaN),
      canvas.panBy(1, 1, { duration: 10, easing: 'wobble' }),
    ]);
    expect(failures.map(({ reason }) => reason.message).join()).to.match(/"nobody".*zoom must be.*"wobble"/);
    expect(canvas.viewport).to.eql({ x: 0, y: 0, zoom: 1 });
  });

  it('animates by the easing it is given, and tells of its rest once', async () => {
    const canvas = await mount();
    const [moves, rests] = [listen(canvas, 'flow-viewport-move'), listen(canvas, 'flow-viewport')];
    await canvas.panBy(200, 0, { duration: 300, easing: () => 0.25 });
    expect(moves.map(({ x }) => x)).to.eql([50, 200]);
    expect(rests).to.eql([{ x: 200, y: 0, zoom: 1 }]);
    moves.length = 0;
    await canvas.zoomTo(2, { duration: 300, easing: 'ease-out' });
    const zooms = moves.map(({ zoom }) => zoom);
    expect(zooms).to.have.length.above(1).and.eql(zooms.toSorted());
    expect(zooms.at(-1)).to.equal(2);
  });

  it('tells of its rest when it comes back to where it began', async () => {
    const canvas = await mount();
    const [moves, rests] = [listen(canvas, 'flow-viewport-move'), listen(canvas, 'flow-viewport')];
    const easing = () => {
      void Promise.resolve().then(() => moves.length && (canvas.viewport = { x: 0, y: 0, zoom: 1 }));
      return 0.25;
    };
    await canvas.panBy(200, 0, { duration: 5000, easing });
    await canvas.settled;
    expect(moves.map(({ x }) => x)).to.eql([50, 0]);
    expect(rests).to.eql([{ x: 0, y: 0, zoom: 1 }]);
  });

  for (const [gesture, act] of [
    ['a drag', () => dragBy({ x: 700, y: 450 }, 0, -20)],
    ['the wheel', () => wheel({ x: 700, y: 450 }, 20, { modifiers: ['Control'] })],
  ]) {
    it(`gives up an animation to ${gesture}`, async () => {
      const canvas = await mount();
      const arrival = canvas.panBy(-9000, 0, { duration: 60_000, easing: 'linear' });
      await act();
      await arrival;
      await canvas.settled;
      const { x } = canvas.viewport;
      await pause(100);
      expect(canvas.viewport.x).to.be.closeTo(x, 1).and.above(-1000);
    });
  }

  it('asks for no frames while idle', async () => {
    const canvas = await mount(THREE, 'fit');
    await dragBy(nodeOf(canvas, 'a'), 20, 20);
    await canvas.settled;
    const original = window.requestAnimationFrame;
    let requests = 0;
    window.requestAnimationFrame = (callback) => (requests++, original(callback));
    await pause(200);
    window.requestAnimationFrame = original;
    expect(requests).to.equal(0);
  });
});
