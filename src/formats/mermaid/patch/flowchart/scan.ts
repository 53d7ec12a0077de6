import { Budget } from '../../../common/budget.js';
import { statementsOf, type Chain, type Opening, type Statement, type Vertex } from '../../flowchart/parse.js';
import type { Source, Span } from '../../shared/source.js';
import { groupBy } from '../text/lists.js';
import { commandEntry, type Block, type Entry, type Scan, type Sheet } from '../text/sheet.js';

export interface ChartEntry extends Entry {
  statement: Statement;
}

export interface ChainEntry extends Entry {
  statement: Chain;
}

export interface Subgraph extends Block {
  opening: Entry & { statement: Opening };
}

export interface Mention {
  vertex: Vertex;
  entry: ChainEntry;
}

export interface ChartScan extends Scan<ChartEntry> {
  blocks: Subgraph[];
  chains: ChainEntry[];
  /** By the id. */
  mentions: Map<string, Mention[]>;
  linkIds: Set<string>;
}

export type ChartSheet = Sheet<ChartScan>;

export function scanChart(source: Source): ChartScan {
  const [entries, blocks, open] = [[] as ChartEntry[], [] as Subgraph[], [] as Subgraph[]];
  let header!: Span;
  for (const statement of statementsOf(source, new Budget())) {
    const { type, start } = statement;
    const end = start + source.text.slice(start, statement.end).trimEnd().length;
    const closed = type === 'end' ? open.pop()! : undefined;
    const entry = { start, end, statement, block: open.at(-1), ...(type === 'command' && commandEntry(statement)) };
    if (type === 'header') header = entry;
    else entries.push(entry);
    if (type === 'subgraph') open.push({ id: '', opening: entry as Subgraph['opening'], closing: entry });
    if (closed)
      blocks.push(
        Object.assign(closed, { id: closed.opening.statement.id ?? `subGraph${blocks.length}`, closing: entry }),
      );
  }
  const chains = entries.filter((entry): entry is ChainEntry => entry.statement.type === 'chain');
  const all = chains.flatMap((entry) => entry.statement.steps.flat().map((vertex) => ({ vertex, entry })));
  const linkIds = new Set(chains.flatMap(({ statement }) => statement.links.flatMap(({ id }) => id ?? [])));
  for (const { vertex, entry } of all)
    entry.isLook = !entry.statement.links.length && (linkIds.has(vertex.id) || !!vertex.settings?.has('view'));
  return { header, entries, blocks, chains, mentions: groupBy(all, ({ vertex }) => vertex.id), linkIds };
}
