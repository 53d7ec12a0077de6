import { expect } from 'chai';
import { html, nothing, render } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import '../../../src/index.js';
import { applyChanges } from '../../../src/model.js';
import {
  expectAttached,
  frame,
  listen,
  mount,
  node,
  nodeOf,
  page,
  pause,
  portOf,
  positionOf,
  show,
  takeErrors,
  THREE,
} from '../../support/canvas.js';
import { click, devtools, drag, dragBy, hold, key, release } from '../../support/input.js';

describe('flow-before-change', () => {
  it('refuses an edit when cancelled: a drag snaps back, and the API throws', async () => {
    const canvas = await mount();
    const { diagram } = canvas;
    canvas.addEventListener('flow-before-change', (event) => {
      expect(canvas.diagram).to.eql(diagram);
      event.preventDefault();
    });
    await dragBy(nodeOf(canvas, 'a'), 50, 50);
    expect(nodeOf(canvas, 'a').getBoundingClientRect()).to.include({ x: 60, y: 60 });
    expect(() => canvas.graph.removeNode('a'))
      .to.throw()
      .with.property('code', 'vetoed');
    expect([canvas.diagram, canvas.can('undo')]).to.eql([diagram, false]);
  });

  function defer(canvas) {
    const answers = [];
    canvas.addEventListener('flow-before-change', (event) => {
      if (event.detail.cause !== 'api') event.waitUntil(new Promise((resolve) => answers.push(resolve)));
    });
    return async (answer) => {
      answers.shift()(answer);
      await frame();
    };
  }

  it('asks once for a node and its edges, and removes nothing on a late no', async () => {
    const canvas = await mount();
    const [{ diagram }, requests, answer] = [canvas, listen(canvas, 'flow-before-change'), defer(canvas)];
    await click(nodeOf(canvas, 'a'));
    await key('Delete');
    expect(requests.map(({ changes }) => changes.map(({ id }) => id))).to.eql([['ab', 'a']]);
    await answer(false);
    expect(canvas.diagram).to.eql(diagram);
    expectAttached(canvas);
  });

  it('holds a dragged node in place until the answer, and merges with edits made meanwhile', async () => {
    const canvas = await mount();
    const answer = defer(canvas);
    await dragBy(nodeOf(canvas, 'a'), 50, 50);
    expect([nodeOf(canvas, 'a').getBoundingClientRect().x, positionOf(canvas, 'a').x]).to.eql([110, 60]);
    canvas.graph.updateNode('a', { label: 'Renamed' });
    await answer(true);
    expect(canvas.graph.getNode('a')).to.include({ x: 110, label: 'Renamed' });
  });

  it('checks a deferred edit again, so that no edge is left dangling', async () => {
    const canvas = await mount();
    const answer = defer(canvas);
    await click(nodeOf(canvas, 'b'));
    await key('Delete');
    canvas.graph.addEdge({ source: 'b', target: 'c' });
    await answer(true);
    expect(canvas.diagram.edges).to.eql([]);

    await drag(portOf(canvas, 'a', 'out'), portOf(canvas, 'c', 'in'));
    canvas.graph.removeNode('c');
    await answer(true);
    expect([canvas.diagram.edges, takeErrors().map(({ code }) => code)]).to.eql([[], ['unknown-node']]);
  });
});

describe('a controlled canvas', () => {
  /** An app in Lit, which renders the nodes in its own keyed loop. */
  async function startApp() {
    const ports = [
      { name: 'in', kind: 'in' },
      { name: 'out', kind: 'out' },
    ];
    const app = {
      accepts: true,
      state: {
        version: 1,
        nodes: [
          ['a', 60, 60],
          ['b', 360, 100],
          ['c', 360, 280],
        ].map(([id, x, y]) => ({ id, x, y, ports })),
        edges: [{ id: 'ab', source: 'a', sourcePort: 'out', target: 'b', targetPort: 'in' }],
      },
      render: () =>
        render(
          html`<flow-canvas controlled style="width: 800px; height: 500px" @flow-change=${onChange}>
            ${repeat(
              app.state.nodes,
              ({ id }) => id,
              ({ id, x, y, parent }) =>
                html`<flow-node .nodeId=${id} x=${x} .y=${y} parent=${parent ?? nothing}>
                  ${id}<flow-port name="in" kind="in"></flow-port><flow-port name="out" kind="out"></flow-port>
                </flow-node>`,
            )}
            ${repeat(
              app.state.edges,
              ({ id }) => id,
              ({ id, source, target }) =>
                html`<flow-edge
                  edge-id=${id}
                  source=${source}
                  source-port="out"
                  target=${target}
                  target-port="in"
                ></flow-edge>`,
            )}
          </flow-canvas>`,
          page,
        ),
    };
    function onChange({ detail }) {
      if (!app.accepts) return;
      app.state = applyChanges(app.state, detail.changes);
      queueMicrotask(app.render);
    }
    app.render();
    const canvas = page.querySelector('flow-canvas');
    await canvas.settled;
    return { app, canvas };
  }

  it('touches none of the app’s DOM, and snaps back what the app does not apply', async () => {
    const { app, canvas } = await startApp();
    app.accepts = false;
    const [requests, mutations] = [listen(canvas, 'flow-change'), []];
    new MutationObserver((records) => mutations.push(...records)).observe(canvas, {
      subtree: true,
      childList: true,
      attributes: true,
    });
    await dragBy(nodeOf(canvas, 'a'), 50, 50);
    await drag(portOf(canvas, 'a', 'out'), portOf(canvas, 'c', 'in'));
    await key('Delete');
    canvas.graph.updateNode('c', { parent: 'b' });
    await canvas.settled;
    expect(requests.map(({ cause }) => cause)).to.eql(['move', 'connect', 'delete', 'api']);
    expect(mutations).to.eql([]);
    expect(nodeOf(canvas, 'a').getBoundingClientRect()).to.include({ x: 60, y: 60 });
    expect([canvas.diagram, canvas.can('undo')]).to.eql([app.state, false]);
    expectAttached(canvas);
  });

  it('moves, connects, regroups, deletes and undoes through the app', async () => {
    const { app, canvas } = await startApp();
    const start = app.state;
    await dragBy(nodeOf(canvas, 'a'), 50, 50);
    await drag(portOf(canvas, 'a', 'out'), portOf(canvas, 'c', 'in'));
    expectAttached(canvas, 2);
    canvas.graph.updateNode('c', { parent: 'b', x: 0, y: 200 });
    await canvas.settled;
    expect(nodeOf(canvas, 'c').getBoundingClientRect()).to.include({ x: 360, y: 300 });
    await key('Delete');
    expect(app.state.nodes.map(({ id }) => id)).to.eql(['b', 'c']);
    const end = app.state;
    for (let step = 0; step < 4; step++) await key('Control+z');
    expect([app.state, canvas.diagram, canvas.can('undo')]).to.eql([start, start, false]);
    expectAttached(canvas);
    for (let step = 0; step < 4; step++) await key('Control+y');
    expect(app.state).to.eql(end);
  });

  it('can undo deleting everything, and then the first node of an empty diagram', async () => {
    const canvas = await mount('', 'controlled');
    const start = { version: 1, nodes: [{ id: 'a', x: 60, y: 60 }], edges: [] };
    canvas.diagram = start;
    canvas.addEventListener(
      'flow-change',
      ({ detail }) => (canvas.diagram = applyChanges(canvas.diagram, detail.changes)),
    );
    await canvas.settled;
    await click(nodeOf(canvas, 'a'));
    await key('Delete');
    canvas.graph.addNode({ id: 'b' });
    await key('Control+z');
    expect(canvas.diagram.nodes).to.eql([]);
    await key('Control+z');
    expect(canvas.diagram.nodes).to.eql(start.nodes);
  });

  it('keeps an undo step that the app did not apply', async () => {
    const { app, canvas } = await startApp();
    await dragBy(nodeOf(canvas, 'a'), 50, 50);
    app.accepts = false;
    await key('Control+z');
    expect([positionOf(canvas, 'a').x, canvas.can('redo')]).to.eql([110, false]);
    app.accepts = true;
    await key('Control+z');
    expect(positionOf(canvas, 'a').x).to.equal(60);
  });

  it('does not pull the view back when the app hands over a document with its old viewport', async () => {
    const canvas = await mount('', 'controlled');
    let state = { nodes: [{ id: 'a', x: 50, y: 50, label: 'A' }], viewport: { x: 10, y: 10, zoom: 1 } };
    canvas.addEventListener(
      'flow-change',
      ({ detail }) => (canvas.diagram = state = applyChanges(state, detail.changes)),
    );
    canvas.diagram = state;
    await canvas.settled;
    await dragBy({ x: 600, y: 400 }, 30, 0);
    await dragBy(nodeOf(canvas, 'a'), 20, 20);
    expect(nodeOf(canvas, 'a').getBoundingClientRect()).to.include({ x: 110, y: 80 });
    await key('Control+z');
    expect(state.nodes[0].x).to.equal(50);
  });
});

describe('a canvas that leaves the page', () => {
  it('is released with all its elements, fifty times over, once in mid-drag', async () => {
    const references = [];
    const cycle = async (isDragging) => {
      const canvas = await mount(THREE + node('d', 60, 300, '', '<flow-port layout="inline"></flow-port>'), 'fit');
      if (isDragging) await hold(nodeOf(canvas, 'a'), { x: 795, y: 200 }).then(frame);
      references.push(new WeakRef(canvas), new WeakRef(nodeOf(canvas, 'd')));
      canvas.remove();
      if (isDragging) await release();
    };
    for (let count = 0; count < 50; count++) await cycle(count === 25);
    // The browser itself remembers the last element under the pointer and the last one laid out.
    await show('<p>Something else</p>');
    await click(page.firstChild);
    await pause(100);
    await devtools('HeapProfiler.collectGarbage');
    await devtools('HeapProfiler.collectGarbage');
    expect(references.filter((reference) => reference.deref()).length).to.equal(0);
  });
});
