import { expect } from 'chai';
import '../../../../src/index.js';
import { createRunner, showRun } from '../../../../src/run.js';
import { deepAll, edgeOf, isShown, listen, mount, nodeOf, takeErrors, until } from '../../../support/canvas.js';
import { click, doubleClick, key, pixelAt } from '../../../support/input.js';
import { grid, load, spotOn } from '../../../support/large.js';
import { nestedDiagram, step, wire } from '../../../support/subgraphs.js';

const STATUSES = ['waiting', 'running', 'done', 'failed', 'skipped'];
const statusOn = (canvas, id) => STATUSES.find((status) => nodeOf(canvas, id).matches(`:state(status-${status})`));
const badgeOn = (element) => deepAll(element, '[part=badge]')[0]?.textContent;
const spoken = (canvas) => canvas.shadowRoot.querySelector('.announcer').textContent;
const noteOf = (canvas) => canvas.shadowRoot.querySelector('[part=run-error]');

const CHAIN = {
  nodes: ['a', 'b', 'c'].map((id, index) => step(id, 40 + index * 220, 100, { type: 'count' })),
  edges: [wire('a', 'b'), wire('b', 'c')],
};
const count = ({ in: before = 0 }, { node }) => {
  if (node.data?.error) throw new Error(node.data.error);
  return { out: before + 1 };
};

async function start(diagram = CHAIN, options = {}, functions = { count }) {
  const canvas = await load(diagram);
  const runner = createRunner(canvas, functions, options);
  const shown = async () => {
    await runner.settled;
    await canvas.settled;
  };
  const statuses = (ids = ['a', 'b', 'c']) => ids.map((id) => statusOn(canvas, id));
  return { canvas, runner, shown, statuses };
}

describe('a run on a canvas', () => {
  it('shows each status and the values on wires, with no change and no undo step', async () => {
    let end;
    const slow = (inputs, context) =>
      context.node.id === 'b' ? new Promise((resolve) => (end = resolve)) : count(inputs, context);
    const { canvas, shown, statuses } = await start(CHAIN, {}, { count: slow });
    const [changes, before] = [listen(canvas, 'flow-change'), canvas.diagram];
    await until(() => statuses().join() === 'done,running,waiting');
    end({ other: 1 });
    await shown();
    expect(statuses()).to.eql(['done', 'done', 'skipped']);
    expect(['a-b', 'b-c'].map((id) => badgeOn(edgeOf(canvas, id)))).to.eql(['1', undefined]);
    expect([changes.length, canvas.graph.canUndo, canvas.diagram]).to.eql([0, false, before]);
  });

  it('announces a failure, and shows its reason as text on the mark and at the selected node', async () => {
    const { canvas, shown, statuses } = await start();
    canvas.graph.mergeData('b', { error: '<b>No</b> paper.' });
    await shown();
    expect(statuses()).to.eql(['done', 'failed', 'skipped']);
    await until(() => spoken(canvas).includes('B: failed. <b>No</b> paper.'));
    expect(deepAll(nodeOf(canvas, 'b'), '[part=status]')[0].title).to.equal('<b>No</b> paper.');
    expect(isShown(noteOf(canvas))).to.equal(false);
    await click(nodeOf(canvas, 'b'));
    await canvas.settled;
    expect([isShown(noteOf(canvas)), noteOf(canvas).textContent]).to.eql([true, '<b>No</b> paper.']);
    const [note, node] = [noteOf(canvas), nodeOf(canvas, 'b')].map((each) => each.getBoundingClientRect());
    expect(note.top - node.bottom).to.be.within(5, 15);
    canvas.undo();
    await shown();
    expect([statuses(), isShown(noteOf(canvas))]).to.eql([['done', 'done', 'done'], false]);
  });

  it("leaves the app's own decorations alone, also when it stops", async () => {
    const { canvas, runner, shown, statuses } = await start();
    canvas.decorate('a', { badge: 'new' });
    canvas.decorate('b', { status: 'warning' });
    await shown();
    expect([statuses(), badgeOn(nodeOf(canvas, 'a'))]).to.eql([['done', undefined, 'done'], 'new']);
    canvas.decorate('b', null);
    await canvas.settled;
    expect(statusOn(canvas, 'b')).to.equal('done');
    runner.stop();
    await canvas.settled;
    expect(statuses()).to.eql([undefined, undefined, undefined]);
    expect(deepAll(canvas, '[part=badge]').map(({ textContent }) => textContent)).to.eql(['new']);
  });

  it('keeps its marks through a new document, and gives a new edge its value', async () => {
    const { canvas, shown, statuses } = await start(CHAIN, { values: (value) => `#${value}` });
    await shown();
    canvas.graph.replace({ ...CHAIN, edges: [wire('a', 'b'), wire('a', 'c')] });
    await shown();
    expect([statuses(), badgeOn(edgeOf(canvas, 'a-c'))]).to.eql([['done', 'done', 'done'], '#1']);
  });

  it('follows the defaults of types that come later', async () => {
    const { canvas, shown, statuses } = await start();
    await shown();
    canvas.nodeTypes = { count: { defaults: { data: { error: 'No.' } } } };
    await shown();
    expect(statuses()).to.eql(['failed', 'skipped', 'skipped']);
  });

  it('runs nothing again when nodes are nested and unnested', async () => {
    let calls = 0;
    const { canvas, runner, shown } = await start(CHAIN, {}, { count: (...all) => (calls++, count(...all)) });
    await click(nodeOf(canvas, 'b'));
    canvas.run('nest');
    await until(() => canvas.graph.getNode('b').parent);
    await shown();
    expect(statusOn(canvas, canvas.graph.getNode('b').parent)).to.equal('done');
    canvas.run('unnest');
    await shown();
    expect([canvas.graph.nodes.length, calls, runner.outputsOf('c')]).to.eql([3, 3, { out: 3 }]);
  });

  it('shows inside a definition the state of the instance that was entered', async () => {
    const diagram = nestedDiagram();
    diagram.nodes = diagram.nodes.map((node) =>
      ['a', 'z', 'deep', 'core'].includes(node.id) ? { ...node, type: 'count' } : node,
    );
    const { canvas, shown } = await start(diagram);
    await shown();
    const values = [];
    for (const id of ['one', 'two']) {
      await doubleClick(nodeOf(canvas, id));
      await until(() => canvas.scope === 'shared');
      await canvas.settled;
      values.push([
        statusOn(canvas, 'core'),
        statusOn(canvas, 'shared-in'),
        badgeOn(edgeOf(canvas, 'core-shared-out')),
      ]);
      while (canvas.scope) await key('Escape');
      await canvas.settled;
    }
    expect(values).to.eql([
      ['done', undefined, '1'],
      ['done', undefined, '2'],
    ]);
  });
});

describe('showRun', () => {
  it('shows updates that came as JSON, also before their node, until it is cleared', async () => {
    const canvas = await mount('');
    const display = showRun(canvas);
    display.update([
      { id: 'a', status: 'done', outputs: { out: 1 / 3 } },
      { path: ['b'], status: 'failed', error: 'Timed out.' },
    ]);
    await canvas.settled;
    canvas.diagram = CHAIN;
    await canvas.settled;
    expect([statusOn(canvas, 'a'), statusOn(canvas, 'b')]).to.eql(['done', 'failed']);
    expect(badgeOn(edgeOf(canvas, 'a-b'))).to.equal('0.3333');
    expect(() => display.update({ id: 'a', status: 'fine' })).to.throw('A status is one of');
    expect(() => display.update({ status: 'done' })).to.throw('needs the id');
    display.clear();
    await canvas.settled;
    expect([statusOn(canvas, 'a'), badgeOn(edgeOf(canvas, 'a-b'))]).to.eql([undefined, undefined]);
  });

  it('decorates a node once for all the updates of a frame', async () => {
    const canvas = await load(CHAIN);
    const [display, { decorate }, ids] = [showRun(canvas, { values: false }), canvas, []];
    canvas.decorate = (id, ...rest) => (ids.push(id), decorate.call(canvas, id, ...rest));
    for (const status of STATUSES) display.update({ id: 'a', status });
    await canvas.settled;
    expect([ids, statusOn(canvas, 'a')]).to.eql([['a'], 'skipped']);
  });

  it('reports a values function that throws, and goes on', async () => {
    const canvas = await load(CHAIN);
    showRun(canvas, { values: (value) => value.no.such }).update({ id: 'a', status: 'done', outputs: { out: 1 } });
    await canvas.settled;
    expect([takeErrors().length, statusOn(canvas, 'a')]).to.eql([1, 'done']);
  });

  it('gives each status a colour of its own very far out', async () => {
    const canvas = await load(grid(40, 40), { minZoom: 0.01 });
    const ids = STATUSES.map((_, index) => canvas.diagram.nodes[index * 2 + 305].id);
    showRun(canvas).update(ids.map((id, index) => ({ id, status: STATUSES[index] })));
    canvas.viewport = { x: 0, y: 0, zoom: 0.06 };
    await canvas.settled;
    const colors = [];
    for (const id of ids) colors.push(String(await pixelAt(spotOn(canvas, id, 0.5, 0.5))));
    expect(new Set(colors).size, colors.join(' ')).to.equal(STATUSES.length);
  });

  it('repaints the corners of a far view too, under a stream that never ends', async () => {
    const canvas = await load(grid(50, 80), { minZoom: 0.01 });
    canvas.viewport = { x: 20, y: 20, zoom: 0.05 };
    await canvas.settled;
    const [display, { nodes }] = [showRun(canvas), canvas.graph];
    let round = 0;
    const stream = new AbortController();
    const send = () => {
      const status = ++round % 2 ? 'running' : 'done';
      display.update(nodes.filter((_, index) => index % 13 === 1).map(({ id }) => ({ id, status })));
    };
    canvas.addEventListener('flow-render', send, { signal: stream.signal });
    send();
    await until(() => round > 3);
    display.update({ id: '0,0', status: 'failed' });
    const isRed = () => pixelAt(spotOn(canvas, '0,0')).then(([red, green]) => red > green + 100);
    while (round < 300 && !(await isRed()));
    const wasRed = await isRed();
    stream.abort();
    expect(wasRed).to.equal(true);
  });
});
