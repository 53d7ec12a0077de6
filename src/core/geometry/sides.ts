import type { Box, Point, Size } from './box.js';

export type Side = 'left' | 'right' | 'top' | 'bottom';

/** The way a diagram flows, from inputs to outputs. */
export type Direction = 'right' | 'down' | 'left' | 'up';

/** The unit vector that points out of each side. */
export const OUTWARD: Readonly<Record<Side, Point>> = {
  left: { x: -1, y: 0 },
  right: { x: 1, y: 0 },
  top: { x: 0, y: -1 },
  bottom: { x: 0, y: 1 },
};

export const OPPOSITE_SIDE: Readonly<Record<Side, Side>> = {
  left: 'right',
  right: 'left',
  top: 'bottom',
  bottom: 'top',
};

/** The side by which edges leave a node. */
export const EXIT_SIDE: Readonly<Record<Direction, Side>> = {
  right: 'right',
  down: 'bottom',
  left: 'left',
  up: 'top',
};

export function isSide(name: string): name is Side {
  return Object.hasOwn(OUTWARD, name);
}

export function isUpright(side: Side): boolean {
  return side === 'left' || side === 'right';
}

export function stepOut(point: Point, side: Side, length: number): Point {
  return { x: point.x + OUTWARD[side].x * length, y: point.y + OUTWARD[side].y * length };
}

export function middleOfSide(box: Box, side: Side): Point {
  const { x, y } = OUTWARD[side];
  return { x: box.x + (box.width * (1 + x)) / 2, y: box.y + (box.height * (1 + y)) / 2 };
}

/** The side that a point (from the box's top left) belongs to. The diagonals divide; a corner goes anticlockwise. */
export function sideAt(point: Point, size: Size): Side {
  const across = (point.x - size.width / 2) * size.height;
  const down = (point.y - size.height / 2) * size.width;
  if (across >= down && across > -down) return across === down ? 'bottom' : 'right';
  if (across > down) return 'top';
  return across >= -down && across !== down ? 'bottom' : 'left';
}

/** The side of `from` that looks at `to`, across the wider of the gaps between them. */
export function facingSide(from: Box, to: Box): Side {
  const dx = to.x + to.width / 2 - from.x - from.width / 2;
  const dy = to.y + to.height / 2 - from.y - from.height / 2;
  const gapX = Math.abs(dx) - (from.width + to.width) / 2;
  const gapY = Math.abs(dy) - (from.height + to.height) / 2;
  if (gapX >= gapY) return dx >= 0 ? 'right' : 'left';
  return dy >= 0 ? 'bottom' : 'top';
}

export const CLOCKWISE: readonly Side[] = ['top', 'right', 'bottom', 'left'];

/** The way that a side faces once its node is turned. */
export function turnSide(side: Side, degrees: number): Side {
  return degrees ? CLOCKWISE.at((CLOCKWISE.indexOf(side) + Math.round(degrees / 90)) % 4)! : side;
}
