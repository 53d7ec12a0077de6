import { css, mixColors, tokens } from '../../extend.js';

/** CodeMirror's own rules have two classes, so these begin with the host to outweigh them. */
export const fieldStyles = css`
  :host .cm-editor {
    flex: 1;
    min-width: 0;
    font-size: 13px;
  }
  :host .cm-editor.cm-focused {
    outline: none;
  }
  :host .cm-editor .cm-scroller {
    flex: 1;
    overflow: auto;
    font-family: ui-monospace, SFMono-Regular, Menlo, Consolas, 'Liberation Mono', monospace;
    font-variant-ligatures: none;
    line-height: 1.6;
    scrollbar-width: thin;
  }
  :host .cm-editor .cm-content {
    padding: 10px 0;
    caret-color: ${tokens.text};
  }
  :host .cm-editor .cm-line {
    /* What is wrapped hangs further in than most indents. */
    padding: 0 10px 0 calc(6px + 6ch);
    text-indent: -6ch;
  }
  :host .cm-editor .cm-gutters {
    border: 0;
    background: none;
    color: ${tokens.muted};
  }
  :host .cm-editor .cm-lineNumbers .cm-gutterElement {
    min-width: 34px;
    padding: 0 6px 0 8px;
  }
  :host .cm-editor .cm-placeholder,
  .comment,
  .operator {
    color: ${tokens.muted};
  }
  .cm-placeholder {
    /* The caret is as tall as this. */
    height: 1lh;
    text-indent: 0;
  }
  .comment {
    font-style: italic;
  }
  .keyword {
    color: ${mixColors(tokens.accent, 85, tokens.text)};
    font-weight: 600;
  }
  .string {
    color: ${mixColors(tokens.success, 80, tokens.text)};
  }
  .chosen {
    background: ${mixColors(tokens.accent, 11, 'transparent')};
  }
  .error {
    background: ${mixColors(tokens.danger, 11, 'transparent')};
  }
  .cm-gutterElement.error {
    box-shadow: inset 3px 0 ${tokens.danger};
    color: ${tokens.text};
    font-weight: 700;
  }
  @media (pointer: coarse) {
    /* A phone zooms the page in on any smaller field. */
    :host .cm-editor {
      font-size: 16px;
    }
    :host .cm-editor .cm-scroller {
      line-height: 1.4;
    }
  }
  @media (forced-colors: active) {
    .cm-line:is(.error, .chosen) {
      outline: 1px dashed;
      outline-offset: -1px;
    }
  }
`;
