import { directive, Directive, type ElementPart, type PartInfo } from 'lit/directive.js';
import { html, nothing, type TemplateResult } from 'lit/html.js';
import type { Paint } from '../../core/scene/node-style.js';
import { headerFillOf } from '../../core/scene/table-drawing.js';
import { cellTextsOf, type TableLayout } from '../../core/scene/table-layout.js';

/** The custom properties that `table-styles.ts` reads. They are empty for a node that is no table. */
export function tablePropertiesOf(table: TableLayout | undefined, paint: Paint): Record<string, string> {
  const pixels = (length: number | undefined): string => (length === undefined ? '' : `${length}px`);
  return {
    '--_header-fill': table ? headerFillOf(paint) : '',
    '--_header': pixels(table && (table.rows.length ? table.header : table.height)),
    '--_cell-size': pixels(table?.font.size),
    '--_cell-inset': pixels(table?.inset),
    '--_cell-color': table ? paint.cellColor : '',
    '--_row-height': pixels(table?.rows[0]?.height),
    '--_column-widths': table?.columns.map(({ width }) => pixels(width)).join(' ') ?? '',
  };
}

/** A cell that is cut short gives its whole text as a tooltip. */
function showWholeText({ target }: Event): void {
  const cell = target as HTMLElement;
  if (cell.scrollWidth > cell.clientWidth && cell.part.contains('cell')) cell.title = cell.textContent;
  else cell.removeAttribute('title');
}

/** By property. One that is `false` or `undefined` is left to the style sheet. */
type RowStyle = Readonly<Record<string, string | false | undefined>>;

/** Sets an element's style one property at a time, which a strict Content Security Policy allows. */
const styled = directive<new (part: PartInfo) => Directive & { render(style: RowStyle): unknown }>(
  class extends Directive {
    render(): typeof nothing {
      return nothing;
    }

    override update({ element }: ElementPart, [style]: [RowStyle]): typeof nothing {
      for (const name in style) (element as HTMLElement).style.setProperty(name, style[name] || '');
      return nothing;
    }
  },
);

/** Only what differs from the table's own, so that the page's CSS can still style the rest. */
function styleOfRow({ rows, looks, font: usual }: TableLayout, index: number): RowStyle {
  const { font, align, decoration, fill, color } = looks[index]!;
  const { height } = rows[index]!;
  return {
    '--_row-height': height !== rows[0]!.height && `${height}px`,
    '--_cell-align': align,
    '--_cell-decoration': decoration,
    'font-size': font.size !== usual.size && `${font.size}px`,
    'font-weight': font.weight !== usual.weight && String(font.weight),
    'font-style': font.isItalic && 'italic',
    'background-color': fill,
    color,
  };
}

export function renderTable(table: TableLayout): TemplateResult | typeof nothing {
  const { rows, columns, header, isRuled, cut } = table;
  if (!rows.length) return nothing;
  const cell = (text: string, isCut: boolean | undefined): TemplateResult =>
    html`<span part="cell" role="cell" ?data-cut=${isCut}>${text}</span>`;
  const rules = html`<div class="rules" aria-hidden="true">${columns.map(() => html`<i></i>`)}</div>`;
  // prettier-ignore
  return html`<div class="rows" role="table" @pointerover=${showWholeText}>${rows.map(({ row }, index) =>
    html`<div part="row" role="row" data-row=${row.name} ${styled(styleOfRow(table, index))} ?data-divider=${index ? row.divider === true : header > 0}>${cellTextsOf(row).map((text, column) => cell(text, cut[index]![column]))}</div>`,
  )}${isRuled ? rules : nothing}</div>`;
}
