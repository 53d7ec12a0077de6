import { centerOf, type Point } from '../../geometry/box.js';
import { normalOf } from '../../geometry/routing/polylines.js';
import { isUpright, OUTWARD, type Side } from '../../geometry/sides.js';
import type { LooseEnd } from '../loose-ends.js';
import { endLabelSizeOf } from './labels.js';
import { bendsOf } from '../waypoints.js';

/** Between ends on one side where there is room, and the least at which two crow's feet do not touch. */
const END_GAP = 16;
const LEAST_GAP = 12;
/** How near to a corner an end may lie, on a box; and how far from the middle, as a share of a shape's side. */
const CORNER_ROOM = 7;
const SHAPE_REACH = 0.3;
/** A heading of less than this, in radians, is straight out. */
const STRAIGHT = 0.01;

/** The same for ends that may share a place. One with a label shares with none. */
export function lookOf({ marker, label, edge }: LooseEnd): string {
  return label ? `${marker} ${edge.id}` : marker;
}

/** How far from its neighbours an end would like to be. */
function roomFor({ label }: LooseEnd, side: Side): number {
  return END_GAP + (label ? endLabelSizeOf(label)[isUpright(side) ? 'height' : 'width'] * 2 : 0);
}

/** The angle at which an end's line heads off, to the right of straight out. */
function headingOf({ edge, isSource, node, other, toward }: LooseEnd, side: Side): number {
  const [from, out, right] = [centerOf(node), OUTWARD[side], normalOf(OUTWARD[side])];
  const angleTo = (to: Point): number => {
    const [x, y] = [to.x - from.x, to.y - from.y];
    return Math.atan2(x * right.x + y * right.y, x * out.x + y * out.y);
  };
  const waypoints = bendsOf(edge.record);
  if (!waypoints) return angleTo(centerOf(toward));
  // A layout's lines all start straight out, and part at a later waypoint.
  const stops = [...(isSource ? waypoints : waypoints.toReversed()), centerOf(other ?? toward)];
  return stops.map(angleTo).find((angle) => Math.abs(angle) >= STRAIGHT) ?? 0;
}

/**
 * How far each of the ends on one side of a node lies to the right of its middle. They come in the order of where they
 * lead, so that their lines do not cross, and neighbours with the same marker share a place.
 */
export function shiftsOf(ends: readonly LooseEnd[], side: Side): number[] {
  const { bounds, outline } = ends[0]!.node;
  const length = isUpright(side) ? bounds.height : bounds.width;
  const reach = outline ? length * SHAPE_REACH : Math.max(length / 2 - CORNER_ROOM, 0);
  const ordered = ends.toSorted((a, b) => headingOf(a, side) - headingOf(b, side) || (a.edge.id < b.edge.id ? -1 : 1));
  let count = 0;
  const looks = ordered.map(lookOf);
  let places = looks.map((look, index) => (look === looks[index - 1] ? count - 1 : count++));
  // On a short side, all the ends with one marker share a place.
  if ((count - 1) * LEAST_GAP > reach * 2) {
    const markers = [...new Set(ordered.map(({ marker }) => marker))];
    places = ordered.map(({ marker }) => markers.indexOf(marker));
    count = markers.length;
  }
  // A line that runs straight out stays straight, if the others fit beside it.
  const straight = places[ordered.findIndex((end) => Math.abs(headingOf(end, side)) < STRAIGHT)];
  const widthFrom = (middle: number): number => Math.max(middle, count - 1 - middle, 0.5);
  const middle = straight !== undefined && widthFrom(straight) * LEAST_GAP <= reach ? straight : (count - 1) / 2;
  const gap = Math.min(Math.max(...ends.map((end) => roomFor(end, side))), reach / widthFrom(middle));
  return ends.map((end) => (places[ordered.indexOf(end)]! - middle) * gap);
}
