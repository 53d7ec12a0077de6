import { isPlaced, originOf, type DrawnNode, type NodeRecord, type Point } from '../../extend.js';
import type { Arrangement } from './job/job.js';
import type { LayoutInput } from './layout-input.js';
import { toHundredths } from './route-fields.js';

export type NodePatches = Map<DrawnNode, Point & Partial<NodeRecord>>;

/** Notes where the nodes are now, and gives the function that turns the job's outcome into their patches. */
export function nodePatcherFor({ job, nodes }: LayoutInput): (done: Arrangement) => NodePatches {
  const before = nodes.map((node) => ({ record: node.record, origin: originOf(node) }));

  return ({ boxes, isDirected }: Arrangement): NodePatches => {
    const round = isDirected ? toHundredths : (value: number) => Math.round(value) + 0;
    const patches: NodePatches = new Map();
    const origins: Point[] = [];
    job.nodes.forEach((was, index) => {
      const [box, { record, origin }] = [boxes[index]!, before[index]!];
      const hasMoved = Math.abs(box.x - was.x) + Math.abs(box.y - was.y) > 1e-6;
      // A group that wraps its nodes need not count from its corner, so one that stays keeps its origin.
      const keepsOrigin = was.role !== 'free' && (!hasMoved || !was.container?.hasFixedSize);
      const offset = was.container ? { x: 0, y: 0 } : { x: origin.x - was.x, y: origin.y - was.y };
      const next = keepsOrigin ? origin : { x: round(box.x + offset.x), y: round(box.y + offset.y) };
      origins.push(next);
      const base = origins[was.parentIndex!] ?? { x: 0, y: 0 };
      const isResized = !!was.container?.hasFixedSize && (box.width !== was.width || box.height !== was.height);
      if (keepsOrigin && !isResized && isPlaced(record) && base === (before[was.parentIndex!]?.origin ?? base)) return;
      patches.set(nodes[index]!, {
        x: toHundredths(next.x - base.x),
        y: toHundredths(next.y - base.y),
        ...(isResized && { width: Math.ceil(box.width), height: Math.ceil(box.height) }),
        // A group with only a width or a height would cut its nodes off.
        ...(was.container &&
          !was.container.hasFixedSize &&
          was.role === 'free' && { width: undefined, height: undefined }),
      });
    });
    return patches;
  };
}
