import { boxAround, distance, encloses, type Box, type Point, type Size } from '../../core/geometry/box.js';
import { cornerFor, faceOf, flowOf, LENGTH, middleOn, pointIn } from '../../core/geometry/flow.js';
import type { SceneNode } from '../../core/scene/items.js';
import type { Scene } from '../../core/scene/scene.js';
import type { TreeLayout } from './tree-layout.js';

/** A place in a tree: under a node or among the roots, and before a sibling or after them all. */
export interface Slot {
  parent?: string;
  before?: string;
}

/** How far from a slot the pointer may be, in diagram units. */
const RANGE = 150;
/** The share of a node, at each side, that means beside it and not below it. */
const FLANK = 0.16;
const BAR = 4;

/** The slot that a point means. `held` is the branch that is being dragged, its top first. */
export function slotAt(scene: Scene, tree: TreeLayout, point: Point, held: readonly string[]): Slot | undefined {
  const { forest } = tree;
  const { direction, spacing, layerSpacing } = tree.settings!;
  if (!forest.childrenOf(undefined).length) return {};
  const flow = flowOf(direction);
  const { along, across } = flow;
  const gone = new Set(held);
  let best: { slot: Slot; gap: number } | undefined;
  const offer = (slot: Slot, gap: number): void => {
    // Only a root goes among the roots, so that a slip of the hand cannot cut a branch off.
    const isAllowed = slot.parent !== undefined || (held.length > 0 && forest.parentOf(held[0]!) === undefined);
    if (isAllowed && gap < (best?.gap ?? RANGE)) best = { slot, gap };
  };
  for (const node of scene.nodesIn(boxAround(point, RANGE + layerSpacing))) {
    if (gone.has(node.id) || !forest.has(node.id)) continue;
    const parent = forest.parentOf(node.id);
    const siblings = forest.childrenOf(parent).filter((id) => !gone.has(id));
    const [breadth, middle] = [node[LENGTH[across]], middleOn(node, across)];
    const isOver = encloses(node, boxAround(point));
    for (const way of [-1, 1]) {
      const flank = pointIn(flow, middleOn(node, along), middle + (way * (breadth + spacing)) / 2);
      const isOnFlank = isOver && (point[across] - middle) * way > breadth * (0.5 - FLANK);
      offer(
        { parent, before: way < 0 ? node.id : siblings[siblings.indexOf(node.id) + 1] },
        isOnFlank ? -2 : distance(point, flank),
      );
    }
    const beneath = pointIn(flow, faceOf(node, flow, 1) + (layerSpacing / 2) * flow.sign, middle);
    offer({ parent: node.id }, isOver ? -1 : distance(point, beneath));
  }
  return best?.slot;
}

/** What shows a slot: a bar in the gap between siblings, or where there are none, a box of this size. */
export function markOf(
  scene: Scene,
  tree: TreeLayout,
  { parent, before }: Slot,
  held: string | undefined,
  size: Size,
): Box | undefined {
  const { direction, spacing, layerSpacing } = tree.settings!;
  const flow = flowOf(direction);
  const siblings = tree.forest.childrenOf(parent).flatMap((id): SceneNode | [] => {
    const node = scene.nodes.get(id)!;
    return id === held || node.hidden ? [] : node;
  });
  const next = siblings.find(({ id }) => id === before);
  const beside = next ?? siblings.at(-1);
  if (beside) {
    const aside = middleOn(beside, flow.across) + ((beside[LENGTH[flow.across]] + spacing) / 2) * (next ? -1 : 1);
    const { x: width, y: height } = pointIn(flow, beside[LENGTH[flow.along]], BAR);
    return { ...cornerFor({ width, height }, pointIn(flow, middleOn(beside, flow.along), aside)), width, height };
  }
  const above = scene.nodes.get(parent!);
  if (!above) return undefined;
  const ahead = faceOf(above, flow, 1) + (layerSpacing + size[LENGTH[flow.along]] / 2) * flow.sign;
  return {
    ...cornerFor(size, pointIn(flow, ahead, middleOn(above, flow.across))),
    width: size.width,
    height: size.height,
  };
}
