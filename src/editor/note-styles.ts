import { css, mixColors, tokens } from '../extend.js';
import { floating } from '../widgets/base/styles.js';

/** The look of what the editor says: its notes, its save status and its question. */
export const noteStyles = css`
  .notes {
    position: absolute;
    inset: 0 0 auto;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    width: fit-content;
    max-width: min(624px, 100%);
    margin: auto;
    gap: 8px;
    max-height: 70%;
    padding: 12px 12px 20px;
    overflow: auto;
    pointer-events: none;
  }
  .notice {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: start;
    padding: 5px 5px 5px 14px;
    overflow-wrap: anywhere;
    pointer-events: auto;
    ${floating}
  }
  .notes:has(details) {
    width: 100%;
  }
  /* A room's badge is in the corner, and says as much as a note does. */
  .notes.shared {
    top: 46px;
  }
  .notice.error {
    background: ${mixColors(tokens.danger, 6, tokens.node)};
    color: ${tokens.danger};
  }
  .message {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    align-self: center;
    gap: 2px 4px;
  }
  .message > span {
    flex: auto;
    padding: 5px 4px 5px 0;
  }
  progress {
    width: 140px;
    height: 6px;
    margin: 0 6px;
    overflow: hidden;
    border: 0;
    border-radius: 3px;
    background: ${mixColors(tokens.muted, 22, tokens.node)};
    appearance: none;
  }
  progress::-webkit-progress-bar {
    background: none;
  }
  progress::-webkit-progress-value {
    background: ${tokens.accent};
  }
  progress::-moz-progress-bar {
    background: ${tokens.accent};
  }
  @media (forced-colors: active) {
    progress {
      forced-color-adjust: none;
    }
  }
  .action {
    color: ${tokens.accent};
    font-weight: 600;
  }
  .error .action {
    margin: 0 2px 0 0;
    background: ${tokens.node};
    box-shadow: inset 0 0 0 1px ${tokens.nodeBorder};
    color: ${tokens.text};
    white-space: normal;
  }
  details {
    grid-column: 1 / -1;
    padding: 0 10px 6px 0;
    color: ${tokens.muted};
  }
  summary {
    cursor: pointer;
  }
  details ul {
    max-height: 180px;
    margin: 4px 0 0;
    padding-left: 18px;
    overflow: auto;
  }

  .save-status {
    display: flex;
    flex: none;
    align-items: center;
    gap: 4px;
    min-width: 88px;
    padding: 0 8px;
    color: ${tokens.muted};
    font-size: 12px;
    white-space: nowrap;
  }
  .save-status .icon {
    width: 16px;
    height: 16px;
  }
  .save-status.failed {
    color: ${tokens.danger};
    font-weight: 600;
  }
  .narrow .save-status {
    order: 2;
    justify-content: center;
    min-width: 38px;
  }
  /* There is room only for the icon. A screen reader still gets the words. */
  .narrow .save-status span {
    position: absolute;
    width: 1px;
    overflow: hidden;
    clip-path: inset(50%);
  }

  dialog {
    max-width: min(380px, 100% - 32px);
    padding: 18px;
    border: 0;
    color: inherit;
    text-align: end;
    ${floating}
  }
  dialog::backdrop {
    background: #0f152a59;
  }
  dialog p {
    margin: 0 0 16px;
    font-size: 14px;
    text-align: start;
  }
  dialog button {
    display: inline-flex;
    margin-inline-start: 6px;
    padding: 0 12px;
    box-shadow: inset 0 0 0 1px ${tokens.nodeBorder};
  }
  dialog .yes {
    color: ${tokens.danger};
    font-weight: 600;
  }
`;
