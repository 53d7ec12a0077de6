import { cornerFor } from '../../geometry/flow.js';
import { moveTo, neighborsIn, reachOf, separate, type Algorithm, type Block, type Part } from '../blocks.js';

/** Depth first, which puts linked blocks side by side. */
function inWalkingOrder(part: Part): Block[] {
  const neighbors = neighborsIn(part);
  const order = new Set<Block>();
  const waiting = part.blocks.toReversed();
  for (let block; (block = waiting.pop());) {
    if (order.size === order.add(block).size) continue;
    for (const next of neighbors.get(block)!.toReversed()) waiting.push(next);
  }
  return [...order];
}

/** One ring, clockwise from the top. */
export const circular: Algorithm = {
  takesAll: true,
  place(part, { spacing }) {
    const blocks = inWalkingOrder(part);
    const arcOf = (block: Block): number => reachOf(block) * 2 + spacing / 2 || 1;
    const around = blocks.reduce((sum, block) => sum + arcOf(block), 0);
    // Between a few blocks, the straight way is much shorter than the arc.
    const radius = around / blocks.length / 2 / Math.sin(Math.PI / blocks.length);
    let passed = -arcOf(blocks[0]!) / 2;
    for (const block of blocks) {
      const angle = ((passed + arcOf(block) / 2) / around) * Math.PI * 2;
      moveTo(block, cornerFor(block, { x: Math.sin(angle) * radius, y: -Math.cos(angle) * radius }));
      passed += arcOf(block);
    }
    separate(blocks, spacing / 4);
  },
};
