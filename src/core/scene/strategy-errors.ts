import type { Registry } from '../geometry/registry.js';
import type { StrategyArgs } from '../geometry/strategies.js';
import { getField } from '../model/json.js';
import { messageOf, quote } from '../model/errors.js';
import { strategyArgs, strategyName, type Strategy } from '../model/records.js';
import type { Flaw } from './items.js';

export function unknownName(kind: string, name: string): Flaw {
  return [`unknown-${kind}`, `there is no ${kind} ${quote(name)}, so a plain one is drawn.`];
}

/** What the page has registered under a name, or else the kit's own. */
function entryNamed<Entry>(
  registry: Registry<Entry>,
  builtIn: Readonly<Record<string, Entry>>,
  name: string,
): Entry | undefined {
  return registry.get(name) ?? (getField(builtIn, name) as Entry | undefined);
}

/** Runs the functions that a record names. One that is missing or fails gives nothing, and is noted. */
export class StrategyErrors {
  readonly found: Flaw[] = [];

  run<Entry, Result>(
    registry: Registry<Entry>,
    builtIn: Readonly<Record<string, Entry>>,
    strategy: Strategy,
    use: (entry: Entry, args: StrategyArgs) => Result,
  ): Result | undefined {
    const entry = entryNamed(registry, builtIn, strategyName(strategy)!);
    return entry ? this.guard(registry.kind, strategy, (args) => use(entry, args)) : this.miss(registry.kind, strategy);
  }

  guard<Result>(kind: string, strategy: Strategy, use: (args: StrategyArgs) => Result): Result | undefined {
    try {
      return use(strategyArgs(strategy));
    } catch (error) {
      return this.note(
        `invalid-${kind.replace(' ', '-')}`,
        `${kind} ${quote(strategyName(strategy))} cannot be used: ${messageOf(error)}.`,
      );
    }
  }

  miss(kind: string, strategy: Strategy): undefined {
    return this.note(...unknownName(kind.replace(' ', '-'), strategyName(strategy)!));
  }

  note(code: string, complaint: string): undefined {
    if (!this.found.some(([, known]) => known === complaint)) this.found.push([code, complaint]);
    return undefined;
  }
}
