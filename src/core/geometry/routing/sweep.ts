import { clamp, copyPoint, distance, pointBetween, type Point } from '../box.js';
import { ARROW_ROOM, handleLength, type MarkedEnd } from '../lines.js';
import { Path, type Segment } from '../path.js';
import type { Side } from '../sides.js';
import { pointAhead, unitVector } from './polylines.js';
import { axisOf, type Via } from './search-area.js';

// Draws a route of level and plumb pieces as a curve, or with slants, in the room that each of its corners has.

/** A corner, with the room that a waypoint's `sweep` gives it. */
export interface Corner extends Point {
  sweep?: number | readonly [number, number];
}

/** A corner, or two that make an S, with the lengths of the pieces before and after it that it takes. */
interface Turn {
  /** Indexes among the route's points. */
  first: number;
  last: number;
  before: number;
  after: number;
}

/** Handles of this share of its sides make a corner a quarter of an ellipse. */
const ROUND = 0.5523;
/** Turns that are closer than this many pixels to each other, or to an end, have no straight piece between them. */
const TOUCHING = 0.5;
/** An S that ends sooner than this many pixels after its last corner is still turning under an arrowhead. */
const TIGHT_S = 28;
/** A slant that is this many times as wide as it is deep would lay an arrowhead along the side of its node. */
const GRAZING = 2;
/** The pixels that stay straight after any of those. */
const TIGHT_ARROW_ROOM = 10;

const lengthIn = (value: unknown): number => (typeof value === 'number' && value > 0 ? value : 0);

function turnsOf(points: readonly Corner[]): Turn[] {
  const turns: Turn[] = [];
  for (let first = 1; first < points.length - 1; first++) {
    const { sweep } = points[first]!;
    const next = first < points.length - 2 ? points[first + 1]!.sweep : undefined;
    const isPair = typeof sweep === 'number' && typeof next === 'number';
    const [before, after]: unknown[] = Array.isArray(sweep) ? sweep : [sweep, isPair ? next : sweep];
    turns.push({ first, last: isPair ? ++first : first, before: lengthIn(before), after: lengthIn(after) });
  }
  return turns;
}

/** Shortens the turns to what the pieces have, since the ends may have moved a little. `leads` stay straight at the ends. */
function fitTurns(turns: Turn[], points: readonly Point[], leads: readonly [number, number]): void {
  for (let index = 0; index <= turns.length; index++) {
    const [from, to] = [turns[index - 1], turns[index]];
    const start = from?.last ?? 0;
    const length = distance(points[start]!, points[start + 1]!);
    const room = length - Math.min(from ? (to ? 0 : leads[1]) : leads[0], length * 0.6);
    const share = clamp(room / ((from?.after ?? 0) + (to?.before ?? 0) || 1), 0, 1);
    if (from) from.after *= share;
    if (to) to.before *= share;
  }
}

/**
 * The curve along a route, and the points at which its turns start and end. Straight lines between those points keep to the
 * same room, and `isStraight` has those cut a lone corner at 45 degrees. A route that is one S from end to end is the
 * plain curve between its ends.
 */
export function sweepAlong(
  source: MarkedEnd,
  target: MarkedEnd,
  corners: readonly Corner[],
  isStraight: boolean,
): { via: (Via & { auto: true })[]; curve: Path } {
  const points = [copyPoint(source), ...corners, copyPoint(target)];
  const turns = turnsOf(points);
  // A port has a straight stretch for an arrowhead, and so has a tight corner, which would set that askew.
  const final = turns.at(-1)!;
  const isGrazing = distance(points[final.first]!, points[final.last]!) > (final.before + final.after) * GRAZING;
  const isTight = final.first === final.last || (turns.length > 1 && (isStraight ? isGrazing : final.after < TIGHT_S));
  const arrowRoom = isTight ? TIGHT_ARROW_ROOM : target.radius && ARROW_ROOM;
  fitTurns(turns, points, [source.lead, target.lead || target.radius + arrowRoom]);
  for (const turn of isStraight ? turns : [])
    if (turn.first === turn.last) turn.before = turn.after = Math.min(turn.before, turn.after);

  const via: (Via & { auto: true })[] = [];
  const segments: Segment[] = [];
  let at: Point = points[0]!;
  for (const { first, last, before, after } of turns) {
    const [corner, other] = [points[first]!, points[last]!];
    const [into, out] = [unitVector(points[first - 1]!, corner), unitVector(other, points[last + 1]!)];
    const [start, end] = [pointAhead(corner, into, -before), pointAhead(other, out, after)];
    if (distance(at, start) > TOUCHING) {
      segments.push([start]);
      via.push({ ...start, along: axisOf(sideOf(into)), auto: true });
    }
    const handle = Math.min(handleLength({ ...start, side: sideOf(into) }, end), before + after);
    segments.push(
      first === last
        ? [pointBetween(start, corner, ROUND), pointBetween(end, corner, ROUND), end]
        : [pointAhead(start, into, handle), pointAhead(end, out, -handle), end],
    );
    via.push({ ...(at = end), along: axisOf(sideOf(out)), auto: true });
  }
  if (distance(at, target) > TOUCHING) segments.push([points.at(-1)!]);
  else via.pop();
  return { via, curve: new Path(points[0]!, segments) };
}

/** The side that a level or plumb vector points to. */
function sideOf({ x, y }: Point): Side {
  return Math.abs(x) > Math.abs(y) ? (x > 0 ? 'right' : 'left') : y > 0 ? 'bottom' : 'top';
}
