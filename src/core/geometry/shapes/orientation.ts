import type { Box, Point, Size } from '../box.js';
import type { StrategyArgs } from '../strategies.js';

/** How a drawing lies in its node's box. It is turned clockwise first, and then flipped. */
export class Orientation {
  private readonly quarters: number;
  private readonly flipX: boolean;
  private readonly flipY: boolean;

  /** A value that cannot be used counts as absent. */
  constructor({ turn, flipX, flipY }: StrategyArgs) {
    const quarters = typeof turn === 'number' ? turn / 90 : 0;
    this.quarters = Number.isInteger(quarters) ? ((quarters % 4) + 4) % 4 : 0;
    this.flipX = flipX === true;
    this.flipY = flipY === true;
  }

  get isUpright(): boolean {
    return !this.quarters && !this.flipX && !this.flipY;
  }

  /** The size to draw at for a node of this size, and the other way round. */
  size({ width, height }: Size): Size {
    return this.quarters % 2 ? { width: height, height: width } : { width, height };
  }

  /** Takes a point of the drawing to its place in a node of this size. */
  point({ x, y }: Point, { width, height }: Size): Point {
    if (this.quarters === 1) [x, y] = [width - y, x];
    else if (this.quarters === 2) [x, y] = [width - x, height - y];
    else if (this.quarters === 3) [x, y] = [y, height - x];
    return { x: this.flipX ? width - x : x, y: this.flipY ? height - y : y };
  }

  /** Takes a box in a drawing of the size `drawn` to fractions of the node's size. */
  room(box: Box, drawn: Size = { width: 1, height: 1 }): Box {
    if (this.isUpright && drawn.width === 1 && drawn.height === 1) return box;
    const share = (length: number, whole: number): number => Math.min(Math.max(length / whole || 0, 0), 1);
    const [a, b] = [box, { x: box.x + box.width, y: box.y + box.height }].map(({ x, y }) =>
      this.point({ x: share(x, drawn.width), y: share(y, drawn.height) }, { width: 1, height: 1 }),
    ) as [Point, Point];
    // Sizes are divided by these, so none is nothing.
    const [width, height] = [Math.max(Math.abs(a.x - b.x), 0.01), Math.max(Math.abs(a.y - b.y), 0.01)];
    return { x: Math.min(a.x, b.x, 1 - width), y: Math.min(a.y, b.y, 1 - height), width, height };
  }
}
