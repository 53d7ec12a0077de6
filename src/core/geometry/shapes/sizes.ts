import type { Box, Size } from '../box.js';

const room = (x: number, y: number, width = 1 - x * 2, height = 1 - y * 2): Box => ({ x, y, width, height });
const IN_ELLIPSE = room(0.15, 0.15);

/** The room for text in each shape, in fractions of its size. It holds at every size. Other shapes are searched for theirs. */
export const ROOMS: Readonly<Record<string, Box>> = {
  pill: IN_ELLIPSE,
  ellipse: IN_ELLIPSE,
  circle: IN_ELLIPSE,
  decision: room(0.25, 0.25),
  database: room(0.08, 0.3, 0.84, 0.56),
  cloud: room(0.17, 0.3, 0.66, 0.48),
  note: room(0.14, 0.16),
  hexagon: room(0.15, 0.16),
  parallelogram: room(0.15, 0.16),
  image: room(0.06, 0.06),
  text: room(0, 0),
  ink: room(0, 0),
};

/** The least that each shape is, with no size of its own. Any other is as a decision. */
export const LEAST_SIZES: Readonly<Record<string, Size>> = {
  pill: { width: 120, height: 44 },
  ellipse: { width: 128, height: 64 },
  circle: { width: 72, height: 72 },
  database: { width: 112, height: 84 },
  cloud: { width: 148, height: 96 },
  note: { width: 128, height: 72 },
  hexagon: { width: 128, height: 56 },
  parallelogram: { width: 136, height: 52 },
  text: { width: 24, height: 24 },
  image: { width: 128, height: 96 },
};
