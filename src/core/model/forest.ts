import type { EdgeRecord, NodeRecord } from './records.js';

/** A diagram read as trees, in which an edge leads from a parent to its child. */
export class Forest {
  /** The edge that each node but a root hangs on. Of several, that is the first to reach it. */
  readonly parentEdges = new Map<string, EdgeRecord>();
  /** In their order. The roots are under `undefined`. */
  private readonly children = new Map<string | undefined, string[]>([[undefined, []]]);

  constructor(nodes: Iterable<NodeRecord>, edges: Iterable<EdgeRecord>) {
    const { parentEdges, children } = this;
    const ranks = new Map([...nodes].map(({ id, order = Infinity }, index) => [id, { order, index }]));
    const leaving = new Map<string, EdgeRecord[]>();
    const entered = new Set<string>();
    for (const edge of edges) {
      const { source, target } = edge as Required<EdgeRecord>;
      if (!ranks.has(source) || !ranks.has(target) || source === target) continue;
      entered.add(target);
      if (!leaving.get(source)?.push(edge)) leaving.set(source, [edge]);
    }
    // Nodes that go round in a circle have no root, so the first of them becomes one.
    const ids = [...ranks.keys()];
    for (const root of ids.filter((id) => !entered.has(id)).concat(ids)) {
      if (children.has(root)) continue;
      children.set(root, []).get(undefined)!.push(root);
      const waiting = [root];
      for (const parent of waiting) {
        for (const edge of leaving.get(parent) ?? []) {
          const child = edge.target!;
          if (children.has(child)) continue;
          children.set(child, []).get(parent)!.push(child);
          parentEdges.set(child, edge);
          waiting.push(child);
        }
      }
    }
    const inOrder = (a: string, b: string): number =>
      ranks.get(a)!.order - ranks.get(b)!.order || ranks.get(a)!.index - ranks.get(b)!.index;
    for (const siblings of children.values()) siblings.sort(inOrder);
  }

  has(id: string): boolean {
    return this.children.has(id);
  }

  parentOf(id: string): string | undefined {
    return this.parentEdges.get(id)?.source;
  }

  /** With no id, the roots. */
  childrenOf(id: string | undefined): readonly string[] {
    return this.children.get(id) ?? [];
  }

  /** All that is below a node, each after its parent. */
  below(id: string | undefined): string[] {
    const found = [...this.childrenOf(id)];
    for (const each of found) for (const child of this.childrenOf(each)) found.push(child);
    return found;
  }
}
