import { centerOf, type Box } from '../../geometry/box.js';
import { normalOf } from '../../geometry/routing/polylines.js';
import { facingSide, isUpright, OUTWARD, turnSide, type Side } from '../../geometry/sides.js';
import type { PlacedPort, SceneNode } from '../items.js';
import type { EndPlace } from './edge-end.js';

/** How near to a corner such an end lies, on a box; and how far from the middle, as a share of a shape's side. */
const CORNER_ROOM = 12;
const SHAPE_REACH = 0.25;

/**
 * Where an end goes whose port is missing. It must not be taken for an edge of another port, so if the side that faces
 * the other end has any, it goes round the nearer corner.
 */
export function placeOfStray(node: SceneNode, ports: readonly PlacedPort[], toward: Box): EndPlace {
  const facing = facingSide(node.bounds, toward);
  const isInTheWay = (port: PlacedPort): boolean => {
    const side = turnSide(port.side, node.angle);
    // An inline port stands for a row of content, which reaches from one side to the other.
    return port.inline || port.twin ? isUpright(side) === isUpright(facing) : side === facing;
  };
  if (!ports.some(isInTheWay)) return { side: facing };
  const [from, to] = [centerOf(node), centerOf(toward)];
  const side: Side = isUpright(facing) ? (to.y > from.y ? 'bottom' : 'top') : to.x < from.x ? 'left' : 'right';
  const length = isUpright(turnSide(side, -node.angle)) ? node.height : node.width;
  const reach = node.outline ? length * SHAPE_REACH : Math.max(length / 2 - CORNER_ROOM, 0);
  const right = normalOf(OUTWARD[side]);
  return { side, shift: { side, by: reach * (right.x * OUTWARD[facing].x + right.y * OUTWARD[facing].y) } };
}
