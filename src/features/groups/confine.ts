import { clamp, type Point } from '../../core/geometry/box.js';
import { lineageOf, restingBounds, roomIn } from '../../core/scene/nesting/measures.js';
import type { SceneNode } from '../../core/scene/items.js';
import type { Scene } from '../../core/scene/scene.js';

const AXES = [
  ['x', 'width'],
  ['y', 'height'],
] as const;

/** The nearest group that confines a node. Along an axis on which it wraps its nodes, it grows instead. */
export function limitsOf({ nesting }: Scene, node: SceneNode): Partial<Record<'x' | 'y', [low: number, high: number]>> {
  const keeper = lineageOf(node.parent).find(({ record }) => record.confine);
  if (!keeper || !nesting) return {};
  const [room, given] = [roomIn(keeper), nesting.givenRecordOf(keeper)];
  const fixed = AXES.filter(([, length]) => !given.group || given[length] !== undefined);
  return Object.fromEntries(fixed.map(([axis, length]) => [axis, [room[axis], room[axis] + room[length]]]));
}

/** As much of a move as keeps all of these nodes in the groups that confine them. One that is outside gets no further out. */
export function confined(scene: Scene, nodes: Iterable<SceneNode>, wanted: Point): Point {
  const by = { ...wanted };
  for (const node of nodes) {
    const [limits, box] = [limitsOf(scene, node), restingBounds(node)];
    for (const [axis, length] of AXES) {
      const [low, high] = limits[axis] ?? [-Infinity, Infinity];
      by[axis] = clamp(by[axis], Math.min(low - box[axis], 0), Math.max(high - box[axis] - box[length], 0));
    }
  }
  return by;
}
