import { choiceIn } from '../../args.js';
import type { Size } from '../../box.js';
import type { ShapeDrawing, ShapePart, StrategyArgs } from '../../strategies.js';
import { box, polygon, unseen, within } from './pen.js';
import { eventParts, namesOf } from './bpmn-events.js';
import { Grid } from './bpmn-grid.js';
import { MARKERS, TASK_TYPES, TRIGGERS } from './bpmn-symbols.js';

// Symbols keep their size in pixels, unless the activity is very small.

const KINDS = ['call', 'transaction', 'event'] as const;
const LOOPS = ['standard', 'parallel', 'sequential'] as const;
const FLAGS = ['compensation', 'collapsed', 'adHoc'] as const;
const ALL = { ...TRIGGERS, ...TASK_TYPES, ...MARKERS };
const RADIUS = 10;
const TRANSACTION_GAP = 3;
const MARKER = { step: 18, rise: 11, unit: 0.65 };
const TYPE = { inset: 13, unit: 0.75 };
const TEXT_INSET = 2;
const TITLE_INSET = 5;

function markersOf({ width, height }: Size, args: StrategyArgs, scale: number): ShapePart[] {
  const names = [choiceIn(args, 'loop', LOOPS) ?? [], FLAGS.filter((name) => args[name] === true)].flat();
  return names.flatMap((name, index) => {
    const x = width / 2 + (index - (names.length - 1) / 2) * MARKER.step * scale;
    return MARKERS[name](new Grid({ x, y: height - MARKER.rise * scale }, MARKER.unit * scale));
  });
}

export function task(size: Size, args: StrategyArgs): ShapeDrawing {
  const { width, height } = size;
  const scale = Math.min(1, width / 70, height / 50);
  const [kind, type] = [choiceIn(args, 'kind', KINDS), choiceIn(args, 'type', namesOf(TASK_TYPES))];
  const border = (inset: number): string =>
    box(inset * scale, inset * scale, width - inset * scale * 2, height - inset * scale * 2, (RADIUS - inset) * scale);
  const corner = new Grid({ x: TYPE.inset * scale, y: TYPE.inset * scale }, TYPE.unit * scale);
  const markers = markersOf(size, args, scale);
  const inset = TEXT_INSET * scale;
  const start = !type && args.trigger !== undefined ? eventParts(corner.scaled(0.72), { ...args, kind: 'start' }) : [];
  return {
    outline: { d: border(0), line: kind === 'call' ? 3 : 1, stroke: kind === 'event' ? 'dotted' : undefined },
    parts: [
      ...(kind === 'transaction' ? [{ d: border(TRANSACTION_GAP) }] : []),
      ...(type ? TASK_TYPES[type](corner) : start),
      ...markers,
    ],
    room: within(size, inset, inset, markers.length && !type && !start.length ? MARKER.rise * scale : inset),
  };
}

/** One that is open, and so has its title at the top. */
export function subprocess(size: Size, args: StrategyArgs): ShapeDrawing {
  return { ...task(size, args), room: within(size, TITLE_INSET) };
}

/** One symbol with nothing round it, to put on a shape of another kind. */
export function marker(size: Size, args: StrategyArgs): ShapeDrawing {
  const { width, height } = size;
  const grid = new Grid({ x: width / 2, y: height / 2 }, Math.min(width, height) / 20);
  const parts = ALL[choiceIn(args, 'type', namesOf(ALL)) ?? 'standard'](grid);
  return { outline: unseen(box(0, 0, width, height)), parts, room: within(size) };
}

export function conversation(size: Size, args: StrategyArgs): ShapeDrawing {
  const { width, height } = size;
  const [left, right, middle] = [width / 4, width * 0.75, height / 2];
  const d = polygon([left, 0], [right, 0], [width, middle], [right, height], [left, height], [0, middle]);
  return {
    outline: { d, line: choiceIn(args, 'kind', ['call']) ? 3 : 1 },
    parts: markersOf(size, args, Math.min(1, height / 50)),
    room: within(size, 0, left),
  };
}
