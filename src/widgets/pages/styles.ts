import { css, tokens } from '../../extend.js';
import { popupStyles } from '../base/popup.js';
import { hairline, tint, wash } from '../base/styles.js';

export const styles = css`
  ${popupStyles}
  :host {
    background: ${tokens.node};
  }
  :host(:state(empty)) {
    display: none;
  }
  :host(:state(overlaid)) {
    width: max-content;
  }
  .bar {
    display: flex;
    align-items: center;
    gap: 2px;
    padding: 4px;
  }
  .bar > button {
    flex: none;
    justify-content: center;
    width: 30px;
    padding: 0;
    color: ${tokens.muted};
  }
  .scroller {
    position: relative;
    overflow: auto hidden;
    overscroll-behavior-x: contain;
    scrollbar-width: none;
  }
  /* A line marks where the tabs are cut off. */
  [part='list'] + .scroller {
    border-inline: 1px solid ${hairline};
  }
  [role='tablist'] {
    display: flex;
    gap: 2px;
    width: max-content;
  }
  [role='tab'] {
    gap: 4px;
    max-width: min(220px, 55vw);
    padding: 0 18px;
    color: ${tokens.muted};
    font-weight: 500;
    -webkit-user-select: none;
    user-select: none;
    -webkit-touch-callout: none;
  }
  /* The arrow takes the room of the padding, so that no tab moves under a double click. */
  [role='tab']:has(.more) {
    padding-inline: 10px 2px;
  }
  [role='tablist'] [role='tab'][aria-selected='true'] {
    background: ${tint};
    color: ${tokens.text};
  }
  .name {
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .more {
    display: grid;
    flex: none;
    align-self: stretch;
    place-items: center;
    width: 20px;
    color: ${tokens.muted};
  }
  .more .icon {
    width: 14px;
    rotate: 90deg;
  }
  [data-renamed] {
    min-width: 120px;
  }
  input {
    position: absolute;
    top: 0;
    height: 100%;
    padding: 0 9px;
    font-weight: 500;
  }
  .dragging [role='tab']:not(.dragged) {
    transition: translate 120ms;
  }
  [role='tablist'] [role='tab'].dragged {
    z-index: 1;
    background: ${wash};
    cursor: grabbing;
  }
  [role='tab']:is(.dragged, .target) {
    box-shadow: inset 0 0 0 1.5px ${tokens.accent};
    color: ${tokens.text};
  }
  .people {
    display: flex;
    flex: none;
    align-items: center;
    font-size: 10px;
    font-weight: 600;
  }
  .person {
    width: 17px;
    margin-inline-end: -3px;
    border-radius: 50%;
    background: var(--_color);
    box-shadow: 0 0 0 1px ${tokens.node};
    color: lch(from var(--_color) calc((58 - l) * 1000) 0 0);
    line-height: 17px;
    text-align: center;
  }
  .person:last-of-type {
    margin-inline-end: 2px;
  }
  .popup {
    max-width: min(320px, 100vw - 16px);
  }
  .popup .words {
    overflow: hidden;
    text-overflow: ellipsis;
  }
  @media (pointer: coarse) {
    .bar > button {
      width: 38px;
    }
  }
  @media (prefers-reduced-motion: reduce) {
    .dragging [role='tab']:not(.dragged) {
      transition: none;
    }
  }
  @media (forced-colors: active) {
    [role='tab']:is([aria-selected='true'], .target) {
      text-decoration: underline 2px;
    }
  }
  @media print {
    :host {
      display: none;
    }
  }
`;
