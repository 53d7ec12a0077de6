import { headerSizeOf, stackOf } from '../../../core/model/structure.js';
import type { SceneNode } from '../../../core/scene/items.js';
import type { Scene } from '../../../core/scene/scene.js';
import { rounded } from '../../common/markup.js';
import { styleOf } from '../style.js';

/** The style of a pool, a lane or a group with a header, which is open in this scene. Any other node has none. */
export function swimlaneStyleOf(scene: Scene, node: SceneNode): string | undefined {
  const { laneHeader: header, record } = node;
  const size = record.group && record.headerFill !== undefined ? headerSizeOf(record) : undefined;
  if (!header)
    return size
      ? styleOf('swimlane', { startSize: rounded(size), horizontal: record.textUpright === true && 0 })
      : undefined;
  const stack = stackOf(record);
  // draw.io's layout would stack whatever else is in the pool along with the lanes.
  const children = scene.childrenOf(node);
  const isStacked = !!stack && children.length > 0 && children.every(({ laneHeader }) => laneHeader);
  return styleOf('swimlane', isStacked ? 'childLayout=stackLayout;resizeParent=1;resizeParentMax=0' : undefined, {
    horizontal: Number(header.side === 'top'),
    startSize: rounded(header.size),
    horizontalStack: stack && Number(stack === 'columns'),
    collapsible: 1,
  });
}
