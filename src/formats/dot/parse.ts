import { checkRecordCount } from '../../model/limits.js';
import { checkDepth } from '../draft.js';
import { Scanner } from '../scanner.js';

// The DOT parsers on npm refuse parts of the grammar, such as "a" + "b", and Graphviz itself needs WebAssembly, which a
// strict page forbids. This follows https://graphviz.org/doc/info/lang.html.

/** The value of an attribute in angle brackets starts with this, which no file can hold. */
export const HTML_MARK = '\0';

export type Attributes = Map<string, string>;

export interface Subgraph {
  name: string | undefined;
  parent: Subgraph | undefined;
  defaults: Record<'graph' | 'node' | 'edge', Attributes>;
  /** With those of the subgraphs in it. */
  nodes: Set<string>;
}

export interface End {
  node: string;
  /** A port, a compass point, or both. */
  at: string[];
}

export interface DotGraph {
  isDirected: boolean;
  root: Subgraph;
  /** In the order in which they begin. */
  subgraphs: Subgraph[];
  nodes: Map<string, Attributes>;
  edges: { from: End; to: End; attributes: Attributes }[];
}

const BETWEEN = /\s+|\/\/.*|#.*|\/\*[^]*?\*\//y;
const NAME = /[A-Za-z_\x80-\uFFFF][\w\x80-\uFFFF]*|-?(?:\.\d+|\d+(?:\.\d*)?)/y;
const keyword = (names: string): RegExp => new RegExp(`(${names})(?![\\w\\x80-\\uFFFF])`, 'iy');
const [STRICT, GRAPH, SUBGRAPH, DEFAULTS] = ['strict', 'graph|digraph', 'subgraph', 'graph|node|edge'].map(keyword) as [
  RegExp,
  RegExp,
  RegExp,
  RegExp,
];

class Parser {
  readonly graph: DotGraph;
  /** In a strict graph: the attributes of the one edge between two nodes. */
  private readonly strictEdges: Map<string, Attributes> | undefined;
  private readonly named = new Map<string, Subgraph>();

  constructor(private readonly scanner: Scanner) {
    this.strictEdges = this.take(STRICT) ? new Map() : undefined;
    const kind = this.take(GRAPH);
    if (!kind) throw scanner.expected('"graph" or "digraph"');
    const root: Subgraph = {
      name: this.id(),
      parent: undefined,
      defaults: { graph: new Map(), node: new Map(), edge: new Map() },
      nodes: new Set(),
    };
    this.graph = { isDirected: kind.toLowerCase() === 'digraph', root, subgraphs: [], nodes: new Map(), edges: [] };
    if (!this.take(/\{/y)) throw scanner.expected('"{"');
    this.statements(root, 0);
    this.take(/;/y);
  }

  private take(pattern: RegExp): string | undefined {
    while (this.scanner.take(BETWEEN));
    return this.scanner.take(pattern)?.[0];
  }

  private id(): string | undefined {
    if (this.take(/</y)) return HTML_MARK + this.html();
    if (!this.take(/"/y)) return this.take(NAME);
    let text = this.quoted();
    while (this.take(/\+\s*"/y)) text += this.quoted();
    return text;
  }

  private requiredId(what: string): string {
    const id = this.id();
    if (id === undefined) throw this.scanner.expected(what);
    return id;
  }

  /** Only a quote and a line end are escaped here. Other backslashes are for labels to read. */
  private quoted(): string {
    for (let text = ''; ;) {
      const [before, [sign]] = this.scanner.takeUpTo(/\\[^]|"/g, 'a quote');
      text += before;
      if (sign === '"') return text;
      text += sign === '\\"' ? '"' : sign === '\\\n' ? '' : sign;
    }
  }

  private html(): string {
    for (let text = '', depth = 1; ;) {
      const [before, [sign]] = this.scanner.takeUpTo(/[<>]/g, '"<"');
      depth += sign === '<' ? 1 : -1;
      if (!depth) return text + before;
      text += before + sign;
    }
  }

  private attributes(into: Attributes = new Map()): Attributes {
    while (this.take(/\[/y)) {
      while (!this.take(/\]/y)) {
        const name = this.requiredId('an attribute or "]"');
        if (!this.take(/=/y)) throw this.scanner.expected(`"=" after ${name}`);
        into.set(name, this.requiredId(`a value for ${name}`));
        this.take(/[,;]/y);
      }
    }
    return into;
  }

  private statements(scope: Subgraph, depth: number): void {
    checkDepth(depth, 'A subgraph');
    const { offset } = this.scanner;
    while (!this.take(/\}/y)) {
      if (this.scanner.isDone) throw this.scanner.failure('"{" is never closed.', offset);
      if (!this.take(/;/y)) this.statement(scope, depth);
    }
  }

  private statement(scope: Subgraph, depth: number): void {
    const { scanner, graph } = this;
    const kind = this.take(DEFAULTS)?.toLowerCase() as keyof Subgraph['defaults'] | undefined;
    if (kind) return void this.attributes(scope.defaults[kind]);
    const { offset } = scanner;
    const name = this.id();
    if (name !== undefined && this.take(/=/y))
      return void scope.defaults.graph.set(name, this.requiredId(`a value for ${name}`));
    scanner.offset = offset;

    const chain = [this.operand(scope, depth)];
    for (let sign; (sign = this.take(/-[->]/y)); chain.push(this.operand(scope, depth))) {
      if ((sign === '->') !== graph.isDirected)
        throw scanner.failure(
          `the edges of a ${graph.isDirected ? 'digraph are written "->"' : 'graph are written "--"'}.`,
        );
    }
    const own = this.attributes();
    const isSubgraph = name === undefined || name.toLowerCase() === 'subgraph';
    for (const { node } of chain.length > 1 || isSubgraph ? [] : chain[0]!())
      for (const pair of own) graph.nodes.get(node)!.set(...pair);
    for (let index = 1; index < chain.length; index++) this.connect(chain[index - 1]!(), chain[index]!(), scope, own);
  }

  private connect(tails: End[], heads: End[], scope: Subgraph, own: Attributes): void {
    const { edges, nodes, isDirected } = this.graph;
    checkRecordCount(nodes.size + edges.length + tails.length * heads.length);
    for (const from of tails) {
      for (const to of heads) {
        const pair = [from.node, to.node];
        const key = JSON.stringify(isDirected ? pair : pair.sort());
        const earlier = this.strictEdges?.get(key);
        const attributes = earlier ?? new Map(scope.defaults.edge);
        for (const each of own) attributes.set(...each);
        if (!earlier) edges.push({ from, to, attributes });
        this.strictEdges?.set(key, attributes);
      }
    }
  }

  /** A list of nodes, or a subgraph. Its ends are listed only if they are wanted. */
  private operand(scope: Subgraph, depth: number): () => End[] {
    const isNamed = this.take(SUBGRAPH);
    const name = isNamed ? this.id() : undefined;
    if (this.take(/\{/y)) {
      const subgraph = this.subgraph(name, scope);
      this.statements(subgraph, depth + 1);
      return () => [...subgraph.nodes].map((node) => ({ node, at: [] }));
    }
    if (isNamed) throw this.scanner.expected('"{"');
    const ends = [this.end(scope)];
    while (this.take(/,/y)) ends.push(this.end(scope));
    return () => ends;
  }

  private subgraph(name: string | undefined, parent: Subgraph): Subgraph {
    const known = this.named.get(name!);
    if (known) return known;
    const { graph, node, edge } = parent.defaults;
    const subgraph = {
      name,
      parent,
      defaults: { graph: new Map(graph), node: new Map(node), edge: new Map(edge) },
      nodes: new Set<string>(),
    };
    checkRecordCount(this.graph.subgraphs.push(subgraph));
    if (name !== undefined) this.named.set(name, subgraph);
    return subgraph;
  }

  private end(scope: Subgraph): End {
    const { nodes, edges } = this.graph;
    const end: End = { node: this.requiredId("a node's name").replace(HTML_MARK, ''), at: [] };
    while (end.at.length < 2 && this.take(/:/y)) end.at.push(this.requiredId('a port'));
    if (!nodes.has(end.node)) checkRecordCount(nodes.set(end.node, new Map(scope.defaults.node)).size + edges.length);
    for (let around: Subgraph | undefined = scope; around; around = around.parent) around.nodes.add(end.node);
    return end;
  }
}

/** All the graphs in a file. */
export function parseDot(text: string): DotGraph[] {
  const scanner = new Scanner(text);
  const graphs: DotGraph[] = [];
  do {
    graphs.push(new Parser(scanner).graph);
    while (scanner.take(BETWEEN));
  } while (!scanner.isDone);
  return graphs;
}
