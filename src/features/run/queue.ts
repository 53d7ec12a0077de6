/** First in, first out, and each item at most once. A `Set` alone gets slow when it is emptied from the front. */
export class Queue<Item> {
  private items: Item[] = [];
  private head = 0;
  private readonly members = new Set<Item>();

  get size(): number {
    return this.members.size;
  }

  add(item: Item): void {
    if (this.members.size < this.members.add(item).size) this.items.push(item);
  }

  delete(item: Item): boolean {
    return this.members.delete(item);
  }

  /** Hands the first item to `use`, and returns whether there was one. */
  take(use: (item: Item) => void): boolean {
    if (!this.members.size) return false;
    let item: Item;
    do item = this.items[this.head++]!;
    while (!this.members.delete(item));
    if (this.head * 2 > this.items.length) [this.items, this.head] = [this.items.slice(this.head), 0];
    use(item);
    return true;
  }
}
