import { clamp, type Size } from '../geometry/box.js';
import type { Direction } from '../geometry/sides.js';
import { controlOf, type Control } from '../model/controls.js';
import { hasInside, hasPortRows, showsControl } from '../model/port-rows.js';
import type { NodeRecord, PortRecord } from '../model/records.js';
import type { Environment } from './environment.js';
import { textStyleOf } from './node-style.js';
import { linesOf, symbolWidthsOf } from './node-text.js';
import { sideOfPort } from './port-side.js';
import { extentOf, type Font } from './typeset.js';

// The header and the rows of a node follow from its record, so they are known far out and in Node too. Only content
// of its own, which goes under the rows, is measured. Lengths are in pixels, and places are from the node's top left.

/** The room at a row's ends, between its parts, and above and below all rows. */
export const ROW_SPACE = { inset: 12, gap: 8, margin: 5 };
/** A control's corners, the room beside its text, that for the arrow of a select, and the side of a checkbox. */
export const FIELD = { radius: 5, inset: 7, arrow: 18, box: 16 };
const WIDTH = { least: 140, most: 360 };
/** Beside the canvas's own text. */
const TEXT = { scale: 12 / 14, weight: 400, line: 1.5 };
/** What a row and a control add to the height of their text. */
const PADDING = { row: 10, field: 4 };
const FIELD_WIDTHS = { text: 112, number: 72, range: 104, checkbox: FIELD.box, select: 72, color: 56 };
/** Where there is no room for both, labels take no more of a row than this, so that controls can still be used. */
const LABEL_SHARE = 0.55;

/** A port's part of a row. */
export interface RowCell {
  readonly port: PortRecord;
  readonly text: string;
  readonly textWidth: number;
  /** Its dot is at this end of the row. Otherwise it has a place of its own, and the row is only for its control. */
  readonly hasDot: boolean;
}

/** Two ports share a row if neither has a control. */
export interface PortRow {
  readonly y: number;
  readonly left?: RowCell;
  readonly right?: RowCell;
  readonly control?: Control;
}

export interface PortRowLayout {
  /** The least size of the node. */
  readonly width: number;
  readonly height: number;
  /** The size that its record gives it. That cannot leave a row out. */
  readonly given: Partial<Size>;
  /** The height of the header. A node with no words has none. */
  readonly header: number;
  readonly rows: readonly PortRow[];
  readonly rowHeight: number;
  readonly fieldHeight: number;
  /** Of the labels beside controls, so that those line up. */
  readonly labelWidth: number;
  readonly font: Font;
}

const widest = (widths: readonly number[]): number => widths.reduce((most, each) => Math.max(most, each), 0);

/** The ports that have a row, by the end of it that they are at. */
function cellsOf(
  ports: readonly PortRecord[],
  direction: Direction,
  widthOf: (text: string) => number,
): Record<'left' | 'right', RowCell[]> {
  const cells = { left: [] as RowCell[], right: [] as RowCell[] };
  for (const port of ports) {
    const side = sideOfPort(port, direction);
    const hasOwnPlace = (port.layout ?? port.group ?? port.x ?? port.y) !== undefined;
    const hasDot = !hasOwnPlace && (side === 'left' || side === 'right');
    if (!hasDot && !showsControl(port)) continue;
    const text = (port.label ?? port.name).replace(/\s+/g, ' ').trim();
    cells[hasDot && side === 'right' ? 'right' : 'left'].push({ port, text, textWidth: widthOf(text), hasDot });
  }
  return cells;
}

/** Each side keeps its order. Where the two cannot share a row, the port with no control goes first. */
function pairUp({ left, right }: Record<'left' | 'right', RowCell[]>): Omit<PortRow, 'y'>[] {
  const rows: Omit<PortRow, 'y'>[] = [];
  for (let [atLeft, atRight] = [0, 0]; atLeft < left.length || atRight < right.length;) {
    const [a, b] = [left[atLeft], right[atRight]];
    const [ofA, ofB] = [a && controlOf(a.port), b && controlOf(b.port)];
    if (a && b && !ofA && !ofB) rows.push({ left: left[atLeft++], right: right[atRight++] });
    else if (a && (!b || ofB)) rows.push({ left: left[atLeft++], control: ofA });
    else rows.push({ right: right[atRight++], control: ofB });
  }
  return rows;
}

/** Gives nothing for a node that has no rows of ports. */
export function layOutPortRows(
  record: NodeRecord,
  environment: Environment,
  direction: Direction = 'right',
): PortRowLayout | undefined {
  if (!hasPortRows(record)) return undefined;
  const style = textStyleOf({ record }, environment);
  const size = environment.fontSize * TEXT.scale;
  const font = { family: style.label.family, size, weight: TEXT.weight, height: Math.round(size * TEXT.line) };
  const widthOf = (text: string): number => Math.ceil(environment.measure(text, size, font.weight, font)) + 1;
  const rows = pairUp(cellsOf(record.ports ?? [], direction, widthOf));

  const { inset, gap, margin } = ROW_SPACE;
  const labels = widest(rows.map(({ left, right, control }) => (control ? (left ?? right)!.textWidth : 0)));
  const fieldWidthOf = ({ type, options }: Control): number =>
    widest([FIELD_WIDTHS[type], ...options.map(({ label }) => widthOf(label) + FIELD.inset + FIELD.arrow)]);
  const fields = widest(rows.map(({ control }) => (control ? fieldWidthOf(control) : 0)));
  const rowWidths = rows.map(({ left, right, control }) =>
    control ? labels + gap + fields : (left?.textWidth ?? 0) + gap * 2 + (right?.textWidth ?? 0),
  );
  const title = extentOf(linesOf({ record }, style, Infinity, environment).flat());
  const [icon, link] = symbolWidthsOf({ record }, style);
  const titleWidth = Math.ceil(style.padding.left + icon + title.width + link + style.padding.right) + 1;
  const width = record.width ?? clamp(Math.max(widest(rowWidths) + inset * 2, titleWidth), WIDTH.least, WIDTH.most);

  const inner = width - inset * 2;
  const hasHeader = title.height > 0 || icon + link > 0 || hasInside(record) || !rows.length;
  const header = hasHeader ? Math.round(Math.max(title.height, style.label.height) + style.padding.vertical * 2) : 0;
  const rowHeight = font.height + PADDING.row;
  const height = header + (rows.length ? rows.length * rowHeight + margin * 2 : 0);
  return {
    width,
    height,
    given: { width: record.width, height: record.height === undefined ? undefined : Math.max(record.height, height) },
    header,
    rows: rows.map((row, index) => ({ ...row, y: header + margin + index * rowHeight })),
    rowHeight,
    fieldHeight: font.height + PADDING.field,
    labelWidth: clamp(Math.floor(Math.max(inner * LABEL_SHARE, inner - gap - fields)), 0, labels),
    font,
  };
}
