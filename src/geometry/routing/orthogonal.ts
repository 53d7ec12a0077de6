import { between, centerOf, inflate, union, unionOf, type Box, type Point } from '../box.js';
import { isUpright, OUTWARD, type Side } from '../sides.js';
import type { EdgeEnd } from '../strategies.js';
import { directRoute } from './direct.js';
import { corners, cutsBox, hullOf } from './polylines.js';
import { BEND_COST, leastCost, search, type Found, type Gate } from './search.js';
import { middleOfGap } from './step-route.js';
import { ACROSS, VisibilityGraph, type Axis } from './visibility.js';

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

export interface Routed<E extends Exit> {
  source: E;
  target: E;
  /** The corners, with both ends. */
  points: Point[];
  /** A cheaper route would lie within this, so it is where a node that goes away can make a difference. The best has none. */
  region: Box | undefined;
}

type Leg<G extends Gate> = Found<G> & Pick<Routed<Exit>, 'region'>;

interface ExitGate<E> extends Gate {
  exit?: E;
}

/** Where no route keeps its distance, it is tried again with these shares of it. */
const SQUEEZES = [1, 0.5, 0.05];
/** How far beyond its ends a route is first looked for. Each further try looks three times as far. */
const MARGIN = 160;
const MOST_OBSTACLES = 6000;
const MOST_WIDENINGS = 9;
/** Among more obstacles than this, a good route will do in place of the best. */
const CROWD = 150;
const HASTE = 1.25;
/** How far a route runs straight through a waypoint that has an axis, each way. */
const PASSAGE = 1;

export function axisOf(side: Side): Axis {
  return isUpright(side) ? 'x' : 'y';
}

function pad({ x, y, width, height }: Box, by: Readonly<Record<Side, number>>, most: number, share: number): Box {
  const room = (length: number): number => Math.min(length * share, most);
  const [left, right, top, bottom] = [room(by.left), room(by.right), room(by.top), room(by.bottom)];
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

const holds = (box: Box, point: Point): boolean => cutsBox(point, point, box);

/** Where each exit's stub ends: on the border of the padded box around its node. `way` is 1 for leaving and -1 for arriving. */
function gatesOf<E extends Exit>(exits: readonly E[], padded: Box, way: number): ExitGate<E>[] {
  return exits.map((exit) => {
    const axis = axisOf(exit.side);
    const out = OUTWARD[exit.side][axis];
    const border =
      out < 0
        ? Math.min(padded[axis], exit[axis])
        : Math.max(padded[axis] + (axis === 'x' ? padded.width : padded.height), exit[axis]);
    return {
      x: axis === 'x' ? border : exit.x,
      y: axis === 'y' ? border : exit.y,
      axis,
      way: out * way,
      cost: Math.abs(border - exit[axis]) + (exit.cost ?? 0),
      exit,
    };
  });
}

/** The ways into a waypoint. */
function gatesInto({ x, y, along }: Via): Gate[] {
  return (along ? [along] : (['x', 'y'] as const)).flatMap((axis) =>
    [1, -1].map((way) => ({ x, y, [axis]: (axis === 'x' ? x : y) - (along ? way * PASSAGE : 0), axis, way, cost: 0 })),
  );
}

/** What the next leg will cost at least, so that a route does not arrive at a waypoint facing the wrong way. */
function onwardCost(gate: Gate, next: readonly Gate[]): number {
  const across = ACROSS[gate.axis];
  const ahead = next.filter((each) => (each[gate.axis] - gate[gate.axis]) * gate.way >= 0);
  return Math.min(
    leastCost(gate.axis, gate[gate.axis], gate[across], ahead),
    leastCost(across, gate[across], gate[gate.axis], next) + BEND_COST,
  );
}

/** One leg. It looks near the leg first, and further out only if it finds nothing there. */
function* routeLeg<G extends Gate>(
  starts: readonly G[],
  goals: readonly G[],
  favoured: Point,
  extraPoints: readonly Point[],
  obstaclesIn: (area: Box) => Box[],
): Generator<void, Leg<G> | undefined> {
  const points = [...starts, ...goals, ...extraPoints];
  const span = hullOf(points);
  const least = Math.min(...starts.map((start) => start.cost + onwardCost(start, goals)));
  const direct = extraPoints.length ? undefined : directRoute(starts, goals, favoured, least, obstaclesIn);
  if (direct) return { ...direct, region: undefined };
  const turned = (gates: readonly G[]): G[] => gates.map((gate) => ({ ...gate, way: -gate.way }));
  for (let tries = 0, margin = MARGIN; tries <= MOST_WIDENINGS; tries++, margin *= 3) {
    const area = inflate(span, margin);
    const obstacles = obstaclesIn(area);
    if (obstacles.length > MOST_OBSTACLES) break;
    const graph = new VisibilityGraph(obstacles, points, favoured, area);
    const haste = obstacles.length > CROWD ? HASTE : 1;
    const found = yield* search(graph, starts, goals, favoured, haste);
    if (typeof found === 'object')
      return { ...found, region: inflate(span, Math.min(Math.max(found.cost - least, 0) / 2, margin)) };
    if (found === 'enclosed' || (yield* search(graph, turned(goals), turned(starts), favoured, haste)) === 'enclosed')
      break;
  }
  return undefined;
}

function* routeSqueezed<E extends Exit>(request: Request<E>, share: number): Generator<void, Routed<E> | undefined> {
  const { sources, targets, waypoints, lead, crosses, grid } = request;
  const [from, to] = [sources[0]!.box, targets[0]!.box];
  const gap = gapBetween(from, to);
  const snap = (box: Box): Box => outToGrid(box, share === 1 ? grid : undefined);
  // Two nodes that are close share the room between them.
  const own = [from, to].map((box) => {
    if (gap > 0 && gap <= Math.max(...Object.values(lead)) * 2 + (grid ?? 0) * 2)
      return pad(box, lead, gap / 2, box.width + box.height ? share : 0);
    return box.width + box.height ? snap(pad(box, lead, Infinity, share)) : box;
  }) as [Box, Box];
  const stops: ExitGate<E>[][] = [
    gatesOf(sources, own[0], 1),
    ...waypoints.map(gatesInto),
    gatesOf(targets, own[1], -1),
  ];
  // A node that lies on an end or a waypoint cannot be avoided.
  const covers = (box: Box, exits: readonly Point[]): boolean => exits.every((exit) => holds(box, exit));
  const isUnavoidable = (box: Box): boolean =>
    covers(box, sources) || covers(box, targets) || waypoints.some((point) => holds(box, point));
  const ownObstacles = [
    ...(crosses?.source || (covers(from, targets) && from !== to) ? [] : [[from, own[0]] as const]),
    ...(crosses?.target || (covers(to, sources) && from !== to) ? [] : [[to, own[1]] as const]),
  ].flatMap(([box, padded]) =>
    waypoints.some((point) => holds(box, point)) || !(box.width + box.height) ? [] : [padded],
  );
  const clearance = request.clearance * share;
  const obstaclesIn = (area: Box): Box[] => {
    const found = ownObstacles.slice();
    for (const box of request.obstaclesIn(inflate(area, clearance + (grid ?? 0))))
      if (!isUnavoidable(box)) found.push(snap(inflate(box, clearance)));
    return found;
  };
  // A stub is not searched, so one that has far to go must be looked at.
  const clearOf = (gates: ExitGate<E>[]): ExitGate<E>[] => {
    if (!gates[0]?.exit) return gates;
    const near = request.obstaclesIn(union(hullOf(gates), hullOf(gates.map(({ exit }) => exit!))));
    return gates.filter((gate) => !near.some((box) => cutsBox(gate, gate.exit!, box) && !isUnavoidable(box)));
  };

  const points: Point[] = [];
  const legs: Leg<ExitGate<E>>[] = [];
  let starts = clearOf(stops[0]!);
  for (let index = 1; index < stops.length; index++) {
    const [next, via] = [stops[index + 1], waypoints[index - 1]];
    const goals = clearOf(stops[index]!).map((gate) => (next ? { ...gate, cost: onwardCost(gate, next) } : gate));
    if (!starts.length || !goals.length) return undefined;
    // A leg bends half way, or else as far from its waypoint as it can. A waypoint needs room to turn round in.
    const isFirst = index === 1;
    let favoured =
      isFirst && !via
        ? halfWay(starts, goals, from, to)
        : isFirst
          ? centerOf(from)
          : via
            ? between(starts[0]!, via, 0.5)
            : centerOf(to);
    if (grid) favoured = { x: Math.round(favoured.x / grid) * grid, y: Math.round(favoured.y / grid) * grid };
    const room = [waypoints[index - 2], via].flatMap((point) =>
      point
        ? [-1, 1].flatMap((way) => [
            { x: point.x + way * lead.left, y: point.y },
            { x: point.x, y: point.y + way * lead.top },
          ])
        : [],
    );
    const leg = yield* routeLeg(starts, goals, favoured, room, obstaclesIn);
    if (!leg) return undefined;
    if (via) yield;
    legs.push(leg);
    points.push(...leg.points);
    const { axis, way } = leg.goal;
    starts = [{ ...leg.goal, [axis]: leg.goal[axis] + (via?.along ? way * PASSAGE * 2 : 0), cost: 0 }];
  }
  const [source, target] = [legs[0]!.start.exit!, legs.at(-1)!.goal.exit!];
  return {
    source,
    target,
    points: corners([source, ...points, target].map(({ x, y }) => ({ x, y }))),
    region: unionOf(legs.flatMap(({ region }) => region ?? [])),
  };
}

function halfWay(starts: readonly Gate[], goals: readonly Gate[], from: Box, to: Box): Point {
  if (starts.length + goals.length === 2) return between(starts[0]!, goals[0]!, 0.5);
  return { x: middleOfGap(from.x, from.width, to.x, to.width), y: middleOfGap(from.y, from.height, to.y, to.height) };
}

/** A route of level and plumb lines round the obstacles, if there is one. It yields where it can pause. */
export function* routeAround<E extends Exit>(request: Request<E>): Generator<void, Routed<E> | undefined> {
  for (const share of SQUEEZES) {
    const routed = yield* routeSqueezed(request, share);
    if (routed) return routed;
  }
  return undefined;
}

/** A route of level and plumb lines that minds only its own two nodes, and where it must, not even those. */
export function routeSimply<E extends Exit>(
  request: Omit<Request<E>, 'clearance' | 'obstaclesIn'>,
): Omit<Routed<E>, 'region'> {
  for (const crosses of [request.crosses, { source: true, target: true }]) {
    const work = routeAround({ ...request, crosses, clearance: 0, obstaclesIn: () => [] });
    let step = work.next();
    while (!step.done) step = work.next();
    if (step.value) return step.value;
  }
  const [source, target] = [request.sources[0]!, request.targets[0]!];
  const stops: Point[] = [source, ...request.waypoints, target];
  return {
    source,
    target,
    points: corners(
      stops.flatMap(({ x, y }, index) => [
        { x, y: (stops[index - 1] ?? source).y },
        { x, y },
      ]),
    ),
  };
}
