import { tokens } from '../../core/scene/tokens.js';
import { css } from '../../core/view/style-sheets.js';

/** For the frame and the picture. A theme's rules for every `div` must not reach them, but its font and colour do. */
export const commonStyles = css`
  :host {
    all: unset !important;
    display: block !important;
  }
  [hidden] {
    display: none !important;
  }
  button {
    display: grid;
    place-items: center;
    width: 36px;
    height: 36px;
    padding: 0;
    border: 1px solid ${tokens.nodeBorder};
    border-radius: 9px;
    background: ${tokens.node};
    color: ${tokens.text};
    box-shadow: 0 1px 3px #0f152a1a;
    cursor: pointer;
  }
  button:hover {
    border-color: ${tokens.edge};
  }
  :focus-visible {
    outline: 2px solid ${tokens.accent};
    outline-offset: -2px;
  }
  .icon {
    width: 18px;
    height: 18px;
    fill: none;
    stroke: currentColor;
    stroke-linecap: round;
    stroke-linejoin: round;
    stroke-width: 2;
  }
  @media print {
    button {
      display: none;
    }
  }
`;
