import { sameJson, type Change } from '../../../extend.js';
import { byRank, Order, type Entry } from './order.js';

interface Pair {
  id: string;
  was?: Entry;
  is?: Entry;
}

/** What a graph holds, as of the last edit that has been heard of, with each record's rank. */
export class ShownRecords {
  readonly entries = new Map<string, Entry>();
  readonly orders: Record<Entry['kind'], Order> = { node: new Order(), edge: new Order() };
  /** A canvas finds a deleted record's element, with its HTML, by that very record. */
  private readonly departed = new Map<string, Entry>();

  /** Returns the id that follows it. */
  add(entry: Entry): string | undefined {
    this.departed.delete(entry.record.id);
    this.entries.set(entry.record.id, entry);
    return this.orders[entry.kind].add(entry);
  }

  delete(id: string): Entry | undefined {
    const entry = this.entries.get(id);
    if (!entry) return undefined;
    this.entries.delete(id);
    this.departed.set(id, entry);
    this.orders[entry.kind].delete(entry);
    return entry;
  }

  /** Takes on what is wanted for these ids, and gives the changes that have the graph do the same. */
  changeTo(ids: Iterable<string>, wanted: (id: string) => Entry | undefined): Change[] {
    const [removals, updates, additions]: [Change[], Change[], [Entry, Entry['record']][]] = [[], [], []];
    const pairs = [...new Set(ids)].map((id): Pair => ({ id, was: this.entries.get(id), is: wanted(id) }));
    const reordered = this.reorderedAmong(pairs);
    for (const { id } of pairs) this.delete(id);
    for (const { id, was, is } of pairs) {
      const stays = was && is?.kind === was.kind && !reordered.has(id);
      if (was && !stays) removals.push({ kind: was.kind, id, before: was.record });
      if (!is) continue;
      const departed = this.departed.get(id);
      // One that returns comes as it left, and is then brought up to date.
      const earlier = (departed?.kind === is.kind ? departed : is).record;
      const entry = sameJson(earlier, is.record) ? { ...is, record: earlier } : is;
      if (stays) this.add(entry);
      else additions.push([entry, earlier]);
      if (entry.record !== earlier) updates.push({ kind: is.kind, id, before: earlier, after: entry.record });
    }
    const added = additions
      .sort(([a], [b]) => Number(a.kind === 'edge') - Number(b.kind === 'edge') || byRank(a, b))
      .map(([entry, after]): Change => ({ kind: entry.kind, id: after.id, after, precedes: this.add(entry) }));
    return [...removals, ...added, ...updates];
  }

  /** The ids that must leave and come back, since their new rank puts them elsewhere. */
  private reorderedAmong(pairs: readonly Pair[]): Set<string> {
    const reordered = new Set<string>();
    const reranked = new Set(pairs.filter(({ was, is }) => was && is && was.rank !== is.rank).map(({ id }) => id));
    if (!reranked.size) return reordered;
    const next = new Map(pairs.map(({ id, was, is }) => [id, is?.kind === was?.kind ? is : undefined]));
    for (const { entries } of Object.values(this.orders)) {
      const staying = entries.flatMap((entry) =>
        next.has(entry.record.id) ? (next.get(entry.record.id) ?? []) : entry,
      );
      if (staying.every((entry, index) => !index || byRank(staying[index - 1]!, entry) < 0)) continue;
      for (const { record } of staying) if (reranked.has(record.id)) reordered.add(record.id);
    }
    return reordered;
  }
}
