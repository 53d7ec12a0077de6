import { checkedPoints, sidesIn } from '../../geometry/args.js';
import { boxAround, clamp, copyPoint, distance, type Box, type Point } from '../../geometry/box.js';
import { OTHER_AXIS } from '../../geometry/flow.js';
import { STUB_LENGTH } from '../../geometry/lines.js';
import { Path } from '../../geometry/path.js';
import { mapPath, readPathData } from '../../geometry/path-data.js';
import { connectors, CORNER_RADIUS } from '../../geometry/routing/connectors.js';
import { FAN_GAP, fanOut, loopRoute } from '../../geometry/routing/fan.js';
import { heldRoute } from '../../geometry/routing/held-route.js';
import { routeSimply } from '../../geometry/routing/orthogonal.js';
import { cutsBox, withoutStraightPoints } from '../../geometry/routing/polylines.js';
import { sidedRouters } from '../../geometry/routing/routers.js';
import { axisOf } from '../../geometry/routing/search-area.js';
import { stepRoute } from '../../geometry/routing/step-route.js';
import { sweepAlong } from '../../geometry/routing/sweep.js';
import { CLOCKWISE, OPPOSITE_SIDE, OUTWARD, stepOut, turnSide, type Side } from '../../geometry/sides.js';
import {
  connectorRegistry,
  routerRegistry,
  type RouteEnd,
  type RouterContext,
  type StrategyArgs,
} from '../../geometry/strategies.js';
import { strategyName, type Strategy, type Waypoint } from '../../model/records.js';
import type { StrategyErrors } from '../strategy-errors.js';
import type { Fan } from '../routing.js';
import { withoutOwnCovered } from './covered-waypoints.js';
import { slide, slideTo, type Approach, type AttachedEnd, type EdgeEnd } from './edge-end.js';
import { gapToBorder } from './inner-end.js';
import { areCorners } from './laid-out.js';
import type { Title } from './titles.js';
import { ontoBus, type TrunkPlace } from './trunks/onto-bus.js';
import { isStockRouter, type Style } from '../edge-style.js';

// From an edge's ends to its line: anchors, then the router, then the fan, then the connector.

/** All that decides an edge's route, apart from the other nodes. */
export interface RouteInput extends Style {
  edgeEnds: readonly [EdgeEnd, EdgeEnd];
  waypoints: readonly Waypoint[];
  /** The waypoints are the corners of a layout's route, in line with these two ends. */
  fittedEnds?: Plan['ends'];
  /** Where a layout has put its labels. */
  labelSpots?: readonly Waypoint[];
  /** The group that it stays in, if it joins that to a node inside. */
  within?: Box;
  /** The x or y at which it passes the nodes between its two. */
  detour?: number;
  /** Those of the groups that it leads into. */
  titles: readonly Title[];
  fan: Fan;
  trunk?: TrunkPlace;
  faults: StrategyErrors;
  nodesIn: RouterContext['nodesIn'];
}

/** A route before it is drawn. */
export interface Plan {
  ends: readonly [AttachedEnd, AttachedEnd];
  via: readonly Point[];
  isOrthogonal?: boolean;
  /** It goes round something, so even a curve keeps to its corners. */
  isDetour?: boolean;
  /** How a curve runs along a layout's route. `via` is then where its turns start and end. */
  curve?: Path;
}

/** The widest that a fan gets, however many edges it has. */
const WIDEST_FAN = 200;
/** The least gap at which each of its lines can be picked. */
const TIGHTEST_FAN = 10;
const LOOP_RADIUS = 48;
/** From the middle of a row to each end of a loop on it. */
const LOOP_SPREAD = 7;
/** Two nodes that are this nearly in line get a straight line, since so short a step looks like a mistake. */
const LEAST_STEP = 8;

/** Its corners, with both ends. */
export function pointsOf({ ends, via }: Plan): Point[] {
  const points: Point[] = [copyPoint(ends[0])];
  for (let index = 0; index < via.length; index++) points.push(via[index]!);
  points.push(copyPoint(ends[1]));
  return points;
}

export function isLoop({ edgeEnds, waypoints }: RouteInput): boolean {
  return !!edgeEnds[0].node && edgeEnds[0].node === edgeEnds[1].node && !waypoints.length;
}

/** What each end looks at: its nearest waypoint, or else the other end. */
export function referencesOf({ edgeEnds, waypoints }: RouteInput): [Box, Box] {
  const [from, to] = [edgeEnds[0], edgeEnds[1]];
  if (waypoints.length) return [from.aimAtWaypoint(waypoints[0]!), to.aimAtWaypoint(waypoints.at(-1)!)];
  return [to.aimFrom(from.aim), from.aimFrom(to.aim)];
}

function endsOf(routeInput: RouteInput, approach: Approach, sides?: readonly Side[]): Plan['ends'] {
  const [source, target] = referencesOf(routeInput).map((reference, index) =>
    routeInput.edgeEnds[index]!.endFacing(reference, approach, sides?.[index]),
  );
  return [source!, target!];
}

/** How far an orthogonal route runs straight out of its ends: far enough for their markers and a round corner. */
export function leadOf(ends: Plan['ends'], least: number): number {
  const lead = Math.max(ends[0].lead, ends[1].lead);
  return Math.max(least, lead && lead + CORNER_RADIUS);
}

export function spread(plan: Plan, { count, lane }: Fan, approach: Approach, gap = FAN_GAP): Plan {
  if (count < 2) return plan;
  // Straight lines keep closer together where that spares them a step aside.
  const bySliding = Math.min(...plan.ends.map(({ edgeEnd, side }) => edgeEnd.slackOn(side))) / ((count - 1) / 2);
  const most = approach !== 'curve' && bySliding >= TIGHTEST_FAN ? bySliding : WIDEST_FAN / count;
  return { ...plan, ...fanOut(plan.ends, plan.via, lane * Math.min(gap, most), approach, slide) };
}

/** A loop from a row to itself, or on a collapsed table, leaves a little above where it comes back. A dot has no room for that. */
function loopEndsOf([source, target]: Plan['ends']): Plan['ends'] | undefined {
  if (source.y !== target.y) return [source, target];
  if (source.radius || target.radius) return undefined;
  return [
    { ...source, y: source.y - LOOP_SPREAD },
    { ...target, y: target.y + LOOP_SPREAD },
  ];
}

export function planLoop(routeInput: RouteInput): Plan {
  const [from, to] = routeInput.edgeEnds;
  const [source, target] = endsOf(routeInput, 'orthogonal', ['right', 'top']);
  const apart = source.side === target.side && loopEndsOf([source, target]);
  const around = apart && planDetour(routeInput, apart);
  if (around) return { ...around, isOrthogonal: true };
  // An end with no port takes the side next to the other's.
  const sides = [
    to.isLoose ? source.side : turnSide(target.side, 90),
    from.isLoose ? target.side : turnSide(source.side, -90),
  ];
  return {
    ...loopRoute(endsOf(routeInput, 'orthogonal', sides), routeInput.fan.index, routeInput.fan.count, slide),
    isOrthogonal: true,
  };
}

/** The plan along a layout's route, in its lane of a fan, unless the waypoints have changed since they were fitted. */
function planCorners({ fittedEnds: ends, waypoints, fan }: RouteInput): Plan | undefined {
  if (!ends || !areCorners(waypoints)) return undefined;
  const via = withoutStraightPoints(pointsOf({ ends, via: waypoints }).map(copyPoint)).slice(1, -1);
  return spread({ ends, via, isOrthogonal: true }, fan, 'orthogonal');
}

/** The same with its corners cut, for a curve or a straight line. */
function planSweeps(routeInput: RouteInput, approach: Approach): Plan | undefined {
  const { fittedEnds: ends, waypoints, fan } = routeInput;
  if (!ends || !areCorners(waypoints)) return undefined;
  const isStraight = approach === 'straight';
  const swept = { ends, ...sweepAlong(...ends, waypoints, isStraight) };
  if (fan.count < 2) return swept;
  if (!swept.via.length) return spread({ ends, via: [] }, fan, approach);
  const aside = planCorners(routeInput)!;
  // Ends on ports cannot slide, so the line has stepped aside by further corners.
  if (aside.via.length !== waypoints.length) return { ...aside, isOrthogonal: false, isDetour: true };
  const corners = waypoints.map((corner, index) => ({ ...corner, ...aside.via[index] }));
  return { ends: aside.ends, ...sweepAlong(...aside.ends, corners, isStraight) };
}

function planNormal(routeInput: RouteInput): Plan {
  const approach = strategyName(routeInput.connector) === 'smooth' ? 'curve' : 'straight';
  const swept = planSweeps(routeInput, approach);
  if (swept) return swept;
  // An anchor of the edge's own has taken an end off its route.
  if (areCorners(routeInput.waypoints)) return { ...planOrthogonal(routeInput, {}), isDetour: true };
  const ends = endsOf(routeInput, approach);
  const { within, waypoints } = routeInput;
  const isBehind = ({ x, y, side }: AttachedEnd, other: Point): boolean =>
    (other.x - x) * OUTWARD[side].x + (other.y - y) * OUTWARD[side].y < 0;
  // A port that looks away from its group's, or a row that has the other end below it, would send the line back through its own node.
  const turnsBack = ends.some((end, index) => (within ?? end.edgeEnd.isAuto) && isBehind(end, ends[1 - index]!));
  if (turnsBack && !waypoints.length) return { ...planOrthogonal(routeInput, {}), isOrthogonal: false, isDetour: true };
  const via = approach === 'straight' && !waypoints.length && routeInput.fan.count < 2 ? stubsOf(ends) : waypoints;
  return planDetour(routeInput, ends) ?? spread({ ends, via }, routeInput.fan, approach);
}

/** A straight line leaves a row square for the length of its marker, which would otherwise lean into the table. */
function stubsOf(ends: Plan['ends']): Point[] {
  const most = distance(...ends) / 3;
  return ends.flatMap((end) =>
    end.lead && (end.edgeEnd.isAuto || end.edgeEnd.isStray) ? stepOut(end, end.side, Math.min(end.lead, most)) : [],
  );
}

function planDetour({ detour }: RouteInput, ends: Plan['ends']): Plan | undefined {
  if (detour === undefined) return undefined;
  return { ends, via: ends.map(({ x, y, side }) => ({ x, y, [axisOf(side)]: detour })), isDetour: true };
}

/** The ends, with one slid into line with the other if they nearly are. */
function inLine(ends: Plan['ends']): Plan['ends'] {
  const [source, target] = ends;
  const across = OTHER_AXIS[axisOf(source.side)];
  const step = Math.abs(source[across] - target[across]);
  if (!step || step > LEAST_STEP || source.side !== OPPOSITE_SIDE[target.side]) return ends;
  const slides = ({ edgeEnd, side }: AttachedEnd): boolean =>
    !edgeEnd.isOnCorner && !edgeEnd.place.shift && edgeEnd.slackOn(side) >= step;
  if (slides(target)) return [source, slideTo(target, source[across])];
  return slides(source) ? [slideTo(source, target[across]), target] : ends;
}

function planOrthogonal(routeInput: RouteInput, args: StrategyArgs): Plan {
  const laidOut = planCorners(routeInput);
  if (laidOut) return laidOut;
  const { edgeEnds, waypoints, within, fan } = routeInput;
  const ends = inLine(endsOf(routeInput, 'orthogonal'));
  const detour = planDetour(routeInput, ends);
  if (detour) return { ...detour, isOrthogonal: true };
  const isImported = waypoints[0] && (waypoints[0].imported ?? edgeEnds.some((end) => end.isImported));
  const held = isImported && heldRoute(...ends, waypoints);
  if (held) return { ends, via: held, isOrthogonal: true };
  // Inside a group, it goes round its node half way to the border.
  const inside = edgeEnds.find(({ isInner }) => !isInner)!.node?.bounds;
  const gaps = within ? CLOCKWISE.map((side) => gapToBorder(inside!, within, side) / 2) : [];
  const lead = Math.min(leadOf(ends, STUB_LENGTH), ...gaps.filter((gap) => gap > 0));
  // A line that steps aside for its fan must still clear the two nodes.
  const room = lead + ((fan.count - 1) / 2) * Math.min(FAN_GAP, WIDEST_FAN / fan.count);
  if (!waypoints.length && args.padding === undefined && !edgeEnds.some(({ node }) => node?.angle)) {
    const via = stepRoute(...ends, room, edgeEnds[0].isImported && axisOf(ends[0].side) === 'y').slice(1, -1);
    return spread({ ends, via, isOrthogonal: true }, fan, 'orthogonal');
  }
  const [sources, targets] = referencesOf(routeInput).map((reference, index) =>
    waypoints.length ? edgeEnds[index]!.exits(reference) : [ends[index]!],
  );
  const { source, target, points } = routeSimply({
    sources: sources!,
    targets: targets!,
    waypoints,
    lead: sidesIn(args, 'padding', room),
  });
  return spread({ ends: [source, target], via: points.slice(1, -1), isOrthogonal: true }, fan, 'orthogonal');
}

/** An end as a registered function gets it. */
function handedOut({ x, y, side, box }: RouteEnd): RouteEnd {
  return { x, y, side, box: { x: box.x, y: box.y, width: box.width, height: box.height } };
}

function planWith(routeInput: RouteInput, router: Strategy, args: StrategyArgs): Plan | undefined {
  const name = strategyName(router)!;
  const registered = routerRegistry.get(name);
  const contextOf = ([source, target]: Plan['ends']): RouterContext => ({
    source: handedOut(source),
    target: handedOut(target),
    nodesIn: routeInput.nodesIn,
  });
  if (registered) {
    const ends = endsOf(routeInput, 'straight');
    const [from, to] = referencesOf(routeInput).map((reference, index) => {
      const { x, y } = routeInput.edgeEnds[index]!.isAnchored
        ? routeInput.edgeEnds[index]!.aimFrom(reference)
        : ends[index]!;
      return { ...ends[index]!, x, y };
    });
    const via = checkedPoints(registered(routeInput.waypoints, args, contextOf([from!, to!])));
    // The router saw an anchored end at its anchor. It is now cut where the line really comes from.
    const [source, target] = [via[0], via.at(-1)].map((next, index) =>
      next && routeInput.edgeEnds[index]!.isAnchored
        ? routeInput.edgeEnds[index]!.endFacing(boxAround(next), 'straight')
        : ends[index]!,
    );
    return spread({ ends: [source!, target!], via }, routeInput.fan, 'straight');
  }
  if (name === 'normal') return planNormal(routeInput);
  if (isStockRouter(router, 'orth')) {
    const plan = planOrthogonal(withoutOwnCovered(routeInput), args);
    return ontoBus(plan, routeInput.trunk, (a, b) => !plan.ends.some(({ box }) => cutsBox(a, b, box)));
  }
  if (!Object.hasOwn(sidedRouters, name)) return routeInput.faults.miss('router', router);
  const sided = sidedRouters[name]!;
  const ends = endsOf(
    routeInput,
    'orthogonal',
    sided.sidesOf(routeInput.edgeEnds[0].aim, routeInput.edgeEnds[1].aim, args),
  );
  // A slant between two tables above each other would cut their corners.
  const around = name === 'er' && ends.some(({ edgeEnd }) => edgeEnd.isAuto) && planDetour(routeInput, ends);
  if (around) return around;
  const via = withoutStraightPoints([
    ends[0],
    ...sided.route(routeInput.waypoints, args, contextOf(ends)),
    ends[1],
  ]).slice(1, -1);
  return spread({ ends, via }, routeInput.fan, 'orthogonal');
}

/** The route by a router that does not search. One that fails leaves the edge its plain route. */
export function planRoute(routeInput: RouteInput, router = routeInput.router): Plan {
  if (isLoop(routeInput) && isStockRouter(router, 'normal', 'orth', 'oneSide', 'er')) return planLoop(routeInput);
  return (
    routeInput.faults.guard('router', router, (args) => planWith(routeInput, router, args)) ??
    (isLoop(routeInput) ? planLoop(routeInput) : planNormal(routeInput))
  );
}

export function connect(routeInput: RouteInput, plan: Plan): Path {
  const [source, target, via] = [plan.ends[0], plan.ends[1], plan.via];
  const { connector, faults } = routeInput;
  const name = strategyName(connector)!;
  const registered = connectorRegistry.get(name);
  const drawn = faults.guard('connector', connector, (args) => {
    if (registered) {
      const data: unknown = registered(handedOut(source), handedOut(target), checkedPoints(via), args);
      if (typeof data !== 'string') throw new Error('it did not give path data');
      const [first, ...others] = readPathData(data) as [Path, ...Path[]];
      return new Path(first.start, [
        ...first.segments,
        ...others.flatMap(({ start, segments }) => [[start] as const, ...segments]),
      ]);
    }
    if (name === 'smooth' && plan.curve) return plan.curve;
    if (name === 'smooth' && (plan.isDetour ?? isLoop(routeInput)))
      return connectors.rounded!(source, target, via, { radius: LOOP_RADIUS });
    return Object.hasOwn(connectors, name)
      ? connectors[name]!(source, target, via, args)
      : faults.miss('connector', connector);
  });
  const path = drawn ?? Path.through(pointsOf(plan));
  const { within } = routeInput;
  if (!within || registered) return path;
  // A curve keeps within its control points.
  return mapPath(path, ({ x, y }) => ({
    x: clamp(x, within.x, within.x + within.width),
    y: clamp(y, within.y, within.y + within.height),
  }));
}
