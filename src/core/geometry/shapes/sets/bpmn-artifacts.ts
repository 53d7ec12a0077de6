import { choiceIn } from '../../args.js';
import type { Size } from '../../box.js';
import type { ShapeDrawing, StrategyArgs } from '../../strategies.js';
import { box, line, polygon, unseen, within } from './pen.js';
import { Grid } from './bpmn-grid.js';
import { MARKERS, TRIGGERS } from './bpmn-symbols.js';

const BRACKET = 12;
/** A group's border: dashes and dots by turns. A very long side has longer ones, so that they stay few. */
const DASHES = { dash: 9, gap: 4, dot: 1.5, most: 200 };
const GROUP_RADIUS = 10;

export function data({ width, height }: Size, args: StrategyArgs): ShapeDrawing {
  const kind = choiceIn(args, 'kind', ['input', 'output']);
  const unit = Math.min(width, height) / 36;
  const fold = unit * 11;
  return {
    outline: polygon([0, 0], [width - fold, 0], [width, fold], [width, height], [0, height]),
    parts: [
      { d: line([width - fold, 0], [width - fold, fold], [width, fold]) },
      ...(kind ? TRIGGERS.link(new Grid({ x: unit * 11, y: unit * 10 }, unit * 0.75), kind === 'output') : []),
      ...(args.collection === true
        ? MARKERS.parallel(new Grid({ x: width / 2, y: height - unit * 9 }, unit * 0.6))
        : []),
    ],
    room: within({ width, height }),
  };
}

export function store({ width, height }: Size): ShapeDrawing {
  const rim = Math.min(height, width) * 0.13;
  const arcTo = (x: number, y: number): string => `A${width / 2} ${rim} 0 0 1 ${x} ${y}`;
  const rims = [1, 1.7, 2.4].map((level) => `M${width} ${rim * level}${arcTo(0, rim * level)}`);
  return {
    outline: `M0 ${rim}${arcTo(width, rim)}V${height - rim}${arcTo(0, height - rim)}Z`,
    parts: [{ d: rims.join('') }],
    room: { x: 0, y: rim * 3.4, width, height: height - rim * 4.4 },
  };
}

export function message({ width, height }: Size): ShapeDrawing {
  return {
    outline: box(0, 0, width, height),
    parts: [{ d: line([0, 0], [width / 2, height * 0.58], [width, 0]) }],
    room: within({ width, height }),
  };
}

export function annotation({ width, height }: Size): ShapeDrawing {
  const reach = Math.min(BRACKET, width);
  return {
    outline: unseen(box(0, 0, width, height)),
    parts: [{ d: line([reach, 0], [0, 0], [0, height], [reach, height]) }],
    room: { x: reach / 6, y: 0, width: width - reach / 6, height },
  };
}

/** Dashes and dots from 0 to `length`, each as its start and its end. */
function dashesAlong(length: number): [number, number][] {
  const { dash, gap, dot } = DASHES;
  const period = dash + gap * 2 + dot;
  const count = Math.min(Math.max(Math.round((length + dash) / period), 1), DASHES.most);
  // The round corner at each end stands for a dash.
  const scale = length / (count * period - dash);
  return Array.from({ length: count * 2 - 1 }, (_, index): [number, number] => {
    const start = Math.floor(index / 2) * period + gap + (index % 2) * (dot + gap);
    return [start * scale, (start + (index % 2 ? dash : dot)) * scale];
  });
}

export function group({ width, height }: Size): ShapeDrawing {
  const radius = Math.min(GROUP_RADIUS, width / 2, height / 2);
  const [right, bottom] = [width - radius, height - radius];
  const arc = (x: number, y: number, toX: number, toY: number): string =>
    `M${x} ${y}A${radius} ${radius} 0 0 1 ${toX} ${toY}`;
  const pieces = [
    ...[
      arc(0, radius, radius, 0),
      arc(right, 0, width, radius),
      arc(width, bottom, right, height),
      arc(radius, height, 0, bottom),
    ],
    ...dashesAlong(right - radius).flatMap(([from, to]) =>
      [0, height].map((y) => line([radius + from, y], [radius + to, y])),
    ),
    ...dashesAlong(bottom - radius).flatMap(([from, to]) =>
      [0, width].map((x) => line([x, radius + from], [x, radius + to])),
    ),
  ];
  return {
    outline: unseen(box(0, 0, width, height, radius)),
    parts: [{ d: pieces.join('') }],
    room: { x: radius / 2, y: radius / 2, width: width - radius, height: height - radius },
  };
}
