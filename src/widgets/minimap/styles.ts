import { css, mixColors, tokens } from '../../extend.js';

/** The colour of a node that has none. */
export const PLAIN_NODE = mixColors(tokens.muted, 35, tokens.nodeBorder);

export const styles = css`
  :host {
    position: relative;
    width: 184px;
    height: 120px;
    border-radius: 10px;
    background: ${tokens.node};
  }
  .map {
    position: absolute;
    inset: 0;
    overflow: hidden;
    border-radius: inherit;
    cursor: grab;
    touch-action: none;
    contain: strict;
  }
  .map[data-sideways] {
    touch-action: pan-y;
  }
  canvas,
  .view {
    position: absolute;
    top: 0;
    left: 0;
    transform-origin: 0 0;
    pointer-events: none;
    will-change: transform;
  }
  canvas {
    width: 100%;
    height: 100%;
  }
  .view {
    min-width: 4px;
    min-height: 4px;
    border: 1.5px solid ${mixColors(tokens.accent, 80, 'transparent')};
    border-radius: 4px;
    background: ${mixColors(tokens.accent, 6, 'transparent')};
  }
  .corner {
    position: absolute;
    right: -8px;
    bottom: -8px;
    width: 15px;
    height: 15px;
    background: radial-gradient(circle, ${tokens.node} 2px, ${tokens.accent} 2.5px 3.5px, transparent 4px);
    opacity: 0;
    cursor: nwse-resize;
    pointer-events: auto;
  }
  .map:hover .corner {
    opacity: 1;
  }
  /* Whatever changes the theme sets off a transition here, and that has an event. */
  .colors {
    border-color: ${tokens.accent} ${tokens.text} ${tokens.node};
    background: ${PLAIN_NODE};
    color: ${tokens.edge};
    transition-property: color, background-color, border-color;
    transition-duration: 1ms;
    forced-color-adjust: none;
  }
  /* It would cover a frame that is this small. */
  .small .corner {
    display: none;
  }
`;
