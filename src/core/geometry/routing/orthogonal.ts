import { centerOf, copyPoint, inflate, pointBetween, union, type Box, type Point } from '../box.js';
import { directRoute, leastBetween, NEAR_ENOUGH, type Direct } from './direct.js';
import { SearchArea, type Exit, type ExitEnd, type Request, type SearchSpace, type Via } from './search-area.js';
import { hullOf, pointAhead, withoutStraightPoints } from './polylines.js';
import { BEND_COST, leastCost, search, type Found, type SearchEnd } from './search.js';
import { middleOfGap } from './step-route.js';
import { VisibilityGraph } from './visibility.js';
import { OTHER_AXIS } from '../flow.js';

export interface Routed<E extends Exit> {
  source: E;
  target: E;
  /** The corners, with both ends. */
  points: Point[];
  /** A cheaper route would lie within this, so it is where a node that goes away can make a difference. The best has none. */
  region: Box | undefined;
}

type Leg<G extends SearchEnd> = Found<G> & Pick<Routed<Exit>, 'region'>;

/** Where no route keeps its distance, it is tried again with these shares of it. */
const SQUEEZES = [1, 0.5, 0.05];
/**
 * How far beyond its ends a route is first looked for. Ends all round both nodes span most of the way already.
 * Each further try looks three times as far.
 */
const MARGIN = { ofPoints: 160, ofNodes: 75 };
const MOST_OBSTACLES = 6000;
const MOST_WIDENINGS = 9;
/** Among more obstacles than this, a good route will do in place of the best. */
const CROWD = 150;
const HASTE = 1.25;
/** How far a route runs straight through a waypoint that has an axis, each way. */
const PASSAGE = 1;

/** The ways into a waypoint. */
function gatesInto({ x, y, along }: Via): SearchEnd[] {
  return (along ? [along] : (['x', 'y'] as const)).flatMap((axis) =>
    [1, -1].map((way) => ({ x, y, [axis]: (axis === 'x' ? x : y) - (along ? way * PASSAGE : 0), axis, way, cost: 0 })),
  );
}

/** What the next leg will cost at least, so that a route does not arrive at a waypoint facing the wrong way. */
function onwardCost(searchEnd: SearchEnd, next: readonly SearchEnd[]): number {
  const across = OTHER_AXIS[searchEnd.axis];
  const ahead = next.filter((each) => (each[searchEnd.axis] - searchEnd[searchEnd.axis]) * searchEnd.way >= 0);
  return Math.min(
    leastCost(searchEnd.axis, searchEnd[searchEnd.axis], searchEnd[across], ahead),
    leastCost(across, searchEnd[across], searchEnd[searchEnd.axis], next) + BEND_COST,
  );
}

/** A route that costs `excess` more than it would in an empty diagram. A cheaper one strays by half of that at most. */
function legOf<G extends SearchEnd>({ start, goal, points, cost }: Found<G>, span: Box, excess: number): Leg<G> {
  return { start, goal, points, cost, region: excess > 0.5 ? inflate(span, excess / 2) : undefined };
}

/** It looks near the leg first, and further out only if it finds nothing there and has no route `inHand`. */
function* searchLeg<G extends SearchEnd>(
  starts: readonly G[],
  goals: readonly G[],
  favoured: Point,
  extraPoints: readonly Point[],
  searchSpace: SearchSpace,
  inHand: Direct<G> | undefined,
): Generator<void, Leg<G> | undefined> {
  const points = extraPoints.concat(starts, goals);
  const span = hullOf(points);
  const turned = (searchEnds: readonly G[]): G[] =>
    searchEnds.map((searchEnd) => ({ ...searchEnd, way: -searchEnd.way }));
  const usual = starts.length > 1 && goals.length > 1 && !extraPoints.length ? MARGIN.ofNodes : MARGIN.ofPoints;
  // A route that is cheaper than the one in hand strays by half of that one's excess at most.
  let margin = Math.min(usual, (inHand?.excess ?? Infinity) / 2);
  for (let tries = 0; tries <= MOST_WIDENINGS; tries++, margin *= 3) {
    const area = inflate(span, margin);
    const obstacles = searchSpace.obstaclesIn(area);
    if (obstacles.length > MOST_OBSTACLES) break;
    const graph = new VisibilityGraph(obstacles, points, favoured, area);
    const haste = obstacles.length > CROWD ? HASTE : 1;
    const found = yield* search(graph, starts, goals, favoured, haste, inHand && inHand.cost - NEAR_ENOUGH);
    const best = typeof found === 'object' ? found : inHand;
    if (best) {
      const least = inHand ? inHand.cost - inHand.excess : leastBetween(starts, goals);
      return legOf(best, span, Math.min(best.cost - least, margin * 2));
    }
    if (found === 'enclosed' || (yield* search(graph, turned(goals), turned(starts), favoured, haste)) === 'enclosed')
      break;
  }
  return inHand && legOf(inHand, span, inHand.excess);
}

/** A leg bends half way, or else as far from its waypoint as it can. */
function favouredOn<E extends Exit>(
  { sources, targets, waypoints, grid }: Request<E>,
  leg: number,
  starts: readonly SearchEnd[],
  goals: readonly SearchEnd[],
): Point {
  const [from, to, via] = [sources[0]!.box, targets[0]!.box, waypoints[leg]];
  let point: Point;
  if (via) point = leg ? pointBetween(starts[0]!, via, 0.5) : centerOf(from);
  else point = leg ? centerOf(to) : halfWay(starts, goals, from, to);
  return grid ? { x: Math.round(point.x / grid) * grid, y: Math.round(point.y / grid) * grid } : point;
}

function routedBy<E extends Exit>(legs: readonly Leg<ExitEnd<E>>[]): Routed<E> {
  const [source, target] = [legs[0]!.start.exit!, legs[legs.length - 1]!.goal.exit!];
  let points: Point[] = [source];
  let region: Box | undefined;
  legs.forEach((leg) => {
    points = points.concat(leg.points);
    if (leg.region) region = union(region, leg.region);
  });
  points.push(target);
  return { source, target, points: withoutStraightPoints(points.map(copyPoint)), region };
}

function* searchIn<E extends Exit>(
  searchArea: SearchArea<E>,
  inHand?: Direct<ExitEnd<E>>,
): Generator<void, Routed<E> | undefined> {
  const { request } = searchArea;
  const { waypoints, lead } = request;
  // A waypoint needs room to turn round in.
  const roomAt = (point: Point | undefined): Point[] =>
    point
      ? [-1, 1].flatMap((way) => [
          pointAhead(point, { x: way, y: 0 }, lead.left),
          pointAhead(point, { x: 0, y: way }, lead.top),
        ])
      : [];
  const stops: ExitEnd<E>[][] = [...waypoints.map(gatesInto), searchArea.goals];
  const legs: Leg<ExitEnd<E>>[] = [];
  let { starts } = searchArea;
  if (!starts.length || !searchArea.goals.length) return undefined;
  for (let index = 0; index < stops.length; index++) {
    const [next, via] = [stops[index + 1], waypoints[index]];
    const goals = next
      ? stops[index]!.map((searchEnd) => ({ ...searchEnd, cost: onwardCost(searchEnd, next) }))
      : searchArea.goals;
    const room = roomAt(waypoints[index - 1]).concat(roomAt(via));
    const leg = yield* searchLeg(starts, goals, favouredOn(request, index, starts, goals), room, searchArea, inHand);
    if (!leg) return undefined;
    legs.push(leg);
    if (!via) break;
    yield;
    const { axis, way } = leg.goal;
    starts = [{ ...leg.goal, [axis]: leg.goal[axis] + (via.along ? way * PASSAGE * 2 : 0), cost: 0 }];
  }
  return routedBy(legs);
}

function directIn<E extends Exit>(searchArea: SearchArea<E>): Direct<ExitEnd<E>> | undefined {
  const { request, starts, goals } = searchArea;
  if (request.waypoints.length || !starts.length || !goals.length) return undefined;
  return directRoute(starts, goals, favouredOn(request, 0, starts, goals), searchArea);
}

function halfWay(starts: readonly SearchEnd[], goals: readonly SearchEnd[], from: Box, to: Box): Point {
  if (starts.length + goals.length === 2) return pointBetween(copyPoint(starts[0]!), copyPoint(goals[0]!), 0.5);
  return { x: middleOfGap(from.x, from.width, to.x, to.width), y: middleOfGap(from.y, from.height, to.y, to.height) };
}

/** A route of level and plumb lines round the obstacles, if there is one. It yields where it can pause. */
export function* routeAround<E extends Exit>(request: Request<E>): Generator<void, Routed<E> | undefined> {
  for (let index = 0; index < SQUEEZES.length; index++) {
    const searchArea = new SearchArea(request, SQUEEZES[index]!);
    const direct = directIn(searchArea);
    const routed = direct?.isSure
      ? routedBy([legOf(direct, direct.span, direct.excess)])
      : yield* searchIn(searchArea, direct);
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
    points: withoutStraightPoints(
      stops.flatMap(({ x, y }, index) => [
        { x, y: (stops[index - 1] ?? source).y },
        { x, y },
      ]),
    ),
  };
}
