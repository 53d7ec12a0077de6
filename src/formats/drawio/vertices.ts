import type { NodeRecord, Strategy } from '../../core/model/records.js';
import { tintOf } from '../common/colors.js';
import type { Draft } from '../common/draft.js';
import { OUTLINES } from '../common/polygons.js';
import type { Cell } from './cell.js';

const FONT_SIZE = 12;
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

function labelPositionOf({ style }: Cell): NodeRecord['labelPosition'] {
  const outside = [style.get('verticalLabelPosition'), style.get('labelPosition')].find((side) =>
    /^(top|bottom|left|right)$/.test(side ?? ''),
  );
  const isHeading =
    style.get('base') === 'swimlane' || (style.get('verticalAlign') === 'top' && style.get('base') !== 'text');
  return (
    (outside as NodeRecord['labelPosition']) ??
    (isHeading || (style.get('verticalAlign') === 'top' && style.get('align') === 'left') ? 'corner' : undefined)
  );
}

/** `parent` is the vertex that it is in, if any. */
export function nodeOf(cell: Cell, id: string, parent: Cell | undefined, draft: Draft): NodeRecord {
  const { box, text } = cell;
  draft.checkPosition(id, cell.geometry?.attributes.x, cell.geometry?.attributes.y);
  const offset = cell.place('offset');
  const corner =
    cell.isRelative && parent
      ? { x: box.x * parent.box.width + (offset?.x ?? 0), y: box.y * parent.box.height + (offset?.y ?? 0) }
      : { x: box.x, y: box.y };
  const collapsed = cell.attributes.collapsed === '1';
  const { width, height } = (collapsed && cell.place('alternateBounds')) || box;
  const inner = /font-size: ?([\d.]+)px/.exec(cell.written)?.[1];
  return {
    id,
    parent: parent?.id,
    ...corner,
    width,
    height,
    rotation: cell.number('rotation'),
    label: text,
    ...(text && {
      fontSize: Number(inner) || (cell.number('fontSize') ?? FONT_SIZE),
      labelPosition: labelPositionOf(cell),
    }),
    shape: shapeOf(cell, draft),
    color: tintOf(cell.color('fillColor'), cell.color('strokeColor')),
    stroke: cell.stroke,
    collapsed,
    locked: cell.has('locked'),
    data: cell.data,
  };
}
