/** The items that have each key, in their order. */
export function groupBy<Key, Item>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/**
 * Gives each of `old` its partner in `wanted`, if it has one. Partners have the same key. Each way to make a key is
 * tried in turn on those that are left, so the strictest comes first. An item with no key waits for the next.
 */
export function pairUp<Item>(
  old: readonly Item[],
  wanted: readonly Item[],
  keys: readonly ((item: Item) => string | undefined)[],
): Map<Item, Item> {
  const pairs = new Map<Item, Item>();
  const free = new Set(wanted);
  for (const keyOf of keys) {
    if (!free.size || pairs.size === old.length) break;
    const waiting = groupBy(free, keyOf);
    waiting.delete(undefined);
    for (const item of old) {
      const partner = pairs.has(item) ? undefined : waiting.get(keyOf(item))?.shift();
      if (partner === undefined) continue;
      pairs.set(item, partner);
      free.delete(partner);
    }
  }
  return pairs;
}
