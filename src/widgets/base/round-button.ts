import { css, tokens } from '../../extend.js';

/** The CSS of a part that is a small round button over the diagram, centred on the point that it is moved to. */
export const roundButton = (part: string): string => css`
  [part='${part}'] {
    position: absolute;
    top: 0;
    left: 0;
    /* Under the handles and the field of a label. */
    z-index: 2147483645;
    display: grid;
    place-items: center;
    box-sizing: border-box;
    width: 22px;
    height: 22px;
    margin: -11px;
    padding: 0;
    border-radius: 50%;
    outline: none;
    color: ${tokens.accent};
    cursor: pointer;
    touch-action: none;
  }
  [part='${part}'] svg {
    fill: none;
    stroke: currentColor;
    stroke-linecap: round;
    pointer-events: none;
  }
  @media (hover: hover) {
    [part='${part}']:hover {
      background: ${tokens.accent};
      color: ${tokens.node};
    }
  }
  @media (pointer: coarse) {
    [part='${part}'] {
      width: 26px;
      height: 26px;
      margin: -13px;
    }
  }
`;
