import { boxAround, encloses, union } from '../../geometry/box.js';
import { middleOn, OTHER_AXIS } from '../../geometry/flow.js';
import { normalOf, pointAhead } from '../../geometry/routing/polylines.js';
import { axisOf } from '../../geometry/routing/search-area.js';
import { middleOfSide, OUTWARD, type Side } from '../../geometry/sides.js';
import { strategyArgs, strategyName, type EdgeRecord, type Strategy, type Waypoint } from '../../model/records.js';
import { StrategyErrors } from '../strategy-errors.js';
import { chooseAutoSides } from '../auto-sides.js';
import type { Route } from '../items.js';
import { liesIn } from '../loose-ends.js';
import type { Terminal } from '../routes.js';
import { ALONE } from './bundles.js';
import { markerLength, STRAY_MARKER } from './edge-drawing.js';
import { EdgeEnd, type EdgeEndOptions, type EndPlace } from './edge-end.js';
import type { Placement } from './end-placer.js';
import { InnerEnd } from './inner-end.js';
import { areCorners } from './laid-out.js';
import type { RouteInput } from './plan.js';
import type { Style } from '../edge-style.js';

/** What the rest of the diagram decides for an edge. */
export interface RouteSetting {
  waypoints?: readonly Waypoint[];
  placement?: Placement;
  /** For each end whose port is missing: where it goes instead. */
  strays?: readonly (EndPlace | undefined)[];
  /** Its lane among the edges that go round the same side. */
  sideLane?: () => number;
}

/** From two nodes to a line that goes round their side: at least, beyond a marker, and for each further lane. */
const AROUND = { least: 30, turn: 8, lane: 12 };

/** The x at which a line goes round one side of its two nodes. */
function detourAround(edgeEnds: readonly EdgeEnd[], side: Side, lead: number, lane: number): number {
  const reach = Math.max(AROUND.least, lead + AROUND.turn) + lane * AROUND.lane;
  return middleOfSide(union(edgeEnds[0]!.node!.bounds, edgeEnds[1]!.node!.bounds), side).x + OUTWARD[side].x * reach;
}

function sideAskedBy(router: Strategy): Side | undefined {
  const { side } = strategyArgs(router);
  return strategyName(router) === 'oneSide' && (side === 'left' || side === 'right') ? side : undefined;
}

/** A layout's waypoints that lie straight out from the middle of a side go aside with the end there. */
function inLineWith(edgeEnds: readonly EdgeEnd[], waypoints: readonly Waypoint[]): Waypoint[] {
  const moved = [...waypoints];
  edgeEnds.forEach(({ node, place: { shift } }, index) => {
    const at = index ? moved.length - 1 : 0;
    const point = moved[at];
    if (!shift || !point?.auto) return;
    const across = OTHER_AXIS[axisOf(shift.side)];
    if (Math.abs(point[across] - middleOn(node!.bounds, across)) < 0.5)
      moved[at] = { ...point, ...pointAhead(point, normalOf(OUTWARD[shift.side]), shift.by) };
  });
  return moved;
}

/** The input for an edge that is in no fan. An end that is a route is another edge's. */
export function routeInputFor(
  record: EdgeRecord,
  given: readonly (Terminal | Route)[],
  { router, connector }: Style,
  innerBoxOf: EdgeEndOptions['innerBoxOf'],
  { waypoints = [], placement, strays = [], sideLane }: RouteSetting = {},
): RouteInput {
  const faults = new StrategyErrors();
  const [source, target] = given.map((end): Terminal => {
    if (!('path' in end)) return end;
    const line = end.path.flatten();
    return { point: line.pointAt(line.length / 2) };
  });
  const { ends, around } = chooseAutoSides(source!, target!, record, waypoints, sideAskedBy(router));
  const optionsAt = (index: number): EdgeEndOptions => ({
    end: index ? 'target' : 'source',
    host: 'path' in given[index]! ? given[index] : undefined,
    place: strays[index] ?? (around ? { ...placement?.places[index], side: around } : placement?.places[index]),
    anchor: index ? record.targetAnchor : record.sourceAnchor,
    connectionPoint: index ? record.targetConnectionPoint : record.sourceConnectionPoint,
    markerLength: markerLength(
      strays[index] ? STRAY_MARKER : index ? record.markerEnd : record.markerStart,
      record.width,
    ),
    isStray: !!strays[index],
    innerBoxOf,
  });
  const moor = (index: number): EdgeEnd => new EdgeEnd(ends[index]!, optionsAt(index), faults);
  const edgeEnds: [EdgeEnd, EdgeEnd] = [moor(0), moor(1)];

  const outer = edgeEnds.findIndex(({ node }, index) => liesIn(edgeEnds[1 - index]!.node, node));
  const group = edgeEnds[outer]?.node!.bounds;
  // A waypoint outside the group leads the line out, and so to the border from there.
  const within = group && waypoints.every((point) => encloses(group, boxAround(point))) ? group : undefined;
  if (within) {
    const [options, child] = [optionsAt(outer), edgeEnds[1 - outer]!];
    if (!child.isLoose && !waypoints.length) options.place = { side: child.endFacing(within, 'orthogonal').side };
    edgeEnds[outer] = new InnerEnd(ends[outer]!, options, faults);
    // The child's side was chosen for a line straight to the border, which a port there does not allow.
    if (!edgeEnds[outer].isLoose)
      edgeEnds[1 - outer] = new EdgeEnd(ends[1 - outer]!, { ...optionsAt(1 - outer), place: undefined }, faults);
  }
  let detour = placement?.detour;
  if (around && !edgeEnds.some(({ isStray, isAnchored }) => isStray || isAnchored)) {
    const lead = Math.max(optionsAt(0).markerLength, optionsAt(1).markerLength);
    detour = detourAround(edgeEnds, around, lead, sideLane?.() ?? 0);
  }
  return {
    router,
    connector,
    edgeEnds,
    waypoints: placement && !areCorners(waypoints) ? inLineWith(edgeEnds, waypoints) : waypoints,
    within,
    detour,
    titles: [],
    fan: ALONE,
    faults,
    nodesIn: () => [],
  };
}
