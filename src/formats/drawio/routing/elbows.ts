import { union, type Box, type Point } from '../../../core/geometry/box.js';
import { endOf, OTHER_AXIS, type Axis } from '../../../core/geometry/flow.js';
import { middleOfGap } from '../../../core/geometry/routing/step-route.js';
import { aimOf, bodyOf, holds, numberIn, openSidesOf, reachOf, type End, type Ends, type Router } from './ends.js';

// The routes with a fixed form: an elbow, a relation between entities, and a loop.

const STUB = { relation: 30, loop: 10 };

export const spans = (box: Box, axis: Axis, point: Point): boolean =>
  point[axis] >= box[axis] && point[axis] <= endOf(box, axis);

const middleBetween = (a: Box, b: Box): Point => ({
  x: middleOfGap(a.x, a.width, b.x, b.width),
  y: middleOfGap(a.y, a.height, b.y, b.height),
});

/** It leaves both ends along one axis, and crosses over at its hint or half way. */
export function elbowAlong(along: Axis): Router {
  const across = OTHER_AXIS[along];
  return (ends, [hint]) => {
    const boxes = ends.map(reachOf) as [Box, Box];
    const via = hint ?? middleBetween(...boxes);
    const isFree = (point: Point): boolean => !boxes.some((box) => holds(box, point));
    const corners = ends
      .map((end, index) =>
        hint && spans(boxes[index]!, across, hint) ? hint : { ...via, [across]: aimOf(end)[across] },
      )
      .filter(isFree);
    return !corners.length && (!hint || isFree(hint)) ? [via] : corners;
  };
}

/** A hint beyond both shapes, or two shapes that touch, leave an elbow no choice of axis. */
function forcedAxisOf([source, target]: Ends, hint: Point | undefined): Axis | undefined {
  if (!source.shape || !target.shape) return undefined;
  const [a, b] = [source.shape.box, target.shape.box];
  if (hint) return (['x', 'y'] as const).find((axis) => !spans(union(a, b), axis, hint));
  const touch = (axis: Axis): boolean => Math.max(a[axis], b[axis]) === Math.min(endOf(a, axis), endOf(b, axis));
  return touch('x') ? 'y' : touch('y') ? 'x' : undefined;
}

export const elbow: Router = (ends, hints, style) =>
  elbowAlong(forcedAxisOf(ends, hints[0]) ?? (style.get('elbow') === 'vertical' ? 'y' : 'x'))(ends, hints, style);

/** It leaves each end to the left or the right by a stub. It takes no hints. */
export const relation: Router = (ends, _hints, style) => {
  const stub = numberIn(style, 'segment') ?? STUB.relation;
  const stubOf = (end: End, other: End): Point & { way: number } => {
    const box = reachOf(end);
    const sides = end.point ? [] : openSidesOf(end, style);
    let isLeft = end.name === 'target';
    if (end.shape?.share !== undefined) isLeft = end.shape.share <= 0.5;
    else if (end.shape && (other.shape ?? end.name === 'target')) isLeft = endOf(reachOf(other), 'x') < box.x;
    if (sides.length && !(sides.includes('left') && sides.includes('right'))) isLeft = sides.join() === 'left';
    return { x: isLeft ? box.x - stub : endOf(box, 'x') + stub, y: aimOf(end).y, way: isLeft ? -1 : 1 };
  };
  const [a, b] = [stubOf(ends[0], ends[1]), stubOf(ends[1], ends[0])];
  if (a.way === b.way) return [a, b].map(({ y }) => ({ x: a.way * Math.max(a.x * a.way, b.x * a.way), y }));
  const haveCrossed = a.x < b.x === a.way < 0;
  return haveCrossed ? [a, ...[a, b].map(({ x }) => ({ x, y: (a.y + b.y) / 2 })), b] : [a, b];
};

/** Two corners beside its shape, on the side of its hint, or else opposite its `direction`. */
export const loop: Router = ([source, target], hints, style) => {
  if (source.point && target.point) return [...hints];
  const [box, middle] = [bodyOf(source), aimOf({ ...source, point: undefined })];
  const half = numberIn(style, 'segment') ?? STUB.loop;
  const direction = style.get('direction') ?? '';
  const hint = hints[0] && !holds(box, hints[0]) ? hints[0] : undefined;
  const out: Axis = (hint ? spans(box, 'x', hint) : /north|south/.test(direction)) ? 'y' : 'x';
  const across = OTHER_AXIS[out];
  const at = hint?.[out] ?? (/north|east/.test(direction) ? box[out] - half * 2 : endOf(box, out) + half * 2);
  const spread = Math.max(half, hint ? Math.abs(hint[across] - middle[across]) : 0);
  return [-spread, spread].map((by) => ({ ...middle, [out]: at, [across]: middle[across] + by }));
};
