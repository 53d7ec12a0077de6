import type { Box } from '../../core/geometry/box.js';
import type { IdMaker } from '../../core/model/ids.js';
import type { NodeRecord, TableRow } from '../../core/model/records.js';
import type { DrawnTable } from '../../core/scene/drawn.js';
import { cellTextsOf } from '../../core/scene/table-layout.js';
import { element, rounded, type Attributes } from '../common/markup.js';
import { ROW_NAME } from './names.js';
import { styleOf, type Style } from './write-cell.js';

/** A table as draw.io's cells. */
export interface WrittenTable {
  /** Of the table's own cell. */
  style: string;
  /** Those in it. */
  cells: string[];
  /** The cell of each row, by its name. */
  rowIds: Map<string, string>;
}

/** The height of a divider's cell. The rows above and below it give up half each. */
const DIVIDER = 8;
const STACK =
  'swimlane;childLayout=stackLayout;horizontal=1;horizontalStack=0;resizeParent=1;resizeParentMax=0;resizeLast=0;marginBottom=0';
const GRID = 'shape=table;childLayout=tableLayout;container=1;fixedRows=1;rowLines=0;resizeLast=1';
/** Edges leave a row at its left or its right. */
const ROW = 'points=[[0,0.5],[1,0.5]];portConstraint=eastwest;rotatable=0;fillColor=none';
const GRID_ROW = 'shape=tableRow;horizontal=0;startSize=0;swimlaneHead=0;swimlaneBody=0;collapsible=0;dropTarget=0';
const TEXT = 'align=left;verticalAlign=middle;overflow=hidden;spacingLeft=6';
const NO_SIDES = 'left=0;right=0;bottom=0';

const vertex = (attributes: Attributes, box: Box): string =>
  element('mxCell', { ...attributes, vertex: 1 }, element('mxGeometry', { ...box, as: 'geometry' }));

/**
 * One column makes the stack that draw.io has for classes and lists, and more make its table.
 * `table` is the layout with all rows shown, if there are any.
 */
export function writeTable(node: NodeRecord, table: DrawnTable | undefined, width: number, ids: IdMaker): WrittenTable {
  const { rows = [], columns = [] } = table ?? {};
  const cellIds = rows.map((_, index) => ids.like(`${node.id}-row-${index + 1}`));
  const rowIds = new Map(rows.map(({ row }, index) => [row.name, cellIds[index]!] as const).reverse());
  const { id: parent, fontSize } = node;
  const nameOf = ({ name }: TableRow): Style => ({
    [ROW_NAME]: encodeURIComponent(name.replace(/\p{Cs}/gu, '\uFFFD')),
  });

  const inStack = ({ row, y, height }: (typeof rows)[number], index: number): string[] => {
    const id = cellIds[index]!;
    const above = row.divider ? (index ? DIVIDER / 2 : DIVIDER) : 0;
    const below = rows[index + 1]?.row.divider ? DIVIDER / 2 : 0;
    const line = { id: `${id}-line`, value: '', style: 'line;strokeColor=inherit;rotatable=0;points=[];', parent };
    const style = styleOf('text;strokeColor=none', TEXT, ROW, { fontSize }, nameOf(row));
    return [
      ...(above
        ? [vertex({ ...line, id: ids.like(line.id) }, { x: 0, y: y + above - DIVIDER, width, height: DIVIDER })]
        : []),
      vertex(
        { id, value: cellTextsOf(row)[0] ?? '', style, parent },
        { x: 0, y: y + above, width, height: height - above - below },
      ),
    ];
  };

  const inGrid = ({ row, y, height }: (typeof rows)[number], index: number): string[] => {
    const id = cellIds[index]!;
    const texts = cellTextsOf(row);
    const last = Math.max(texts.length - 1, 0);
    const style = styleOf(GRID_ROW, ROW, NO_SIDES, { top: Number(!!row.divider), strokeColor: 'inherit' }, nameOf(row));
    // The last cell of a short row spans the others, which draw.io keeps hidden.
    const cells = columns.map((column, index) => {
      const colspan = index === last && last < columns.length - 1 && columns.length - last;
      const look = styleOf('shape=partialRectangle;connectable=0;fillColor=none;top=0', NO_SIDES, TEXT, {
        fontSize,
        colspan,
      });
      const own = { id: ids.like(`${id}-${index + 1}`), value: texts[index] ?? '', style: look, parent: id };
      const size = { width: column.width, height };
      const geometry = { x: column.x, ...size, ...(colspan && { width: width - column.x }), as: 'geometry' };
      const unspanned = element('mxRectangle', { ...size, as: 'alternateBounds' });
      const attributes = { ...own, vertex: 1, visible: index > last ? 0 : undefined };
      return element('mxCell', attributes, element('mxGeometry', geometry, unspanned));
    });
    return [vertex({ id, value: '', style, parent }, { x: 0, y, width, height }), ...cells];
  };

  const isGrid = columns.length > 1;
  const style = styleOf(isGrid ? GRID : STACK, {
    startSize: table && rounded(table.header),
    columnLines: isGrid && Number(Array.isArray(node.columnWidths) && node.columnWidths.length > 0),
    collapsible: 1,
    fontStyle: 1,
  });
  return { style, cells: rows.flatMap(isGrid ? inGrid : inStack), rowIds };
}
