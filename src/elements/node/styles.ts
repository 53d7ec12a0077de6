import { CARD, DESCRIPTION } from '../../core/scene/node-style.js';
import { SYMBOL } from '../../core/scene/node-text.js';
import { borderOf, fillOf, tokens } from '../../core/scene/tokens.js';
import { css } from '../../core/view/style-sheets.js';
import { laneStyles } from './lane-styles.js';
import { portRowStyles } from './port-row-styles.js';
import { tableStyles } from './table-styles.js';

/** What `look.ts` sets where a node differs from a bare card. A node in a node must not inherit them. */
const UNSET = `tint own-fill own-border border-width border-style dashes text muted size line weight slant family align
  vertical padding inline block label-lines description-lines direction decoration shift-x shift-y outside
  description-size description-line radius`
  .split(/\s+/)
  .map((name) => `--_${name}:initial;`)
  .join('');
const border = `var(--_own-border,${borderOf(tokens.nodeBorder)})`;

/** A picture must not show where the pointer was. */
export const HOVERED = ':hover:where(:not(:state(pictured)))';

export const styles = css`
  :host {
    ${UNSET}
    --_rows: 0;
    --_columns: 0;
    --_fill: var(--_own-fill, ${fillOf(tokens.node)});
    --_border: ${border};
    --_shadow: 0 1px 2px #0f152a0f, 0 4px 12px -2px #0f152a12;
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
    border-radius: var(--_radius, var(--flow-node-radius, ${CARD.radius}px));
    background: var(--_fill);
    box-shadow:
      0 0 0 var(--_ring) var(--_border),
      var(--flow-node-shadow, var(--_shadow));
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
  :host(${HOVERED}) {
    --_border: color-mix(in srgb, var(--_tint, ${tokens.muted}) 60%, ${tokens.nodeBorder});
  }
  :host(:state(selected)),
  :host(:state(target)) {
    --_border: ${tokens.accent};
    --_ring: 2px;
  }
  /* The border is as the record says, and the ring goes round it. */
  :host(:state(exact)) {
    --_ring: 0px;
    --_shadow: 0 0 #0000;
  }
  :host(:state(exact)${HOVERED}) {
    --_ring: 2px;
  }
  :host(:state(exact):is(:state(selected), :state(target))) {
    --_ring: 3px;
  }
  :host(:state(exact):not(:state(shaped))) {
    outline: var(--_border-width, 1px) var(--_border-style, solid) ${border};
    outline-offset: calc(1px - var(--_border-width, 1px));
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
    padding: var(--_padding, var(--flow-node-padding, ${CARD.padding.vertical}px ${CARD.padding.left}px));
    border-radius: inherit;
    outline: none;
    align-content: var(--_vertical, safe center);
    color: var(--_text);
    font-family: var(--_family);
    font-size: var(--_size);
    font-style: var(--_slant);
    line-height: var(--_line);
    text-align: var(--_align);
  }
  :host(:state(inline-given)) .body {
    padding-inline: var(--_inline);
  }
  :host(:state(block-given)) .body {
    padding-block: var(--_block);
  }
  .body:focus-visible {
    outline: 2px dashed ${tokens.accent};
    outline-offset: 5px;
  }
  /* The largest box inside a diamond is half as wide and half as high. */
  :host(:state(shaped)) {
    grid-template: 1fr 2fr 1fr / 1fr 2fr 1fr;
  }
  :host(:state(shaped)) .body {
    grid-area: 2 / 2;
    min-height: 0;
    pointer-events: auto;
  }

  .shape {
    position: absolute;
    inset: 0;
    z-index: -1;
    width: 100%;
    height: 100%;
    overflow: visible;
    filter: drop-shadow(0 1px 1px #0f152a0f) drop-shadow(0 4px 5px #0f152a0f);
  }
  /* Firefox prints what has a filter as a coarse bitmap. */
  @media print {
    .shape {
      filter: none;
    }
  }
  .shape path {
    fill: var(--_fill);
    stroke: var(--_border);
    stroke-width: calc(var(--_ring) * 2);
    paint-order: stroke;
    pointer-events: all;
  }
  :host(:state(exact)) .shape {
    filter: none;
  }
  :host(:state(exact)) :where(.shape path) {
    stroke: ${border};
    stroke-width: var(--_border-width, 1px);
    stroke-dasharray: var(--_dashes, none);
    stroke-linecap: round;
    stroke-linejoin: round;
    paint-order: normal;
  }
  :host(:state(exact)) .shape .halo {
    fill: none;
    stroke: var(--_border);
    stroke-width: calc(var(--_border-width, 1px) + var(--_ring));
    stroke-dasharray: none;
  }
  :host(:not(${HOVERED}, :state(selected), :state(target))) .halo {
    display: none;
  }

  .label,
  .description {
    white-space: pre-line;
    unicode-bidi: plaintext;
  }
  .label {
    font-weight: var(--_weight, ${CARD.weight});
    text-decoration: var(--_decoration, none);
  }
  .description {
    color: var(--_muted, ${tokens.muted});
    font-size: var(--_description-size, ${DESCRIPTION.scale}em);
    line-height: var(--_description-line, ${DESCRIPTION.line});
  }
  :host(:state(limited)) :is(.label, .description) {
    display: -webkit-box;
    /* The ellipsis of a centred line may reach into the padding. */
    overflow: visible clip;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: var(--_label-lines);
  }
  :host(:state(limited)) .description[part] {
    -webkit-line-clamp: var(--_description-lines);
  }
  :host(:state(label-only)) .description[part] {
    display: none;
  }
  :host(:state(label-only)) .label::after {
    content: '…';
  }
  :host(:state(header)) :is(.label, .description) {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  /* The words are as wide as they need, so they can run over both sides, and only they take a shape's pointer. */
  :host(:state(overflowing)) .body {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    justify-items: var(--_align, start);
    min-height: 0;
    overflow-wrap: normal;
  }
  :host(:state(unwrapped)) :is(.label, .description) {
    white-space: pre;
  }
  :host(:state(padded):state(shaped):not(:state(table))) .body {
    grid-area: 1 / 1 / -1 / -1;
    pointer-events: none;
  }
  :host(:state(padded)) .body > :not(slot) {
    position: relative;
    top: var(--_shift-y, 0);
    left: var(--_shift-x, 0);
    pointer-events: auto;
  }

  /* The icon, the text and the link are three columns. */
  :host(:state(symbols)) .body {
    display: grid;
    grid-template-columns: auto minmax(0, auto) auto;
    justify-content: var(--_align, start);
    direction: var(--_direction);
  }
  :host(:state(symbols)) :is(.label, .description, slot) {
    grid-column: 2;
  }
  :host(:state(symbols)) slot {
    display: block;
  }
  .icon,
  .link {
    grid-row: 1 / span 2;
    align-self: center;
  }
  .icon {
    width: ${SYMBOL.icon}em;
    height: ${SYMBOL.icon}em;
  }
  .icon:has(~ :is(.label, .description)) {
    margin-inline-end: ${SYMBOL.gap}em;
  }
  .link {
    position: relative;
    grid-column: 3;
    width: ${SYMBOL.link}em;
    color: var(--_muted, ${tokens.muted});
    cursor: pointer;
  }
  :is(.label, .description) ~ .link {
    margin-inline-start: ${SYMBOL.gap}em;
  }
  .link:hover {
    color: ${tokens.accent};
  }
  /* Enough for a finger. */
  .link::before {
    content: '';
    position: absolute;
    inset: -6px;
  }
  .link-mark {
    display: block;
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
  ${tableStyles}
  ${portRowStyles}
  ${laneStyles}
`;
