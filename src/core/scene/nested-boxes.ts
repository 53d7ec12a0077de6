import type { Box, Point } from '../geometry/box.js';
import type { Side } from '../geometry/sides.js';
import { toNumber } from '../model/fields.js';
import type { NodeRecord } from '../model/records.js';
import type { DrawnNode } from './drawn.js';

const PADDING = 20;
/** The least width that leaves room for a label. */
export const MIN_GROUP_WIDTH = 120;
/** What a group's label, and its description, add to the padding at its top. */
const HEADER = { label: 24, description: 18 };

/** The room between a group's border and the nodes in it. */
export function insetsOf({ padding = PADDING, description }: NodeRecord): { side: number; top: number } {
  return { side: padding, top: padding + HEADER.label + (description ? HEADER.description : 0) };
}

/** The box of a group that wraps `content`, with the room that a layout has kept in it. */
export function boxAroundContent(group: NodeRecord, { x, y, width, height }: Box): Box {
  const { side, top } = insetsOf(group);
  const roomAt = (name: Side): number => Math.max(toNumber(group.layoutRoom?.[name]) ?? 0, 0);
  const [left, above] = [side + roomAt('left'), top + roomAt('top')];
  return {
    x: x - left,
    y: y - above,
    width: left + width + side + roomAt('right'),
    height: above + height + side + roomAt('bottom'),
  };
}

/** The node and those that it is in, innermost first. */
export function selfAndAncestors<Node extends DrawnNode>(node: Node | undefined): Node[] {
  const line: Node[] = [];
  for (let at = node; at && line.length <= node!.depth; at = at.parent as Node | undefined) line.push(at);
  return line;
}

/** The diagram point that the nodes in a node count from, leaving any preview aside. */
export function originOf(node: DrawnNode | undefined): Point {
  return selfAndAncestors(node).reduce(({ x, y }, { position }) => ({ x: x + position.x, y: y + position.y }), {
    x: 0,
    y: 0,
  });
}

/** A node's box without the shift that a drag of the node itself has given it. */
export function boundsBeforeDrag({ bounds, preview, position }: DrawnNode): Box {
  const [dx, dy] = preview ? [preview.x - position.x, preview.y - position.y] : [0, 0];
  return { x: bounds.x - dx, y: bounds.y - dy, width: bounds.width, height: bounds.height };
}
