import { quote } from '../../core/model/errors.js';

const MOST_NAMED = 3;
/** A file can make up any number of kinds, such as shapes. */
const MOST_KINDS = 100;

/** Gathers notes into one warning for each kind, which names a few of those that it is about. */
export class Notes {
  private readonly owners = new Map<string, Set<string>>();

  add(given: string, owner?: string): void {
    const kind = this.owners.has(given) || this.owners.size < MOST_KINDS ? given : 'Not kept: further kinds of thing';
    const owners = this.owners.get(kind) ?? new Set<string>();
    this.owners.set(kind, owner === undefined ? owners : owners.add(owner));
  }

  list(): string[] {
    return [...this.owners].map(([kind, owners]) => {
      const named = [...owners].slice(0, MOST_NAMED).map(quote).join(', ');
      const more = owners.size > MOST_NAMED ? ` and ${owners.size - MOST_NAMED} more` : '';
      return named ? `${kind} (${named}${more}).` : `${kind}.`;
    });
  }
}
