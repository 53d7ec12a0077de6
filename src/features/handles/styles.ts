import { css, tokens } from '../../extend.js';

export const styles = css`
  [part='boundary'] {
    stroke-dasharray: calc(var(--flow-pixel) * 4);
  }
  [part='splice'] {
    stroke-width: calc(var(--flow-pixel) * 8);
    opacity: 0.35;
  }

  .end {
    border-color: ${tokens.node};
    background: ${tokens.accent};
    outline: 1.5px solid ${tokens.accent};
    cursor: crosshair;
  }
  .new-waypoint {
    width: 10px;
    height: 10px;
    margin: -5px;
    border-color: ${tokens.node};
    background: color-mix(in srgb, ${tokens.accent} 60%, ${tokens.node});
  }
  .segment {
    border-width: 1.5px;
    border-radius: 4px;
  }
  .segment.x {
    width: 20px;
    height: 8px;
    margin: -4px -10px;
    cursor: ns-resize;
  }
  .segment.y {
    width: 8px;
    height: 20px;
    margin: -10px -4px;
    cursor: ew-resize;
  }
  .resize {
    width: 9px;
    height: 9px;
    margin: -4.5px;
    border-width: 1.5px;
    border-radius: 2.5px;
  }
  .resize::before {
    inset: -9px;
  }
  .resize.x {
    width: 16px;
    height: 6px;
    margin: -3px -8px;
  }
  .resize.y {
    width: 6px;
    height: 16px;
    margin: -8px -3px;
  }
  .rotate,
  .move {
    width: 22px;
    height: 22px;
    margin: -11px;
    border: 1px solid ${tokens.nodeBorder};
    box-shadow: 0 1px 3px #0f152a1f;
    color: ${tokens.muted};
  }
  .rotate::before,
  .move::before {
    inset: -3px;
  }
  .rotate::after,
  .move::after {
    content: '';
    position: absolute;
    inset: 4px;
    /* Forced colours would take these gradients away. */
    forced-color-adjust: preserve-parent-color;
  }
  /* Three quarters of a ring, with a head. */
  .rotate::after {
    background:
      conic-gradient(from 20deg at 100% 33%, transparent 250deg, currentColor 0 340deg, transparent 0) 100% 0 / 4.5px
        100% no-repeat,
      radial-gradient(closest-side, transparent 62%, currentColor 68% 92%, transparent);
    mask: conic-gradient(#000 68deg, transparent 0 108deg, #000 0);
  }
  .move::after {
    inset: 5.5px 6.5px;
    background: radial-gradient(currentColor 1px, transparent 1.3px) 0 0 / 50% 33.4%;
  }

  [part='remove'] {
    position: absolute;
    top: 0;
    left: 0;
    z-index: 2147483646;
    box-sizing: border-box;
    padding: 0;
    border-radius: 50%;
    background: ${tokens.node};
    touch-action: none;
    width: 24px;
    height: 24px;
    margin: -12px;
    border: 1px solid ${tokens.nodeBorder};
    box-shadow: 0 1px 3px #0f152a1f;
    color: ${tokens.muted};
    cursor: pointer;
  }
  [part='remove']:is(:hover, :focus-visible) {
    border-color: ${tokens.danger};
    color: ${tokens.danger};
  }
  [part='remove']::before,
  [part='remove']::after {
    content: '';
    position: absolute;
    inset: 0;
    width: 11px;
    height: 0;
    margin: auto;
    border-top: 1.5px solid;
    rotate: 45deg;
  }
  [part='remove']::after {
    rotate: -45deg;
  }
`;
