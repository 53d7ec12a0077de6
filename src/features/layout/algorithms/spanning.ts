import type { Block, BlockGraph } from '../job/blocks.js';

export interface SpanningForest {
  roots: Block[];
  children: Map<Block, Block[]>;
}

/** The trees that a breadth-first walk to `neighbors` makes. It starts at the blocks that no link enters. */
export function spanningForest({ blocks, links }: BlockGraph, neighbors: ReadonlyMap<Block, Block[]>): SpanningForest {
  const entered = new Set(links.map(({ target }) => target));
  const forest: SpanningForest = { roots: [], children: new Map() };
  const { roots, children } = forest;
  for (const root of blocks.filter((block) => !entered.has(block)).concat(blocks)) {
    if (children.has(root)) continue;
    roots.push(root);
    children.set(root, []);
    const waiting = [root];
    for (const parent of waiting) {
      for (const child of neighbors.get(parent)!) {
        if (children.has(child)) continue;
        children.set(child, []).get(parent)!.push(child);
        waiting.push(child);
      }
    }
  }
  return forest;
}
