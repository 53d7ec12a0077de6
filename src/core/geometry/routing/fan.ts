import { clamp, distance, pointBetween, type Point } from '../box.js';
import { STUB_LENGTH, type End, type MarkedEnd } from '../lines.js';
import { isUpright, OUTWARD, stepOut } from '../sides.js';
import { normalOf, offsetLine, pointAhead, unitVector, withoutStraightPoints } from './polylines.js';
import { stepRoute } from './step-route.js';

// Keeps edges apart that join the same two places.

/** Between the lines of a fan, and between one loop and the next. A label fits in either. */
export const FAN_GAP = 24;
const LOOP_GAP = 22;

/** Moves an end along its side, to the right of the way that it leaves, as far as it can go. A port's cannot. */
export type Slide<E> = (end: E, by: number) => E;

/** The points between two ends, for a line that runs `offset` to the right of the one through `via`. */
export function fanOut<E extends End>(
  ends: readonly [E, E],
  via: readonly Point[],
  offset: number,
  style: 'curve' | 'straight' | 'orthogonal',
  slide: Slide<E>,
): { ends: [E, E]; via: Point[] } {
  const [source, target] = [slide(ends[0], offset), slide(ends[1], -offset)];
  const line = offsetLine([ends[0], ...via, ends[1]], offset);
  const hasSlid = (end: E, index: number): boolean => distance(end, ends[index]!) > Math.abs(offset) * 0.8;
  if (style === 'orthogonal') {
    // An end that could not slide far enough steps aside after a short stub.
    const stub = Math.min(STUB_LENGTH, distance(line[0]!, line[1]!) / 3, distance(line.at(-1)!, line.at(-2)!) / 3);
    const jog = (end: E, beside: Point): Point[] => {
      const corner = stepOut(end, end.side, stub);
      return [corner, isUpright(end.side) ? { x: corner.x, y: beside.y } : { x: beside.x, y: corner.y }];
    };
    const points = [
      source,
      ...jog(source, line[0]!),
      ...line.slice(1, -1),
      ...jog(target, line.at(-1)!).reverse(),
      target,
    ];
    return { ends: [source, target], via: withoutStraightPoints(points).slice(1, -1) };
  }
  if (via.length || !offset || (hasSlid(source, 0) && hasSlid(target, 1)))
    return { ends: [source, target], via: line.slice(1, -1) };
  const aside = (t: number): Point =>
    pointAhead(pointBetween(ends[0], ends[1], t), normalOf(unitVector(ends[0], ends[1])), offset);
  return { ends: [source, target], via: style === 'curve' ? [aside(0.5)] : [aside(0.25), aside(0.75)] };
}

/** The `index`-th of the loops on a node. Each goes round those before it. */
export function loopRoute<E extends MarkedEnd>(
  ends: readonly [E, E],
  index: number,
  count: number,
  slide: Slide<E>,
): { ends: [E, E]; via: Point[] } {
  const { width, height } = ends[0].box;
  const apart = clamp((Math.min(width, height) - 16) / count, 2, 14) * (index - (count - 1) / 2);
  const [source, target] = [slide(ends[0], apart), slide(ends[1], -apart)];
  const reach = STUB_LENGTH + index * LOOP_GAP;
  if (source.side !== target.side || distance(source, target) > 1) {
    return { ends: [source, target], via: stepRoute(source, target, reach).slice(1, -1) };
  }
  // From a port to itself: out, round and back.
  const out = OUTWARD[source.side];
  const at = (ahead: number, aside: number): Point => pointAhead(pointAhead(source, out, ahead), normalOf(out), aside);
  const half = (reach * 2) / 3;
  return {
    ends: [source, target],
    via: [
      at(STUB_LENGTH / 2, 0),
      at(STUB_LENGTH / 2, -half),
      at(reach + STUB_LENGTH, -half),
      at(reach + STUB_LENGTH, half),
      at(STUB_LENGTH / 2, half),
      at(STUB_LENGTH / 2, 0),
    ],
  };
}
