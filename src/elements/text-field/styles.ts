import { tokens } from '../../core/scene/tokens.js';
import { css } from '../../core/view/style-sheets.js';

export const styles = css`
  .editor {
    position: absolute;
    top: 0;
    left: 0;
    z-index: 2147483646;
    width: max-content;
    min-width: 48px;
    max-width: 220px;
    padding: 2px 6px;
    border-radius: 6px;
    background: ${tokens.node};
    box-shadow:
      0 0 0 1.5px ${tokens.accent},
      0 4px 12px #0f152a24;
    color: ${tokens.text};
    font-weight: 600;
    text-align: center;
    transform-origin: 0 0;
  }
  .editor.edge {
    font-size: 11.5px;
    font-weight: 500;
    line-height: 16px;
  }
  .editor.boxed {
    box-sizing: border-box;
    max-width: 520px;
    border-radius: 4px;
    font-weight: 400;
    text-align: left;
  }
  .editor::after {
    content: attr(data-text) ' ';
    display: block;
    padding: 0 1px;
    overflow-wrap: break-word;
    white-space: pre-wrap;
    visibility: hidden;
  }
  .editor textarea {
    position: absolute;
    inset: 0;
    box-sizing: border-box;
    width: 100%;
    height: 100%;
    padding: inherit;
    overflow: hidden;
    border: 0;
    outline: 0;
    background: none;
    color: inherit;
    font: inherit;
    text-align: inherit;
    resize: none;
    -webkit-user-select: text;
    user-select: text;
  }
`;
