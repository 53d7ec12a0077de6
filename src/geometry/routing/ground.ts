import { encloses, inflate, overlaps, union, type Box, type Point } from '../box.js';
import { isUpright, type Side } from '../sides.js';
import type { EdgeEnd } from '../strategies.js';
import { cutsBox, hullOf } from './polylines.js';
import type { Gate } from './search.js';
import type { Axis } from './visibility.js';

// From what an edge asks for to what a search works on: gates to run between, and boxes to keep out of.

/** A way out of a node, or out of a point. */
export interface Exit extends EdgeEnd {
  /** What it costs to leave here and not by the best of the node's exits, in pixels of detour. */
  cost?: number;
}

export interface Via extends Point {
  along?: Axis;
}

export interface Request<E extends Exit> {
  /** The route takes one of each. Those of a list share their `box`. */
  sources: readonly E[];
  targets: readonly E[];
  waypoints: readonly Via[];
  /** How far the route keeps from its own two nodes, and so how far it runs straight out of them. */
  lead: Readonly<Record<Side, number>>;
  /** How far it keeps from other nodes. */
  clearance: number;
  /** Those other nodes. */
  obstaclesIn(area: Box): Box[];
  /** The route may cross its own node at that end. */
  crosses?: { source?: boolean; target?: boolean };
  /** Bends lie on multiples of this, where the ends allow. */
  grid?: number;
}

export interface ExitGate<E> extends Gate {
  exit?: E;
}

export interface Ground<E extends Exit> {
  request: Request<E>;
  /** Where the stubs of the exits that are not blocked end. */
  starts: ExitGate<E>[];
  goals: ExitGate<E>[];
  /** The nodes with their clearance, and the two that the edge ends on. */
  obstaclesIn: (area: Box) => Box[];
}

/** Most routes need to know of no node that is further than this from their two. */
const NEIGHBOURHOOD = 110;

export function axisOf(side: Side): Axis {
  return isUpright(side) ? 'x' : 'y';
}

function pad({ x, y, width, height }: Box, by: Readonly<Record<Side, number>>, most: number, share: number): Box {
  const [left, right] = [Math.min(by.left * share, most), Math.min(by.right * share, most)];
  const [top, bottom] = [Math.min(by.top * share, most), Math.min(by.bottom * share, most)];
  return { x: x - left, y: y - top, width: width + left + right, height: height + top + bottom };
}

function outToGrid(box: Box, grid: number | undefined): Box {
  if (!grid) return box;
  const [x, y] = [Math.floor(box.x / grid) * grid, Math.floor(box.y / grid) * grid];
  return {
    x,
    y,
    width: Math.ceil((box.x + box.width) / grid) * grid - x,
    height: Math.ceil((box.y + box.height) / grid) * grid - y,
  };
}

/** Negative where they overlap. */
function gapBetween(a: Box, b: Box): number {
  return Math.max(b.x - a.x - a.width, a.x - b.x - b.width, b.y - a.y - a.height, a.y - b.y - b.height);
}

function holds(box: Box, point: Point): boolean {
  return cutsBox(point, point, box);
}

function covers(box: Box, exits: readonly Point[]): boolean {
  return holds(box, exits[0]!) && exits.every((exit) => holds(box, exit));
}

/** Where an exit's stub ends: on the border of the padded box around its node. `way` is 1 for leaving and -1 for arriving. */
function gateOf<E extends Exit>(exit: E, padded: Box, way: number): ExitGate<E> {
  const { side } = exit;
  let { x, y } = exit;
  if (side === 'left') x = Math.min(x, padded.x);
  else if (side === 'top') y = Math.min(y, padded.y);
  else if (side === 'right') x = Math.max(x, padded.x + padded.width);
  else y = Math.max(y, padded.y + padded.height);
  const cost = Math.abs(x - exit.x + (y - exit.y)) + (exit.cost ?? 0);
  return { x, y, axis: axisOf(side), way: side === 'left' || side === 'top' ? -way : way, cost, exit };
}

/** The ground for a route that keeps `share` of the distance that it should from each node. */
export function groundFor<E extends Exit>(request: Request<E>, share: number): Ground<E> {
  const { sources, targets, waypoints, lead, crosses, grid = 0 } = request;
  const [from, to] = [sources[0]!.box, targets[0]!.box];
  const step = share === 1 ? grid : 0;
  const gap = gapBetween(from, to);
  // Two nodes that are close share the room between them.
  const areClose = gap > 0 && gap <= (Math.max(lead.left, lead.right, lead.top, lead.bottom) + grid) * 2;
  const holdsWaypoint = (box: Box): boolean => waypoints.some((point) => holds(box, point));
  // A node that lies on an end or a waypoint cannot be avoided.
  const isAvoidable = (box: Box): boolean => !(covers(box, sources) || covers(box, targets) || holdsWaypoint(box));
  const home = waypoints.length ? undefined : inflate(union(from, to), NEIGHBOURHOOD);
  const neighbours = home && request.obstaclesIn(home).filter(isAvoidable);
  const avoidableIn = (area: Box): Box[] =>
    neighbours && encloses(home, area)
      ? neighbours.filter((box) => overlaps(box, area))
      : request.obstaclesIn(area).filter(isAvoidable);

  const own: Box[] = [];
  const gatesOf = (exits: readonly E[], others: readonly E[], way: number, isCrossed = false): ExitGate<E>[] => {
    const { box } = exits[0]!;
    const isPoint = !(box.width + box.height);
    const padded = isPoint
      ? box
      : areClose
        ? pad(box, lead, gap / 2, share)
        : outToGrid(pad(box, lead, Infinity, share), step);
    if (!(isPoint || isCrossed || (from !== to && covers(box, others)) || holdsWaypoint(box))) own.push(padded);
    const gates = exits.map((exit) => gateOf(exit, padded, way));
    // A stub is not searched, so it must be looked at.
    const near = avoidableIn(union(padded, hullOf(exits)));
    if (!near.length) return gates;
    return gates.filter((gate) => !near.some((box) => cutsBox(gate, gate.exit!, box)));
  };
  const clearance = request.clearance * share;
  return {
    request,
    starts: gatesOf(sources, targets, 1, crosses?.source),
    goals: gatesOf(targets, sources, -1, crosses?.target),
    obstaclesIn: (area) =>
      own.concat(avoidableIn(inflate(area, clearance + grid)).map((box) => outToGrid(inflate(box, clearance), step))),
  };
}
