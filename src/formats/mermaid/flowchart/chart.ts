import type { Budget } from '../../common/budget.js';
import type { Commands } from '../shared/commands.js';
import type { Chain, Opening, Statement, Vertex } from './parse.js';

/** All that the statements say of one node or subgraph. */
export interface ChartNode {
  text?: string;
  /** Mermaid's name for it. */
  shape?: string;
  parent?: string;
  isSubgraph?: boolean;
  /** A subgraph's own, as it was written. */
  direction?: string;
  settings?: Map<string, string>;
}

export interface ChartLink {
  id?: string;
  from: string;
  to: string;
  arrow: string;
  text?: string;
}

/** Joins up the statements of a flowchart, in which a node may be mentioned many times. */
export class Chart {
  /** As it was written, in the header. */
  direction = 'TB';
  /** A `direction` that stands in no subgraph. Mermaid passes it over. */
  strayDirection: string | undefined;
  readonly nodes = new Map<string, ChartNode>();
  readonly links: ChartLink[] = [];
  /** The subgraphs that are open, each with the ids that it has mentioned. */
  private readonly open: { opening: Opening; direction?: string; mentioned: Set<string> }[] = [];
  private closedCount = 0;

  constructor(
    private readonly commands: Commands,
    private readonly budget: Budget,
  ) {}

  add(statement: Statement): void {
    const { open } = this;
    if (statement.type === 'chain') this.addChain(statement);
    else if (statement.type === 'header') this.direction = statement.direction ?? 'TB';
    else if (statement.type === 'subgraph') open.push({ opening: statement, mentioned: new Set() });
    else if (statement.type === 'end') this.closeSubgraph();
    else if (statement.keyword !== 'direction') this.commands.obey(statement);
    else {
      this.budget.addStatements();
      if (open.length) open.at(-1)!.direction = statement.value;
      else this.strayDirection = statement.value;
    }
  }

  private mention(id: string): ChartNode {
    let node = this.nodes.get(id);
    if (!node) {
      this.budget.addRecords();
      this.nodes.set(id, (node = {}));
    }
    this.open.at(-1)?.mentioned.add(id);
    return node;
  }

  private addVertex({ id, text, shape, classes, settings }: Vertex): void {
    const node = this.mention(id);
    if (text) {
      Object.assign(node, { text: text.value, shape });
      node.settings?.delete('label');
    }
    if (classes) this.commands.addClasses(id, classes);
    for (const [name, { value }] of settings ?? []) {
      if (name === 'shape') node.shape = value;
      else (node.settings ??= new Map<string, string>()).set(name, value);
    }
  }

  private addChain({ steps, links }: Chain): void {
    for (const step of steps) for (const vertex of step) this.addVertex(vertex);
    links.forEach(({ id, arrow, text }, index) => {
      const [sources, targets] = [steps[index]!, steps[index + 1]!];
      const count = sources.length * targets.length;
      this.budget.addRecords(count);
      this.budget.addCopies(count * (text?.value.length ?? 0));
      for (const source of sources)
        for (const target of targets) {
          const hasId = source === sources.at(-1) && target === targets[0];
          this.links.push({ id: hasId ? id : undefined, from: source.id, to: target.id, arrow, text: text?.value });
        }
    });
  }

  /** A node belongs to the first subgraph to close that has mentioned it. */
  private closeSubgraph(): void {
    const { open, nodes } = this;
    const { opening, direction, mentioned } = open.pop()!;
    const id = opening.id ?? `subGraph${this.closedCount}`;
    this.closedCount++;
    this.budget.addStatements();
    Object.assign(this.mention(id), { text: opening.text.value, isSubgraph: true }, direction && { direction });
    this.commands.addClasses(id, opening.classes);
    const around = new Set([id, ...open.map((each) => each.opening.id)]);
    for (const member of mentioned) if (!around.has(member)) nodes.get(member)!.parent ??= id;
  }
}
