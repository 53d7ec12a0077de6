import { FlowError, isObject, quote, type Graph } from '../../extend.js';
import type { Cell } from './cell.js';
import { Network } from './network.js';
import { Outline } from './outline.js';
import { Pacer } from './pacer.js';
import { Queue } from './queue.js';
import { errorOf, outputsOf } from './results.js';
import { Scheduler } from './scheduler.js';
import { States } from './states.js';
import type {
  NodeFunctions,
  NodePath,
  NodeTask,
  PortValues,
  RunError,
  RunOptions,
  RunStatus,
  RunUpdate,
} from './types.js';
import { WiringReader } from './wiring.js';

const DEFAULT_CONCURRENCY = 8;

export function toPath(node: NodePath): readonly string[] {
  return Array.isArray(node) ? node.map(String) : [String(node)];
}

function readTasks(functions: NodeFunctions): Map<string, NodeTask> {
  if (!isObject(functions))
    throw new FlowError('invalid-argument', `A runner needs an object of functions by type, not ${quote(functions)}.`);
  const tasks = new Map<string, NodeTask>();
  for (const [type, given] of Object.entries(functions)) {
    const task = typeof given === 'function' ? { run: given } : given;
    if (typeof task?.run !== 'function')
      throw new FlowError('invalid-argument', `The type ${quote(type)} needs a function, not ${quote(given)}.`);
    if (task.optional !== undefined && task.optional !== true && !Array.isArray(task.optional))
      throw new FlowError('invalid-argument', `optional of ${quote(type)} must be true or a list of inputs.`);
    tasks.set(type, task);
  }
  return tasks;
}

/** Runs a graph, and keeps its results up to date. `createRunner` makes one. */
export class Runner {
  private readonly states: States;
  private readonly network: Network;
  private readonly scheduler: Scheduler;
  private readonly pacer = new Pacer(() => this.step());
  private readonly listeners = new Set<(update: RunUpdate) => void>();
  private readonly untold = new Queue<RunUpdate>();
  /** What `run`, `retry` and `cancel` ask for. It waits until the cells are in step with the document. */
  private readonly requests = new Queue<() => void>();
  private readonly lifetime = new AbortController();
  private promise = Promise.resolve();
  private resolve: (() => void) | undefined;
  private isPreparing = false;

  /** @internal */
  constructor(
    private readonly graph: Graph,
    functions: NodeFunctions,
    { concurrency = DEFAULT_CONCURRENCY, manual = false, nodeTypes }: RunOptions,
  ) {
    if (!(concurrency >= 1 && (Number.isInteger(concurrency) || concurrency === Infinity)))
      throw new FlowError('invalid-argument', `concurrency must be a whole number from 1, not ${quote(concurrency)}.`);
    const outline = new Outline(graph);
    const reader = new WiringReader(graph, outline, readTasks(functions), nodeTypes);
    this.states = new States(manual, (cell) => this.tell(cell));
    this.network = new Network(graph, outline, reader, this.states);
    this.scheduler = new Scheduler(graph, this.states, { concurrency, nodeTypes }, () => this.pacer.wake());
    this.readAll();
    const unsubscribe = graph.subscribe(({ changes }) => {
      this.network.follow(changes);
      this.proceed();
    });
    this.signal.addEventListener('abort', unsubscribe);
  }

  /** Resolves once nothing is waiting or running. It never rejects. After an edit, read it again. */
  get settled(): Promise<void> {
    this.takeInMarkup();
    return this.promise;
  }

  /** The errors of all nodes that have failed. */
  get errors(): RunError[] {
    this.catchUp();
    return Array.from(this.states.failed, ({ error }) => error!);
  }

  /** @internal Aborts on `stop`. */
  get signal(): AbortSignal {
    return this.lifetime.signal;
  }

  /** Where a node stands. It is `undefined` for one that has no part in the run, or that no run was asked for. */
  statusOf(node: NodePath): RunStatus | undefined {
    return this.find(node)?.status;
  }

  /** The outputs of a node that is done, by port name. */
  outputsOf(node: NodePath): PortValues | undefined {
    const cell = this.find(node);
    return cell && outputsOf(cell);
  }

  /** Why a node has failed. A subgraph has the error of a node in it. */
  errorOf(node: NodePath): RunError | undefined {
    const cell = this.find(node);
    return cell && errorOf(cell);
  }

  /** The present state of every node that has one, as updates. Send them to a display that joins late. */
  snapshot(): RunUpdate[] {
    this.catchUp();
    return [...this.network.cells()].flatMap((cell) => (cell.status ? this.updateFor(cell) : []));
  }

  /** Calls `listener` with each change of a node's status, and returns its remover. */
  subscribe(listener: (update: RunUpdate) => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  /**
   * Runs every node again, or one node and what lies downstream of it. What is outdated runs too. Returns `settled`.
   * @throws {FlowError} If there is no such node, or the runner was stopped.
   */
  run(node?: NodePath): Promise<void> {
    if (node === undefined) {
      // No edit tells of a type that has changed.
      if (!this.signal.aborted) this.readAll();
      return this.runAgain(() => this.network.cells());
    }
    const path = toPath(node);
    if (!this.find(path)) throw new FlowError('unknown-node', `There is no node ${quote(path.join(' > '))} to run.`);
    return this.runAgain(() => {
      const cell = this.network.find(path);
      if (!cell?.inside) return cell ? [cell] : [];
      return [...this.network.cells()].filter((each) => isWithin(each, cell));
    });
  }

  /** Runs what has failed or is outdated, and keeps all other results. Returns `settled`. */
  retry(): Promise<void> {
    return this.runAgain(() => [...this.states.failed]);
  }

  /** Aborts what is running, and starts nothing more. Finished nodes keep their results, and `retry` goes on from there. */
  cancel(): void {
    if (this.signal.aborted) return;
    this.requests.add(() => {
      const unsettled = [...this.network.cells()].filter((cell) => !cell.isSettled);
      for (const cell of unsettled) this.states.held.add(cell);
      for (const cell of unsettled) this.states.reset(cell);
    });
    this.proceed();
  }

  /** Ends the runner for good: it aborts its work, stops following the graph, and takes its marks off a canvas. */
  stop(): void {
    if (this.signal.aborted) return;
    this.cancel();
    this.catchUp();
    this.lifetime.abort();
  }

  /** @internal Reads all nodes again, since their types have changed. */
  readAll(): void {
    this.network.readAll();
    this.wake();
  }

  private runAgain(cells: () => Iterable<Cell>): Promise<void> {
    if (this.signal.aborted) throw new FlowError('stopped', 'This runner was stopped. Create another.');
    this.takeInMarkup();
    this.requests.add(() => {
      const chosen = cells();
      this.states.release();
      for (const cell of chosen) {
        this.states.reset(cell);
        cell.call = undefined;
      }
    });
    this.proceed();
    return this.promise;
  }

  private find(node: NodePath): Cell | undefined {
    this.catchUp();
    return this.network.find(toPath(node));
  }

  /** Any read has a canvas take in what the page has changed in its markup. */
  private takeInMarkup(): void {
    this.graph.getNode('');
  }

  private catchUp(): void {
    this.takeInMarkup();
    while (this.prepare());
  }

  private wake(): void {
    if (!this.resolve) this.promise = new Promise((resolve) => (this.resolve = resolve));
    this.pacer.wake();
  }

  /** Stale work is aborted at once, but functions are called only after the code that made the edit has ended. */
  private proceed(): void {
    this.wake();
    this.pacer.hurry(() => this.prepare());
  }

  /** A step towards knowing what is outdated. It calls no node's function. */
  private prepare(): boolean {
    if (this.isPreparing) return false;
    this.isPreparing = true;
    try {
      if (this.network.step() || this.states.step() || this.requests.take((request) => request())) return true;
    } finally {
      this.isPreparing = false;
    }
    return this.states.signalAbort();
  }

  private step(): boolean {
    this.takeInMarkup();
    if (this.prepare() || this.untold.take(this.notify)) return true;
    if (!this.signal.aborted && this.scheduler.step()) return true;
    if (this.states.running.size) return false;
    this.states.hasEarlyCycles = false;
    this.resolve?.();
    this.resolve = undefined;
    return false;
  }

  private tell(cell: Cell): void {
    if (this.listeners.size) this.untold.add(this.updateFor(cell));
  }

  private updateFor(cell: Cell): RunUpdate {
    const { status } = cell;
    const update: RunUpdate = { id: cell.id, path: cell.path, status };
    const outputs = status && outputsOf(cell);
    if (outputs) update.outputs = outputs;
    if (status === 'failed') update.error = errorOf(cell);
    return update;
  }

  private readonly notify = (update: RunUpdate): void => {
    for (const listener of [...this.listeners]) {
      try {
        listener(update);
      } catch (error) {
        // The run goes on, and the error still reaches the host's log.
        queueMicrotask(() => {
          throw error;
        });
      }
    }
  };
}

function isWithin(cell: Cell, subgraph: Cell): boolean {
  for (let at: Cell | undefined = cell; at; at = at.owner) if (at === subgraph) return true;
  return false;
}
