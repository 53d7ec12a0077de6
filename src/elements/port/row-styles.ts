import { tokens } from '../../core/scene/tokens.js';
import { ROW_DOT_REACH } from '../../core/scene/ports.js';
import { css } from '../../core/view/style-sheets.js';

const ROW = `[part='row']:not([data-fixed])`;
/** A picture must not show where the pointer was. */
const HOVERED = ':host(:hover:not(:state(pictured), :state(dragging)))';
const SELECTED = ':host(:state(selected):not(:state(dragging)))';
const WIRED = `[part='row']:is([data-role='source'], [data-role='target'])`;
const dotsOf = (...rows: string[]): string => rows.flatMap((row) => [`${row}::before`, `${row}::after`]).join();

/** The dots at the sides of a table's rows. They exist only while they may be seen, since a schema has thousands of rows. */
export const rowStyles = css`
  /* A pointer that comes from outside is on the table by the time that it is on a dot. */
  .rows:has(${ROW})::before {
    content: '';
    position: absolute;
    inset: 0 -${ROW_DOT_REACH}px;
  }
  ${dotsOf(`${HOVERED} ${ROW}`, `${SELECTED} ${ROW}`, WIRED)} {
    content: '';
    position: absolute;
    top: 0;
    z-index: 1;
    width: ${ROW_DOT_REACH * 2}px;
    height: 100%;
    background: var(--_dot, none);
    cursor: var(--_cursor, crosshair);
  }
  [part='row']::before {
    left: -${ROW_DOT_REACH}px;
  }
  [part='row']::after {
    right: -${ROW_DOT_REACH}px;
  }
  [data-side='right']::before,
  [data-side='left']::after {
    display: none;
  }
  ${HOVERED} ${ROW}:hover,
  ${SELECTED} ${ROW},
  ${WIRED} {
    --_dot: radial-gradient(
      circle,
      var(--_dot-fill, ${tokens.node}) 2.6px,
      var(--_dot-ring, var(--flow-port-color, ${tokens.edge})) 3.2px 4.2px,
      transparent 4.9px
    );
  }
  ${ROW}:hover,
  ${SELECTED} ${ROW},
  ${WIRED} {
    --_dot-ring: ${tokens.accent};
  }
  ${WIRED} {
    --_dot-fill: ${tokens.accent};
  }
  [part='row'][data-role='target'] {
    background: color-mix(in srgb, ${tokens.accent} 18%, transparent);
  }
  [data-role='invalid'] [part='cell'] {
    opacity: 0.45;
  }
  @media (forced-colors: active) {
    [part='row'][data-role='target'] {
      outline: 2px solid Highlight;
    }
    [part='row']::before,
    [part='row']::after {
      forced-color-adjust: none;
    }
  }
`;
