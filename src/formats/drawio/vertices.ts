import { isSafeLink } from '../../core/model/links.js';
import type { NodeRecord, Strategy } from '../../core/model/records.js';
import { tintOf } from '../common/colors.js';
import type { Draft } from '../common/draft.js';
import { OUTLINES } from '../common/polygons.js';
import type { Cell } from './cell.js';
import { labelOf, linkInLabel } from './label.js';
import { readLink } from './links.js';
import { hasHeader, paintOf } from './paint.js';

/** By the end of a shape's name, so that they serve for the stencils too: `mxgraph.flowchart.decision`. */
const SHAPES: readonly [RegExp, Strategy][] = [
  [
    /^(|rect(angle)?|label|group|swimlane|table|tableRow|ext|mxgraph\.(bpmn\.task2?|flowchart\.process|basic\.rect))$/,
    'rectangle',
  ],
  [/^(text|edgeLabel|partialRectangle|line)$/, 'text'],
  [/(ellipse|oval|\.event|start_[12]|on-page_reference|State|\.start|sumEllipse|waypoint)$/i, 'ellipse'],
  [/(rhombus|decision|gateway2?|diamond)$/, 'decision'],
  [/(cylinder\d?|datastore|database|direct_data|stored_data)$/, 'database'],
  [/cloud$/, 'cloud'],
  [/(note2?|card|bpmn\.data2?)$/, 'note'],
  [/(hexagon2?|preparation)$/, 'hexagon'],
  [/(parallelogram|flowchart\.data)$/, 'parallelogram'],
  [/terminator$/, 'pill'],
  [/document2?$/, OUTLINES.document],
  [/^process$|predefined_process$/, OUTLINES.subroutine],
  [/^trapezoid$/, OUTLINES.trapezoid],
  [/manual_operation$/, OUTLINES.invertedTrapezoid],
  [/^triangle$/, OUTLINES.pointer],
  [/^step$/, OUTLINES.step],
  [/^(uml)?actor$/i, OUTLINES.person],
];

function shapeOf(cell: Cell, draft: Draft): Strategy | undefined {
  const name = cell.shape;
  // A semicolon would end the style, so draw.io leaves out ";base64".
  const src = cell.style.get('image')?.replace(/^(data:image\/[\w+.-]+),(?=[A-Za-z\d+/=]+$)/, '$1;base64,');
  if (src?.startsWith('data:image/') && name === 'image') return { name, src };
  if (src) return void draft.lose('a picture that is in another file, or beside a label', cell.id);
  const shape = SHAPES.find(([names]) => names.test(name))?.[1];
  if (!shape) draft.lose(`the shape ${name.split('(')[0]}, which is drawn as a box`, cell.id);
  if (cell.style.has('symbol') || cell.style.has('taskMarker')) draft.lose('the symbol in a BPMN shape', cell.id);
  const isBare = cell.color('strokeColor') === 'none' && cell.color('fillColor') === 'none';
  if (shape === 'text' && tintOf(cell.color('fillColor'), cell.color('strokeColor'))) return undefined;
  if (shape === 'rectangle' && cell.has('rounded') && cell.number('arcSize') === 50) return 'pill';
  if (shape === OUTLINES.pointer && /north|south/.test(cell.style.get('direction') ?? ''))
    return cell.style.get('direction') === 'north' ? OUTLINES.triangle : OUTLINES.invertedTriangle;
  return isBare ? 'text' : shape === 'rectangle' ? undefined : shape;
}

/** A swimlane is a group even while it is empty, and has its title in its header. */
function containerOf(cell: Cell): Partial<NodeRecord> {
  return hasHeader(cell) ? { group: true, headerSize: cell.headerSize, verticalAlign: 'middle' } : {};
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
  const node: NodeRecord = {
    id,
    parent: parent?.id,
    ...corner,
    width,
    height,
    rotation: cell.number('rotation'),
    shape: shapeOf(cell, draft),
    ...paintOf(cell),
    ...((cell.text ?? hasHeader(cell)) ? labelOf(cell) : isFilled && { textPadding: 0 }),
    ...containerOf(cell),
    collapsed: cell.isCollapsed,
    data: cell.data,
  };
  // Links to other pages wait until those have been read.
  readLink(node, () => undefined);
  const inLabel = linkInLabel(cell);
  if (isSafeLink(inLabel)) node.href ??= inLabel;
  return node;
}
