import type { NodeRecord, PortRecord, Problem } from '../../extend.js';

/** Where a node stands in a run. */
export type RunStatus = 'waiting' | 'running' | 'done' | 'failed' | 'skipped';

/** Values by port name. */
export type PortValues = Readonly<Record<string, unknown>>;

/** A node's id. For a node of a definition: the ids of the instances that lead to it, outermost first, and then its own. */
export type NodePath = string | readonly string[];

/** What a node's function is given besides its inputs. */
export interface RunContext<Data = unknown> {
  /** Its record, with its type's defaults filled in. */
  node: Readonly<NodeRecord<Data>>;
  /** Aborts when the result is no longer wanted. */
  signal: AbortSignal;
  /** The ids of the instances that it runs in, and then its own. */
  path: readonly string[];
  /** The values of an input as a list, however many have come. */
  all(this: void, input: string): unknown[];
}

interface Callable<Data> {
  // As a method, it accepts a function that states narrower types for its inputs.
  run(this: void, inputs: PortValues, context: RunContext<Data>): object | void | PromiseLike<object | void>;
}

/** Takes a node's inputs by port name and gives its outputs by port name, at once or as a promise. */
export type NodeFunction<Data = unknown> = Callable<Data>['run'];

/** A node's function, for a node that can do without some of its inputs. */
export interface NodeTask<Data = unknown> {
  run: NodeFunction<Data>;
  /** The inputs that may be left out, or `true` for all. The node is still skipped if nothing comes at all. */
  optional?: true | readonly string[];
}

/** The function of each node type. */
export type NodeFunctions<Data = unknown> = Readonly<Record<string, NodeFunction<Data> | NodeTask<Data>>>;

export interface RunOptions<Data = unknown> {
  /** How many functions may be under way at once. Default: 8. */
  concurrency?: number;
  /** With `true`, functions are called only after `run` or `retry`. An edit then only clears what it has outdated. */
  manual?: boolean;
  /** For a graph with no canvas: the canvas's `nodeTypes`, for their default `data` and their ports. */
  nodeTypes?: Readonly<Record<string, RunNodeType<Data>>>;
  /** On a canvas: `false` shows no values on wires, and a function words them. */
  values?: ShowRunOptions['values'];
}

/** What a run needs to know of a node type. */
export interface RunNodeType<Data = unknown> {
  defaults?: Partial<NodeRecord<Data>>;
  ports?(node: Readonly<NodeRecord<Data>>): readonly PortRecord[];
}

/** Why a node has failed. `id` is the node's, and the message names it. */
export interface RunError extends Problem {
  id: string;
  path: readonly string[];
  /** What is wrong, without the node's name. */
  reason: string;
  /** What its function threw. */
  cause?: unknown;
  /** For a `cycle`: the ids of the nodes on it. */
  nodes?: readonly string[];
}

/** A node's new state. */
export interface RunUpdate {
  id: string;
  /** The ids of the instances that it runs in, and then its own. */
  path: readonly string[];
  /** It is `undefined` once the node is gone, or its result is outdated and no run is asked for. */
  status: RunStatus | undefined;
  outputs?: PortValues;
  error?: RunError;
}

/** What `showRun` is told of a node. A `RunUpdate` is one, also after a trip through JSON. */
export interface ShownUpdate {
  /** Either this or `path`. */
  id?: string;
  path?: readonly string[];
  /** With none, its marks go. */
  status?: RunStatus | null;
  outputs?: PortValues;
  error?: string | { message: string; id?: string; reason?: string };
}

export interface ShowRunOptions {
  /** `false` shows no values on wires. A function gives the text for a value, or `undefined` for the usual one. */
  values?: boolean | ((value: unknown) => string | undefined);
}
