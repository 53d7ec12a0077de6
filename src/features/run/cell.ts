import type { Fault } from './faults.js';
import type { Role } from './outline.js';
import type { NodeTask, PortValues, RunError, RunStatus } from './types.js';

/**
 * `blocked` is skipped because of a failure. `idle` is outdated, with no run asked for. `open` is a dot or a socket that
 * nothing leads to, and `absent` a node that has no part in the run.
 */
export type State = 'waiting' | 'running' | 'done' | 'failed' | 'skipped' | 'blocked' | 'idle' | 'open' | 'absent';

/** The input of the wires that hold the inside of a subgraph back until the edges to the subgraph as a whole have fired. */
export const GATE = Symbol('gate');

/** The name of an input, or `undefined` for edges that end on no port. */
export type InputKey = string | undefined | typeof GATE;

export interface Wire {
  /** With none, nothing ever comes. */
  source: Cell | undefined;
  output: string | undefined;
  input: InputKey;
}

/** A value on its way. It stays the same through dots and sockets, so adding those changes nothing. */
export interface Token {
  /** The result that it is from. */
  origin: object;
  /** The output that it left by. With none, the value is all the outputs. */
  output: string | undefined;
  value: unknown;
}

export interface Arrival extends Token {
  input: InputKey;
}

/** What a cell takes from its record. It is replaced only when it differs. */
export interface Settings {
  type?: string;
  data?: unknown;
  ports?: readonly string[];
  /** The values of inputs that have no edge. */
  values?: readonly (readonly [string, unknown])[];
  fault?: Fault;
  isAbsent?: boolean;
}

/** One call of a node's function. */
export interface Call {
  cell: Cell;
  settings: Settings;
  arrivals: readonly Arrival[];
  controller?: AbortController;
  isAborted?: boolean;
  outputs?: PortValues;
  error?: RunError;
}

/** The cells of the document itself, or those of one instance. */
export class Copy {
  readonly cells = new Map<string, Cell>();
  readonly path: readonly string[];

  constructor(
    readonly definition?: string,
    readonly instance?: Cell,
  ) {
    this.path = instance?.path ?? [];
  }
}

/** What a subgraph or an instance has besides. Its own cell waits for all its members. */
export class Inside {
  readonly sockets = new Set<Cell>();
  /** How many members are in each state. */
  readonly counts: Partial<Record<State, number>> = {};
  readonly failed = new Set<Cell>();
  /** For an instance that can run. */
  copy: Copy | undefined;

  /** Every member waits for `gate`. */
  constructor(readonly gate: Cell) {}
}

/** One node in one copy, and its state. */
export class Cell {
  state: State = 'waiting';
  settings: Settings = {};
  task: NodeTask | undefined;
  /** For a socket: the name of its port. */
  port: string | undefined;
  wires: readonly Wire[] = [];
  /** The cells that wait for it. */
  readonly consumers = new Set<Cell>();
  /** How many unsettled cells it waits for. */
  awaited = 0;
  /** The subgraph or the instance that it is a member of. */
  owner: Cell | undefined;
  readonly inside: Inside | undefined;
  /** The call that is under way, or else the last one that ended. */
  call: Call | undefined;
  /** What a cell with no function passes on. */
  tokens: readonly Token[] | undefined;
  error: RunError | undefined;
  /** The state that its owner has counted. */
  counted: State | undefined;
  status: RunStatus | undefined;
  isRemoved = false;

  constructor(
    readonly copy: Copy,
    readonly id: string,
    readonly role: Role | 'gate',
  ) {
    if (role === 'subgraph' || role === 'instance') this.inside = new Inside(new Cell(copy, id, 'gate'));
  }

  get path(): readonly string[] {
    return [...this.copy.path, this.id];
  }

  get isSettled(): boolean {
    return this.state !== 'waiting' && this.state !== 'running';
  }

  /** Has its owner count it in a state, or with none, no longer. */
  countAs(state: State | undefined): void {
    const { counts, failed } = this.owner!.inside!;
    if (this.counted) counts[this.counted]!--;
    if (state) counts[state] = (counts[state] ?? 0) + 1;
    if (state === 'failed') failed.add(this);
    else failed.delete(this);
    this.counted = state;
  }

  /** The cell of a subgraph's output. */
  outputNamed(name: string): Cell | undefined {
    let found: Cell | undefined;
    for (const socket of this.inside!.sockets)
      if (socket.role === 'output' && socket.port === name && !(found && found.id < socket.id)) found = socket;
    return found;
  }
}
