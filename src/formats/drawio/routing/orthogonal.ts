import { centerOf, distance, inflate, rotatedBounds, type Box, type Point } from '../../../core/geometry/box.js';
import { endOf, OTHER_AXIS, type Axis } from '../../../core/geometry/flow.js';
import { axisOf } from '../../../core/geometry/routing/search-area.js';
import { middleOfSide, OPPOSITE_SIDE, OUTWARD, stepOut, type Side } from '../../../core/geometry/sides.js';
import { toNumber } from '../../../core/model/fields.js';
import { bodyOf, numberIn, openSidesOf, type End, type Router, type Style } from './ends.js';
import { segments } from './segments.js';

// The usual square route. It picks a side of each shape, and keeps a stub's length from both.

const STUB = 10;
const MARKER_SIZE = 6;

/** One end, with the side that it leaves by. */
interface Exit {
  /** Round its shape, with the room for its stub. */
  room: Box;
  side: Side;
  /** Where its stub ends. */
  tip: Point;
}

function stubOf({ name }: End, style: Style): number {
  const given = style.get(`${name}JettySize`) ?? style.get('jettySize');
  if (given !== 'auto') return toNumber(given) ?? STUB;
  const word = name === 'source' ? 'start' : 'end';
  const marker = style.get(`${word}Arrow`) === 'none' ? 0 : (numberIn(style, `${word}Size`) ?? MARKER_SIZE);
  const hasMarker = name === 'target' || style.has('startArrow');
  return STUB * (1 + Math.max(hasMarker ? Math.ceil(marker / STUB) : 0, 1));
}

const boundsOf = (end: End): Box => rotatedBounds(bodyOf(end), numberIn(end.shape?.style, 'rotation') ?? 0);

/** The side of its box that a fixed end lies on. At a corner, that is the top or the bottom. */
function fixedSideOf({ point, shape }: End, box: Box): Side | undefined {
  const isOn = (side: Side): boolean => Math.abs(middleOfSide(box, side)[axisOf(side)] - point![axisOf(side)]) <= 1;
  return point && shape && (['top', 'bottom', 'left', 'right'] as const).find(isOn);
}

/** Shapes that lie diagonally get one corner. Otherwise the line crosses the gap between them. */
function sidesOf(
  boxes: readonly Box[],
  fixed: readonly (Side | undefined)[],
  open: readonly (readonly Side[])[],
): Side[] {
  const [a, b] = boxes as [Box, Box];
  const gapOn = (side: Side): number => {
    const axis = axisOf(side);
    return (middleOfSide(b, OPPOSITE_SIDE[side])[axis] - middleOfSide(a, side)[axis]) * OUTWARD[side][axis];
  };
  const facing: Record<Axis, Side> = {
    x: gapOn('left') >= gapOn('right') ? 'left' : 'right',
    y: gapOn('top') >= gapOn('bottom') ? 'top' : 'bottom',
  };
  const sideOn = (index: number, axis: Axis): Side | undefined => {
    const near = index ? OPPOSITE_SIDE[facing[axis]] : facing[axis];
    return (fixed[index] ? [near] : [near, OPPOSITE_SIDE[near]]).find((side) => open[index]!.includes(side));
  };
  const [isBeside, isAbove] = [gapOn(facing.x) > 0, gapOn(facing.y) > 0];
  const cornered = (['x', 'y'] as const).find(
    (axis) => isBeside && isAbove && sideOn(0, axis) && sideOn(1, OTHER_AXIS[axis]),
  );
  const axes = cornered ? [cornered, OTHER_AXIS[cornered]] : boxes.map((): Axis => (isBeside && !isAbove ? 'x' : 'y'));
  return axes.map((axis, index) => fixed[index] ?? sideOn(index, axis) ?? sideOn(index, OTHER_AXIS[axis])!);
}

/**
 * The corners between two stubs. They are worked out on two axes of their own, which both rise towards the target: `u`
 * is the one that the source's stub lies along, and `v` is the other.
 */
function cornersBetween(source: Exit, target: Exit): Point[] {
  const [u, v] = [axisOf(source.side), OTHER_AXIS[axisOf(source.side)]];
  const [from, to] = [centerOf(source.room), centerOf(target.room)];
  const sign = { x: to.x >= from.x ? 1 : -1, y: to.y > from.y || (to.y === from.y && to.x <= from.x) ? 1 : -1 };
  if (to.x === from.x && to.y < from.y) sign.x = -1;
  const extent = ({ room }: Exit, axis: Axis): number[] =>
    [room[axis] * sign[axis], endOf(room, axis) * sign[axis]].sort((p, q) => p - q);
  const [[, sourceU], [, sourceV], [nearU, farU], [nearV, farV]] = [source, target].flatMap((exit) =>
    [u, v].map((axis) => extent(exit, axis)),
  ) as [[number, number], [number, number], [number, number], [number, number]];
  const [startU, startV, endU, endV] = [source, target].flatMap(({ tip }) => [tip[u] * sign[u], tip[v] * sign[v]]) as [
    number,
    number,
    number,
    number,
  ];
  // The lanes between the two shapes. Where there is no gap, they run along the source.
  const [laneU, laneV] = [Math.max(sourceU, (sourceU + nearU) / 2), Math.max(sourceV, (sourceV + nearV) / 2)];
  const rises = ({ side }: Exit): boolean => OUTWARD[side][axisOf(side)] === sign[axisOf(side)];
  const [isAhead, isFar, isParallel] = [rises(source), rises(target), axisOf(target.side) === u];

  /** Where each inner piece lies: on `u`, then on `v`, and so on in turn. */
  const levels = (): number[] => {
    // The near side, and the far one on the same axis as the source's, are come to from before the target.
    if (isFar === isParallel) {
      const last = isParallel ? [Math.max(farU, laneU)] : [];
      if (!isAhead) return [startU, laneV, laneU, Math.min(laneV, nearV), ...last];
      const isPast = !isParallel && endU < laneU;
      return [laneU, isPast ? Math.max(Math.min(startV, nearV), laneV) : Math.min(startV, nearV), ...last];
    }
    if (!isAhead && !isParallel) return [startU, Math.max(startV, farV)];
    if (!isAhead) return endV >= sourceV ? [startU] : [startU, sourceV, laneU];
    if (laneU <= nearU) return isParallel ? [laneU] : [laneU, Math.max(farV, laneV)];
    if (isParallel) return [laneU, Math.min(Math.max(startV, laneV), endV), nearU];
    return [laneU, laneV, nearU, Math.max(farV, laneV)];
  };
  let at = source.tip;
  const steps = [...levels(), isParallel ? endV : endU];
  // A piece of no length makes one of the two beside it.
  if (steps.length > 2 && steps[1] === startV) steps.splice(0, 2);
  for (let index = steps.length - 2; index >= 2; index--)
    if (steps[index] === steps[index - 2] && index + 1 < steps.length) steps.splice(index - 1, 2);
  return steps.map((level, index) => {
    const axis = index % 2 ? v : u;
    return (at = { ...at, [axis]: level * sign[axis] });
  });
}

export const orthogonal: Router = (ends, hints, style) => {
  const [source, target] = ends;
  let stubs = ends.map((end) => stubOf(end, style));
  if (source.shape && source.shape === target.shape) stubs = stubs.map(() => Math.max(...stubs));
  const isShort = source.point && target.point && distance(source.point, target.point) < stubs[0]! + stubs[1]!;
  if (hints.length || isShort) return segments(ends, hints, style);
  const boxes = ends.map(boundsOf);
  const sides = sidesOf(
    boxes,
    ends.map((end, index) => fixedSideOf(end, boxes[index]!)),
    ends.map((end) => openSidesOf(end, style)),
  );
  const [from, to] = ends.map(({ point }, index): Exit => {
    const [box, side, stub] = [boxes[index]!, sides[index]!, stubs[index]!];
    const across = OTHER_AXIS[axisOf(side)];
    const tip = stepOut(middleOfSide(box, side), side, stub);
    return { room: inflate(box, stub), side, tip: { ...tip, [across]: (point ?? tip)[across] } };
  });
  return cornersBetween(from!, to!);
};
