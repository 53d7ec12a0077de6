import { css, mixColors, tokens } from '../../extend.js';

export const hairline = mixColors(tokens.nodeBorder, 75, tokens.node);
export const wash = mixColors(tokens.text, 6, tokens.node);
export const tint = mixColors(tokens.accent, 12, tokens.node);

/** A card that lies over the diagram. */
export const floating = css`
  border-radius: 10px;
  background: ${tokens.node};
  box-shadow:
    0 0 0 1px ${hairline},
    0 2px 4px #0f152a0d,
    0 8px 20px -6px #0f152a24;
`;

/** What all widgets have in common. */
export const styles = css`
  :host {
    display: block;
    box-sizing: border-box;
    color: ${tokens.text};
    font: ${tokens.font};
    font-size: 13px;
    text-align: start;
    -webkit-tap-highlight-color: transparent;
  }
  :host([hidden]),
  [hidden] {
    display: none !important;
  }
  *,
  ::before,
  ::after {
    box-sizing: border-box;
    scrollbar-width: thin;
  }
  :host(:state(overlaid)) {
    position: absolute;
    max-width: calc(100% - 24px);
    max-height: calc(100% - 24px);
    margin: 12px;
    ${floating}
  }
  :host(:state(top)) {
    top: 0;
  }
  :host(:state(bottom)) {
    bottom: 0;
  }
  :host(:state(left)) {
    left: 0;
  }
  :host(:state(right)) {
    right: 0;
  }
  :host(:state(center)) {
    left: 50%;
    margin-inline: 0;
    translate: -50%;
  }
  :focus-visible {
    outline: 2px solid ${tokens.accent};
    outline-offset: -2px;
  }
  .icon {
    flex: none;
    width: 18px;
    height: 18px;
    fill: none;
    stroke: currentColor;
    stroke-linecap: round;
    stroke-linejoin: round;
    stroke-width: 1.75;
  }
  button {
    display: flex;
    align-items: center;
    gap: 8px;
    min-height: 30px;
    padding: 0 8px;
    border: 0;
    border-radius: 7px;
    background: none;
    color: inherit;
    font: inherit;
    text-align: start;
    white-space: nowrap;
    cursor: pointer;
  }
  button:is(:disabled, [aria-disabled='true']) {
    opacity: 0.4;
    cursor: default;
  }
  @media (hover: hover) {
    button:not(:disabled, [aria-disabled='true']):hover {
      background-color: ${wash};
    }
  }
  :where(input, select, textarea):where(:not([type='checkbox'], [type='color'], [type='radio'], [type='range'])) {
    width: 100%;
    min-width: 0;
    min-height: 30px;
    padding: 4px 8px;
    border: 1px solid ${tokens.nodeBorder};
    border-radius: 7px;
    background: ${tokens.node};
    color: ${tokens.text};
    font: inherit;
  }
  ::placeholder {
    color: ${tokens.muted};
    opacity: 1;
  }
  .find {
    position: relative;
    display: block;
  }
  .find .icon {
    position: absolute;
    inset: 0 auto 0 7px;
    margin: auto;
    color: ${tokens.muted};
    pointer-events: none;
  }
  .find input[type] {
    padding-left: 29px;
    text-overflow: ellipsis;
    border-color: transparent;
    background: ${wash};
  }
  .heading {
    margin: 0;
    color: ${tokens.muted};
    font-size: 12px;
    font-weight: 600;
  }
  .quiet {
    margin: 0;
    color: ${tokens.muted};
  }
  kbd {
    color: ${tokens.muted};
    font: inherit;
    font-size: 12px;
  }
  [popover] {
    position: fixed;
    inset: 0 auto auto 0;
    margin: 0;
    padding: 4px;
    border: 0;
    color: inherit;
    ${floating}
  }
  @media (pointer: coarse) {
    button,
    :is(input, select, textarea):not([type='checkbox'], [type='color'], [type='radio'], [type='range']) {
      min-height: 38px;
    }
    /* A phone zooms the page in on any smaller field. */
    input,
    select,
    textarea {
      font-size: 16px !important;
    }
  }
  @media (forced-colors: active) {
    :host(:state(overlaid)),
    [popover] {
      outline: 1px solid;
    }
  }
`;
