import { expect } from 'chai';
import '../../../../src/index.js';
import { applyChanges } from '../../../../src/model.js';
import {
  edge,
  expectOneStep,
  handlesOf,
  listen,
  mount,
  node,
  nodeOf,
  partOf,
  pause,
  pointOn,
  edgeOf,
  portOf,
  positionOf,
  takeErrors,
  THREE,
} from '../../../support/canvas.js';
import { click, drag, dragBy, hold, key, release } from '../../../support/input.js';
import { load } from '../../../support/large.js';

const reasonIn = (canvas) => partOf(canvas, 'reason').textContent;
const contextOf = (canvas) => {
  let given;
  canvas.use({ setup: (context) => (given = context) });
  return given;
};
const codeOf = (run) => {
  try {
    return void run();
  } catch ({ code }) {
    return code;
  }
};

describe('amend', () => {
  const counting = {
    amend({ changes, graph }) {
      for (const { kind, id, before, after } of changes)
        if (kind === 'node' && after && before?.x !== after.x)
          graph.mergeData(id, { moves: (after.data?.moves ?? 0) + 1 });
    },
  };

  it('joins the step of a drag, a key and a call, and is left out of undo and redo', async () => {
    const canvas = await mount();
    canvas.use(counting);
    await expectOneStep(canvas, () => dragBy(nodeOf(canvas, 'c'), 40, 0));
    await expectOneStep(canvas, () => key('ArrowRight'));
    await expectOneStep(canvas, () => canvas.graph.updateNode('c', { x: 7 }));
    expect(canvas.graph.getNode('c')).to.deep.include({ x: 7, data: { moves: 3 } });
  });

  it('is in the request of a controlled canvas, and in what a veto sees', async () => {
    const canvas = await load((await mount()).diagram, { controlled: true });
    const [asked, requests] = [listen(canvas, 'flow-before-change'), listen(canvas, 'flow-change')];
    canvas.use(counting);
    await dragBy(nodeOf(canvas, 'c'), 40, 0);
    expect([...asked, ...requests].map(({ changes }) => changes.map(({ after }) => after.data))).to.eql([
      [{ moves: 1 }],
      [{ moves: 1 }],
    ]);
    expect(canvas.graph.getNode('c').data).to.equal(undefined);
  });

  it('is seen by later extensions, and by every check', async () => {
    const canvas = await mount();
    const seen = [];
    const note =
      (hook) =>
      ({ changes }) =>
        void seen.push(`${hook} ${changes.map(({ id }) => id)}`);
    canvas.use({ check: note('check'), amend: ({ graph }) => void graph.updateNode('b', { label: 'B' }) });
    canvas.use({ amend: note('amend') });
    canvas.graph.updateNode('a', { label: 'A' });
    expect(seen).to.eql(['amend a,b', 'check a,b']);
  });
});

describe('check', () => {
  const noneAtC = { check: ({ graph }) => !graph.edgesOf('c').length || 'Nothing leads to c.' };

  it('refuses a new edge, while it is aimed and when it is dropped', async () => {
    const canvas = await mount();
    const ends = listen(canvas, 'flow-connect-end');
    canvas.use(noneAtC);
    await hold(portOf(canvas, 'a', 'out'), portOf(canvas, 'c', 'in'));
    expect([reasonIn(canvas), partOf(canvas, 'connection').dataset.state]).to.eql(['Nothing leads to c.', 'invalid']);
    await release();
    expect([canvas.graph.edges.length, ends[0].reason.message]).to.eql([1, 'Nothing leads to c.']);
  });

  it("refuses the drag of an edge's end, and a call", async () => {
    const canvas = await mount();
    canvas.use(noneAtC);
    await click(pointOn(edgeOf(canvas, 'ab'), 0.3));
    await canvas.settled;
    await drag(handlesOf(canvas, 'end')[1], portOf(canvas, 'c', 'in'));
    expect(reasonIn(canvas)).to.equal('Nothing leads to c.');
    expect(codeOf(() => canvas.graph.updateEdge('ab', { target: 'c' }))).to.equal('refused');
    expect([canvas.graph.getEdge('ab').target, canvas.graph.canUndo]).to.eql(['b', false]);
  });

  it('tells people from code, shows them why, and lets undo by', async () => {
    const canvas = await mount();
    canvas.use({ check: ({ byPerson }) => !byPerson });
    await click(nodeOf(canvas, 'c'));
    await key('Delete');
    expect([canvas.graph.nodes.length, reasonIn(canvas)]).to.eql([3, 'This change is not allowed.']);
    canvas.graph.removeNode('c');
    await key('Control+z');
    expect(canvas.graph.nodes.length).to.equal(3);
  });

  it("does not take a listener's answer to a person's edit for that person's", async () => {
    const canvas = await mount();
    const seen = [];
    canvas.use({ check: ({ cause, byPerson }) => void seen.push([cause, byPerson]) });
    canvas.addEventListener('flow-change', () => canvas.graph.updateNode('a', { label: 'Seen' }), { once: true });
    await dragBy(nodeOf(canvas, 'c'), 40, 0);
    expect(seen).to.eql([
      ['move', true],
      ['api', false],
    ]);
  });

  it('is asked again if the diagram has changed while the app made up its mind', async () => {
    const canvas = await mount();
    let answer;
    canvas.use({ check: ({ graph }) => graph.nodes.length >= 2 || 'Two must stay.' });
    canvas.addEventListener(
      'flow-before-change',
      (event) => event.waitUntil(new Promise((resolve) => (answer = resolve))),
      { once: true },
    );
    canvas.graph.removeNode('c');
    canvas.graph.removeNode('b');
    answer(true);
    await canvas.settled;
    expect([canvas.graph.nodes.length, takeErrors()[0].message]).to.eql([2, 'Two must stay.']);
  });
});

describe('an extension that throws', () => {
  for (const hook of ['amend', 'check', 'newEdge']) {
    it(`in ${hook} is reported, and its edit changes nothing`, async () => {
      const canvas = await mount();
      const before = canvas.diagram;
      const remove = canvas.use({ name: 'audit', [hook]: () => JSON.parse('') });
      await drag(portOf(canvas, 'a', 'out'), portOf(canvas, 'c', 'in'));
      await canvas.settled;
      expect(takeErrors()[0].message).to.contain(`The extension "audit" failed in ${hook}`);
      expect(canvas.diagram).to.eql(before);
      remove();
      await expectOneStep(canvas, () => drag(portOf(canvas, 'a', 'out'), portOf(canvas, 'c', 'in')));
    });
  }

  it('in every frame is reported once, and the canvas works on', async () => {
    const canvas = await mount();
    canvas.use({ afterDraw: () => JSON.parse(''), snap: () => JSON.parse('') });
    await dragBy(nodeOf(canvas, 'c'), 40, 0);
    await canvas.settled;
    expect([takeErrors().length, positionOf(canvas, 'c').x]).to.eql([2, 400]);
  });

  it('in setup leaves nothing behind', async () => {
    const canvas = await mount();
    canvas.use({
      commands: { half() {} },
      setup: ({ view }) => (view.addLayer('screen').part.add('half'), JSON.parse('')),
    });
    await canvas.settled;
    expect([takeErrors()[0].code, canvas.can('half'), partOf(canvas, 'half')]).to.eql([
      'extension-failed',
      false,
      null,
    ]);
  });
});

describe("an extension's own edit", () => {
  it('is refused on a read-only canvas, and for what is locked', async () => {
    const canvas = await mount(THREE + node('d', 60, 300, 'locked') + edge('d', 'c', 'locked'));
    const { attempt, graph } = contextOf(canvas);
    const refusals = [];
    const tryTo = (edit) => attempt('mine', edit, (refusal) => refusals.push(refusal?.code));
    tryTo(() => graph.updateNode('d', { x: 0 }));
    expect(reasonIn(canvas)).to.equal('d is locked.');
    tryTo(() => graph.removeNode('d'));
    tryTo(() => graph.updateEdge('dc', { label: 'No' }));
    tryTo(() => graph.removeNode('c'));
    tryTo(() => graph.updateNode('d', { locked: false }));
    canvas.readonly = true;
    tryTo(() => graph.removeNode('a'));
    expect(refusals).to.eql(['locked', 'locked', 'locked', undefined, undefined, 'readonly']);
  });

  it('gets the fields of newEdge, id and all, if it draws an edge', async () => {
    const canvas = await mount();
    const { attempt, graph } = contextOf(canvas);
    canvas.use({ newEdge: ({ target }) => ({ id: `to-${target}`, label: 'New' }) });
    attempt('connect', () => graph.addEdge({ source: 'b', target: 'c' }));
    graph.addEdge({ id: 'plain', source: 'a', target: 'c' });
    expect(graph.edges.slice(1).map(({ id, label }) => [id, label])).to.eql([
      ['to-c', 'New'],
      ['plain', undefined],
    ]);
  });
});

describe('a controlled canvas whose app answers later', () => {
  async function open(accepts = () => true) {
    let diagram = (await mount()).diagram;
    const canvas = await load(diagram, { controlled: true });
    canvas.addEventListener('flow-change', ({ detail }) => {
      if (accepts(detail)) diagram = applyChanges(diagram, detail.changes);
      setTimeout(() => (canvas.diagram = diagram));
    });
    return canvas;
  }

  it('lets edits build on a node that it has asked for', async () => {
    const canvas = await open();
    const [{ graph }, requests] = [canvas, listen(canvas, 'flow-change')];
    graph.addNode({ id: 'box', group: true, x: 0, y: 200 });
    graph.addNode({ id: 'new', parent: 'box', x: 20, y: 40 });
    graph.addEdge({ id: 'link', source: 'a', target: 'new' });
    graph.updateNode('new', { label: 'New' });
    graph.mergeData('link', { weight: 2 });
    graph.addPort('new', { name: 'out' });
    expect(requests.map(({ changes }) => changes.map(({ id }) => id).join())).to.eql([
      'box',
      'new',
      'link',
      'new',
      'link',
      'new',
    ]);
    expect(graph.getNode('new')).to.equal(undefined);
    await pause(20);
    expect(graph.getNode('new')).to.deep.include({ parent: 'box', label: 'New', ports: [{ name: 'out' }] });
    expect(graph.getEdge('link').data).to.eql({ weight: 2 });
    for (let step = 0; step < 3; step++) await pause(canvas.undo() && 20);
    expect([graph.nodes.length, graph.edges.length, graph.canUndo]).to.eql([3, 1, false]);
  });

  it('still refuses a node that nobody has asked for, and takes a refused one again', async () => {
    const { graph } = await open(() => false);
    expect(codeOf(() => graph.addEdge({ source: 'a', target: 'new' }))).to.equal('unknown-node');
    graph.addNode({ id: 'new' });
    expect(codeOf(() => graph.addNode({ id: 'new' }))).to.equal(undefined);
  });
});

describe('newEdge', () => {
  it('is asked once for a drag, so that an app can count its edges', async () => {
    const canvas = await mount();
    let count = 0;
    canvas.use({ newEdge: () => ({ label: `Step ${++count}` }) });
    await drag(portOf(canvas, 'a', 'out'), portOf(canvas, 'c', 'in'));
    expect(canvas.graph.edges.at(-1).label).to.equal('Step 1');
  });
});
