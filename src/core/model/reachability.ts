import type { Store } from './store.js';

/** A search along the edges in one direction that can be put down and taken up again. */
class Walk {
  readonly seen: Set<string>;
  done = false;
  private readonly queue: Iterator<string>;

  constructor(
    private readonly store: Store,
    readonly origin: string,
    private readonly towards: 'source' | 'target',
    private readonly without: ReadonlySet<string>,
  ) {
    this.seen = new Set([origin]);
    this.queue = this.seen.values();
  }

  step(): void {
    const next = this.queue.next();
    if (next.done) {
      this.done = true;
      return;
    }
    for (const id of this.store.edgeIdsOf(next.value)) {
      const reached = this.store.edges.get(id)![this.towards];
      if (!this.without.has(id) && reached !== undefined && this.store.nodes.has(reached)) this.seen.add(reached);
    }
  }
}

/**
 * Answers whether edges lead from one node to another. It searches from both ends in step, so it costs
 * what the smaller side does, and keeps its searches, since a drag asks about one node many times.
 */
export class Reachability {
  private forward: Walk | undefined;
  private backward: Walk | undefined;
  private validFor = '';

  constructor(private readonly store: Store) {}

  /** `absent` are edges to leave out: first the one that is being moved, and those that it replaces. */
  leads(from: string, to: string, absent: ReadonlySet<string>): boolean {
    // No way between the two needs an edge into its start or out of its end. Most replaced edges are such, and so
    // the searches outlast a change of target.
    const matters = (id: string, index: number): boolean => {
      const edge = this.store.edges.get(id);
      return !index || (edge?.target !== from && edge?.source !== to);
    };
    const without = absent.size > 1 ? new Set([...absent].filter(matters)) : absent;
    let key = String(this.store.revision);
    for (const id of without) key += `\n${id}`;
    if (key !== this.validFor) this.forward = this.backward = undefined;
    this.validFor = key;
    if (this.forward?.origin !== from) this.forward = new Walk(this.store, from, 'target', without);
    if (this.backward?.origin !== to) this.backward = new Walk(this.store, to, 'source', without);
    while (!this.forward.seen.has(to) && !this.backward.seen.has(from)) {
      if (this.forward.done || this.backward.done) return false;
      this.forward.step();
      this.backward.step();
    }
    return true;
  }
}
