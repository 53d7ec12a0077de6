import type { Box, Point, Size } from '../box.js';
import { isInsideOutline } from '../outline.js';

const CELLS = 32;

/** The largest upright box inside an outline, in fractions of `size`. It is found on a grid. */
export function largestRoom(outline: readonly Point[], { width, height }: Size): Box {
  // For each column of grid points, how many in a row are inside, up to the current one.
  const heights = new Array<number>(CELLS).fill(0);
  let best = { x: 0.25, y: 0.25, width: 0.5, height: 0.5 };
  let most = 0;
  for (let row = 0; row < CELLS; row++) {
    for (let right = 0; right < CELLS; right++) {
      const isInside = isInsideOutline(outline, {
        x: ((right + 0.5) / CELLS) * width,
        y: ((row + 0.5) / CELLS) * height,
      });
      let tallest = (heights[right] = isInside ? heights[right]! + 1 : 0);
      for (let left = right - 1; left >= 0 && (tallest = Math.min(tallest, heights[left]!)) > 1; left--) {
        const [across, down] = [right - left, tallest - 1];
        if (across * down <= most) continue;
        most = across * down;
        best = { x: (left + 0.5) / CELLS, y: (row - down + 0.5) / CELLS, width: across / CELLS, height: down / CELLS };
      }
    }
  }
  return best;
}
