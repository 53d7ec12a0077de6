import {
  endOf,
  OTHER_AXIS,
  SIZE_KEY,
  type Axis,
  type DrawnNode,
  type EdgeRecord,
  type ExtensionContext,
  type NodeRecord,
  type ResizeFields,
} from '../../extend.js';
import { outermostPoolOf } from './lanes.js';
import { PoolDraft } from './pool-draft.js';
import { bentEdgesIn, carried } from './waypoints.js';

const AXES = ['y', 'x'] as const;

const isNear = (a: number, b: number): boolean => Math.abs(a - b) < 0.5;

/** Whether plain groups follow each other along an axis with no gap, and fill their parent but for a header. */
function tiles(parent: DrawnNode, groups: readonly DrawnNode[], axis: Axis): boolean {
  const across = OTHER_AXIS[axis];
  const first = groups[0]!;
  return (
    (first.position.x === 0 || first.position.y === 0) &&
    first.position.x + first.position.y >= 0 &&
    groups.every(
      (group, index) =>
        isNear(group[across], first[across]) &&
        isNear(endOf(group, across), endOf(parent, across)) &&
        isNear(endOf(group, axis), groups[index + 1]?.[axis] ?? endOf(parent, axis)),
    )
  );
}

/** A draft for a group that has no `stack`, but whose groups were placed as lanes by hand. */
function plainPoolDraft(context: ExtensionContext, parent: DrawnNode): PoolDraft | undefined {
  const { scene, doc } = context;
  const groups = scene.childrenOf(parent).filter(({ hidden }) => !hidden);
  const isPlain = (node: DrawnNode): boolean =>
    !!node.record.group && !node.record.collapsed && !node.record.locked && !node.laneHeader && !scene.wraps(node);
  if (groups.length < 2 || ![parent, ...groups].every(isPlain)) return undefined;
  groups.sort((a, b) => doc.rankOf(a.id) - doc.rankOf(b.id));
  const axis = AXES.find((each) => tiles(parent, groups, each));
  if (!axis) return undefined;
  const { x, y } = groups[0]!.position;
  const side = x || (!y && axis === 'y') ? 'left' : 'top';
  return new PoolDraft(context, parent.id, { side, size: x + y }, (record) =>
    record.id === parent.id
      ? { ...record, stack: axis === 'y' ? 'rows' : 'columns', headerSize: x + y }
      : { ...record, headerSize: 0 },
  );
}

/** What the resize of a pool or a lane changes: the lanes after it move, and the pool grows or shrinks. */
export function resizeInPool(context: ExtensionContext, node: DrawnNode): ResizeFields | undefined {
  const pool = node.laneHeader ? context.scene.nodes.get(outermostPoolOf(context, node.id)) : node.parent;
  if (!pool || (node.laneHeader && !pool.laneHeader)) return undefined;
  const draft = node.laneHeader ? new PoolDraft(context, pool.id, pool.laneHeader!) : plainPoolDraft(context, pool);
  if (!draft) return undefined;
  const start = { ...node.position, width: node.width, height: node.height };
  const edges = bentEdgesIn(context, pool.id);
  return (box) => {
    draft.reset();
    for (const axis of AXES) {
      const by = box[SIZE_KEY[axis]] - start[SIZE_KEY[axis]];
      if (Math.abs(by) >= 0.01) draft.stretch(node.id, axis, by, Math.abs(box[axis] - start[axis]) >= 0.01);
    }
    const { patches, travels } = draft;
    // The first change is the one that is announced.
    const fields = new Map<string, Partial<NodeRecord> | Partial<EdgeRecord>>([[node.id, {}], ...patches]);
    for (const { id, waypoints } of edges) fields.set(id, { waypoints: carried(waypoints!, travels) });
    return fields;
  };
}
