interface Link<R> {
  id: string;
  record: R;
  previous: Link<R> | undefined;
  next: Link<R> | undefined;
  rank: number;
}

/** Records by id, in paint order. Adding or removing one anywhere takes constant time. */
export class RecordList<R> implements Iterable<R> {
  private readonly links = new Map<string, Link<R>>();
  private first: Link<R> | undefined;
  private last: Link<R> | undefined;
  private ranksStale = false;

  get size(): number {
    return this.links.size;
  }

  get(id: string): R | undefined {
    return this.links.get(id)?.record;
  }

  has(id: string): boolean {
    return this.links.has(id);
  }

  idAfter(id: string): string | undefined {
    return this.links.get(id)?.next?.id;
  }

  /** A number that is larger for later records. It holds until the list next changes. */
  rankOf(id: string): number {
    if (this.ranksStale) {
      let rank = 0;
      for (let link = this.first; link; link = link.next) link.rank = rank++;
      this.ranksStale = false;
    }
    return this.links.get(id)?.rank ?? 0;
  }

  /** Replaces a record in its place, or adds it before `precedes` or else at the end. */
  set(id: string, record: R, precedes?: string): void {
    const existing = this.links.get(id);
    if (existing) {
      existing.record = record;
      return;
    }
    const next = precedes === undefined ? undefined : this.links.get(precedes);
    const previous = next ? next.previous : this.last;
    const link: Link<R> = { id, record, previous, next, rank: previous ? previous.rank + 1 : 0 };
    if (next) this.ranksStale = true;
    this.join(previous, link);
    this.join(link, next);
    this.links.set(id, link);
  }

  delete(id: string): void {
    const link = this.links.get(id);
    if (!link) return;
    this.join(link.previous, link.next);
    this.links.delete(id);
  }

  /** What it would come to, to move a record before `precedes`. An id that is gone stands for the end. */
  reorderOf(id: string, precedes: string | undefined): { from?: string; to?: string } | undefined {
    const [from, to] = [this.idAfter(id), this.links.get(precedes!)?.id];
    return this.has(id) && to !== id && to !== from ? { from, to } : undefined;
  }

  /** Moves a record before `precedes`, or else to the end. Returns whether it had to move. */
  move(id: string, precedes: string | undefined): boolean {
    const link = this.links.get(id);
    if (!link || id === precedes || link.next?.id === precedes) return false;
    this.delete(id);
    this.set(id, link.record, precedes);
    return true;
  }

  /** Puts the records in the order of `all`, which names each once. Returns whether any had to move. */
  arrange(all: readonly { id: string }[]): boolean {
    let inPlace = 0;
    for (let link = this.first; link && link.id === all[inPlace]!.id; link = link.next) inPlace++;
    for (let index = all.length - 1; index >= inPlace; index--) this.move(all[index]!.id, all[index + 1]?.id);
    return inPlace < all.length;
  }

  *[Symbol.iterator](): Iterator<R> {
    for (let link = this.first; link; link = link.next) yield link.record;
  }

  private join(previous: Link<R> | undefined, next: Link<R> | undefined): void {
    if (previous) previous.next = next;
    else this.first = next;
    if (next) next.previous = previous;
    else this.last = previous;
  }
}
