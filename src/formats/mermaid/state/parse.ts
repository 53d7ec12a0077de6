import { quote } from '../../../core/model/errors.js';
import { checkDepth } from '../../common/draft.js';
import type { Scanner } from '../../common/scanner.js';
import { takeCommand, type Command, type Keyword } from '../shared/command-syntax.js';
import { skipBlank, type Span } from '../shared/source.js';

// The syntax of Mermaid's state diagrams. Text is given as it was written, and the meaning is left to `read`.

/** It stands for the start where a transition leaves it, and for the end where one arrives. */
export const TERMINAL = '[*]';

export type Junction = 'choice' | 'fork' | 'join';

export interface Mention {
  id: string;
  classes: string[];
}

type Content =
  /** With `opens`, the statements up to the matching `close` are inside it. */
  | { type: 'state'; state: Mention; description?: string; junction?: Junction; opens?: boolean }
  | { type: 'transition'; from: Mention; to: Mention; label?: string }
  | { type: 'note'; text: string; about?: string; isLeft?: boolean }
  /** A `divider` lies between two concurrent regions. A `setting` is for a picture that Mermaid no longer draws. */
  | { type: 'close' | 'divider' | 'setting' };

export type Statement = (Content & Span) | Command;

const COMMANDS: readonly Keyword[] = ['direction', 'style', 'classDef', 'class', 'click'];
const ID = /\[\*\]|[^\s:;{}%"-](?:[^\s:;{}%<[-]+|-(?![->])|%(?!%)|<(?!<)|\[(?!\[)){0,200}/y;
const CLASSES = /[^\S\n]*:::[^\S\n]*(\w+(?:-\w+){0,100})/y;
const JUNCTION = /[^\S\n]*(?:<<(choice|fork|join)>>|\[\[(choice|fork|join)\]\])/iy;

function mention(scanner: Scanner): Mention {
  const id = scanner.take(ID)?.[0];
  if (id === undefined) throw scanner.expected("a state's name");
  const name = scanner.take(CLASSES)?.[1];
  return { id, classes: name ? [name] : [] };
}

/** The rest of the line after a colon. A last semicolon ends the statement, unless it ends an entity. */
function textAfterColon(scanner: Scanner): string | undefined {
  const text = scanner.take(/[^\S\n]*:(.*)/y)?.[1]!.trim();
  return text?.replace(/(?<![#&]\w{1,32});$/, '');
}

function quotedText(scanner: Scanner): string | undefined {
  if (!scanner.skip(/"/y)) return undefined;
  const [text] = scanner.takeUpTo(/"/g, 'this quote');
  if (!scanner.skip(/\s*as\s+/iy)) throw scanner.expected('"as" and a name');
  return text;
}

function declaration(scanner: Scanner): Content {
  const title = quotedText(scanner);
  const state = mention(scanner);
  const [, angled, square] = scanner.take(JUNCTION) ?? [];
  const junction = (angled ?? square)?.toLowerCase() as Junction | undefined;
  const opens = scanner.skip(/\s*\{/y);
  const description = [title, opens ? undefined : textAfterColon(scanner)].filter(Boolean).join('\n');
  if (!opens && !scanner.skip(/[^\S\n]*(?=[\n;}]|%%|$)/y))
    throw scanner.expected('"{", <<choice>>, <<fork>>, <<join>> or the end of the line');
  return { type: 'state', state, description: description || undefined, junction, opens };
}

function note(scanner: Scanner): Content {
  const loose = quotedText(scanner);
  const side = loose === undefined && scanner.take(/(left|right) of[^\S\n]+/iy)![1]!.toLowerCase();
  const { id } = mention(scanner);
  if (loose !== undefined) return { type: 'note', text: loose };
  const text = textAfterColon(scanner) ?? scanner.take(/([^]*?)^[^\S\n]*end note\b/imy)?.[1];
  if (text === undefined) throw scanner.failure('this note has no "end note".');
  return { type: 'note', text: text.trim(), about: id, isLeft: side === 'left' };
}

function content(scanner: Scanner): Content {
  if (scanner.skip(/\}/y)) return { type: 'close' };
  if (scanner.skip(/--+(?![->])/y)) return { type: 'divider' };
  if (scanner.skip(/hide empty description\b|scale[^\S\n]+\d+[^\S\n]+width\b/iy)) return { type: 'setting' };
  if (scanner.skip(/state[^\S\n]+(?![\s:-])/iy)) return declaration(scanner);
  if (scanner.skip(/note[^\S\n]+(?="|(?:left|right) of[^\S\n])/iy)) return note(scanner);
  const from = mention(scanner);
  if (!scanner.skip(/\s*-->\s*/y)) return { type: 'state', state: from, description: textAfterColon(scanner) };
  return { type: 'transition', from, to: mention(scanner), label: textAfterColon(scanner) };
}

/** Gives the statements one at a time, so that a reader can refuse a file that is too large before its end. */
export function* statementsIn(scanner: Scanner): Generator<Statement> {
  const open: { id: string; start: number }[] = [];
  while (skipBlank(scanner)) {
    const start = scanner.offset;
    const statement = takeCommand(scanner, COMMANDS) ?? { ...content(scanner), start, end: scanner.offset };
    if (statement.type === 'state' && statement.opens)
      checkDepth(open.push({ id: statement.state.id, start }), 'A state');
    if (statement.type === 'close' && !open.pop()) throw scanner.failure('this "}" closes no state.', start);
    if (statement.type === 'divider' && !open.length)
      throw scanner.failure('"--" can only divide the inside of a state.', start);
    yield statement;
  }
  const last = open.at(-1);
  if (last) throw scanner.failure(`the state ${quote(last.id)} has no "}".`, last.start);
}
