import { borderOf, tokens } from '../../core/scene/tokens.js';
import { css } from '../../core/view/style-sheets.js';

const rule = `var(--_own-border,${borderOf(tokens.nodeBorder)})`;

/** Every length comes from the scene, which has already put the edges on the rows. */
export const tableStyles = css`
  :host(:state(table)) {
    grid-template-rows: var(--_header) minmax(0, 1fr);
  }
  :host(:state(table)) .body {
    grid-area: 1 / 1;
    overflow: hidden;
    padding-block: 0;
    align-content: unsafe center;
  }
  /* It is apart from the body, which an export traces, since the node's drawing has it already. */
  [part='header'] {
    grid-area: 1 / 1;
    border-radius: inherit;
    background: var(--_header-fill);
  }
  [part='header']:has(~ .rows) {
    border-bottom-left-radius: 0;
    border-bottom-right-radius: 0;
  }
  .rows {
    position: relative;
    border-radius: inherit;
    color: var(--_cell-color);
    font-family: var(--_family);
    font-size: var(--_cell-size);
    font-weight: 400;
    direction: ltr;
  }
  [part='row'],
  .rules {
    display: grid;
    grid-template-columns: var(--_column-widths);
    grid-auto-flow: column;
    grid-auto-columns: 0;
  }
  [part='row'] {
    position: relative;
    height: var(--_row-height);
    line-height: var(--_row-height);
  }
  [part='row']:not(:has(+ [part='row'])) {
    border-bottom-left-radius: inherit;
    border-bottom-right-radius: inherit;
  }
  [data-divider] {
    box-shadow: inset 0 1px ${rule};
  }
  [part='cell'] {
    min-width: 0;
    padding-inline: var(--_cell-inset);
    text-align: var(--_cell-align, left);
    text-decoration: var(--_cell-decoration, none);
    text-overflow: ellipsis;
    white-space: nowrap;
    unicode-bidi: plaintext;
  }
  /* A clip on each of a schema's cells would slow every frame. */
  [data-cut] {
    overflow: hidden;
  }
  /* The last cell of a row runs on to the end. Columns past the last have no width. */
  [part='cell']:last-child {
    grid-column-end: span 24;
  }
  .rules {
    position: absolute;
    inset: 0;
    pointer-events: none;
  }
  .rules i + i {
    border-left: 1px solid ${rule};
  }
`;
