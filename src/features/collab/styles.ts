import { css, tokens } from '../../extend.js';

/** Black or white, whichever shows better on a person's colour. */
const onColor = 'lch(from var(--_color) calc((58 - l) * 1000) 0 0)';

export const layerStyles = css`
  :host {
    all: unset !important;
    position: absolute !important;
    inset: 0 !important;
    overflow: clip !important;
    pointer-events: none !important;
  }
  div {
    position: absolute;
    top: 0;
    left: 0;
    box-sizing: border-box;
  }
  [part='selection'] {
    border: 2px solid var(--_color);
    border-radius: 13px;
  }
  [part='edge'] {
    border-radius: 50%;
    background: var(--_color);
    box-shadow: 0 0 0 4px color-mix(in srgb, var(--_color) 30%, transparent);
  }
  [part='cursor'] {
    z-index: 1;
    filter: drop-shadow(0 0 1px ${tokens.node}) drop-shadow(0 1px 2px #0f152a40);
  }
  [part='cursor']::before {
    content: '';
    display: block;
    width: 16px;
    height: 18px;
    background: var(--_color);
    clip-path: polygon(0 0, 100% 52%, 52% 62%, 26% 100%);
  }
  [part='cursor']:not([data-name=''])::after {
    content: attr(data-name);
    display: block;
    margin: -2px 0 0 13px;
    padding: 1px 7px;
    border-radius: 3px 9px 9px;
    background: var(--_color);
    color: ${onColor};
    font-size: 12px;
    font-weight: 600;
    white-space: nowrap;
  }
  [part='typing'] {
    z-index: 2;
    padding: 1px 8px;
    border-radius: 9px;
    background: var(--_color);
    color: ${onColor};
    font-size: 12px;
    font-weight: 600;
    white-space: nowrap;
    transform: translate(-50%, -100%);
  }
  [part='typing']::after {
    content: attr(data-text);
  }
  @media print {
    div {
      display: none;
    }
  }
`;

export const styles = css`
  .bar {
    display: flex;
    align-items: center;
    justify-content: end;
    gap: 3px;
    padding: 5px 6px 5px 10px;
  }
  .status {
    display: flex;
    align-items: center;
    gap: 6px;
    margin-inline-end: auto;
    padding-inline-end: 6px;
    color: ${tokens.muted};
    white-space: nowrap;
  }
  .status::before {
    content: '';
    width: 8px;
    height: 8px;
    border-radius: 50%;
    background: #d97706;
  }
  :is(.connected, .local)::before {
    background: #16a34a;
  }
  .status:is(.refused, .trouble)::before {
    background: ${tokens.danger};
  }
  .person {
    display: grid;
    place-content: center;
    width: 26px;
    min-height: 26px;
    padding: 0;
    border-radius: 50%;
    background: var(--_color) !important;
    color: ${onColor};
    font-size: 12px;
    font-weight: 600;
    outline-offset: 1px;
  }
  [aria-pressed='true'] {
    box-shadow:
      0 0 0 2px ${tokens.node},
      0 0 0 4px ${tokens.accent};
  }
  .note {
    display: flex;
    flex-wrap: wrap;
    justify-content: end;
    gap: 4px;
    max-width: 300px;
    padding: 8px 6px 6px 10px;
    border-top: 1px solid color-mix(in srgb, ${tokens.nodeBorder} 75%, ${tokens.node});
  }
  .note p {
    flex: 1 0 100%;
    max-height: 120px;
    margin: 0;
    padding-inline-end: 4px;
    overflow: auto;
    overflow-wrap: anywhere;
    white-space: pre-wrap;
    cursor: text;
    user-select: text;
  }
  .note .main {
    color: ${tokens.accent};
    font-weight: 600;
  }
  .more {
    padding: 0 4px;
    color: ${tokens.muted};
  }
`;
