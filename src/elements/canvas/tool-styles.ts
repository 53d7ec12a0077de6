import { accent, card, cardBorder, danger, ink, mutedInk } from '../../view/tokens.js';
import { css } from '../sheets.js';

export const toolStyles = css`
  .tools,
  .tools > *,
  .band,
  .editor {
    position: absolute;
    top: 0;
    left: 0;
    z-index: 2147483646;
  }
  .tools svg {
    width: 1px;
    height: 1px;
    overflow: visible;
    fill: none;
    stroke: ${accent};
    pointer-events: none;
  }
  .tools path {
    stroke-linejoin: round;
    opacity: 0.35;
  }

  .band {
    box-sizing: border-box;
    border: 1px solid ${accent};
    border-radius: 3px;
    background: color-mix(in srgb, ${accent} 9%, transparent);
    pointer-events: none;
  }

  .handle,
  .tools button {
    box-sizing: border-box;
    width: 12px;
    height: 12px;
    margin: -6px;
    padding: 0;
    border: 2px solid ${accent};
    border-radius: 50%;
    background: ${card};
    touch-action: none;
    cursor: grab;
  }
  /* The area that takes the pointer is 24 pixels across, and more for a finger. */
  .handle::before {
    content: '';
    position: absolute;
    inset: -8px;
    border-radius: 12px;
  }
  @media (any-pointer: coarse) {
    .handle::before {
      inset: -12px;
    }
  }
  .handle:hover {
    box-shadow: 0 0 0 4px color-mix(in srgb, ${accent} 22%, transparent);
  }
  .end {
    border-color: ${card};
    background: ${accent};
    outline: 1.5px solid ${accent};
    cursor: crosshair;
  }
  .new-waypoint {
    width: 10px;
    height: 10px;
    margin: -5px;
    border-color: ${card};
    background: color-mix(in srgb, ${accent} 60%, ${card});
  }
  .segment {
    border-width: 1.5px;
    border-radius: 4px;
  }
  .segment.x {
    width: 20px;
    height: 8px;
    margin: -4px -10px;
    cursor: ns-resize;
  }
  .segment.y {
    width: 8px;
    height: 20px;
    margin: -10px -4px;
    cursor: ew-resize;
  }

  .tools button {
    width: 24px;
    height: 24px;
    margin: -12px;
    border: 1px solid ${cardBorder};
    box-shadow: 0 1px 3px #0f152a1f;
    color: ${mutedInk};
    cursor: pointer;
  }
  .tools button:is(:hover, :focus-visible) {
    border-color: ${danger};
    color: ${danger};
  }
  .tools button::before,
  .tools button::after {
    content: '';
    position: absolute;
    inset: 0;
    width: 11px;
    height: 0;
    margin: auto;
    border-top: 1.5px solid;
    rotate: 45deg;
  }
  .tools button::after {
    rotate: -45deg;
  }

  .editor {
    width: max-content;
    min-width: 48px;
    max-width: 220px;
    padding: 2px 6px;
    border-radius: 6px;
    background: ${card};
    box-shadow:
      0 0 0 1.5px ${accent},
      0 4px 12px #0f152a24;
    color: ${ink};
    font-weight: 600;
    text-align: center;
    transform-origin: 0 0;
  }
  .editor.edge {
    font-size: 11.5px;
    font-weight: 500;
    line-height: 16px;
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
