import {
  clamp,
  SIZE_KEY,
  selfAndAncestors,
  originOf,
  boundsBeforeDrag,
  insetsOf,
  type Axis,
  type Box,
  type Drag,
  type DrawnNode,
  type ExtensionContext,
  type PendingEdit,
  type Point,
  type Refusal,
} from '../../extend.js';

const AXES = ['x', 'y'] as const;

function keeperOf(node: DrawnNode): DrawnNode | undefined {
  return node.parent && selfAndAncestors(node.parent).find(({ record }) => record.confine);
}

/** The part of a group's box that is for its nodes. */
function contentBoxOf({ record, x, y, width, height }: DrawnNode): Box {
  const { side, top } = insetsOf(record);
  return { x: x + side, y: y + top, width: width - side * 2, height: height - top - side };
}

/**
 * The span on one axis that a node must keep to. One that is outside gets no further out. Along an axis on which
 * the confining group wraps its nodes, that grows instead.
 */
function spanFor({ scene }: ExtensionContext, node: DrawnNode, axis: Axis, box: Box): [low: number, high: number] {
  const [keeper, length] = [keeperOf(node), SIZE_KEY[axis]];
  if (!keeper || scene.wraps(keeper, length)) return [-Infinity, Infinity];
  const room = contentBoxOf(keeper);
  return [Math.min(room[axis], box[axis]), Math.max(room[axis] + room[length], box[axis] + box[length])];
}

/** As much of a drag as keeps its nodes in the groups that confine them. */
export function confined(context: ExtensionContext, { nodes, box: dragged, side }: Drag, wanted: Point): Point {
  const by = { ...wanted };
  for (const node of nodes) {
    if (!keeperOf(node)) continue;
    const box = side ? dragged : boundsBeforeDrag(node);
    for (const axis of AXES) {
      const [low, high] = spanFor(context, node, axis, box);
      by[axis] = clamp(by[axis], low - box[axis], high - box[axis] - box[SIZE_KEY[axis]]);
    }
  }
  return by;
}

/** Cuts a person's move or resize short at the border of the group that confines the node. */
export function keepInside(context: ExtensionContext, { changes, graph }: PendingEdit): void {
  const { scene } = context;
  const changed = new Set(changes.map(({ id }) => id));
  for (const { kind, id, before, after } of changes) {
    const node = kind === 'node' && before && after && before.parent === after.parent && scene.nodes.get(id);
    // A node whose group changes with it is only keeping its place.
    if (!node || !keeperOf(node) || node.hasAncestor((above) => changed.has(above.id))) continue;
    const origin = originOf(node.parent);
    const patch: Partial<Box> = {};
    for (const axis of AXES) {
      const length = SIZE_KEY[axis];
      // The scene may be showing a preview of the edit, so its start is taken from the record.
      const [from, to] = [before[axis] ?? node.position[axis], after[axis] ?? node.position[axis]];
      const size = before[length] === after[length] || node.angle ? undefined : after[length];
      const box = boundsBeforeDrag(node);
      box[axis] += from - node.position[axis];
      if (size !== undefined) box[length] = before[length] ?? 0;
      const [low, high] = spanFor(context, node, axis, box);
      if (size === undefined) {
        const by = clamp(to - from, low - box[axis], high - box[axis] - box[length]);
        if (by !== to - from) patch[axis] = Math.round((from + by) * 1e4) / 1e4;
      } else if (origin[axis] + to < low || origin[axis] + to + size > high) {
        patch[axis] = Math.max(to, low - origin[axis]);
        patch[length] = Math.max(Math.min(to + size, high - origin[axis]) - patch[axis], 0);
      }
    }
    if (Object.keys(patch).length) graph.updateNode(id, patch);
  }
}

/** Why a person may not make this edit, if it takes a node out of a group that confines it. */
export function whyConfined(
  { scene, view, message }: ExtensionContext,
  { changes, graph }: PendingEdit,
): Refusal | undefined {
  for (const { kind, id, before, after } of changes) {
    const node = kind === 'node' && before && after && before.parent !== after.parent && scene.nodes.get(id);
    if (!node) continue;
    const stillIn = graph.ancestorsOf(id).map((each) => each.id);
    const left = selfAndAncestors(node.parent).find(
      (group) => group.record.confine && graph.getNode(group.id) && !stillIn.includes(group.id),
    );
    if (left)
      return { code: 'confined', message: message('confined', { name: view.nameOf(node), group: view.nameOf(left) }) };
  }
  return undefined;
}
