import { topLeftFor } from '../../../extend.js';
import { moveTo, neighborsIn, radiusOf, type Block, type BlockGraph } from '../job/blocks.js';

/** The angle between one seed of a sunflower and the next. */
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
/** How large the sunflower is beside the unfolded graph. It parts the blocks that would have the same place. */
const SCATTER = 0.2;

/** How many links lie between a block and each other. */
function stepsFrom(start: Block, neighbors: ReadonlyMap<Block, Block[]>): Map<Block, number> {
  const steps = new Map([[start, 0]]);
  for (const [block, count] of steps)
    for (const next of neighbors.get(block)!) if (!steps.has(next)) steps.set(next, count + 1);
  return steps;
}

/**
 * A first picture of a connected graph, with few tangles for springs to get caught in. It finds four blocks that are far
 * from each other, and takes them for left, right, top and bottom.
 */
export function unfold(part: BlockGraph): void {
  const { blocks } = part;
  const neighbors = neighborsIn(part);
  const furthestFrom = (others: readonly Map<Block, number>[]): Map<Block, number> => {
    const gapOf = (block: Block): number => Math.min(...others.map((steps) => steps.get(block)!));
    return stepsFrom(
      blocks.reduce((best, block) => (gapOf(block) > gapOf(best) ? block : best)),
      neighbors,
    );
  };
  const left = furthestFrom([stepsFrom(blocks[0]!, neighbors)]);
  const right = furthestFrom([left]);
  const top = furthestFrom([left, right]);
  const bottom = furthestFrom([left, right, top]);
  const step = blocks.reduce((sum, block) => sum + radiusOf(block), 0) / blocks.length;
  blocks.forEach((block, index) => {
    const [radius, angle] = [SCATTER * Math.sqrt(index + 0.5), index * GOLDEN_ANGLE];
    const x = left.get(block)! - right.get(block)! + radius * Math.cos(angle);
    const y = top.get(block)! - bottom.get(block)! + radius * Math.sin(angle);
    moveTo(block, topLeftFor(block, { x: x * step, y: y * step }));
  });
}
