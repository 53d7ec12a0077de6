import type { MermaidSource } from '../base/mermaid-source.js';
import { mergeTexts } from './text-changes.js';

type Texts = Pick<MermaidSource, 'text' | 'draft'>;

/** How many changes are remembered, and how many writers a source names. */
const [MOST_CHANGES, MOST_WRITERS] = [200, 12];

const typedIn = ({ text, draft }: Texts): string => draft ?? text;

/**
 * What has been typed here, in one scope. When two people type at once, a room or another tab keeps the records of
 * both, but the text of only one. The other finds that out by its `seen`, and puts its own changes in again.
 */
export class TypingLog {
  private readonly name = `w${Math.random().toString(36).slice(2, 7)}`;
  private count = 0;
  private changes: { number: number; before: Texts; after: MermaidSource }[] = [];

  /** The `seen` for the next text, which is typed over this source. */
  seenAfter(source: MermaidSource | undefined): Record<string, number> {
    return this.withOwn(source, ++this.count);
  }

  /** Notes a text that the document has taken. */
  add(before: Texts, after: MermaidSource): void {
    this.changes = [...this.changes.slice(1 - MOST_CHANGES), { number: this.count, before, after }];
  }

  /** Forgets what a source lacks, as after an undo. */
  keepTo(source: MermaidSource | undefined): void {
    const seen = source?.seen?.[this.name] ?? 0;
    this.changes = this.changes.filter(({ number }) => number <= seen);
  }

  /** Somebody else's source with the changes that it lacks, if there are any. */
  mend(source: MermaidSource): MermaidSource | undefined {
    const { seen } = source;
    // A text that nobody has typed is another file's, and one that names too many may have dropped this writer.
    if (!seen || (!(this.name in seen) && Object.keys(seen).length >= MOST_WRITERS)) return undefined;
    const lost = this.changes.filter(({ number }) => number > (seen[this.name] ?? 0));
    let [text, typed, ids, start] = [source.text, typedIn(source), source.ids, lost[0]?.before];
    for (const [index, { after }] of lost.entries()) {
      const next = lost[index + 1]?.before;
      // A run of changes merges more surely as one.
      if (next?.text === after.text && next.draft === after.draft) continue;
      text = mergeTexts(start!.text, after.text, text);
      typed = mergeTexts(typedIn(start!), typedIn(after), typed);
      ids = after.ids ? { ...ids, ...after.ids } : ids;
      start = next;
    }
    if (!lost.length) return undefined;
    const draft = typed === text ? undefined : typed;
    return { ...source, text, draft, ids, seen: this.withOwn(source, lost.at(-1)!.number) };
  }

  private withOwn(source: MermaidSource | undefined, number: number): Record<string, number> {
    const others = Object.entries(source?.seen ?? {}).filter(([name]) => name !== this.name);
    return { ...Object.fromEntries(others.slice(1 - MOST_WRITERS)), [this.name]: number };
  }
}
