import type { Box } from '../../../core/geometry/box.js';
import type { IdMaker } from '../../../core/model/ids.js';
import type { NodeRecord, TableRow } from '../../../core/model/records.js';
import type { DrawnTable } from '../../../core/scene/drawn.js';
import { cellTextsOf } from '../../../core/scene/table-layout.js';
import { rounded, type Attributes } from '../../common/markup.js';
import { elementOf } from '../../common/xml-write.js';
import type { XmlElement } from '../../common/xml.js';
import { CellXml } from '../cell-xml.js';
import { ROW_NAME } from '../names.js';
import { styleOf, type Style } from '../style.js';
import { fontOf, lookOfRow } from './look.js';

/** A table as draw.io's cells. */
export interface WrittenTable {
  /** Of the table's own cell. */
  style: string;
  /** Those in it. */
  cells: CellXml[];
  /** The cell of each row, by its name. */
  rowIds: Map<string, string>;
}

/** The height of a divider's cell. The rows above and below it give up half each. */
export const DIVIDER = 8;
const STACK =
  'swimlane;childLayout=stackLayout;horizontal=1;horizontalStack=0;resizeParent=1;resizeParentMax=0;resizeLast=0;marginBottom=0';
const GRID = 'shape=table;childLayout=tableLayout;container=1;fixedRows=1;rowLines=0;resizeLast=1';
/** Edges leave a row at its left or its right. */
const ROW = 'points=[[0,0.5],[1,0.5]];portConstraint=eastwest;rotatable=0';
const GRID_ROW =
  'shape=tableRow;horizontal=0;startSize=0;swimlaneHead=0;swimlaneBody=0;collapsible=0;dropTarget=0;fillColor=none';
const TEXT = 'verticalAlign=middle;overflow=hidden;spacingLeft=6';
const NO_SIDES = 'left=0;right=0;bottom=0';

const vertex = (attributes: Attributes, box: Box, places?: XmlElement[]): CellXml =>
  CellXml.of({ ...attributes, vertex: 1 }, { ...box }, places);

export const nameOf = ({ name }: TableRow): Style => ({
  [ROW_NAME]: encodeURIComponent(name.replace(/\p{Cs}/gu, '\uFFFD')),
});

/** The line between two compartments of a class. */
export function dividerOf(id: string, parent: string, box: Box): CellXml {
  return vertex({ id, value: '', style: 'line;strokeColor=inherit;rotatable=0;points=[];', parent }, box);
}

/**
 * One column makes the stack that draw.io has for classes and lists, and more make its table.
 * `table` is the layout with all rows shown, if there are any. `parent` is the id of the table's cell.
 */
export function writeTable(
  node: NodeRecord,
  parent: string,
  table: DrawnTable | undefined,
  width: number,
  ids: IdMaker,
): WrittenTable {
  const { rows = [], columns = [] } = table ?? {};
  const cellIds = rows.map((_, index) => ids.like(`${parent}-row-${index + 1}`));
  const rowIds = new Map(rows.map(({ row }, index) => [row.name, cellIds[index]!] as const).reverse());
  const font = fontOf(node);

  const inStack = ({ row, y, height }: (typeof rows)[number], index: number): CellXml[] => {
    const id = cellIds[index]!;
    const above = row.divider ? (index ? DIVIDER / 2 : DIVIDER) : 0;
    const below = rows[index + 1]?.row.divider ? DIVIDER / 2 : 0;
    const style = styleOf('text;strokeColor=none', TEXT, ROW, font, lookOfRow(row), nameOf(row));
    return [
      ...(above
        ? [dividerOf(ids.like(`${id}-line`), parent, { x: 0, y: y + above - DIVIDER, width, height: DIVIDER })]
        : []),
      vertex(
        { id, value: cellTextsOf(row)[0] ?? '', style, parent },
        { x: 0, y: y + above, width, height: height - above - below },
      ),
    ];
  };

  const inGrid = ({ row, y, height }: (typeof rows)[number], index: number): CellXml[] => {
    const id = cellIds[index]!;
    const texts = cellTextsOf(row);
    const last = Math.max(texts.length - 1, 0);
    const style = styleOf(GRID_ROW, ROW, NO_SIDES, { top: Number(!!row.divider), strokeColor: 'inherit' }, nameOf(row));
    // The last cell of a short row spans the others, which draw.io keeps hidden.
    const cells = columns.map((column, index) => {
      const colspan = index === last && last < columns.length - 1 && columns.length - last;
      const look = styleOf('shape=partialRectangle;connectable=0;top=0', NO_SIDES, TEXT, font, lookOfRow(row), {
        colspan,
      });
      const own = { id: ids.like(`${id}-${index + 1}`), value: texts[index] ?? '', style: look, parent: id };
      const size = { width: column.width, height };
      const geometry = { x: column.x, ...size, ...(colspan && { width: width - column.x }), y: 0 };
      const unspanned = elementOf('mxRectangle', { ...size, as: 'alternateBounds' });
      return vertex({ ...own, visible: index > last ? 0 : undefined }, geometry, [unspanned]);
    });
    return [vertex({ id, value: '', style, parent }, { x: 0, y, width, height }), ...cells];
  };

  const isGrid = columns.length > 1;
  const style = styleOf(isGrid ? GRID : STACK, {
    startSize: table && rounded(table.header),
    columnLines: isGrid && Number(Array.isArray(node.columnWidths) && node.columnWidths.length > 0),
    collapsible: 1,
  });
  return { style, cells: rows.flatMap(isGrid ? inGrid : inStack), rowIds };
}
