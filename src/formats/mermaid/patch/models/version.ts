import { openSource } from '../../shared/source.js';
import { groupBy } from '../text/lists.js';
import { homesIn, type Dialect, type ModelBlock, type ModelEntry, type ModelScan } from './dialect.js';

export const factsIn = (entries: readonly ModelEntry[]): Map<string, ModelEntry[]> =>
  groupBy(
    entries.filter(({ fact }) => fact),
    ({ fact }) => fact!.about,
  );

function sumOf(entries: readonly ModelEntry[] = []): string {
  const all = entries.map(({ fact }) => fact!.says);
  return JSON.stringify(entries[0]?.fact!.isOrdered ? all : all.sort());
}

/**
 * A diagram as the kit would write it. The text is compared with what is wanted in this form, so that only what a
 * person has changed differs, and not what the kit would merely write in another way.
 */
export class Version {
  readonly parts: ModelScan;
  /** By what they are about. */
  readonly facts: Map<string, ModelEntry[]>;
  readonly homes: Map<string, string | undefined>;
  /** Each comes after the one that it is in. */
  readonly blocks: Map<string, ModelBlock>;
  /** By the id of the block. */
  readonly directions: Map<string | undefined, string>;

  constructor(
    readonly text: string,
    dialect: Dialect,
  ) {
    const { entries, blocks } = (this.parts = dialect.scan(openSource(text)));
    this.facts = factsIn(entries);
    this.homes = homesIn(this.parts, dialect.firstClaimWins);
    this.blocks = new Map(
      blocks
        .toReversed()
        .sort((a, b) => a.opening.start - b.opening.start)
        .map((block) => [block.id, block]),
    );
    this.directions = new Map(
      entries.flatMap(({ block, command }) => (command?.keyword === 'direction' ? [[block?.id, command.value]] : [])),
    );
  }

  /** What the two say different things about. */
  subjectsUnlike(other: Version): Set<string> {
    const all = [...other.facts.keys(), ...this.facts.keys()];
    return new Set(all.filter((about) => sumOf(this.facts.get(about)) !== sumOf(other.facts.get(about))));
  }

  /** The nodes of the other that this lacks, or has elsewhere. */
  straysFrom(other: Version): string[] {
    return [...other.homes].flatMap(([name, home]) =>
      this.homes.has(name) && this.homes.get(name) === home ? [] : name,
    );
  }

  regionCountOf(id: string): number {
    let count = 0;
    while (this.blocks.get(`${id} ${count + 1}`)?.isRegion) count++;
    return count;
  }
}
