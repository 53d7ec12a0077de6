import { choiceIn } from '../../args.js';
import type { Box, Size } from '../../box.js';
import type { ShapeDrawing, ShapePart } from '../../strategies.js';
import type { SetShape, ShapeSet } from '../shape-set.js';
import {
  box,
  lengthOf,
  line,
  oval,
  ovalIn,
  polygon,
  radiusIn,
  softPolygon,
  unseen,
  within,
  withinOval,
} from './pen.js';

const DOT = { width: 28, height: 28 };
/** Half the width of what takes the pointer along a lifeline. */
const LIFELINE_REACH = 3;

/** A small sign, whose text goes below it. */
function sign(size: Size, draw: (size: Size) => Omit<ShapeDrawing, 'room'>): SetShape {
  return { size, hasTextBelow: true, draw: (each) => ({ ...draw(each), room: within(each), symbol: true }) };
}

const whole = ({ width, height }: Size): ShapePart => unseen(box(0, 0, width, height));

function cross({ x, y, width, height }: Box): string {
  return line([x, y], [x + width, y + height]) + line([x + width, y], [x, y + height]);
}

/** The figures that stand alone, or at the head of a lifeline. Each fills a box. */
const FIGURES = {
  actor({ x, y, width, height }: Box): ShapePart[] {
    const [middle, head] = [x + width / 2, Math.min(height / 8, width / 2)];
    const [arms, hips, foot] = [y + head * 2 + height * 0.1, y + height * 0.66, y + height];
    const limbs = line([x, arms], [x + width, arms]) + line([x, foot], [middle, hips], [x + width, foot]);
    return [
      { d: line([middle, y + head * 2], [middle, hips]) + limbs },
      { d: oval(middle, y + head, head), fill: 'body' },
    ];
  },
  boundary({ x, y, width, height }: Box): ShapePart[] {
    const [stem, middle] = [width / 6, y + height / 2];
    return [
      { d: line([x, y + height / 4], [x, y + height * 0.75]) + line([x, middle], [x + stem, middle]) },
      { d: oval(x + (width + stem) / 2, middle, (width - stem) / 2, height / 2), fill: 'body' },
    ];
  },
  control({ x, y, width, height }: Box): ShapePart[] {
    const [middle, barb] = [x + width / 2, Math.min(width, height) / 9];
    return [
      { d: oval(middle, y + (height + barb) / 2, width / 2, (height - barb) / 2), fill: 'body' },
      { d: line([middle + barb * 0.8, y], [middle - barb * 0.5, y + barb], [middle + barb * 0.8, y + barb * 2]) },
    ];
  },
  entity: ({ x, y, width, height }: Box): ShapePart[] => [
    { d: oval(x + width / 2, y + height / 2, width / 2, height / 2), fill: 'body' },
    { d: line([x + width / 8, y + height], [x + width * 0.875, y + height]) },
  ],
};

/** Its text may lie on it, as it does in a robustness diagram. */
function role(figure: keyof typeof FIGURES, size: Size): SetShape {
  return {
    size,
    draw: (each) => ({ outline: whole(each), parts: FIGURES[figure](within(each)), room: withinOval(each) }),
  };
}

function history(size: Size, isDeep: boolean): ShapeDrawing {
  const unit = Math.min(size.width, size.height) / 28;
  const [x, y] = [size.width / 2 - (isDeep ? unit * 3.5 : 0), size.height / 2];
  const [half, tall] = [unit * (isDeep ? 3.5 : 4), unit * 5.5];
  const letter =
    [-half, half].map((dx) => line([x + dx, y - tall], [x + dx, y + tall])).join('') +
    line([x - half, y], [x + half, y]);
  const [starX, starY] = [x + unit * 9, y - unit * 2.5];
  const star = [90, 30, 150].map((degrees) => {
    const [dx, dy] = [Math.cos((degrees * Math.PI) / 180) * unit * 3, Math.sin((degrees * Math.PI) / 180) * unit * 3];
    return line([starX - dx, starY - dy], [starX + dx, starY + dy]);
  });
  return { outline: ovalIn(size), parts: [{ d: letter, line: 1.4 }, ...(isDeep ? [{ d: star.join('') }] : [])] };
}

/** Half a ring round a point, open to the right. */
const socket = (x: number, y: number, rx: number, ry = rx): string =>
  `M${x} ${y - ry}A${rx} ${ry} 0 0 0 ${x} ${y + ry}`;

export const shapes: ShapeSet = {
  start: {
    size: { width: 24, height: 24 },
    hasTextBelow: true,
    draw(size, args) {
      const inset = lengthOf(args, 'inset', 0, Math.min(size.width, size.height) / 5);
      return { outline: { d: ovalIn(size, inset), fill: 'solid' }, room: within(size) };
    },
  },
  end: sign(DOT, (size) => ({
    outline: { d: ovalIn(size), fill: 'none', line: 1.5 },
    parts: [{ d: ovalIn(size, Math.min(size.width, size.height) / 6), fill: 'solid' }],
  })),
  flowEnd: sign(DOT, (size) => ({ outline: ovalIn(size), parts: [{ d: cross(withinOval(size)) }] })),
  bar: {
    size: { width: 96, height: 8 },
    hasTextBelow: true,
    draw: (size, args) => ({
      outline: { d: box(0, 0, size.width, size.height, radiusIn(args, 2)), fill: 'solid' },
      room: within(size),
    }),
  },
  history: sign(DOT, (size) => history(size, false)),
  deepHistory: sign(DOT, (size) => history(size, true)),
  destroy: sign({ width: 24, height: 24 }, (size) => ({
    outline: whole(size),
    parts: [{ d: cross(within(size)), line: 2 }],
  })),
  actor: sign({ width: 32, height: 64 }, (size) => ({ outline: whole(size), parts: FIGURES.actor(within(size)) })),
  boundary: role('boundary', { width: 108, height: 88 }),
  control: role('control', { width: 84, height: 94 }),
  entity: role('entity', { width: 88, height: 88 }),
  providedInterface: sign({ width: 24, height: 40 }, ({ width, height }) => {
    const radius = Math.min(width / 2, height / 3);
    return {
      outline: whole({ width, height }),
      parts: [
        { d: line([width / 2, radius * 2], [width / 2, height]) },
        { d: oval(width / 2, radius, radius), fill: 'body' },
      ],
    };
  }),
  requiredInterface: sign({ width: 16, height: 32 }, (size) => ({
    outline: whole(size),
    parts: [{ d: socket(size.width, size.height / 2, size.width, size.height / 2) }],
  })),
  assembly: sign({ width: 32, height: 32 }, (size) => {
    const { width, height } = size;
    return {
      outline: whole(size),
      parts: [
        { d: socket(width / 2, height / 2, width / 2, height / 2) },
        { d: ovalIn(size, Math.min(width, height) / 6), fill: 'body' },
      ],
    };
  }),
  component: {
    size: { width: 140, height: 72 },
    draw(size, args) {
      const { width, height } = size;
      const across = lengthOf(args, 'tabWidth', Math.min(24, width / 4), width);
      const down = lengthOf(args, 'tabHeight', Math.min(11, height / 6), height / 3);
      const [left, tops] = [across / 2, [0.3, 0.7].map((part) => height * part - down / 2)];
      const round = tops.toReversed().flatMap(
        (top) =>
          [
            [left, top + down],
            [0, top + down],
            [0, top],
            [left, top],
          ] as const,
      );
      return {
        outline: polygon([left, 0], [width, 0], [width, height], [left, height], ...round),
        parts: tops.map((top) => ({ d: line([left, top], [across, top], [across, top + down], [left, top + down]) })),
        room: within(size, 4, 2, 4, across + 1),
      };
    },
  },
  package: {
    size: { width: 160, height: 100 },
    draw(size, args) {
      const { width, height } = size;
      const isTitled = choiceIn(args, 'text', ['body', 'tab']) === 'tab';
      const tab = lengthOf(args, 'tabWidth', Math.min(isTitled ? 140 : 64, width * (isTitled ? 0.6 : 0.4)), width);
      const top = lengthOf(args, 'tabHeight', Math.min(isTitled ? 24 : 14, height / 3), height);
      const isRight = choiceIn(args, 'tabSide', ['left', 'right']) === 'right';
      const [near, end, far] = isRight ? [width, width - tab, 0] : [0, tab, width];
      return {
        outline: polygon([near, 0], [end, 0], [end, top], [far, top], [far, height], [near, height]),
        parts: [{ d: line([near, top], [end, top]) }],
        room: isTitled ? { x: Math.min(near, end), y: 2, width: tab, height: top - 2 } : within(size, top + 2, 4, 4),
      };
    },
  },
  frame: {
    size: { width: 240, height: 140 },
    draw(size, args) {
      const { width, height } = size;
      const tab = lengthOf(args, 'tabWidth', Math.max(Math.min(160, width * 0.5), width * 0.35), width);
      const foot = lengthOf(args, 'tabHeight', Math.min(26, height / 3), height);
      const cut = Math.min(9, tab / 3, foot / 2);
      return {
        outline: { d: box(0, 0, width, height), fill: 'none' },
        parts: [{ d: polygon([0, 0], [tab, 0], [tab, foot - cut], [tab - cut, foot], [0, foot]), fill: 'body' }],
        room: { x: 0, y: 3, width: tab - cut / 3, height: foot - 3 },
      };
    },
  },
  lifeline: {
    size: { width: 112, height: 240 },
    draw(size, args) {
      const { width, height } = size;
      const head = lengthOf(args, 'size', Math.min(40, height / 3), height);
      const figure = choiceIn(args, 'figure', ['actor', 'boundary', 'control', 'entity']);
      const [middle, top] = [width / 2, { x: 0, y: 0, width, height: head }];
      const [left, right] = [Math.max(middle - LIFELINE_REACH, 0), Math.min(middle + LIFELINE_REACH, width)];
      return {
        outline: unseen(
          polygon(
            [0, 0],
            [width, 0],
            [width, head],
            [right, head],
            [right, height],
            [left, height],
            [left, head],
            [0, head],
          ),
        ),
        parts: [
          { d: line([middle, head], [middle, height]), stroke: 'dashed' },
          ...(figure
            ? FIGURES[figure](top)
            : [{ d: box(0, 0, width, head, radiusIn(args, 0)), fill: 'body' as const }]),
        ],
        room: top,
      };
    },
  },
  sendSignal: {
    size: { width: 128, height: 48 },
    draw(size, args) {
      const { width, height } = size;
      const point = lengthOf(args, 'size', Math.min(18, width / 5), width);
      return {
        outline: softPolygon(
          args,
          [0, 0],
          [width - point, 0],
          [width, height / 2],
          [width - point, height],
          [0, height],
        ),
        room: within(size, 4, point * 0.8, 4, 2),
      };
    },
  },
  submachine: {
    size: { width: 140, height: 72 },
    draw(size, args) {
      const { width, height } = size;
      const unit = Math.min(1, width / 60, height / 40);
      const [x, y] = [width - 38 * unit, height - 14 * unit];
      const states = [0, 18].map((left) => box(x + left * unit, y, 11 * unit, 7 * unit, 3 * unit));
      return {
        outline: box(0, 0, width, height, radiusIn(args, 10)),
        parts: [{ d: states.join('') + line([x + 11 * unit, y + 3.5 * unit], [x + 18 * unit, y + 3.5 * unit]) }],
        room: within(size, 4, 4, 15 * unit),
        symbol: true,
      };
    },
  },
};
