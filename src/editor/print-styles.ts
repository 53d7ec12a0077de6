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
export const paperStyles = css`
  :host {
    color: ${tokens.text} !important;
    color-scheme: light !important;
    --flow-background: #fff !important;
  }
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

/** Takes away a theme that has no light side. */
export const plainColorStyles = `:host{${Object.values(tokens)
  .filter((token) => token !== tokens.font && token !== tokens.background)
  .map((token) => `${/--[\w-]+/.exec(token)![0]}:initial!important`)
  .join(';')}}`;
