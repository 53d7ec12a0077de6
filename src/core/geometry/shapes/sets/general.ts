import { choiceIn, listIn, numberIn, textIn } from '../../args.js';
import { clamp, type Size } from '../../box.js';
import { Path } from '../../path.js';
import type { ShapeDrawing, StrategyArgs } from '../../strategies.js';
import type { ShapeSet } from '../shape-set.js';
import { doubleEllipse, doubleRectangle } from './doubled.js';
import {
  box,
  lengthOf,
  line,
  oval,
  ovalIn,
  polygon,
  radiusIn,
  share,
  slantIn,
  softPolygon,
  unseen,
  within,
  withinOval,
  type Pair,
} from './pen.js';

const WIDE = { width: 128, height: 56 };
const TALL = { width: 128, height: 80 };
const SQUARE = { width: 88, height: 88 };

/** Corners round a middle, from the top, stretched to fill a size. `reachOf` gives each one's distance. */
function ring({ width, height }: Size, count: number, reachOf: (index: number) => number, offset = 0): Pair[] {
  const corners = Array.from({ length: count }, (_, index) => {
    const angle = ((index + offset) / count) * Math.PI * 2;
    return { x: Math.sin(angle) * reachOf(index), y: -Math.cos(angle) * reachOf(index) };
  });
  const hull = Path.through(corners).hull();
  return corners.map(({ x, y }) => [((x - hull.x) / hull.width) * width, ((y - hull.y) / hull.height) * height]);
}

const countIn = (args: StrategyArgs, name: string, byDefault: number, least: number, most: number): number =>
  clamp(Math.round(numberIn(args, name, byDefault, least)), least, most);

/** A polygon with as many lines round it as `rings` says. */
function ringed(
  size: Size,
  args: StrategyArgs,
  cornersOf: (size: Size) => Pair[],
): Omit<ShapeDrawing, 'room'> & { inset: number } {
  const gap = Math.min(4, size.width / 10, size.height / 10);
  const [outline, ...inner] = Array.from({ length: countIn(args, 'rings', 1, 1, 4) }, (_, index) => {
    const inset = index * gap;
    const corners = cornersOf(within(size, inset)).map(([x, y]): Pair => [x + inset, y + inset]);
    return softPolygon(args, ...corners);
  });
  return { outline: outline!, parts: inner.map((d) => ({ d })), inset: inner.length * gap };
}

/** A curly bracket that opens to the right, or with a negative `depth` to the left. Its point is at `x`. */
function curly(x: number, depth: number, height: number): string {
  const [spine, end, middle] = [x + depth / 2, x + depth, height / 2];
  const bend = Math.min(Math.abs(depth) / 2 + 2, height / 4);
  return `M${end} 0Q${spine} 0 ${spine} ${bend}V${middle - bend}Q${spine} ${middle} ${x} ${middle}Q${spine} ${middle} ${spine} ${middle + bend}V${height - bend}Q${spine} ${height} ${end} ${height}`;
}

/** Lines with no outline of their own. Edges end on the node's box. */
function strokes(size: Size, d: string, room = within(size)): ShapeDrawing {
  return { outline: unseen(box(0, 0, size.width, size.height)), parts: [{ d }], room };
}

export const shapes: ShapeSet = {
  triangle: {
    size: { width: 112, height: 88 },
    draw(size, args) {
      const { width, height } = size;
      return {
        outline: softPolygon(args, [width / 2, 0], [width, height], [0, height]),
        room: share(size, 0.24, 0.48, 0.52, 0.48),
      };
    },
  },
  rightTriangle: {
    size: { width: 112, height: 88 },
    draw: (size, args) => ({
      outline: softPolygon(args, [0, 0], [size.width, size.height], [0, size.height]),
      room: share(size, 0.02, 0.52, 0.5, 0.46),
    }),
  },
  trapezoid: {
    size: WIDE,
    draw(size, args) {
      const { width, height } = size;
      const cut = slantIn(size, args);
      return {
        outline: softPolygon(args, [cut, 0], [width - cut, 0], [width, height], [0, height]),
        room: within(size, height * 0.12, cut * 0.9),
      };
    },
  },
  doubleEllipse: { size: { width: 128, height: 72 }, draw: doubleEllipse },
  doubleCircle: {
    size: { width: 80, height: 80 },
    isRound: true,
    draw: (size, args) => doubleEllipse(size, { ...args, round: true }),
  },
  doubleRectangle: { size: WIDE, draw: doubleRectangle },
  cube: {
    size: TALL,
    draw(size, args) {
      const { width, height } = size;
      const depth = lengthOf(args, 'size', Math.min(12, width / 5, height / 5), Math.min(width, height));
      const [right, bottom] = [width - depth, height - depth];
      return {
        outline: polygon([depth, 0], [width, 0], [width, bottom], [right, height], [0, height], [0, depth]),
        parts: [{ d: line([0, depth], [right, depth], [right, height]) + line([right, depth], [width, 0]) }],
        room: within(size, depth + 2, depth + 2, 2, 2),
      };
    },
  },
  isometricCube: {
    size: SQUARE,
    hasTextBelow: true,
    draw(size, args) {
      const { width, height } = size;
      const [middle, drop] = [width / 2, lengthOf(args, 'size', height / 4, height / 2)];
      return {
        outline: polygon(
          [middle, 0],
          [width, drop],
          [width, height - drop],
          [middle, height],
          [0, height - drop],
          [0, drop],
        ),
        parts: [{ d: line([0, drop], [middle, drop * 2], [width, drop]) + line([middle, drop * 2], [middle, height]) }],
        room: within(size, drop, 0),
      };
    },
  },
  step: {
    size: WIDE,
    draw(size, args) {
      const { width, height } = size;
      const cut = slantIn(size, args, width);
      const [notch, middle] = [lengthOf(args, 'notch', cut, width), height / 2];
      return {
        outline: softPolygon(
          args,
          [0, 0],
          [width - cut, 0],
          [width, middle],
          [width - cut, height],
          [0, height],
          [notch, middle],
        ),
        room: within(size, height * 0.12, cut * 0.8, height * 0.12, notch),
      };
    },
  },
  flag: {
    size: { width: 128, height: 48 },
    draw(size, args) {
      const { width, height } = size;
      const cut = slantIn(size, args, width);
      return {
        outline: softPolygon(args, [0, 0], [width, 0], [width, height], [0, height], [cut, height / 2]),
        room: within(size, height * 0.12, 4, height * 0.12, cut),
      };
    },
  },
  house: {
    size: { width: 112, height: 80 },
    draw(size, args) {
      const { width, height } = size;
      const roof = lengthOf(args, 'size', height * 0.32, height);
      return {
        outline: softPolygon(args, [width / 2, 0], [width, roof], [width, height], [0, height], [0, roof]),
        room: within(size, roof, 4, 4),
      };
    },
  },
  octagon: {
    size: { width: 112, height: 72 },
    draw(size, args) {
      const shorter = Math.min(size.width, size.height);
      const given = lengthOf(args, 'size', shorter * 0.29, shorter / 2);
      const { inset, ...drawing } = ringed(size, args, ({ width, height }) => {
        // An inner line keeps its distance from the slanting sides too.
        const cut = Math.max(given - (size.width - width) * 0.29, 0);
        const [right, bottom] = [width - cut, height - cut];
        return [
          [cut, 0],
          [right, 0],
          [width, cut],
          [width, bottom],
          [right, height],
          [cut, height],
          [0, bottom],
          [0, cut],
        ];
      });
      return { ...drawing, room: within(size, given / 2 + inset) };
    },
  },
  regular: {
    size: SQUARE,
    draw(size, args) {
      const sides = countIn(args, 'sides', 5, 3, 60);
      const { inset, ...drawing } = ringed(size, args, (inner) => ring(inner, sides, () => 1, sides % 2 ? 0 : 0.5));
      const room =
        sides === 3
          ? share(size, 0.25, 0.5, 0.5, 0.46)
          : sides === 5
            ? share(size, 0.17, 0.28, 0.66, 0.58)
            : withinOval(size, inset + 2);
      return { ...drawing, room };
    },
  },
  star: {
    size: { width: 104, height: 100 },
    draw(size, args) {
      const points = countIn(args, 'points', 5, 3, 60);
      const corners = ring(size, points * 2, (index) => (index % 2 ? (points > 5 ? 0.6 : 0.48) : 1));
      return { outline: softPolygon(args, ...corners), room: share(size, 0.29, points % 2 ? 0.37 : 0.33, 0.42, 0.34) };
    },
  },
  burst: {
    size: { width: 140, height: 96 },
    draw(size) {
      const spikes = [1, 0.9, 1, 0.94];
      const corners = ring(size, 24, (index) => (index % 2 ? 0.72 : spikes[(index / 2) % spikes.length]!));
      return { outline: polygon(...corners), room: share(size, 0.22, 0.29, 0.56, 0.42) };
    },
  },
  bolt: {
    size: { width: 40, height: 64 },
    hasTextBelow: true,
    draw({ width, height }) {
      const corners: Pair[] = [
        [0.72, 0],
        [0.58, 0.41],
        [1, 0.41],
        [0.28, 1],
        [0.42, 0.59],
        [0, 0.59],
      ];
      const outline = polygon(...corners.map(([x, y]): Pair => [x * width, y * height]));
      return { outline, room: within({ width, height }), symbol: true };
    },
  },
  cross: {
    size: { width: 72, height: 72 },
    draw(size, args) {
      const { width, height } = size;
      const shorter = Math.min(width, height);
      const arm = lengthOf(args, 'size', shorter * 0.36, shorter);
      const [left, top] = [(width - arm) / 2, (height - arm) / 2];
      const [right, bottom] = [left + arm, top + arm];
      return {
        outline: softPolygon(
          args,
          [left, 0],
          [right, 0],
          [right, top],
          [width, top],
          [width, bottom],
          [right, bottom],
          [right, height],
          [left, height],
          [left, bottom],
          [0, bottom],
          [0, top],
          [left, top],
        ),
        room: within(size, top, 0),
      };
    },
  },
  egg: {
    size: { width: 112, height: 80 },
    draw(size) {
      const { width: w, height: h } = size;
      const [middle, waist] = [w / 2, h * 0.6];
      return {
        outline: `M${middle} 0C${w * 0.76} 0 ${w} ${h * 0.32} ${w} ${waist}A${middle} ${h - waist} 0 0 1 0 ${waist}C0 ${h * 0.32} ${w * 0.24} 0 ${middle} 0Z`,
        room: share(size, 0.16, 0.26, 0.68, 0.58),
      };
    },
  },
  heart: {
    size: SQUARE,
    draw(size) {
      const at = (...shares: number[]): string =>
        shares.map((each, index) => each * (index % 2 ? size.height : size.width)).join(' ');
      return {
        outline: `M${at(0.5, 0.2)}C${at(0.62, -0.12, 1, -0.03, 1, 0.3)}C${at(1, 0.6, 0.68, 0.8, 0.5, 1)}C${at(0.32, 0.8, 0, 0.6, 0, 0.3)}C${at(0, -0.03, 0.38, -0.12, 0.5, 0.2)}Z`,
        room: share(size, 0.16, 0.22, 0.68, 0.42),
      };
    },
  },
  callout: {
    size: TALL,
    draw(size, args) {
      const { width, height } = size;
      const bottom = height - lengthOf(args, 'size', Math.min(18, height / 4), height);
      const from = lengthOf(args, 'at', width * 0.22, width);
      const to = from + lengthOf(args, 'base', Math.min(20, width / 5), width - from);
      const tip = lengthOf(args, 'tip', from, width);
      return {
        outline: softPolygon(
          args,
          [0, 0],
          [width, 0],
          [width, bottom],
          [to, bottom],
          [tip, height],
          [from, bottom],
          [0, bottom],
        ),
        room: within(size, 4, 4, height - bottom + 4),
      };
    },
  },
  person: {
    size: { width: 48, height: 60 },
    hasTextBelow: true,
    draw(size) {
      const { width: w, height: h } = size;
      const [rx, ry, neck] = [w * 0.27, h * 0.22, h * 0.5];
      return {
        outline: unseen(
          polygon(
            [w / 2 - rx, 0],
            [w / 2 + rx, 0],
            [w / 2 + rx, neck],
            [w, h * 0.75],
            [w, h],
            [0, h],
            [0, h * 0.75],
            [w / 2 - rx, neck],
          ),
        ),
        parts: [
          { d: `M0 ${h}C0 ${h * 0.62} ${w * 0.2} ${neck} ${w / 2} ${neck}S${w} ${h * 0.62} ${w} ${h}Z`, fill: 'body' },
          { d: oval(w / 2, ry, rx, ry), fill: 'body' },
        ],
        room: share(size, 0.1, 0.6, 0.8, 0.4),
      };
    },
  },
  personCard: {
    size: { width: 140, height: 120 },
    draw(size, args) {
      const { width, height } = size;
      const head = Math.min(width, height) / 5.5;
      const [top, middle, half] = [head * 1.6, width / 2, head * 0.8];
      const r = Math.min(radiusIn(args, head * 0.8), (height - top) / 2, middle - half);
      const arc = `A${r} ${r} 0 0 1`;
      return {
        outline: `M${middle - half} ${top}A${head} ${head} 0 1 1 ${middle + half} ${top}H${width - r}${arc} ${width} ${top + r}V${height - r}${arc} ${width - r} ${height}H${r}${arc} 0 ${height - r}V${top + r}${arc} ${r} ${top}Z`,
        parts: [{ d: `M${middle - half} ${top}A${head} ${head} 0 0 0 ${middle + half} ${top}` }],
        room: within(size, head * 2, 4, 4),
      };
    },
  },
  folder: {
    size: TALL,
    draw(size, args) {
      const { width, height } = size;
      const tab = lengthOf(args, 'tabWidth', Math.min(48, width * 0.4), width);
      const top = lengthOf(args, 'tabHeight', Math.min(10, height / 5), height);
      return {
        outline: softPolygon(
          args,
          [0, 0],
          [Math.max(tab - top * 0.7, 0), 0],
          [tab, top],
          [width, top],
          [width, height],
          [0, height],
        ),
        room: within(size, top + 4, 4, 4),
      };
    },
  },
  window: {
    size: TALL,
    draw(size, args) {
      const { width, height } = size;
      const bar = Math.min(16, height / 4, width / 4);
      const dots = [1, 2, 3].map((index) => oval(bar * (0.15 + index * 0.45), bar / 2, bar / 8));
      return {
        outline: box(0, 0, width, height, Math.min(radiusIn(args, 6), bar)),
        parts: [{ d: line([0, bar], [width, bar]) }, { d: dots.join(''), fill: 'border', line: 0 }],
        room: within(size, bar + 4, 4, 4),
      };
    },
  },
  bucket: {
    size: { width: 104, height: 88 },
    draw(size) {
      const { width, height } = size;
      const [lid, inset] = [Math.min(9, height * 0.11), width * 0.12];
      const rim = `M0 ${lid}A${width / 2} ${lid} 0 0`;
      return {
        outline: `${rim} 1 ${width} ${lid}L${width - inset} ${height - lid}A${width / 2 - inset} ${lid} 0 0 1 ${inset} ${height - lid}Z`,
        parts: [{ d: `${rim} 0 ${width} ${lid}` }],
        room: within(size, lid * 2 + 2, inset, lid),
      };
    },
  },
  envelope: {
    size: { width: 60, height: 40 },
    hasTextBelow: true,
    draw: ({ width, height }) => ({
      outline: box(0, 0, width, height),
      parts: [{ d: line([0, 0], [width / 2, height * 0.55], [width, 0]) }],
      room: within({ width, height }),
      symbol: true,
    }),
  },
  plusBox: {
    size: { width: 24, height: 24 },
    hasTextBelow: true,
    draw({ width, height }) {
      const gap = Math.min(width, height) / 5;
      return {
        outline: box(0, 0, width, height),
        parts: [
          { d: line([width / 2, gap], [width / 2, height - gap]) + line([gap, height / 2], [width - gap, height / 2]) },
        ],
        room: within({ width, height }),
        symbol: true,
      };
    },
  },
  dividedEllipse: {
    size: { width: 72, height: 72 },
    draw: (size) => ({
      outline: ovalIn(size),
      parts: [{ d: line([0, size.height / 2], [size.width, size.height / 2]) }],
      room: withinOval(size),
    }),
  },
  halfEllipse: {
    size: { width: 72, height: 80 },
    draw(size, args) {
      const { width, height } = size;
      const hollow = lengthOf(args, 'size', 0, width / 2);
      return {
        outline: `M0 0A${width} ${height / 2} 0 0 1 0 ${height}Q${hollow * 2} ${height / 2} 0 0Z`,
        room: within(size, height * 0.18, width * 0.22, height * 0.18, hollow),
      };
    },
  },
  pinched: {
    size: { width: 72, height: 72 },
    draw(size) {
      const { width, height } = size;
      const bend = `Q${width / 2} ${height / 2}`;
      return {
        outline: `M0 0${bend} ${width} 0${bend} ${width} ${height}${bend} 0 ${height}${bend} 0 0Z`,
        room: share(size, 0.25, 0.25, 0.5, 0.5),
      };
    },
  },
  corner: {
    size: { width: 72, height: 72 },
    draw(size, args) {
      const { width, height } = size;
      const [x, y] = [lengthOf(args, 'left', width * 0.28, width), lengthOf(args, 'top', height * 0.28, height)];
      return {
        outline: softPolygon(args, [0, 0], [width, 0], [width, y], [x, y], [x, height], [0, height]),
        room: within(size, 0, 0, height - y),
      };
    },
  },
  tee: {
    size: { width: 72, height: 72 },
    draw(size, args) {
      const { width, height } = size;
      const [x, y] = [
        (width - lengthOf(args, 'stem', width * 0.28, width)) / 2,
        lengthOf(args, 'top', height * 0.28, height),
      ];
      return {
        outline: softPolygon(
          args,
          [0, 0],
          [width, 0],
          [width, y],
          [width - x, y],
          [width - x, height],
          [x, height],
          [x, y],
          [0, y],
        ),
        room: within(size, 0, 0, height - y),
      };
    },
  },
  openBox: {
    size: WIDE,
    draw(size, args) {
      const { width, height } = size;
      const lines = {
        top: line([0, 0], [width, 0]),
        right: line([width, 0], [width, height]),
        bottom: line([0, height], [width, height]),
        left: line([0, 0], [0, height]),
      };
      const sides = listIn(args, 'sides', ['top', 'right', 'bottom', 'left']) ?? ['bottom' as const];
      return {
        outline: { d: box(0, 0, width, height), line: 0 },
        parts: sides.map((side) => ({ d: lines[side] })),
        room: within(size, 2),
      };
    },
  },
  rule: {
    size: { width: 160, height: 12 },
    draw(size, args) {
      const { width, height } = size;
      const ends = choiceIn(args, 'ends', ['none', 'bars']) === 'bars';
      const bars = ends ? line([0, 0], [0, height]) + line([width, 0], [width, height]) : '';
      // Edges end on the line, which must still be thick enough to press.
      const reach = ends ? height : Math.min(height, 6);
      return {
        ...strokes(size, line([0, height / 2], [width, height / 2]) + bars),
        outline: unseen(box(0, (height - reach) / 2, width, reach)),
      };
    },
  },
  brace: {
    size: { width: 120, height: 64 },
    draw(size, args) {
      const depth = lengthOf(args, 'size', 14, size.width);
      const room = depth > size.width / 2 ? within(size) : within(size, 4, 0, 4, depth);
      return strokes(size, curly(0, depth, size.height), room);
    },
  },
  braces: {
    size: { width: 128, height: 64 },
    draw(size, args) {
      const depth = lengthOf(args, 'size', 14, size.width / 2);
      return strokes(
        size,
        curly(0, depth, size.height) + curly(size.width, -depth, size.height),
        within(size, 4, depth),
      );
    },
  },
  placeholder: {
    size: { width: 96, height: 72 },
    draw(size, args) {
      const { width, height } = size;
      const mark = Math.min(width, height, 48) / 4;
      const hatches = [0.6, 1].map((part) => line([width - 2 - mark * part, 2], [width - 2, 2 + mark * part]));
      return {
        outline: { d: box(0, 0, width, height, Math.min(6, mark / 2)), stroke: 'dashed' },
        // A small one needs all of its room for the caption.
        parts: mark < 11 ? [] : [{ d: hatches.join('') }],
        room: within(size, 4, 2, Math.min(width < 120 ? 28 : 18, height * 0.45)),
        caption: args.caption === undefined ? undefined : textIn(args, 'caption').slice(0, 200),
      };
    },
  },
};
