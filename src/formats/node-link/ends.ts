import { toText } from '../../core/model/fields.js';
import { isObject, type Fields } from '../../core/model/json.js';
import { checkDepth } from '../common/draft.js';

/** networkx takes any value for a node, and writes a tuple as a list. */
export function idOf(value: unknown, depth = 0): string | undefined {
  checkDepth(depth, 'An id');
  if (Array.isArray(value)) return `(${value.map((part) => idOf(part, depth + 1) ?? '?').join(', ')})`;
  return typeof value === 'boolean' ? String(value) : toText(value);
}

/** The field that has a node's id. graphology calls it `key`, and graphlib `v`. */
export function idFieldOf(node: Fields): string | undefined {
  return ['id', 'key', 'v', 'name'].find((name) => idOf(node[name]) !== undefined);
}

/** Finds the node that an edge means by an id, a name, an index, or a copy of the node. */
export class Ends {
  private readonly ids: string[] = [];
  private readonly byName = new Map<string | undefined, string>();
  private readonly byId = new Map<string | undefined, string>();
  private areIndexes = false;

  /** `given` is the node as the file has it, and `id` what it is called in the diagram. */
  add(given: Fields, id: string): void {
    const field = idFieldOf(given);
    this.ids.push(id);
    if (field && !this.byId.has(idOf(given[field]))) this.byId.set(idOf(given[field]), id);
    for (const name of [given.name, given.label].map(toText))
      if (name !== undefined && !this.byName.has(name)) this.byName.set(name, id);
  }

  /** Numbers are ids, unless more of them are found as indexes. One file has only one kind. */
  survey(ends: readonly unknown[]): void {
    const numbers = ends.filter((end) => typeof end === 'number');
    const asIds = numbers.filter((end) => this.byId.has(String(end)));
    this.areIndexes = numbers.filter((end) => end in this.ids).length > asIds.length;
  }

  find(end: unknown): string | undefined {
    if (isObject(end)) return this.named(nameOfEnd(end)) ?? this.at(end.index);
    return typeof end === 'number' && this.areIndexes ? this.at(end) : this.named(idOf(end));
  }

  private named(name: string | undefined): string | undefined {
    return this.byId.get(name) ?? this.byName.get(name);
  }

  private at(index: unknown): string | undefined {
    return typeof index === 'number' ? this.ids[index] : undefined;
  }
}

export function nameOfEnd(end: unknown): string | undefined {
  return idOf(isObject(end) ? end[idFieldOf(end) ?? 'node'] : end);
}
