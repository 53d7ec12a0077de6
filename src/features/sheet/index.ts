import { css, tokens, type Extension, type ViewApi } from '../../extend.js';
import { Extent } from './extent.js';
import { Scrollbar } from './scrollbar.js';

const styles = css`
  .sheet {
    position: absolute;
    top: 0;
    left: 0;
    --_break: color-mix(in srgb, ${tokens.nodeBorder} 80%, transparent) 1px, transparent 0;
    background:
      linear-gradient(to left, var(--_break)), linear-gradient(to top, var(--_break)),
      color-mix(in srgb, ${tokens.node} 55%, ${tokens.background});
    box-shadow:
      0 0 0 1px ${tokens.nodeBorder},
      0 4px 18px #0f152a1a;
    pointer-events: none;
  }
  [part='surface']:has(> .sheet:not([hidden])) {
    background: color-mix(in srgb, light-dark(${tokens.muted}, #000) 12%, ${tokens.background});
  }
  [part='ground']:has(+ .sheet:not([hidden])) {
    display: none;
  }
  .scrollbar {
    position: absolute;
    direction: ltr;
    outline: 0;
    scrollbar-width: thin;
    scrollbar-color: color-mix(in srgb, ${tokens.muted} 65%, transparent) transparent;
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

/** Only the part that is near the view is drawn, from a page's corner, since a sheet can be larger than any element. */
function drawSheet(paper: HTMLElement, { sheet, page }: Extent, { viewport: { x, y, zoom }, size }: ViewApi): void {
  paper.hidden = !sheet;
  if (!sheet) return;
  const [width, height] = [page!.width * zoom, page!.height * zoom];
  const span = (start: number, length: number, step: number, room: number): [number, number] => {
    const from = start + Math.max(Math.floor((-start - 40) / step), 0) * step;
    return [from, Math.max(Math.min(start + length, room + 40) - from, 0)];
  };
  const [left, across] = span(x + sheet.x * zoom, sheet.width * zoom, width, size.width);
  const [top, down] = span(y + sheet.y * zoom, sheet.height * zoom, height, size.height);
  Object.assign(paper.style, {
    translate: `${left}px ${top}px`,
    width: `${across}px`,
    height: `${down}px`,
    backgroundSize: `${width}px ${height}px`,
  });
}

/** The sheet, the bounds on panning, and the scrollbars. */
export const extension: Extension = {
  name: 'sheet',
  setup(context) {
    const { canvas, view } = context;
    const extent = new Extent(context);
    const bars = [new Scrollbar(context, 'x'), new Scrollbar(context, 'y')];
    const paper = Object.assign(view.addLayer('ground'), { className: 'sheet' });
    paper.part.add('sheet');
    view.addStyles(styles);
    context.use({
      limitViewport: (viewport) => extent.limit(viewport),
      afterDraw() {
        extent.forget();
        if (view.limitAgain()) return true;
        drawSheet(paper, extent, view);
        for (const bar of bars) bar.draw(canvas.scrollbars ? extent.bounds : undefined, extent.margin);
        return false;
      },
    });
  },
};
