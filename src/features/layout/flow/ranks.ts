import type { Block } from '../job/blocks.js';
import type { Connection, Face, Level, Tip } from './graph/graph.js';
import { earlierRanks } from './known-places.js';
import { keepRanks, rankVertices, type Arc } from './ranking/rank.js';

/** A level's blocks as numbered vertices. Blocks of one `rank` are one vertex, and the two borders come last. */
class RankGraph {
  readonly arcs: Arc[] = [];
  private readonly indexes = new Map<Block | string, number>();
  private readonly linked = new Set<number>();

  constructor({ blocks, connections, settings }: Level) {
    for (const block of blocks)
      if (!this.indexes.has(block.rank ?? block)) this.indexes.set(block.rank ?? block, this.size);
    for (const connection of connections) this.add(connection, !settings.stable);
  }

  /** Without the borders. */
  get size(): number {
    return this.indexes.size;
  }

  indexOf(block: Block): number {
    return this.indexes.get(block.rank ?? block)!;
  }

  isLoose(block: Block): boolean {
    return block.rank === undefined && !this.linked.has(this.indexOf(block));
  }

  private vertexAt(tip: Tip | Face): number {
    return typeof tip === 'string' ? this.size + (tip === 'left' ? 0 : 1) : this.indexOf(tip.path[0]!);
  }

  /** With `hasBorders`, a node is drawn towards the gates of its edges. */
  private add({ source, target }: Connection, hasBorders: boolean): void {
    const from = this.vertexAt(source);
    const to = this.vertexAt(target);
    this.linked.add(from).add(to);
    const isAtBorder = typeof source === 'string' || typeof target === 'string';
    // Between two phases, these decide which end comes first.
    if (isAtBorder ? !hasBorders : from === to || source.path[0]!.phase !== target.path[0]!.phase) return;
    const leadsBack = source === 'right' || target === 'left';
    this.arcs.push(leadsBack ? { from: to, to: from, weight: 1 } : { from, to, weight: 1 });
  }
}

/** Sets blocks in rows from the rank `first` on, so that they take about a square. */
function spread({ axes, settings }: Level, blocks: readonly Block[], first: number, ranks: Map<Block, number>): void {
  let length = 0;
  let breadth = 0;
  for (const block of blocks) {
    const { width, height } = axes.turnSize(block);
    length += width + settings.layerSpacing;
    breadth += height + settings.spacing;
  }
  const count = blocks.length > 4 ? Math.max(Math.floor(Math.sqrt((blocks.length * breadth) / length)), 1) : 1;
  blocks.forEach((block, index) => ranks.set(block, first + (index % count)));
}

function freshRanks(level: Level, graph: RankGraph): Map<Block, number> {
  const found = rankVertices(graph.size + 2, graph.arcs);
  const ranks = new Map<Block, number>();
  const beside: Block[] = [];
  const after: Block[] = [];
  let first = found.length;
  for (const block of level.blocks) {
    if (graph.isLoose(block)) continue;
    ranks.set(block, found[graph.indexOf(block)]!);
    first = Math.min(first, ranks.get(block)!);
  }
  // A group with no edges would stretch the layer that it is in, so it comes after the flow.
  for (const block of level.blocks) if (!ranks.has(block)) (block.isOpen && ranks.size ? after : beside).push(block);
  spread(level, beside, first, ranks);
  spread(level, after, found.length, ranks);
  return ranks;
}

function keptRanks(level: Level, graph: RankGraph): Map<Block, number> {
  const earlier = new Int32Array(graph.size).fill(-1);
  for (const [block, rank] of earlierRanks(level)) earlier[graph.indexOf(block)] = rank;
  const found = keepRanks(earlier, graph.arcs);
  return new Map(level.blocks.map((block) => [block, found[graph.indexOf(block)]!]));
}

/** The rank of each of a level's blocks. They count from 0, and none is empty. */
export function ranksIn(level: Level): Map<Block, number> {
  const { blocks, settings } = level;
  const ranks = (settings.stable ? keptRanks : freshRanks)(level, new RankGraph(level));
  const beyondAll = blocks.length * 2 + 3;
  for (const block of blocks) {
    if (block.socket) ranks.set(block, block.socket === 'in' ? -1 : beyondAll);
    if (block.phase) ranks.set(block, ranks.get(block)! + block.phase * (beyondAll + 2));
  }
  const places = new Map<number, number>();
  Float64Array.from(new Set(ranks.values()))
    .sort()
    .forEach((rank, place) => places.set(rank, place));
  ranks.forEach((rank, block) => ranks.set(block, places.get(rank)!));
  return ranks;
}
