import type { Size } from '../../box.js';
import type { Side } from '../../sides.js';
import type { ShapeDrawing, StrategyArgs } from '../../strategies.js';
import type { SetShape, ShapeSet } from '../shape-set.js';
import { box, lengthOf, polygon, radiusIn, softPolygon, within, type Pair } from './pen.js';

// Block arrows. They point right. `head` is the length of a head, `span` its width, and `shaft` the body's width.

const WIDE = { width: 128, height: 72 };
const SQUARE = { width: 104, height: 104 };

/** Arrows have sharp points unless `radius` says otherwise. */
const outlineOf = (args: StrategyArgs, ...corners: Pair[]): string =>
  softPolygon({ radius: radiusIn(args, 0) }, ...corners);

/** The lengths of a head on a shaft that lies along the middle of the node. */
function straight(
  { width, height }: Size,
  args: StrategyArgs,
  heads = 1,
): Record<'top' | 'middle' | 'neck' | 'point', number> & { tip: Pair[] } {
  const shaft = lengthOf(args, 'shaft', height * 0.5, height);
  const head = lengthOf(args, 'head', Math.min(width * 0.3, height * 0.5), width / heads);
  const [top, middle, neck] = [(height - shaft) / 2, height / 2, width - head];
  const sweep = lengthOf(args, 'sweep', 0, neck);
  const tip: Pair[] = [
    [neck, top],
    [neck - sweep, 0],
    [width, middle],
    [neck - sweep, height],
    [neck, height - top],
  ];
  // How much of the head's length is narrower than the shaft.
  return { top, middle, neck, tip, point: (head * shaft) / height || 0 };
}

function arrow(size: Size, args: StrategyArgs): ShapeDrawing {
  const { top, middle, neck, tip, point } = straight(size, args);
  const notch = lengthOf(args, 'notch', 0, neck);
  const tail = (size.height - lengthOf(args, 'tail', size.height - top * 2, size.height)) / 2;
  return {
    outline: outlineOf(args, [0, tail], ...tip, [0, size.height - tail], [notch, middle]),
    room: within(size, top, point * 0.8, top, notch),
  };
}

/** The same for a head that is narrower than the node. Each is half a width, but `head`. */
function slender({ width, height }: Size, args: StrategyArgs, part: number): Record<'span' | 'shaft' | 'head', number> {
  const shorter = Math.min(width, height);
  const span = lengthOf(args, 'span', shorter * part, shorter) / 2;
  return {
    span,
    shaft: lengthOf(args, 'shaft', span, span * 2) / 2,
    head: lengthOf(args, 'head', span * 1.1, shorter / 2),
  };
}

/** A box with an arrow out of some of its sides. With no box, the shafts meet. */
function outward(usual: Size, sides: readonly Side[], hasBox: boolean): SetShape {
  return {
    size: usual,
    draw(size, args) {
      const { width, height } = size;
      const has = (side: Side): boolean => sides.includes(side);
      const { span, shaft, head } = slender(size, args, has('bottom') || has('top') ? 0.34 : 0.6);
      /** Where the middle part starts and ends along one axis. */
      const along = (length: number, name: string, before: Side, after: Side): Pair => {
        const count = Number(has(before)) + Number(has(after));
        const free = Math.max(length - head * count, 0);
        const own = hasBox
          ? lengthOf(args, name, count ? Math.max(free - head * 0.5 * count, shaft * 2) : length, free)
          : shaft * 2;
        const start = count === 2 ? (length - own) / 2 : has(before) ? length - own - (hasBox ? 0 : span - shaft) : 0;
        return [start, start + own];
      };
      const [[left, right], [top, bottom]] = [
        along(width, 'boxWidth', 'left', 'right'),
        along(height, 'boxHeight', 'top', 'bottom'),
      ];
      const [x, y] = [(left + right) / 2, (top + bottom) / 2];
      /** The corners of an arm, clockwise. `place` takes a distance along its axis and one across it. */
      const arm = (side: Side, from: number, to: number, place: (along: number, across: number) => Pair): Pair[] => {
        const neck = to - Math.sign(to - from) * head;
        const steps: Pair[] = [
          [from, -shaft],
          [neck, -shaft],
          [neck, -span],
          [to, 0],
          [neck, span],
          [neck, shaft],
          [from, shaft],
        ];
        return has(side) ? steps.map(([a, b]) => place(a, b)) : [];
      };
      return {
        outline: outlineOf(
          args,
          [left, top],
          ...arm('top', top, 0, (a, b) => [x + b, a]),
          [right, top],
          ...arm('right', right, width, (a, b) => [a, y + b]),
          [right, bottom],
          ...arm('bottom', bottom, height, (a, b) => [x - b, a]),
          [left, bottom],
          ...arm('left', left, 0, (a, b) => [a, y - b]),
        ),
        room: {
          x: hasBox ? left : head / 2,
          y: top,
          width: hasBox ? right - left : width - head,
          height: bottom - top,
        },
      };
    },
  };
}

/** It comes up at the left, and turns right. */
function bend(size: Size, args: StrategyArgs, isDouble: boolean): ShapeDrawing {
  const { width, height } = size;
  const { span, shaft, head } = slender(size, args, 0.52);
  const [x, neck, foot] = [isDouble ? span : shaft, width - head, isDouble ? height - head : height];
  const [left, right, top, bottom] = [x - shaft, x + shaft, span - shaft, span + shaft];
  const inner = Math.max(Math.min(radiusIn(args, 0), neck - right, foot - bottom), 0);
  const outer = inner && inner + shaft * 2;
  const end = isDouble
    ? `H${x + span}L${x} ${height}L0 ${foot}H${left}`
    : `L${x} ${height - lengthOf(args, 'notch', 0, height - bottom)}L${left} ${height}`;
  return {
    outline: `M${left} ${top + outer}A${outer} ${outer} 0 0 1 ${left + outer} ${top}H${neck}V0L${width} ${span}L${neck} ${span * 2}V${bottom}H${right + inner}A${inner} ${inner} 0 0 0 ${right} ${bottom + inner}V${foot}${end}Z`,
    room: { x: left + outer / 3, y: top, width: neck - left - outer / 3 + head / 3, height: shaft * 2 },
  };
}

export const shapes: ShapeSet = {
  arrow: { size: WIDE, draw: arrow },
  twoWay: {
    size: { width: 144, height: 72 },
    draw(size, args) {
      const { top, tip, point } = straight(size, args, 2);
      const back = tip.map(([x, y]): Pair => [size.width - x, size.height - y]);
      return { outline: outlineOf(args, ...tip, ...back), room: within(size, top, point * 0.8) };
    },
  },
  striped: {
    size: WIDE,
    draw(size, args) {
      const { top, neck, tip, point } = straight(size, args);
      const start = lengthOf(args, 'size', Math.min(24, size.width / 5), neck);
      const stripe = (from: number, to: number): string =>
        box(start * from, top, start * (to - from), size.height - top * 2);
      return {
        outline: outlineOf(args, [start, top], ...tip, [start, size.height - top]),
        parts: [{ d: stripe(0, 0.18) + stripe(0.38, 0.8), fill: 'body', behind: true }],
        room: within(size, top, point * 0.8, top, start),
      };
    },
  },
  tailed: {
    size: WIDE,
    draw(size, args) {
      const { width, height } = size;
      const { span, shaft, head } = slender(size, args, 0.9);
      const [middle, neck] = [height / 2, width - head];
      const feather = lengthOf(args, 'size', width * 0.18, neck / 2);
      const lean = Math.min((middle - shaft) * 0.7, neck / 2);
      const upper: Pair[] = [
        [0, 0],
        [feather, 0],
        [feather + lean, middle - shaft],
        [neck, middle - shaft],
        [neck, middle - span],
      ];
      const lower = upper.map(([x, y]): Pair => [x, height - y]).reverse();
      const notch = lengthOf(args, 'notch', 0, feather + lean);
      return {
        outline: polygon(...upper, [width, middle], ...lower, [notch, middle]),
        room: within(size, middle - shaft, head / 2, middle - shaft, notch),
      };
    },
  },
  threeWay: outward({ width: 128, height: 96 }, ['left', 'top', 'right'], false),
  fourWay: outward({ width: 120, height: 120 }, ['left', 'top', 'right', 'bottom'], false),
  callout: outward({ width: 136, height: 64 }, ['right'], true),
  twoWayCallout: outward({ width: 168, height: 64 }, ['left', 'right'], true),
  cornerCallout: outward(SQUARE, ['right', 'bottom'], true),
  fourWayCallout: outward({ width: 136, height: 136 }, ['left', 'top', 'right', 'bottom'], true),
  bend: { size: SQUARE, draw: (size, args) => bend(size, args, false) },
  twoWayBend: { size: SQUARE, draw: (size, args) => bend(size, args, true) },
  uTurn: {
    size: SQUARE,
    draw(size, args) {
      const { width, height } = size;
      const { span, shaft, head } = slender(size, args, 0.44);
      const [top, bottom] = [span - shaft, span + shaft];
      const down = (height - top) / 2;
      const across = Math.min(down, width - head);
      const neck = Math.min(across + head / 3, width - head);
      const [rx, ry] = [Math.max(across - shaft * 2, 0), Math.max(down - shaft * 2, 0)];
      return {
        outline: `M${across} ${top}H${neck}V0L${neck + head} ${span}L${neck} ${span * 2}V${bottom}H${across}A${rx} ${ry} 0 0 0 ${across} ${height - shaft * 2}H${width}V${height}H${across}A${across} ${down} 0 0 1 ${across} ${top}Z`,
        room: within(size, height - shaft * 2, 0, 0, across * 0.6),
      };
    },
  },
  jump: {
    size: SQUARE,
    hasTextBelow: true,
    draw(size, args) {
      const { width, height } = size;
      const { span, shaft, head } = slender(size, args, 0.52);
      const neck = width - head;
      const arc = (y: number): string => `A${neck} ${height - y} 0 0`;
      const [top, bottom] = [span - shaft, span + shaft];
      return {
        outline: `M0 ${height}${arc(top)} 1 ${neck} ${top}V0L${width} ${span}L${neck} ${span * 2}V${bottom}${arc(bottom)} 0 0 ${height}Z`,
        room: within(size),
      };
    },
  },
};
