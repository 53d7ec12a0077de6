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

/** The places in each list of the most items that are in both in the same order. */
export function commonPlaces(one: readonly string[], other: readonly string[]): [number, number][] {
  const width = other.length + 1;
  // For each two places, how many such items there are from there on.
  const counts = new Uint16Array((one.length + 1) * width);
  const at = (row: number, column: number): number => counts[row * width + column]!;
  for (let row = one.length; row--;)
    for (let column = other.length; column--;)
      counts[row * width + column] =
        one[row] === other[column] ? at(row + 1, column + 1) + 1 : Math.max(at(row + 1, column), at(row, column + 1));
  const places: [number, number][] = [];
  for (let row = 0, column = 0; row < one.length && column < other.length;) {
    if (one[row] === other[column]) places.push([row++, column++]);
    else if (at(row + 1, column) >= at(row, column + 1)) row++;
    else column++;
  }
  return places;
}
