import type { Point } from '../../geometry/box.js';
import { pointInFlow } from '../../geometry/flow.js';
import { STUB_LENGTH, type MarkedEnd } from '../../geometry/lines.js';
import { segmentsOf } from '../../geometry/routing/polylines.js';
import { OPPOSITE_SIDE } from '../../geometry/sides.js';
import { EDGE_ENDS, strategyArgs, strategyName, type EdgeRecord } from '../../model/records.js';
import { chooseAutoSides, isAuto } from '../auto-sides.js';
import { avoidsNodes, isStockRouter, styleOf } from '../edge-style.js';
import type { SceneEdge } from '../items.js';
import { liesIn } from '../loose-ends.js';
import { endOn, isPlainMarker, type Terminal } from '../routes.js';
import type { Scene } from '../scene.js';
import { planRoute, type RouteInput } from './plan.js';
import { isLaidOut, waypointsOf } from '../waypoints.js';
import { flowOutOf, type Corners } from './trunks/branch.js';
import type { Leg } from './trunks/trunks.js';

function endsOnPorts(terminals: readonly Terminal[]): Corners['ends'] | undefined {
  if (!terminals.every((end) => 'node' in end && end.port && !end.node.angle)) return undefined;
  const endAt = (index: number): MarkedEnd => {
    const { x, y, side, box, radius } = endOn(terminals[index]!, 'left');
    return { x, y, side, box, radius, lead: 0 };
  };
  return [endAt(0), endAt(1)];
}

/** The route of an edge whose waypoints are its corners, as those of the `layered` layout are. */
function laidOutCorners(terminals: readonly Terminal[], via: readonly Point[]): Corners | undefined {
  const ends = endsOnPorts(terminals);
  const isSquare = (from: Point, to: Point): boolean => Math.abs(from.x - to.x) < 1 !== Math.abs(from.y - to.y) < 1;
  return ends && segmentsOf([ends[0], ...via, ends[1]]).every((piece) => isSquare(...piece))
    ? { ends, via }
    : undefined;
}

/** The route between two ports that face each other. Nearly all are such, and this spares them the router. */
function plainCorners(terminals: readonly Terminal[]): Corners | undefined {
  const ends = endsOnPorts(terminals);
  if (!ends) return undefined;
  const [source, target] = ends;
  const flow = flowOutOf(source.side);
  const { along, across, sign } = flow;
  if (target.side !== OPPOSITE_SIDE[source.side] || (target[along] - source[along]) * sign < STUB_LENGTH * 2)
    return undefined;
  const middle = (source[along] + target[along]) / 2;
  const isStraight = Math.abs(source[across] - target[across]) < 1e-6;
  return { ends, via: isStraight ? [] : ends.map((end) => pointInFlow(flow, middle, end[across])) };
}

function terminalsOf(scene: Scene, edge: SceneEdge): Terminal[] {
  return EDGE_ENDS.map((end) => scene.terminalOf(edge, end));
}

function hasPlainMarkers({ markerStart, markerEnd }: EdgeRecord): boolean {
  return isPlainMarker(markerStart) && isPlainMarker(markerEnd);
}

/** Whether an edge is drawn between two nodes in level and plumb pieces, and has a port. */
export function mayHaveLeg(scene: Scene, edge: SceneEdge): boolean {
  const { record, source, target } = edge;
  if (edge.hidden || !source || !target || source === target) return false;
  const style = styleOf(record, scene.settings.line);
  return (
    (isStockRouter(style.router, 'orth') || avoidsNodes(style)) &&
    terminalsOf(scene, edge).some((end) => 'node' in end && end.port)
  );
}

/** Whether an edge's ports face each other with room between them, so that it never turns back. */
export function leadsAhead(scene: Scene, edge: SceneEdge): boolean {
  const terminals = terminalsOf(scene, edge);
  return hasPlainMarkers(edge.record) && !terminals.some(isAuto) && !!plainCorners(terminals);
}

/** For an edge that `mayHaveLeg`. `isInFan` and `inputOf` take time, and are asked only where they matter. */
export function legOf(
  scene: Scene,
  edge: SceneEdge,
  isInFan: (edge: SceneEdge) => boolean,
  inputOf: (edge: SceneEdge) => RouteInput,
): Leg | undefined {
  const { record, source, target } = edge;
  const style = styleOf(record, scene.settings.line);
  const searches = avoidsNodes(style);
  const [from, to] = terminalsOf(scene, edge);
  const waypoints = waypointsOf(edge);
  const { ends, around } = chooseAutoSides(from!, to!, record, waypoints);
  const keys = ends.map((end, index) => {
    const isTuned = index
      ? (record.targetAnchor ?? record.targetConnectionPoint)
      : (record.sourceAnchor ?? record.sourceConnectionPoint);
    // The rows of a collapsed table are different ports in one place.
    if (!('node' in end) || !end.port || end.port.isHidden || isTuned) return undefined;
    return `${index}${end.port.side}${end.node.id.length} ${end.node.id}${end.port.record.name}`;
  });
  if (keys.every((key) => key === undefined)) return undefined;

  const { step = 10, padding } = strategyArgs(style.router);
  const isOnGrid = searches && strategyName(style.router) !== 'avoid' && typeof step === 'number' && step >= 1;
  const [isPinned, grid] = [waypoints.length > 0, isOnGrid ? step : undefined];
  const legWith = (corners: Corners | undefined): Leg => ({ keys, corners, isPinned, searches, grid });
  if (isPinned) return legWith(isLaidOut(waypoints) ? laidOutCorners(ends, waypoints) : undefined);
  const isOwnWay = !searches && padding !== undefined;
  if (isOwnWay || liesIn(source, target) || liesIn(target, source) || isInFan(edge)) return legWith(undefined);
  const isPlain = !(around && ends.some(isAuto)) && !keys.includes(undefined) && hasPlainMarkers(record);
  return legWith((isPlain && plainCorners(ends)) || planRoute(inputOf(edge), 'orth'));
}
