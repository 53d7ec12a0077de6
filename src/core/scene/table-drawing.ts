import type { Point } from '../geometry/box.js';
import { Path } from '../geometry/path.js';
import type { Environment } from './environment.js';
import type { DrawnLine, DrawnParts, DrawnShape } from './node-drawing.js';
import type { Paint } from './node-style.js';
import type { PlacedLine } from './node-text.js';
import { cellTextsOf, type TableLayout } from './table-layout.js';
import { mixColors } from './tokens.js';
import { truncate } from './typeset.js';

// What a table adds to a node's drawing. Places are from the node's top left.

/** The mark of a collapsed table: its side, and the room to its right. */
export const TABLE_TOGGLE = { size: 18, margin: 7 };

/** Far out a table is painted in every frame of a drag, and its cells stay as they are. */
const knownCells = new WeakMap<TableLayout, PlacedLine[]>();

/** It lies over the node's own fill. */
export function headerFillOf({ tint, textColor }: Paint): string {
  return mixColors(tint ?? textColor, tint ? 16 : 5, 'transparent');
}

function cellsOf(table: TableLayout, { measure }: Environment): PlacedLine[] {
  const { font, inset, columns } = table;
  return table.rows.flatMap(({ row, y, height }) =>
    cellTextsOf(row).flatMap((text, index, all) => {
      if (!text) return [];
      const { x, width } = columns[index]!;
      const room = (index === all.length - 1 ? table.width - x : width) - inset * 2;
      const whole = { ...font, text, width: measure(text, font.size, font.weight, font) };
      const [line] = truncate([whole], 1, room, measure);
      return { ...line!, anchor: 'left' as const, x: x + inset, y: y + (height - font.height) / 2 };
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

function headerOf({ width, height, header, rows }: TableLayout, paint: Paint): DrawnShape {
  const radius = Math.min(paint.radius, width / 2, (rows.length ? header : height) / 2);
  const corners = [
    { x: 0, y: header },
    { x: 0, y: 0 },
    { x: width, y: 0 },
    { x: width, y: header },
  ];
  return {
    form: rows.length ? { paths: [Path.through(corners, radius)] } : { box: { x: 0, y: 0, width, height }, radius },
    fill: headerFillOf(paint),
  };
}

/** The ground of the header, the lines between rows and columns, and the cells. */
export function tableDrawingOf(table: TableLayout, paint: Paint, environment: Environment): DrawnParts {
  if (!knownCells.has(table)) knownCells.set(table, cellsOf(table, environment));
  const rules = table.rows.length ? rulesOf(table) : [];
  return {
    shapes: [
      headerOf(table, paint),
      ...(rules.length ? [{ form: { paths: rules }, stroke: { color: paint.borderColor, width: 1 } }] : []),
    ],
    symbols: [],
    lines: knownCells.get(table)!.map((line): DrawnLine => ({ ...line, color: paint.textColor })),
  };
}
