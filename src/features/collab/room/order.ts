import type { EdgeRecord, NodeRecord } from '../../../extend.js';

/** A record with its place in the paint order, which goes by `rank` and then by id. */
export interface Entry {
  kind: 'node' | 'edge';
  rank: number;
  record: NodeRecord & EdgeRecord;
}

export const byRank = (a: Entry, b: Entry): number =>
  a.rank - b.rank || (a.record.id < b.record.id ? -1 : Number(a.record.id > b.record.id));

/** The shown entries of one kind, in paint order. */
export class Order {
  readonly entries: Entry[] = [];

  /** Returns the id that now follows it. */
  add(entry: Entry): string | undefined {
    const index = this.indexFor(entry);
    this.entries.splice(index, 0, entry);
    return this.entries[index + 1]?.record.id;
  }

  delete(entry: Entry): void {
    this.entries.splice(this.indexFor(entry), 1);
  }

  /** A rank just before `next`, or after all. It has a random part, so that two people's seldom tie. */
  rankBefore(next: Entry | undefined): number {
    const below = this.entries[(next ? this.indexFor(next) : this.entries.length) - 1]?.rank;
    const low = below ?? (next?.rank ?? 1) - 1;
    return low + ((next?.rank ?? low + 1) - low) * (0.25 + Math.random() / 2);
  }

  private indexFor(entry: Entry): number {
    let [low, high] = [0, this.entries.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (byRank(this.entries[middle]!, entry) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
