import { neighborsIn, type Block, type BlockGraph } from '../job/blocks.js';
import type { LayoutSettings } from '../job/job.js';

/** Depth first, which puts linked blocks side by side. */
function inWalkingOrder(part: BlockGraph): Block[] {
  const neighbors = neighborsIn(part);
  const order = new Set<Block>();
  const waiting = part.blocks.toReversed();
  for (let block; (block = waiting.pop());) {
    if (order.size === order.add(block).size) continue;
    for (const next of neighbors.get(block)!.toReversed()) waiting.push(next);
  }
  return [...order];
}

export function inOrder(part: BlockGraph, order: LayoutSettings['order']): Block[] {
  if (order !== 'degree') return order === 'linked' ? inWalkingOrder(part) : part.blocks;
  const neighbors = neighborsIn(part);
  return part.blocks.toSorted((a, b) => neighbors.get(b)!.length - neighbors.get(a)!.length);
}
