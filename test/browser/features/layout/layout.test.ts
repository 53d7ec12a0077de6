import { expect } from 'chai';
import '../../../../src/index.js';
import { registerLayout } from '../../../../src/layout.js';
import { applyChanges } from '../../../../src/model.js';
import {
  canvasTag,
  centerOf,
  deepAll,
  edge,
  edgeOf,
  expectAttached,
  expectInside,
  expectNear,
  expectOneStep,
  IN_OUT,
  isShown,
  listen,
  mount,
  node,
  nodeOf,
  page,
  pause,
  partOf,
  pointOn,
  positionOf,
  show,
  takeErrors,
  until,
} from '../../../support/canvas.js';
import { click, devtools, dragBy, hold, release } from '../../../support/input.js';

const loose = (id, attributes = '', content = IN_OUT) =>
  `<flow-node id="${id}" label="${id}" ${attributes}>${content}</flow-node>`;
const EDGES = edge('a', 'b') + edge('a', 'c') + edge('c', 'd');
const LOOSE =
  loose('a') + loose('b', '', `<p style="width: 230px; height: 110px"></p>${IN_OUT}`) + loose('c') + loose('d') + EDGES;
const PILED = [...'abcd'].map((id, index) => node(id, 300 - index * 30, 100 + index * 60)).join('') + EDGES;

const rectOf = (canvas, id) => nodeOf(canvas, id).getBoundingClientRect();
const isOpaque = (element) => element.checkVisibility({ opacityProperty: true });

function expectApart(boxes) {
  boxes.forEach((a, index) => {
    for (const b of boxes.slice(index + 1)) {
      const depth = Math.min(a.x + a.width - b.x, b.x + b.width - a.x, a.y + a.height - b.y, b.y + b.height - a.y);
      if (depth > 0) expect.fail(`${JSON.stringify(a)} lies on ${JSON.stringify(b)}`);
    }
  });
}

function expectFlowing(canvas) {
  expectApart([...canvas.querySelectorAll('flow-node')].map((each) => each.getBoundingClientRect()));
  for (const { source, target } of canvas.graph.edges)
    expect(rectOf(canvas, target).left).to.be.above(rectOf(canvas, source).right);
}

/** After a frame's callbacks, when the page is as it will be painted. Between frames it passes through states that nobody sees. */
const beforePaint = () =>
  new Promise((resolve) => {
    const observer = new ResizeObserver(() => resolve(observer.disconnect()));
    observer.observe(page);
  });

/** What `look` gives in each frame, until `work` is over. */
async function film(work, look) {
  let isOver = false;
  const frames = [];
  work.finally(() => (isOver = true));
  while (!isOver) {
    frames.push(await beforePaint().then(look));
    await pause(0);
  }
  return frames;
}

/** An algorithm that puts nodes in a row, once it is let. */
let letGo;
registerLayout(
  'held',
  ({ nodes }) =>
    new Promise((resolve) => (letGo = () => resolve(nodes.map((_, index) => ({ x: index * 170, y: 20 }))))),
);
async function startHeld(canvas, options) {
  letGo = undefined;
  const outcome = canvas.layOut({ algorithm: 'held', ...options });
  await until(() => letGo);
  return { outcome };
}

describe('nodes with no position', () => {
  it('go downstream of what leads to them, by their real sizes, and stay out of the document', async () => {
    const canvas = await mount(LOOSE + node('fixed', 40, 40));
    expectFlowing(canvas);
    expectAttached(canvas, 3);
    expect(canvas.graph.getNode('b')).not.to.have.property('x');
  });

  it('come into view when added later, and move no other', async () => {
    const canvas = await mount(LOOSE);
    await canvas.panBy(-3000, 0);
    const before = canvas.boundsOf('c');
    for (const id of 'pqr') canvas.graph.addNode({ id, label: id });
    await canvas.settled;
    expectFlowing(canvas);
    expectInside(nodeOf(canvas, 'r'), canvas);
    expect(canvas.boundsOf('c')).to.eql(before);
  });

  it('go back there when a drag is undone', async () => {
    const canvas = await mount(LOOSE);
    const before = centerOf(nodeOf(canvas, 'a'));
    await dragBy(nodeOf(canvas, 'a'), 30, 200);
    canvas.undo();
    await canvas.settled;
    expectNear(centerOf(nodeOf(canvas, 'a')), before);
  });

  it('do not pile up in groups, in a star, or by the thousand', async () => {
    const canvas = await mount('', 'fit');
    const nodes = Array.from({ length: 1500 }, (_, id) => ({
      id: `n${id}`,
      width: 60 + (id % 7) * 60,
      height: 30 + (id % 5) * 40,
      parent: id < 9 ? `g${id % 3}` : undefined,
    }));
    const edges = nodes.slice(10, 400).map(({ id }) => ({ source: 'n9', target: id }));
    canvas.diagram = { nodes: [...[0, 1, 2].map((id) => ({ id: `g${id}`, group: true })), ...nodes], edges };
    await canvas.settled;
    expectApart(nodes.map(({ id }) => canvas.boundsOf(id)));
    expectApart(canvas.graph.nodes.filter(({ parent }) => !parent).map(({ id }) => canvas.boundsOf(id)));
  });
});

describe('the layout attribute', () => {
  it('shows no frame before the tidy one, and makes no edit', async () => {
    const changes = listen(page, 'flow-change');
    page.innerHTML = canvasTag(LOOSE, 'layout="layered" fit');
    const canvas = page.firstChild;
    const frames = await film(
      canvas.settled,
      () => isOpaque(nodeOf(canvas, 'd')) && JSON.stringify(rectOf(canvas, 'd')),
    );
    expect([...new Set(frames)]).to.eql([false, JSON.stringify(rectOf(canvas, 'd'))]);
    expectFlowing(canvas);
    expectAttached(canvas, 3);
    for (const id of 'abcd') expectInside(nodeOf(canvas, id), canvas);
    expect([changes, canvas.can('undo')]).to.eql([[], false]);
    expect(canvas.diagram.nodes[3].x).to.be.above(200);
  });

  it('puts children inside nested groups, with edges across their borders', async () => {
    const inner = loose(
      'inner',
      'group',
      loose('b', '', `<p style="width: 200px; height: 90px"></p>${IN_OUT}`) + loose('c'),
    );
    const canvas = await mount(
      loose('a') + loose('outer', 'group width="50" height="50"', inner + loose('d')) + EDGES,
      'layout="layered" fit',
    );
    for (const [child, parent] of [
      ['b', 'inner'],
      ['c', 'inner'],
      ['inner', 'outer'],
      ['d', 'outer'],
    ])
      expectInside(nodeOf(canvas, child), nodeOf(canvas, parent));
    for (const ids of [
      ['a', 'outer'],
      ['inner', 'd'],
      ['b', 'c'],
    ])
      expectApart(ids.map((id) => rectOf(canvas, id)));
    expectAttached(canvas, 3);
  });

  it('measures the nodes that are out of view too', async () => {
    const canvas = await mount(
      '<template data-type="note"><p data-text="data.text" style="width: 90px"></p></template>',
      'layout="grid"',
    );
    canvas.diagram = {
      nodes: Array.from({ length: 260 }, (_, id) => ({
        id,
        type: 'note',
        data: { text: 'word '.repeat(1 + (id % 11) * 3) },
      })),
    };
    await canvas.settled;
    await canvas.centerOn('250');
    await canvas.settled;
    const shown = [...canvas.querySelectorAll('flow-node')].filter(isShown);
    expect(shown.length).to.be.within(6, 100);
    expectApart(shown.map((each) => each.getBoundingClientRect()));
  });

  it('places a later node and leaves the rest, and starts over for another algorithm', async () => {
    const canvas = await mount(LOOSE, 'layout="dagre"');
    await dragBy(nodeOf(canvas, 'a'), 0, 150);
    const before = canvas.diagram.nodes;
    canvas.graph.add({ nodes: [{ id: 'e', label: 'e' }], edges: [{ source: 'd', target: 'e' }] });
    await canvas.settled;
    expect(canvas.diagram.nodes.slice(0, 4)).to.eql(before);
    expectFlowing(canvas);
    canvas.layout = 'circular';
    await canvas.settled;
    expect(canvas.diagram.nodes[0]).to.eql(before[0]);
    expect(canvas.diagram.nodes[2]).not.to.eql(before[2]);
  });

  it('when live, follows each change of structure, and undo takes back only that', async () => {
    const canvas = await mount(PILED, `layout='{"algorithm": "layered", "live": true}'`);
    const before = canvas.diagram;
    canvas.graph.addEdge({ source: 'd', sourcePort: 'out', target: 'b', targetPort: 'in' });
    await canvas.settled;
    expectFlowing(canvas);
    expect(canvas.graph.history.steps).to.have.length(1);
    canvas.undo();
    await canvas.settled;
    expect(canvas.diagram).to.eql(before);
  });

  it("does not become what a form's reset goes back to", async () => {
    const canvas = await show(
      `<form>${canvasTag(LOOSE, `name="plan" layout='{"algorithm": "dagre", "live": true}'`)}</form>`,
    );
    canvas.graph.addNode({ id: 'e' });
    await canvas.settled;
    canvas.form.reset();
    await canvas.settled;
    expect(canvas.graph.getNode('e')).to.equal(undefined);
  });

  it('writes nothing where the app owns the data, and does not run again for its echo', async () => {
    const canvas = await mount('', 'controlled layout="tree"');
    let state = {
      nodes: [...'abcd'].map((id) => ({ id, label: id })),
      edges: ['ab', 'ac', 'cd'].map(([source, target]) => ({ source, target })),
    };
    canvas.addEventListener(
      'flow-change',
      ({ detail }) => (canvas.diagram = state = applyChanges(state, detail.changes)),
    );
    canvas.diagram = state;
    await canvas.settled;
    expectFlowing(canvas);
    const before = canvas.boundsOf('d');
    await dragBy(nodeOf(canvas, 'b'), 10, 250);
    await canvas.settled;
    expect(canvas.boundsOf('d')).to.eql(before);
    expect(canvas.diagram.nodes.map((each) => 'x' in each)).to.eql([false, true, false, false]);
  });

  it('lays out by real sizes once a hidden canvas is shown', async () => {
    page.hidden = true;
    const canvas = await mount(LOOSE, 'layout="dagre"');
    page.hidden = false;
    await canvas.settled;
    expectFlowing(canvas);
  });

  it('names an unknown algorithm, and still shows the diagram', async () => {
    const canvas = await mount(LOOSE, 'layout="tidy"');
    expect(takeErrors().map(({ code }) => code)).to.eql(['unknown-layout']);
    expect(isOpaque(nodeOf(canvas, 'a'))).to.equal(true);
    expectFlowing(canvas);
  });
});

describe('layOut', () => {
  it('glides there as one step, with the edges on their ports all the way', async () => {
    const canvas = await mount(PILED);
    await expectOneStep(canvas, async () => {
      const frames = await film(canvas.layOut({ duration: 600 }), () => {
        expectAttached(canvas, 3);
        expect(nodeOf(canvas, 'd').matches(':state(dragging)')).to.equal(false);
        return rectOf(canvas, 'd').left;
      });
      expect(new Set(frames).size).to.be.above(3);
    });
    expectFlowing(canvas);
    expect(canvas.graph.history.steps).to.eql(['layout']);
  });

  it('jumps for people who ask for reduced motion', async () => {
    await devtools('Emulation.setEmulatedMedia', { features: [{ name: 'prefers-reduced-motion', value: 'reduce' }] });
    const canvas = await mount(PILED);
    const frames = await film(canvas.layOut({ algorithm: 'dagre' }), () => rectOf(canvas, 'd').left);
    await devtools('Emulation.setEmulatedMedia', { features: [] });
    expect(new Set(frames).size).to.be.at.most(2);
    expectFlowing(canvas);
  });

  it('keeps every frame fitted for a fit that is asked for at once', async () => {
    const canvas = await mount(PILED);
    void canvas.layOut({ algorithm: 'dagre', layerSpacing: 600 });
    await film(canvas.fitView(), () => [...'abcd'].forEach((id) => expectInside(nodeOf(canvas, id), canvas)));
    expect(canvas.viewport.zoom).to.be.below(0.6);
    expectFlowing(canvas);
  });

  it('moves only the selection if told to', async () => {
    const canvas = await mount(PILED);
    const before = canvas.diagram.nodes;
    canvas.selection = { nodes: ['c', 'd'] };
    await canvas.layOut({ algorithm: 'dagre', selection: true, duration: 0 });
    expect(canvas.diagram.nodes.slice(0, 2)).to.eql(before.slice(0, 2));
    expect(rectOf(canvas, 'd').left).to.be.above(rectOf(canvas, 'c').right);
    expectApart([...'abcd'].map((id) => rectOf(canvas, id)));
  });

  it('routes long edges past nodes, and lets go of a route when its node is dragged', async () => {
    const canvas = await mount(PILED + edge('a', 'd') + edge('c', 'b') + edge('b', 'd'), 'line="smoothstep"');
    await canvas.layOut({ duration: 0 });
    await canvas.fitView();
    for (let share = 0; share <= 1; share += 0.02)
      expectApart([
        { ...pointOn(edgeOf(canvas, 'ad'), share), width: 1, height: 1 },
        rectOf(canvas, 'b'),
        rectOf(canvas, 'c'),
      ]);
    await dragBy(nodeOf(canvas, 'd'), 0, 150);
    expect(canvas.graph.getEdge('ad')).not.to.have.property('waypoints');
    expectAttached(canvas, 6);
  });

  it('loses no edit that is made meanwhile', async () => {
    const canvas = await mount(PILED);
    const { outcome } = await startHeld(canvas);
    await dragBy(nodeOf(canvas, 'a'), 100, 200);
    canvas.graph.updateNode('b', { label: 'Renamed' });
    canvas.graph.removeNode('c');
    canvas.graph.addNode({ id: 'e', x: 5, y: 400 });
    await hold(nodeOf(canvas, 'd'), { x: 600, y: 400 });
    letGo();
    expect(await outcome).to.equal(true);
    await release();
    expectNear(centerOf(nodeOf(canvas, 'd')), { x: 600, y: 400 });
    expect([...'abe'].map((id) => positionOf(canvas, id))).to.eql([
      { x: 400, y: 300 },
      { x: 170, y: 20 },
      { x: 5, y: 400 },
    ]);
    expect([canvas.graph.getNode('b').label, canvas.graph.getNode('c')]).to.eql(['Renamed', undefined]);

    const again = canvas.layOut({ algorithm: 'grid' });
    canvas.graph.updateNode('b', { x: 1, y: 2 });
    await again;
    expect(positionOf(canvas, 'b')).to.eql({ x: 1, y: 2 });
  });

  it('changes nothing if it is aborted, cancelled, vetoed or overtaken', async () => {
    const canvas = await mount(PILED);
    const before = canvas.diagram;
    const stop = new AbortController();
    const aborted = (await startHeld(canvas, { signal: stop.signal })).outcome.catch(({ name }) => name);
    stop.abort();
    expect(await aborted).to.equal('AbortError');

    const overtaken = await startHeld(canvas);
    const cancelled = await startHeld(canvas);
    expect(await overtaken.outcome).to.equal(false);
    await until(() => partOf(canvas, 'progress'));
    expect(partOf(canvas, 'progress').textContent).to.include('Laying out');
    await click(deepAll(canvas, '[part=progress] button')[0]);
    expect([await cancelled.outcome, partOf(canvas, 'progress')]).to.eql([false, null]);

    canvas.addEventListener('flow-before-change', (event) => event.preventDefault());
    expect(await canvas.layOut({ algorithm: 'grid' })).to.equal(false);
    expect(canvas.diagram).to.eql(before);
  });

  it('is a request where the app owns the data', async () => {
    const canvas = await mount(PILED, 'controlled');
    const [changes, before] = [listen(canvas, 'flow-change'), centerOf(nodeOf(canvas, 'd'))];
    await canvas.layOut({ algorithm: 'grid' });
    await canvas.settled;
    expect(changes.map(({ cause }) => cause)).to.eql(['layout']);
    expectNear(centerOf(nodeOf(canvas, 'd')), before);
  });
});
