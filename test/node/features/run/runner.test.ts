import { expect } from 'chai';
import { describe, it } from 'node:test';
import { setImmediate as turn } from 'node:timers/promises';
import { Graph } from '../../../../src/model.js';
import { createRunner } from '../../../../src/run.js';
import { recordedFunctions, step, subgraph, wire } from '../../../support/runs.js';

function start(nodes, edges = [], options = {}, more = {}) {
  const graph = new Graph({ nodes, edges });
  const { functions, calls, pending } = recordedFunctions();
  const runner = createRunner(graph, { ...functions, ...more }, options);
  const statuses = (...ids) => ids.map((id) => runner.statusOf(id));
  /** The calls that an edit causes. */
  const callsAfter = async (edit) => {
    await runner.settled;
    calls.length = 0;
    edit();
    await runner.settled;
    return calls.toSorted();
  };
  return { graph, runner, calls, pending, statuses, callsAfter };
}

async function until(isSo) {
  for (let left = 10_000; !isSo(); await turn()) if (!left--) throw new Error(`It never came about: ${isSo}`);
}

const SUM = [
  [step('x', 'number', { a: 2 }), step('y', 'number', { a: 3 }), step('sum', 'add'), step('end', 'add', { b: 10 })],
  [wire('x.out', 'sum.a'), wire('y.out', 'sum.b'), wire('sum.out', 'end.a')],
];

describe('a run', () => {
  it('passes outputs to inputs by port name, with no DOM', async () => {
    const { runner, statuses } = start(...SUM);
    expect(statuses('x', 'end', 'nobody')).to.eql(['waiting', 'waiting', undefined]);
    await runner.settled;
    expect([runner.outputsOf('end'), runner.statusOf('end'), runner.errors]).to.eql([{ out: 15 }, 'done', []]);
    expect(globalThis.document).to.equal(undefined);
  });

  it('runs again only what lies downstream of an edit, an undo, a remote change or another document', async () => {
    const { graph, runner, callsAfter } = start(...SUM);
    expect(await callsAfter(() => graph.mergeData('y', { a: 4 }))).to.eql(['end', 'sum', 'y']);
    expect(await callsAfter(() => graph.removeEdge('sum.out>end.a'))).to.eql(['end']);
    expect(await callsAfter(() => graph.undo())).to.eql(['end']);
    const before = graph.getNode('sum');
    const change = { kind: 'node', id: 'sum', before, after: { ...before, type: 'number' } };
    expect(await callsAfter(() => graph.applyRemote([change]))).to.eql(['end', 'sum']);
    expect(await callsAfter(() => graph.replace({ nodes: SUM[0], edges: SUM[1] }))).to.eql(['end', 'sum', 'y']);
    expect(runner.outputsOf('end')).to.eql({ out: 15 });
    expect(await callsAfter(() => graph.removeNode('x'))).to.eql(['end', 'sum']);
    expect(runner.statusOf('x')).to.equal(undefined);
  });

  it('runs nothing for a change of looks, a group, or a reroute dot', async () => {
    const { graph, callsAfter } = start(...SUM);
    const restyle = () => {
      graph.updateNode('x', { x: 40, width: 300, color: 'red', label: 'Price' });
      graph.updateEdge('x.out>sum.a', { label: 'net', waypoints: [{ x: 1, y: 1 }] });
      graph.addNode({ id: 'frame', group: true });
      graph.updateNode('sum', { parent: 'frame' });
      graph.addNode({ id: 'dot', reroute: true });
      graph.removeEdge('sum.out>end.a');
      graph.add({ edges: [wire('sum.out', 'dot'), wire('dot', 'end.a')] });
    };
    expect(await callsAfter(restyle)).to.eql([]);
    expect(await callsAfter(() => graph.mergeData('x', { a: 1 }))).to.eql(['end', 'sum', 'x']);
  });

  it('aborts stale work, and ignores what it gives or throws later', async () => {
    const { graph, runner, pending } = start([step('s', 'slow', { a: 1 }), step('t', 'add')], [wire('s.out', 't.a')]);
    const first = runner.settled;
    for (const a of [2, 3]) {
      await until(() => pending.length === a - 1);
      graph.mergeData('s', { a });
    }
    await until(() => pending.length === 3);
    expect(pending.map(({ signal }) => signal.aborted)).to.eql([true, true, false]);
    pending[0].end();
    pending[1].reject(new Error('Aborted.'));
    await turn();
    expect(runner.statusOf('s')).to.equal('running');
    pending[2].end();
    await first;
    expect([runner.outputsOf('t'), runner.errors]).to.eql([{ out: 3 }, []]);
  });

  it('runs branches side by side, up to the limit', async () => {
    const ids = ['a', 'b', 'c', 'd'];
    const nodes = ids.map((id) => step(id, 'slow'));
    const { pending, statuses } = start(nodes, [], { concurrency: 2 });
    await until(() => pending.length === 2);
    await turn();
    expect(statuses(...ids)).to.eql(['running', 'running', 'waiting', 'waiting']);
    pending[1].end();
    await until(() => pending.length === 3);
    expect(statuses(...ids)).to.eql(['running', 'done', 'running', 'waiting']);
  });

  it('skips what hangs on an output that is left out, and merges the branch that came', async () => {
    const types = { if: 'positive', yes: 'add', no: 'add', both: 'add', either: 'echo', any: 'any', none: 'any' };
    const { graph, runner, statuses } = start(
      Object.entries(types).map(([id, type]) => step(id, type, id === 'if' && { a: 1 })),
      [
        ...[wire('if.out', 'yes.a'), wire('if.other', 'no.a'), wire('no.out', 'none.a')],
        ...[wire('yes.out', 'both.a'), wire('no.out', 'both.b'), wire('yes.out', 'any.a'), wire('no.out', 'any.b')],
        ...[wire('yes.out', 'either.a'), wire('no.out', 'either.a')],
      ],
      {},
      { any: { optional: ['a', 'b'], run: (inputs) => inputs } },
    );
    await runner.settled;
    expect(statuses('yes', 'no', 'both', 'none')).to.eql(['done', 'skipped', 'skipped', 'skipped']);
    expect([runner.outputsOf('either'), runner.outputsOf('any')]).to.eql([{ a: 1 }, { a: 1 }]);
    graph.mergeData('if', { a: 0 });
    await runner.settled;
    expect(['yes', 'either', 'any'].map((id) => runner.outputsOf(id))).to.eql([undefined, { a: 0 }, { b: 0 }]);
  });

  it('stops the branch of a failure, also at a merge, and names the node', async () => {
    const { runner, statuses } = start(
      [step('bad', 'fail', null, { label: 'Print' }), step('x', 'number', { a: 1 }), step('merge', 'echo')],
      [wire('bad.out', 'merge.a'), wire('x.out', 'merge.a')],
    );
    await runner.settled;
    expect(statuses('bad', 'x', 'merge')).to.eql(['failed', 'done', 'skipped']);
    const message = '"Print" (bad) failed: Out of paper.';
    expect(runner.errors).to.eql([{ code: 'node-failed', id: 'bad', path: ['bad'], message, reason: 'Out of paper.' }]);
    expect(runner.errorOf('bad').cause).to.be.instanceOf(Error);
  });

  it('fails a node with no function, and one that gives no object', async () => {
    const nodes = [step('a', 'constructor'), step('b', 'five'), step('c', 'rejects'), { id: 'd' }, step('e', 'echo')];
    const more = { five: async () => 5, rejects: () => Promise.reject(Object.create(null)) };
    const { runner } = start(nodes, [wire('d', 'e')], {}, more);
    await runner.settled;
    expect(runner.errors.map(({ message }) => message).sort()).to.eql([
      '"a" cannot run: there is no function for its type "constructor".',
      '"b" failed: Its function must give an object of outputs by port name, not 5.',
      '"c" failed: It threw an object.',
      '"d" cannot run: it has edges, but no type.',
    ]);
  });

  it('names the nodes of a cycle while the rest runs, and recovers once it is broken', async () => {
    const { graph, runner, statuses, pending } = start(
      [step('s', 'slow', { a: 1 }), step('p', 'add'), step('q', 'add'), step('after', 'add')],
      [wire('s.out', 'p.b'), wire('p.out', 'q.a'), wire('q.out', 'p.a'), wire('q.out', 'after.a')],
    );
    await until(() => runner.statusOf('after') === 'skipped');
    expect(statuses('s', 'p', 'q')).to.eql(['running', 'failed', 'failed']);
    expect(runner.errorOf('q')).to.deep.include({ code: 'cycle', nodes: ['p', 'q'] });
    expect(runner.errorOf('q').message).to.equal('"q" cannot run: it is on a cycle of "p", "q".');
    graph.removeEdge('q.out>p.a');
    pending[0].end();
    await runner.settled;
    expect([runner.outputsOf('after'), runner.errors]).to.eql([{ out: 1 }, []]);
  });

  it('gives a list for several values, in the order of the edges', async () => {
    const { graph, runner } = start(
      [step('x', 'number', { a: 1 }), step('y', 'number', { a: [2] }), step('all', 'all')],
      [wire('x.out', 'all.a'), wire('y.out', 'all.a'), wire('y.out', 'all.b')],
      {},
      { all: (inputs, { all }) => ({ ...inputs, lists: [all('b'), all('c')] }) },
    );
    await runner.settled;
    graph.removeEdge('x.out>all.a');
    await runner.settled;
    graph.undo();
    await runner.settled;
    expect(runner.outputsOf('all')).to.eql({ a: [1, [2]], b: [2], lists: [[[2]], []] });
  });

  it('carries all outputs by name over an edge with no ports', async () => {
    const { runner } = start(
      [step('x', 'echo', { a: 1, b: 2 }), step('void', 'void'), ...['p', 'q', 'r'].map((id) => step(id, 'echo'))],
      [wire('x', 'p'), wire('x', 'q.a'), wire('x', 'void'), wire('void', 'r')],
      {},
      { void() {} },
    );
    await runner.settled;
    expect(['p', 'q', 'r'].map((id) => runner.outputsOf(id))).to.eql([{ a: 1, b: 2 }, { a: { a: 1, b: 2 } }, {}]);
  });

  it('gives an input with no edge its control value, with the defaults of the type', async () => {
    const control = (name) => ({ name, kind: 'in', control: { type: 'number', default: 7 } });
    const echo = { defaults: { data: { b: 2, c: 0 } }, ports: () => ['a', 'b', 'c'].map(control) };
    const { runner } = start([{ id: 'n', type: 'echo', data: { c: 3, note: 'x' } }], [], { nodeTypes: { echo } });
    await runner.settled;
    expect(runner.outputsOf('n')).to.eql({ a: 7, b: 2, c: 3 });
  });

  it('passes by groups, notes, annotations and loose edges, and runs every page', async () => {
    const { runner, statuses } = start(
      [
        ...[{ id: 'page', page: true }, { id: 'frame', group: true, type: 'frame', parent: 'page' }, { id: 'note' }],
        ...[{ id: 'ink', annotation: true, type: 'fail' }, step('x', 'number', { a: 1 }, { parent: 'frame' })],
        { id: 'dot', reroute: true, parent: 'page' },
      ],
      [wire('ink', 'x.a'), wire('dot', 'x.a'), { sourcePoint: { x: 0, y: 0 }, target: 'x', targetPort: 'a' }],
    );
    await runner.settled;
    expect(statuses('page', 'frame', 'note', 'ink')).to.eql(Array(4).fill(undefined));
    expect([runner.outputsOf('x'), runner.errors]).to.eql([{ out: 1 }, []]);
  });

  it('takes __proto__ and toString as names like any other', async () => {
    const ports = [{ name: '__proto__' }, { name: 'toString' }];
    const { runner, statuses } = start(
      [
        { id: '__proto__', type: 'echo', ports, data: JSON.parse('{"__proto__":{"x":1}}') },
        ...['got', 'not'].map((id) => ({ id, type: 'echo', ports })),
      ],
      [wire('__proto__.__proto__', 'got.__proto__'), wire('__proto__.toString', 'not.toString')],
    );
    await runner.settled;
    expect(Object.entries(runner.outputsOf('got'))).to.eql([['__proto__', { x: 1 }]]);
    expect(statuses('not')).to.eql(['skipped']);
  });

  it('tells listeners of each status, as JSON that leaves out what was thrown', async () => {
    const { graph, runner } = start([step('x', 'number', { a: 1 })]);
    const heard = [];
    runner.subscribe((update) => heard.push(JSON.parse(JSON.stringify(update))));
    await runner.settled;
    expect(runner.snapshot()).to.eql([{ id: 'x', path: ['x'], status: 'done', outputs: { out: 1 } }]);
    graph.updateNode('x', { type: 'fail' });
    await runner.settled;
    graph.clear();
    await runner.settled;
    expect(heard.map(({ status }) => status).join()).to.equal('waiting,running,done,waiting,running,failed,');
    expect(heard[5].error).to.have.all.keys('code', 'message', 'id', 'path', 'reason');
  });

  it('lets a function edit the graph', async () => {
    const write = ({ a }) => graph.mergeData('y', { a });
    const { graph, runner } = start([step('y', 'number'), step('w', 'write', { a: 4 })], [], {}, { write });
    await runner.settled;
    expect(runner.outputsOf('y')).to.eql({ out: 4 });
  });

  it('ends for good on stop', async () => {
    const { graph, runner, pending, calls, statuses } = start(
      [step('x', 'number', { a: 1 }), step('s', 'slow'), step('t', 'add')],
      [wire('x.out', 's.a'), wire('s.out', 't.a')],
    );
    await until(() => pending.length);
    const { settled } = runner;
    runner.stop();
    expect(pending[0].signal.aborted).to.equal(true);
    await settled;
    graph.mergeData('x', { a: 2 });
    pending[0].end();
    await turn();
    expect([calls, statuses('x', 's', 't')]).to.eql([
      ['x', 's'],
      ['done', undefined, undefined],
    ]);
    expect(() => runner.run()).to.throw('stopped');
  });

  it('refuses bad arguments', () => {
    expect(() => createRunner({ nodes: [] }, {})).to.throw('needs a Graph');
    expect(() => createRunner(new Graph())).to.throw('an object of functions');
    expect(() => createRunner(new Graph(), { add: 1 })).to.throw('"add" needs a function');
    expect(() => createRunner(new Graph(), {}, { concurrency: 0 })).to.throw('concurrency');
    expect(() => createRunner(new Graph(), {}).run('x')).to.throw('no node "x"');
  });
});

describe('a manual run', () => {
  it('calls nothing until asked, and an edit only clears what it outdates', async () => {
    const { graph, runner, callsAfter, statuses, calls } = start(...SUM, { manual: true });
    await runner.settled;
    expect([calls, statuses('x', 'end')]).to.eql([[], [undefined, undefined]]);
    expect(await callsAfter(() => runner.run())).to.eql(['end', 'sum', 'x', 'y']);
    expect(await callsAfter(() => graph.mergeData('y', { a: 0 }))).to.eql([]);
    expect(statuses('x', 'y', 'end')).to.eql(['done', undefined, undefined]);
    expect(await callsAfter(() => runner.retry())).to.eql(['end', 'sum', 'y']);
    expect(await callsAfter(() => runner.run('sum'))).to.eql(['end', 'sum']);
    expect(await callsAfter(() => runner.run())).to.have.length(4);
  });

  it('retries a failure, and goes on after cancel, without repeating what is done', async () => {
    const { runner, pending, calls, statuses } = start(
      [step('x', 'number', { a: 1 }), step('s', 'slow'), step('t', 'add')],
      [wire('x.out', 's.a'), wire('s.out', 't.a')],
      { manual: true },
    );
    const attempt = async (end) => {
      const settled = runner.retry();
      await until(() => pending.length);
      end(pending.pop());
      await settled;
      return statuses('x', 's', 't');
    };
    expect(await attempt(({ reject }) => reject('Busy.'))).to.eql(['done', 'failed', 'skipped']);
    expect(await attempt(() => runner.cancel())).to.eql(['done', undefined, undefined]);
    expect(await attempt(({ end }) => end())).to.eql(['done', 'done', 'done']);
    expect(calls).to.eql(['x', 's', 's', 's', 't']);
  });
});

describe('subgraphs in a run', () => {
  const definition = (id) => subgraph(id, { definition: true });
  const through = (id, ...steps) =>
    [...steps, `${id}-out`].map((to, index) =>
      wire(index ? `${steps[index - 1]}.out` : `${id}-in.a`, index < steps.length ? `${to}.a` : `${to}.out`),
    );
  const SHARED = [
    [
      ...[...definition('inc'), step('plus', 'add', { b: 1 }, { parent: 'inc' })],
      ...[...definition('twice'), ...['first', 'second'].map((id) => ({ id, instanceOf: 'inc', parent: 'twice' }))],
      ...[
        { id: 'one', instanceOf: 'inc', data: { a: 10 } },
        { id: 'two', instanceOf: 'twice' },
      ],
    ],
    [...through('inc', 'plus'), ...through('twice', 'first', 'second'), wire('one.out', 'two.a')],
  ];

  it('keep a state for each instance, and all follow their definition', async () => {
    const { graph, runner, callsAfter } = start(...SHARED);
    await runner.settled;
    const paths = [['one', 'plus'], ['two', 'first', 'plus'], ['two', 'second'], 'two', 'plus'];
    expect(paths.map((path) => runner.outputsOf(path)?.out)).to.eql([11, 12, 13, 13, undefined]);
    const all = ['one/plus', 'two/first/plus', 'two/second/plus'];
    expect(await callsAfter(() => graph.mergeData('plus', { b: 2 }))).to.eql(all);
    expect(runner.outputsOf('two')).to.eql({ out: 16 });
    expect(await callsAfter(() => graph.addNode({ id: 'three', instanceOf: 'inc' }))).to.eql(['three/plus']);
    expect(await callsAfter(() => runner.run('two'))).to.eql(all.slice(1));
    graph.updateNode('plus', { type: 'fail' });
    await runner.settled;
    expect([runner.statusOf('one'), runner.statusOf('two')]).to.eql(['failed', 'skipped']);
    expect(runner.errorOf('one').path).to.eql(['one', 'plus']);
  });

  it('let a wire leave and come back, also straight across the border', async () => {
    const { runner } = start(
      [
        ...[...subgraph('sub'), step('x', 'number', { a: 1 }, { parent: 'sub' })],
        ...[step('y', 'add', { b: 1 }), step('z', 'add', null, { parent: 'sub' })],
      ],
      [
        wire('x.out', 'sub-out.out'),
        wire('sub.out', 'y.a'),
        wire('y.out', 'sub.a'),
        wire('sub-in.a', 'z.a'),
        wire('y.out', 'z.b'),
      ],
    );
    await runner.settled;
    expect([runner.outputsOf('z'), runner.outputsOf(['sub', 'z']), runner.errors]).to.eql([{ out: 4 }, { out: 4 }, []]);
  });

  it('run as a whole between edges that have no port', async () => {
    const { runner, pending, statuses } = start(
      [step('before', 'slow'), ...subgraph('sub'), step('in', 'slow', null, { parent: 'sub' }), step('after', 'echo')],
      [wire('before', 'sub'), wire('sub', 'after')],
    );
    await until(() => pending.length);
    expect(statuses('sub', 'in')).to.eql(['waiting', 'waiting']);
    pending.pop().end();
    await until(() => pending.length);
    expect(statuses('sub', 'in', 'after')).to.eql(['running', 'running', 'waiting']);
    pending.pop().end();
    await runner.settled;
    expect(statuses('sub', 'after')).to.eql(['done', 'done']);
  });

  it('refuse a definition inside itself, until it is mended', async () => {
    const { graph, runner } = start(...SHARED);
    await runner.settled;
    graph.applyRemote([{ kind: 'node', id: 'loop', after: { id: 'loop', parent: 'twice', instanceOf: 'twice' } }]);
    await runner.settled;
    expect(runner.errors.map(({ message }) => message)).to.eql([
      '"two" cannot run: the definition "twice" is inside itself.',
    ]);
    graph.removeNode('loop');
    await runner.settled;
    expect(runner.outputsOf('two')).to.eql({ out: 13 });
  });

  it('refuse nesting that doubles at each level, before any of it runs', async () => {
    const nodes = Array.from({ length: 40 }, (_, level) => [
      ...definition(`d${level}`),
      ...['l', 'r'].map((side) => ({
        id: side + level,
        parent: `d${level}`,
        ...(level ? { instanceOf: `d${level - 1}` } : { type: 'add' }),
      })),
    ]).flat();
    const { runner, calls } = start([...nodes, { id: 'huge', instanceOf: 'd39' }, { id: 'small', instanceOf: 'd1' }]);
    await runner.settled;
    expect(runner.errorOf('huge').message).to.contain('the limit of 250,000 nodes');
    expect([runner.statusOf('small'), calls.length]).to.eql(['done', 4]);
  });
});

describe('a chain of 100,000 nodes', () => {
  it('runs in slices, and an edit near its end costs what it touches', async () => {
    const ids = Array.from({ length: 100_000 }, (_, index) => `n${index}`);
    const { graph, runner, calls, callsAfter } = start(
      ids.map((id) => step(id, 'add', { b: 1 })),
      ids.slice(1).map((id, index) => wire(`n${index}.out`, `${id}.a`)),
    );
    const progress = new Set();
    for (; calls.length < ids.length; await turn()) progress.add(calls.length);
    await runner.settled;
    expect(runner.outputsOf('n99999')).to.eql({ out: 100_000 });
    expect(progress.size).to.be.above(2);

    let [reads, updates] = [0, 0];
    const { getNode } = graph;
    graph.getNode = (id) => (reads++, getNode.call(graph, id));
    runner.subscribe(() => updates++);
    expect(await callsAfter(() => graph.mergeData('n99997', { b: 2 }))).to.eql(['n99997', 'n99998', 'n99999']);
    expect(await callsAfter(() => graph.addEdge(wire('n5.out', 'n99999.b')))).to.eql(['n99999']);
    expect([updates, runner.outputsOf('n99999')]).to.eql([12, { out: 100_006 }]);
    expect(reads).to.be.below(100);
  });
});
