import {
  isNeverDrawn,
  isPage,
  isSubgraph,
  type Change,
  type EdgeRecord,
  type ExtensionContext,
  type NodeRecord,
} from '../../extend.js';

/** An edge from a parent to its child. */
export type Link = EdgeRecord & { source: string; target: string };

/** Reads the graph as a tree, around one node at a time. Given an open edit's changes, it reads what was before those. */
export class TreeQueries {
  private readonly undone = new Map<string, Change>();
  /** The changed edges as they were, by target. */
  private readonly oldEdges = new Map<string | undefined, EdgeRecord[]>();

  constructor(
    private readonly context: ExtensionContext,
    changes: readonly Change[] = [],
  ) {
    for (const change of changes.toReversed()) if (change.kind !== 'meta') this.undone.set(change.id, change);
    for (const { kind, before } of this.undone.values())
      if (kind === 'edge' && before && !this.oldEdges.get(before.target)?.push(before))
        this.oldEdges.set(before.target, [before]);
  }

  /** Each page and each subgraph has trees of its own. */
  membersOn(scope: string | undefined): NodeRecord[] {
    return this.context.graph.nodes.filter(({ id, parent }) => parent === scope && this.isMember(id));
  }

  node(id: string | undefined): NodeRecord | undefined {
    const change = this.undone.get(id!);
    if (change) return change.kind === 'node' ? change.before : undefined;
    return id === undefined ? undefined : this.context.graph.getNode(id);
  }

  isAnnotation(id: string | undefined): boolean {
    const { graph, doc } = this.context;
    const node = this.node(id);
    if (!node) return false;
    // Its type may make it one.
    const byType = !graph.getNode(node.id)?.annotation && doc.recordWithDefaults(node.id)?.annotation;
    return (node.annotation ?? byType) === true;
  }

  /** Whether the tree places a node. One in another node moves along with that. */
  isMember(id: string | undefined): boolean {
    const node = this.node(id);
    return !!node && !isNeverDrawn(node) && this.isOutermost(node) && !this.isAnnotation(id);
  }

  /** Whether a node lies right on its page, or right in a subgraph. */
  isOutermost({ parent }: NodeRecord): boolean {
    const holder = this.node(parent);
    return holder ? isPage(holder) || isSubgraph(holder) : parent === undefined;
  }

  isLink(edge: EdgeRecord): edge is Link {
    return [edge.source, edge.target].every((end) => this.node(end) && !this.isAnnotation(end));
  }

  /** How many of an edge's ends are on a point or on another edge. The edges of an annotation are free to be. */
  looseEndsOf(edge: EdgeRecord | undefined): number {
    const ends = edge ? [edge.source, edge.target] : [];
    return ends.some((end) => this.isAnnotation(end)) ? 0 : ends.filter((end) => !this.node(end)).length;
  }

  /** In a sound tree there is one at most. */
  linksTo(id: string): Link[] {
    const kept = this.context.graph.edgesOf(id, { direction: 'in' }).filter((edge) => !this.undone.has(edge.id));
    return [...kept, ...(this.oldEdges.get(id) ?? [])].filter((edge) => this.isLink(edge));
  }

  /** The edge that a node hangs on. */
  linkOf(id: string): Link | undefined {
    return this.linksTo(id).find(({ source }) => source !== id && this.isMember(source));
  }

  parentOf(id: string): string | undefined {
    return this.linkOf(id)?.source;
  }

  /** Whether a node is `top`, or is below it. */
  isInBranch(id: string, top: string): boolean {
    const above = new Set([id]);
    for (const each of above) for (const { source } of this.linksTo(each)) above.add(source);
    return above.has(top);
  }

  /** In their order, as the graph is now. With no id, the roots on a page: only to find those is every node looked at. */
  childrenOf(id: string | undefined, scope?: string): NodeRecord[] {
    const { graph } = this.context;
    const children =
      id === undefined
        ? this.membersOn(scope).filter((node) => !this.linkOf(node.id))
        : graph.neighborsOf(id, { direction: 'out' }).filter((node) => this.isMember(node.id));
    return children.sort(this.inOrder);
  }

  readonly inOrder = (a: NodeRecord, b: NodeRecord): number =>
    (a.order ?? Infinity) - (b.order ?? Infinity) || this.rankOf(a.id) - this.rankOf(b.id);

  /** A node that the open edit has removed ranks just before the one that followed it. */
  private rankOf(id: string): number {
    const { graph, doc } = this.context;
    let [at, steps]: [string | undefined, number] = [id, 0];
    for (; at !== undefined && !graph.getNode(at) && steps <= this.undone.size; steps++)
      at = this.undone.get(at)?.precedes;
    return (at === undefined ? doc.size : doc.rankOf(at)) - steps / (steps + 1);
  }
}

/** The tree before and after an open edit. */
export class TreeDiff {
  readonly before: TreeQueries;
  readonly after: TreeQueries;
  /** The nodes whose edges from above may have changed. */
  readonly touched = new Set<string>();

  constructor(context: ExtensionContext, changes: readonly Change[]) {
    const [was, is] = [(this.before = new TreeQueries(context, changes)), (this.after = new TreeQueries(context))];
    const touch = (id: string | undefined): unknown => is.node(id) && this.touched.add(id!);
    for (const { kind, id, before, after } of changes) {
      if (kind === 'edge' && (before?.source !== after?.source || before?.target !== after?.target))
        [after?.target, before?.target].forEach(touch);
      if (kind !== 'node' || (was.isMember(id) === is.isMember(id) && was.isAnnotation(id) === is.isAnnotation(id)))
        continue;
      touch(id);
      for (const { target } of context.graph.edgesOf(id, { direction: 'out' })) touch(target);
    }
  }

  /** The nodes that are new to the tree, or to their parent. */
  get arrivals(): string[] {
    const { before, after } = this;
    return [...this.touched].filter(
      (id) => after.isMember(id) && (!before.isMember(id) || before.parentOf(id) !== after.parentOf(id)),
    );
  }
}
