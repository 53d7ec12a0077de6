import type { Point, Size } from '../geometry/box.js';
import { Path } from '../geometry/path.js';
import type { LaneHeader } from './drawn.js';
import type { Environment } from './environment.js';
import type { DrawnParts, DrawnShape } from './node-drawing.js';
import type { Paint } from './node-style.js';
import { ANCHOR_SHARES, decorationOf, type PlacedLine } from './node-text.js';
import { cellTextsOf, type TableLayout } from './table-layout.js';
import { mixColors } from './tokens.js';
import { truncate } from './typeset.js';

// What a table adds to a node's drawing. Places are from the node's top left.

/** The mark of a collapsed table: its side, and the room to its right. */
export const TABLE_TOGGLE = { size: 18, margin: 7 };

/** Far out a table is painted in every frame of a drag, and its cells stay as they are. */
const knownCells = new WeakMap<TableLayout, PlacedLine[][]>();

/** It lies over the node's own fill. */
export function headerFillOf({ tint, headerFill, textColor }: Paint): string {
  return headerFill ?? mixColors(tint ?? textColor, tint ? 16 : 5, 'transparent');
}

/** The lines of each row. */
function cellsOf(table: TableLayout, { measure }: Environment): PlacedLine[][] {
  const { inset, columns, looks } = table;
  return table.rows.map(({ row, y, height }, rowIndex) =>
    cellTextsOf(row).flatMap((text, index, all) => {
      if (!text) return [];
      const { font, align: anchor = 'left' } = looks[rowIndex]!;
      const { x, width } = columns[index]!;
      const room = (index === all.length - 1 ? table.width - x : width) - inset * 2;
      const whole = { ...font, text, width: measure(text, font.size, font.weight, font) };
      const [line] = truncate([whole], 1, room, measure);
      return { ...line!, anchor, x: x + inset + room * ANCHOR_SHARES[anchor], y: y + (height - font.height) / 2 };
    }),
  );
}

function rulesOf({ width, height, header, rows, columns, isRuled }: TableLayout): Path[] {
  const line = (...ends: Point[]): Path => Path.through(ends);
  return [
    // Half a pixel puts a line on whole pixels, as a border is.
    ...rows
      .filter(({ row }, index) => (index ? row.divider === true : header > 0))
      .map(({ y }) => line({ x: 0, y: y + 0.5 }, { x: width, y: y + 0.5 })),
    ...(isRuled ? columns.slice(1) : []).map(({ x }) => line({ x: x + 0.5, y: header }, { x: x + 0.5, y: height })),
  ];
}

/** The ground of a header, which has round corners where they are the node's. */
export function headerFormOf({ width, height }: Size, { side, size }: LaneHeader, radius: number): DrawnShape['form'] {
  const length = side === 'top' ? width : height;
  const corners = [
    { x: 0, y: size },
    { x: 0, y: 0 },
    { x: length, y: 0 },
    { x: length, y: size },
  ].map(({ x, y }) => (side === 'top' ? { x, y } : { x: y, y: x }));
  return { paths: [Path.through(corners, Math.min(radius, length / 2, size / 2))] };
}

function headerOf(table: TableLayout, paint: Paint): DrawnShape {
  const { width, height, header, rows } = table;
  const form = rows.length
    ? headerFormOf(table, { side: 'top', size: header }, paint.radius)
    : { box: { x: 0, y: 0, width, height }, radius: Math.min(paint.radius, width / 2, height / 2) };
  return { form, fill: headerFillOf(paint) };
}

/** The grounds of the rows that have one. One at the bottom has the table's round corners. */
function groundsOf({ width, height: bottom, rows, looks }: TableLayout, paint: Paint): DrawnShape[] {
  return rows.flatMap(({ y, height }, index) => {
    const { fill } = looks[index]!;
    if (!fill) return [];
    if (y + height < bottom - 0.5) return { form: { box: { x: 0, y, width, height }, radius: 0 }, fill };
    const corners = [
      { x: 0, y },
      { x: 0, y: bottom },
      { x: width, y: bottom },
      { x: width, y },
    ];
    return { form: { paths: [Path.through(corners, Math.min(paint.radius, width / 2, height / 2))] }, fill };
  });
}

/** The grounds of the header and of the rows, the lines between rows and columns, and the cells. */
export function tableDrawingOf(table: TableLayout, paint: Paint, environment: Environment): DrawnParts {
  if (!knownCells.has(table)) knownCells.set(table, cellsOf(table, environment));
  const rules = table.rows.length ? rulesOf(table) : [];
  const parts: DrawnParts = { shapes: [headerOf(table, paint), ...groundsOf(table, paint)], symbols: [], lines: [] };
  if (rules.length) parts.shapes.push({ form: { paths: rules }, stroke: { color: paint.borderColor, width: 1 } });
  knownCells.get(table)!.forEach((lines, index) => {
    const { color = paint.cellColor, decoration } = table.looks[index]!;
    for (const line of lines) {
      parts.lines.push({ ...line, color });
      if (decoration) parts.shapes.push({ form: { box: decorationOf(line, decoration), radius: 0 }, fill: color });
    }
  });
  return parts;
}
