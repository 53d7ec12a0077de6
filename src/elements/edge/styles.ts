import type { SceneEdge } from '../../core/scene/items.js';
import type { FullRoute } from '../../core/scene/routing.js';
import { tokens } from '../../core/scene/tokens.js';
import { css } from '../../core/view/style-sheets.js';

/** How much wider than the line the area is that takes the pointer, and the glow of a selected edge. */
export const HIT_MARGIN = 16;
export const HALO_MARGIN = 6;

/** An edge on a trunk rises over the others there while it is hovered or selected. */
export function zIndexOf({ layer }: SceneEdge, { isOnTrunk }: FullRoute): string {
  return isOnTrunk ? `calc(${layer} + var(--_lift, 0))` : String(layer);
}

export const styles = css`
  /* It has no size and no position, so that its line and its label each take their own place in the stack. */
  :host {
    display: block;
    width: 0;
    height: 0;
    color: ${tokens.edge};
    cursor: var(--_cursor, pointer);
  }
  :host(:not(:state(shown))) {
    display: none !important;
  }
  :host(:hover:where(:not(:state(pictured)))) {
    color: color-mix(in srgb, ${tokens.edge} 50%, ${tokens.text});
    --_lift: 1;
  }
  /* A line with a colour of its own would not show which of a trunk's edges the pointer is on. */
  :host(:state(trunk):hover:not(:state(pictured), :state(selected))) [part='path']:not(.graded) {
    stroke: color-mix(in srgb, currentColor 60%, ${tokens.text});
  }
  :host(:state(selected)) {
    --_lift: 1;
    color: ${tokens.accent};
  }
  svg,
  .label {
    position: fixed;
    top: 0;
    left: 0;
  }
  svg {
    width: 1px;
    height: 1px;
    overflow: visible;
    fill: none;
    stroke: currentColor;
    stroke-linecap: round;
    stroke-linejoin: round;
    pointer-events: none;
  }
  /* It takes the pointer all the same, and the browser has nothing to paint. */
  .hit {
    visibility: hidden;
    stroke-linecap: butt;
    pointer-events: stroke;
  }
  .halo {
    stroke: color-mix(in srgb, ${tokens.accent} 20%, transparent);
  }
  .marker {
    fill: currentColor;
  }
  .label {
    box-sizing: border-box;
    width: max-content;
    max-width: 220px;
    padding: 1px 7px;
    border-radius: 9px;
    background: ${tokens.node};
    box-shadow: 0 0 0 1px ${tokens.nodeBorder};
    color: ${tokens.muted};
    font: ${tokens.font};
    font-size: 11.5px;
    font-weight: 500;
    line-height: 16px;
    text-align: center;
    overflow-wrap: break-word;
    /* Slotted text takes its direction from itself, as the label's own does. */
    unicode-bidi: plaintext;
  }
  .text {
    white-space: pre-line;
  }
  :host(:state(selected)) .label {
    box-shadow: 0 0 0 1.5px ${tokens.accent};
    color: ${tokens.text};
  }
`;
