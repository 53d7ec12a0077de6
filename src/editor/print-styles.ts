import { css, tokens } from '../extend.js';

/** It is on the canvas and all that is around it, while the diagram is printed alone. */
export const PRINTED = 'data-flow-printed';

/** For each tree on the way up from the canvas. What is around the canvas has no box, so it can neither clip nor shift it. */
export const surroundingStyles = css`
  @media print {
    :host([${PRINTED}]) > :not([${PRINTED}]),
    [${PRINTED}]:not(flow-canvas) > :not([${PRINTED}]),
    [${PRINTED}]::before,
    [${PRINTED}]::after {
      display: none !important;
    }
    [${PRINTED}]:not(flow-canvas, :root) {
      display: contents !important;
    }
    :root {
      height: 100% !important;
      min-height: 0 !important;
      margin: 0 !important;
      padding: 0 !important;
      overflow: hidden !important;
      /* Text that lies directly in an ancestor has no selector. */
      visibility: hidden !important;
      color-scheme: light !important;
    }
    :root,
    body {
      background: none !important;
    }
  }
`;

export const pageStyles = (isWide: boolean): string => `@page{size:${isWide ? 'landscape' : 'portrait'};margin:10mm}`;

/** For the canvas. The colours change at once, since a very large diagram is painted before the paper is laid out. */
export const lightStyles = css`
  :host {
    color: ${tokens.text} !important;
    color-scheme: light !important;
    --flow-background: #fff !important;
  }
`;

/** For the canvas, while it is what is printed. */
export const paperStyles = css`
  @media print {
    :host {
      position: fixed !important;
      inset: 0 !important;
      width: auto !important;
      max-width: none !important;
      height: auto !important;
      max-height: none !important;
      margin: 0 !important;
      border: 0 !important;
      background: none !important;
      visibility: visible !important;
      --flow-print-zoom: 100;
    }
    [part='frame'] {
      display: none;
    }
  }
`;

/** For the page, while sheets that were drawn beforehand are printed in its place. */
export const sheetsOnlyStyles = css`
  @media print {
    :root > :not([${PRINTED}]) {
      display: none !important;
    }
    :root {
      display: block !important;
      height: 100% !important;
      margin: 0 !important;
      padding: 0 !important;
      overflow: visible !important;
      background: none !important;
      color-scheme: light !important;
    }
  }
`;

/** For each of those sheets. */
export const sheetStyles = css`
  :host {
    all: initial !important;
    display: none !important;
  }
  @media print {
    :host {
      display: grid !important;
      grid-template: auto minmax(0, 1fr) / minmax(0, 1fr) !important;
      height: 100% !important;
      overflow: hidden !important;
      break-inside: avoid !important;
    }
    :host(:not(:last-child)) {
      break-after: page !important;
    }
  }
  h1 {
    margin: 0 0 4mm;
    overflow: hidden;
    font:
      600 12pt/1.4 system-ui,
      sans-serif;
    white-space: nowrap;
    text-overflow: ellipsis;
  }
  :host > svg {
    width: 100%;
    height: 100%;
  }
`;

/** Gives a tree these styles, until `signal` aborts. */
export function addSheet(page: Document, root: DocumentOrShadowRoot, styles: string, signal: AbortSignal): void {
  const sheet = new page.defaultView!.CSSStyleSheet();
  sheet.replaceSync(styles);
  root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
  signal.addEventListener(
    'abort',
    () => (root.adoptedStyleSheets = root.adoptedStyleSheets.filter((each) => each !== sheet)),
  );
}

/** Takes away a theme that has no light side. */
export const plainColorStyles = `:host{${Object.values(tokens)
  .filter((token) => token !== tokens.font && token !== tokens.background)
  .map((token) => `${/--[\w-]+/.exec(token)![0]}:initial!important`)
  .join(';')}}`;
