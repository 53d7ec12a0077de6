const NONE: readonly string[] = [];
const LONGEST_ARRAY = 16;

/** A set of ids under each key. Short ones are arrays, which take a fraction of a Set's time and memory. */
export class IdLists {
  private readonly lists = new Map<string, string[] | Set<string>>();

  get isEmpty(): boolean {
    return !this.lists.size;
  }

  get(key: string): Iterable<string> {
    return this.lists.get(key) ?? NONE;
  }

  has(key: string): boolean {
    return this.lists.has(key);
  }

  add(key: string | undefined, id: string): void {
    if (key === undefined) return;
    const list = this.lists.get(key);
    if (!list) this.lists.set(key, [id]);
    else if (!Array.isArray(list)) list.add(id);
    else if (!list.includes(id) && list.push(id) > LONGEST_ARRAY) this.lists.set(key, new Set(list));
  }

  delete(key: string | undefined, id: string): void {
    let list = key === undefined ? undefined : this.lists.get(key);
    if (!list) return;
    if (Array.isArray(list)) this.lists.set(key!, (list = list.filter((other) => other !== id)));
    else list.delete(id);
    if (!(Array.isArray(list) ? list.length : list.size)) this.lists.delete(key!);
  }
}
