import type { Edits } from '../text/edits.js';
import { commonPlaces, groupBy, pairUp } from '../text/lists.js';
import type { Dialect, ModelEntry, ModelSheet } from './dialect.js';
import { factsIn, type Version } from './version.js';

/** A statement with no fact, as it opens a block or not. */
export const bareOf = ({ bare, text }: ModelEntry): string => bare! + (/\s*\{$/.exec(text)?.[0] ?? '');

/** Rewrites, drops and adds the statements about some things. */
class FactPatcher {
  private readonly dropped: ModelEntry[] = [];
  private readonly added: ModelEntry[] = [];

  constructor(
    private readonly sheet: ModelSheet,
    private readonly edits: Edits,
    private readonly wanted: Version,
    private readonly dialect: Dialect,
  ) {}

  patch(subjects: ReadonlySet<string>): void {
    const { sheet, edits, wanted } = this;
    const facts = factsIn(sheet.parts.entries);
    for (const about of subjects) this.patchSubject(facts.get(about) ?? [], wanted.facts.get(about) ?? []);
    const likes = [0, 1, 2].map((index) => (entry: ModelEntry) => entry.fact!.likes?.[index]);
    const ledElsewhere = pairUp(this.dropped, this.added, likes);
    for (const [old, entry] of ledElsewhere) if (!this.canStandAt(entry, old)) ledElsewhere.delete(old);
    for (const old of this.dropped) {
      if (ledElsewhere.has(old)) this.rewrite(old, ledElsewhere.get(old)!);
      else if (old.opens === undefined) edits.remove(old);
      else edits.replace(old, bareOf(old));
    }
    const placed = new Set(ledElsewhere.values());
    const rest = this.added.filter((entry) => !placed.has(entry)).sort((a, b) => a.start - b.start);
    const last = rest.filter((entry) => !this.addNearby(entry));
    for (const [id, entries] of groupBy(last, ({ block }) => block?.id))
      if (id === undefined || sheet.blockNamed(id))
        sheet.append(
          edits,
          sheet.blockNamed(id),
          entries.map((entry) => this.lineOf(entry)),
        );
  }

  private canStandAt({ isBound, block, names = [] }: ModelEntry, old: ModelEntry): boolean {
    const isAtHome = names.every((name) => this.wanted.homes.get(name) === old.block?.id);
    return isBound ? block?.id === old.block?.id : !old.block || isAtHome;
  }

  /** Those that say the same stay. Between them, the old are rewritten in turn as the new. */
  private patchSubject(old: readonly ModelEntry[], given: readonly ModelEntry[]): void {
    const saysOf = ({ fact }: ModelEntry): string => fact!.says;
    const rank = (entry: ModelEntry): number => old.findIndex((each) => saysOf(each) === saysOf(entry)) >>> 0;
    const wanted = given[0]?.fact!.isOrdered ? given : given.toSorted((a, b) => rank(a) - rank(b));
    let [from, to] = [0, 0];
    for (const [oldEnd, end] of [
      ...commonPlaces(old.map(saysOf), wanted.map(saysOf)),
      [old.length, wanted.length] as const,
    ]) {
      while (from < oldEnd && to < end) this.rewrite(old[from++]!, wanted[to++]!);
      this.dropped.push(...old.slice(from, oldEnd));
      const [more, previous, next] = [wanted.slice(to, end), old[oldEnd - 1], old[oldEnd]];
      const sibling = previous ?? next;
      const lines = more.map((entry) => (sibling ? this.lineBeside(sibling, entry) : ''));
      if (!sibling?.fact!.isOrdered) this.added.push(...more);
      else if (previous) this.edits.addAfter(previous, lines);
      else this.edits.addBefore(sibling, lines);
      [from, to] = [oldEnd + 1, end + 1];
    }
  }

  /** The author's statement with other words, if no more than those differ. */
  private withWordsOf(old: ModelEntry, { fact }: ModelEntry): string | undefined {
    const [span, given] = [old.fact!.words, fact!.words];
    if (!span || !given || old.fact!.form !== fact!.form) return undefined;
    const words = this.wanted.text.slice(given.start, given.end);
    const fitting = this.dialect.fit?.(words, old) ?? words;
    return old.text.slice(0, span.start - old.start) + fitting + old.text.slice(span.end - old.start);
  }

  /** The kit's statement, to stand where no block opens. */
  private lineOf({ text }: ModelEntry): string {
    return text.replace(/ \{$/, '');
  }

  private lineBeside(sibling: ModelEntry, entry: ModelEntry): string {
    return (sibling.memberOf && this.withWordsOf(sibling, entry)) || this.lineOf(entry);
  }

  private rewrite(old: ModelEntry, entry: ModelEntry): void {
    const brace = old.opens === undefined ? '' : (/\s*\{$/.exec(old.text)?.[0] ?? '');
    const classes = old.bare === undefined ? '' : (/:::[\w,-]+(?=\s*\{?$)/.exec(old.text)?.[0] ?? '');
    const line = this.lineOf(entry);
    this.edits.replace(
      old,
      (old.fact && this.withWordsOf(old, entry)) ?? line + (line.endsWith(']') ? classes : '') + brace,
    );
  }

  /** Adds a statement that has a better place than the end of its block. Gives whether it has. */
  private addNearby(entry: ModelEntry): boolean {
    const { sheet, edits, wanted } = this;
    const { entries } = sheet.parts;
    const { fact, bare, memberOf, names = [], opens } = entry;
    if (memberOf !== undefined) return this.addMember(entry, memberOf);
    const isOwn = (each: ModelEntry): boolean => each.bare !== undefined && !each.fact && each.names?.[0] === names[0];
    const first = fact!.isFirst && entries.find((each) => each.names?.includes(names[0]!));
    const opening = opens === undefined ? undefined : entries.find((each) => each.opens === opens);
    const mention = bare !== undefined && names.length ? entries.find(isOwn) : undefined;
    const own = first && first !== mention ? undefined : (opening ?? mention);
    // In a state diagram, a later mention would take a node out of an inner block.
    const isInward = entry.block && names.some((name) => wanted.homes.get(name) !== entry.block!.id);
    const inner = isInward && entries.find((each) => each.opens !== undefined && each.block?.id === entry.block!.id);
    if (own && wanted.facts.get(fact!.about)![0] === entry) this.rewrite(own, entry);
    else if (own ?? (first || inner))
      edits[own ? 'addAfter' : 'addBefore']((own ?? (first || inner)) as ModelEntry, [this.lineOf(entry)]);
    else return false;
    return true;
  }

  /** Annotations come first in a body, then attributes, and then methods. */
  private addMember(entry: ModelEntry, owner: string): boolean {
    const { sheet, edits } = this;
    const members = sheet.parts.entries.filter(({ memberOf, fact }) => memberOf === owner && fact!.form === 'member');
    const isLast = entry.fact!.about.startsWith('method');
    const sibling = isLast ? members.at(-1) : members[0];
    if (!sibling) return false;
    const line =
      entry.fact!.form === 'member' || sibling.block?.id === owner ? this.lineBeside(sibling, entry) : undefined;
    if (line) edits[isLast ? 'addAfter' : 'addBefore'](sibling, [line]);
    return !!line;
  }
}

export function patchFacts(sheet: ModelSheet, subjects: ReadonlySet<string>, wanted: Version, dialect: Dialect): void {
  sheet.edit((edits, { entries }) => {
    for (const entry of entries) {
      const riders = entry.riders?.filter(({ about }) => subjects.has(about)) ?? [];
      if (riders.length)
        edits.replace(
          entry,
          riders.reduce((text, { written }) => text.replace(` ${written}`, written).replace(written, ''), entry.text),
        );
    }
  });
  sheet.edit((edits) => new FactPatcher(sheet, edits, wanted, dialect).patch(subjects));
}
