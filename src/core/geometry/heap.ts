/** Gives back its items with the lowest `rank` first. */
export class Heap<Item extends { rank: number }> {
  private readonly items: Item[] = [];

  push(item: Item): void {
    const { items } = this;
    let index = items.length;
    for (let parent; index > 0 && items[(parent = (index - 1) >> 1)]!.rank > item.rank; index = parent)
      items[index] = items[parent]!;
    items[index] = item;
  }

  pop(): Item | undefined {
    const { items } = this;
    const first = items[0];
    const last = items.pop();
    if (!items.length) return first;
    let index = 0;
    for (let child = 1; child < items.length; index = child, child = child * 2 + 1) {
      if (child + 1 < items.length && items[child + 1]!.rank < items[child]!.rank) child++;
      if (items[child]!.rank >= last!.rank) break;
      items[index] = items[child]!;
    }
    items[index] = last!;
    return first;
  }
}
