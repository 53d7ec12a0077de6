import type { Direction } from '../../../core/geometry/sides.js';
import { lookUp } from '../../common/loose.js';

const DIRECTIONS: Readonly<Record<string, Direction>> = {
  TB: 'down',
  TD: 'down',
  V: 'down',
  LR: 'right',
  '>': 'right',
  RL: 'left',
  '<': 'left',
  BT: 'up',
  '^': 'up',
};

/** What follows `direction`. Every kind knows `TB`, but not `TD`. */
export const DIRECTION_NAMES: Readonly<Record<Direction, string>> = { right: 'LR', down: 'TB', left: 'RL', up: 'BT' };

export function directionNamed(name: string | undefined): Direction | undefined {
  return lookUp(DIRECTIONS, name?.toUpperCase());
}
