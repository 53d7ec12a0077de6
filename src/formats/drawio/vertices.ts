import { isSafeLink } from '../../core/model/links.js';
import type { NodeRecord, Strategy } from '../../core/model/records.js';
import type { Draft } from '../common/draft.js';
import type { Cell } from './cell.js';
import { labelOf, linkInLabel } from './label.js';
import { readLink } from './links.js';
import { hasHeader, paintOf, tableAround } from './paint.js';
import { fieldsForShape, shapeOf } from './shapes.js';

const SQUARE: Strategy = { name: 'rectangle', radius: 0 };

/** A swimlane is a group even while it is empty, and has its title in its header. */
function containerOf(cell: Cell): Partial<NodeRecord> {
  return hasHeader(cell) ? { group: true, headerSize: cell.headerSize } : {};
}

/** Text with a fill or a border is a box, and so is a part of a table. */
function outlineOf(cell: Cell, paint: Partial<NodeRecord>, draft: Draft): Strategy | undefined {
  const shape = tableAround(cell) ? SQUARE : shapeOf(cell, draft);
  if (shape !== 'text' || (paint.fill === 'none' && paint.borderWidth === 0)) return shape;
  return cell.has('rounded') ? undefined : SQUARE;
}

function noteLosses(cell: Cell, isFilled: boolean, draft: Draft): void {
  if (/<img\b/i.test(cell.html ?? '')) draft.lose('a picture in a label', cell.id);
  if (isFilled && cell.number('rotation') && cell.shape !== 'group')
    draft.lose('the rotation of a shape that holds others', cell.id);
}

/** `isFilled` says that other vertices are in it. */
export function nodeOf(cell: Cell, id: string, isFilled: boolean, draft: Draft): NodeRecord {
  const { box } = cell;
  const parent = cell.parent?.isVertex ? cell.parent : undefined;
  draft.checkPosition(id, cell.geometry?.attributes.x, cell.geometry?.attributes.y);
  const offset = cell.place('offset');
  const corner =
    cell.isRelative && parent
      ? { x: box.x * parent.openSize.width + (offset?.x ?? 0), y: box.y * parent.openSize.height + (offset?.y ?? 0) }
      : { x: box.x, y: box.y };
  const { width, height } = cell.openSize;
  const paint = paintOf(cell);
  const shape = outlineOf(cell, paint, draft);
  noteLosses(cell, isFilled, draft);
  const node: NodeRecord = {
    id,
    parent: parent?.id,
    ...corner,
    width,
    height,
    rotation: cell.number('rotation'),
    shape,
    ...paint,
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
