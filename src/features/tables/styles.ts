import { css, mixColors, tokens } from '../../extend.js';

export const styles = css`
  [part='current-row'],
  [part='current-cell'] {
    fill: ${tokens.accent};
    fill-opacity: 0.1;
    stroke: none;
  }
  [part='current-cell'] {
    stroke: ${tokens.accent};
    stroke-width: 1.5px;
    vector-effect: non-scaling-stroke;
  }

  .handle.row-grip {
    width: 16px;
    height: 22px;
    margin: -11px -8px;
    border: 1px solid ${tokens.nodeBorder};
    border-radius: 5px;
    box-shadow: 0 1px 3px #0f152a1f;
    color: ${tokens.muted};
  }
  .handle.row-grip::before {
    inset: -3px -3px -3px -8px;
  }
  .row-grip::after {
    content: '';
    position: absolute;
    inset: 4px 3px;
    background: radial-gradient(currentColor 1px, transparent 1.3px) 0 0 / 50% 33.4%;
    forced-color-adjust: preserve-parent-color;
  }

  [part='table-tools'] {
    position: absolute;
    top: 0;
    left: 0;
    /* Under the handles and the text field. */
    z-index: 2147483645;
    display: flex;
    padding: 2px;
    border: 1px solid ${tokens.nodeBorder};
    border-radius: 9px;
    background: ${tokens.node};
    box-shadow: 0 2px 8px #0f152a1f;
    direction: ltr;
    transform-origin: 0 0;
  }
  [part='table-tool'] {
    display: grid;
    place-items: center;
    width: 28px;
    height: 28px;
    padding: 0;
    border: 0;
    border-radius: 6px;
    background: none;
    color: ${tokens.text};
    cursor: pointer;
    touch-action: manipulation;
  }
  [part='table-tool'] svg {
    width: 20px;
    height: 20px;
    fill: none;
    stroke: currentColor;
    stroke-linecap: round;
    stroke-linejoin: round;
    stroke-width: 1.6;
  }
  @media (hover: hover) {
    [part='table-tool'][aria-disabled='false']:hover {
      background: ${mixColors(tokens.text, 9, 'transparent')};
    }
  }
  [part='table-tool'][aria-pressed='true'] {
    background: ${mixColors(tokens.accent, 14, 'transparent')};
    color: ${tokens.accent};
  }
  [part='table-tool'][aria-disabled='true'] {
    opacity: 0.3;
    cursor: default;
  }
  @media (pointer: coarse) {
    [part='table-tool'] {
      width: 40px;
      height: 40px;
    }
    .handle.row-grip::before {
      inset: -10px -3px -10px -20px;
    }
  }
`;
