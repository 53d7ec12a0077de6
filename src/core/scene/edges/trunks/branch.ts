import type { Point } from '../../../geometry/box.js';
import { OTHER_AXIS, type Flow } from '../../../geometry/flow.js';
import type { MarkedEnd } from '../../../geometry/lines.js';
import { axisOf } from '../../../geometry/routing/search-area.js';
import { OUTWARD, type Side } from '../../../geometry/sides.js';

// A trunk is the line straight out of a shared port. A bus lies across it, and each edge leaves the bus by its branch.

/** The shortest that a line runs straight beyond a port, which leaves room for an arrowhead. */
const SHORTEST_STUB = 16;

/** A route of level and plumb pieces, with its corners between its ends. */
export interface Corners {
  ends: readonly [MarkedEnd, MarkedEnd];
  via: readonly Point[];
}

/** A route as seen from one of its ends. Places ahead are coordinates on the trunk's axis, times the flow's `sign`. */
export interface Branch {
  /** From that end. */
  points: Point[];
  /** It has a piece across the trunk that can slide. */
  slides: boolean;
  /** After that piece it runs back, against the trunk's way. */
  turnsBack: boolean;
  /** Where ahead that piece lies, how near to the port it could, and how far off. */
  own: number;
  least: number;
  most: number;
}

export function flowOutOf(side: Side): Flow {
  const along = axisOf(side);
  return { along, across: OTHER_AXIS[along], sign: OUTWARD[side][along] };
}

function stubAt({ radius, lead }: MarkedEnd): number {
  return Math.max(SHORTEST_STUB + radius, lead);
}

/** `index` is 0 to look from the source, and 1 from the target. */
export function branchOf({ ends, via }: Corners, index: number): Branch {
  const points: Point[] = [ends[0], ...via, ends[1]];
  if (index) points.reverse();
  const { along, sign } = flowOutOf(ends[index]!.side);
  const [port, own, next] = [points[0]!, points[1]!, points[3] ?? points[1]!].map((point) => point[along] * sign);
  const turnsBack = next! < own!;
  const stub = points.length > 4 ? SHORTEST_STUB : stubAt(ends[1 - index]!);
  const least = Math.max(port! + stubAt(ends[index]!), turnsBack ? next! + stub : -Infinity);
  const most = turnsBack ? Infinity : next! - stub;
  const slides = points.length > 3;
  // Between two ports that are very near, the route has less room than it would like, and stays as it is.
  return {
    points,
    slides,
    turnsBack,
    own: own!,
    least: Math.min(least, own!),
    most: slides ? Math.max(most, own!) : most,
  };
}

/** Whether it turns back, runs past its own node, and goes on outwards to a port that is behind that. */
export function goesRound({ points, turnsBack }: Branch): boolean {
  if (!turnsBack || points.length !== 6) return false;
  const [, a, b, c, d] = points as [Point, Point, Point, Point, Point];
  return (b.x - a.x) * (d.x - c.x) + (b.y - a.y) * (d.y - c.y) > 0;
}
