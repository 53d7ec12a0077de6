import type { Box, Size } from '../../box.js';
import type { ShapeDrawing, ShapePart, StrategyArgs } from '../../strategies.js';
import type { SetShape, ShapeSet } from '../shape-set.js';
import {
  box,
  diamondIn,
  lengthOf,
  line,
  ovalIn,
  polygon,
  radiusIn,
  share,
  slantIn,
  softPolygon,
  unseen,
  within,
  withinOval,
} from './pen.js';

const WIDE = { width: 128, height: 56 };
const SHEET = { width: 128, height: 72 };
const JUNCTION = { width: 44, height: 44 };
/** How far the top of a wave's curve is from its middle line, for handles that are 1 from it. */
const CREST = 0.2887;

/** A wave from the pen's place, at `from`, to `to`, about the line at `y`. With a positive `depth` it rises first. */
function wave(from: number, to: number, y: number, depth: number): string {
  const [handle, third] = [depth / 2 / CREST, (to - from) / 3];
  return `C${from + third} ${y - handle} ${to - third} ${y + handle} ${to} ${y}`;
}

const depthIn = ({ height }: Size, args: StrategyArgs): number =>
  lengthOf(args, 'size', Math.min(12, height * 0.18), height / 2);

function sheet(size: Size, args: StrategyArgs): ShapeDrawing & { room: Box } {
  const depth = depthIn(size, args);
  const foot = size.height - depth / 2;
  return { outline: `M0 0H${size.width}V${foot}${wave(size.width, 0, foot, depth)}Z`, room: within(size, 4, 4, depth) };
}

/** Three sheets, each further up and to the right. The front one's foot is a wave of this depth. */
function pile(size: Size, depth: number): ShapeDrawing {
  const { width, height } = size;
  const step = Math.min(5, width / 12, height / 12);
  const [top, right, foot] = [step * 2, width - step * 2, height - depth / 2];
  const steps = `H${step}V${step}H${top}V0H${width}V${foot - top}H${width - step}V${foot - step}H${right}`;
  return {
    outline: `M0 ${top}${steps}V${foot}${wave(right, 0, foot, depth)}Z`,
    parts: [
      { d: line([step, top], [right, top], [right, foot - step]) },
      { d: line([top, step], [width - step, step], [width - step, foot - top]) },
    ],
    room: within(size, top + 4, top + 4, Math.max(depth, 4), 4),
  };
}

/** A box with lines on it. They stop short of its round corners, since those are no larger than `inset`. */
function lined(size: Size, args: StrategyArgs, inset: number, d: string, room: Box): ShapeDrawing {
  return { outline: box(0, 0, size.width, size.height, Math.min(radiusIn(args), inset)), parts: [{ d }], room };
}

const barIn = ({ width }: Size, args: StrategyArgs): number =>
  lengthOf(args, 'size', Math.min(10, width / 10), width / 2);
const upright = (x: number, { height }: Size): string => line([x, 0], [x, height]);
const level = (y: number, { width }: Size): string => line([0, y], [width, y]);

function junction(marks: (size: Size) => string): SetShape {
  return {
    size: JUNCTION,
    hasTextBelow: true,
    draw: (size) => ({ outline: ovalIn(size), parts: [{ d: marks(size) }], room: withinOval(size), symbol: true }),
  };
}

export const shapes: ShapeSet = {
  document: { size: SHEET, draw: sheet },
  multiDocument: { size: { width: 136, height: 84 }, draw: (size, args) => pile(size, depthIn(size, args)) },
  linedDocument: {
    size: SHEET,
    draw(size, args) {
      const [bar, depth] = [Math.min(10, size.width / 10), depthIn(size, args)];
      const t = bar / size.width || 0;
      const foot = size.height - depth / 2 + (depth / 2 / CREST) * 3 * t * (1 - t) * (1 - 2 * t);
      return {
        ...sheet(size, args),
        parts: [{ d: line([bar, 0], [bar, foot]) }],
        room: within(size, 4, 4, depth, bar + 2),
      };
    },
  },
  taggedDocument: {
    size: SHEET,
    draw(size, args) {
      const { width, height } = size;
      const [depth, tag] = [depthIn(size, args), Math.min(16, width / 5, height / 4)];
      const t = tag / width || 0;
      const foot = height - depth / 2 - (depth / 2 / CREST) * 3 * t * (1 - t) * (1 - 2 * t);
      return {
        ...sheet(size, args),
        parts: [{ d: line([width - tag, foot], [width, foot - tag]) }],
        room: within(size, 4, tag / 2 + 2, depth + 2),
      };
    },
  },
  subroutine: {
    size: WIDE,
    draw(size, args) {
      const bar = barIn(size, args);
      return lined(size, args, bar, upright(bar, size) + upright(size.width - bar, size), within(size, 4, bar + 1));
    },
  },
  multiProcess: { size: { width: 136, height: 64 }, draw: (size) => pile(size, 0) },
  linedProcess: {
    size: WIDE,
    draw(size, args) {
      const bar = barIn(size, args);
      return lined(size, args, bar, upright(bar, size), within(size, 4, 4, 4, bar + 2));
    },
  },
  dividedProcess: {
    size: { width: 128, height: 64 },
    draw(size, args) {
      const top = lengthOf(args, 'size', Math.min(12, size.height / 5), size.height);
      return lined(size, args, top, level(top, size), within(size, top + 2, 4, 4));
    },
  },
  taggedProcess: {
    size: WIDE,
    draw(size, args) {
      const { width, height } = size;
      const tag = Math.min(14, width / 4, height / 3);
      return lined(
        size,
        args,
        tag / 2,
        line([width - tag, height], [width, height - tag]),
        within(size, 6, tag / 2 + 2),
      );
    },
  },
  internalStorage: {
    size: SHEET,
    draw(size, args) {
      const { width, height } = size;
      const usual = Math.min(12, width / 5, height / 5);
      const [left, top] = [lengthOf(args, 'left', usual, width), lengthOf(args, 'top', usual, height)];
      return lined(
        size,
        args,
        Math.min(left, top),
        upright(left, size) + level(top, size),
        within(size, top + 2, 2, 2, left + 2),
      );
    },
  },
  manualInput: {
    size: { width: 128, height: 64 },
    draw(size, args) {
      const { width, height } = size;
      const drop = lengthOf(args, 'size', Math.min(18, height * 0.3), height);
      return {
        outline: softPolygon(args, [0, drop], [width, 0], [width, height], [0, height]),
        room: within(size, drop * 0.9, 4, 2),
      };
    },
  },
  manualOperation: {
    size: WIDE,
    draw(size, args) {
      const { width, height } = size;
      const cut = slantIn(size, args);
      return {
        outline: softPolygon(args, [0, 0], [width, 0], [width - cut, height], [cut, height]),
        room: within(size, height * 0.12, cut * 0.9),
      };
    },
  },
  delay: {
    size: { width: 112, height: 56 },
    draw(size) {
      const { width, height } = size;
      const round = Math.min(width / 2, height / 2);
      return {
        outline: `M0 0H${width - round}A${round} ${height / 2} 0 0 1 ${width - round} ${height}H0Z`,
        room: within(size, height * 0.12, Math.max(round * 0.4, width * 0.08), height * 0.12, 4),
      };
    },
  },
  display: {
    size: { width: 136, height: 60 },
    draw(size, args) {
      const { width, height } = size;
      const round = Math.min(width / 4, height / 3.5);
      const point = lengthOf(args, 'size', Math.min(26, width / 5), width - round);
      return {
        outline: `M0 ${height / 2}Q${point * 0.4} ${height * 0.1} ${point} 0H${width - round}A${round} ${height / 2} 0 0 1 ${width - round} ${height}H${point}Q${point * 0.4} ${height * 0.9} 0 ${height / 2}Z`,
        room: within(size, height * 0.14, round * 0.5, height * 0.14, point * 0.6),
      };
    },
  },
  storedData: {
    size: WIDE,
    draw(size, args) {
      const { width, height } = size;
      const bow = lengthOf(args, 'size', Math.min(12, width / 8), width / 2);
      const arc = `A${bow} ${height / 2} 0 0`;
      return {
        outline: `M${bow} 0H${width}${arc} 0 ${width} ${height}H${bow}${arc} 1 ${bow} 0Z`,
        room: within(size, height * 0.12, bow + 1, height * 0.12, bow * 0.5),
      };
    },
  },
  directData: {
    size: { width: 136, height: 60 },
    draw(size, args) {
      const { width, height } = size;
      const lid = lengthOf(args, 'size', Math.min(11, width / 8), width / 2);
      const [arc, right] = [`A${lid} ${height / 2} 0 0`, width - lid];
      return {
        outline: `M${lid} 0H${right}${arc} 1 ${right} ${height}H${lid}${arc} 1 ${lid} 0Z`,
        parts: [{ d: `M${right} 0${arc} 0 ${right} ${height}` }],
        room: within(size, height * 0.12, lid * 2 + 1, height * 0.12, lid * 0.5),
      };
    },
  },
  disk: {
    size: { width: 112, height: 92 },
    draw(size, args) {
      const { width, height } = size;
      const lid = Math.min(10, height * 0.11);
      const arc = `A${width / 2} ${lid} 0 0`;
      const rims = Math.max(Math.round(lengthOf(args, 'rims', 2, 4)), 1);
      const parts = Array.from({ length: rims }, (_, index): ShapePart => {
        const y = lid * (1 + index * 0.6);
        return { d: `M0 ${y}${arc} 0 ${width} ${y}` };
      });
      return {
        outline: `M0 ${lid}${arc} 1 ${width} ${lid}V${height - lid}${arc} 1 0 ${height - lid}Z`,
        parts,
        room: within(size, lid * (1.5 + rims * 0.6), 4, lid),
      };
    },
  },
  sequentialData: {
    size: { width: 84, height: 84 },
    isRound: true,
    draw(size) {
      const { width, height } = size;
      const arc = `A${width / 2} ${height / 2} 0`;
      // Where the tape leaves the reel.
      const [x, y] = [width * 0.8, height * 0.9];
      return { outline: `M${width / 2} ${height}${arc} 1 1 ${x} ${y}H${width}V${height}Z`, room: withinOval(size) };
    },
  },
  offPage: {
    size: { width: 72, height: 72 },
    draw(size, args) {
      const { width, height } = size;
      const point = lengthOf(args, 'size', height * 0.35, height);
      return {
        outline: softPolygon(
          args,
          [0, 0],
          [width, 0],
          [width, height - point],
          [width / 2, height],
          [0, height - point],
        ),
        room: within(size, 4, 2, point * 0.85),
      };
    },
  },
  loopLimit: {
    size: WIDE,
    draw(size, args) {
      const { width, height } = size;
      const cut = lengthOf(args, 'size', Math.min(16, width / 5, height / 3), Math.min(width / 2, height));
      return {
        outline: softPolygon(args, [cut, 0], [width - cut, 0], [width, cut], [width, height], [0, height], [0, cut]),
        room: within(size, cut / 2, cut / 2, 4),
      };
    },
  },
  card: {
    size: { width: 128, height: 64 },
    draw(size, args) {
      const { width, height } = size;
      const cut = lengthOf(args, 'size', Math.min(16, width / 5, height / 3), Math.min(width, height));
      return {
        outline: softPolygon(args, [cut, 0], [width, 0], [width, height], [0, height], [0, cut]),
        room: within(size, cut / 2),
      };
    },
  },
  tape: {
    size: { width: 128, height: 76 },
    draw(size, args) {
      const { width, height } = size;
      const depth = depthIn(size, args);
      const [top, foot] = [depth / 2, height - depth / 2];
      return {
        outline: `M0 ${top}${wave(0, width, top, -depth)}V${foot}${wave(width, 0, foot, depth)}Z`,
        room: within(size, depth, 4),
      };
    },
  },
  collate: {
    size: { width: 48, height: 56 },
    hasTextBelow: true,
    draw: ({ width, height }) => ({
      outline: polygon(
        [0, 0],
        [width, 0],
        [width / 2, height / 2],
        [width, height],
        [0, height],
        [width / 2, height / 2],
      ),
      room: within({ width, height }),
      symbol: true,
    }),
  },
  sort: {
    size: { width: 56, height: 64 },
    hasTextBelow: true,
    draw: (size) => ({
      outline: polygon(...diamondIn(size)),
      parts: [{ d: level(size.height / 2, size) }],
      room: share(size, 0.25, 0.25, 0.5, 0.5),
      symbol: true,
    }),
  },
  or: junction((size) => upright(size.width / 2, size) + level(size.height / 2, size)),
  summingJunction: junction(({ width, height }) => {
    const [x, y] = [width, height].map((length) => (length * (1 - Math.SQRT1_2)) / 2) as [number, number];
    return line([x, y], [width - x, height - y]) + line([width - x, y], [x, height - y]);
  }),
  parallelMode: {
    size: { width: 128, height: 40 },
    draw: (size) => ({
      outline: unseen(box(0, 0, size.width, size.height)),
      parts: [{ d: level(0, size) + level(size.height, size), line: 2 }],
      room: within(size, 3),
    }),
  },
  annotation: {
    size: { width: 120, height: 56 },
    draw(size, args) {
      const { width, height } = size;
      const leader = lengthOf(args, 'leader', 0, width);
      const end = leader + lengthOf(args, 'size', 14, width - leader);
      const bracket = line([end, 0], [leader, 0], [leader, height], [end, height]);
      return {
        outline: unseen(box(0, 0, width, height)),
        parts: [{ d: bracket + (leader ? line([0, height / 2], [leader, height / 2]) : '') }],
        room: within(size, 3, 0, 3, leader + 3),
      };
    },
  },
};
