import { borderOf, tokens } from '../../core/scene/tokens.js';
import { css } from '../../core/view/style-sheets.js';

const line = `var(--_border-width,1px) var(--_border-style,solid) var(--_own-border,${borderOf(tokens.nodeBorder)})`;

/** A line takes the pixels before the border that it is on, so that two neighbours draw the same one. */
export const laneStyles = css`
  :host(:is(:state(pool), :state(lane))) {
    --_ring: 0px !important;
    border-radius: 0 !important;
    outline: none !important;
    box-shadow: none !important;
    cursor: var(--_cursor, default);
  }
  :host(:is(:state(pool), :state(lane)))::after {
    content: '';
    position: absolute;
    inset: calc(-1 * var(--_border-width, 1px)) 0 0 calc(-1 * var(--_border-width, 1px));
    box-sizing: border-box;
    border: ${line};
    pointer-events: none;
  }
  /* The next lane covers what is outside a lane, and the lanes what is inside a pool. */
  :host(:state(lane):is(:state(selected), :state(target)))::after {
    outline: 2px solid ${tokens.accent};
    outline-offset: -3px;
  }
  :host(:state(pool):is(:state(selected), :state(target)))::after {
    outline: 2px solid ${tokens.accent};
  }
  :host(:state(lane):state(dragging)) {
    background: color-mix(in srgb, ${tokens.background} 85%, transparent);
    box-shadow: 0 8px 28px -4px #0f152a48 !important;
  }
  .header {
    position: absolute;
    top: 0;
    left: 0;
    box-sizing: border-box;
    width: var(--_header-length);
    height: var(--_header);
    overflow: hidden;
    background: var(--_header-fill);
    cursor: var(--_cursor, grab);
  }
  :host(:state(overflowing)) .header {
    overflow: visible;
  }
  :host(:state(shaped)) .body.header {
    grid-area: auto;
  }
  :host(:state(headed)) .header {
    border-bottom-right-radius: 0;
    border-bottom-left-radius: 0;
  }
  :host(:is(:state(pool), :state(lane), :state(headed))) .header::after {
    content: '';
    position: absolute;
    inset: auto 0 0;
    border-bottom: ${line};
  }
  :host(:state(fixed)) .header {
    cursor: inherit;
  }
  :host(:state(upright)) .header {
    top: 100%;
    transform-origin: 0 0;
    rotate: -90deg;
  }
  /* The page's own HTML lies beside the header. */
  .header + .body {
    margin-top: var(--_header);
    align-content: start;
    text-align: start;
  }
  :host(:state(upright)) .header + .body {
    margin: 0 0 0 var(--_header);
  }
  :host(:not(:state(pool), :state(lane), :state(headed))) .header + .body[part] {
    margin: 0;
  }
`;
