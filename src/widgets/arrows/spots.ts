import {
  boxAround,
  distance,
  middleOfSide,
  turnSide,
  type DrawnNode,
  type DrawnPort,
  type ExtensionContext,
  type Point,
  type Side,
} from '../../extend.js';
import { OUTWARD } from '../base/outward.js';

/** One arrow: its middle in diagram coordinates, and the port that its edge leaves by, if the node has ports. */
export interface Spot extends Point {
  node: DrawnNode;
  side: Side;
  port: string | undefined;
}

// In screen pixels. An arrow lies beyond the handles that resize its node.
const OUTSET = 28;
const RADIUS = 11;
/** How far an arrow steps along its side to leave an edge and its label in reach. */
const ASIDE = { x: 38, y: 28 };
/** About how far a short label reaches from its middle, in diagram units. */
const LABEL_REACH = 14;
/** Further out, arrows would be larger than their nodes. */
const LEAST_ZOOM = 0.2;

/** A table's rows have dots of their own. Its arrows are for the whole of it, as a class diagram needs. */
function portsBesideRows({ scene }: ExtensionContext, node: DrawnNode): DrawnPort[] {
  return scene.portsOf(node).filter(({ row }) => !row);
}

/** A table's arrows are beside its header, clear of its rows' edges. Below it are its buttons. */
function startOfArrow(node: DrawnNode, side: Side): Point | undefined {
  const { bounds, table } = node;
  if (!table?.rows.length) return middleOfSide(bounds, side);
  return side === 'bottom' ? undefined : middleOfSide({ ...bounds, height: table.header }, side);
}

/** Whether a person may start an edge from a node. */
export function canLead(context: ExtensionContext, node: DrawnNode): boolean {
  const { input } = context;
  const ports = portsBesideRows(context, node);
  if (input.isReadonly || node.hidden || node.record.annotation === true) return false;
  return ports.length
    ? ports.some(({ record }) => record.kind !== 'in' && input.allows('connect', node, record))
    : input.allows('connect', node);
}

/** The output that an edge would leave a node by, on one side or on any. One that has no edge yet comes first. */
export function outputOf(context: ExtensionContext, node: DrawnNode, side?: Side): string | undefined {
  const { input, graph } = context;
  const names = portsBesideRows(context, node)
    .filter((port) => !side || turnSide(port.side, node.angle) === side)
    .flatMap(({ record }) => (record.kind !== 'in' && input.allows('connect', node, record) ? record.name : []));
  if (names.length < 2) return names[0];
  const used = new Set(graph.edgesOf(node.id).map(({ source, sourcePort }) => source === node.id && sourcePort));
  return names.find((name) => !used.has(name)) ?? names[0];
}

/** The arrows of a node. One with ports has them only where it has an output. None lies on another node. */
export function spotsOf(context: ExtensionContext, node: DrawnNode): Spot[] {
  const { scene, view, input } = context;
  const pixel = 1 / view.viewport.zoom;
  if (view.viewport.zoom < LEAST_ZOOM || node.preview || node.laneHeader || !canLead(context, node)) return [];
  const isInTheWay = (other: DrawnNode): boolean =>
    other !== node &&
    !other.laneHeader &&
    other.record.annotation !== true &&
    !(other.record.group && !other.record.collapsed) &&
    !node.hasAncestor((above) => above === other);
  const isOffNodes = (point: Point): boolean => !scene.nodesIn(boxAround(point, (RADIUS / 2) * pixel)).some(isInTheWay);
  const isOffEdges = (point: Point): boolean => !scene.edgesTouching(boxAround(point, RADIUS * pixel)).length;
  const isOffLabels = (point: Point): boolean =>
    !scene
      .edgesIn(boxAround(point, LABEL_REACH + RADIUS * pixel))
      .flatMap((edge) => scene.labelPointsOf(edge))
      .some((label) => distance(label, point) < LABEL_REACH + RADIUS * pixel);
  const hasRotateHandle = JSON.stringify(input.toolsOf(node) ?? '').includes('rotate');

  return (Object.entries(OUTWARD) as [Side, Point][]).flatMap(([side, way]) => {
    const port = outputOf(context, node, side);
    const middle = startOfArrow(node, side);
    if (!middle || (port === undefined && portsBesideRows(context, node).length)) return [];
    // Below a table's header are the dots and grips of its rows.
    const steps = side === 'top' && hasRotateHandle ? [1, -1] : node.table && way.x ? [0, -1] : [0, 1, -1];
    const places = steps
      .map((step) => ({
        x: middle.x + (way.x ? way.x * OUTSET : step * ASIDE.x) * pixel,
        y: middle.y + (way.y ? way.y * OUTSET : step * ASIDE.y) * pixel,
      }))
      .filter(isOffNodes);
    const offLabels = places.filter(isOffLabels);
    const place = offLabels.find(isOffEdges) ?? offLabels[0] ?? places[0];
    return place ? [{ ...place, node, side, port }] : [];
  });
}
