import { expect } from 'chai';
import '../../../../src/index.js';
import {
  edge,
  edgeOf,
  frame,
  listen,
  mount,
  node,
  nodeOf,
  partOf,
  pause,
  plus,
  pointOn,
  centerOf,
  until,
} from '../../../support/canvas.js';
import { devtools, hold, pixelAt, release } from '../../../support/input.js';

/** From a to d, the way by b is shorter than that by c. Only d and e are joined both ways. */
const NET =
  node('a', 20, 100) +
  node('b', 250, 100) +
  node('c', 250, 380) +
  node('d', 470, 100) +
  node('e', 660, 250) +
  edge('a', 'c') +
  edge('c', 'd') +
  edge('a', 'b') +
  edge('b', 'd') +
  edge('d', 'e', 'bidirectional');

async function mountNet(content = NET) {
  const canvas = await mount(`<flow-packets color="rgb(255 0 0)" speed="900"></flow-packets>${content}`);
  return { canvas, packets: canvas.querySelector('flow-packets') };
}

/** The middle of the solid red on the packets' bitmap. */
function redSpot(canvas) {
  const bitmap = partOf(canvas, 'packets');
  if (!bitmap) return undefined;
  const { data, width } = bitmap.getContext('2d').getImageData(0, 0, bitmap.width, bitmap.height);
  const spot = { x: 0, y: 0, area: 0 };
  for (let index = 0; index < data.length / 4; index++) {
    if (data[index * 4] < 250 || data[index * 4 + 3] < 250) continue;
    spot.x += (index % width) + 0.5;
    spot.y += Math.floor(index / width) + 0.5;
    spot.area++;
  }
  return spot.area ? { x: spot.x / spot.area, y: spot.y / spot.area, area: spot.area } : undefined;
}

function gapTo(canvas, id, spot) {
  const point = canvas.toDiagramPoint(spot);
  const nearest = canvas.pathOf(id).nearest(point);
  return Math.hypot(nearest.x - point.x, nearest.y - point.y);
}

/** The edges that a packet is seen on, in order. It must be on one in every frame. */
async function edgesTaken(canvas, packets, journey, within = 1) {
  const seen = new Set();
  const look = () => {
    const spot = redSpot(canvas);
    const on = spot && canvas.graph.edges.filter(({ id }) => gapTo(canvas, id, spot) <= within);
    if (on?.length <= 1) seen.add(on[0]?.id ?? 'astray');
  };
  packets.addEventListener('flow-packets-render', look);
  expect(await journey).to.equal(true);
  packets.removeEventListener('flow-packets-render', look);
  return [...seen].join(' ');
}

describe('<flow-packets>', () => {
  it('follows the drawn edges by the shortest route, or through the nodes that it is told', async () => {
    const { canvas, packets } = await mountNet();
    canvas.viewport = { x: 30, y: 10, zoom: 0.8 };
    expect(await edgesTaken(canvas, packets, packets.send('a', 'd', { speed: 200 }))).to.equal('ab bd');
    expect(await edgesTaken(canvas, packets, packets.send('a', 'd', { via: ['c'] }))).to.equal('ac cd');
  });

  it('goes backwards only along a bidirectional edge, in its own lane', async () => {
    const { canvas, packets } = await mountNet();
    const journey = packets.send('e', 'd', { speed: 200 });
    await until(() => redSpot(canvas));
    expect(gapTo(canvas, 'de', redSpot(canvas))).to.be.closeTo(4.75, 1);
    expect(await edgesTaken(canvas, packets, journey, 6)).to.equal('de');
    const error = await packets.send('e', 'b').catch((thrown) => thrown);
    expect([error.code, error.message]).to.eql(['no-route', 'No edges lead from "e" to "b".']);
  });

  it('draws its radius, its tail and its highlights', async () => {
    const { canvas, packets } = await mountNet();
    void packets.send('a', 'b', { speed: 60, radius: 9, trailColor: 'blue', trailLength: 60 });
    await until(() => redSpot(canvas)?.x > 190);
    const { x, y, area } = redSpot(canvas);
    const [, , blue, opacity] = partOf(canvas, 'packets')
      .getContext('2d')
      .getImageData(x - 14, y - 3, 1, 1).data;
    expect([blue, opacity > 50]).to.eql([255, true]);
    expect(area).to.be.within(200, 260);
    packets.clear();

    void packets.send('a', 'd', { speed: 1, highlight: 'route' });
    await frame();
    const [red, green] = await pixelAt(plus(pointOn(edgeOf(canvas, 'bd'), 0.5), 0, 2));
    expect(red - green).to.be.above(40);
    packets.clear();

    await packets.send('a', 'b', { highlight: 'target', trail: false });
    const { top } = nodeOf(canvas, 'b').getBoundingClientRect();
    const above = partOf(canvas, 'packets')
      .getContext('2d')
      .getImageData(centerOf(nodeOf(canvas, 'b')).x, top - 3, 1, 1).data;
    expect(above[3]).to.be.above(100);
  });

  it('draws a crowd on its edges too', async () => {
    const { canvas, packets } = await mountNet();
    canvas.viewport = { x: 30, y: 10, zoom: 0.8 };
    for (let count = 0; count < 400; count++)
      void packets.send('a', 'c', { speed: 80, radius: 10, trailColor: 'blue' });
    await until(() => redSpot(canvas)?.y > 190);
    const spot = redSpot(canvas);
    const path = canvas.pathOf('ac');
    const behind = canvas.toClientPoint(path.pointAt(path.nearest(canvas.toDiagramPoint(spot)).distance - 20));
    const [red, , blue] = partOf(canvas, 'packets').getContext('2d').getImageData(behind.x, behind.y, 1, 1).data;
    expect(gapTo(canvas, 'ac', spot)).to.be.below(1.2);
    expect(spot.area).to.be.within(160, 215);
    expect([red, blue]).to.eql([0, 255]);
  });

  it('keeps to its edge while a node is dragged, and ends cleanly when that is deleted', async () => {
    const { canvas, packets } = await mountNet();
    const journey = packets.send('a', 'b', { speed: 40 });
    await until(() => redSpot(canvas)?.x > 170);
    await hold(nodeOf(canvas, 'b'), { x: 420, y: 300 });
    expect(gapTo(canvas, 'ab', redSpot(canvas))).to.be.below(1);
    expect(redSpot(canvas).y).to.be.above(130);
    await release();
    canvas.graph.removeEdge('ab');
    expect(await journey).to.equal(false);
    expect([packets.count, partOf(canvas, 'packets')]).to.eql([0, null]);
  });

  it('ends on the collapsed group that its target is in', async () => {
    const { packets } = await mountNet(
      node('a', 20, 100) + node('g', 300, 50, 'group collapsed', node('b', 20, 50)) + edge('a', 'b'),
    );
    expect(await packets.send('a', 'b')).to.equal(true);
  });

  it('answers every action without throwing', async () => {
    const { packets } = await mountNet();
    expect(packets.dispatch('{"type": "send", "from": "a", "to": "e", "via": "c"}')).to.eql({ ok: true });
    expect(packets.dispatch({ from: 'a', to: 'b', color: null })).to.eql({ ok: true });
    expect(packets.count).to.equal(2);
    const faults = [
      ['{"from": ', 'must be JSON'],
      [null, 'must be an object'],
      [{ type: 'explode' }, 'send or clear'],
      [{ from: 'a' }, 'needs a to'],
      [{ from: 'a', to: '__proto__' }, 'There is no node "__proto__"'],
      [{ from: 'd', to: 'a' }, 'No edges lead'],
      [{ from: 'a', to: 'b', color: 'url(x)' }, 'color must be a CSS colour'],
      [{ from: 'a', to: 'b', radius: -1 }, 'radius must be'],
      [{ from: 'a', to: 'b', via: [{}] }, 'via must be'],
      [{ from: 'a', to: 'b', highlight: 'all' }, 'one of target, route'],
    ];
    for (const [action, words] of faults) expect(packets.dispatch(action).error.message).to.include(words);
    expect([packets.dispatch({ type: 'clear' }), packets.count]).to.eql([{ ok: true }, 0]);
  });

  it('tells its render time and counts, as the canvas does, and asks for no frame when idle', async () => {
    const { canvas, packets } = await mountNet();
    const [own, canvases] = [listen(packets, 'flow-packets-render'), listen(canvas, 'flow-render')];
    await Promise.all([packets.send('a', 'e'), packets.send('a', 'e')]);
    expect(own[0]).to.include({ packets: 2, drawn: 2 });
    expect(canvases[0]).to.include({ nodes: 5, edges: 5, elements: 10 });
    expect([own[0].duration, canvases[0].duration].every((each) => each >= 0)).to.equal(true);
    const { requestAnimationFrame } = window;
    let requests = 0;
    window.requestAnimationFrame = (callback) => (requests++, requestAnimationFrame(callback));
    await pause(150);
    window.requestAnimationFrame = requestAnimationFrame;
    expect(requests).to.equal(0);
  });

  it('lights the route in place of moving, for people who ask for reduced motion', async () => {
    await devtools('Emulation.setEmulatedMedia', { features: [{ name: 'prefers-reduced-motion', value: 'reduce' }] });
    const { canvas, packets } = await mountNet();
    const seen = await edgesTaken(canvas, packets, packets.send('a', 'd', { speed: 1 }));
    await devtools('Emulation.setEmulatedMedia', { features: [] });
    expect(seen).to.equal('');
  });

  it('ends its packets when it leaves the page', async () => {
    const { canvas, packets } = await mountNet();
    const journey = packets.send('a', 'e', { speed: 1 });
    await frame();
    packets.remove();
    expect([await journey, partOf(canvas, 'packets')]).to.eql([false, null]);
    expect(packets.dispatch({ from: 'a', to: 'b' }).error.code).to.equal('no-canvas');
  });
});
