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
    private readonly without: string,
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
    for (const edge of this.store.edgesOf(next.value)) {
      const reached = edge[this.towards];
      if (edge.id !== this.without && reached !== undefined && this.store.nodes.has(reached)) this.seen.add(reached);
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

  /** `without` is an edge to leave out: the one that is being moved. */
  leads(from: string, to: string, without: string): boolean {
    const key = `${this.store.revision} ${without}`;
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
