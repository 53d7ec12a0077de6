import { quote } from '../../../core/model/errors.js';
import { checkDepth } from '../../common/draft.js';
import type { Scanner } from '../../common/scanner.js';
import { takeCommand, type Command, type Keyword } from '../shared/command-syntax.js';
import { skipBlank, type Span } from '../shared/source.js';
import { CARDINALITIES, PARENT } from './cardinalities.js';

// The syntax of Mermaid's entity relationship diagrams. Text is given as it was written, and the meaning is left to `read`.

export interface Mention {
  id: string;
  alias?: string;
  classes: string[];
}

export interface Attribute {
  dataType: string;
  name: string;
  keys: string[];
  comment?: string;
}

type Content =
  /** With `opens`, the statements up to the next `close` are its attributes. */
  | { type: 'entity'; entity: Mention; opens: boolean }
  | ({ type: 'attribute'; of: string } & Attribute)
  | {
      type: 'relationship';
      from: Mention;
      to: Mention;
      markers: [string, string];
      isIdentifying: boolean;
      label?: string;
    }
  /** The statements up to the matching `close` are inside it. */
  | { type: 'subgraph'; id: string; title?: string }
  | { type: 'close'; of: 'entity' | 'subgraph' };

export type Statement = (Content & Span) | Command;

const COMMANDS: readonly Keyword[] = ['direction', 'style', 'classDef', 'class'];
const NAME = /[^\S\n]*(?:"([^"\n]*)"|([\w*\u00a1-\uffff][\w*.\u00a1-\uffff-]*))/y;
const CLASSES = /[^\S\n]*:::[^\S\n]*([\w-]+(?:[^\S\n]*,[^\S\n]*[\w-]+){0,100})/y;

const MARKERS = new Map<string, string>([
  ...CARDINALITIES.flatMap(({ marker, left, right, words }) =>
    [left, right, ...words].map((form) => [form, marker] as const),
  ),
  [PARENT.left, PARENT.marker],
]);
/** Longer forms come first, since some begin with a shorter one. A word must be whole. */
const FORMS = [...MARKERS.keys()]
  .sort((a, b) => b.length - a.length)
  .map((form) => form.replace(/[^\w ]/g, '\\$&') + (/\w$/.test(form) ? '\\b' : ''))
  .join('|');
const FIRST_HALF = new RegExp(
  `[^\\S\\n]*(${FORMS})[^\\S\\n]*(--|\\.\\.|\\.-|-\\.|to\\b|optionally to\\b)[^\\S\\n]*`,
  'iy',
);
const CARDINALITY = new RegExp(FORMS, 'iy');

/** Between backticks, with a generic type such as `map~a, b~`, or plain. */
const WORD =
  /\s*(?:`([^`]+)`|([^\s~"{}`]*~[^\s~"{}][^\n~"{}]*~[^\s"{}]*|[\w*\u00c0-\uffff][\w*[\](),.\u00c0-\uffff-]*))/y;
const KEYS = /[^\S\n]*((?:PK|FK|UK)\b(?:[^\S\n]*,[^\S\n]*(?:PK|FK|UK)\b){0,20})/iy;

function name(scanner: Scanner): string | undefined {
  const [, quoted, plain] = scanner.take(NAME) ?? [];
  return quoted ?? plain;
}

function nameOrFail(scanner: Scanner, what: string): string {
  const found = name(scanner);
  if (found) return found;
  scanner.skip(/[^\S\n]*/y);
  throw scanner.expected(what);
}

function titleInBrackets(scanner: Scanner): string | undefined {
  if (!scanner.skip(/[^\S\n]*\[/y)) return undefined;
  const [, quoted, plain] = scanner.take(/[^\S\n]*"([^"]*)"[^\S\n]*|([^\]\n]*)/y)!;
  if (!scanner.skip(/\]/y)) throw scanner.expected('"]"');
  return quoted ?? plain;
}

function mention(scanner: Scanner): Mention {
  const [id, alias] = [nameOrFail(scanner, "an entity's name"), titleInBrackets(scanner)];
  return { id, alias, classes: scanner.take(CLASSES)?.[1]!.match(/[\w-]+/g) ?? [] };
}

function content(scanner: Scanner, isInSubgraph: boolean): Content {
  if (isInSubgraph && scanner.skip(/end(?=[^\S\n]*(?:[\n;]|%%|$))/iy)) return { type: 'close', of: 'subgraph' };
  if (scanner.skip(/subgraph[^\S\n]+(?=["\w\u00a1-\uffff])/iy))
    return { type: 'subgraph', id: nameOrFail(scanner, "a subgraph's name"), title: titleInBrackets(scanner) };
  const from = mention(scanner);
  const [, left, line] = scanner.take(FIRST_HALF) ?? [];
  if (!left) {
    const opens = scanner.skip(/\s*\{/y);
    if (opens || scanner.skip(/[^\S\n]*(?=[\n;"\w\u00a1-\uffff]|%%|$)/y))
      return { type: 'entity', entity: from, opens };
    scanner.skip(/[^\S\n]*/y);
    throw scanner.expected('a relationship such as "||--o{", or "{"');
  }
  const right = scanner.take(CARDINALITY)?.[0];
  if (!right) throw scanner.expected('a cardinality such as "o{" or "one or more"');
  const to = mention(scanner);
  const label = scanner.skip(/[^\S\n]*:/y) ? (scanner.take(/[^\S\n]*"([^"]*)"/y)?.[1] ?? name(scanner)) : undefined;
  const markers: [string, string] = [MARKERS.get(left.toLowerCase())!, MARKERS.get(right.toLowerCase())!];
  return { type: 'relationship', from, to, markers, isIdentifying: /^(--|to)$/i.test(line!), label };
}

function attribute(scanner: Scanner): Attribute {
  const word = (what: string): string => {
    const [, quoted, plain] = scanner.take(WORD) ?? [];
    if (quoted ?? plain) return (quoted ?? plain)!;
    scanner.skip(/[^\S\n]*/y);
    throw scanner.expected(what);
  };
  const dataType = word('an attribute\'s type, or "}"') + (scanner.take(/\?/y)?.[0] ?? '');
  return {
    dataType,
    name: word("the attribute's name after its type"),
    keys: scanner.take(KEYS)?.[1]!.toUpperCase().match(/\w+/g) ?? [],
    comment: scanner.take(/\s*"([^"]*)"/y)?.[1],
  };
}

function* attributesIn(scanner: Scanner, id: string, opening: number): Generator<Statement, void> {
  while (skipBlank(scanner)) {
    const start = scanner.offset;
    if (scanner.skip(/\}/y)) {
      yield { type: 'close', of: 'entity', start, end: scanner.offset };
      return;
    }
    yield { type: 'attribute', of: id, ...attribute(scanner), start, end: scanner.offset };
  }
  throw scanner.failure(`the entity ${quote(id)} has no "}".`, opening);
}

/** Gives the statements one at a time, so that a reader can refuse a file that is too large before its end. */
export function* statementsIn(scanner: Scanner): Generator<Statement> {
  const open: { id: string; start: number }[] = [];
  while (skipBlank(scanner)) {
    const start = scanner.offset;
    const statement = takeCommand(scanner, COMMANDS) ?? {
      ...content(scanner, !!open.length),
      start,
      end: scanner.offset,
    };
    if (statement.type === 'subgraph') checkDepth(open.push(statement), 'A subgraph');
    if (statement.type === 'close') open.pop();
    yield statement;
    if (statement.type === 'entity' && statement.opens) yield* attributesIn(scanner, statement.entity.id, start);
  }
  const last = open.at(-1);
  if (last) throw scanner.failure(`the subgraph ${quote(last.id)} has no "end".`, last.start);
}
