import { expect } from 'chai';
import fc from 'fast-check';
import { createHash } from 'node:crypto';
import { it } from 'node:test';
import { setImmediate as turn } from 'node:timers/promises';
import { Graph } from '../../../../src/model.js';
import { createRunner } from '../../../../src/run.js';
import { PORTS, step, subgraph, wire } from '../../../support/runs.js';

const describeCall = (inputs, { node }) =>
  node.id + createHash('md5').update(JSON.stringify(inputs)).digest('hex').slice(0, 6);
const FUNCTIONS = {
  now: (inputs, context) => ({ out: describeCall(inputs, context), other: context.node.data?.b }),
  later: async (inputs, context) => (await turn(), { out: describeCall(inputs, context), other: 1 }),
  any: { optional: true, run: (inputs, context) => ({ out: describeCall(inputs, context) }) },
  fail: () => Promise.reject(new Error('No.')),
};

const START = {
  nodes: [
    ...[...subgraph('sub'), ...subgraph('def', { definition: true }), step('n0', 'now', { a: 1 }), step('n1', 'later')],
    ...[step('n2', 'now', null, { parent: 'sub' }), step('n3', 'later', null, { parent: 'def' })],
    ...[
      { id: 'n4', instanceOf: 'def' },
      { id: 'n5', instanceOf: 'def', parent: 'sub' },
    ],
  ],
  edges: [
    ...[wire('n0.out', 'sub.a'), wire('sub-in.a', 'n2.a'), wire('n2.out', 'n5.a'), wire('n5.out', 'sub-out.out')],
    ...[wire('sub.out', 'n4.a'), wire('def-in.a', 'n3.a'), wire('n3.out', 'def-out.out'), wire('n4.out', 'n1.a')],
  ],
};

const id = fc.constantFrom(...START.nodes.map((node) => node.id), 'n6', 'n7');
const maybe = (...values) => fc.constantFrom(undefined, ...values);
const kind = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.record({
      type: fc.constantFrom('now', 'now', 'later', 'any', 'fail', 'odd'),
      ports: fc.constant(PORTS),
    }),
  },
  fc.constantFrom(
    {},
    { reroute: true },
    { annotation: true },
    { group: true },
    { instanceOf: 'def' },
    { instanceOf: 'sub' },
  ),
  fc.constantFrom(...subgraph('sub'), ...subgraph('def', { definition: true })),
);
const edit = fc.oneof(
  fc.tuple(fc.constant('put'), id, kind, maybe('sub', 'def', 'n6')),
  fc.tuple(fc.constant('move'), id, maybe('sub', 'def', 'n6')),
  fc.tuple(fc.constant('data'), id, fc.record({ a: maybe(1, 2), b: maybe(3) })),
  {
    weight: 2,
    arbitrary: fc.tuple(fc.constant('connect'), id, maybe('out', 'out', 'other', 'a'), id, maybe('a', 'a', 'b', 'out')),
  },
  fc.tuple(fc.constantFrom('cut', 'reorder'), fc.nat(20)),
  fc.tuple(fc.constantFrom('remove', 'run'), id),
  fc.tuple(fc.constantFrom('undo', 'redo', 'replace', 'cancel', 'turn', 'turn', 'settle', 'settle')),
);

/** Remote changes pass every rule by, and so reach documents that no edit would. */
function editsOn(graph, runner) {
  const put = (id, after) => graph.applyRemote([{ kind: 'node', id, before: graph.getNode(id), after }]);
  const edgeAt = (index) => graph.edges[index % graph.edges.length]?.id ?? 'none';
  let count = 0;
  return {
    put: (id, fields, parent) => put(id, { ...fields, id, parent }),
    move: (id, parent) => graph.updateNode(id, { parent }),
    data: (id, data) => graph.mergeData(id, data),
    connect(source, sourcePort, target, targetPort) {
      const after = { id: `e${count++}`, source, sourcePort, target, targetPort };
      graph.applyRemote([{ kind: 'edge', id: after.id, after }]);
    },
    cut: (index) => graph.remove([edgeAt(index)]),
    reorder: (index) => graph.reorder(edgeAt(index)),
    remove: (id) => graph.remove([id]),
    run: (id) => void runner.run(id),
    undo: () => graph.undo(),
    redo: () => graph.redo(),
    replace: () => graph.replace(START),
    cancel: () => runner.cancel(),
    turn,
    settle: () => runner.settled,
  };
}

const summaryOf = (updates) =>
  updates.map(({ path, status, outputs }) => `${path.join('/')} ${status} ${JSON.stringify(outputs)}`).sort();
const errorsOf = (runner) => runner.errors.map(({ path, code, nodes }) => `${path} ${code} ${nodes}`).sort();

it('has after any edits the results of a run from scratch, and has told of them all', async (test) => {
  // A clock that ticks at each look has slices of work end at every possible point, and alike in each run of the test.
  let [time, tick] = [0, 0];
  performance.now = () => (time += tick);
  test.after(() => delete performance.now);
  const property = fc.asyncProperty(
    fc.array(edit, { maxLength: 25, size: 'max' }),
    fc.boolean(),
    fc.constantFrom(0, 0.1, 0.3, 1, 3),
    async (edits, manual, pace) => {
      [time, tick] = [0, pace];
      const graph = new Graph(START);
      const runner = createRunner(graph, FUNCTIONS, { manual, concurrency: 2 });
      const heard = new Map();
      runner.subscribe((update) => heard.set(update.path.join('/'), update));
      const actions = editsOn(graph, runner);
      void runner.run();
      for (const [name, ...values] of edits) {
        try {
          const result = actions[name](...values);
          if (result instanceof Promise) await result;
        } catch (error) {
          if (error.name !== 'FlowError') throw error;
        }
      }
      await (manual || edits.some(([name]) => name === 'cancel') ? runner.retry() : runner.settled);
      const fresh = createRunner(graph, FUNCTIONS);
      await fresh.settled;
      const expected = summaryOf(fresh.snapshot());
      expect(summaryOf(runner.snapshot())).to.eql(expected);
      expect(summaryOf([...heard.values()].filter(({ status }) => status))).to.eql(expected);
      expect(errorsOf(runner)).to.eql(errorsOf(fresh));
      expect(expected.filter((line) => line.includes(' waiting '))).to.eql([]);
    },
  );
  await fc.assert(property, { seed: 22, numRuns: 300 });
});
