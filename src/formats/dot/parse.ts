import { checkPageCount, type Budget } from '../common/budget.js';
import { checkDepth } from '../common/draft.js';
import { defaultsWith, NO_DEFAULTS, type Attributes, type Defaults, type Unread } from './attributes.js';
import { HTML_MARK, Lexer } from './lexer.js';

// The DOT parsers on npm refuse parts of the grammar, such as "a" + "b", and Graphviz itself needs WebAssembly, which a
// strict page forbids. This follows https://graphviz.org/doc/info/lang.html.

type Target = 'graph' | 'node' | 'edge';

export interface Subgraph {
  name: string | undefined;
  parent: Subgraph | undefined;
  defaults: Record<Target, Defaults>;
  /** The parts of the graph's `mentions` that lie in it. One with a name may be opened again. */
  spans: [start: number, end: number][];
}

export interface End {
  node: string;
  /** A port, a compass point, or both. */
  at: readonly string[];
}

export interface DotGraph<Fields = Attributes> {
  isDirected: boolean;
  root: Subgraph;
  /** In the order in which they begin. */
  subgraphs: Subgraph[];
  /** The name of a node, each time that it stands in a subgraph. */
  mentions: string[];
  nodes: Map<string, Fields>;
  edges: { from: End; to: End; attributes: Fields }[];
}

const keyword = (names: string): RegExp => new RegExp(`(?:${names})(?![\\w\\x80-\\uFFFF])`, 'iy');
const STRICT = keyword('strict');
const GRAPH = keyword('graph|digraph');
const SUBGRAPH = keyword('subgraph');
const TARGET = keyword('graph|node|edge');
const EDGE_SIGN = /-[->]/y;
const NO_PORT: readonly string[] = [];
/** A subgraph takes about as much memory as this many statements. */
const STATEMENTS_PER_SUBGRAPH = 4;

/** The nodes of a subgraph, with those of the subgraphs in it. */
export function nodesIn({ mentions }: Pick<DotGraph, 'mentions'>, { spans }: Subgraph): Set<string> {
  const nodes = new Set<string>();
  for (const [start, end] of spans) for (let index = start; index < end; index++) nodes.add(mentions[index]!);
  return nodes;
}

export function isCluster({ name = '', defaults }: Subgraph): boolean {
  return /^cluster/i.test(name) || defaults.graph.attributes.get('cluster') === 'true';
}

/** Where a statement's own attributes are in the text. */
interface OwnList {
  offset: number;
  length: number;
}

class Parser {
  readonly graph: DotGraph<Unread>;
  /** In a strict graph: the attributes of the one edge between two nodes. */
  private readonly strictEdges: Map<string, Unread> | undefined;
  private readonly named = new Map<string, Subgraph>();

  constructor(
    private readonly lexer: Lexer,
    private readonly budget: Budget,
  ) {
    this.strictEdges = lexer.word(STRICT) ? new Map() : undefined;
    const kind = lexer.word(GRAPH);
    if (!kind) throw lexer.expected('"graph" or "digraph"');
    const defaults = { graph: NO_DEFAULTS, node: NO_DEFAULTS, edge: NO_DEFAULTS };
    const root: Subgraph = { name: lexer.id(), parent: undefined, defaults, spans: [] };
    const isDirected = kind.toLowerCase() === 'digraph';
    this.graph = { isDirected, root, subgraphs: [], mentions: [], nodes: new Map(), edges: [] };
    if (!lexer.sign('{')) throw lexer.expected('"{"');
    this.statements(root, 0);
    lexer.sign(';');
  }

  private statements(scope: Subgraph, depth: number): void {
    const { lexer } = this;
    checkDepth(depth, 'A subgraph');
    const { offset } = lexer;
    while (!lexer.sign('}')) {
      if (lexer.isDone) throw lexer.failure('"{" is never closed.', offset);
      if (lexer.sign(';')) this.budget.addStatements();
      else this.statement(scope, depth);
    }
  }

  private statement(scope: Subgraph, depth: number): void {
    const { lexer } = this;
    const target = lexer.word(TARGET)?.toLowerCase() as Target | undefined;
    if (target) {
      const added: Attributes = new Map();
      lexer.attributes(added);
      return this.setDefaults(scope, target, added);
    }
    const { offset } = lexer;
    const name = lexer.id();
    if (name !== undefined && lexer.sign('='))
      return this.setDefaults(scope, 'graph', new Map([[name, lexer.requiredId(`a value for ${name}`)]]));
    lexer.offset = offset;
    this.chain(scope, depth);
  }

  private setDefaults({ defaults }: Subgraph, target: Target, added: Attributes): void {
    defaults[target] = defaultsWith(defaults[target], added);
    this.budget.addStatements();
    this.budget.addCopies(defaults[target].size);
  }

  /** Nodes, or edges between them. */
  private chain(scope: Subgraph, depth: number): void {
    const { lexer, graph } = this;
    const first = this.operand(scope, depth);
    const chain = [first];
    for (let sign; (sign = lexer.word(EDGE_SIGN)); chain.push(this.operand(scope, depth))) {
      if ((sign === '->') !== graph.isDirected)
        throw lexer.failure(
          `the edges of a ${graph.isDirected ? 'digraph are written "->"' : 'graph are written "--"'}.`,
        );
      this.budget.expectRecords(this.strictEdges ? 0 : chain.length);
    }
    const { offset } = lexer;
    const own = lexer.attributes() ? { offset, length: lexer.offset - offset } : undefined;
    if (chain.length === 1 && Array.isArray(first))
      for (const { node } of first) this.give(graph.nodes.get(node)!, own);
    for (let index = 1; index < chain.length; index++)
      this.connect(this.endsOf(chain[index - 1]!), this.endsOf(chain[index]!), scope, own);
  }

  private give(attributes: Unread, own: OwnList | undefined): void {
    if (!own) return;
    if (attributes.offsets) attributes.offsets.push(own.offset);
    else attributes.offsets = [own.offset];
    this.budget.addCopies(own.length);
  }

  private newRecord(defaults: Defaults): Unread {
    this.budget.addRecords();
    this.budget.addCopies(defaults.size);
    return { defaults, offsets: undefined };
  }

  private connect(tails: End[], heads: End[], scope: Subgraph, own: OwnList | undefined): void {
    const { strictEdges, budget } = this;
    const { edges, isDirected } = this.graph;
    if (!strictEdges) budget.expectRecords(tails.length * heads.length);
    for (const from of tails) {
      for (const to of heads) {
        const isTurned = !isDirected && from.node > to.node;
        const key = strictEdges ? (isTurned ? [to.node, from.node] : [from.node, to.node]).join('\0') : '';
        const earlier = strictEdges?.get(key);
        const attributes = earlier ?? this.newRecord(scope.defaults.edge);
        this.give(attributes, own);
        budget.addStatements();
        if (earlier) continue;
        edges.push({ from, to, attributes });
        strictEdges?.set(key, attributes);
      }
    }
  }

  private endsOf(operand: End[] | Subgraph): End[] {
    if (Array.isArray(operand)) return operand;
    for (const [start, end] of operand.spans) this.budget.addStatements(end - start + 1);
    return Array.from(nodesIn(this.graph, operand), (node) => ({ node, at: NO_PORT }));
  }

  /** A list of nodes, or a subgraph. */
  private operand(scope: Subgraph, depth: number): End[] | Subgraph {
    const { lexer } = this;
    const isNamed = lexer.word(SUBGRAPH);
    const name = isNamed ? lexer.id() : undefined;
    if (lexer.sign('{')) return this.subgraph(name, scope, depth);
    if (isNamed) throw lexer.expected('"{"');
    const ends = [this.end(scope)];
    while (lexer.sign(',')) ends.push(this.end(scope));
    return ends;
  }

  private subgraph(name: string | undefined, scope: Subgraph, depth: number): Subgraph {
    const { subgraphs, mentions } = this.graph;
    let subgraph = this.named.get(name!);
    if (!subgraph) {
      subgraphs.push((subgraph = { name, parent: scope, defaults: { ...scope.defaults }, spans: [] }));
      if (name !== undefined) this.named.set(name, subgraph);
      if (/^cluster/i.test(name ?? '')) this.budget.addRecords();
    }
    const start = mentions.length;
    this.statements(subgraph, depth + 1);
    // One that is opened again somewhere else still lies in those that it began in.
    for (let around: Subgraph | undefined = subgraph; around?.parent; around = around.parent) {
      this.budget.addStatements(STATEMENTS_PER_SUBGRAPH);
      if (mentions.length > start) around.spans.push([start, mentions.length]);
      if (around.parent === scope) break;
    }
    return subgraph;
  }

  private end(scope: Subgraph): End {
    const { lexer } = this;
    const { nodes, mentions } = this.graph;
    const node = lexer.requiredId("a node's name").replace(HTML_MARK, '');
    let at = NO_PORT;
    while (at.length < 2 && lexer.sign(':')) at = [...at, lexer.requiredId('a port')];
    if (!nodes.has(node)) nodes.set(node, this.newRecord(scope.defaults.node));
    if (scope.parent) mentions.push(node);
    this.budget.addStatements();
    return { node, at };
  }
}

function withAttributes(graph: DotGraph<Unread>, lexer: Lexer): DotGraph {
  const read = ({ defaults, offsets }: Unread): Attributes => {
    if (!offsets) return defaults.attributes;
    const attributes = new Map(defaults.attributes);
    for (const offset of offsets) {
      lexer.offset = offset;
      lexer.attributes(attributes);
    }
    return attributes;
  };
  return {
    ...graph,
    nodes: new Map(Array.from(graph.nodes, ([name, attributes]) => [name, read(attributes)])),
    edges: graph.edges.map(({ from, to, attributes }) => ({ from, to, attributes: read(attributes) })),
  };
}

/** The names of the graphs in a file, and a way to get each. */
export function parseDot(
  text: string,
  budget: Budget,
): { names: string[]; graphAt(this: void, index: number): DotGraph } {
  const lexer = new Lexer(text);
  const graphs: DotGraph<Unread>[] = [];
  do {
    checkPageCount(graphs.push(new Parser(lexer, budget).graph));
    lexer.skipBlanks();
  } while (!lexer.isDone);
  return {
    names: graphs.map(({ root }, index) => root.name ?? `Graph ${index + 1}`),
    graphAt: (index) => withAttributes(graphs[index]!, lexer),
  };
}
