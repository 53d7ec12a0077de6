import { quote, type FlowError } from '../../core/model/errors.js';
import { lineAt } from '../../core/model/lines.js';
import { broken } from './loose.js';

/** A sticky pattern for a run of any of these. The run is bounded, since the engine keeps a record of each repeat. */
export function runOf(...patterns: RegExp[]): RegExp {
  return new RegExp(`(?:${patterns.map(({ source }) => source).join('|')}){1,1000}`, 'y');
}

/** Walks through a text with sticky regular expressions. */
export class Scanner {
  offset = 0;

  constructor(protected readonly text: string) {}

  get isDone(): boolean {
    return this.offset >= this.text.length;
  }

  /** Steps over a match, if there is one here. With a global pattern it steps to the next, wherever that is. */
  take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.offset;
    const match = pattern.exec(this.text) ?? undefined;
    if (match) this.offset = pattern.lastIndex;
    return match;
  }

  /** As `take`, but quicker, since it gives only whether there was a match. */
  skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.offset;
    if (!pattern.test(this.text)) return false;
    this.offset = pattern.lastIndex;
    return true;
  }

  /** Steps over the next match of a global pattern, and gives the text before it too. */
  takeUpTo(pattern: RegExp, opening: string): [before: string, match: RegExpExecArray] {
    const { offset } = this;
    const match = this.take(pattern);
    if (!match) throw this.failure(`${opening} is never closed.`);
    return [this.text.slice(offset, match.index), match];
  }

  failure(cause: string, offset = this.offset): FlowError {
    return broken(cause, lineAt(this.text, offset));
  }

  expected(what: string): FlowError {
    const [rest] = this.text.slice(this.offset, this.offset + 30).split('\n');
    return this.failure(
      `expected ${what}, but found ${rest ? quote(rest) : `the end of the ${this.isDone ? 'file' : 'line'}`}.`,
    );
  }
}
