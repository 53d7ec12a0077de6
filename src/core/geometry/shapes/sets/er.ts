import type { ShapeSet } from '../shape-set.js';
import { doubleEllipse, doubleRectangle, gapIn } from './doubled.js';
import { box, diamondIn, polygon, radiusIn, share, softPolygon, within, type Pair } from './pen.js';

export const shapes: ShapeSet = {
  weakEntity: { size: { width: 128, height: 56 }, draw: doubleRectangle },
  multivalued: { size: { width: 128, height: 64 }, draw: doubleEllipse },
  identifying: {
    size: { width: 140, height: 84 },
    draw(size, args) {
      const { width, height } = size;
      // The inner diamond is as far from each side as the gap says.
      const part = Math.min((gapIn(size, args) * Math.hypot(width, height)) / (width * height) || 0, 0.5);
      const inner = within(size, height * part, width * part);
      const corners = diamondIn(inner).map(([x, y]): Pair => [x + inner.x, y + inner.y]);
      return {
        outline: softPolygon(args, ...diamondIn(size)),
        parts: [{ d: softPolygon(args, ...corners) }],
        room: share(size, 0.25, 0.29, 0.5, 0.42),
      };
    },
  },
  associative: {
    size: { width: 148, height: 76 },
    draw: (size, args) => ({
      outline: box(0, 0, size.width, size.height, radiusIn(args)),
      parts: [{ d: polygon(...diamondIn(size)) }],
      room: share(size, 0.22, 0.27, 0.56, 0.46),
    }),
  },
};
