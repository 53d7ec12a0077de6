import {
  EXIT_SIDE,
  layoutHintOf,
  OPPOSITE_SIDE,
  ownDirectionOf,
  sameLayerOf,
  selfAndAncestors,
  type DrawnEdge,
  type DrawnNode,
  type PortRecord,
} from '../extend.js';
import type { Direction, FlowCanvas, Side } from '../index.js';
import { contextOf } from '../widgets/base/canvas-state.js';
import { DIRECTIONS } from '../widgets/base/layout-fields.js';
import { commonest } from './lines.js';

/** The nearest group round a node that has a direction of its own. */
export function directedGroupOf(node: DrawnNode): DrawnNode | undefined {
  return selfAndAncestors(node.parent).find(({ record }) => ownDirectionOf(record));
}

/** The sides that an edge leads to: that of its port, or with no port, those that face its target. */
function sidesAhead(canvas: FlowCanvas, { source, target, record, hidden }: DrawnEdge): Side[] {
  if (hidden || !source || !target || source === target) return [];
  const layer = sameLayerOf(source.record);
  if (layer && layer === sameLayerOf(target.record)) return [];
  const { scene } = contextOf(canvas);
  const port = scene.portsOf(source).find((each) => each.record.name === record.sourcePort);
  if (port && !port.twin) return [port.side];
  // In a wide tree most children lie far to one side, so a target that is clear on both axes counts for both.
  const [from, to] = [source.bounds, target.bounds];
  const ahead: Side[] = [];
  if (to.y >= from.y + from.height || from.y >= to.y + to.height) ahead.push(to.y > from.y ? 'bottom' : 'top');
  if (to.x >= from.x + from.width || from.x >= to.x + to.width) ahead.push(to.x > from.x ? 'right' : 'left');
  return ahead;
}

/** The way that most of the edges which `counts` accepts lead. `likely` wins a tie. */
export function leadingDirection(
  canvas: FlowCanvas,
  counts: (edge: DrawnEdge) => boolean,
  likely: Direction,
): Direction {
  const sides = [...contextOf(canvas).scene.edges.values()].filter(counts).flatMap((edge) => sidesAhead(canvas, edge));
  const isLikely = (side: Side): boolean => side === EXIT_SIDE[likely];
  const side = commonest([...sides.filter(isLikely), ...sides.filter((each) => !isLikely(each))]);
  return DIRECTIONS.find((direction) => EXIT_SIDE[direction] === side) ?? likely;
}

/** The way that the diagram flows, outside the groups that have a direction of their own. */
export function directionOf(canvas: FlowCanvas): Direction {
  const hinted = layoutHintOf(contextOf(canvas).scene.records.meta)?.direction;
  const isOutside = ({ source, target, record }: DrawnEdge): boolean => {
    const group = selfAndAncestors(source?.parent).findLast((node) => ownDirectionOf(node.record));
    // A port in such a group faces the group's way, wherever its edge leads.
    return !group || (record.sourcePort === undefined && !selfAndAncestors(target).includes(group));
  };
  return leadingDirection(canvas, isOutside, DIRECTIONS.find((each) => each === hinted) ?? canvas.direction);
}

/** The sides in a flow: ahead, behind, and the two across it. */
function sidesIn(direction: Direction): Side[] {
  const ahead = EXIT_SIDE[direction];
  const across: Side = direction === 'down' || direction === 'up' ? 'right' : 'bottom';
  return [ahead, OPPOSITE_SIDE[ahead], across, OPPOSITE_SIDE[across]];
}

/**
 * A node's ports as they lie in a flow that has turned, if it has any that may move. Only those that a side alone
 * places do. With `followsGroup`, a port that has no `side` gets none, since the direction of its group turns it.
 */
export function turnedPorts(
  canvas: FlowCanvas,
  node: DrawnNode,
  [from, to]: readonly [Direction, Direction],
  followsGroup = false,
): PortRecord[] | undefined {
  const { scene, view } = contextOf(canvas);
  const { ports, locked } = canvas.graph.getNode(node.id)!;
  if (!ports?.length || locked) return undefined;
  // Ports may be written into a node's own HTML, and then stay where that has them.
  if (view.hasTypedContent(node) || view.elementOf(node.id)?.querySelector(':not(flow-node) > flow-port'))
    return undefined;
  return ports.map((port) => {
    const side = scene.portsOf(node).find(({ record }) => record.name === port.name)?.side;
    if (!side || port.side === 'auto' || (port.layout ?? port.x ?? port.y) !== undefined) return port;
    return followsGroup && !port.side ? port : { ...port, side: sidesIn(to)[sidesIn(from).indexOf(side)] };
  });
}
