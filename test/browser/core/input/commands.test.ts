import { expect } from 'chai';
import '../../../../src/index.js';
import { applyChanges } from '../../../../src/model.js';
import { expectOneStep, listen, mount, nodeOf } from '../../../support/canvas.js';

const START = {
  version: 1,
  nodes: [
    { id: 'a', x: 40, y: 40, label: 'a' },
    { id: 'b', x: 200, y: 130, label: 'b' },
    { id: 'c', x: 620, y: 60, label: 'c' },
    { id: 'box', x: 100, y: 260, width: 400, height: 200, group: true },
    { id: 'inside', x: 60, y: 60, parent: 'box', label: 'inside' },
  ],
  edges: [{ id: 'ab', source: 'a', target: 'b' }],
};

const RUNS = [
  ['group', ['a', 'b']],
  ['ungroup', ['box']],
  ['leave-group', ['inside']],
  ['fit-group', ['box']],
  ['collapse', ['box']],
  ['duplicate', ['a', 'b']],
  ['align', ['a', 'b'], 'left'],
  ['distribute', ['a', 'b', 'c'], 'horizontal'],
  ['to-front', ['a']],
  ['lock', ['a']],
  ['hide', ['a']],
  ['resize', ['a'], { x: 10 }],
  ['rotate', ['a']],
];

/** `answer` is what the app does with a request: `applies` or `ignores`. With none, the canvas owns the data. */
async function start(answer) {
  const canvas = await mount('', `node-tools="resize rotate" ${answer ? 'controlled' : ''}`);
  let state = (canvas.diagram = START);
  if (answer === 'applies')
    canvas.addEventListener('flow-change', ({ detail }) => {
      canvas.diagram = state = applyChanges(state, detail.changes);
    });
  await canvas.settled;
  return canvas;
}

const picture = (canvas) => canvas.graph.nodes.map(({ id }) => nodeOf(canvas, id)?.getBoundingClientRect().toJSON());

describe('a command', () => {
  for (const [name, nodes, argument] of RUNS) {
    it(`${name} is one step, the same when controlled, and nothing if the app ignores it`, async () => {
      const pictures = [];
      for (const answer of [undefined, 'applies']) {
        const canvas = await start(answer);
        canvas.selection = { nodes };
        await expectOneStep(canvas, () => canvas.run(name, argument));
        expect(canvas.diagram).not.to.eql(START);
        pictures.push(picture(canvas));
      }
      expect(pictures[1]).to.eql(pictures[0]);

      const canvas = await start('ignores');
      const [before, requests] = [picture(canvas), listen(canvas, 'flow-change')];
      canvas.selection = { nodes };
      canvas.run(name, argument);
      await canvas.settled;
      expect([requests.length, canvas.diagram, picture(canvas)]).to.eql([1, START, before]);
    });
  }
});

describe('the history of a controlled canvas', () => {
  it('goes to any step with one request', async () => {
    const canvas = await start('applies');
    for (const x of [50, 60, 70]) canvas.graph.batch(() => canvas.graph.updateNode('a', { x }), `to ${x}`);
    const requests = listen(canvas, 'flow-change');
    canvas.graph.goTo(1);
    await canvas.settled;
    expect([requests.length, nodeOf(canvas, 'a').getBoundingClientRect().x]).to.eql([1, 50]);
    expect(canvas.graph.history).to.eql({ steps: ['to 50', 'to 60', 'to 70'], index: 1 });
    canvas.graph.goTo(3);
    await canvas.settled;
    expect([nodeOf(canvas, 'a').getBoundingClientRect().x, canvas.graph.canRedo]).to.eql([70, false]);
  });
});
