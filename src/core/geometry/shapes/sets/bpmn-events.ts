import { choiceIn } from '../../args.js';
import type { Size } from '../../box.js';
import type { ShapeDrawing, ShapePart, StrategyArgs } from '../../strategies.js';
import { diamondIn, ovalIn, polygon, within, withinOval } from './pen.js';
import { Grid } from './bpmn-grid.js';
import { cross, TRIGGERS } from './bpmn-symbols.js';

const KINDS = ['start', 'intermediate', 'end'] as const;
const GATEWAYS = ['exclusive', 'parallel', 'inclusive', 'complex', 'event', 'startEvent', 'parallelEvent'] as const;
/** In the units of the symbols: an event's radius, and the gap between its two rings. */
const RING = { radius: 18, gap: 3 };

export const namesOf = <Name extends string>(table: Record<Name, unknown>): Name[] => Object.keys(table) as Name[];

const gridIn = ({ width, height }: Size, units: number): Grid =>
  new Grid({ x: width / 2, y: height / 2 }, Math.min(width, height) / units);

/** The outer ring of an event, and what is in it. `ring` draws a ring that is so many units inside the outer one. */
export function eventParts(
  grid: Grid,
  args: StrategyArgs,
  ring = (inset: number) => grid.circle(RING.radius - inset),
): [ShapePart, ...ShapePart[]] {
  const [kind, trigger] = [choiceIn(args, 'kind', KINDS), choiceIn(args, 'trigger', namesOf(TRIGGERS))];
  const stroke = args.interrupting === false ? 'dashed' : undefined;
  return [
    { d: ring(0), fill: 'body', stroke, line: kind === 'end' ? 3 : 1 },
    ...(kind === 'intermediate' ? [{ d: ring(RING.gap), stroke } as const] : []),
    ...(trigger ? TRIGGERS[trigger](grid, kind === 'end' || args.throwing === true) : []),
  ];
}

export function event(size: Size, args: StrategyArgs): ShapeDrawing {
  const grid = gridIn(size, RING.radius * 2);
  const [outline, ...parts] = eventParts(grid, args, (inset) => ovalIn(size, inset * grid.unit));
  return { outline, parts, room: withinOval(size) };
}

function gatewayParts(grid: Grid, args: StrategyArgs): ShapePart[] {
  const type = choiceIn(args, 'type', GATEWAYS);
  const solid = (d: string): ShapePart[] => [{ d, fill: 'border', line: 0 }];
  if (type === 'exclusive') return solid(cross(grid, 12.5, 1.9, 1 / 8));
  if (type === 'parallel') return solid(cross(grid, 13.5, 1.9));
  if (type === 'complex') return solid(cross(grid, 13, 1.6) + cross(grid, 13, 1.6, 1 / 8));
  if (type === 'inclusive') return [{ d: grid.circle(11.5), line: 2.5 }];
  if (!type) return [];
  const trigger =
    choiceIn(args, 'trigger', namesOf(TRIGGERS)) ?? (type === 'parallelEvent' ? 'parallelMultiple' : 'multiple');
  return eventParts(grid.scaled(0.78), { ...args, trigger, kind: type === 'event' ? 'intermediate' : 'start' });
}

export function gateway(size: Size, args: StrategyArgs): ShapeDrawing {
  return {
    outline: polygon(...diamondIn(size)),
    parts: gatewayParts(gridIn(size, 50), args),
    room: within(size, size.height / 4, size.width / 4),
  };
}
