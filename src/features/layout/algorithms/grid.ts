import { topLeftFor, flowOf } from '../../../extend.js';
import { moveTo } from '../job/blocks.js';
import { inOrder } from './order.js';
import { roomFor, roomierIfDense, withMargins } from './room.js';

/** Fills rows, or columns where the diagram flows up or down. */
export const grid = withMargins({
  takesAll: true,
  place(part, settings) {
    const {
      direction,
      spacing,
      order,
      columns = Math.ceil(Math.sqrt(part.blocks.length)),
    } = roomierIfDense(part, settings);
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
    // The gap before each column and each row. A label lies between two neighbours in a row, or else between two rows.
    const [columnGaps, rowGaps] = [widths.map(() => spacing), heights.map(() => spacing)];
    const cells = new Map(blocks.map((block, index) => [block, cellOf(index)]));
    for (const link of part.links) {
      const [[fromColumn, fromRow], [toColumn, toRow]] = [cells.get(link.source)!, cells.get(link.target)!];
      const { width, height } = roomFor(link, spacing);
      const [column, row] = [Math.max(fromColumn, toColumn), Math.floor((fromRow + toRow + 1) / 2)];
      if (fromRow === toRow && Math.abs(fromColumn - toColumn) === 1)
        columnGaps[column] = Math.max(columnGaps[column]!, width);
      else rowGaps[row] = Math.max(rowGaps[row]!, height);
    }
    const middles = (lengths: number[], gaps: number[], way: number): number[] => {
      let reached = 0;
      return lengths.map((length, index) => ((reached += length + gaps[index]!) - length / 2) * way);
    };
    const xs = middles(widths, columnGaps, along === 'x' ? sign : 1);
    const ys = middles(heights, rowGaps, along === 'y' ? sign : 1);
    blocks.forEach((block, index) => {
      const [column, row] = cellOf(index);
      moveTo(block, topLeftFor(block, { x: xs[column]!, y: ys[row]! }));
    });
  },
});
