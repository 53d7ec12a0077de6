import { accent, card, cardBorder, ink, mix, mutedInk } from '../../../core/view/tokens.js';
import { css } from '../../../core/view/style-sheets.js';

export const layoutStyles = css`
  .arranging :is(.world, .far) {
    opacity: 0;
  }
  .progress {
    position: absolute;
    inset: 20px 0 auto;
    display: flex;
    align-items: center;
    gap: 12px;
    width: fit-content;
    margin: auto;
    padding: 5px 5px 5px 14px;
    border-radius: 10px;
    background: ${card};
    box-shadow:
      0 0 0 1px ${cardBorder},
      0 4px 12px #0f152a1a;
    color: ${mutedInk};
  }
  .bar {
    width: 96px;
    height: 4px;
    overflow: hidden;
    border-radius: 2px;
    background: ${mix(accent, 18, card)};
  }
  .bar i {
    display: block;
    width: 35%;
    height: 100%;
    border-radius: inherit;
    background: ${accent};
  }
  @media (prefers-reduced-motion: no-preference) {
    .endless i {
      animation: sweep 1.1s ease-in-out infinite;
    }
  }
  @keyframes sweep {
    from {
      translate: -100%;
    }
    to {
      translate: 290%;
    }
  }
  .progress button {
    padding: 3px 10px;
    border: 0;
    border-radius: 6px;
    background: none;
    color: ${ink};
    font: inherit;
    cursor: pointer;
  }
  .progress button:hover {
    background: ${mix(accent, 12, card)};
  }
`;
