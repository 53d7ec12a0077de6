import { FlowError } from './errors.js';
import { MAX_DEPTH, tooDeep, tooLarge } from './limits.js';
import { lineAt } from './lines.js';

// `JSON.parse` builds all of a text or nothing, and 60 MB of it can take gigabytes. This looks first, and builds nothing.

/** In characters. Shorter text is quick to parse, whatever it holds. */
const LONG_TEXT = 1_000_000;
/** Objects and lists. 64 MB of coordinates such as `[12,3],` stays below it. */
const MOST_CONTAINERS = 10_000_000;
/** A value at the depth limit may lie in a record at the depth limit, in a format that takes two levels for each. */
const MOST_LEVELS = MAX_DEPTH * 4;
/** Up to this many commas, `JSON.parse` can be left to say what is wrong with broken text. */
const MOST_COMMAS_TO_PARSE = 5_000_000;

const [SPACE, QUOTE, COMMA, COLON, BACKSLASH] = [0x20, 0x22, 0x2c, 0x3a, 0x5c];
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];

/** Steps through JSON text. It follows quotes and brackets, and checks little else. */
export class JsonWalker {
  offset = 0;
  commas = 0;
  private containers = 0;
  private depth = 0;

  constructor(private readonly text: string) {}

  /** What kind of value comes next. */
  peek(): 'list' | 'object' | 'plain' {
    const code = this.nextCode();
    return code === OPEN_LIST ? 'list' : code === OPEN_OBJECT ? 'object' : 'plain';
  }

  /** Calls `visit` before each value in the next list or object, which must step over it. A list's have no key. */
  forEachMember(visit: (key: string | undefined) => void): void {
    const kind = this.peek();
    if (kind === 'plain') return this.skipValue();
    const closing = kind === 'list' ? CLOSE_LIST : CLOSE_OBJECT;
    this.enter();
    this.offset++;
    if (!this.take(closing)) {
      do {
        visit(kind === 'list' ? undefined : this.key());
        this.commas++;
      } while (this.take(COMMA));
      if (!this.take(closing)) throw new SyntaxError();
    }
    this.depth--;
  }

  /** Steps over the next value, and gives its text. */
  takeValue(): string {
    this.nextCode();
    const start = this.offset;
    this.skipValue();
    return this.text.slice(start, this.offset);
  }

  skipValue(): void {
    const { text, depth } = this;
    let { offset } = this;
    for (; offset < text.length; offset++) {
      const code = text.charCodeAt(offset);
      if (code === QUOTE) offset = this.closingQuote(offset);
      else if (code === OPEN_LIST || code === OPEN_OBJECT) this.enter();
      else if (code === COMMA || code === CLOSE_LIST || code === CLOSE_OBJECT) {
        if (this.depth === depth) break;
        if (code === COMMA) this.commas++;
        else this.depth--;
      }
    }
    this.offset = offset;
    if (this.depth > depth) throw new SyntaxError();
  }

  private enter(): void {
    if (++this.depth > MOST_LEVELS) throw tooDeep('A value');
    if (++this.containers > MOST_CONTAINERS)
      throw tooLarge('The JSON has more than the limit of 10 million objects and lists.');
  }

  private nextCode(): number {
    while (this.text.charCodeAt(this.offset) <= SPACE) this.offset++;
    return this.text.charCodeAt(this.offset);
  }

  private take(code: number): boolean {
    if (this.nextCode() !== code) return false;
    this.offset++;
    return true;
  }

  private closingQuote(opening: number): number {
    const { text } = this;
    let offset = opening + 1;
    for (let code; offset < text.length && (code = text.charCodeAt(offset)) !== QUOTE;)
      offset += code === BACKSLASH ? 2 : 1;
    return offset;
  }

  private key(): string {
    if (this.nextCode() !== QUOTE) throw new SyntaxError();
    const start = this.offset;
    this.offset = this.closingQuote(start) + 1;
    const key = this.text.slice(start + 1, this.offset - 1);
    if (!this.take(COLON)) throw new SyntaxError();
    return key.includes('\\') ? (JSON.parse(`"${key}"`) as string) : key;
  }
}

/**
 * What `walk` makes of long JSON text. It gives nothing for text that is short, or broken and cheap to parse.
 * @throws {FlowError} If the text is past a limit, or broken and dear to parse.
 */
export function walkLongJson<Result>(text: string, walk: (walker: JsonWalker) => Result): Result | undefined {
  if (text.length < LONG_TEXT) return undefined;
  const walker = new JsonWalker(text);
  try {
    return walk(walker);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    if (walker.commas <= MOST_COMMAS_TO_PARSE) return undefined;
    const cause =
      walker.offset >= text.length
        ? 'it ends before its quotes and brackets are closed'
        : `a sign is missing or out of place (line ${lineAt(text, walker.offset)})`;
    throw new FlowError('invalid-json', `The diagram is not valid JSON: ${cause}.`);
  }
}
