export type Side = 'before' | 'after';

export type Both<Value> = Record<Side, Value>;

export const SIDES = ['before', 'after'] as const;

export const onBoth = <Value>(make: (side: Side) => Value): Both<Value> => ({
  before: make('before'),
  after: make('after'),
});

/** An item with no key takes no part. */
export type KeyOf<Item> = (item: Item, side: Side) => string | undefined;

export function addTo<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  if (lists.has(key)) lists.get(key)!.push(value);
  else lists.set(key, [value]);
}

/** Finds which item of one version is which of the other, by one key after another. */
export class Pairs<Item> {
  readonly all: Both<Item>[] = [];
  private readonly indexes = onBoth(() => new Map<Item, number>());
  private left: Both<readonly Item[]>;

  /** Items with equal keys are paired in the order that they have here. */
  constructor(items: Both<readonly Item[]>) {
    this.left = items;
  }

  /** A number that an item shares only with its partner. */
  indexOf(item: Item | undefined, side: Side): number | undefined {
    return this.indexes[side].get(item!);
  }

  partnerOf(item: Item | undefined, side: Side): Item | undefined {
    return this.all[this.indexOf(item, side)!]?.[side === 'before' ? 'after' : 'before'];
  }

  unpaired(side: Side): readonly Item[] {
    return this.left[side];
  }

  /** Pairs the items that are left and have the same key. */
  by(keyOf: KeyOf<Item>): void {
    this.join(keyOf, ({ before, after }) => Math.min(before.length, after.length));
  }

  /** The same, but only where one item on each side has the key, and `accepts` takes the two. */
  byUnique(keyOf: KeyOf<Item>, accepts: (before: Item, after: Item) => boolean = () => true): void {
    this.join(keyOf, ({ before, after }) =>
      Number(before.length === 1 && after.length === 1 && accepts(before[0]!, after[0]!)),
    );
  }

  private join(keyOf: KeyOf<Item>, countIn: (alike: Both<Item[]>) => number): void {
    if (!this.left.before.length || !this.left.after.length) return;
    const lists = onBoth((side) => {
      const byKey = new Map<string | undefined, Item[]>();
      for (const item of this.left[side]) addTo(byKey, keyOf(item, side), item);
      byKey.delete(undefined);
      return byKey;
    });
    for (const [key, before] of lists.before) {
      const after = lists.after.get(key) ?? [];
      for (let index = 0, count = countIn({ before, after }); index < count; index++) {
        const pair = { before: before[index]!, after: after[index]! };
        for (const side of SIDES) this.indexes[side].set(pair[side], this.all.length);
        this.all.push(pair);
      }
    }
    this.left = onBoth((side) => this.left[side].filter((item) => !this.indexes[side].has(item)));
  }
}
