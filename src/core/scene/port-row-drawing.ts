import { clamp, type Box } from '../geometry/box.js';
import { Path } from '../geometry/path.js';
import { connectedPortsOf } from '../model/connected-ports.js';
import { controlTextOf, controlValueOf, type Control } from '../model/controls.js';
import type { SceneNode } from './items.js';
import type { DrawnLine, DrawnParts } from './node-drawing.js';
import type { DrawingSource, Paint } from './node-style.js';
import { FIELD, ROW_SPACE, type PortRowLayout } from './port-row-layout.js';
import { fieldColorsOf, INSIDE_MARK, insideMarkOf } from './port-row-look.js';
import { headerFillOf } from './table-drawing.js';
import { tokens } from './tokens.js';
import { truncate } from './typeset.js';

// What rows of ports add to a node's drawing, with each control as it looks at rest. Places are from the node's top left.

const TICK = 'm6 12.5 4 4 8-9';
const ARROW = { pathData: 'm6 9 6 6 6-6', size: 12 };

class RowDrawer {
  readonly parts: DrawnParts = { shapes: [], symbols: [], lines: [] };

  constructor(
    private readonly source: DrawingSource,
    private readonly node: SceneNode,
    private readonly layout: PortRowLayout,
    private readonly paint: Paint,
  ) {}

  header(): void {
    const { parts, paint } = this;
    const { width, height } = this.node;
    const { header } = this.layout;
    if (!header) return;
    const radius = Math.min(paint.radius, width / 2, header / 2);
    const [left, right] = [0, width].map((x) => ({ x, y: header }));
    const top = { paths: [Path.through([left!, { x: 0, y: 0 }, { x: width, y: 0 }, right!], radius)] };
    const form = height > header ? top : { box: { x: 0, y: 0, width, height }, radius };
    parts.shapes.push({ form, fill: headerFillOf(paint) });
    const pathData = insideMarkOf(this.node);
    if (!pathData) return;
    const { size, margin } = INSIDE_MARK;
    const box = { x: width - margin - size, y: (header - size) / 2, width: size, height: size };
    parts.symbols.push({ pathData, box, color: paint.mutedColor });
  }

  rows(): void {
    const { node, paint } = this;
    const { rows, rowHeight, fieldHeight, labelWidth } = this.layout;
    const { inset, gap } = ROW_SPACE;
    const connected = rows.some(({ control }) => control) && connectedPortsOf(this.source.store, node.id);
    const width = Math.max(node.width - inset * 2, 0);
    for (const { y, left, right, control } of rows) {
      const whole = { x: inset, y: y + (rowHeight - fieldHeight) / 2, width, height: fieldHeight };
      // Two labels that do not fit give way in proportion.
      const share = left && right ? (width - gap) / (left.textWidth + right.textWidth) : undefined;
      for (const side of ['left', 'right'] as const) {
        const cell = side === 'left' ? left : right;
        if (!cell) continue;
        this.text(cell.text, whole, side, paint.textColor, control ? labelWidth : share && share * cell.textWidth);
      }
      const { port } = (left ?? right)!;
      if (!control || (connected && connected.has(port.name))) continue;
      const field = { ...whole, x: inset + (left ? labelWidth + gap : 0), width: width - labelWidth - gap };
      if (field.width > 0) this.control(control, controlValueOf(node.record, port), field);
    }
  }

  private control(control: Control, value: unknown, box: Box): void {
    const { parts, paint } = this;
    const { ground, bar } = fieldColorsOf(paint);
    const { type, min = 0, max = 0 } = control;
    const fill = (area: Box, color: string): void =>
      void parts.shapes.push({ form: { box: area, radius: Math.min(FIELD.radius, area.width / 2) }, fill: color });
    if (type === 'checkbox') {
      const square = { x: box.x, y: box.y + (box.height - FIELD.box) / 2, width: FIELD.box, height: FIELD.box };
      const stroke = { color: value ? tokens.accent : paint.mutedColor, width: 1 };
      parts.shapes.push({ form: { box: square, radius: 4 }, fill: value ? tokens.accent : ground, stroke });
      if (value) parts.symbols.push({ pathData: TICK, box: square, color: tokens.node });
      return;
    }
    if (type === 'color')
      return fill(box, typeof value === 'string' && this.source.environment.isColor(value) ? value : ground);
    fill(box, ground);
    const share = type === 'range' ? clamp((Number(value) - min) / (max - min), 0, 1) : 0;
    if (share > 0) fill({ ...box, width: box.width * share }, bar);
    const end = type === 'select' ? FIELD.arrow : FIELD.inset;
    const inside = { ...box, x: box.x + FIELD.inset, width: box.width - FIELD.inset - end };
    const isNumber = type === 'range' || type === 'number';
    this.text(controlTextOf(control, value).replace(/\s+/g, ' '), inside, isNumber ? 'right' : 'left', paint.textColor);
    if (type !== 'select') return;
    const { pathData, size } = ARROW;
    const arrow = { x: box.x + box.width - (FIELD.arrow + size) / 2, y: box.y + (box.height - size) / 2 };
    parts.symbols.push({ pathData, box: { ...arrow, width: size, height: size }, color: paint.mutedColor });
  }

  private text(text: string, box: Box, anchor: 'left' | 'right', color: string, room = box.width): void {
    if (!text) return;
    const { font } = this.layout;
    const { measure } = this.source.environment;
    const [line] = truncate([{ ...font, text, width: measure(text, font.size, font.weight, font) }], 1, room, measure);
    const place = { x: anchor === 'left' ? box.x : box.x + box.width, y: box.y + (box.height - font.height) / 2 };
    this.parts.lines.push({ ...line!, ...place, anchor, color } satisfies DrawnLine);
  }
}

/** The ground of the header, the labels of the ports, and the controls of those that have no edge. */
export function portRowDrawingOf(source: DrawingSource, node: SceneNode, paint: Paint): DrawnParts {
  const drawer = new RowDrawer(source, node, node.portRows!, paint);
  drawer.header();
  drawer.rows();
  return drawer.parts;
}
