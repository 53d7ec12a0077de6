import { html, nothing, type TemplateResult } from 'lit/html.js';
import type { Paint } from '../../core/scene/node-style.js';
import type { PortRow, PortRowLayout, RowCell } from '../../core/scene/port-row-layout.js';
import { fieldColorsOf } from '../../core/scene/port-row-look.js';
import { headerFillOf } from '../../core/scene/table-drawing.js';

/** The custom properties that `port-row-styles.ts` reads. */
export function portRowPropertiesOf(layout: PortRowLayout, paint: Paint): Record<string, string> {
  const { ground, bar } = fieldColorsOf(paint);
  return {
    '--_header-fill': headerFillOf(paint),
    '--_header': `${layout.header}px`,
    '--_cell-size': `${layout.font.size}px`,
    '--_row-height': `${layout.rowHeight}px`,
    '--_column-widths': `${layout.labelWidth}px`,
    '--_field-height': `${layout.fieldHeight}px`,
    '--_field-fill': ground,
    '--_field-bar': bar,
  };
}

function renderLabel(cell: RowCell | undefined, side: 'left' | 'right'): unknown {
  return cell ? html`<span class=${side} part="port-label">${cell.text}</span>` : nothing;
}

/** A control loads later, and goes in the empty element that has its port's name. */
function renderRow({ left, right, control }: PortRow): TemplateResult {
  const field = control ? html`<span class="field" data-field=${(left ?? right)!.port.name}></span>` : nothing;
  return html`<div part="port-row">${renderLabel(left, 'left')}${field}${renderLabel(right, 'right')}</div>`;
}

export function renderPortRows({ rows }: PortRowLayout): unknown {
  return rows.length ? html`<div class="port-rows" role="group">${rows.map(renderRow)}</div>` : nothing;
}
