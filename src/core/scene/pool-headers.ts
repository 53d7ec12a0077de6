import { boxAround, encloses, type Box, type Point } from '../geometry/box.js';
import { stackOf } from '../model/structure.js';
import type { DrawnNode } from './drawn.js';

export function isLane({ laneHeader, parent }: DrawnNode): boolean {
  return !!laneHeader && !!parent && !!stackOf(parent.record);
}

/** The header of a pool or a lane, in diagram coordinates. */
export function headerBoxOf({ laneHeader, x, y, width, height }: DrawnNode): Box | undefined {
  if (!laneHeader) return undefined;
  const { side, size } = laneHeader;
  return side === 'left' ? { x, y, width: size, height } : { x, y, width, height: size };
}

/**
 * Whether a diagram point on a node is on the ground of a pool or a lane, and not on its header. `elements` are those
 * under the pointer: a header that stays in view lies over that ground.
 */
export function isOnLaneBody(
  node: DrawnNode,
  point: Point,
  elements: readonly { hasAttribute(name: string): boolean }[] = [],
): boolean {
  const header = headerBoxOf(node);
  return !!header && !encloses(header, boxAround(point)) && !elements.some((it) => it.hasAttribute('data-flow-for'));
}
