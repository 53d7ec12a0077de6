import type { ShapeSet } from '../shape-set.js';
import { ovalIn, withinOval } from './pen.js';

export const shapes: ShapeSet = {
  event: {
    size: { width: 36, height: 36 },
    hasTextBelow: true,
    draw: (size) => ({ outline: ovalIn(size), symbol: true, room: withinOval(size) }),
  },
};
