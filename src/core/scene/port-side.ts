import { EXIT_SIDE, OPPOSITE_SIDE, type Direction, type Side } from '../geometry/sides.js';
import type { PortRecord } from '../model/records.js';

/** For a port on both sides, this is the one that has its element. */
export function sideOfPort(port: PortRecord, direction: Direction): Side {
  if (port.side === 'auto') return port.kind === 'in' ? 'left' : 'right';
  return port.side ?? (port.kind === 'in' ? OPPOSITE_SIDE[EXIT_SIDE[direction]] : EXIT_SIDE[direction]);
}
