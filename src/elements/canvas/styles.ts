import { tokens } from '../../core/scene/tokens.js';
import { css } from '../../core/view/style-sheets.js';
import { alarm, statusStyles } from './status-styles.js';
import { toolStyles } from './tool-styles.js';

export const styles = css`
  :host {
    position: relative;
    display: block;
    box-sizing: border-box;
    height: 480px;
    min-width: 0;
    border-radius: 12px;
    background: ${tokens.background};
    color: ${tokens.text};
    font: ${tokens.font};
    text-align: start;
  }
  :host([hidden]) {
    display: none;
  }
  :host([theme='light']) {
    color-scheme: light;
  }
  :host([theme='dark']) {
    color-scheme: dark;
  }
  :host([theme='auto']) {
    color-scheme: light dark;
  }

  .surface,
  .frame,
  .ground,
  .far,
  .grip {
    position: absolute;
    inset: 0;
  }
  .surface {
    overflow: hidden;
    contain: strict;
    border-radius: inherit;
    outline: none;
    cursor: var(--_cursor);
    touch-action: pan-x pan-y;
    -webkit-user-select: none;
    user-select: none;
    -webkit-tap-highlight-color: transparent;
  }
  .surface.sideways {
    touch-action: pan-y;
  }
  .font-sample {
    position: absolute;
    white-space: pre;
    visibility: hidden;
  }
  .font-sample::before {
    content: 'Wide limits 019';
  }
  .frame {
    border-radius: inherit;
    box-shadow: inset 0 0 0 1px color-mix(in srgb, ${tokens.nodeBorder} 75%, transparent);
    pointer-events: none;
  }
  .surface:focus-within + .frame {
    box-shadow: inset 0 0 0 1px color-mix(in srgb, ${tokens.accent} 40%, ${tokens.nodeBorder});
  }
  .surface:focus-visible + .frame {
    box-shadow: inset 0 0 0 2px ${tokens.accent};
  }
  .ground {
    background-image: radial-gradient(circle, ${tokens.dot} 0.9px, transparent 1.3px);
    transform-origin: 0 0;
    inset: 0 auto auto 0;
    will-change: transform;
  }
  .far,
  .grip {
    pointer-events: none;
  }

  .world {
    position: absolute;
    top: 0;
    left: 0;
    transform: translate(0);
    transform-origin: 0 0;
  }
  .world.moving {
    will-change: transform;
  }
  /* Sleeping children, and a pin or a walkthrough whose code is on its way, have no styles of their own yet. */
  ::slotted(:is(flow-node, flow-edge):not(:state(shown), :state(passing))),
  ::slotted(flow-pin:not(:defined)),
  .world > ::slotted(flow-walkthrough) {
    display: none !important;
  }

  .status,
  .missing {
    position: absolute;
    inset: 20px 0 auto;
    width: fit-content;
    max-width: min(440px, 80%);
    margin: auto;
    overflow-wrap: anywhere;
    pointer-events: none;
  }
  .missing {
    inset: auto 0 64px;
    z-index: 1;
  }
  .missing:not(:empty) {
    ${alarm}
    font-size: 13px;
  }
  ${statusStyles}
  ${toolStyles}
  .waiting :is(.world, .far) {
    opacity: 0;
  }
  .surface[inert] {
    opacity: 0.55;
  }
  @media print {
    .surface {
      container-type: size;
      print-color-adjust: exact;
    }
    [name],
    .missing,
    .far {
      display: none;
    }
    /* The tangent is one length divided by another. The margin is for ports, markers and shadows. */
    .world {
      transform: translate(50cqw, 50cqh)
        scale(
          min(
            var(--flow-print-zoom, 1),
            tan(atan2(98cqw, var(--_width) + 24px)),
            tan(atan2(98cqh, var(--_height) + 24px))
          )
        )
        translate(calc(var(--_width) / -2 - var(--_x)), calc(var(--_height) / -2 - var(--_y))) !important;
    }
  }
  @media (forced-colors: active) {
    .surface {
      --flow-accent: Highlight;
      --flow-node-background: Canvas;
      --flow-node-border-color: CanvasText;
      --flow-edge-color: CanvasText;
    }
    .frame {
      border: 1px solid;
    }
    .surface:focus-visible + .frame {
      border: 3px solid Highlight;
    }
  }
`;
