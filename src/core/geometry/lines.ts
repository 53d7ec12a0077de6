import { clamp, distance, type Point } from './box.js';
import { Path } from './path.js';
import { OUTWARD, stepOut } from './sides.js';
import type { RouteEnd } from './strategies.js';

/** How an edge is drawn between its ends: short for a router and a connector. */
export type Line = 'bezier' | 'straight' | 'step' | 'smoothstep' | 'avoid';

export interface End extends RouteEnd {
  /** How far the port there reaches along the line. Zero for no port. */
  radius: number;
}

/** An end, with how far the line must run straight there to carry its marker. */
export interface MarkedEnd extends End {
  lead: number;
}

/** A line strays no further than this from its edge's `bounds`. */
export const LINE_REACH = 160;

/** How far a line runs straight out of its end before it may turn, and how far it keeps from the two nodes. */
export const STUB_LENGTH = 24;

/** How far a curve runs straight for the usual arrowhead. */
export const ARROW_ROOM = 7;

/** Half way to an end that lies ahead; where it lies behind or abreast, far enough to turn round in. */
export function handleLength(from: Point & Pick<End, 'side'>, to: Point): number {
  const ahead = (to.x - from.x) * OUTWARD[from.side].x + (to.y - from.y) * OUTWARD[from.side].y;
  const toTurn = clamp(distance(from, to) * 0.3, 0, 64) + clamp(-ahead * 0.3, 0, LINE_REACH - 64);
  return Math.max(ahead / 2, toTurn);
}

/** At a port it arrives in a straight line, so that the arrowheads of all that meet there lie on each other. */
export function bezier(source: End, target: End): Path {
  const lead = target.radius ? Math.min(target.radius + ARROW_ROOM, distance(source, target) / 4, STUB_LENGTH) : 0;
  const arrival = lead ? { ...target, ...stepOut(target, target.side, lead) } : target;
  const curve = [
    stepOut(source, source.side, handleLength(source, arrival)),
    stepOut(arrival, arrival.side, handleLength(arrival, source)),
    arrival,
  ] as const;
  return new Path(source, lead ? [curve, [target]] : [curve]);
}
