import {
  selfAndAncestors,
  shifted,
  type Box,
  type ExtensionContext,
  type NodeRecord,
  type Point,
} from '../../extend.js';

/** Where a node counts from in its parent, as its record has it now. */
export function positionOf({ scene }: ExtensionContext, { id, x, y }: Readonly<NodeRecord>): Point {
  const position = scene.nodes.get(id)?.position;
  return { x: x ?? position?.x ?? 0, y: y ?? position?.y ?? 0 };
}

/** The box that a node will be drawn in, from its parent's top left. One that is new has an estimated size. */
export function boxInParent(context: ExtensionContext, record: Readonly<NodeRecord>): Box {
  const { scene } = context;
  const drawn = scene.nodes.get(record.id);
  const position = positionOf(context, record);
  // The edit may have given a table more rows.
  if (!drawn || (drawn.table && !drawn.angle)) return { ...position, ...scene.sizeForText(record) };
  // A node that is turned, or a group that wraps its nodes, does not start where it counts from.
  let corner: Point = drawn.bounds;
  for (const { preview, position: own } of selfAndAncestors(drawn))
    corner = shifted(corner, { x: -(preview ?? own).x, y: -(preview ?? own).y });
  const isAsGiven = !drawn.angle && !record.collapsed && !drawn.laneHeader;
  const { width = drawn.bounds.width, height = drawn.bounds.height } = isAsGiven ? record : drawn.bounds;
  return { ...shifted(position, corner), width, height };
}
