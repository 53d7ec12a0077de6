import {
  boxAround,
  boxBetween,
  centerOf,
  clamp,
  inflate,
  shifted,
  type Box,
  type Point,
  type Size,
} from '../../geometry/box.js';
import { endOf, OTHER_AXIS, SIZE_KEY } from '../../geometry/flow.js';
import { ontoOutline } from '../../geometry/outline.js';
import { FAN_GAP } from '../../geometry/routing/fan.js';
import { cutsBox, normalOf, pointAhead } from '../../geometry/routing/polylines.js';
import { axisOf } from '../../geometry/routing/search-area.js';
import { CLOCKWISE, middleOfSide, OPPOSITE_SIDE, OUTWARD, type Side } from '../../geometry/sides.js';
import type { SceneNode } from '../items.js';
import { EdgeEnd, type Approach, type AttachedEnd } from './edge-end.js';
import { labelSizeOf } from './labels.js';
import type { SideChoice, Surroundings } from './side-choice.js';

// An edge between a node and a group that it is in meets the group's border from the inside.

/** In pixels of line: for a node in the way, for another edge on that side, and for each pixel that a label sticks out. */
const COST = { crossing: 1e4, sharing: 200, overhang: 2 };
/** How far such an end may slide each way. */
const SLACK = 40;
const TITLE_GAP = 8;

/** From a box to the border of one that is round it, on one side. */
export function gapToBorder(inner: Box, outer: Box, side: Side): number {
  const axis = axisOf(side);
  return (middleOfSide(outer, side)[axis] - middleOfSide(inner, side)[axis]) * OUTWARD[side][axis];
}

function ontoBorder(point: Point, box: Box, side: Side): Point {
  const across = OTHER_AXIS[axisOf(side)];
  return { ...middleOfSide(box, side), [across]: clamp(point[across], box[across], endOf(box, across)) };
}

function cheapestSide(costOf: (side: Side) => number): Side {
  const costs = CLOCKWISE.map(costOf);
  return CLOCKWISE[costs.indexOf(Math.min(...costs))]!;
}

/** How far to the right a line up from a node must move, with its label, to pass a title. Infinite if it cannot. */
function shiftPast(title: Box | undefined, node: SceneNode, labelWidth: number): number {
  const [x, room] = [centerOf(node).x, labelWidth / 2 + TITLE_GAP];
  if (!title || x >= endOf(title, 'x') + room || x <= title.x - room) return 0;
  const shift = endOf(title, 'x') + room - x;
  return !node.outline && !node.angle && shift <= node.width / 2 - TITLE_GAP ? shift : Infinity;
}

/** The side of a node from which a line to its group's border is short, is clear, and has room for its labels. */
export function sideToBorder(
  node: SceneNode,
  group: SceneNode,
  title: Box | undefined,
  labels: readonly (string | undefined)[],
  around: Surroundings,
): SideChoice {
  const { bounds } = node;
  const largest = (length: keyof Size): number => Math.max(0, ...labels.map((text) => labelSizeOf(text)[length]));
  // Lines side by side have their labels beside them.
  const past = shiftPast(title, node, labels.length > 1 ? largest('width') * 2 + FAN_GAP : largest('width'));
  const side = cheapestSide((each) => {
    const shift = each === 'top' ? past : 0;
    if (shift === Infinity) return COST.crossing;
    const from = shifted(middleOfSide(bounds, each), { x: shift, y: 0 });
    const to = ontoBorder(from, group.bounds, each);
    const gap = gapToBorder(bounds, group.bounds, each);
    const isBlocked = around.nodesIn(boxBetween(from, to)).some((other) => cutsBox(from, to, inflate(other.bounds, 4)));
    const isShared = around.endsOn(node).some((end) => end.side === each);
    const overhang = Math.max(largest(SIZE_KEY[axisOf(each)]) - gap, 0);
    return gap + (isBlocked ? COST.crossing : 0) + (isShared ? COST.sharing : 0) + overhang * COST.overhang;
  });
  return { sides: [side, side], shift: side === 'top' && past < Infinity ? past : 0 };
}

/** An end on a group, for a line that comes from inside it. Its `side` is the way into the group. */
export class InnerEnd extends EdgeEnd {
  override readonly isInner = true;
  override readonly isOnPlainBox = false;

  override aimFrom(reference: Box): Box {
    return this.isLoose ? boxAround(this.endFacing(reference, 'orthogonal')) : super.aimFrom(reference);
  }

  override endFacing(reference: Box, approach: Approach): AttachedEnd {
    if (!this.isLoose) {
      const end = super.endFacing(reference, approach);
      return this.onBorder(end, end.side, end.radius);
    }
    const { bounds } = this.node!;
    const side = this.place.side ?? cheapestSide((each) => gapToBorder(reference, bounds, each));
    const from = pointAhead(centerOf(reference), normalOf(OUTWARD[side]), this.place.shift?.by ?? 0);
    return this.onBorder(this.ontoOutline(from, side), side, 0);
  }

  override exits(reference: Box): AttachedEnd[] {
    return [this.endFacing(reference, 'orthogonal')];
  }

  override slackOn(): number {
    return this.isLoose ? SLACK : 0;
  }

  override slide(end: AttachedEnd, by: number): AttachedEnd {
    if (!this.isLoose || !by) return end;
    const slid = clamp(end.slid + by, -SLACK, SLACK);
    const side = OPPOSITE_SIDE[end.side];
    const point = this.ontoOutline(pointAhead(end, normalOf(OUTWARD[end.side]), slid - end.slid), side);
    return { ...this.onBorder(point, side, 0), slid };
  }

  private ontoOutline(point: Point, side: Side): Point {
    const node = this.node!;
    const onBox = ontoBorder(point, node.bounds, side);
    return node.outline ? node.toDiagram(ontoOutline(node.outline.points, node.toLocal(onBox), side)) : onBox;
  }

  /** A router keeps clear of an end's box, so this one's is only a speck. */
  private onBorder(point: Point, side: Side, radius: number): AttachedEnd {
    return { ...this.moor(point, OPPOSITE_SIDE[side], radius), box: boxAround(point, 0.5) };
  }
}

/** Boxes that lie round a group, so that a search does not leave it. */
export function wallsOf(group: Box): Box[] {
  return CLOCKWISE.map((side) => {
    const axis = axisOf(side);
    const start = OUTWARD[side][axis] > 0 ? endOf(group, axis) : group[axis] - 1;
    return { ...inflate(group, 1), [axis]: start, [SIZE_KEY[axis]]: 1 };
  });
}
