import type { Point } from '../../../core/geometry/box.js';
import { OTHER_AXIS, type Axis } from '../../../core/geometry/flow.js';
import { spans } from './elbows.js';
import { aimOf, holds, reachOf, type End, type Ends, type Router } from './ends.js';

// A square route whose pieces are level and plumb in turn. Each hint says how far across one of them lies.

/** Coordinates that differ by less than this many pixels are the same. */
const SAME = 1;

/** Whether a line along an axis runs from an end straight to a hint. */
function leadsTo(end: End, along: Axis, hint: Point): boolean {
  const across = OTHER_AXIS[along];
  return end.point ? Math.abs(end.point[across] - hint[across]) < SAME : spans(reachOf(end), across, hint);
}

const axesTo = (end: End, hint: Point): Axis[] => (['x', 'y'] as const).filter((axis) => leadsTo(end, axis, hint));

/** The axis of the piece that arrives at the first hint. If the source does not tell, it is counted back from the target. */
function firstAxisOf([source, target]: Ends, hints: readonly Point[]): Axis {
  const [out, into] = [axesTo(source, hints[0]!), axesTo(target, hints.at(-1)!)];
  if (out.length === 1) return out[0]!;
  return !into.length || into.includes(hints.length % 2 ? 'y' : 'x') ? 'x' : 'y';
}

export const segments: Router = (ends, given) => {
  const [source, target] = ends;
  // A hint on a fixed source says nothing.
  const hints = given.length > 1 && source.point && axesTo(source, given[0]!).length > 1 ? given.slice(1) : given;
  const corners: Point[] = [];
  let [at, along]: [Point, Axis] = [aimOf(source), hints.length ? firstAxisOf(ends, hints) : 'x'];
  if (hints[0]) {
    at = { ...at, [OTHER_AXIS[along]]: hints[0][OTHER_AXIS[along]] };
    if (!leadsTo(source, along, hints[0])) corners.push(at);
  }
  for (const hint of hints) {
    corners.push((at = { ...at, [along]: hint[along] }));
    along = OTHER_AXIS[along];
  }
  if (!leadsTo(target, along, at)) corners.push({ ...at, [along]: aimOf(target)[along] });
  // A floating end is where the line last leaves its shape.
  const isOutside = (end: End) => (point: Point) => !!end.point || !holds(reachOf(end), point);
  const first = corners.findIndex(isOutside(source));
  return first < 0 ? [] : corners.slice(first, corners.findLastIndex(isOutside(target)) + 1);
};
