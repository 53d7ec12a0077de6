import { css, tokens } from '../../extend.js';

/** The lengths are those of `FIELD` in the node's drawing, so that a picture matches the screen. */
export const styles = css`
  .control {
    position: absolute;
    inset: 0;
    border-radius: 5px;
    background: var(--_field-fill);
    line-height: var(--_field-height);
  }
  .control:has(:enabled:hover) {
    box-shadow: inset 0 0 0 1px var(--_field-bar);
  }
  .control:has(:focus-visible) {
    outline: 2px solid ${tokens.accent};
  }
  .control > * {
    position: absolute;
    inset: 0;
    box-sizing: border-box;
    width: 100%;
    height: 100%;
    margin: 0;
    padding: 0 7px;
    border: 0;
    border-radius: inherit;
    outline: none;
    background: none;
    color: inherit;
    font: inherit;
    text-overflow: ellipsis;
    appearance: none;
    opacity: 1;
  }
  .control > :enabled {
    cursor: pointer;
  }
  :is(.text, .number) > :enabled {
    cursor: text;
    -webkit-user-select: text;
    user-select: text;
  }
  /* A press there is then one on the node. */
  .control > :disabled {
    pointer-events: none;
  }
  .control > .bar {
    padding: 0;
  }
  .range > .bar {
    background: var(--_field-bar);
  }
  .value,
  .number > input {
    overflow: hidden;
    text-align: right;
    white-space: nowrap;
  }
  .number > input {
    appearance: textfield;
  }
  .number > ::-webkit-inner-spin-button {
    display: none;
  }
  :is(.range, .color) > input {
    padding: 0;
    opacity: 0;
  }
  .range > input:enabled {
    cursor: ew-resize;
    touch-action: none;
  }
  /* With no thumb to speak of, the bar ends under the pointer. */
  .range > ::-webkit-slider-thumb {
    width: 1px;
    height: var(--_field-height);
    appearance: none;
  }
  .range > ::-moz-range-thumb {
    width: 1px;
    border: 0;
  }
  .select > select {
    padding-right: 18px;
  }
  option {
    background: ${tokens.node};
    color: ${tokens.text};
  }
  .select > .value::after,
  .checkbox:has(:checked) > .value::after {
    content: '';
    position: absolute;
    box-sizing: border-box;
    border: solid;
    border-width: 0 1.3px 1.3px 0;
    rotate: 45deg;
  }
  .select > .value::after {
    inset: calc(50% - 4px) 6px auto auto;
    width: 5px;
    height: 5px;
    color: var(--_muted, ${tokens.muted});
  }
  .control.checkbox {
    inset: calc(50% - 8px) auto auto 0;
    width: 16px;
    height: 16px;
    border-radius: 4px;
    box-shadow: inset 0 0 0 1px var(--_muted, ${tokens.muted});
  }
  .control.checkbox:has(:checked) {
    background: ${tokens.accent};
    box-shadow: none;
    outline-offset: 1px;
  }
  .checkbox:has(:checked) > .value::after {
    inset: 2.5px auto auto 5.5px;
    width: 5px;
    height: 9px;
    color: ${tokens.node};
  }
  /* Enough for a finger. */
  .checkbox > input {
    inset: -5px;
    width: 26px;
    height: 26px;
  }
  @media (forced-colors: active) {
    .control {
      outline: 1px solid;
    }
    .range > .bar {
      border-bottom: 3px solid Highlight;
    }
    .color > .bar {
      forced-color-adjust: none;
    }
  }
`;
