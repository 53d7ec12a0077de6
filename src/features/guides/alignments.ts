import { OTHER_AXIS, endOf, SIZE_KEY, type Axis, type Box, type Point } from '../../extend.js';

export type Stroke = readonly [Point, Point];

/** Places closer than this are in line. */
const SAME = 0.01;

const marksOf = (box: Box, axis: Axis): number[] => [box[axis], box[axis] + box[SIZE_KEY[axis]] / 2, endOf(box, axis)];
const pointAt = (axis: Axis, along: number, across: number): Point =>
  axis === 'x' ? { x: along, y: across } : { x: across, y: along };

/** Each mark of `box`, with a mark of `other` that it may line up with. Sides go with sides, and middles with middles. */
function pairsOf(box: Box, other: Box, axis: Axis): [own: number, theirs: number][] {
  const theirs = marksOf(other, axis);
  return marksOf(box, axis).flatMap((own, index) =>
    theirs.filter((_, at) => at % 2 === index % 2).map((mark): [number, number] => [own, mark]),
  );
}

/** The boxes that are in a row with `box` along an axis, in order, and the gaps between those that are next to each other. */
function rowOf(box: Box, others: readonly Box[], axis: Axis): { before?: Box; after?: Box; pairs: [Box, Box][] } {
  const across = OTHER_AXIS[axis];
  const middle = marksOf(box, axis)[1]!;
  const row = others
    .filter(
      (other) =>
        other[across] < endOf(box, across) &&
        box[across] < endOf(other, across) &&
        (endOf(other, axis) < middle || other[axis] > middle),
    )
    .sort((a, b) => a[axis] - b[axis]);
  const [before, after] = [row.findLast((other) => other[axis] < middle), row.find((other) => other[axis] > middle)];
  const pairs = row.slice(1).map((next, index): [Box, Box] => [row[index]!, next]);
  return { before, after, pairs: pairs.filter(([a, b]) => a !== before && b[axis] > endOf(a, axis)) };
}

/** The least shift along an axis, within `tolerance`, that lines `box` up with another or makes two gaps equal. */
export function snapShift(box: Box, others: readonly Box[], axis: Axis, tolerance: number, spaces = true): number {
  const shifts = others.flatMap((other) => pairsOf(box, other, axis).map(([own, theirs]) => theirs - own));
  const { before, after, pairs } = rowOf(box, spaces ? others : [], axis);
  for (const [a, b] of pairs) {
    const gap = b[axis] - endOf(a, axis);
    if (before) shifts.push(endOf(before, axis) + gap - box[axis]);
    if (after) shifts.push(after[axis] - gap - endOf(box, axis));
  }
  if (before && after) shifts.push((endOf(before, axis) + after[axis] - box[SIZE_KEY[axis]]) / 2 - box[axis]);
  const best = shifts.reduce((least, shift) => (Math.abs(shift) < Math.abs(least) ? shift : least), Infinity);
  return Math.abs(best) <= tolerance ? best : 0;
}

/** A line for each of the marks of `box` that others share, from the first of them to the last. */
export function alignments(box: Box, others: readonly Box[], axis: Axis): Stroke[] {
  const across = OTHER_AXIS[axis];
  const lines = new Map<number, Box[]>();
  for (const other of others) {
    const shared = pairsOf(box, other, axis).filter(([own, theirs]) => Math.abs(own - theirs) < SAME);
    // Boxes of one size are in line three times over, and a line through their middles would cross out their text.
    for (const [own] of shared.length === 3 ? [shared[0]!, shared[2]!] : shared)
      lines.set(own, [...(lines.get(own) ?? [box]), other]);
  }
  return [...lines].map(([at, boxes]) => [
    pointAt(axis, at, Math.min(...boxes.map((each) => each[across]))),
    pointAt(axis, at, Math.max(...boxes.map((each) => endOf(each, across)))),
  ]);
}

/** A line across each gap beside `box` that another gap in its row equals, and across those others. */
export function equalGaps(box: Box, others: readonly Box[], axis: Axis): Stroke[] {
  const across = OTHER_AXIS[axis];
  const { before, after, pairs } = rowOf(box, others, axis);
  const own: [Box, Box][] = [
    ...(before ? [[before, box] as [Box, Box]] : []),
    ...(after ? [[box, after] as [Box, Box]] : []),
  ];
  const all = [...own, ...pairs];
  const gapOf = ([a, b]: [Box, Box]): number => b[axis] - endOf(a, axis);
  const isSame = (one: [Box, Box], other: [Box, Box]): boolean =>
    one !== other && gapOf(one) > 0 && Math.abs(gapOf(one) - gapOf(other)) < SAME;
  return all
    .filter((pair) => (own.includes(pair) ? all : own).some((other) => isSame(pair, other)))
    .map(([a, b]) => {
      const at = (Math.max(a[across], b[across]) + Math.min(endOf(a, across), endOf(b, across))) / 2;
      return [pointAt(axis, endOf(a, axis), at), pointAt(axis, b[axis], at)];
    });
}
