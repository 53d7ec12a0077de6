import { topLeftFor, flowOf } from '../../../extend.js';
import { moveTo, type Algorithm } from '../job/blocks.js';
import { inOrder } from './order.js';

/** Fills rows, or columns where the diagram flows up or down. */
export const grid: Algorithm = {
  takesAll: true,
  place(part, { direction, spacing, order, columns = Math.ceil(Math.sqrt(part.blocks.length)) }) {
    const blocks = inOrder(part, order);
    const { along, sign } = flowOf(direction);
    const rows = Math.ceil(blocks.length / columns);
    const cellOf = (index: number): [column: number, row: number] =>
      along === 'x' ? [index % columns, Math.floor(index / columns)] : [Math.floor(index / rows), index % rows];
    const [widths, heights]: [number[], number[]] = [[], []];
    blocks.forEach(({ width, height }, index) => {
      const [column, row] = cellOf(index);
      widths[column] = Math.max(widths[column] ?? 0, width);
      heights[row] = Math.max(heights[row] ?? 0, height);
    });
    const middles = (lengths: number[], way: number): number[] => {
      let reached = 0;
      return lengths.map((length) => ((reached += length + spacing) - length / 2) * way);
    };
    const [xs, ys] = [middles(widths, along === 'x' ? sign : 1), middles(heights, along === 'y' ? sign : 1)];
    blocks.forEach((block, index) => {
      const [column, row] = cellOf(index);
      moveTo(block, topLeftFor(block, { x: xs[column]!, y: ys[row]! }));
    });
  },
};
