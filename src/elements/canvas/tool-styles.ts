import { tokens } from '../../core/scene/tokens.js';
import { css } from '../../core/view/style-sheets.js';
import { alarm } from './status-styles.js';

export const toolStyles = css`
  .connection {
    position: absolute;
    top: 0;
    left: 0;
    z-index: 2147483647;
    width: 1px;
    height: 1px;
    overflow: visible;
    color: ${tokens.accent};
    fill: none;
    stroke: currentColor;
    stroke-linecap: round;
    stroke-linejoin: round;
    pointer-events: none;
  }
  .connection[data-state='none'] {
    display: none;
  }
  .connection[data-state='invalid'] {
    color: ${tokens.danger};
  }
  .connection:not([data-state='valid']) :first-child {
    stroke-dasharray: 5 6;
  }
  .connection :last-child {
    fill: currentColor;
  }

  .reason {
    position: absolute;
    top: 0;
    left: 0;
    box-sizing: border-box;
    pointer-events: none;
    width: max-content;
    max-width: min(280px, 100%);
    font-size: 12px;
    font-weight: 500;
    line-height: 16px;
  }
  .reason:not(:empty) {
    ${alarm}
  }

  .handles,
  .handle,
  .svg-layer,
  .band {
    position: absolute;
    top: 0;
    left: 0;
    z-index: 2147483646;
  }
  .svg-layer {
    z-index: 2147483645;
    width: 1px;
    height: 1px;
    overflow: visible;
    fill: none;
    stroke: ${tokens.accent};
    stroke-width: var(--flow-pixel);
    stroke-linejoin: round;
    pointer-events: none;
  }
  [part='cursor'] {
    stroke: ${tokens.text};
    stroke-width: calc(var(--flow-pixel) * 2);
    stroke-dasharray: calc(var(--flow-pixel) * 5) calc(var(--flow-pixel) * 3);
  }
  path[part='cursor'] {
    stroke-width: calc(var(--flow-pixel) * 3.5);
  }
  .lock {
    position: absolute;
    top: -9px;
    left: -9px;
    width: 18px;
    height: 18px;
    border-radius: 50%;
    background: ${tokens.node};
    box-shadow: 0 0 0 1px ${tokens.nodeBorder};
    color: ${tokens.muted};
    fill: currentColor;
    pointer-events: none;
  }
  .lock path {
    fill: none;
    stroke: currentColor;
    stroke-width: 1.3;
  }
  .announcer {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
  }

  .band {
    box-sizing: border-box;
    border: 1px solid ${tokens.accent};
    border-radius: 3px;
    background: color-mix(in srgb, ${tokens.accent} 9%, transparent);
    pointer-events: none;
  }

  .handle {
    box-sizing: border-box;
    width: 12px;
    height: 12px;
    margin: -6px;
    padding: 0;
    border: 2px solid ${tokens.accent};
    border-radius: 50%;
    background: ${tokens.node};
    touch-action: none;
    cursor: grab;
  }
  /* The area that takes the pointer is 24 pixels across, and more for a finger. */
  .handle::before {
    content: '';
    position: absolute;
    inset: -8px;
    border-radius: 12px;
  }
  @media (any-pointer: coarse) {
    .handle::before {
      inset: -12px;
    }
  }
  .handle:hover {
    box-shadow: 0 0 0 4px color-mix(in srgb, ${tokens.accent} 22%, transparent);
  }
  @media print {
    .world > :not(slot, canvas) {
      display: none !important;
    }
  }
`;
