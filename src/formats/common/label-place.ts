import { distance, type Point } from '../../core/geometry/box.js';
import { Polyline } from '../../core/geometry/path.js';
import type { LabelPlace } from '../../core/model/records.js';

/** A label that is within this many pixels of a place is on it. */
const NEAR = 2;

/** The place on a line for a label with its middle at a point. In the middle of the line it needs none. */
export function labelPlaceOf(points: readonly Point[], middle: Point): LabelPlace | undefined {
  const line = new Polyline(points);
  if (!line.length || distance(line.pointAt(line.length / 2), middle) <= NEAR) return undefined;
  const foot = line.nearest(middle);
  const offset = { x: Math.round(middle.x - foot.x) + 0, y: Math.round(middle.y - foot.y) + 0 };
  const share = Math.round((foot.distance / line.length) * 1000) / 1000;
  return { distance: share, ...(distance(foot, middle) > NEAR && { offset }) };
}
