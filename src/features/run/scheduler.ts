import { isObject, quote, type Graph } from '../../extend.js';
import { GATE, type Arrival, type Call, type Cell } from './cell.js';
import { describeCycle, findCycles } from './cycles.js';
import { errorFromFault, errorFromThrown } from './faults.js';
import { arrivalsAt, valuesByInput, wasCalledWith } from './inputs.js';
import { Queue } from './queue.js';
import { readNode } from './records.js';
import { oneOrList, outputsOf, stateOfMembers } from './results.js';
import type { States } from './states.js';
import type { RunContext, RunOptions } from './types.js';

const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';

/** Settles the cells that have all that they wait for, and calls their functions. */
export class Scheduler {
  private readonly ended = new Queue<Call>();
  /** Cells that wait only for fewer calls to be under way. */
  private readonly queued = new Queue<Cell>();
  private search: { revision: number; moves: Generator<void, Cell[][]> } | undefined;

  constructor(
    private readonly graph: Graph,
    private readonly states: States,
    private readonly options: Pick<RunOptions, 'nodeTypes'> & { concurrency: number },
    private readonly wake: () => void,
  ) {}

  /** Does a little of the work, and returns whether there was any. The cells must be in step with the document. */
  step(): boolean {
    return (
      this.ended.take(this.finish) ||
      (this.hasRoom && this.queued.take(this.evaluate)) ||
      this.states.ready.take(this.evaluate) ||
      this.searchForCycles()
    );
  }

  private get hasRoom(): boolean {
    return this.states.running.size < this.options.concurrency;
  }

  private readonly evaluate = (cell: Cell): void => {
    if (cell.state !== 'waiting' || cell.awaited || cell.isRemoved) return;
    const { states } = this;
    const { settings, call } = cell;
    if (settings.isAbsent) return states.settle(cell, 'absent');
    if (settings.fault && states.held.has(cell)) return states.settle(cell, 'idle');
    if (settings.fault) return states.settle(cell, 'failed', errorFromFault(this.graph, cell.path, settings.fault));
    if (cell.inside) return this.close(cell);
    const arrivals = arrivalsAt(cell);
    if (typeof arrivals === 'string') states.settle(cell, arrivals);
    else if (cell.role !== 'step') this.pass(cell, arrivals);
    else if (call?.settings === settings && wasCalledWith(call, arrivals)) this.finish(call);
    else if (states.held.has(cell)) states.settle(cell, 'idle');
    else if (this.hasRoom) this.start(cell, arrivals);
    else this.queued.add(cell);
  };

  /** An edge from a subgraph as a whole carries all its outputs, once all in it is settled. */
  private close(cell: Cell): void {
    const state = stateOfMembers(cell);
    cell.state = state;
    cell.tokens = [{ origin: {}, output: undefined, value: outputsOf(cell) }];
    this.states.settle(cell, state);
  }

  private pass(cell: Cell, arrivals: Arrival[]): void {
    const { role, settings } = cell;
    cell.tokens = role === 'gate' ? arrivals : arrivals.filter(({ input }) => input !== GATE);
    if (!cell.tokens.length)
      cell.tokens = settings.values?.map(([output, value]) => ({ origin: settings, output, value })) ?? [];
    // An output socket that nothing leads to is an output that is left out.
    const isLeftOut = role === 'output' && cell.wires.every(({ input }) => input === GATE);
    this.states.settle(cell, cell.tokens.length ? 'done' : isLeftOut ? 'skipped' : 'open');
  }

  private start(cell: Cell, arrivals: Arrival[]): void {
    const call: Call = (cell.call = { cell, settings: cell.settings, arrivals });
    this.states.start(cell);
    const succeed = (outputs: unknown): void => {
      if (outputs != null && !isObject(outputs))
        throw new TypeError(`Its function must give an object of outputs by port name, not ${quote(outputs)}.`);
      call.outputs = outputs ?? {};
      this.ended.add(call);
    };
    const fail = (thrown: unknown): void => {
      if (call.isAborted) return;
      call.error = errorFromThrown(this.graph, cell.path, thrown);
      this.ended.add(call);
    };
    try {
      const values = valuesByInput(cell, arrivals);
      const inputs = Object.fromEntries(Array.from(values, ([name, list]) => [name, oneOrList(list)]));
      const result = cell.task!.run(inputs, this.contextFor(call, values));
      if (isThenable(result)) void Promise.resolve(result).then(succeed).catch(fail).then(this.wake);
      else succeed(result);
    } catch (thrown) {
      fail(thrown);
    }
  }

  private contextFor(call: Call, values: ReadonlyMap<string, unknown[]>): RunContext {
    return {
      node: readNode(this.graph, call.cell.id, this.options.nodeTypes),
      path: call.cell.path,
      all: (input) => [...(values.get(input) ?? [])],
      // Most functions never ask for it, and it costs more than all the rest of a call.
      get signal() {
        call.controller ??= new AbortController();
        if (call.isAborted) call.controller.abort();
        return call.controller.signal;
      },
    };
  }

  private readonly finish = ({ cell, isAborted, error }: Call): void => {
    if (!isAborted) this.states.settle(cell, error ? 'failed' : 'done', error);
  };

  /** It comes last, so that what can be settled at once need not be searched. */
  private searchForCycles(): boolean {
    const { states, graph } = this;
    if (!states.suspects.size) return !!(this.search = undefined);
    if (this.search?.revision !== states.revision)
      this.search = { revision: states.revision, moves: findCycles(states.suspects) };
    const { done, value: cycles } = this.search.moves.next();
    if (!done) return true;
    states.suspects.clear();
    for (const cells of cycles) {
      const fault = describeCycle(graph, cells);
      const isHeld = cells.some((cell) => states.held.has(cell));
      const { nodes } = fault;
      const named = new Set(nodes);
      // A subgraph follows from its members as ever.
      for (const cell of cells.filter(({ inside }) => !inside)) {
        if (isHeld) states.settleOnCycle(cell, 'idle');
        else if (!named.has(cell.id)) states.settleOnCycle(cell, 'blocked');
        else states.settleOnCycle(cell, 'failed', { ...errorFromFault(graph, cell.path, fault), nodes });
      }
    }
    return true;
  }
}
