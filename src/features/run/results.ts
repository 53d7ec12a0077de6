import { getField } from '../../extend.js';
import type { Cell, State, Token } from './cell.js';
import type { PortValues, RunError, RunStatus } from './types.js';

/** A subgraph is in the first of these states that a member is in. */
const PRECEDENCE: readonly State[] = ['running', 'waiting', 'failed', 'idle', 'done', 'blocked', 'skipped'];

const STATUS: Partial<Record<State, RunStatus>> = {
  waiting: 'waiting',
  running: 'running',
  done: 'done',
  failed: 'failed',
  skipped: 'skipped',
  blocked: 'skipped',
};

/** The name under which a reroute dot has its value. */
export const DOT_OUTPUT = 'value';

/** A cell's state as people see it. A held cell waits for no run, and a subgraph's state follows from its members'. */
export function shownStateOf(cell: Cell, isHeld: boolean): State {
  if (cell.isRemoved) return 'absent';
  if (cell.inside && cell.isSettled) return cell.state;
  // A subgraph that has begun does not go back to waiting between two of its nodes.
  if (cell.inside && (cell.inside.counts.running || (cell.status === 'running' && !isHeld))) return 'running';
  if (cell.inside?.counts.waiting) return 'waiting';
  return cell.state === 'waiting' && isHeld ? 'idle' : cell.state;
}

/** The state of a subgraph whose members are all settled. */
export function stateOfMembers({ inside }: Cell): State {
  const { counts, gate } = inside!;
  if (gate.state === 'failed') return 'failed';
  return PRECEDENCE.find((state) => counts[state]) ?? (gate.state === 'open' ? 'done' : gate.state);
}

export function statusFrom(state: State): RunStatus | undefined {
  return STATUS[state];
}

/** One value stands for itself, and several are a list. */
export function oneOrList(values: readonly unknown[]): unknown {
  return values.length === 1 ? values[0] : values;
}

const valueOf = (tokens: readonly Token[]): unknown => oneOrList(tokens.map(({ value }) => value));

/** A subgraph has the outputs that are there, also if another branch in it has failed. */
export function outputsOf(cell: Cell): PortValues | undefined {
  if (cell.inside) {
    if (!cell.isSettled) return undefined;
    const given = [...cell.inside.sockets].filter(
      (socket) => socket.state === 'done' && socket.port !== undefined && cell.outputNamed(socket.port) === socket,
    );
    if (cell.state !== 'done' && !given.length) return undefined;
    return Object.fromEntries(given.map(({ port, tokens }) => [port!, valueOf(tokens!)]));
  }
  if (cell.state !== 'done') return undefined;
  return cell.role === 'step' ? cell.call!.outputs : { [cell.port ?? DOT_OUTPUT]: valueOf(cell.tokens!) };
}

/** A subgraph has the error of a node in it. */
export function errorOf(cell: Cell): RunError | undefined {
  let at: Cell | undefined = cell;
  while (at?.inside && !at.error && at.state === 'failed')
    at = at.inside.gate.error ? at.inside.gate : at.inside.failed.values().next().value;
  return at?.error;
}

/** What a cell that is done sends from one of its outputs. */
export function tokensFrom({ role, call, tokens }: Cell, output: string | undefined): readonly Token[] {
  if (role !== 'step') return tokens!;
  const value = output === undefined ? call!.outputs : getField(call!.outputs!, output);
  return value === undefined ? [] : [{ origin: call!, output, value }];
}
