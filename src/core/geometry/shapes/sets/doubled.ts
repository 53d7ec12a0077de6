import type { Size } from '../../box.js';
import type { ShapeDrawing, StrategyArgs } from '../../strategies.js';
import { box, lengthOf, oval, ovalIn, radiusIn, within, withinOval } from './pen.js';

// Outlines with a second line inside them, which two sets have.

/** The gap between the two lines. */
export function gapIn({ width, height }: Size, args: StrategyArgs): number {
  const shorter = Math.min(width, height);
  return lengthOf(args, 'size', Math.min(4, shorter / 6), shorter / 2);
}

/** With `round`, it stays a circle in a box that is not square. */
export function doubleEllipse(size: Size, args: StrategyArgs): ShapeDrawing {
  const gap = gapIn(size, args);
  if (args.round !== true)
    return { outline: ovalIn(size), parts: [{ d: ovalIn(size, gap) }], room: withinOval(size, gap) };
  const [x, y, radius] = [size.width / 2, size.height / 2, Math.min(size.width, size.height) / 2];
  const half = (radius - gap) * 0.7;
  return {
    outline: oval(x, y, radius),
    parts: [{ d: oval(x, y, radius - gap) }],
    room: within(size, y - half, x - half),
  };
}

export function doubleRectangle(size: Size, args: StrategyArgs): ShapeDrawing {
  const { width, height } = size;
  const [gap, radius] = [gapIn(size, args), radiusIn(args)];
  return {
    outline: box(0, 0, width, height, radius),
    parts: [{ d: box(gap, gap, width - gap * 2, height - gap * 2, radius - gap * 0.75) }],
    room: within(size, gap + 2),
  };
}
