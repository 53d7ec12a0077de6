import type { Size } from '../../box.js';
import type { ShapeDrawing } from '../../strategies.js';
import type { ShapeSet } from '../shape-set.js';
import { box, lengthOf, line, polygon, radiusIn, share, within } from './pen.js';

const STORE = { width: 140, height: 44 };

/** A box that has a fill, and only these lines. */
function store(size: Size, d: string, left = 2): ShapeDrawing {
  return {
    outline: { d: box(0, 0, size.width, size.height), line: 0 },
    parts: [{ d }],
    room: within(size, 2, 2, 2, left),
  };
}

const threeSides = ({ width, height }: Size): string => line([width, 0], [0, 0], [0, height], [width, height]);

export const shapes: ShapeSet = {
  store: {
    size: STORE,
    draw: (size) => store(size, line([0, 0], [size.width, 0]) + line([0, size.height], [size.width, size.height])),
  },
  openStore: { size: STORE, draw: (size) => store(size, threeSides(size)) },
  numberedStore: {
    size: STORE,
    draw(size, args) {
      const bar = lengthOf(args, 'size', Math.min(30, size.width / 3), size.width);
      return store(size, threeSides(size) + line([bar, 0], [bar, size.height]), bar + 2);
    },
  },
  process: {
    size: { width: 120, height: 84 },
    draw(size, args) {
      const { width, height } = size;
      const top = lengthOf(args, 'size', Math.min(20, height / 4), height);
      return {
        outline: box(0, 0, width, height, Math.min(radiusIn(args, 12), top)),
        parts: [{ d: line([0, top], [width, top]) }],
        room: within(size, top + 2, 4, 4),
      };
    },
  },
  externalEntity: {
    size: { width: 128, height: 72 },
    draw(size, args) {
      const { width, height } = size;
      const shorter = Math.min(width, height);
      const step = lengthOf(args, 'size', Math.min(7, shorter / 8), shorter / 2);
      return {
        outline: polygon(
          [0, 0],
          [width - step, 0],
          [width - step, step],
          [width, step],
          [width, height],
          [step, height],
          [step, height - step],
          [0, height - step],
        ),
        parts: [{ d: line([width - step, step], [step, step], [step, height - step]) }],
        room: within(size, step + 4, 4, 4, step + 4),
      };
    },
  },
  archive: {
    size: { width: 72, height: 64 },
    hasTextBelow: true,
    draw(size) {
      const { width, height } = size;
      return {
        outline: polygon([0, 0], [width, 0], [width / 2, height]),
        parts: [{ d: line([width * 0.1, height * 0.2], [width * 0.9, height * 0.2]) }],
        room: share(size, 0.28, 0.22, 0.44, 0.34),
        symbol: true,
      };
    },
  },
  check: {
    size: { width: 160, height: 48 },
    draw(size, args) {
      const { width, height } = size;
      const [cut, middle] = [lengthOf(args, 'size', Math.min(24, height / 2), width / 3), height / 2];
      const right = width - cut;
      return {
        outline: polygon([cut, 0], [right, 0], [width, middle], [right, height], [cut, height], [0, middle]),
        parts: [{ d: line([right, 0], [right - cut, middle], [right, height]) }],
        room: within(size, 4, cut * 2, 4, cut * 0.8),
      };
    },
  },
  loop: {
    size: { width: 128, height: 48 },
    draw(size) {
      const { width, height } = size;
      const bow = Math.min(width, height) / 5;
      return {
        outline: `M${bow} 0H${width - bow}Q${width + bow} ${height / 2} ${width - bow} ${height}H${bow}Q${-bow} ${height / 2} ${bow} 0Z`,
        room: within(size, 4, bow),
      };
    },
  },
};
