import { quote } from '../../core/model/errors.js';
import { Budget } from '../common/budget.js';
import { MERMAID_COMMENT } from '../common/detect.js';
import { checkDepth } from '../common/draft.js';
import { runOf, Scanner } from '../common/scanner.js';
import { BRACKETS } from './shapes.js';

// Mermaid's own parser needs a DOM. This reads the syntax of its flowcharts, and leaves the meaning to `read`.

export interface Vertex {
  text?: string;
  shape?: string;
  parent?: string;
  isSubgraph?: boolean;
  /** A subgraph's own, as it was written. */
  direction?: string;
  classes?: string[];
  /** From `@{ … }`. */
  settings?: Map<string, string>;
}

export interface Link {
  id?: string;
  from: string;
  to: string;
  /** As it was written, less any text: `<-.->`. */
  arrow: string;
  text?: string;
}

export interface Flowchart {
  direction: string;
  title?: string;
  vertices: Map<string, Vertex>;
  links: Link[];
  /** `style`, `classDef`, `click` and their like, each with the rest of its line. */
  commands: [keyword: string, rest: string][];
}

const BETWEEN = runOf(/[\s;]+/, MERMAID_COMMENT);
const ID = /[^\s[\](){}<>|;&"@~:=,%-](?:[^\s[\](){}<>|;&"@~:=,%-]+|-(?![->.])|=(?!=)|:(?!::)|%(?!%)){0,200}/y;
const COMMAND = /(style|classDef|class|linkStyle|click|direction)[ \t]+(?![-=~&<])([^\n;]*)/iy;
const ARROW = /[xo<]?(?:--+[-xo>]|==+[=xo>]|-?\.+-[xo>]?)|~~~+/y;
/** What ends the text in a link that began with each of these. */
const ARROW_ENDS: Readonly<Record<string, RegExp>> = {
  '--': /(?<!-)--+[-xo>]/g,
  '==': /(?<!=)==+[=xo>]/g,
  '-.': /(?<!\.)\.+-[xo>]?/g,
};

/** A command is kept until all is read, so it weighs more than other statements. */
const STATEMENTS_PER_COMMAND = 3;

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

class Parser {
  readonly chart: Flowchart = { direction: 'TB', vertices: new Map(), links: [], commands: [] };
  /** The subgraphs that are open, each with the ids that it has mentioned. */
  private readonly open: { id?: string; text?: string; direction?: string; offset: number; mentioned: string[] }[] = [];
  private closedCount = 0;

  constructor(
    private readonly scanner: Scanner,
    private readonly budget: Budget,
  ) {
    this.header();
    while (this.skip()) this.statement();
    if (this.open.length) throw scanner.failure('this subgraph has no "end".', this.open.at(-1)!.offset);
  }

  /** Gives whether anything is left. */
  private skip(): boolean {
    while (this.scanner.skip(BETWEEN));
    return !this.scanner.isDone;
  }

  private header(): void {
    const { scanner, chart } = this;
    this.skip();
    const frontMatter = scanner.take(/---\n([^]*?)\n[ \t]*---/y)?.[1] ?? '';
    chart.title = /^[ \t]*title:(.*)/m
      .exec(frontMatter)?.[1]!
      .trim()
      .replace(/^(["'])(.*)\1$/, '$2');
    this.skip();
    const header = scanner.take(/(?:flowchart(?:-elk)?|graph)\b[ \t]*(TB|TD|BT|LR|RL|[<>^]|v\b)?/iy);
    if (!header) throw scanner.expected('"flowchart" or "graph", which are the Mermaid diagrams that can be read');
    chart.direction = header[1]?.toUpperCase() ?? 'TB';
  }

  private statement(): void {
    const { scanner } = this;
    const command = scanner.take(COMMAND) ?? scanner.take(/(accTitle|accDescr)\s*(?::(.*)|\{([^}]*)\})/y);
    if (command) this.command(command);
    else if (scanner.skip(/subgraph(?=[\s;])[ \t]*/iy)) this.openSubgraph();
    else if (scanner.skip(this.open.length ? /end(?=[ \t]*([\n;]|%%|$))/iy : /end(?=[ \t]*([\n;]|%%|$))/y))
      this.closeSubgraph();
    else this.chain();
    if (!scanner.skip(/[ \t]*(?=[\n;]|%%|$)/y)) throw scanner.expected('a link or the end of the line');
  }

  private command([, keyword, rest, block]: RegExpExecArray): void {
    this.budget.addStatements(STATEMENTS_PER_COMMAND);
    const [name, text, subgraph] = [keyword!.toLowerCase(), (rest ?? block!).trim(), this.open.at(-1)];
    if (name === 'direction' && subgraph) subgraph.direction = /^[^\s%]*/.exec(text)![0].toUpperCase();
    else this.chart.commands.push([name, text]);
  }

  private openSubgraph(): void {
    const { scanner, open } = this;
    const { offset } = scanner;
    const name = (scanner.take(/"([^"]*)"/y) ?? scanner.take(/([^\n;[]*)/y))![1]!.split('%%')[0]!.trim();
    const text = scanner.take(/[ \t]*\[/y) && this.textUpTo(/\]/g, '[')[0];
    scanner.take(/:::[\w-]+/y);
    const id = text !== undefined || /^\S+$/.test(name) ? name : undefined;
    checkDepth(open.push({ id, text: text ?? name, offset, mentioned: [] }), 'A subgraph');
  }

  /** A vertex belongs to the first subgraph to close that has mentioned it. */
  private closeSubgraph(): void {
    const { open } = this;
    if (!open.length) throw this.scanner.failure('this "end" closes no subgraph.');
    const { id = `subGraph${this.closedCount}`, text, direction, mentioned } = open.pop()!;
    this.closedCount++;
    Object.assign(this.mention(id), { text, isSubgraph: true }, direction && { direction });
    const around = new Set([id, ...open.map((each) => each.id)]);
    for (const member of mentioned) if (!around.has(member)) this.chart.vertices.get(member)!.parent ??= id;
  }

  private mention(id: string): Vertex {
    const { vertices } = this.chart;
    let vertex = vertices.get(id);
    if (!vertex) {
      this.budget.addRecords();
      vertices.set(id, (vertex = {}));
    }
    this.budget.addStatements();
    this.open.at(-1)?.mentioned.push(id);
    return vertex;
  }

  private chain(): void {
    const { budget, chart } = this;
    for (let sources = this.vertices(), link; (link = this.link());) {
      const { id, arrow, text } = link;
      const targets = this.vertices();
      const count = sources.length * targets.length;
      budget.addRecords(count);
      budget.addCopies(count * (text?.length ?? 0));
      for (const from of sources)
        for (const to of targets)
          chart.links.push({
            id: from === sources.at(-1) && to === targets[0] ? id : undefined,
            from,
            to,
            arrow,
            text,
          });
      sources = targets;
    }
  }

  private vertices(): string[] {
    const ids = [this.vertex()];
    while (this.scanner.skip(/[ \t]*&\s*/y)) ids.push(this.vertex());
    return ids;
  }

  private vertex(): string {
    const { scanner } = this;
    const id = scanner.take(ID)?.[0];
    if (id === undefined) throw scanner.expected("a node's id");
    const vertex = this.mention(id);
    const opening = scanner.take(OPENING)?.[1];
    if (opening) {
      const { shapes, pattern } = CLOSINGS.get(opening)!;
      const [text, close] = this.textUpTo(pattern, opening);
      vertex.text = text;
      vertex.shape = shapes.get(close);
    }
    for (let suffix; (suffix = scanner.take(/:::(\w+(?:-\w+)*)|@\{/y));) {
      this.budget.addStatements();
      if (!suffix[1]) this.settings((vertex.settings ??= new Map<string, string>()));
      else if (vertex.classes) vertex.classes.push(suffix[1]);
      else vertex.classes = [suffix[1]];
    }
    return id;
  }

  private settings(settings: Map<string, string>): void {
    const { scanner } = this;
    while (!scanner.take(/[\s,]*\}/y)) {
      const pair = scanner.take(/[\s,]*(\w+)[ \t]*:[ \t]*(?:"([^"]*)"|'([^']*)'|([^,}\n]*))/y);
      if (!pair) throw scanner.expected('a setting such as "shape: rect", or "}"');
      this.budget.addStatements();
      settings.set(pair[1]!, pair[2] ?? pair[3] ?? pair[4]!.trim());
    }
  }

  /** Text in quotes may hold anything, also what would close it. Without them, it must not run into the next vertex. */
  private textUpTo(closing: RegExp, opening: string): [text: string, close: string] {
    const { scanner } = this;
    const { offset } = scanner;
    const quoted = scanner.take(/\s*"([^"]*)"/y)?.[1] ?? '';
    const [plain, [close]] = scanner.takeUpTo(closing, quote(opening));
    if (plain.includes('\n') && /[[({|]|-->/.test(plain))
      throw scanner.failure(`${quote(opening)} is never closed.`, offset);
    return [(quoted + plain).trim(), close];
  }

  private link(): Omit<Link, 'from' | 'to'> | undefined {
    const { scanner } = this;
    const { offset } = scanner;
    const id = scanner.take(/\s*(?:([\w-]+)@(?!\{))?/y)![1];
    let [arrow, text] = [scanner.take(ARROW)?.[0], undefined as string | undefined];
    const start = arrow ? undefined : scanner.take(/[xo<]?(--|==|-\.)/y);
    if (start) {
      const [words, end] = this.textUpTo(ARROW_ENDS[start[1]!]!, start[0]);
      if (words.includes('\n') && !words.startsWith('`'))
        throw scanner.failure(`the link that begins with ${quote(start[0])} has no end.`, offset);
      [arrow, text] = [start[0] + end, words];
    }
    if (!arrow) return void (scanner.offset = offset);
    if (scanner.take(/[ \t]*\|/y)) [text] = this.textUpTo(/\|/g, '|');
    scanner.skip(/\s*/y);
    return { id, arrow, text };
  }
}

export function parseFlowchart(text: string, budget = new Budget()): Flowchart {
  return new Parser(new Scanner(text), budget).chart;
}
