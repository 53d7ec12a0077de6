import { quote } from '../../../core/model/errors.js';
import { checkDepth } from '../../common/draft.js';
import type { Scanner } from '../../common/scanner.js';
import { takeCommand, type Command, type Keyword } from '../shared/command-syntax.js';
import { skipBlank, type Span } from '../shared/source.js';

// The syntax of Mermaid's class diagrams. Text is given as it was written, and the meaning is left to `read`.

export interface ClassName {
  id: string;
  /** What stands between tildes after it. */
  generic?: string;
}

export interface RelationEnd extends ClassName {
  /** Such as `<|` or `*`. */
  sign?: string;
  cardinality?: string;
}

type Content =
  /** With `opens`, the statements up to the next `close` are its members. */
  | { type: 'class'; name: ClassName; label?: string; classes: string[]; annotations: string[]; opens: boolean }
  | { type: 'member' | 'annotation'; name: ClassName; text: string }
  | { type: 'relation'; from: RelationEnd; to: RelationEnd; isDashed: boolean; label?: string }
  | { type: 'note'; text: string; about?: string }
  /** The statements up to the matching `close` are inside it. */
  | { type: 'namespace'; id: string; label?: string }
  | { type: 'close'; of: 'class' | 'namespace' };

export type Statement = (Content & Span) | Command;

const COMMANDS: readonly Keyword[] = ['direction', 'style', 'classDef', 'cssClass', 'click', 'link', 'callback'];
const NAME = /`([^`\n]+)`|[\p{L}\p{N}_](?:[\p{L}\p{M}\p{N}_]+|-(?!-)|\.(?!\.)){0,200}/uy;
const GENERIC = /[^\S\n]*~([^~\n]*(?:~\w[^~\n]*~(?=~))?)~/y;
const ANNOTATION = /[^\S\n]*<<([^<>\n]*)>>/y;
const LINE = /[^\S\n]*(?:(<\||\|>|[<>*o]|\(\))[^\S\n]*)?(--|\.\.)[^\S\n]*(<\||\|>|[<>*]|o(?![\p{L}\p{N}_])|\(\))?/uy;
/** Braces that are paired within the line, as in `{readOnly}`, do not end the class. */
const MEMBER = /(?:[^{}\n]+|\{[^{}\n]*\}){1,200}/y;

function className(scanner: Scanner, what = "a class's name"): ClassName {
  scanner.skip(/[^\S\n]*/y);
  const name = scanner.take(NAME);
  if (!name) throw scanner.expected(what);
  return { id: name[1] ?? name[0], generic: scanner.take(GENERIC)?.[1] };
}

function quotedText(scanner: Scanner): string | undefined {
  return scanner.skip(/[^\S\n]*"/y) ? scanner.takeUpTo(/"/g, 'this quote')[0] : undefined;
}

function labelInBrackets(scanner: Scanner): string | undefined {
  if (!scanner.skip(/[^\S\n]*\[/y)) return undefined;
  const label = quotedText(scanner);
  if (label === undefined) throw scanner.expected('a label in double quotes');
  if (!scanner.skip(/[^\S\n]*\]/y)) throw scanner.expected('"]"');
  return label;
}

const textAfterColon = (scanner: Scanner): string | undefined => scanner.take(/[^\S\n]*:(?!::)(.*)/y)?.[1]!.trim();

function declaration(scanner: Scanner): Content {
  const [name, label] = [className(scanner), labelInBrackets(scanner)];
  const style = scanner.take(/[^\S\n]*:::[^\S\n]*([\w-]+)/y)?.[1];
  const annotation = scanner.take(ANNOTATION)?.[1];
  const [classes, annotations] = [style ? [style] : [], annotation ? [annotation] : []];
  return { type: 'class', name, label, classes, annotations, opens: scanner.skip(/\s*\{/y) };
}

function namespace(scanner: Scanner): Content {
  const [{ id }, label] = [className(scanner, "a namespace's name"), labelInBrackets(scanner)];
  if (!scanner.skip(/\s*\{/y)) throw scanner.expected('"{"');
  return { type: 'namespace', id, label };
}

function note(scanner: Scanner): Content {
  const about = scanner.skip(/for\b/y) ? className(scanner).id : undefined;
  const text = quotedText(scanner);
  if (text === undefined) throw scanner.expected("the note's text in double quotes");
  return { type: 'note', text, about };
}

/** A statement that begins with a class's name. */
function relationOrMember(scanner: Scanner): Content {
  const name = className(scanner);
  const text = textAfterColon(scanner);
  if (text !== undefined) return { type: 'member', name, text };
  const cardinality = quotedText(scanner);
  const [, start, shaft, end] = scanner.take(LINE) ?? [];
  if (!shaft) {
    if (cardinality === undefined && scanner.skip(/[^\S\n]*(?=[\n;}]|%%|$)/y))
      return { type: 'member', name, text: '' };
    scanner.skip(/[^\S\n]*/y);
    throw scanner.expected('a relation such as "-->", or ":" and a member');
  }
  const to = { sign: end, cardinality: quotedText(scanner), ...className(scanner) };
  const from = { ...name, sign: start, cardinality };
  return { type: 'relation', from, to, isDashed: shaft === '..', label: textAfterColon(scanner) };
}

function content(scanner: Scanner): Content {
  if (scanner.skip(/\}/y)) return { type: 'close', of: 'namespace' };
  if (scanner.skip(/class[^\S\n]+(?=[\p{L}\p{N}_`])/uy)) return declaration(scanner);
  if (scanner.skip(/namespace[^\S\n]+(?=[\p{L}\p{N}_`])/uy)) return namespace(scanner);
  if (scanner.skip(/note[^\S\n]*(?="|(?<=\s)for\b)/y)) return note(scanner);
  const text = scanner.take(ANNOTATION)?.[1];
  return text === undefined ? relationOrMember(scanner) : { type: 'annotation', text, name: className(scanner) };
}

function* membersIn(scanner: Scanner, name: ClassName, opening: number): Generator<Statement, void> {
  for (;;) {
    skipBlank(scanner);
    const start = scanner.offset;
    if (scanner.skip(/\}/y)) {
      yield { type: 'close', of: 'class', start, end: scanner.offset };
      return;
    }
    const text = scanner.take(MEMBER)?.[0].trim();
    if (text === undefined) throw scanner.failure(`the class ${quote(name.id)} has no "}".`, opening);
    yield { type: 'member', name, text, start, end: scanner.offset };
  }
}

/** Gives the statements one at a time, so that a reader can refuse a file that is too large before its end. */
export function* statementsIn(scanner: Scanner): Generator<Statement> {
  const open: { id: string; start: number }[] = [];
  while (skipBlank(scanner)) {
    const start = scanner.offset;
    const statement = takeCommand(scanner, COMMANDS) ?? { ...content(scanner), start, end: scanner.offset };
    if (statement.type === 'namespace') checkDepth(open.push(statement), 'A namespace');
    if (statement.type === 'close' && !open.pop()) throw scanner.failure('this "}" closes nothing.', start);
    yield statement;
    if (statement.type === 'class' && statement.opens) yield* membersIn(scanner, statement.name, start);
  }
  const last = open.at(-1);
  if (last) throw scanner.failure(`the namespace ${quote(last.id)} has no "}".`, last.start);
}
