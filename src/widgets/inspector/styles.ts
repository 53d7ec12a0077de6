import { css, mixColors, tokens } from '../../extend.js';
import { hairline } from '../base/styles.js';

export const styles = css`
  :host {
    width: 248px;
    overflow: auto;
    background: ${tokens.node};
  }
  .section {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 10px 8px;
    padding: 14px;
  }
  .section + .section {
    border-top: 1px solid ${hairline};
  }
  .section > :not(.half) {
    grid-column: 1 / -1;
  }
  .title {
    font-weight: 600;
  }
  .field {
    display: grid;
    gap: 2px;
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
    accent-color: ${tokens.accent};
  }
  .field > .control {
    display: grid;
  }
  .field > span {
    color: ${tokens.muted};
    font-size: 12px;
  }
  label.field:has(select) {
    position: relative;
  }
  label.field select {
    padding-right: 24px;
    text-overflow: ellipsis;
    appearance: none;
  }
  label.field:has(select)::after {
    position: absolute;
    right: 11px;
    bottom: 14px;
    width: 6px;
    height: 6px;
    border: solid ${tokens.muted};
    border-width: 0 1.5px 1.5px 0;
    content: '';
    rotate: 45deg;
    pointer-events: none;
  }
  textarea {
    max-height: 180px;
    padding-block: 5px;
    line-height: 18px;
    resize: none;
    field-sizing: content;
  }
  .field .textarea {
    min-height: 48px;
    resize: vertical;
  }
  :disabled:not(fieldset) {
    opacity: 0.5;
  }
  .swatches {
    display: flex;
    flex-wrap: wrap;
    gap: 4px;
  }
  .swatch,
  .swatch:not(:disabled):hover {
    width: 24px;
    height: 24px;
    min-height: 0;
    padding: 0;
    border: 2px solid ${tokens.node};
    border-radius: 50%;
    outline-offset: 0;
    background: currentColor;
    cursor: pointer;
    appearance: none;
    forced-color-adjust: none;
  }
  button.swatch:not([data-color]),
  button.swatch:not([data-color], :disabled):hover {
    background: linear-gradient(-45deg, ${tokens.node} 46%, ${tokens.edge} 47% 53%, ${tokens.node} 54%);
    box-shadow: inset 0 0 0 1px ${tokens.edge};
    color: ${tokens.text};
  }
  input.swatch:not(.custom),
  input.swatch:not(.custom, :disabled):hover {
    background: conic-gradient(#f43f5e, #f59e0b, #10b981, #0ea5e9, #a855f7, #f43f5e);
  }
  ::-webkit-color-swatch {
    opacity: 0;
  }
  ::-moz-color-swatch {
    opacity: 0;
  }
  .swatch:is([aria-pressed='true'], .custom):not(:focus-visible) {
    outline: 1.5px solid currentColor;
  }
  .switch {
    display: flex;
    align-items: center;
    justify-content: space-between;
    min-height: 24px;
    margin-bottom: -4px;
    cursor: pointer;
  }
  .switch input {
    width: 30px;
    height: 18px;
    margin: 0;
    border-radius: 9px;
    outline-offset: 2px;
    background: radial-gradient(circle, ${tokens.node} 6px, transparent 7px) 0 / 18px no-repeat
      ${mixColors(tokens.edge, 70, tokens.nodeBorder)};
    cursor: inherit;
    transition: background 0.12s;
    appearance: none;
    forced-color-adjust: none;
  }
  .switch :checked {
    background-color: ${tokens.accent};
    background-position: 100%;
  }
  .switch :indeterminate {
    background-position: 50%;
  }
  .show {
    justify-self: start;
    box-shadow: inset 0 0 0 1px ${tokens.nodeBorder};
  }
`;
