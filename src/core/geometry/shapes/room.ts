import { centerOf, segmentMeets, type Box, type Point, type Size } from '../box.js';
import { isInsideOutline } from '../outline.js';
import type { Path } from '../path.js';

const CELLS = 32;

/** The largest upright box inside an outline and clear of some lines, in fractions of `size`. It is found on a grid. */
function largestRoom(outline: readonly Point[], lines: readonly (readonly Point[])[], { width, height }: Size): Box {
  const isFree = (column: number, row: number): boolean => {
    const cell = {
      x: (column / CELLS) * width,
      y: (row / CELLS) * height,
      width: width / CELLS,
      height: height / CELLS,
    };
    const crosses = (points: readonly Point[]): boolean =>
      points.some((to, index) => index > 0 && segmentMeets(points[index - 1]!, to, cell));
    return isInsideOutline(outline, centerOf(cell)) && !lines.some(crosses);
  };
  // For each column of grid points, how many in a row are inside, up to the current one.
  const heights = new Array<number>(CELLS).fill(0);
  let best = { x: 0.25, y: 0.25, width: 0.5, height: 0.5 };
  let most = 0;
  for (let row = 0; row < CELLS; row++) {
    for (let right = 0; right < CELLS; right++) {
      let tallest = (heights[right] = isFree(right, row) ? heights[right]! + 1 : 0);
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

/** The room for text in a shape, whose first path is its outline. It keeps clear of the others, unless they cross the middle. */
export function roomIn(paths: readonly Path[], size: Size): Box {
  const [outline, ...details] = paths.map((path) => path.flatten().points);
  const whole = largestRoom(outline!, [], size);
  const clear = details.length ? largestRoom(outline!, details, size) : whole;
  return clear.width * clear.height * 2 > whole.width * whole.height ? clear : whole;
}
