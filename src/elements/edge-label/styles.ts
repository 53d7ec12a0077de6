import { tokens } from '../../core/scene/tokens.js';
import { css } from '../../core/view/style-sheets.js';

export const styles = css`
  :host {
    position: fixed !important;
    top: 0 !important;
    left: 0 !important;
    margin: 0 !important;
    display: flex;
    align-items: center;
    gap: 6px;
    box-sizing: border-box;
    width: max-content;
    max-width: 280px;
    padding: 3px 10px;
    border-radius: 12px;
    background: ${tokens.node};
    box-shadow:
      0 0 0 1px ${tokens.nodeBorder},
      0 1px 3px #0f152a14;
    color: ${tokens.text};
    font: ${tokens.font};
    font-size: 12px;
    font-weight: 500;
    line-height: 18px;
  }
  :host([hidden]) {
    display: none;
  }
`;
