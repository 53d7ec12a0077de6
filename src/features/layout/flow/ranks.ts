import type { Block } from '../job/blocks.js';
import type { Face, Level, Tip } from './graph/graph.js';
import { keepRanks, rankVertices, type Arc } from './ranking/rank.js';
import { earlierRanks } from './known-places.js';

/** Blocks with no edges would all be in the first rank. Many of them are set in rows from the rank `first` on. */
function spreadLoose(
  loose: readonly Block[],
  first: number,
  ranks: Map<Block, number>,
  { axes, settings }: Level,
): void {
  let [length, breadth] = [0, 0];
  for (const block of loose) {
    const { width, height } = axes.turnSize(block);
    length += width + settings.layerSpacing;
    breadth += height + settings.spacing;
  }
  const count = Math.max(Math.floor(Math.sqrt((loose.length * breadth) / length)), 1);
  loose.forEach((block, index) => ranks.set(block, first + (loose.length > 4 ? index % count : 0)));
}

/** The rank of each of a level's blocks. They count from 0, and none is empty. */
export function ranksIn(level: Level): Map<Block, number> {
  const { blocks, connections, settings } = level;
  // The two borders take part, so that a node is drawn towards the gates of its edges. Blocks of one rank are one vertex.
  const indexes = new Map<Block | string, number>();
  const keyOf = (block: Block): Block | string => block.rank ?? block;
  for (const block of blocks) if (!indexes.has(keyOf(block))) indexes.set(keyOf(block), indexes.size);
  const indexOf = (tip: Tip | Face): number =>
    typeof tip === 'string' ? indexes.size + (tip === 'left' ? 0 : 1) : indexes.get(keyOf(tip.path[0]!))!;

  const arcs: Arc[] = [];
  const linked = new Set<number>();
  for (const { source, target } of connections) {
    const [from, to] = [indexOf(source), indexOf(target)];
    const leadsBack = source === 'right' || target === 'left';
    linked.add(from).add(to);
    // The phases decide which end comes first.
    if (typeof source !== 'string' && typeof target !== 'string' && source.path[0]!.phase !== target.path[0]!.phase)
      continue;
    if (from === to || (settings.stable && Math.max(from, to) >= indexes.size)) continue;
    arcs.push(leadsBack ? { from: to, to: from, weight: 1 } : { from, to, weight: 1 });
  }

  let found: Int32Array;
  if (settings.stable) {
    const earlier = new Int32Array(indexes.size).fill(-1);
    for (const [block, rank] of earlierRanks(level)) earlier[indexes.get(keyOf(block))!] = rank;
    found = keepRanks(earlier, arcs);
  } else {
    found = rankVertices(indexes.size + 2, arcs);
  }
  const ranks = new Map(blocks.map((block) => [block, found[indexes.get(keyOf(block))!]!]));

  if (!settings.stable) {
    const isLoose = (block: Block): boolean => block.rank === undefined && !linked.has(indexes.get(block)!);
    const loose = blocks.filter(isLoose);
    const first = blocks.reduce(
      (least, block) => (isLoose(block) ? least : Math.min(least, ranks.get(block)!)),
      blocks.length,
    );
    // A group would stretch the layer that it is in, so it comes after the flow.
    const comesLast = ({ isOpen }: Block): boolean => isOpen && loose.length < blocks.length;
    spreadLoose(
      loose.filter((block) => !comesLast(block)),
      first,
      ranks,
      level,
    );
    spreadLoose(loose.filter(comesLast), blocks.length + 2, ranks, level);
  }
  const lastRank = blocks.length * 2 + 3;
  for (const block of blocks) if (block.socket) ranks.set(block, block.socket === 'in' ? -1 : lastRank);
  for (const block of blocks) if (block.phase) ranks.set(block, ranks.get(block)! + block.phase * (lastRank + 2));

  const used = new Map([...new Set(ranks.values())].sort((a, b) => a - b).map((rank, place) => [rank, place]));
  for (const [block, rank] of ranks) ranks.set(block, used.get(rank)!);
  return ranks;
}
