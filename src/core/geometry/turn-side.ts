import type { Side } from './sides.js';

export const CLOCKWISE: readonly Side[] = ['top', 'right', 'bottom', 'left'];

export function turnSide(side: Side, degrees: number): Side {
  return degrees ? CLOCKWISE.at((CLOCKWISE.indexOf(side) + Math.round(degrees / 90)) % 4)! : side;
}
