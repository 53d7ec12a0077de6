import type { EdgeRecord, RecordKind } from './records.js';

/**
 * Makes up ids for records that come without one. The same input gives the same ids, so that loading
 * it again changes nothing, and two people who open it agree on them.
 */
export class IdMaker {
  private readonly lastSuffix = new Map<string, number>();

  constructor(private readonly isTaken: (id: string) => boolean) {}

  /** One that also keeps clear of the ids that it has made itself, for a caller that keeps no list of them. */
  static remembering(isTaken: (id: string) => boolean): IdMaker {
    const made = new Set<string>();
    return new IdMaker((id) => {
      if (isTaken(id) || made.has(id)) return true;
      made.add(id);
      return false;
    });
  }

  for(kind: RecordKind, { source, target }: Partial<Record<keyof EdgeRecord, unknown>>): string {
    const end = (id: unknown): string => (typeof id === 'string' || typeof id === 'number' ? `-${id}` : '');
    return this.like(kind === 'node' ? kind : kind + end(source) + end(target));
  }

  /** `stem` if it is free, or else `stem-2`, `stem-3` and so on. */
  like(stem: string): string {
    let suffix = this.lastSuffix.get(stem) ?? 0;
    let id: string;
    do id = ++suffix === 1 ? stem : `${stem}-${suffix}`;
    while (this.isTaken(id));
    this.lastSuffix.set(stem, suffix);
    return id;
  }
}

/** An id for a record made by an edit. It is random, so that edits made elsewhere do not collide with it. */
export function randomId(kind: RecordKind | 'layer'): string {
  const part = (): string => Math.random().toString(36).slice(2, 7);
  return `${kind}-${part()}${part()}`;
}
