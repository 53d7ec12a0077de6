import { inflate, union, type Box, type Point } from '../box.js';
import { isUpright, OPPOSITE_SIDE, OUTWARD, type Side } from '../sides.js';
import type { RouteEnd } from '../strategies.js';
import { cutsBox, hullOf } from './polylines.js';
import type { SearchEnd } from './search.js';
import { endOf, type Axis } from '../flow.js';

// From what an edge asks for to what a search works on: ends to run between, and boxes to keep out of.

/** A way out of a node, or out of a point. */
export interface Exit extends RouteEnd {
  /** What it costs to leave here and not by the best of the node's exits, in pixels of detour. */
  cost?: number;
  /** How far the line must run straight here to carry its marker. */
  lead?: number;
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

export interface ExitEnd<E> extends SearchEnd {
  exit?: E;
}

/** Whatever can say what is in a route's way. */
export interface SearchSpace {
  obstaclesIn(area: Box): Box[];
}

/** The least that a route runs straight out of a node: about the usual arrowhead, beside a port. */
const SHORTEST_STUB = 14;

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
  for (let index = 0; index < exits.length; index++) if (!holds(box, exits[index]!)) return false;
  return true;
}

/** Where an exit's stub ends: on the border of the padded box around its node. `way` is 1 for leaving and -1 for arriving. */
function gateOf<E extends Exit>(exit: E, padded: Box, way: number): ExitEnd<E> {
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
export class SearchArea<E extends Exit> implements SearchSpace {
  /** Where the stubs of the exits that are not blocked end. */
  readonly starts: ExitEnd<E>[];
  readonly goals: ExitEnd<E>[];
  /** The two nodes that the edge ends on, padded, unless it may cross them. */
  private readonly own: Box[] = [];
  private readonly step: number;

  constructor(
    readonly request: Request<E>,
    private readonly share: number,
  ) {
    const { sources, targets, crosses, grid = 0 } = request;
    this.step = share === 1 ? grid : 0;
    this.starts = this.gatesOf(sources, targets, 1, crosses?.source);
    this.goals = this.gatesOf(targets, sources, -1, crosses?.target);
  }

  /** The nodes with their clearance, and the two that the edge ends on. */
  obstaclesIn(area: Box): Box[] {
    const { request, step } = this;
    const clearance = request.clearance * this.share;
    const boxes = this.own.slice();
    request.obstaclesIn(inflate(area, clearance + (request.grid ?? 0))).forEach((box) => {
      if (this.isAvoidable(box)) boxes.push(outToGrid(inflate(box, clearance), step));
    });
    return boxes;
  }

  /** A node that lies on an end or a waypoint cannot be avoided. */
  private isAvoidable(box: Box): boolean {
    const { sources, targets } = this.request;
    return !(covers(box, sources) || covers(box, targets) || this.holdsWaypoint(box));
  }

  private holdsWaypoint(box: Box): boolean {
    const { waypoints } = this.request;
    return waypoints.length > 0 && waypoints.some((point) => holds(box, point));
  }

  /** Two fixed exits that face each other share the gap between their nodes, so that their stubs do not pass each other. */
  private leadBetween(box: Box, other: Box): Request<E>['lead'] {
    const { sources, targets, lead } = this.request;
    const [source, target] = [sources[0]!, targets[0]!];
    if (sources.length + targets.length > 2 || source.side !== OPPOSITE_SIDE[target.side]) return lead;
    const { side } = box === source.box ? source : target;
    const axis = axisOf(side);
    const half = (OUTWARD[side][axis] > 0 ? other[axis] - endOf(box, axis) : box[axis] - endOf(other, axis)) / 2;
    const isEnough = half >= Math.max(source.lead ?? 0, target.lead ?? 0, SHORTEST_STUB);
    return isEnough && half < lead[side] ? { ...lead, [side]: half } : lead;
  }

  /** Two nodes that are close share the room between them. */
  private padded(box: Box, other: Box): Box {
    const { grid = 0 } = this.request;
    const lead = this.leadBetween(box, other);
    const gap = gapBetween(box, other);
    const areClose = gap > 0 && gap <= (Math.max(lead.left, lead.right, lead.top, lead.bottom) + grid) * 2;
    return areClose ? pad(box, lead, gap / 2, this.share) : outToGrid(pad(box, lead, Infinity, this.share), this.step);
  }

  private gatesOf(exits: readonly E[], others: readonly E[], way: number, isCrossed = false): ExitEnd<E>[] {
    const [box, other] = [exits[0]!.box, others[0]!.box];
    const isPoint = !(box.width + box.height);
    const padded = isPoint ? box : this.padded(box, other);
    if (!(isPoint || isCrossed || (box !== other && covers(box, others)) || this.holdsWaypoint(box)))
      this.own.push(padded);
    const searchEnds = exits.map((exit) => gateOf(exit, padded, way));
    // A stub is not searched, so it must be looked at.
    const near = this.request.obstaclesIn(union(padded, hullOf(exits)));
    if (!near.length) return searchEnds;
    return searchEnds.filter(
      (searchEnd) => !near.some((each) => cutsBox(searchEnd, searchEnd.exit!, each) && this.isAvoidable(each)),
    );
  }
}
