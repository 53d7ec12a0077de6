import {
  CARD_WIDTH,
  differingFields,
  isAnnotation,
  originOf,
  rotatedBounds,
  selfAndAncestors,
  shifted,
  stackOf,
  type Box,
  type Change,
  type DrawnNode,
  type ExtensionContext,
  type NodeRecord,
  type Point,
  type Size,
} from '../../../extend.js';
import type { Growth } from './plan.js';

/** These have no say in a node's size. */
const SIZELESS = new Set(['x', 'y', 'z', 'parent', 'rotation', 'order', 'locked', 'hidden', 'laidOut']);
/** A change of this many pixels is rounding. */
const SLIGHT = 0.5;

export function isLarger(size: Size, other: Size, by = SLIGHT): boolean {
  return size.width > other.width + by || size.height > other.height + by;
}

/** The nodes on show that these changes could make larger. */
export function resizedBy({ scene }: ExtensionContext, changes: readonly Change[]): DrawnNode[] {
  return changes.flatMap(({ kind, id, before, after }) => {
    const node = kind === 'node' && before && after && before.parent === after.parent && scene.nodes.get(id);
    const counts = node && differingFields(before, after).some((name) => !SIZELESS.has(name));
    return counts && !selfAndAncestors(node).some(isAnnotation) ? node : [];
  });
}

export function noGrowth({ doc }: ExtensionContext): Growth {
  return {
    boxes: new Map(),
    opened: new Set(),
    moved: new Set(),
    recordOf: (node) => doc.recordWithDefaults(node.id) ?? node.record,
    rankOf: (id) => doc.rankOf(id),
  };
}

/** The size that a node will have. What its text adds is added to what was measured, which a page's styles may have changed. */
function sizeAfter({ scene, view }: ExtensionContext, node: DrawnNode, record: NodeRecord): Size {
  const natural = (each: NodeRecord): Size => {
    const size = scene.sizeForText(each);
    // A card whose text wraps is drawn at its greatest width, however short the lines are.
    const wraps = !each.shape && size.height > scene.sizeForText({ ...each, width: CARD_WIDTH.most * 10 }).height;
    return wraps && !node.table ? { ...size, width: each.width ?? CARD_WIDTH.most } : size;
  };
  if (node.table) return natural(record);
  const [was, is] = view.hasTypedContent(node) ? [node, node] : [natural(node.record), natural(record)];
  return {
    width: record.width ?? node.width + is.width - was.width,
    height: record.height ?? node.height + is.height - was.height,
  };
}

function boxAfter(context: ExtensionContext, node: DrawnNode, record: NodeRecord, by: Point): Box {
  const size = sizeAfter(context, node, record);
  return rotatedBounds({ ...shifted(node, by), width: size.width, height: size.height }, node.angle);
}

/** What is in a collapsed group may never have been drawn, and then has only a rough size. */
function noteInside(context: ExtensionContext, group: DrawnNode, growth: Growth): void {
  const { scene, view } = context;
  const open = [group];
  for (const each of open) {
    growth.opened.add(each);
    for (const child of scene.childrenOf(each)) {
      const record = growth.recordOf(child);
      if (record.hidden || record.collapsed) continue;
      if (record.group && !child.inside) open.push(child);
      else if (!child.angle && !child.inside && !view.hasTypedContent(child)) {
        const natural = scene.sizeForText(child.record);
        const { width = natural.width, height = natural.height } = child.table ? natural : record;
        growth.boxes.set(child, { ...originOf(child), width, height });
      }
    }
  }
}

/** What an edit that has not been drawn yet makes larger. */
export function growthBy(context: ExtensionContext, changes: readonly Change[]): Growth {
  const { scene } = context;
  const growth = noGrowth(context);
  const resized = new Set(resizedBy(context, changes));
  for (const { kind, id, before, after } of changes) {
    const node = kind === 'node' && before && scene.nodes.get(id);
    if (!node || (after && before.parent === after.parent && node.laneHeader && node.parent?.laneHeader)) continue;
    const by = {
      x: (after?.x ?? node.position.x) - node.position.x,
      y: (after?.y ?? node.position.y) - node.position.y,
    };
    if (!after || before.parent !== after.parent || ((by.x || by.y) && !resized.has(node))) growth.moved.add(node);
  }
  for (const node of resized) {
    const record = growth.recordOf(node);
    const by = {
      x: (record.x ?? node.position.x) - node.position.x,
      y: (record.y ?? node.position.y) - node.position.y,
    };
    const isOpenGroup = !!record.group && !record.collapsed && !node.inside;
    const isShown = selfAndAncestors(node)
      .map(growth.recordOf)
      .every((each, depth) => !each.hidden && !(depth && each.collapsed));
    if (!isShown || growth.moved.has(node)) continue;
    if (isOpenGroup && (node.laneHeader || stackOf(record) || node.record.collapsed || scene.wraps(node))) {
      if (!node.laneHeader && (by.x || by.y)) growth.moved.add(node);
      else if (node.record.collapsed) noteInside(context, node, growth);
      else growth.opened.add(node);
      continue;
    }
    if (record.collapsed && !node.record.collapsed) continue;
    const box = boxAfter(context, node, record, by);
    // A node may grow about its middle. One that goes any further has been put there.
    const isPut =
      Math.abs(by.x) > Math.abs(box.width - node.bounds.width) + SLIGHT ||
      Math.abs(by.y) > Math.abs(box.height - node.bounds.height) + SLIGHT;
    if (isPut) growth.moved.add(node);
    else if (isLarger(box, node.bounds)) growth.boxes.set(node, box);
  }
  return growth;
}
