import { expect } from 'chai';
import '../../../../src/index.js';
import { expectNear, listen, mount, node, nodeOf, page, pause, plus, positionOf } from '../../../support/canvas.js';
import { click, devtools, drag, hold, key, moveTo, pixelAt, release, wheel } from '../../../support/input.js';
import { bitmapsOf, grid, load, PORTS, shownIds, spotOn } from '../../../support/large.js';

const GROUND = [248, 249, 251];
const CARD = [255, 255, 255];
const at = (zoom) => ({ x: 20, y: 60, zoom });
const loadFar = (zoom, diagram = grid(60, 40), options) => load({ ...diagram, viewport: at(zoom) }, options);
const isAccent = ([red, , blue]) => blue - red > 50;

/** How many pixels of the bitmaps, within a node's box and clear of its border, pass a test. */
function countInk(canvas, id, passes) {
  const [from, to] = [spotOn(canvas, id, 0.08, 0.15), spotOn(canvas, id, 0.92, 0.85)];
  const scale = devicePixelRatio;
  const context = new OffscreenCanvas(800 * scale, 500 * scale).getContext('2d');
  for (const bitmap of bitmapsOf(canvas)) {
    const { x, y, width, height } = bitmap.getBoundingClientRect();
    context.drawImage(bitmap, x * scale, y * scale, width * scale, height * scale);
  }
  const { data } = context.getImageData(
    from.x * scale,
    from.y * scale,
    (to.x - from.x) * scale,
    (to.y - from.y) * scale,
  );
  return data.filter((value, index) => index % 4 === 0 && passes(value)).length;
}

describe('far out', () => {
  it('paints nodes and edges in place of elements, where boundsOf says', async () => {
    const diagram = grid(60, 40);
    diagram.nodes[61].color = 'red';
    Object.assign(diagram.edges[0], { color: 'rgb(0, 128, 0)', width: 30 });
    const canvas = await loadFar(0.15, diagram);
    expect(canvas.children).to.have.length(0);
    expect(await pixelAt(spotOn(canvas, '5,5', 0.2))).to.eql(CARD);
    const [red, green] = await pixelAt(spotOn(canvas, '1,1', 0.2));
    expect(red - green).to.be.above(20);
    expect(await pixelAt(spotOn(canvas, '>1,0'))).to.eql([0, 128, 0]);
  });

  it('lets people hover, select, drag, delete and undo', async () => {
    const canvas = await loadFar(0.1);
    const hovers = listen(canvas, 'flow-hover');
    const [home, away] = [spotOn(canvas, '5,0', 0.25), plus(spotOn(canvas, '5,0', 0.25), 0, -30)];
    const border = spotOn(canvas, '5,0', 0.5, -0.1);
    const plain = await pixelAt(border);
    await moveTo(home);
    expect(hovers.at(-1).node).to.equal('5,0');
    expect(await pixelAt(border)).to.not.eql(plain);
    await click(home);
    await moveTo(away);
    expect([canvas.selection.nodes, isAccent(await pixelAt(border))]).to.eql([['5,0'], true]);

    const ground = await pixelAt(away);
    await hold(home, away);
    expect([await pixelAt(away), await pixelAt(home)]).to.eql([CARD, ground]);
    await release();
    await moveTo({ x: 700, y: 10 });
    expect([positionOf(canvas, '5,0').y, await pixelAt(away), await pixelAt(home)]).to.eql([-300, CARD, ground]);
    await key('Delete');
    expect(await pixelAt(away)).to.eql(ground);
    await key('Control+z');
    expect(await pixelAt(away)).to.eql(CARD);
  });

  it('lets people connect, and select an edge or by a band', async () => {
    const canvas = await loadFar(0.1);
    await drag(plus(spotOn(canvas, '5,5', 1), 1, 0), spotOn(canvas, '20,20'));
    expect(canvas.diagram.edges.at(-1)).to.include({
      source: '5,5',
      sourcePort: 'out',
      target: '20,20',
      targetPort: 'in',
    });
    const { id } = canvas.graph.addEdge({ sourcePoint: { x: 0, y: -300 }, targetPoint: { x: 2000, y: -300 } });
    await click(spotOn(canvas, id));
    expect(canvas.selection).to.eql({ nodes: [], edges: [id] });
    await drag({ x: 5, y: 50 }, spotOn(canvas, '2,1'), { modifiers: ['Shift'] });
    expect(canvas.selection.nodes).to.have.members(['0,0', '1,0', '2,0', '0,1', '1,1', '2,1']);
  });

  it('has a picture in every frame, in the same place, going out and coming back', async () => {
    const canvas = await load(grid(60, 40, { width: 160, height: 56, ports: PORTS, color: 'red' }), {
      attributes: 'wheel="zoom"',
    });
    await canvas.centerOn('30,20', { zoom: 0.4 });
    const ranges = [];
    for (const deltaY of [...Array(5).fill(200), ...Array(5).fill(-200)]) {
      const pointer = spotOn(canvas, '30,20', 0.2);
      await wheel(pointer, deltaY);
      const [red, green] = await pixelAt(pointer);
      expect(red - green, `at zoom ${canvas.viewport.zoom}`).to.be.above(15);
      await canvas.settled;
      await pause(170);
      await canvas.settled;
      ranges.push(`${shownIds(canvas).length > 0 ? 'elements' : ''}${bitmapsOf(canvas).length ? 'bitmaps' : ''}`);
      expectNear(spotOn(canvas, '30,20', 0.2), pointer, 1.5);
    }
    expect(ranges.filter((range, index) => range !== ranges[index - 1])).to.eql(['elements', 'bitmaps', 'elements']);
  });

  it('never has a frame with neither elements nor bitmaps in an animated zoom', async () => {
    const canvas = await load(grid(60, 40));
    let [frames, blanks] = [0, 0];
    canvas.addEventListener('flow-viewport-move', () => {
      frames++;
      if (shownIds(canvas).length + bitmapsOf(canvas).length < 1) blanks++;
    });
    await canvas.fitView({ duration: 600 });
    await canvas.centerOn('30,20', { zoom: 1, duration: 600 });
    expect([frames > 4, blanks, bitmapsOf(canvas)]).to.eql([true, 0, []]);
  });

  it('paints what a pan uncovers before the pan has ended', async () => {
    const canvas = await loadFar(0.15);
    await hold({ x: 750, y: 30 }, { x: 50, y: 30 });
    await canvas.settled;
    expect(await pixelAt(spotOn(canvas, '43,5', 0.2))).to.eql(CARD);
  });

  it('writes labels once they are legible, and a bar before', async () => {
    const small = { width: 70, height: 30, label: 'Label' };
    const { nodes } = grid(60, 40, small);
    const canvas = await loadFar(0.4, { nodes: nodes.map((each) => ({ ...each, x: each.x * 0.4, y: each.y * 0.4 })) });
    const isDark = (value) => value < 130;
    expect([shownIds(canvas), countInk(canvas, '3,3', isDark) > 5]).to.eql([[], true]);
    canvas.viewport = at(0.28);
    await canvas.settled;
    expect([countInk(canvas, '3,3', isDark), countInk(canvas, '3,3', (value) => value < 240) > 0]).to.eql([0, true]);
  });

  it('follows the theme, however it changes', async () => {
    const canvas = await loadFar(0.15);
    const color = async () => {
      await pause(50);
      await canvas.settled;
      return pixelAt(spotOn(canvas, '5,5', 0.2));
    };
    page.style.colorScheme = 'dark';
    expect(await color()).to.eql([32, 34, 42]);
    page.style.setProperty('--flow-node-background', 'rgb(9, 99, 199)');
    expect(await color()).to.eql([9, 99, 199]);
  });

  it('has a bitmap pixel for each device pixel, also when the density changes', async () => {
    const canvas = await loadFar(0.15);
    const densities = () => [
      ...new Set(bitmapsOf(canvas).map((each) => each.width / each.getBoundingClientRect().width)),
    ];
    expect(densities()).to.eql([1]);
    const screen = (deviceScaleFactor) =>
      devtools('Emulation.setDeviceMetricsOverride', { width: 1000, height: 700, deviceScaleFactor, mobile: false });
    try {
      await screen(2);
      await canvas.settled;
      expect(densities()).to.eql([2]);
      expect(await pixelAt(spotOn(canvas, '5,5', 0.2))).to.eql(CARD);
    } finally {
      await screen(1);
    }
  });

  it('paints markup too, and a controlled app’s changes', async () => {
    const canvas = await mount(
      grid(40, 30)
        .nodes.map(({ id, x, y }) => node(id, x, y, 'width="160" height="56"'))
        .join(''),
      'controlled',
    );
    canvas.viewport = at(0.15);
    await canvas.settled;
    const spot = spotOn(canvas, '5,5', 0.2);
    expect([shownIds(canvas), await pixelAt(spot)]).to.eql([[], CARD]);
    nodeOf(canvas, '5,5').hidden = true;
    await canvas.settled;
    expect(await pixelAt(spot)).to.eql(GROUND);
  });
});
