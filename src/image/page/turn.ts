import { layoutHintOf } from '../../core/model/layout-hint.js';
import {
  strategyArgs,
  strategyName,
  type Diagram,
  type EdgeRecord,
  type NodeRecord,
  type Strategy,
} from '../../core/model/records.js';
import { getField } from '../../core/model/json.js';
import { ownDirectionOf } from '../../core/model/structure.js';
import type { Direction } from '../../core/geometry/sides.js';

/** Where each side of a node goes when a flow to the right, or to the left, is made to run down. */
const TURNED = {
  right: { right: 'bottom', left: 'top', top: 'left', bottom: 'right', topRight: 'bottomLeft', bottomLeft: 'topRight' },
  left: { left: 'bottom', right: 'top', top: 'left', bottom: 'right', topLeft: 'bottomLeft', bottomRight: 'topRight' },
};

export const isSideways = (direction: Direction | undefined): direction is 'left' | 'right' =>
  direction === 'left' || direction === 'right';

/** The bar of a fork lies across the flow. */
function withBarAcross(node: NodeRecord): NodeRecord {
  if (strategyName(node.shape) !== 'uml.bar') return node;
  const { width = 0, height = 0 } = node;
  return {
    ...node,
    shape: 'uml.bar',
    ...(height > width && !strategyArgs(node.shape).turn && { width: height, height: width }),
  };
}

/** A diagram with no positions, less all that is there for a sideways flow. It is then fit to be laid out downwards. */
export function turnedDown(diagram: Diagram): Diagram {
  const from = layoutHintOf(diagram.meta ?? {})?.direction;
  const turned = (anchor: Strategy | undefined): Strategy | undefined =>
    (isSideways(from) && typeof anchor === 'string' && (getField(TURNED[from], anchor) as string | undefined)) ||
    anchor;
  return {
    ...diagram,
    nodes: diagram.nodes.map((node) =>
      isSideways(ownDirectionOf(node)) ? { ...node, direction: 'down' } : withBarAcross(node),
    ),
    edges: diagram.edges.map((edge): EdgeRecord => ({
      ...edge,
      sourceAnchor: turned(edge.sourceAnchor),
      targetAnchor: turned(edge.targetAnchor),
    })),
  };
}
