import type { Diagram, NodeRecord } from '../../../../core/model/records.js';
import type { Kept } from '../../../common/losses.js';
import type { Notes } from '../../../common/notes.js';
import type { Scanner } from '../../../common/scanner.js';
import type { Command } from '../../shared/command-syntax.js';
import type { Source, Span } from '../../shared/source.js';
import type { LookSyntax } from '../text/looks.js';
import {
  blocksAround,
  commandEntry,
  type Block,
  type Entry,
  type Reader,
  type Scan,
  type Sheet,
} from '../text/sheet.js';

// State, class and ER diagrams are patched statement by statement. A dialect says what each statement means.

export interface Fact {
  /** What it is about, such as one class's methods, or the links between two nodes. */
  about: string;
  /** Its meaning, whatever the spelling. */
  says: string;
  /** Whether the order of the facts about the same thing has a meaning. */
  isOrdered?: boolean;
  /** Its text for people. Statements of the same `form` differ in no more than this. */
  words?: Span;
  form?: string;
  /** A link that has one of these too may be this one, led elsewhere. */
  likes?: [string, string, string];
  /** It must come before any other mention of its node. */
  isFirst?: boolean;
}

export interface Meaning {
  fact?: Fact;
  /** The nodes that it mentions. */
  names?: string[];
  /** It puts them in the block that it stands in. */
  claims?: boolean;
  /** It is about its one node alone, and moves with it. This is the statement with no fact, and no brace. */
  bare?: string;
  /** The node whose body it is in, or could be in. */
  memberOf?: string;
  /** It means something else in another block. */
  isBound?: boolean;
  /** Parts of it that say something about another thing, such as an entity's alias in a relationship. */
  riders?: { about: string; written: string }[];
  /** The id of the block that it opens. */
  opens?: string;
  closes?: boolean;
  divides?: boolean;
}

export interface ModelEntry extends Entry, Meaning {
  text: string;
}

export interface ModelBlock extends Block {
  opening: ModelEntry;
  closing: ModelEntry;
  /** One of a state's concurrent regions. It has no ends of its own. */
  isRegion?: boolean;
}

export interface ModelScan extends Scan<ModelEntry> {
  blocks: ModelBlock[];
}

export type ModelSheet = Sheet<ModelScan>;

/** A statement as it is written. */
export interface Place {
  text: string;
  /** The id of the block that it stands in. */
  scope: string | undefined;
  /** Where some of its text is. Default: its last occurrence. */
  spanOf(words: string, index?: number): Span | undefined;
}

export interface Dialect extends Omit<LookSyntax, 'removeClasses'> {
  kept: Kept;
  read: Reader;
  write(diagram: Diagram, notes: Notes, names: Map<string, string>): string;
  scan(source: Source): ModelScan;
  /** Whether a new node can have this name. */
  isName(name: string): boolean;
  /** How to write the name of a node that the text has, if it has one for it. */
  spell(node: NodeRecord, sheet: ModelSheet, isMentioned: boolean): string | undefined;
  /** A statement that does no more than mention a node, as `text` spells its name. */
  mention(name: string, text: string): string;
  /** Makes words fit to stand in a statement of the author's. */
  fit?(words: string, entry: ModelEntry): string;
  /** Whether a node is in the first block to close that mentions it, and not in the last that mentions it. */
  firstClaimWins?: boolean;
}

/** Each region's id is its state's and its number. */
function addRegions(entries: readonly ModelEntry[], block: ModelBlock, blocks: ModelBlock[]): void {
  const inside = entries.slice(entries.lastIndexOf(block.opening) + 1).filter((each) => each.block === block);
  if (!inside.some(({ divides }) => divides)) return;
  let region!: ModelBlock;
  const begin = (after: ModelEntry, count: number): void => {
    region = {
      id: `${block.id} ${count}`,
      opening: { ...after, block },
      closing: block.closing,
      isRegion: true,
      isFlush: count > 1,
    };
    blocks.push(region);
  };
  let count = 1;
  begin(block.opening, count);
  for (const entry of inside) {
    if (!entry.divides) entry.block = region;
    else {
      region.closing = entry;
      begin(entry, ++count);
    }
  }
}

export function scanModel<Statement extends Span & { type: string }>(
  { text, scanner, keyword }: Source,
  statementsIn: (scanner: Scanner) => Iterable<Statement | Command>,
  meaningOf: (statement: Statement, place: Place) => Meaning,
): ModelScan {
  const header = { start: scanner.offset - keyword.length, end: scanner.offset };
  const [entries, blocks, open] = [[] as ModelEntry[], [] as ModelBlock[], [] as ModelBlock[]];
  const statements = [...statementsIn(scanner)];
  const pending: [ModelEntry, Statement][] = [];
  for (const statement of statements) {
    const { start } = statement;
    const own = text.slice(start, statement.end).trimEnd();
    const entry: ModelEntry = { start, end: start + own.length, text: own, block: open.at(-1) };
    if (statement.type === 'command') Object.assign(entry, commandEntry(statement as Command));
    else Object.assign(entry, meaningOf(statement as Statement, placeOf(entry)));
    if (entry.isBound) pending.push([entry, statement as Statement]);
    if (entry.closes) {
      const block = Object.assign(open.pop()!, { closing: entry });
      addRegions(entries, block, blocks);
      entry.block = block.opening.block;
      blocks.push(block);
    }
    entries.push(entry);
    if (entry.opens !== undefined) open.push({ id: entry.opens, opening: entry, closing: entry });
  }
  // Only now is it known which region they are in.
  for (const [entry, statement] of pending) Object.assign(entry, meaningOf(statement, placeOf(entry)));
  return { header, entries, blocks };
}

function placeOf({ text, start, block }: ModelEntry): Place {
  const spanOf = (words: string, index = text.lastIndexOf(words)): Span | undefined =>
    words && index >= 0 && text.startsWith(words, index)
      ? { start: start + index, end: start + index + words.length }
      : undefined;
  return { text, scope: block?.id, spanOf };
}

/** The words in the first quotes. */
export const quotedIn = (place: Place, words: string | undefined): Span | undefined =>
  place.spanOf(words ?? '', place.text.indexOf('"') + 1);

export function linkFact(from: string, to: string, look: unknown, label: string | undefined, words?: Span): Fact {
  const [ends, form] = [`${from}\n${to}`, JSON.stringify(look)];
  const rest = `${form}\n${label ?? ''}`;
  const likes: Fact['likes'] = [[from, to].sort().join('\n'), `${from}\n${rest}`, `${to}\n${rest}`];
  return { about: `link ${ends}`, says: rest, form: `${ends}\n${form}`, words, likes };
}

/** By the name of each node, the id of the block that it is in. */
export function homesIn({ entries }: ModelScan, firstClaimWins = false): Map<string, string | undefined> {
  const homes = new Map<string, Block | undefined>();
  for (const entry of entries)
    for (const name of entry.names ?? []) {
      const [home, { block }] = [homes.get(name), entry];
      const claims = entry.claims && block && !blocksAround(entry).some(({ id }) => id === name);
      const wins = claims && (!firstClaimWins || !home || block.closing.start < home.closing.start);
      homes.set(name, wins ? block : home);
    }
  return new Map([...homes].map(([name, block]) => [name, block?.id]));
}
