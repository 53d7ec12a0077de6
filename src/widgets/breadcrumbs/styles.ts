import { css, tokens } from '../../extend.js';
import { tint } from '../base/styles.js';

export const styles = css`
  :host(:state(empty)) {
    display: none !important;
  }
  nav {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0 4px;
    padding: 3px;
  }
  ol,
  li {
    display: flex;
    align-items: center;
    min-width: 0;
    margin: 0;
    padding: 0;
    list-style: none;
  }
  li:first-child,
  li:has([part~='more']) {
    flex: none;
  }
  li:last-child {
    flex-shrink: 0.3;
  }
  li > svg {
    flex: none;
    width: 14px;
    height: 14px;
    color: ${tokens.muted};
  }
  li > svg:dir(rtl) {
    scale: -1 1;
  }
  [part~='crumb'] {
    display: flex;
    flex: 0 1 auto;
    align-items: center;
    width: auto;
    min-width: 32px;
    max-width: 200px;
    min-height: 30px;
    padding: 0 8px;
  }
  button[part~='crumb']:not(:hover) {
    color: ${tokens.muted};
  }
  li:first-child > [part~='crumb'] {
    max-width: 120px;
  }
  [part~='current'] {
    max-width: 320px;
    font-weight: 600;
  }
  .name {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  [part='shared'] {
    margin: 3px 4px;
    padding: 2px 9px;
    border-radius: 11px;
    background: ${tint};
    font-size: 12px;
  }
`;
