import {
  centerOf,
  clamp,
  endOf,
  html,
  nothing,
  render,
  svg,
  type DrawnNode,
  type ExtensionContext,
} from '../../extend.js';
import { boxOf } from './cell-editor.js';
import { isEditable, type CurrentCell } from './current-cell.js';

/** Each button's command, and its icon as strokes on a 24 by 24 square. */
const BUTTONS = {
  'add-row': 'M4.5 5h15v6h-15zM12 14v6M9 17h6',
  'remove-row': 'M4.5 5h15v6h-15zM9.5 14.5l5 5M14.5 14.5l-5 5',
  'toggle-divider': 'M7 6.5h10M7 17.5h10M3.5 12h17',
  'add-column': 'M5 4.5h6v15H5zM17 9v6M14 12h6',
  'remove-column': 'M5 4.5h6v15H5zM14.5 9.5l5 5M19.5 9.5l-5 5',
} as const;

// In screen pixels.
/** Between the table and its buttons. A handle that resizes it lies there. */
const GAP = 18;
/** The room that the buttons need: below their top, and to each side of their middle. */
const ROOM = { below: 52, beside: 110 };
/** Further out, the buttons would be far larger than their table. */
const LEAST_ZOOM = 0.35;

/** Draws the mark on the current cell, and the buttons below the selected table. */
export class Controls {
  private readonly layer: HTMLElement;

  constructor(
    private readonly context: ExtensionContext,
    private readonly current: CurrentCell,
  ) {
    this.layer = context.view.addLayer('diagram');
    // Text that is being typed is kept only with the click, since the table may change and take the button away.
    this.layer.addEventListener('mousedown', (event) => event.preventDefault());
  }

  /** A gesture that is under way has no use for buttons. */
  draw(isHolding: boolean): void {
    const { context, current, layer } = this;
    const { canvas, input, view } = context;
    const { table } = current;
    view.drawSvg(table && this.markOn(table));
    const isInUse = !!table && table === input.onlySelected && isEditable(context, table);
    if (!isInUse || isHolding || canvas.tool !== undefined || view.viewport.zoom < LEAST_ZOOM)
      return void (layer.firstElementChild && render(nothing, layer));
    const buttons = (Object.keys(BUTTONS) as (keyof typeof BUTTONS)[]).map((command) => this.button(command));
    render(
      html`<div part="table-tools" role="group" aria-label=${context.message('table-tools')}>${buttons}</div>`,
      layer,
    );
    this.place(layer.firstElementChild as HTMLElement, table);
  }

  private markOn(table: DrawnNode): unknown {
    const { cell } = this.current;
    if (!cell) return undefined;
    const { x, y, width, height } = boxOf(table, cell);
    const corner = table.toDiagram({ x: 0, y });
    // prettier-ignore
    return svg`<g transform="translate(${corner.x} ${corner.y}) rotate(${table.angle})"><rect part="current-row" width=${table.width} height=${height} rx="4"></rect><rect part="current-cell" x=${x} width=${width} height=${height} rx="4"></rect></g>`;
  }

  private button(command: keyof typeof BUTTONS): unknown {
    const { canvas, doc, message } = this.context;
    const { table, cell } = this.current;
    const hasLine = !!cell?.index && !!table!.record.rows![cell.index]!.divider;
    const click = (): void => {
      doc.commitTyping();
      canvas.focus({ preventScroll: true });
      canvas.run(command);
    };
    // Keys do what these do, so the canvas stays one tab stop.
    // prettier-ignore
    return html`<button type="button" tabindex="-1" part="table-tool" data-command=${command} aria-label=${message(command)} title=${message(command)
      } aria-pressed=${command === 'toggle-divider' ? hasLine : nothing} aria-disabled=${!canvas.can(command)
      } @click=${click}><svg viewBox="0 0 24 24" aria-hidden="true"><path d=${BUTTONS[command]}></path></svg></button>`;
  }

  /** They stay in view for as long as some of the table is. */
  private place({ style }: HTMLElement, { bounds }: DrawnNode): void {
    const { viewport, visibleArea: area } = this.context.view;
    const pixel = 1 / viewport.zoom;
    const inView = clamp(centerOf(bounds).x, area.x + ROOM.beside * pixel, endOf(area, 'x') - ROOM.beside * pixel);
    const x = clamp(inView, bounds.x, endOf(bounds, 'x'));
    const y = clamp(endOf(area, 'y') - ROOM.below * pixel, bounds.y, endOf(bounds, 'y') + GAP * pixel);
    style.transform = `translate(${x}px, ${y}px) scale(${pixel}) translate(-50%)`;
  }
}
