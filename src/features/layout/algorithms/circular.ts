import { topLeftFor } from '../../../extend.js';
import { moveTo, radiusOf, separate, type Block } from '../job/blocks.js';
import { inOrder } from './order.js';
import { roomFor, withMargins } from './room.js';

const TURN = Math.PI * 2;

/** A ring, an arc or a spiral, from the top. */
export const circular = withMargins({
  takesAll: true,
  place(part, { spacing, order = 'linked', sweep = 360, radius: least = 0 }) {
    const blocks = inOrder(part, order);
    // Neighbours that are linked each give half of the room for that link.
    const places = new Map(blocks.map((block, index) => [block, index]));
    const gaps = new Map<Block, number>();
    for (const link of part.links) {
      const apart = Math.abs(places.get(link.source)! - places.get(link.target)!);
      if (apart !== 1 && apart !== blocks.length - 1) continue;
      const { width, height } = roomFor(link, spacing);
      for (const end of [link.source, link.target]) gaps.set(end, Math.max(gaps.get(end) ?? 0, width, height));
    }
    const arcOf = (block: Block): number => radiusOf(block) * 2 + (gaps.get(block) ?? spacing / 2) || 1;
    const length = blocks.reduce((sum, block) => sum + arcOf(block), 0);
    const whole = Math.abs(sweep) * (TURN / 360);
    // A spiral widens by a block in each turn. This is that for each radian.
    const growth = whole > TURN ? blocks.reduce((most, block) => Math.max(most, arcOf(block)), 0) / TURN : 0;
    // Between a few blocks, the straight way is much shorter than the arc.
    const mean = length / blocks.length / 2 / Math.sin(Math.min(whole / blocks.length, Math.PI) / 2);
    const first = Math.max(least, mean - (growth * whole) / 2, growth * Math.PI);
    const last = first + growth * whole;
    let passed = -arcOf(blocks[0]!) / 2;
    for (const block of blocks) {
      const share = (passed + arcOf(block) / 2) / length;
      // The length of a spiral grows with the square of its radius.
      const radius = Math.sqrt(first ** 2 + share * (last ** 2 - first ** 2));
      const angle = (growth ? (radius - first) / growth : share * whole) * Math.sign(sweep);
      moveTo(block, topLeftFor(block, { x: Math.sin(angle) * radius, y: -Math.cos(angle) * radius }));
      passed += arcOf(block);
    }
    separate(blocks, spacing / 2);
  },
});
