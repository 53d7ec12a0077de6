import { AutoPan } from '../../input/auto-pan.js';
import { Connect } from '../../input/gestures/connect.js';
import { accent, danger } from '../../view/tokens.js';
import { Wire } from '../../view/wire.js';
import { keepSheet } from '../added-sheets.js';
import type { Parts } from '../canvas/parts.js';
import { alarm } from '../canvas/status-styles.js';
import { css } from '../sheets.js';

const styles = css`
  .connection {
    position: absolute;
    top: 0;
    left: 0;
    z-index: 2147483647;
    width: 1px;
    height: 1px;
    overflow: visible;
    color: ${accent};
    fill: none;
    stroke: currentColor;
    stroke-linecap: round;
    stroke-linejoin: round;
    pointer-events: none;
  }
  .connection[data-state='none'] {
    display: none;
  }
  .connection[data-state='invalid'] {
    color: ${danger};
  }
  .connection:not([data-state='valid']) :first-child {
    stroke-dasharray: 5 6;
  }
  .connection :last-child {
    fill: currentColor;
  }

  .reason {
    position: absolute;
    top: 0;
    left: 0;
    box-sizing: border-box;
    pointer-events: none;
    width: max-content;
    max-width: min(280px, 100%);
    font-size: 12px;
    font-weight: 500;
    line-height: 16px;
  }
  .reason:not(:empty) {
    ${alarm}
  }
`;

/** Drawing an edge, and panning from the border. It loads when a pointer first comes to a port or a drag to the border. */
export function install({ view, workspace }: Parts): void {
  if (view.wire) return;
  keepSheet(view, styles);
  view.wire = new Wire(view.layers, view.camera);
  workspace.autoPan = (start, onPan) => new AutoPan(view, start, onPan);
  workspace.connect = (origin, pointer) => new Connect(workspace, origin, pointer);
}
