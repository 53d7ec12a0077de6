import { ROW_SPACE } from '../../core/scene/port-row-layout.js';
import { INSIDE_MARK } from '../../core/scene/port-row-look.js';
import { tokens } from '../../core/scene/tokens.js';
import { css } from '../../core/view/style-sheets.js';

const { inset, gap, margin } = ROW_SPACE;

/** Every length comes from the scene, which has already put the ports on the rows. Only content can make the node larger. */
export const portRowStyles = css`
  :host(:state(port-rows)) {
    grid-template-rows: var(--_header) auto minmax(0, 1fr);
  }
  :host(:state(port-rows)) .title {
    grid-area: 1 / 1;
    contain: inline-size;
    overflow: hidden;
    padding-block: 0;
    align-content: unsafe center;
  }
  .title:not(:has(.description)) > * {
    grid-row: 1;
  }
  :host(:state(port-rows)) [part='body'] {
    grid-area: 3 / 1;
    display: block;
    padding: 0;
    align-content: start;
    text-align: start;
  }
  :host(:state(port-rows):state(filled)) [part='body'] {
    padding: 0 ${inset}px ${inset}px;
  }
  :host(:state(port-rows):state(filled)) .title + [part='body'] {
    padding-top: ${inset}px;
  }
  :host(:state(port-rows):state(filled)) [part='header'],
  [part='header']:has(~ .port-rows) {
    border-bottom-left-radius: 0;
    border-bottom-right-radius: 0;
  }
  .inside {
    position: absolute;
    top: calc(var(--_header) / 2 - ${INSIDE_MARK.size / 2}px);
    right: ${INSIDE_MARK.margin}px;
    width: ${INSIDE_MARK.size}px;
    height: ${INSIDE_MARK.size}px;
    color: var(--_muted, ${tokens.muted});
  }
  .port-rows {
    grid-area: 2 / 1;
    contain: inline-size;
    padding: ${margin}px ${inset}px;
    color: var(--_text);
    font-family: var(--_family);
    font-size: var(--_cell-size);
    font-weight: 400;
    direction: ltr;
  }
  [part='port-row'] {
    display: flex;
    align-items: center;
    gap: ${gap}px;
    height: var(--_row-height);
  }
  [part='port-label'] {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
    unicode-bidi: plaintext;
    text-align: left;
  }
  [part='port-label'].right {
    margin-left: auto;
    text-align: right;
  }
  [part='port-row']:has(.field) [part='port-label'] {
    flex: 0 0 var(--_column-widths);
  }
  .field {
    position: relative;
    flex: 1;
    min-width: 0;
    height: var(--_field-height);
  }
`;
