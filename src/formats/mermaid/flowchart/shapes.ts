import type { Strategy } from '../../../core/model/records.js';
import { OUTLINES } from '../../common/polygons.js';

const SHAPES: readonly [names: string, shape: Strategy][] = [
  ['rect rectangle proc process rounded event', 'rectangle'],
  ['stadium pill terminal', 'pill'],
  [
    'circle circ dbl-circ double-circle sm-circ small-circle start fr-circ framed-circle stop f-circ junction',
    'circle',
  ],
  ['ellipse', 'ellipse'],
  ['diamond diam decision question', 'decision'],
  ['cylinder cyl database db disk lin-cyl h-cyl das', 'database'],
  ['hexagon hex prepare', 'hexagon'],
  ['lean-r lean-right in-out', 'parallelogram'],
  ['cloud', 'cloud'],
  ['card notch-rect notched-rectangle', 'note'],
  ['text comment brace brace-l brace-r braces', 'text'],
  ['lean-l lean-left out-in', OUTLINES.leaningLeft],
  ['trap-b trapezoid trapezoid-bottom priority', OUTLINES.trapezoid],
  ['trap-t inv-trapezoid trapezoid-top manual', OUTLINES.invertedTrapezoid],
  ['tri triangle extract', OUTLINES.triangle],
  ['flip-tri flipped-triangle manual-file', OUTLINES.invertedTriangle],
  ['odd', OUTLINES.flag],
  ['subroutine subproc subprocess fr-rect framed-rectangle', OUTLINES.subroutine],
  ['doc document docs documents lin-doc tag-doc', OUTLINES.document],
];

export function shapeNamed(name: string): Strategy | undefined {
  return SHAPES.find(([names]) => names.split(' ').includes(name))?.[1];
}
