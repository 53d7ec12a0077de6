import { boxAround, encloses } from '../../geometry/box.js';
import { middleOn, OTHER_AXIS } from '../../geometry/flow.js';
import { normalOf, pointAhead } from '../../geometry/routing/polylines.js';
import { axisOf } from '../../geometry/routing/search-area.js';
import { OUTWARD } from '../../geometry/sides.js';
import type { EdgeRecord, Waypoint } from '../../model/records.js';
import { StrategyErrors } from '../strategy-errors.js';
import type { Route } from '../items.js';
import { liesIn } from '../loose-ends.js';
import type { Terminal } from '../routes.js';
import { ALONE } from './bundles.js';
import { markerLength } from './edge-drawing.js';
import { EdgeEnd, type EdgeEndOptions } from './edge-end.js';
import type { Placement } from './end-placer.js';
import { InnerEnd } from './inner-end.js';
import type { RouteInput } from './plan.js';
import type { Style } from '../edge-style.js';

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
  ends: readonly (Terminal | Route)[],
  { router, connector }: Style,
  innerBoxOf: EdgeEndOptions['innerBoxOf'],
  waypoints: readonly Waypoint[] = [],
  placement?: Placement,
): RouteInput {
  const faults = new StrategyErrors();
  const optionsAt = (index: number): EdgeEndOptions => ({
    end: index ? 'target' : 'source',
    host: 'path' in ends[index]! ? ends[index] : undefined,
    place: placement?.places[index],
    anchor: index ? record.targetAnchor : record.sourceAnchor,
    connectionPoint: index ? record.targetConnectionPoint : record.sourceConnectionPoint,
    markerLength: markerLength(index ? record.markerEnd : record.markerStart, record.width),
    innerBoxOf,
  });
  const moor = (index: number): EdgeEnd => {
    const options = optionsAt(index);
    const line = options.host?.path.flatten();
    return new EdgeEnd(line ? { point: line.pointAt(line.length / 2) } : (ends[index] as Terminal), options, faults);
  };
  const edgeEnds: [EdgeEnd, EdgeEnd] = [moor(0), moor(1)];

  const outer = edgeEnds.findIndex(({ node }, index) => liesIn(edgeEnds[1 - index]!.node, node));
  const group = edgeEnds[outer]?.node!.bounds;
  // A waypoint outside the group leads the line out, and so to the border from there.
  const within = group && waypoints.every((point) => encloses(group, boxAround(point))) ? group : undefined;
  if (within) {
    const [options, child] = [optionsAt(outer), edgeEnds[1 - outer]!];
    if (!child.isLoose && !waypoints.length) options.place = { side: child.endFacing(within, 'orthogonal').side };
    edgeEnds[outer] = new InnerEnd(ends[outer] as Terminal, options, faults);
    // The child's side was chosen for a line straight to the border, which a port there does not allow.
    if (!edgeEnds[outer].isLoose)
      edgeEnds[1 - outer] = new EdgeEnd(
        ends[1 - outer] as Terminal,
        { ...optionsAt(1 - outer), place: undefined },
        faults,
      );
  }
  const detour = placement?.detour;
  return {
    router,
    connector,
    edgeEnds,
    waypoints: placement ? inLineWith(edgeEnds, waypoints) : waypoints,
    within,
    detour,
    titles: [],
    fan: ALONE,
    faults,
    nodesIn: () => [],
  };
}
