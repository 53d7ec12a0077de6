import { expect } from 'chai';
import '../../../src/index.js';
import {
  centerOf,
  edge,
  edgeOf,
  expectAttached,
  expectNear,
  frame,
  handlesOf,
  listen,
  mount,
  node,
  nodeOf,
  partOf,
  pathOf,
  pause,
  plus,
  pointOn,
  portOf,
  takeErrors,
  until,
} from '../../support/canvas.js';
import { click, devtools, doubleClick, drag, hold, moveTo, pixelAt, release, wheel } from '../../support/input.js';
import { judge, passesThrough, scatter } from '../../support/scattered.js';

const LINES = ['bezier', 'straight', 'step', 'smoothstep', 'avoid'];
const PAIR = node('a', 60, 200) + node('b', 560, 200);
const labelsOf = (element) => [...element.shadowRoot.querySelectorAll('[part=label]')];
const drawnPoints = (element) => Array.from({ length: 101 }, (_, step) => pointOn(element, step / 100));
const isBlue = async (point) => (await pixelAt(point)).join() === '0,0,255';

describe('routed edges', () => {
  it('make way for a node as it is dragged across them, and come back when it leaves', async () => {
    const canvas = await mount(PAIR + node('c', 310, 400) + edge('a', 'b'), 'line="avoid"');
    const [ab, c] = [edgeOf(canvas, 'ab'), nodeOf(canvas, 'c')];
    const straight = pathOf(ab).getAttribute('d');
    await hold(c, { x: 370, y: 230 });
    await canvas.settled;
    expect(passesThrough(drawnPoints(ab), c.getBoundingClientRect(), 9)).to.equal(false);
    expectAttached(canvas);
    await release();
    await drag(c, { x: 370, y: 420 });
    await canvas.settled;
    expect(pathOf(ab).getAttribute('d')).to.equal(straight);
  });

  it('go round a node that is dragged onto a segment that has been slid, which a double click still lets go', async () => {
    const canvas = await mount(PAIR + node('c', 310, 400) + edge('a', 'b'), 'line="avoid"');
    const [ab, c] = [edgeOf(canvas, 'ab'), nodeOf(canvas, 'c')];
    const longSegment = async () => {
      await click(pointOn(ab, 0.4));
      await until(() => handlesOf(canvas, 'segment').length);
      const middle = pointOn(ab, 0.5);
      return handlesOf(canvas, 'segment').find((each) => Math.abs(centerOf(each).y - middle.y) < 2);
    };
    await drag(await longSegment(), { x: 370, y: 90 });
    await drag(c, { x: 370, y: 95 });
    await canvas.settled;
    expect(passesThrough(drawnPoints(ab), c.getBoundingClientRect(), 9)).to.equal(false);
    expect(pointOn(ab, 0.5).y).to.be.below(90);
    await doubleClick(await longSegment());
    await canvas.settled;
    expect(canvas.pathOf('ab').points).to.have.length(2);
  });

  describe('that take longer than a frame to find', () => {
    const { nodes, edges } = scatter(400);
    const crossingsIn = (canvas) =>
      judge(
        nodes,
        edges.map(({ id }) => canvas.pathOf(id).points),
      ).crossing;
    async function startRouting() {
      const canvas = await mount('', 'line="straight" edge-defaults="{}"');
      canvas.diagram = { nodes, edges };
      await canvas.settled;
      expect(crossingsIn(canvas)).to.be.above(100);
      canvas.line = 'avoid';
      await new Promise((resolve) => canvas.addEventListener('flow-render', resolve, { once: true }));
      return canvas;
    }

    it('come with nothing more asked of the canvas', async () => {
      const canvas = await startRouting();
      await until(() => !crossingsIn(canvas));
    });

    it('are finished once a canvas that left the page is back', async () => {
      const canvas = await startRouting();
      const parent = canvas.parentNode;
      canvas.remove();
      await canvas.settled;
      parent.append(canvas);
      await canvas.settled;
      expect(crossingsIn(canvas)).to.equal(0);
    });
  });

  it('follow their own node in a drag', async () => {
    const canvas = await mount(PAIR + edge('a', 'b'), 'line="avoid"');
    await hold(nodeOf(canvas, 'b'), { x: 130, y: 400 });
    expectAttached(canvas);
    await moveTo({ x: 400, y: 80 });
    expectAttached(canvas);
  });

  it('keep their glow, their hit area and their arrowhead on the line when they are selected and then moved', async () => {
    const canvas = await mount(PAIR + edge('a', 'b'), 'line="avoid"');
    const ab = edgeOf(canvas, 'ab');
    const dataOf = (selector) => ab.shadowRoot.querySelector(selector).getAttribute('d');
    const seen = new Set();
    for (const change of [() => canvas.run('select-all'), () => canvas.graph.updateNode('b', { y: 400 })]) {
      change();
      await canvas.settled;
      const { d, points } = canvas.pathOf('ab');
      expect(['[part=path]', '.halo', '.hit'].map(dataOf)).to.deep.equal([d, d, d]);
      const tip = ab.shadowRoot.querySelector('[part=marker]').getPointAtLength(0);
      // It stops short by the radius of the port and half of the width of the line.
      expect(Math.hypot(tip.x - points.at(-1).x, tip.y - points.at(-1).y)).to.be.closeTo(5.75, 0.02);
      seen.add(d);
    }
    expect(seen.size).to.equal(2);
  });

  it('take what they leave open from `edge-defaults`', async () => {
    const canvas = await mount(PAIR + edge('a', 'b'), `edge-defaults='{"router": "oneSide", "width": 5}'`);
    expect(canvas.pathOf('ab').points.map(({ y }) => y)).to.include(264);
    expect(getComputedStyle(pathOf(edgeOf(canvas, 'ab'))).strokeWidth).to.equal('5px');
    expect(canvas.diagram.edges[0]).not.to.have.property('width');
  });

  it('tell their path as it is drawn', async () => {
    const canvas = await mount(node('a', 60, 60) + node('b', 380, 260) + edge('a', 'b', 'line="smoothstep"'));
    const [path, element] = [canvas.pathOf('ab'), edgeOf(canvas, 'ab')];
    expect(path.points).to.eql([
      { x: 180, y: 82 },
      { x: 280, y: 82 },
      { x: 280, y: 282 },
      { x: 380, y: 282 },
    ]);
    expect(path.length).to.be.closeTo(pathOf(element).getTotalLength(), 0.5);
    expectNear(path.pointAt(path.length * 0.3), pointOn(element, 0.3));
    expectNear(path.tangentAt(path.length / 2), { x: 0, y: 1 }, 1e-6);
    expectNear(path.pointAt(-10), { x: 370, y: 282 }, 0.01);
    expect(canvas.pathOf('a')).to.equal(undefined);
  });

  const cases = LINES.flatMap((line) =>
    [200, 290].flatMap((y) => [false, true].map((hasPorts) => ({ line, y, hasPorts }))),
  );
  for (const { line, y, hasPorts } of cases) {
    it(`between one pair each have their own label and can be picked: ${line}, ${y}, ${hasPorts}`, async () => {
      const at = (end, id) => `${end}="${id}" ${hasPorts ? `${end}-port="p"` : ''}`;
      const ends = ['ab', 'ba', 'ab'].map(([from, to]) => `${at('source', from)} ${at('target', to)}`);
      const nodes =
        node('a', 60, 200, '', '<flow-port name="p"></flow-port>') +
        node('b', 560, y, '', '<flow-port name="p" side="left"></flow-port>');
      const edges = ends.map((each, id) => `<flow-edge id="e${id}" ${each} label="edge ${id}"></flow-edge>`);
      const canvas = await mount(nodes + edges.join(''), `line="${line}" edge-tools="none"`);
      const boxes = [];
      for (const element of canvas.querySelectorAll('flow-edge')) {
        await click(hasPorts && line === 'avoid' ? partOf(element, 'label') : pointOn(element, 0.25));
        expect(canvas.selection.edges).to.eql([element.id]);
        boxes.push(partOf(element, 'label').getBoundingClientRect());
      }
      boxes.forEach((a, index) => {
        const b = boxes.at(index - 1);
        expect(a.right <= b.left || b.right <= a.left || a.bottom <= b.top || b.bottom <= a.top).to.equal(true);
      });
    });
  }
});

describe('ends', () => {
  it('follow a port in a list that is scrolled, as far as its border', async () => {
    const rows = [...'pqrstuvw'].map(
      (name) => `<flow-port name="${name}" layout="inline" style="display: block; height: 30px">${name}</flow-port>`,
    );
    const canvas = await mount(
      `<flow-node id="a" x="50" y="100"><h3>Table</h3><div style="height: 100px; overflow: auto">${rows.join('')}</div></flow-node>` +
        node('b', 500, 100) +
        '<flow-edge id="e" source="a" source-port="r" target="b" line="avoid"></flow-edge>',
    );
    const list = canvas.querySelector('div');
    const start = () => pointOn(edgeOf(canvas, 'e'), 0).y;
    await wheel(list, 40);
    await until(() => list.scrollTop === 40);
    await frame();
    expect(start()).to.be.closeTo(centerOf(portOf(canvas, 'a', 'r')).y, 1);
    await wheel(list, 100);
    await until(() => list.scrollTop === 140);
    await frame();
    expect(start()).to.be.closeTo(list.getBoundingClientRect().top, 1);
  });

  it('can be on an element in a node', async () => {
    const canvas = await mount(
      '<flow-node id="a" x="50" y="50"><p>One</p><p class="two">Two</p></flow-node>' +
        node('b', 500, 300) +
        `<flow-edge id="e" source="a" target="b" source-anchor='{"name": "right", "selector": ".two"}'></flow-edge>`,
    );
    const two = canvas.querySelector('.two');
    expectNear(pointOn(edgeOf(canvas, 'e'), 0), { x: two.getBoundingClientRect().right, y: centerOf(two).y });
  });

  it('can be on another edge, which they follow in a drag', async () => {
    const canvas = await mount(
      PAIR + node('c', 300, 400) + edge('a', 'b') + '<flow-edge id="r" source="c" target="ab"></flow-edge>',
    );
    await hold(nodeOf(canvas, 'b'), { x: 500, y: 80 });
    expectNear(pointOn(edgeOf(canvas, 'r'), 1), pointOn(edgeOf(canvas, 'ab'), 0.5));
  });
});

describe('markers and strokes', () => {
  const level = (attributes) =>
    `<flow-edge id="e" source-point='{"x":100,"y":100}' target-point='{"x":500,"y":100}' width="4" ${attributes}></flow-edge>`;

  it('take the edge’s colour, and a hollow one has no line in it', async () => {
    await mount(
      level(
        `color="blue" marker-start='{"name":"diamond","size":40}' marker-end='{"name":"block","size":40,"hollow":true}'`,
      ),
    );
    expect(await isBlue({ x: 122, y: 110 })).to.equal(true);
    expect(await isBlue({ x: 458, y: 112 })).to.equal(true);
    expect(await isBlue({ x: 472, y: 100 })).to.equal(false);
    expect(await isBlue({ x: 440, y: 100 })).to.equal(true);
  });

  it('can be layered, and run through colours', async () => {
    await mount(level(`gradient='["red", "lime"]' layers='[{"color": "blue", "width": 16}]'`));
    expect(await isBlue({ x: 300, y: 106 })).to.equal(true);
    const [[red], [, green]] = [await pixelAt({ x: 110, y: 100 }), await pixelAt({ x: 470, y: 100 })];
    expect(Math.min(red, green)).to.be.above(220);
  });

  it('make two lanes of a bidirectional edge, each with its colour, label and arrowhead', async () => {
    const canvas = await mount(
      level('bidirectional color="red" reverse-color="blue" label="there" reverse-label="back"'),
    );
    expect([await pixelAt({ x: 200, y: 106 }), await pixelAt({ x: 200, y: 94 })]).to.eql([
      [255, 0, 0],
      [0, 0, 255],
    ]);
    expect(labelsOf(edgeOf(canvas, 'e')).map((label) => [label.textContent, centerOf(label).y > 100])).to.eql([
      ['there', true],
      ['back', false],
    ]);
    const heads = [...edgeOf(canvas, 'e').shadowRoot.querySelectorAll('[part=marker]')].map(centerOf);
    expect(heads.map(({ x, y }) => [x > 480, y > 100])).to.eql([
      [true, true],
      [false, false],
    ]);
  });

  it('flow while they are seen, and rest off the screen and under reduced motion', async () => {
    const canvas = await mount(level('animated'));
    const element = edgeOf(canvas, 'e');
    const running = () => element.shadowRoot.getAnimations().length;
    await until(running);
    const offset = getComputedStyle(pathOf(element)).strokeDashoffset;
    await until(() => getComputedStyle(pathOf(element)).strokeDashoffset !== offset);
    await canvas.panBy(0, -2000);
    await until(() => !running());
    await canvas.panBy(0, 2000);
    await until(running);
    try {
      await devtools('Emulation.setEmulatedMedia', { features: [{ name: 'prefers-reduced-motion', value: 'reduce' }] });
      await until(() => !running());
    } finally {
      await devtools('Emulation.setEmulatedMedia', { features: [] });
    }
    const { requestAnimationFrame } = window;
    let frames = 0;
    window.requestAnimationFrame = (run) => ++frames && requestAnimationFrame(run);
    await pause(100);
    window.requestAnimationFrame = requestAnimationFrame;
    expect(frames).to.equal(0);
  });
});

describe('labels', () => {
  it('lie where they are told, and their text stays text', async () => {
    const labels = [
      { text: '<img src=x>', distance: '40px', offset: -20 },
      { text: '<b>', distance: 0.75, along: true },
      'bare',
    ];
    const canvas = await mount(PAIR + edge('a', 'b'));
    canvas.graph.updateEdge('ab', { labels });
    await canvas.settled;
    const shown = Object.fromEntries(
      labelsOf(edgeOf(canvas, 'ab')).map((label) => [label.textContent, centerOf(label)]),
    );
    expectNear(shown['<img src=x>'], { x: 220, y: 202 });
    expectNear(shown['<b>'], { x: 465, y: 213 }, 2);
    expectNear(shown.bare, { x: 370, y: 222 });
  });

  it('can be any HTML, which follows the edge and whose controls work', async () => {
    const html = '<flow-edge-label distance="25%" offset="30">Wait <button>Go</button></flow-edge-label>';
    const canvas = await mount(PAIR + edge('a', 'b').replace('></', `>${html}</`));
    const [label, element] = [canvas.querySelector('flow-edge-label'), edgeOf(canvas, 'ab')];
    expectNear(centerOf(label), plus(pointOn(element, 0.25), 0, 30));
    const clicks = listen(label.firstElementChild, 'click');
    await click(label.firstElementChild);
    expect([clicks.length, canvas.selection.edges]).to.eql([1, []]);
    label.offset = 0;
    await hold(nodeOf(canvas, 'a'), { x: 120, y: 60 });
    expectNear(centerOf(label), pointOn(element, 0.25));
    await release();
    label.setAttribute('distance', 'far');
    await canvas.settled;
    expect(
      takeErrors()
        .map(({ message }) => message)
        .join(),
    ).to.include('distance must be a number, not "far"');
    expectNear(centerOf(label), pointOn(element, 0.5));
  });
});
