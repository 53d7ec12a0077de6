import { borderOf, fillOf, tokens } from '../../core/view/tokens.js';
import { css } from '../../core/view/style-sheets.js';

const fill = fillOf(`var(--_tint,${tokens.node})`);
const border = borderOf(`var(--_tint,${tokens.nodeBorder})`);

export const styles = css`
  :host {
    --_tint: initial;
    --_rows: 0;
    --_columns: 0;
    --_fill: ${fill};
    --_border: ${border};
    --_ring: 1px;
    /* Fixed, so that the canvas (or the node around it) is its containing block, whatever wraps it. */
    position: fixed !important;
    /* That makes it the containing block of its ports. */
    contain: layout !important;
    margin: 0 !important;
    box-sizing: border-box !important;
    /* A theme's transition on everything would leave the node behind its edges. */
    transition-property: opacity, background, box-shadow !important;
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    width: max-content;
    min-width: max(120px, var(--_columns) * 28px);
    max-width: 360px;
    min-height: calc(var(--_rows) * 22px);
    border-radius: var(--flow-node-radius, 10px);
    background: var(--_fill);
    box-shadow:
      0 0 0 var(--_ring) var(--_border),
      var(--flow-node-shadow, 0 1px 2px #0f152a0f, 0 4px 12px -2px #0f152a12);
    color: ${tokens.text};
    font: ${tokens.font};
    overflow-wrap: break-word;
    cursor: var(--_cursor, grab);
  }
  :host(:not(:state(shown))) {
    display: none !important;
  }
  :host(:state(fixed)) {
    cursor: var(--_cursor, default);
  }
  :host(:hover) {
    --_border: color-mix(in srgb, var(--_tint, ${tokens.muted}) 60%, ${tokens.nodeBorder});
  }
  :host(:state(selected)),
  :host(:state(target)) {
    --_border: ${tokens.accent};
    --_ring: 2px;
  }
  :host(:state(dragging)) {
    box-shadow:
      0 0 0 var(--_ring) var(--_border),
      0 12px 28px -6px #0f152a38;
  }
  :host(:state(shaped)) {
    min-width: 128px;
    min-height: max(84px, var(--_rows) * 36px);
    max-width: 400px;
    background: none;
    box-shadow: none;
    pointer-events: none;
  }
  @media (forced-colors: active) {
    :host(:not(:state(shaped))) {
      outline: var(--_ring) solid var(--_border);
    }
  }

  .body {
    min-width: 0;
    padding: var(--flow-node-padding, 12px 16px);
    border-radius: inherit;
    outline: none;
    align-content: safe center;
  }
  .body:focus-visible {
    outline: 2px dashed ${tokens.accent};
    outline-offset: 5px;
  }
  :host(:state(plain)) .label {
    text-align: center;
  }
  :host(:state(container)) {
    background: color-mix(in srgb, var(--_fill) 60%, transparent);
  }
  :host(:state(container)) .body {
    align-content: start;
  }
  /* The largest box inside a diamond is half as wide and half as high. */
  :host(:state(shaped)) {
    grid-template: 1fr 2fr 1fr / 1fr 2fr 1fr;
  }
  :host(:state(shaped)) .body {
    grid-area: 2 / 2;
    min-height: 0;
    padding: 0 4px;
    text-align: center;
    pointer-events: auto;
  }

  svg {
    position: absolute;
    inset: 0;
    z-index: -1;
    width: 100%;
    height: 100%;
    overflow: visible;
    filter: drop-shadow(0 1px 1px #0f152a0f) drop-shadow(0 4px 5px #0f152a0f);
  }
  path {
    fill: var(--_fill);
    stroke: var(--_border);
    stroke-width: calc(var(--_ring) * 2);
    paint-order: stroke;
    pointer-events: all;
  }

  .label,
  .description {
    white-space: pre-line;
  }
  .label {
    font-weight: 600;
  }
  .description {
    color: ${tokens.muted};
    font-size: 0.86em;
    line-height: 1.5;
  }
  ::slotted(:is(h1, h2, h3, h4, h5, h6)) {
    margin: 0;
    font: inherit;
    font-weight: 600;
  }
  ::slotted(p) {
    margin: 0;
  }
  ::slotted([data-flow-ignore]) {
    cursor: auto;
  }
`;
