import { quote } from '../../../core/model/errors.js';
import { Budget } from '../../common/budget.js';
import { checkDepth } from '../../common/draft.js';
import type { Scanner } from '../../common/scanner.js';
import { takeCommand, type Command, type Keyword } from '../shared/command-syntax.js';
import { skipBlank, type Source, type Span } from '../shared/source.js';
import { QUOTED_SCALAR, scalarOf } from '../shared/yaml.js';
import { BRACKETS } from './brackets.js';

// Mermaid's own parser needs a DOM. This reads the syntax of its flowcharts, and leaves the meaning to `read`.

/** Some text as it was written. The span has its quotes too, and the value has not. */
export interface Written extends Span {
  value: string;
}

/** One mention of a node. Its id is at the start. */
export interface Vertex extends Span {
  id: string;
  text?: Written;
  /** Mermaid's name for the shape of its brackets. */
  shape?: string;
  classes?: string[];
  /** From `@{ … }`. */
  settings?: Map<string, Written>;
}

export interface Link extends Span {
  id?: string;
  /** As it was written, less any text: `<-.->`. */
  arrow: string;
  text?: Written;
}

/** `a & b --> c --> d`. Each link joins the step at its own index to the next. */
export interface Chain extends Span {
  type: 'chain';
  steps: Vertex[][];
  links: Link[];
}

/** The line that opens a subgraph. */
export interface Opening extends Span {
  type: 'subgraph';
  id?: string;
  text: Written;
  classes: string[];
}

export type Statement =
  (Span & { type: 'header'; direction?: string }) | (Span & { type: 'end' }) | Opening | Chain | Command;

const COMMANDS: readonly Keyword[] = ['style', 'classDef', 'class', 'linkStyle', 'click', 'direction', 'title'];
/** The signs that begin a link, a class or a comment may also stand in an id, as in `R&D` or `a.b-c`. */
const ID =
  /(?:[^\s[\](){}<>|;&"@~:=,%.-]+|\.(?!\.{0,9}-[->.xo\s])|-(?![->.])|=(?!=)|:(?!::)|%(?!%)|(?<=\w)[,&](?=\w)){1,200}/y;
const ARROW = /[xo<]?(?:--+[-xo>]|==+[=xo>]|-?\.+-[xo>]?)|~~~+/y;
/** What ends the text in a link that began with each of these. */
const ARROW_ENDS: Readonly<Record<string, RegExp>> = {
  '--': /(?<!-)--+[-xo>]/g,
  '==': /(?<!=)==+[=xo>]/g,
  '-.': /(?:-|(?<!\.))\.+-[xo>]?/g,
};
/** The attributes of a tag in the text may have quotes of their own. */
const QUOTED = /\s*"([^"]*(?:"(?<=<\w[^<>\n]{0,500}=")[^"<>\n]*"(?=[^<>\n]{0,500}>)[^"]*){0,1000})"/y;
const CLASS = /:::([\p{L}\w]+(?:-[\p{L}\w]+){0,50})/uy;
const SETTING = new RegExp(`(${QUOTED_SCALAR.source})|[|>][-+]?(?=\\n)|[^,}\\n]*`, 'y');
/** A line that is a comment may stand anywhere, also in the middle of a chain. */
const GAP = /\s*(?:(?<=\n[ \t]*)%%.*\s*){0,1000}/y;
const STATEMENT_END = /[ \t]*(?=[\n;]|%%|$)/y;

const literally = (text: string): string => text.replace(/[^\w]/g, '\\$&');
const OPENING = new RegExp(`[ \\t]*(${BRACKETS.map(([open]) => literally(open)).join('|')})`, 'y');
const closingsOf = (opening: string): typeof BRACKETS => BRACKETS.filter(([open]) => open === opening);
/** For each opening bracket: what may close it, and the shape that each of those makes. */
const CLOSINGS = new Map(
  BRACKETS.map(([opening]) => {
    const shapes = new Map(closingsOf(opening).map(([, close, shape]) => [close, shape]));
    return [opening, { shapes, pattern: new RegExp([...shapes.keys()].map(literally).join('|'), 'g') }];
  }),
);

function countOf(pattern: RegExp, text: string): number {
  let count = 0;
  while (pattern.test(text)) count++;
  return count;
}

class Parser {
  private readonly scanner: Scanner;
  /** Where each subgraph that is open begins. */
  private readonly open: number[] = [];
  private lacksEnds: boolean | undefined;

  constructor(
    private readonly source: Source,
    private readonly budget: Budget,
  ) {
    this.scanner = source.scanner;
  }

  *statements(): Generator<Statement> {
    const { scanner, open } = this;
    const start = scanner.offset - this.source.keyword.length;
    const direction = scanner.take(/[ \t]*((?:TB|TD|BT|LR|RL|v)\b|[<>^])/iy)?.[1];
    yield { type: 'header', start, end: scanner.offset, direction };
    while (skipBlank(scanner)) {
      const statement = takeCommand(scanner, COMMANDS) ?? this.opening() ?? this.closing() ?? this.chain();
      if (statement.type !== 'end' && !scanner.skip(STATEMENT_END))
        throw scanner.expected('a link or the end of the line');
      yield statement;
    }
    if (open.length) throw scanner.failure('this subgraph has no "end".', open.at(-1));
  }

  private opening(): Opening | undefined {
    const { scanner } = this;
    const start = scanner.offset;
    if (!scanner.skip(/subgraph(?=[\s;])(?![ \t]*(?:--|==|-\.))[ \t]*/iy)) return undefined;
    const nameStart = scanner.offset;
    const match = scanner.take(/"([^"]*)"/y) ?? scanner.take(/((?:[^\n;[%:#]+|#\w{1,32};|#|%(?!%)|:(?!::)){0,1000})/y)!;
    const name = { start: nameStart, end: nameStart + match[0].trimEnd().length, value: match[1]!.trim() };
    const text = scanner.skip(/[ \t]*\[/y) ? this.textUpTo(/\]/g, '[')[0] : undefined;
    const className = scanner.take(CLASS)?.[1];
    checkDepth(this.open.push(start), 'A subgraph');
    const id = name.value && (text || !/\s/.test(name.value)) ? name.value.replace(/^`(.+)`$/, '$1') : undefined;
    return {
      type: 'subgraph',
      start,
      end: scanner.offset,
      id,
      text: text ?? name,
      classes: className ? [className] : [],
    };
  }

  private closing(): Statement | undefined {
    const { scanner } = this;
    const start = scanner.offset;
    const word = scanner.take(/end(?=[ \t]*(?:[\n;]|%%|$)|[ \t]+(?![xo][-=]|[\w-]+@[-=])\w)/iy)?.[0];
    if (!word || (word !== 'end' && !this.isEndMisspelt())) return void (scanner.offset = start);
    if (this.open.pop() === undefined) throw scanner.failure('this "end" closes no subgraph.');
    return { type: 'end', start, end: scanner.offset };
  }

  /** `End` is a node, unless the subgraphs could not all be closed without it. */
  private isEndMisspelt(): boolean {
    const { text } = this.source;
    if (!this.open.length) return false;
    return (this.lacksEnds ??=
      countOf(/(?:^|;)[ \t]*subgraph[\s;]/gim, text) > countOf(/(?:^|;)[ \t]*end(?![^\s;%])/gm, text));
  }

  private chain(): Chain {
    const { scanner } = this;
    const start = scanner.offset;
    const [steps, links] = [[this.vertices()], [] as Link[]];
    for (let link; (link = this.link());) {
      links.push(link);
      steps.push(this.vertices());
    }
    return { type: 'chain', start, end: scanner.offset, steps, links };
  }

  private vertices(): Vertex[] {
    const vertices = [this.vertex()];
    while (this.scanner.skip(/[ \t]*&\s*/y)) vertices.push(this.vertex());
    return vertices;
  }

  private vertex(): Vertex {
    const { scanner, budget } = this;
    const start = scanner.offset;
    const id = scanner.take(ID)?.[0];
    if (id === undefined) throw scanner.expected("a node's id");
    budget.addStatements();
    const vertex: Vertex = { start, end: start, id };
    const opening = scanner.take(OPENING)?.[1];
    if (opening) {
      const { shapes, pattern } = CLOSINGS.get(opening)!;
      const [text, close] = this.textUpTo(pattern, opening);
      vertex.text = text;
      vertex.shape = shapes.get(close);
    }
    for (let suffix; (suffix = scanner.take(CLASS) ?? scanner.take(/@\{/y));) {
      budget.addStatements();
      if (suffix[1]) (vertex.classes ??= []).push(suffix[1]);
      else this.settings((vertex.settings ??= new Map<string, Written>()));
    }
    vertex.end = scanner.offset;
    return vertex;
  }

  private settings(settings: Map<string, Written>): void {
    const { scanner } = this;
    while (!scanner.skip(/[\s,]*\}/y)) {
      const [, before, name] = scanner.take(/([\s,]*)["']?(\w+)["']?[ \t]*:[ \t]*/y) ?? [];
      if (!name) throw scanner.expected('a setting such as "shape: rect", or "}"');
      this.budget.addStatements();
      const start = scanner.offset;
      const [written] = scanner.take(SETTING)!;
      const isBlock = /^[|>][-+]?$/.test(written);
      const value = isBlock ? this.block(before!.split('\n').at(-1)!.length, written) : scalarOf(written);
      settings.set(name, { start, end: isBlock ? scanner.offset : start + written.trimEnd().length, value });
    }
  }

  /** YAML's text of several lines: those that are indented further than its name. */
  private block(indent: number, mark: string): string {
    const [line, lines] = [new RegExp(`\\n[ \\t]{${indent + 1},}([^\\s}][^\\n}]*)`, 'y'), [] as string[]];
    for (let match; (match = this.scanner.take(line)); this.budget.addStatements()) lines.push(match[1]!);
    return lines.join(mark.startsWith('|') ? '\n' : ' ');
  }

  /** Text in quotes may hold anything, also what would close it. Without them, it must not run into the next vertex. */
  private textUpTo(closing: RegExp, opening: string): [text: Written, close: string] {
    const { scanner } = this;
    const { offset } = scanner;
    const [inQuotes = '', quoted = ''] = scanner.take(QUOTED) ?? [];
    const [plain, [close]] = scanner.takeUpTo(closing, quote(opening));
    if (plain.includes('\n')) {
      if (Object.hasOwn(ARROW_ENDS, opening.slice(-2)) && plain.trim().includes('\n'))
        throw scanner.failure(`the link that begins with ${quote(opening)} has no end.`, offset);
      if (/[[({|]|-->/.test(plain)) throw scanner.failure(`${quote(opening)} is never closed.`, offset);
    }
    const whole = inQuotes + plain;
    const [start, end] = [offset + whole.length - whole.trimStart().length, offset + whole.trimEnd().length];
    return [{ start, end: Math.max(start, end), value: (quoted + plain).trim() }, close];
  }

  private link(): Link | undefined {
    const { scanner } = this;
    const { offset } = scanner;
    scanner.skip(GAP);
    const start = scanner.offset;
    const id = scanner.take(/([\p{L}\w][\p{L}\w.-]*)@(?!\{)[ \t]*/uy)?.[1];
    let [arrow, text] = [scanner.take(ARROW)?.[0], undefined as Written | undefined];
    const opening = arrow ? undefined : scanner.take(/[xo<]?(--|==|-\.)/y);
    if (opening) {
      const [words, close] = this.textUpTo(ARROW_ENDS[opening[1]!]!, opening[0]);
      [arrow, text] = [opening[0] + close, words];
    }
    if (!arrow) return void (scanner.offset = offset);
    if (scanner.skip(/\s*\|/y)) [text] = this.textUpTo(/\|/g, '|');
    const end = scanner.offset;
    scanner.skip(GAP);
    return { start, end, id, arrow, text };
  }
}

/**
 * A flowchart's statements, one at a time, each with its place in the text. Every subgraph has its `end`.
 * @throws {FlowError} With the line, at the first that cannot be read.
 */
export function statementsOf(source: Source, budget = new Budget()): Iterable<Statement> {
  return new Parser(source, budget).statements();
}
