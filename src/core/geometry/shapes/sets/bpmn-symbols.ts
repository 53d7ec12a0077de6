import type { ShapePart } from '../../strategies.js';
import type { Grid } from './bpmn-grid.js';

// Each symbol reaches about 10 units from its middle.

/** `isFilled` is for an event that throws and a task that sends. */
type Glyph = (grid: Grid, isFilled?: boolean) => ShapePart[];

/** A body that is filled or hollow, with lines on it that show either way. */
function figure(body: string, isFilled = false, lines?: string): ShapePart[] {
  const parts: ShapePart[] = [{ d: body, fill: isFilled ? 'border' : 'body' }];
  return lines ? [...parts, { d: lines, lineColor: isFilled ? 'body' : 'border' }] : parts;
}

/** Upright, or with `start` at an eighth of a turn like an X. */
export const cross = (grid: Grid, arm: number, half: number, start = 0): string =>
  grid.wheel(4, [-half, -arm, half, -arm, half, -half], start);

const message: Glyph = (grid, isFilled) => figure(grid.box(9, 6.3), isFilled, grid.line(-9, -6.3, 0, 1, 9, -6.3));

export const TRIGGERS = {
  message,
  timer: (grid) =>
    figure(grid.circle(10.5), false, grid.spokes(12, [0, -10.5, 0, -8.2]) + grid.line(2, -6.8, 0, 0, 5, 1)),
  error: (grid, isFilled = false) =>
    figure(grid.polygon(-8.5, 8, -3.5, -8.5, 2.8, 0.5, 8.5, -8, 3.5, 8.5, -2.8, -0.5), isFilled),
  escalation: (grid, isFilled = false) => figure(grid.polygon(0, -10, 7, 8, 0, 1.8, -7, 8), isFilled),
  cancel: (grid, isFilled = false) => figure(cross(grid, 10, 2.2, 1 / 8), isFilled),
  compensation: (grid, isFilled = false) =>
    figure(grid.polygon(-10, 0, -1.5, -6.5, -1.5, 6.5) + grid.polygon(-1.5, 0, 7, -6.5, 7, 6.5), isFilled),
  conditional: (grid) =>
    figure(grid.box(7, 8.5), false, [-5.1, -1.7, 1.7, 5.1].map((y) => grid.line(-4.5, y, 4.5, y)).join('')),
  link: (grid, isFilled = false) =>
    figure(grid.polygon(-8, -3.3, 2, -3.3, 2, -7.5, 9.5, 0, 2, 7.5, 2, 3.3, -8, 3.3), isFilled),
  signal: (grid, isFilled = false) => figure(grid.wheel(3, [0, -10.5]), isFilled),
  terminate: (grid) => figure(grid.circle(10.5), true),
  multiple: (grid, isFilled = false) => figure(grid.wheel(5, [0, -10]), isFilled),
  parallelMultiple: (grid) => figure(cross(grid, 9.5, 2.8)),
} satisfies Record<string, Glyph>;

export const TASK_TYPES = {
  user: (grid) => [
    ...figure(grid.path('M-9,10L-9,6Q-9,0.5 -2,0.5L2,0.5Q9,0.5 9,6L9,10Z'), false, grid.path('M-5,6L-5,10M5,6L5,10')),
    ...figure(grid.circle(4.8, 0, -4.3)),
  ],
  manual: (grid) =>
    figure(
      grid.path(
        'M-10,-2.5Q-7,-8 -4,-8L2,-8Q3.5,-6.3 2,-4.6L9,-4.6Q11,-3 9,-1.4L9.5,-1.4Q11.5,0.2 9.5,1.8L8,1.8Q10,3.4 8,5' +
          'L6,5Q8,6.6 6,8.2L-6,8.2Q-10,8.2 -10,4Z',
      ),
      false,
      grid.path('M-4,-4.6L2,-4.6M1,-1.4L9,-1.4M1,1.8L8,1.8M1,5L6,5'),
    ),
  service: (grid) => figure(grid.wheel(8, [-2.1, -7, -1.6, -10, 1.6, -10, 2.1, -7]), false, grid.circle(3.3)),
  script: (grid) =>
    figure(
      grid.path('M-4,-9.5L9,-9.5C-1,-3 14,3 4,9.5L-9,9.5C1,3 -14,-3 -4,-9.5Z'),
      false,
      grid.path('M-4.5,-4.8L2.5,-4.8M-3.5,0L3.5,0M-2.5,4.8L4.5,4.8'),
    ),
  businessRule: (grid) => [
    ...figure(grid.box(10, 7.5), false, grid.path('M-10,2L10,2M-4.5,-3.5L-4.5,7.5')),
    { d: grid.polygon(-10, -7.5, 10, -7.5, 10, -3.5, -10, -3.5), fill: 'border', line: 0 },
  ],
  send: (grid) => message(grid.scaled(1.1), true),
  receive: (grid) => message(grid.scaled(1.1)),
} satisfies Record<string, Glyph>;

const bars = (grid: Grid, isUpright: boolean): ShapePart[] => [
  {
    d: [-6.5, 0, 6.5].map((at) => (isUpright ? grid.line(at, -9, at, 9) : grid.line(-9, at, 9, at))).join(''),
    line: 2,
  },
];

/** What stands at the foot of an activity. */
export const MARKERS = {
  standard: (grid) => [
    { d: grid.path('M3.5,8C11.5,4 10,-9 0,-9C-9,-9 -12,2 -4.5,7.5M-3.8,0.5L-3.8,8L-11,8'), line: 1.3 },
  ],
  parallel: (grid) => bars(grid, true),
  sequential: (grid) => bars(grid, false),
  compensation: (grid) => TRIGGERS.compensation(grid.scaled(1.15)),
  collapsed: (grid) => figure(grid.box(10), false, grid.path('M0,-6L0,6M-6,0L6,0')),
  adHoc: (grid) => [{ d: grid.path('M-10,3C-4,-13 4,13 10,-3'), line: 1.8 }],
} satisfies Record<string, Glyph>;
