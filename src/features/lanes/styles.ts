import { css, tokens } from '../../extend.js';

export const styles = css`
  [part='lane-header'] {
    position: absolute;
    top: 0;
    left: 0;
    /* Over the nodes, and under the handles. */
    z-index: 2147483644;
    display: grid;
    place-items: center;
    box-sizing: border-box;
    overflow: hidden;
    font: ${tokens.font};
    text-align: center;
    transform-origin: 0 0;
    cursor: var(--_cursor, grab);
  }
  [part='lane-header'] span {
    display: -webkit-box;
    padding-inline: 6px;
    overflow: hidden;
    unicode-bidi: plaintext;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
  }
  [part='lane-header'].collapsed {
    justify-items: start;
  }
  [part='lane-header'].selected {
    box-shadow: inset 0 0 0 2px ${tokens.accent};
  }

  [part='add-lane'] {
    position: absolute;
    top: 0;
    left: 0;
    z-index: 2147483645;
    box-sizing: border-box;
    width: 22px;
    height: 22px;
    margin: -11px;
    padding: 0;
    border: 0;
    border-radius: 50%;
    background:
      linear-gradient(currentColor 0 0) center / 10px 2px no-repeat,
      linear-gradient(currentColor 0 0) center / 2px 10px no-repeat,
      ${tokens.accent};
    color: ${tokens.node};
    cursor: pointer;
    forced-color-adjust: none;
    touch-action: manipulation;
  }
  /* Enough for a finger. */
  [part='add-lane']::before {
    content: '';
    position: absolute;
    inset: -8px;
  }
  [part='add-lane']:hover {
    box-shadow: 0 0 0 4px color-mix(in srgb, ${tokens.accent} 22%, transparent);
  }
`;
