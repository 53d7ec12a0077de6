import { css, mixColors, tokens } from '../../extend.js';

/** These go to the canvas, which draws the tree's buttons and hints. */
export const styles = css`
  .slot {
    color: ${tokens.accent};
    fill: none;
    stroke: currentColor;
    stroke-dasharray: 4 5;
    stroke-linecap: round;
    stroke-width: 1.75;
  }
  .slot.refused {
    color: ${tokens.danger};
  }
  .slot rect {
    fill: ${mixColors('currentColor', 10, 'transparent')};
  }
  .slot .edge {
    stroke-dasharray: none;
    stroke-width: 8;
    opacity: 0.35;
  }
  .slot .gap {
    fill: currentColor;
    stroke: none;
  }
  .fold {
    position: absolute;
    /* Over the nodes, and under the handle at the start of a selected edge. */
    z-index: 2147483644;
    min-width: 18px;
    height: 18px;
    padding: 0 5px;
    border: 1px solid ${mixColors(tokens.edge, 45, tokens.nodeBorder)};
    border-radius: 9px;
    background: ${tokens.node};
    color: ${tokens.muted};
    font: inherit;
    font-size: 11px;
    font-weight: 600;
    line-height: 1;
    translate: -50% -50%;
    cursor: pointer;
  }
  /* It takes more of the pointer than it shows. */
  .fold::before {
    position: absolute;
    inset: -5px;
    content: '';
  }
  .fold[aria-expanded='true']::after {
    position: absolute;
    inset: 7px 4px;
    border-radius: 1px;
    background: currentColor;
    content: '';
  }
  .fold[aria-expanded='false'] {
    border-color: ${tokens.accent};
    background: ${tokens.accent};
    color: ${tokens.node};
  }
  .fold[aria-expanded='true']:hover {
    border-color: ${tokens.accent};
    color: ${tokens.accent};
  }
`;
