import { tokens } from '../../core/scene/tokens.js';
import { NORMAL_LINE } from '../../core/scene/typeset.js';
import { css } from '../../core/view/style-sheets.js';

export const drawingStyles = css`
  path {
    stroke: currentColor;
  }
  .graded {
    stroke: url(#gradient);
  }
  /* Another edge of its trunk draws this, unless this one is to be seen whole. */
  :host(:not(:hover:not(:state(pictured)), :state(selected), :state(whole), :state(lit))) .covered {
    visibility: hidden;
  }
  .hollow {
    fill: none;
  }
  .filling {
    stroke: none;
  }
  text {
    fill: currentColor;
    stroke: ${tokens.background};
    stroke-width: 3px;
    paint-order: stroke;
    font: ${tokens.font};
    font-size: 11.5px;
    font-weight: 500;
    dominant-baseline: central;
    text-anchor: middle;
    pointer-events: all;
  }
  /* WebKit does not hand it down. */
  textPath {
    dominant-baseline: central;
  }
  text:not([color]) {
    color: ${tokens.muted};
  }
  /* A label is centred on this with no transform, which would carry off the elements slotted into it. */
  .spot {
    position: fixed;
    display: flex;
    align-items: center;
    justify-content: center;
    width: 0;
    height: 0;
  }
  .spot .label {
    position: static;
    flex: none;
  }
  .plain .label {
    max-width: none;
    padding: 0;
    border-radius: 0;
    background: ${tokens.background};
    box-shadow: none;
    color: ${tokens.text};
    line-height: ${NORMAL_LINE};
  }
  .bare {
    align-items: flex-start;
    justify-content: flex-start;
    direction: ltr;
  }
  .leftward {
    justify-content: flex-end;
  }
  .upward {
    align-items: flex-end;
  }
  :host .spot.bare .label {
    max-width: 206px;
    padding: 0;
    background: none;
    box-shadow: none;
    text-shadow:
      0 0 2px ${tokens.background},
      0 0 2px ${tokens.background},
      0 0 3px ${tokens.background};
  }
  /* A colour that suits a line can be too faint for text. */
  .tinted .text {
    color: color-mix(in srgb, currentColor 70%, ${tokens.text});
  }
  @media (prefers-reduced-motion: no-preference) {
    .flowing [part$='path'] {
      animation: flow var(--_period) linear infinite;
    }
  }
  @keyframes flow {
    from {
      stroke-dashoffset: var(--_dashes);
    }
  }
`;
