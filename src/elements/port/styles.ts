import { tokens } from '../../core/scene/tokens.js';
import { css } from '../../core/view/style-sheets.js';

export const styles = css`
  :host {
    position: relative;
    display: inline-block;
    flex: none;
    vertical-align: middle;
    cursor: var(--_cursor, crosshair);
    pointer-events: auto;
  }
  :host([hidden]),
  :host(:state(row)) {
    display: none;
  }
  :host(:state(fixed)) {
    cursor: inherit;
  }
  :host(:not(:state(wraps))) {
    width: 10px;
    height: 10px;
  }
  /* Fixed, so that the node is its containing block, whatever wraps it. */
  :host(:state(placed)) {
    position: fixed !important;
    z-index: 1;
    margin: 0 !important;
    transition: none !important;
  }
  :host(:state(placed):state(wraps)) {
    width: max-content;
  }

  .dot {
    display: block;
    box-sizing: border-box;
    height: 100%;
    border: 1.5px solid var(--flow-port-color, ${tokens.edge});
    border-radius: 50%;
    background: ${tokens.node};
    transition: box-shadow 0.12s;
  }
  :host(:where(:state(typed))) .dot {
    border-color: currentColor;
    background: currentColor;
  }
  .twin {
    position: absolute;
    inset: 0;
  }
  /* The area that takes the pointer is 24 pixels across. */
  .dot::before {
    content: '';
    position: absolute;
    inset: -7px;
    border-radius: 50%;
  }
  :host(:state(wraps)) .dot {
    display: none;
  }
  :host(:hover:not(:state(fixed))) .dot,
  :host(:state(valid)) .dot {
    border-color: ${tokens.accent};
    box-shadow: 0 0 0 4px color-mix(in srgb, ${tokens.accent} 22%, transparent);
  }
  :host(:state(source)) .dot,
  :host(:state(target)) .dot {
    border-color: ${tokens.accent};
    background: ${tokens.accent};
    box-shadow: 0 0 0 5px color-mix(in srgb, ${tokens.accent} 28%, transparent);
  }
  :host(:state(typed):is(:state(source), :state(target), :state(valid))) .dot {
    border-color: currentColor;
    background: currentColor;
    box-shadow: 0 0 0 4px color-mix(in srgb, currentColor 28%, transparent);
  }
  :host(:state(invalid)) .dot {
    background: ${tokens.node};
    border-color: color-mix(in srgb, ${tokens.edge} 40%, ${tokens.node});
  }
  :host(:state(wraps):state(valid)),
  :host(:state(wraps):state(target)) {
    outline: 2px solid color-mix(in srgb, ${tokens.accent} 45%, transparent);
    border-radius: 6px;
  }
  :host(:state(wraps):state(target)) {
    outline-color: ${tokens.accent};
  }

  .label {
    position: absolute;
    top: 50%;
    left: 50%;
    transform-origin: 0 0;
    color: ${tokens.muted};
    font-size: 11px;
    font-weight: 500;
    line-height: 14px;
    text-shadow:
      0 0 2px ${tokens.background},
      0 0 2px ${tokens.background},
      0 0 3px ${tokens.background};
    white-space: pre;
    pointer-events: none;
  }
  @media (prefers-reduced-motion: reduce) {
    .dot {
      transition: none;
    }
  }
`;
