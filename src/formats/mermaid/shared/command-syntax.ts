import type { Scanner } from '../../common/scanner.js';
import type { Span } from './source.js';

const KEYWORDS = [
  ...(['accTitle', 'accDescr', 'title', 'direction'] as const),
  ...(['style', 'classDef', 'class', 'cssClass', 'linkStyle', 'click', 'link', 'callback'] as const),
];

export type Keyword = (typeof KEYWORDS)[number];

/** A statement that several kinds of diagram have, and that adds no node or edge. */
export interface Command extends Span {
  type: 'command';
  keyword: Keyword;
  /** What it is about: the ids of nodes, the names of classes, or the numbers of links. A title has none. */
  names: string[];
  /** The rest, as it was written. */
  value: string;
}

const BY_LOWER_CASE = new Map(KEYWORDS.map((keyword) => [keyword.toLowerCase(), keyword]));
const ACCESSIBLE = /(accTitle|accDescr)\s*(?::(.*)|\{([^}]*)\})/y;
/** Before a link or a bracket, the word is a node's id. */
const WORD = /([a-z]{4,9})[ \t]+(?![\s\-=~&<[({;]|:|\.+-|[xo](?:--|==|-\.)|[\w-]+@[-=~<xo.]|%%|$)/iy;
const NAMES = /"([^"\n]*)"|[^\s,;]+(?:,[ \t]*[^\s,;]+){0,10000}/y;
/** A semicolon ends it, but not between quotes. */
const VALUE = /(?:[^\n;"%]+|"[^"\n]*"|"|%(?!%)){0,10000}/y;

/** Steps over a command, if one of those that this kind has begins here. Every kind has `accTitle` and `accDescr`. */
export function takeCommand(scanner: Scanner, keywords: readonly Keyword[]): Command | undefined {
  const start = scanner.offset;
  const command = (keyword: Keyword, names: string[], value: string): Command => {
    return { type: 'command', start, end: scanner.offset, keyword, names, value: value.trim() };
  };
  const accessible = scanner.take(ACCESSIBLE);
  if (accessible) return command(accessible[1] as Keyword, [], accessible[2] ?? accessible[3]!);
  const keyword = BY_LOWER_CASE.get(scanner.take(WORD)?.[1]!.toLowerCase() ?? '');
  if (!keyword || !keywords.includes(keyword)) return void (scanner.offset = start);
  if (keyword === 'title') return command(keyword, [], scanner.take(/.*/y)![0]);
  const list = keyword === 'direction' ? undefined : scanner.take(NAMES);
  const names = (list?.[1] ?? list?.[0])?.split(',').map((name) => name.trim()) ?? [];
  return command(keyword, names, scanner.take(VALUE)![0]);
}
