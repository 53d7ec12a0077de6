import { css, tokens } from '../../extend.js';

export const styles = css`
  [part~='add-socket'] {
    position: absolute;
    top: 0;
    left: 0;
    display: flex;
    gap: 6px;
    align-items: center;
    justify-content: center;
    box-sizing: border-box;
    min-width: 120px;
    height: 36px;
    padding: 0 14px;
    border: 1px dashed ${tokens.edge};
    border-radius: 18px;
    background: ${tokens.background};
    color: ${tokens.muted};
    font: ${tokens.font};
    font-size: 13px;
    white-space: nowrap;
    transform-origin: 0 0;
    cursor: pointer;
    touch-action: manipulation;
  }
  [part~='add-socket']::before {
    content: '';
    width: 10px;
    height: 10px;
    background:
      linear-gradient(currentColor 0 0) center / 10px 1.5px no-repeat,
      linear-gradient(currentColor 0 0) center / 1.5px 10px no-repeat;
  }
  [part~='add-socket']:is(:hover, [data-ready]) {
    border-color: ${tokens.accent};
    background: color-mix(in srgb, ${tokens.accent} 8%, ${tokens.background});
    color: ${tokens.accent};
  }
  @media print {
    [part~='add-socket'] {
      display: none;
    }
  }
`;
