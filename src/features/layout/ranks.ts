/**
 * The step at which each item comes in a flow: one after the latest of those that lead to it. A link that closes a
 * circle does not count.
 */
export function ranksOf<Item>(items: readonly Item[], links: readonly (readonly [Item, Item])[]): Map<Item, number> {
  const next = new Map(items.map((item) => [item, [] as Item[]]));
  for (const [from, to] of links) next.get(from)!.push(to);
  const targets = new Set(links.map(([, to]) => to));
  const seen = new Set<Item>();
  const finished: Item[] = [];
  // A search in depth, with a stack of its own, since a chain may be thousands long.
  for (const start of [...items.filter((item) => !targets.has(item)), ...items]) {
    const stack = seen.has(start) ? [] : [{ item: start, done: 0 }];
    seen.add(start);
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const item = next.get(top.item)![top.done++];
      if (item === undefined) finished.push(stack.pop()!.item);
      else if (!seen.has(item)) stack.push({ item, done: 0 });
      if (item !== undefined) seen.add(item);
    }
  }
  const ranks = new Map(items.map((item) => [item, 0]));
  const ranked = new Set<Item>();
  for (const item of finished.reverse()) {
    ranked.add(item);
    for (const to of next.get(item)!)
      if (!ranked.has(to)) ranks.set(to, Math.max(ranks.get(to)!, ranks.get(item)! + 1));
  }
  return ranks;
}
