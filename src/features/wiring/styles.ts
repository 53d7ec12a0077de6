import { css, tokens } from '../../extend.js';

/** How far from a dot's middle a press moves it, and how far the ring reaches that draws a wire. In diagram units. */
export const REACH = { move: 9, wire: 17 };

/** For the element of a dot. */
export const dotStyles = css`
  :host(:state(reroute)) {
    border-radius: 50%;
  }
  :host(:state(reroute):state(exact)) {
    box-shadow: none;
  }
  :host(:state(reroute):is(:state(selected), :state(target))) {
    box-shadow:
      0 0 0 2px ${tokens.background},
      0 0 0 4px ${tokens.accent};
  }
  :host(:not(:state(shaped))) .body {
    padding: 0;
  }
  :host::before,
  :host::after {
    content: '';
    position: absolute;
    top: 50%;
    left: 50%;
    z-index: -1;
    aspect-ratio: 1;
    border-radius: 50%;
    translate: -50% -50%;
  }
  :host::after {
    width: ${REACH.move * 2}px;
  }
  :host(:state(wireable))::before {
    box-sizing: border-box;
    width: ${REACH.wire * 2}px;
    border: ${REACH.wire - REACH.move}px solid transparent;
    cursor: var(--_cursor, crosshair);
  }
  :host(:state(wireable):hover:not(:state(dragging), :state(pictured)))::before {
    border-color: color-mix(in srgb, ${tokens.accent} 18%, transparent);
  }
  :host(:state(reroute):state(valid)) {
    box-shadow: 0 0 0 4px color-mix(in srgb, ${tokens.accent} 22%, transparent);
  }
`;

/** For the canvas. */
export const styles = css`
  .handle.wire {
    --_plus: linear-gradient(${tokens.accent} 0 0) center no-repeat;
    width: 16px;
    height: 16px;
    margin: -8px;
    border-width: 1px;
    background: var(--_plus), var(--_plus), ${tokens.node};
    background-size:
      8px 2px,
      2px 8px;
    cursor: crosshair;
  }
`;
