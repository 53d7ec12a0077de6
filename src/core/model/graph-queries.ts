import { Heap } from '../geometry/heap.js';
import { FlowError, quote } from './errors.js';
import { GraphEdits } from './graph-edits.js';
import { isObject } from './json.js';
import { MAX_DEPTH } from './limits.js';
import type { EdgeRecord, NodeRecord } from './records.js';
import { scopeOf } from './scopes.js';
import { isNeverDrawn, isPage } from './structure.js';
import { cloneRecords, subgraphOf, type Subgraph } from './subgraph.js';

/** Which edges of a node count. */
export interface LinkOptions {
  /** Default: `both`. */
  direction?: 'in' | 'out' | 'both';
  /** Those of the nodes inside it count too, unless they lie wholly inside. */
  deep?: boolean;
  /** With `deep`, those count as well. */
  enclosed?: boolean;
  /** So do the edges that are joined to those edges. */
  indirect?: boolean;
}

type ReachOptions = Omit<LinkOptions, 'direction'> & {
  /** Only those this many hops away, by the shortest way. */
  distance?: number | readonly number[] | ((hops: number) => boolean);
};

const UNNAMED = Object.freeze({});

/** The part of `Graph` that answers questions about links and nesting. Nothing here recurses. */
export class GraphQueries<N, E> extends GraphEdits<N, E> {
  private knownPages: { revision: number; pages: NodeRecord<N>[] } | undefined;

  /** The further pages, in record order. The first page has no record. */
  get pages(): Readonly<NodeRecord<N>>[] {
    const { nodes, revision } = this.transactions.current;
    if (this.knownPages?.revision !== revision) this.knownPages = { revision, pages: this.nodes.filter(isPage) };
    // A load may put records in another order, and change none.
    return this.knownPages.pages.toSorted((a, b) => nodes.rankOf(a.id) - nodes.rankOf(b.id));
  }

  /** The shared subgraphs, in record order. */
  get definitions(): Readonly<NodeRecord<N>>[] {
    const store = this.transactions.current;
    return this.inRecordOrder(this.nodesNamed([...store.definitionIds]));
  }

  /** The first page's name, and the id by which links find it, from `meta.firstPage`. */
  get firstPage(): Readonly<{ id?: string; label?: string }> {
    const { firstPage } = this.transactions.current.meta;
    return isObject(firstPage) ? firstPage : UNNAMED;
  }

  /** The nodes that no edge enters, pages and definitions aside. */
  get roots(): Readonly<NodeRecord<N>>[] {
    return this.nodes.filter((node) => !isNeverDrawn(node) && !this.edgesOf(node.id, { direction: 'in' }).length);
  }

  /** The nodes that no edge leaves, pages and definitions aside. */
  get leaves(): Readonly<NodeRecord<N>>[] {
    return this.nodes.filter((node) => !isNeverDrawn(node) && !this.edgesOf(node.id, { direction: 'out' }).length);
  }

  /** The edges that start or end at a node, or at an edge. */
  edgesOf(id: string, { direction, deep, enclosed, indirect }: LinkOptions = {}): Readonly<EdgeRecord<E>>[] {
    const store = this.transactions.current;
    const inside = deep ? store.withDescendants([String(id)]) : new Set([String(id)]);
    const found = new Set<EdgeRecord>();
    const reached = new Set(inside);
    for (const each of reached) {
      const own = inside.has(each) ? undefined : store.edges.get(each);
      if (own) found.add(own);
      for (const end of own ? endsOf(own, direction) : []) if (store.edges.has(end!)) reached.add(end!);
      for (const edge of store.edgesOf(each)) {
        const isEnclosed = [edge.source, edge.target].every((end) => end !== String(id) && inside.has(end!));
        if (
          (isEnclosed && !enclosed) ||
          (direction === 'in' ? edge.target : direction === 'out' ? edge.source : each) !== each
        )
          continue;
        found.add(edge);
        if (indirect) reached.add(edge.id);
      }
    }
    return [...found] as EdgeRecord<E>[];
  }

  /** The other nodes at the far ends of those edges. */
  neighborsOf(id: string, options: LinkOptions = {}): Readonly<NodeRecord<N>>[] {
    const own = this.transactions.store.withDescendants(options.deep ? [String(id)] : []).add(String(id));
    const ends = this.edgesOf(id, options).flatMap((edge) => endsOf(edge, options.direction));
    return this.nodesNamed([...new Set(ends)].filter((end) => !own.has(end!)));
  }

  /** Visits each node that can be reached from one, with its count of hops: depth first, unless `breadthFirst`. */
  *walk(
    id: string,
    options: LinkOptions & { breadthFirst?: boolean } = {},
  ): Generator<[node: Readonly<NodeRecord<N>>, hops: number]> {
    const seen = new Set<string>();
    const waiting = this.nodesNamed([String(id)]).map((node): [NodeRecord<N>, number] => [node, 0]);
    for (let index = 0, next; (next = options.breadthFirst ? waiting[index++] : waiting.pop());) {
      const [node, hops] = next;
      if (seen.size === seen.add(node.id).size) continue;
      if (hops) yield next;
      const neighbors = this.neighborsOf(node.id, options);
      for (const each of options.breadthFirst ? neighbors : neighbors.reverse()) waiting.push([each, hops + 1]);
    }
  }

  /** The nodes that edges lead to from one, nearest first. */
  successorsOf(id: string, options?: ReachOptions): Readonly<NodeRecord<N>>[] {
    return this.reach(id, 'out', options);
  }

  /** The nodes that edges lead from to one, nearest first. */
  predecessorsOf(id: string, options?: ReachOptions): Readonly<NodeRecord<N>>[] {
    return this.reach(id, 'in', options);
  }

  /** The ids of the nodes on the cheapest way, with both ends, if there is one. An edge weighs 1 by default. */
  shortestPath(
    from: string,
    to: string,
    { directed, weight }: { directed?: boolean; weight?: (edge: Readonly<EdgeRecord<E>>) => number } = {},
  ): string[] | undefined {
    const cameFrom = new Map<string, string | undefined>();
    const queue = new Heap<{ id: string; rank: number; before?: string }>();
    queue.push({ id: String(from), rank: 0 });
    for (let step; (step = queue.pop());) {
      const { id, rank, before } = step;
      if (cameFrom.has(id) || !this.transactions.current.nodes.has(id)) continue;
      cameFrom.set(id, before);
      if (id === String(to)) {
        const path = [id];
        for (let at = before; at !== undefined; at = cameFrom.get(at)) path.push(at);
        return path.reverse();
      }
      for (const edge of this.edgesOf(id, { direction: directed ? 'out' : 'both' })) {
        const cost = weight ? weight(edge) : 1;
        if (!(cost >= 0))
          throw new FlowError('invalid-argument', `A weight must be zero or more, not ${quote(cost)}.`, edge.id);
        if (cost < Infinity)
          queue.push({ id: (edge.source === id ? edge.target : edge.source)!, rank: rank + cost, before: id });
      }
    }
    return undefined;
  }

  /** The nodes in a node; with `deep`, at any depth, level by level. */
  childrenOf(id: string, { deep }: { deep?: boolean } = {}): Readonly<NodeRecord<N>>[] {
    const store = this.transactions.current;
    const children = store.childIdsOf(String(id));
    return this.nodesNamed([...(deep ? store.withDescendants(children) : children)]);
  }

  /** The instances of a shared subgraph, in record order. Any other node has none. */
  instancesOf(id: string): Readonly<NodeRecord<N>>[] {
    return this.inRecordOrder(this.transactions.current.instancesOf(String(id)) as NodeRecord<N>[]);
  }

  /** The nodes that a node is in, innermost first. */
  ancestorsOf(id: string): Readonly<NodeRecord<N>>[] {
    const found = new Set<NodeRecord<N>>();
    for (let at = this.getNode(id), left = MAX_DEPTH; left-- && ([at] = this.nodesNamed([at?.parent]))[0];)
      found.add(at!);
    return [...found];
  }

  /** The id of the page that a node or an edge is on. It is `undefined` for the first page, and for a page itself. */
  scopeOf(id: string): string | undefined {
    return scopeOf(this.transactions.current, String(id));
  }

  /** The innermost node that all of these are in. */
  commonAncestorOf(ids: readonly string[]): Readonly<NodeRecord<N>> | undefined {
    const lines = ids.map((id) => this.ancestorsOf(id));
    return lines[0]?.find((node) => lines.every((line) => line.includes(node)));
  }

  /** These nodes and edges, the ends of those edges, and the edges between. `deep` adds what is in the nodes. */
  subgraph(ids: Iterable<string>, { deep }: { deep?: boolean } = {}): Subgraph<N, E> {
    return subgraphOf(this.transactions.current, Array.from(ids, String), deep) as Subgraph<N, E>;
  }

  /** Copies of that subgraph with fresh ids, ready for `add`. `ids` maps each old id to its new one. */
  clone(ids: Iterable<string>, options?: { deep?: boolean }): Subgraph<N, E> & { ids: Map<string, string> } {
    return cloneRecords(this.subgraph(ids, options)) as Subgraph<N, E> & { ids: Map<string, string> };
  }

  /** @internal */
  protected nodesNamed(ids: readonly (string | undefined)[]): NodeRecord<N>[] {
    const { nodes } = this.transactions.current;
    return ids.flatMap((id) => nodes.get(id!) ?? []) as NodeRecord<N>[];
  }

  private inRecordOrder(records: NodeRecord<N>[]): NodeRecord<N>[] {
    const { nodes } = this.transactions.store;
    return records.sort((a, b) => nodes.rankOf(a.id) - nodes.rankOf(b.id));
  }

  private reach(id: string, direction: 'in' | 'out', { distance, ...options }: ReachOptions = {}): NodeRecord<N>[] {
    const isWanted = (hops: number): boolean =>
      typeof distance === 'function' ? distance(hops) : [distance ?? hops].flat().includes(hops);
    return [...this.walk(id, { ...options, direction, breadthFirst: true })].flatMap(([node, hops]) =>
      isWanted(hops) ? node : [],
    );
  }
}

/** The ends of an edge that lie ahead, for someone who follows edges that way. */
function endsOf({ source, target }: EdgeRecord, direction: LinkOptions['direction']): (string | undefined)[] {
  return direction === 'in' ? [source] : direction === 'out' ? [target] : [source, target];
}
