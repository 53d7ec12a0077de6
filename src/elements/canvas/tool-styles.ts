import { accent, card, cardBorder, danger, ink, mutedInk } from '../../core/view/tokens.js';
import { css } from '../../core/view/style-sheets.js';
import { alarm } from './status-styles.js';

export const toolStyles = css`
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
    stroke-width: var(--_pixel);
    stroke-linejoin: round;
    pointer-events: none;
  }
  [part='boundary'],
  [part='ghost'] {
    stroke-dasharray: calc(var(--_pixel) * 4);
  }
  [part='ghost'] {
    fill: color-mix(in srgb, ${accent} 10%, transparent);
  }
  [part='splice'] {
    stroke-width: calc(var(--_pixel) * 8);
    opacity: 0.35;
  }
  [part='guide'],
  [part='gap'] {
    stroke: var(--flow-guide-color, light-dark(#e5397d, #ff7ab0));
  }
  [part='guide-line'] {
    stroke: none;
  }
  [part='cursor'] {
    stroke: ${ink};
    stroke-width: calc(var(--_pixel) * 2);
    stroke-dasharray: calc(var(--_pixel) * 5) calc(var(--_pixel) * 3);
  }
  path[part='cursor'] {
    stroke-width: calc(var(--_pixel) * 3.5);
  }
  .lock {
    position: absolute;
    top: -9px;
    left: -9px;
    width: 18px;
    height: 18px;
    border-radius: 50%;
    background: ${card};
    box-shadow: 0 0 0 1px ${cardBorder};
    color: ${mutedInk};
    fill: currentColor;
    pointer-events: none;
  }
  .lock path {
    fill: none;
    stroke: currentColor;
    stroke-width: 1.3;
  }
  .announcer {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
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
  .resize {
    width: 9px;
    height: 9px;
    margin: -4.5px;
    border-width: 1.5px;
    border-radius: 2.5px;
  }
  .resize::before {
    inset: -9px;
  }
  .resize.x {
    width: 16px;
    height: 6px;
    margin: -3px -8px;
  }
  .resize.y {
    width: 6px;
    height: 16px;
    margin: -8px -3px;
  }
  .rotate,
  .move {
    width: 22px;
    height: 22px;
    margin: -11px;
    border: 1px solid ${cardBorder};
    box-shadow: 0 1px 3px #0f152a1f;
    color: ${mutedInk};
  }
  .rotate::before,
  .move::before {
    inset: -3px;
  }
  .rotate::after,
  .move::after {
    content: '';
    position: absolute;
    inset: 4px;
    /* Forced colours would take these gradients away. */
    forced-color-adjust: preserve-parent-color;
  }
  /* Three quarters of a ring, with a head. */
  .rotate::after {
    background:
      conic-gradient(from 20deg at 100% 33%, transparent 250deg, currentColor 0 340deg, transparent 0) 100% 0 / 4.5px
        100% no-repeat,
      radial-gradient(closest-side, transparent 62%, currentColor 68% 92%, transparent);
    mask: conic-gradient(#000 68deg, transparent 0 108deg, #000 0);
  }
  .move::after {
    inset: 5.5px 6.5px;
    background: radial-gradient(currentColor 1px, transparent 1.3px) 0 0 / 50% 33.4%;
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
  @media print {
    .world > :not(slot, canvas) {
      display: none !important;
    }
  }
`;
