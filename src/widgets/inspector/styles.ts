import { css, mixColors, tokens } from '../../extend.js';
import { hairline, tint, wash } from '../base/styles.js';

export const styles = css`
  :host {
    width: 248px;
    overflow: auto;
    background: ${tokens.node};
  }
  .section {
    display: grid;
    gap: 10px;
    padding: 14px;
  }
  .section + .section {
    border-top: 1px solid ${hairline};
  }
  .fields {
    display: flex;
    flex-wrap: wrap;
    gap: 8px;
  }
  .fields > * {
    width: 100%;
  }
  .fields > .half {
    width: calc(50% - 4px);
  }
  .title {
    display: flex;
    align-items: center;
    gap: 2px;
    font-weight: 600;
  }
  .title span {
    flex: 1;
  }
  .title button {
    margin-block: -6px;
    padding: 0 6px;
  }
  .title button:last-of-type {
    margin-inline-end: -6px;
  }
  details {
    margin: 2px -14px 0;
    padding: 6px 14px 0;
    border-top: 1px solid ${hairline};
  }
  details:not([open]) {
    margin-bottom: -6px;
  }
  summary {
    display: flex;
    align-items: center;
    justify-content: space-between;
    min-height: 28px;
    margin: 0 -6px;
    padding: 0 4px 0 6px;
    border-radius: 7px;
    font-weight: 600;
    list-style: none;
    cursor: pointer;
  }
  summary .icon {
    color: ${tokens.muted};
  }
  [open] summary .icon {
    rotate: 90deg;
  }
  .problem {
    margin: -2px 0 0;
    color: ${tokens.danger};
    font-size: 12px;
  }
  .field [aria-invalid] {
    border-color: ${tokens.danger};
    outline-color: ${tokens.danger};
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
  input.swatch:not(.custom, .well),
  input.swatch:not(.custom, .well, :disabled):hover {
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
  .paint {
    position: relative;
    display: flex;
    align-items: center;
  }
  .paint [type='text'] {
    padding-inline: 27px 4px;
    font-size: 12px;
    text-overflow: ellipsis;
  }
  .paint:has(.clear) [type='text'] {
    padding-inline-end: 20px;
  }
  .paint .well,
  .paint .well:not(:disabled):hover {
    position: absolute;
    inset-inline-start: 3px;
    border-width: 3px;
    border-radius: 7px;
    outline-offset: -1px;
    box-shadow: inset 0 0 0 1px ${mixColors(tokens.text, 22, 'transparent')};
  }
  .paint .well:not([data-color]),
  .paint .well:not([data-color], :disabled):hover {
    background: linear-gradient(-45deg, ${tokens.node} 46%, ${tokens.edge} 47% 53%, ${tokens.node} 54%);
  }
  .paint .clear {
    position: absolute;
    inset-inline-end: 0;
    width: 24px;
    padding: 0 4px 0 8px;
    background: none !important;
    color: ${tokens.muted};
  }
  .clear .icon {
    width: 12px;
  }
  .fields > .toggles {
    display: flex;
    flex: 3 0 72px;
    width: auto;
    margin-top: 2px;
    border-radius: 7px;
    background: ${wash};
  }
  .fields > .toggles:has(> :only-of-type) {
    flex: 1 0 24px;
  }
  .toggles button {
    flex: 1;
    justify-content: center;
    padding: 0;
  }
  .toggles button[aria-pressed='true']:is(*, :enabled:hover) {
    background: ${tint};
    box-shadow: inset 0 0 0 1px ${tokens.accent};
    color: ${tokens.accent};
  }
  .field.slider {
    grid-template-columns: auto minmax(0, 1fr) 36px;
    align-items: center;
    gap: 8px;
    min-height: 26px;
  }
  .slider input {
    margin: 0;
    outline-offset: 2px;
  }
  .slider > :last-child {
    font-variant-numeric: tabular-nums;
    text-align: end;
  }
  .switch {
    display: flex;
    align-items: center;
    justify-content: space-between;
    min-height: 24px;
    cursor: pointer;
  }
  .switch:is(.half, :has([name='sameLayer'])) {
    flex-direction: row-reverse;
    align-self: end;
    justify-content: start;
    gap: 8px;
  }
  /* It is level with the field beside it. */
  .switch:has([name='animated']) {
    min-height: 30px;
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
