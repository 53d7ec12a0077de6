import { isSafeLink } from '../../core/model/links.js';
import type { NodeRecord } from '../../core/model/records.js';
import type { Draft } from '../common/draft.js';
import type { Cell } from './cell.js';
import { labelOf, linkInLabel } from './label.js';
import { readLink } from './links.js';
import { hasHeader, paintOf } from './paint.js';
import { fieldsForShape, shapeOf } from './shapes.js';

/** A swimlane is a group even while it is empty, and has its title in its header. */
function containerOf(cell: Cell): Partial<NodeRecord> {
  return hasHeader(cell) ? { group: true, headerSize: cell.headerSize } : {};
}

/** `isFilled` says that other vertices are in it. */
export function nodeOf(cell: Cell, id: string, isFilled: boolean, draft: Draft): NodeRecord {
  const { box } = cell;
  const parent = cell.parent?.isVertex ? cell.parent : undefined;
  draft.checkPosition(id, cell.geometry?.attributes.x, cell.geometry?.attributes.y);
  const offset = cell.place('offset');
  const corner =
    cell.isRelative && parent
      ? { x: box.x * parent.box.width + (offset?.x ?? 0), y: box.y * parent.box.height + (offset?.y ?? 0) }
      : { x: box.x, y: box.y };
  const { width, height } = cell.openSize;
  const shape = shapeOf(cell, draft);
  const node: NodeRecord = {
    id,
    parent: parent?.id,
    ...corner,
    width,
    height,
    rotation: cell.number('rotation'),
    shape,
    ...paintOf(cell),
    ...((cell.text ?? hasHeader(cell)) ? labelOf(cell) : isFilled && { textPadding: 0 }),
    ...containerOf(cell),
    ...fieldsForShape(shape, cell),
    collapsed: cell.isCollapsed,
    data: cell.data,
  };
  // Links to other pages wait until those have been read.
  readLink(node, () => undefined);
  const inLabel = linkInLabel(cell);
  if (isSafeLink(inLabel)) node.href ??= inLabel;
  return node;
}
