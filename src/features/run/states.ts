import type { Cell, State, Wire } from './cell.js';
import { Queue } from './queue.js';
import { shownStateOf, statusFrom } from './results.js';
import type { RunError } from './types.js';

/** Every change of a cell's state, and what follows from it for the cells that wait for that one. */
export class States {
  /** Cells that may have all that they wait for. */
  readonly ready = new Queue<Cell>();
  /** Cells from which a cycle may be reached that is not known yet. */
  readonly suspects = new Set<Cell>();
  /** Outdated cells whose functions must not be called until a run is asked for. */
  readonly held = new Set<Cell>();
  readonly running = new Set<Cell>();
  readonly failed = new Set<Cell>();
  /** Goes up whenever a cell is outdated. */
  revision = 0;
  /** Cells that were outdated, and whose consumers are yet to be. */
  private readonly spreading = new Queue<Cell>();
  private readonly onCycles = new Set<Cell>();
  /** A cycle fails without waiting for what leads to it, so until all is settled, outdating may not reach it. */
  hasEarlyCycles = false;
  private areCyclesDue = false;
  /** Their listeners are the app's code, which must not run in the middle of a step. */
  private readonly aborted = new Queue<AbortController>();

  constructor(
    private readonly isManual: boolean,
    private readonly tell: (cell: Cell) => void,
  ) {}

  add(cell: Cell): void {
    if (cell.inside) {
      this.add(cell.inside.gate);
      this.connect(cell.inside.gate, cell);
    }
    this.outdate(cell);
  }

  remove(cell: Cell): void {
    this.abort(cell);
    cell.isRemoved = true;
    for (const { source } of cell.wires) if (source) this.disconnect(source, cell);
    for (const set of [this.suspects, this.held, this.failed, this.onCycles]) set.delete(cell);
    this.revision++;
    this.report(cell);
  }

  setWires(cell: Cell, wires: readonly Wire[]): void {
    for (const { source } of cell.wires) if (source) this.disconnect(source, cell);
    for (const { source } of (cell.wires = wires)) if (source) this.connect(source, cell);
    this.suspects.add(cell);
    this.outdate(cell);
  }

  setOwner(cell: Cell, owner: Cell | undefined): void {
    const before = cell.owner;
    if (before === owner) return;
    if (before) {
      cell.countAs(undefined);
      this.disconnect(cell, before);
    }
    cell.owner = owner;
    if (owner) {
      this.connect(cell, owner);
      this.report(cell);
      this.suspects.add(owner);
    }
    for (const each of [before, owner]) if (each) this.outdate(each);
  }

  /** An edit has changed a cell. */
  outdate(cell: Cell): void {
    if (cell.isRemoved) return;
    if (this.isManual) this.held.add(cell);
    else if (this.held.size) this.release();
    this.reset(cell);
  }

  /** Lets all outdated cells run. */
  release(): void {
    const cells = [...this.held];
    this.held.clear();
    for (const cell of cells) this.reset(cell);
  }

  /** Has a cell wait again, and soon all that lies downstream of it. */
  reset(cell: Cell): void {
    if (cell.isRemoved) return;
    this.revision++;
    this.areCyclesDue ||= this.hasEarlyCycles;
    this.abort(cell);
    if (cell.isSettled) {
      for (const consumer of cell.consumers) consumer.awaited++;
      this.spreading.add(cell);
      if (this.onCycles.delete(cell)) this.suspects.add(cell);
    }
    this.set(cell, 'waiting');
    if (!cell.awaited) this.ready.add(cell);
  }

  /** Does a little of the outdating, and returns whether there was any to do. */
  step(): boolean {
    return this.spreading.take(this.spread) || this.reopenCycles();
  }

  /** Fires the signal of one call that is no longer wanted, and returns whether there was one. */
  signalAbort(): boolean {
    return this.aborted.take((controller) => controller.abort());
  }

  start(cell: Cell): void {
    this.running.add(cell);
    this.set(cell, 'running');
  }

  settle(cell: Cell, state: State, error?: RunError): void {
    this.running.delete(cell);
    this.suspects.delete(cell);
    if (state === 'idle') this.held.add(cell);
    else this.held.delete(cell);
    this.set(cell, state, error);
    for (const consumer of cell.consumers) if (!--consumer.awaited) this.ready.add(consumer);
  }

  /** Settles a cell that would wait for itself for ever. */
  settleOnCycle(cell: Cell, state: State, error?: RunError): void {
    this.onCycles.add(cell);
    this.hasEarlyCycles = true;
    this.settle(cell, state, error);
  }

  private reopenCycles(): boolean {
    if (!this.areCyclesDue) return false;
    this.areCyclesDue = this.hasEarlyCycles = false;
    for (const cell of [...this.onCycles]) this.reset(cell);
    return true;
  }

  private readonly spread = (cell: Cell): void => {
    for (const consumer of cell.consumers) {
      if (this.held.has(cell)) this.held.add(consumer);
      this.reset(consumer);
    }
  };

  private set(cell: Cell, state: State, error?: RunError): void {
    cell.state = state;
    cell.error = error;
    if (error) this.failed.add(cell);
    else this.failed.delete(cell);
    this.report(cell);
  }

  /** Tells of a cell's state, and of those of the subgraphs around it, which follow from their members'. */
  private report(first: Cell): void {
    for (let cell: Cell | undefined = first; cell && cell.role !== 'gate'; cell = cell.owner) {
      const state = shownStateOf(cell, this.held.has(cell));
      if (cell.status !== statusFrom(state)) {
        cell.status = statusFrom(state);
        this.tell(cell);
      }
      // A value that only passes through does not make a subgraph done.
      const counted = state === 'done' && (cell.role === 'input' || cell.role === 'dot') ? 'open' : state;
      if (!cell.owner || cell.counted === counted) return;
      cell.countAs(counted);
    }
  }

  private abort(cell: Cell): void {
    if (!this.running.delete(cell)) return;
    const call = cell.call!;
    call.isAborted = true;
    if (call.controller) this.aborted.add(call.controller);
    cell.call = undefined;
  }

  private connect(source: Cell, consumer: Cell): void {
    if (source.consumers.has(consumer)) return;
    source.consumers.add(consumer);
    if (!source.isSettled) consumer.awaited++;
  }

  private disconnect(source: Cell, consumer: Cell): void {
    if (source.consumers.delete(consumer) && !source.isSettled) consumer.awaited--;
  }
}
