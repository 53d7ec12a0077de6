import { expect } from 'chai';
import { afterEach, describe, it } from 'node:test';
import { failureOf } from '../../../../src/features/layout/failure.js';
import { arrange } from '../../../../src/features/layout/job/arrange.js';
import { layoutDiagram } from '../../../../src/layout.js';
import { FlowError } from '../../../../src/model.js';
import { chainOf } from '../../../support/long-graphs.js';

const refusalOf = (work) =>
  work.then(
    () => expect.fail('It was laid out.'),
    (error) => error,
  );

describe('an engine that fails', () => {
  for (const [algorithm, count] of [
    ['dagre', 5000],
    ['layered', 6000],
  ])
    it(`says that a chain of ${count} is too long for ${algorithm}, and works again afterwards`, async () => {
      const error = await refusalOf(layoutDiagram(chainOf(count), { algorithm }));
      expect(error)
        .to.be.instanceOf(FlowError)
        .and.include({
          code: 'layout-failed',
          message: `The layout "${algorithm}" failed: the paths in this diagram are too long for it. Try "flow".`,
        });
      const { nodes } = await layoutDiagram(chainOf(2), { algorithm });
      expect(nodes[1].x).to.be.above(nodes[0].x);
    });

  it('is understood in the words of Firefox too', () => {
    expect(failureOf('dagre', new Error('too much recursion')).message).to.contain('too long for it');
  });

  it('does not offer flow in place of flow, nor guess at the fault of an app’s own', () => {
    expect(failureOf('flow', new Error('out of memory')).message).to.equal('The layout "flow" failed: out of memory');
    expect(failureOf('stairs', new Error('too much recursion')).message).to.match(/failed: too much recursion$/);
  });

  it('is caught when it gives a place that is no number', async () => {
    const nodes = [...'ab'].map((id) => ({ id, x: 0, y: 0, width: 9, height: 9, role: 'free' }));
    const job = { nodes, edges: [{ id: 'e', source: 0, target: 1 }], settings: { spacing: 8 } };
    const place = ({ blocks }) => void (blocks[1].y = NaN);
    expect((await refusalOf(arrange(job, { place }, () => {}))).message).to.equal('it gave no place for the node "b"');
  });
});

describe('an engine with a limit', () => {
  it('names itself, the limit and the count', async () => {
    expect(await refusalOf(layoutDiagram(chainOf(1501), { algorithm: 'stress' }))).to.include({
      code: 'too-large',
      message: 'The layout "stress" takes at most 1,500 connected nodes, not 1,501. Try "flow" or "force".',
    });
  });

  it('refuses before it works on any part, and counts each part alone', async () => {
    const nodes = [...'abcde'].map((id) => ({ id, x: 0, y: 0, width: 9, height: 9, role: 'free' }));
    const edges = [0, 2, 3].map((source) => ({ id: `e${source}`, source, target: source + 1 }));
    const job = { nodes, edges, settings: { algorithm: 'small', spacing: 8 } };
    let runs = 0;
    const runWith = (mostBlocks) => arrange(job, { mostBlocks, place: () => void runs++ }, () => {});
    expect([(await refusalOf(runWith(2))).code, runs]).to.eql(['too-large', 0]);
    await runWith(3);
    expect(runs).to.equal(2);
  });
});

describe('a worker that dies', () => {
  afterEach(() => delete globalThis.Worker);

  const fire = (type, fields) => (worker) =>
    setTimeout(() => worker.dispatchEvent(Object.assign(new Event(type), fields)));
  for (const [how, die, cause] of [
    ['with an error', fire('error', { message: 'out of memory' }), 'its worker stopped (out of memory)'],
    ['with no word', fire('error'), 'its worker stopped'],
    ['with an answer that cannot be read', fire('messageerror'), 'its worker stopped'],
    [
      'as it is given the job',
      () => {
        throw new Error('no memory');
      },
      'its worker could not be given the diagram (no memory)',
    ],
  ])
    it(`${how} is named, stopped, and gives up its turn`, async () => {
      let alive = 0;
      globalThis.Worker = class extends EventTarget {
        constructor() {
          super();
          alive++;
          fire('message', { data: { progress: 0 } })(this);
        }
        postMessage = () => die(this);
        terminate = () => alive--;
      };
      // One more than the pool runs at once.
      const errors = await Promise.all(
        [1, 2, 3].map(() => refusalOf(layoutDiagram(chainOf(2), { algorithm: 'tree' }))),
      );
      for (const { message } of errors) expect(message).to.equal(`The layout "tree" failed: ${cause}. Try "flow".`);
      expect(alive).to.equal(0);
    });
});
