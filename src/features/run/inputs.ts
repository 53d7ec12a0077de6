import { GATE, type Arrival, type Call, type Cell, type InputKey } from './cell.js';
import { tokensFrom } from './results.js';

/** What has come to a cell whose sources are all settled, or else the state that this leaves it in. */
export function arrivalsAt({ wires, task }: Cell): Arrival[] | 'idle' | 'blocked' | 'skipped' {
  const arrivals: Arrival[] = [];
  const hasCome = new Map<InputKey, boolean>();
  let isBlocked = false;
  for (const { source, output, input } of wires) {
    const state = source?.state;
    if (state === 'idle') return 'idle';
    if (state === 'open') continue;
    isBlocked ||= state === 'failed' || state === 'blocked' || !!source?.inside?.counts.blocked;
    const tokens = state === 'done' ? tokensFrom(source!, output) : [];
    for (const token of tokens)
      arrivals.push({ origin: token.origin, output: token.output, value: token.value, input });
    hasCome.set(input, hasCome.get(input) || tokens.length > 0);
  }
  if (isBlocked) return 'blocked';
  const optional = task?.optional;
  for (const [input, isThere] of hasCome) {
    if (isThere) continue;
    const mayLack = input !== GATE && (optional === true || (input !== undefined && optional?.includes(input)));
    if (!mayLack || arrivals.every((each) => each.input === GATE)) return 'skipped';
  }
  return arrivals;
}

/** Whether a call was made with just these results, by whichever dots and sockets they came. */
export function wasCalledWith(call: Call, arrivals: readonly Arrival[]): boolean {
  const isSame = ({ origin, output, input }: Arrival, index: number): boolean => {
    const other = call.arrivals[index]!;
    return origin === other.origin && output === other.output && input === other.input;
  };
  return arrivals.length === call.arrivals.length && arrivals.every(isSame);
}

/** The values of each input. An edge that ends on no port brings its values under the names of their outputs. */
export function valuesByInput({ wires, settings }: Cell, arrivals: readonly Arrival[]): Map<string, unknown[]> {
  const values = new Map<string, unknown[]>();
  const add = (name: string, value: unknown): void => {
    if (value === undefined) return;
    if (!values.get(name)?.push(value)) values.set(name, [value]);
  };
  for (const { input, output, value } of arrivals) {
    if (input === GATE) continue;
    const name = input ?? output;
    if (name !== undefined) add(name, value);
    else for (const [key, each] of Object.entries(value as object)) add(key, each);
  }
  if (!settings.values?.length) return values;
  const wired = new Set(wires.filter(({ source }) => source?.state !== 'open').map(({ input }) => input));
  for (const [name, value] of settings.values) if (!wired.has(name) && !values.has(name)) add(name, value);
  return values;
}
