import { DOT_BLANK } from '../common/detect.js';
import { Scanner } from '../common/scanner.js';
import type { Attributes } from './attributes.js';

/** The value of an attribute in angle brackets starts with this, which no file can hold. */
export const HTML_MARK = '\0';

const NAME = /[A-Za-z_\x80-\uFFFF][\w\x80-\uFFFF]*|-?(?:\.\d+|\d+(?:\.\d*)?)/y;
/** A piece of what is in quotes. It is bounded, since the engine keeps a record of each repeat. */
const QUOTED = /(?:[^"\\]+|\\[^]){1,1000}/y;
const ANGLE = /[<>]/g;
const JOINER = /\+\s*"/y;
/** The last of the characters that may begin white space or a comment in ASCII. */
const SLASH = 0x2f;
const TILDE = 0x7e;

/** Only a quote and a line end are escaped here. Other backslashes are for labels to read. */
function unescaped(text: string): string {
  if (!text.includes('\\')) return text;
  return text.replace(/\\[^]/g, (sign) => (sign === '\\"' ? '"' : sign === '\\\n' ? '' : sign));
}

/** Reads DOT's words and signs, with any white space and comments before them. */
export class Lexer extends Scanner {
  skipBlanks(): void {
    if (this.text[this.offset] === ' ') this.offset++;
    const code = this.text.charCodeAt(this.offset);
    if (code <= SLASH || code > TILDE) while (this.skip(DOT_BLANK));
  }

  /** Steps over a one-character sign, if it is next. */
  sign(sign: string): boolean {
    if (this.text[this.offset] !== sign) this.skipBlanks();
    if (this.text[this.offset] !== sign) return false;
    this.offset++;
    return true;
  }

  word(pattern: RegExp): string | undefined {
    this.skipBlanks();
    const { offset } = this;
    return this.skip(pattern) ? this.text.slice(offset, this.offset) : undefined;
  }

  id(): string | undefined {
    if (!this.sign('"')) return this.sign('<') ? HTML_MARK + this.html() : this.word(NAME);
    let text = this.quoted();
    while (this.word(JOINER)) text += this.quoted();
    return text;
  }

  requiredId(what: string): string {
    const id = this.id();
    if (id === undefined) throw this.expected(what);
    return id;
  }

  /** Steps over any lists of attributes, and gives whether there was one. With no `into`, they are only checked. */
  attributes(into?: Attributes): boolean {
    let hasList = false;
    while (this.sign('[')) {
      hasList = true;
      while (!this.sign(']')) {
        const name = this.requiredId('an attribute or "]"');
        if (!this.sign('=')) throw this.expected(`"=" after ${name}`);
        const value = this.id();
        if (value === undefined) throw this.expected(`a value for ${name}`);
        into?.set(name, value);
        if (!this.sign(',')) this.sign(';');
      }
    }
    return hasList;
  }

  private quoted(): string {
    const { offset } = this;
    while (this.skip(QUOTED));
    if (this.text[this.offset] !== '"') throw this.failure('a quote is never closed.', offset);
    return unescaped(this.text.slice(offset, this.offset++));
  }

  private html(): string {
    const { offset } = this;
    for (let depth = 1; depth; depth += this.text[this.offset - 1] === '<' ? 1 : -1)
      if (!this.skip(ANGLE)) throw this.failure('"<" is never closed.');
    return this.text.slice(offset, this.offset - 1);
  }
}
