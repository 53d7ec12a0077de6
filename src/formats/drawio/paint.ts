import type { NodeRecord } from '../../core/model/records.js';
import { midway } from '../common/colors.js';
import { lookOf, type AuthoredLook } from '../common/look.js';
import type { Cell } from './cell.js';

const shareOf = (cell: Cell, name: string): number => (cell.number(name) ?? 100) / 100;

/** The colour of a cell's inside. For a gradient, that is the colour of its middle. */
export function fillOf(cell: Cell): string {
  const given = cell.value('fillColor') ?? 'white';
  const fill = given === 'strokeColor' ? (cell.value(given) ?? 'black') : given;
  return midway(fill, cell.value('gradientColor')) ?? fill;
}

/** It has a strip for its title, which its fill is for. */
export const hasHeader = (cell: Cell): boolean => /^(swimlane|table|tableRow)$/.test(cell.shape) && cell.headerSize > 0;

/** The table that a cell is a row or a cell of. */
export function tableAround({ shape, parent }: Cell): Cell | undefined {
  return /^(partialRectangle|tableRow)$/.test(shape)
    ? [parent, parent?.parent].find((above) => above?.shape === 'table')
    : undefined;
}

/** A table draws the lines round its rows and cells itself. */
function borderOf(cell: Cell): string {
  const table = tableAround(cell);
  if (!table) return cell.value('strokeColor') ?? 'black';
  const lines = cell.parent === table ? ['rowLines'] : ['rowLines', 'columnLines'];
  // A row's lines would cross the cells that are merged over it.
  const isRuled =
    lines.every((name) => table.value(name) !== '0') &&
    (cell.parent !== table || hasHeader(cell) || table.value('columnLines') === '0');
  return isRuled ? (table.value('strokeColor') ?? 'black') : 'none';
}

function fillsOf(cell: Cell): Pick<AuthoredLook, 'fill' | 'headerFill'> {
  const fill = fillOf(cell);
  if (hasHeader(cell)) return { fill: cell.value('swimlaneFillColor') ?? 'none', headerFill: fill };
  if (cell.shape === 'image') return { fill: cell.value('imageBackground') ?? 'none' };
  // Bare text may need the ground of its label to be read.
  const ground = cell.value('labelBackgroundColor') ?? '';
  return { fill: fill === 'none' && cell.shape === 'text' && !/^(|#fff(fff)?|white)$/i.test(ground) ? ground : fill };
}

/** A vertex's fill and border. Its `opacity` is not that of its text, so where they differ the colours fade instead. */
export function paintOf(cell: Cell): Partial<NodeRecord> {
  const opacity = shareOf(cell, 'opacity');
  const isWhole = !cell.text || shareOf(cell, 'textOpacity') === opacity;
  const share = isWhole ? 1 : opacity;
  return lookOf({
    ...fillsOf(cell),
    fillOpacity: share * shareOf(cell, 'fillOpacity'),
    border: cell.shape === 'image' ? (cell.value('imageBorder') ?? 'none') : borderOf(cell),
    borderOpacity: share * shareOf(cell, 'strokeOpacity'),
    borderWidth: cell.number('strokeWidth'),
    stroke: cell.stroke,
    opacity: isWhole ? opacity : undefined,
    // Its label has the colour of its text.
    textColor: 'black',
  });
}
