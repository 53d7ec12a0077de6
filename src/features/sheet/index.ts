import type { Extension } from '../../extend.js';
import { Extent } from './extent.js';
import { Scrollbar } from './scrollbar.js';
import { card, cardBorder, ground, mutedInk } from '../../core/view/tokens.js';
import { addSheet } from '../../core/view/added-sheets.js';
import type { CanvasServices } from '../../elements/canvas/services.js';
import { css } from '../../core/view/style-sheets.js';

const styles = css`
  .sheet {
    position: absolute;
    top: 0;
    left: 0;
    --_break: color-mix(in srgb, ${cardBorder} 80%, transparent) 1px, transparent 0;
    background:
      linear-gradient(to left, var(--_break)), linear-gradient(to top, var(--_break)),
      color-mix(in srgb, ${card} 55%, ${ground});
    box-shadow:
      0 0 0 1px ${cardBorder},
      0 4px 18px #0f152a1a;
    pointer-events: none;
  }
  .surface:has(> .sheet:not([hidden])) {
    background: color-mix(in srgb, light-dark(${mutedInk}, #000) 12%, ${ground});
  }
  .ground:has(+ .sheet:not([hidden])) {
    display: none;
  }
  .scrollbar {
    position: absolute;
    direction: ltr;
    outline: 0;
    scrollbar-width: thin;
    scrollbar-color: color-mix(in srgb, ${mutedInk} 65%, transparent) transparent;
  }
  .scrollbar.x {
    inset: auto 14px 1px 8px;
    height: 12px;
    overflow: scroll hidden;
  }
  .scrollbar.y {
    inset: 8px 1px 14px auto;
    width: 12px;
    overflow: hidden scroll;
  }
  .scrollbar > * {
    min-width: 1px;
    min-height: 1px;
  }
`;

/** The sheet, the bounds on panning, and the scrollbars. */
function install({ view }: CanvasServices): void {
  const { camera, host, layers } = view;
  const extent = new Extent(view);
  const bars = [new Scrollbar(view, 'x'), new Scrollbar(view, 'y')];
  const paper = Object.assign(host.element.ownerDocument.createElement('div'), { className: 'sheet' });
  paper.part.add('sheet');
  layers.ground.after(paper);
  camera.limit = (viewport) => extent.limit(viewport);

  view.afterPass.push(() => {
    const before = camera.viewport;
    addSheet(host.element, styles, 'sheet');
    extent.forget();
    camera.set(before);
    if (camera.viewport !== before) return true;
    const { sheet, page } = extent;
    const { x, y, zoom } = before;
    paper.hidden = !sheet;
    if (sheet) {
      // Only the part that is near the view is drawn, from a page's corner, since a sheet can be larger than any element.
      const [width, height] = [page!.width * zoom, page!.height * zoom];
      const span = (start: number, length: number, step: number, room: number): [number, number] => {
        const from = start + Math.max(Math.floor((-start - 40) / step), 0) * step;
        return [from, Math.max(Math.min(start + length, room + 40) - from, 0)];
      };
      const [left, across] = span(x + sheet.x * zoom, sheet.width * zoom, width, camera.size.width);
      const [top, down] = span(y + sheet.y * zoom, sheet.height * zoom, height, camera.size.height);
      Object.assign(paper.style, {
        translate: `${left}px ${top}px`,
        width: `${across}px`,
        height: `${down}px`,
        backgroundSize: `${width}px ${height}px`,
      });
    }
    for (const bar of bars) bar.draw(host.settings.scrollbars ? extent.bounds : undefined, extent.margin);
    return false;
  });
}

export const extension: Extension = { name: 'sheet', setup: ({ canvas }) => install(canvas.services) };
