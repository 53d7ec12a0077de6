import type { Box, Point, Size } from './box.js';
import { EXIT_SIDE, OUTWARD, type Direction } from './sides.js';

/** The name of a box's length on each axis. */
export const SIZE_KEY = { x: 'width', y: 'height' } as const;

/** A direction as axes: the one `along` which a diagram flows, towards higher (1) or lower (-1) values, and the other. */
export interface Flow {
  along: 'x' | 'y';
  across: 'x' | 'y';
  sign: number;
}

export function flowOf(direction: Direction): Flow {
  const { x, y } = OUTWARD[EXIT_SIDE[direction]];
  return x ? { along: 'x', across: 'y', sign: x } : { along: 'y', across: 'x', sign: y };
}

/** The point that is `ahead` along the flow's axis, and `aside` on the other. */
export function pointInFlow({ along }: Flow, ahead: number, aside: number): Point {
  return along === 'x' ? { x: ahead, y: aside } : { x: aside, y: ahead };
}

export function middleOn(box: Box, axis: 'x' | 'y'): number {
  return box[axis] + box[SIZE_KEY[axis]] / 2;
}

/** Where a box begins (-1) or ends (1), for someone who goes with the flow. */
export function extentInFlow(box: Box, { along, sign }: Flow, end: 1 | -1): number {
  return middleOn(box, along) + (box[SIZE_KEY[along]] / 2) * sign * end;
}

/** The top left of a box of this size whose middle is at a point. */
export function topLeftFor({ width, height }: Size, { x, y }: Point): Point {
  return { x: x - width / 2, y: y - height / 2 };
}

export type Axis = 'x' | 'y';

/** The other axis. */
export const OTHER_AXIS: Readonly<Record<Axis, Axis>> = { x: 'y', y: 'x' };

/** Where a box ends on an axis. */
export function endOf(box: Box, axis: Axis): number {
  return axis === 'x' ? box.x + box.width : box.y + box.height;
}
