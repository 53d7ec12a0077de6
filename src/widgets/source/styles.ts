import { css, mixColors, tokens } from '../../extend.js';
import { hairline } from '../base/styles.js';

export const styles = css`
  :host {
    position: relative;
    display: flex;
    flex-direction: column;
    height: 400px;
    overflow: hidden;
    border: 1px solid ${hairline};
    border-radius: 12px;
    background: ${tokens.node};
  }
  :host(:state(overlaid)) {
    width: 320px;
    height: 280px;
    border: 0;
  }
  .field {
    display: flex;
    flex: 1;
    min-height: 0;
    direction: ltr;
  }
  .field:focus-within {
    box-shadow: inset 0 2px ${tokens.accent};
  }
  .loading {
    position: absolute;
    padding: 12px 14px;
  }
  .notes {
    flex: none;
    max-height: 45%;
    overflow: auto;
    font-size: 12px;
    line-height: 1.45;
    overflow-wrap: anywhere;
  }
  .trouble:has(p),
  .warnings:has(p),
  details {
    padding: 7px 12px;
    border-top: 1px solid ${hairline};
  }
  p {
    margin: 0;
  }
  .trouble:has(p) {
    background: ${mixColors(tokens.danger, 8, tokens.node)};
    box-shadow: inset 3px 0 ${tokens.danger};
  }
  .warnings:has(p) {
    box-shadow: inset 3px 0 ${tokens.warning};
  }
  .actions {
    display: flex;
    flex-wrap: wrap;
    margin: 2px -8px -4px;
  }
  .actions button {
    min-height: 26px;
    font-weight: 600;
  }
  details {
    color: ${tokens.muted};
  }
  summary {
    margin: -7px -12px;
    padding: 7px 12px;
    cursor: pointer;
  }
  ul {
    margin: 6px 0 0;
    padding-inline-start: 16px;
  }
  @media (pointer: coarse) {
    .actions button {
      min-height: 38px;
    }
  }
`;
