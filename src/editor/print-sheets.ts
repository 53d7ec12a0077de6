import { html, render } from 'lit';
import { unsafeHTML } from 'lit/directives/unsafe-html.js';
import { loadPart, type PageInfo } from '../extend.js';
import type { PictureOptions } from '../image.js';
import type { FlowCanvas } from '../index.js';
import { inLightColors } from './print-colors.js';
import { addSheet, pageStyles, PRINTED, sheetStyles, sheetsOnlyStyles } from './print-styles.js';

/** A page of the diagram, ready to print. */
export interface Sheet {
  name: string;
  svg: string;
}

/** The browser lays out the paper at once, so the pages are drawn beforehand. */
export async function drawSheets(
  canvas: FlowCanvas,
  pages: readonly PageInfo[],
  options: PictureOptions,
): Promise<Sheet[]> {
  const { toSvg } = await loadPart('pictures', () => import('../image.js'));
  const sheets: Sheet[] = [];
  const restoreColors = inLightColors(canvas);
  try {
    for (const [index, { scope, name }] of pages.entries()) {
      const onProgress = (share: number): void => options.onProgress?.((index + share) / pages.length);
      const svg = await toSvg(canvas, {
        ...options,
        onProgress,
        page: scope ?? 0,
        background: 'transparent',
        padding: 8,
      });
      sheets.push({ name, svg });
    }
  } finally {
    restoreColors();
  }
  return sheets;
}

/** Has the page print as these sheets alone, until `signal` aborts. */
export function showSheets(page: Document, sheets: readonly Sheet[], signal: AbortSignal): void {
  let wideCount = 0;
  for (const { name, svg } of sheets) {
    const element = page.documentElement.appendChild(page.createElement('div'));
    // The ids in one picture must not meet those in another, nor the page's CSS any of it.
    const root = element.attachShadow({ mode: 'open' });
    render(
      html`<h1 dir="auto">${name}</h1>
        ${unsafeHTML(svg)}`,
      root,
    );
    addSheet(page, root, sheetStyles, signal);
    element.setAttribute(PRINTED, '');
    signal.addEventListener('abort', () => element.remove());
    const { width, height } = root.querySelector('svg')!.viewBox.baseVal;
    wideCount += Math.sign(width - height);
  }
  page.documentElement.setAttribute(PRINTED, '');
  signal.addEventListener('abort', () => page.documentElement.removeAttribute(PRINTED));
  // Not every browser can turn the paper from one sheet to the next.
  addSheet(page, page, pageStyles(wideCount > 0) + sheetsOnlyStyles, signal);
  const scroll = {
    left: page.documentElement.scrollLeft,
    top: page.documentElement.scrollTop,
    behavior: 'instant' as const,
  };
  signal.addEventListener('abort', () => page.documentElement.scrollTo(scroll));
}
